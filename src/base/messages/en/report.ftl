### The words of report.html, and of the tables that it shares with the terminal.

## The summary at the top of the report

report-default-title = Embankment on soft ground
report-outcome-failed = THE GROUND FAILED.
report-outcome-met = All criteria are met.
report-outcome-not-met = NOT ALL CRITERIA ARE MET.
report-outcome-completed = All stages were completed.
report-outcome-stopped = THE ANALYSIS STOPPED EARLY.
report-settlement-at = Settlement at { $name }: { $settlement } m on day { $day }.
report-degree-reached = That is { $degree } % of the final { $settlement } m.
report-lowest-factor = Lowest safety factor: { $factor }, after { $stage }.
report-warning = Warning: { $warning }

## The table of criteria

report-column-criterion = criterion
report-column-value = value
report-column-limit = limit
report-column-margin = margin
report-column-verdict = verdict
report-criterion-degree = degree of consolidation
report-criterion-residual-settlement = settlement still to come
report-criterion-settlement-rate = final rate of settlement
report-criterion-safety-factor = safety factor
report-criterion-bishop-factor = Bishop's factor
report-criterion-ordinary-factor = factor by ordinary slices
report-criterion-end-time = time
report-criterion-crest-level = level of the crest
report-criterion-filling-settlement-rate = settlement while filling
report-criterion-filling-lateral-rate = toe movement while filling
report-criterion-stages-completed = stages completed
report-mm-per-year = { $value } mm/year
report-mm-per-day = { $value } mm/day
report-days = { $value } days
report-not-found = not found
report-pass = pass
report-fail = FAIL
report-not-evaluated = The criterion "{ $name }" cannot be evaluated: { $reason }.
report-not-evaluated-line = { $name } cannot be evaluated: { $reason }.

## The table of stages

report-column-stage = stage
report-column-end = ends on day
report-column-settlement = settlement { $name } (m)
report-column-pressure = highest excess pressure (kPa)
report-column-safety-factor = safety factor
report-column-ordinary = ordinary slices

## The section and its parameters

report-heading-section = Section and parameters
report-section-caption = { $geometry }, { $strain }; { $count } elements { $element }
report-plane-strain = Plane strain
report-axisymmetric = Axisymmetric
report-small-strain = small strain
report-large-strain = large strain
report-water-level = water level
report-materials-caption = Materials, as analysed. The model as entered is at the end.
report-column-name = name
report-column-model = model
report-column-drainage = drainage
report-profile-caption = At rest, in the middle of each region; effective stresses in kPa.
report-column-region = region
report-column-kx = kx (m/day)
report-column-ky = ky (m/day)
report-column-cv = cv (m2/year)
report-heading-model = The model as entered

## Drains and columns

report-drains-caption = Drains.
report-column-method = method
report-column-pattern = pattern
report-column-spacing = spacing (m)
report-column-from-x = from x
report-column-to-x = to x
report-column-tip = tip y
report-triangular = triangular
report-square = square
report-conversions-legend = k is as analysed, in m/day. Against Hansbo's unit cell, ΔU is the largest lead in degree of consolidation.
report-column-area-ratio = area ratio
report-column-wall = wall (m)
report-column-in-region = in
report-column-kx-smear = kx smear
report-column-t90-ratio = t90 ratio

## Charts and contours

report-heading-time = Against time
report-heading-across = Across the section
report-heading-mechanism = Failure mechanism
report-axis-time = time (days)
report-axis-fill = fill height (m)
report-axis-settlement = settlement (m)
report-axis-pressure = excess pore pressure (kPa)
report-axis-outwards = movement outwards (m)
report-axis-rightwards = movement to the right (m)
report-measured-series = { $name }, measured
report-hand-series = by hand, Sc at x = 0
report-on-day = day { $day }
report-lateral-caption = { $name }: lateral movement, as measured (dots) and computed (lines)
report-trough-caption = Settlement of the original surface
report-toe-caption = Sideways movement under the toe, from { $depth } m down
report-settlement-contours = { $stage }, day { $day }: settlement (m)
report-pressure-contours = { $stage }, day { $day }: excess pore pressure (kPa)
report-mechanism-caption = Relative movement at failure, after { $stage }: factor { $factor }
