### What the commands `run`, `check` and `verify` print.

## All commands

warning-line = warning: { $warning }
run-record-read = read: { $record }
interrupt-notice = stopping after this step; press Ctrl-C again to stop at once
threads-not-started = { $error }
    .help = ask for fewer --threads

## softground run

run-progress = { $stage }, day { $day }
run-stage-done = stage { $number } of { $count }, { $stage }: done on day { $day }
run-stages-legend = Settlement at the monitors, at the end of each stage:
run-column-end = end (day)
run-column-pressure = max excess pressure (kPa)
run-column-ordinary = ordinary
run-column-carried = carried (%)
run-reading-level = { $name } at y = { $y }
run-reading = { $place } on day { $day }: measured { $measured }, computed { $computed }
run-reading-not-reached = { $place } on day { $day }: measured { $measured }, that day was not reached
run-stopped = error: { $message }
run-partial-results = The results up to there are in { $folder }.
run-files = In { $folder }: report.html, history.csv, summary.json.
run-files-with-fields = In { $folder }: report.html, history.csv, summary.json, and results.pvd for ParaView.

## softground check

check-section = { $geometry }, x from { $x0 } to { $x1 } m, y from { $y0 } to { $y1 } m; { $water }.
check-water-level = water level { $level } m
check-no-water-level = no water level
check-mesh = Mesh: { $elements } { $element } elements, { $nodes } nodes, { $area } m2.
check-materials = Materials
check-profile = At rest, in the middle of each region (effective stresses in kPa)
check-drains = Drains
check-conversions = Drains and columns in the section
check-active-at-start = There from the start
check-stages = Stages
check-column-type = type
check-column-days = days
check-column-until = until
check-column-changes = changes
check-until-degree = { $percent } % of the final settlement
check-until-pressure = { $pressure } kPa of excess pressure
check-until-residual = { $settlement } m left to settle
check-until-safety = the next stage has a safety factor of { $factor }
check-add = add { $name }
check-remove = remove { $name }
check-new-material = { $name } becomes { $material }
check-vacuum = vacuum of { $suction } kPa in { $name }
check-load = { $name } at { $value } { $unit }
check-reset = reset displacements
check-safety = find the safety factors

## softground verify. The English names of the benchmarks and quantities also name the files of `--plots`.

verify-ramp = Ramp loading
verify-barron-free = Barron free strain
verify-barron-equal = Barron equal strain
verify-hansbo = Hansbo smear and well resistance
verify-degree = degree
verify-pressure = pressure
verify-benchmark = benchmark
verify-quantity = quantity
verify-time-factor = time factor
verify-exact = exact
verify-computed = computed
verify-error = error
verify-axis-settlement = settlement / final settlement
verify-axis-pressure = pressure / first pressure
verify-each-step = softground, each step
verify-passed = All pass: the largest error is { $error }, and { $allowed } is allowed.
verify-failed = FAILED: the largest error is { $error }, and { $allowed } is allowed.
benchmark-stopped = { $name }: { $message }
    .help = please report this
