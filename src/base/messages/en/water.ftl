## Groundwater

noun-region-or-head = region or boundary with a `head`
line-runs-backwards = `{ $path }` runs backwards: x = { $x } comes after x = { $before }
    .help = list the points from left to right. Two points may share an x, to make a step
line-has-three-levels = `{ $path }` has three points at x = { $x }
    .help = keep two of them: the level to the left of the step, and the level to its right
line-too-short = `{ $path }` needs at least two points
    .help = give one level, or a line such as [[-20, 2], [20, -1]]
line-outside-section = a line of water runs from x = { $from } to { $to }, but the section runs from { $left } to { $right }, so the line is level all across it
    .help = Write each point as [x, y]
boundary-head-interpolated = `{ $name }` is a boundary, so its head cannot be interpolated
    .help = give a level or a line
boundary-head-on-region = `{ $name }` is a region, so it takes no `head` here
    .help = give its head in `water.heads`
boundary-head-without-seepage = the `head` of `{ $name }` acts only in seepage
    .help = add method = "seepage" to [water], or give the head of a region in `water.heads`
boundary-head-on-closed-edge = `{ $name }` is closed, but a `head` opens it
    .help = leave out either `flow` or `head`
under-fill-needs-closed-top = `under_fill` applies only to a closed `top`
    .help = write top = {"{"} flow = "closed", under_fill = true {"}"}
seepage-needs-permeability = seepage needs the permeability of `{ $name }`
    .help = give it `k`, even if it is drained, or make it non-porous
seepage-without-head = seepage has no head anywhere { $when }: no open edge lies under the water level or under a `head` of its own
    .help = give `water.level` and open a side with flow = "open", or give a boundary or a region a head
seepage-not-converged = the free surface of the steady seepage was not found
    .help = Bring the permeabilities closer together, or change `mesh.refinement`
chai-with-heads = the drains `{ $name }` use the method "chai", which has no water in the drains, so it cannot be used with `heads`
    .help = use the method "zone"
uplift-needs-heads = uplift and the exit gradient cannot be judged from a water level alone
    .help = give the aquifer its head in `water.heads`, or use method = "seepage"
steady-pressure-taken-off = the readings of `{ $name }` are total pore pressures, so the steady pore pressure of each day is taken off to give the excess
standing-water-slopes = at x = { $x }, water stands { $depth } m deep on the ground under a slope or a step in the water level, and loads it
    .help = Keep the line level wherever it is above the ground. Until a dyke is built, give a lower line, and raise it in a stage
boundary-head-loads-nothing = the `head` of `{ $name }` is above the ground, but a head loads nothing. The pore pressure there has no standing water to hold it down
    .help = For a river or a reservoir, give its surface in `water.level` instead
level-at-closed-side = the water level meets `{ $side }` below the ground, but that side is closed, so seepage does not keep the water at that level
    .help = Set flow = "open" on it in [boundaries] to keep the level, or flow = "closed" if no water crosses it
pressure-jumps = the steady pore pressure jumps between `{ $upper }` and `{ $lower }`, so neither soil feels the head of the other
    .help = Give the less permeable one the head "interpolate", or use method = "seepage"
aquifer-follows-line = `{ $name }` lies under clay, but its head follows the phreatic line. Its real head may stay high where the line is low, and lift the clay
    .help = Give it a head of its own in `water.heads`, or use method = "seepage"
drains-reach-aquifer = `{ $name }` reach `{ $aquifer }`, which has another head, so water flows through them for ever. That changes the heads in the clay, but `{ $aquifer }` keeps the head that it was given
    .help = To find how far they bleed it, use method = "seepage" with its head on a boundary. Or end them above it
collapse-by-heads = the ground failed, having borne { $percent } % of the stage's change of head
    .help = Lower the head with relief wells, or add weight where the cover is thin
uplift = at the end of `{ $stage }`, the weight of the cover at x = { $x } is only { $factor } times the water pressure under it at y = { $y }. Below 1, it lifts
    .help = Lower the head with relief wells, add weight, or dig less deep
high-exit-gradient = at the end of `{ $stage }`, water leaves the ground at x = { $x } with a gradient of { $gradient }. The soil boils at { $critical }, and piping can start sooner
    .help = Lengthen the path of the water, or cover the place with a filter
criterion-uplift-factor = factor against uplift
criterion-exit-gradient = exit gradient
estimate-needs-hydrostatic-water = the hand calculation does not take `heads` or seepage
    .help = use `run`, or estimate with a water level alone
estimate-water-taken-as-level = The water table is taken as level, at its height on this vertical.
estimate-membrane-assumed = The vacuum in `{ $name }` is taken to act up to the surface, as under a membrane, so the settlement is too high.
check-seepage = steady seepage
check-between-levels = { $low } to { $high }
check-head = head of { $name } { $level } m
check-head-interpolated = head of { $name } interpolated
method-seepage = The steady pore pressure comes from seepage with a free surface. When it changes, undrained soil follows by consolidating.
method-given-heads = The steady pore pressure comes from the given water level and heads. When it changes, undrained soil follows by consolidating.
method-no-membrane = Without a membrane, the surface between the drains stays at the pressure of the air.
groundwater-heading = Groundwater
groundwater-table-caption = The steady groundwater at the start, and at the end of each stage. The exit gradient is the mean over the first 0.5 m of soil.
groundwater-discharge-per-metre = discharge (m³/day per m)
groundwater-discharge-of-ring = discharge (m³/day)
groundwater-at = at x (m)
groundwater-caption = The steady groundwater after “{ $stage }”, without the excess pressure.
groundwater-heads = The heads run from { $low } to { $high } m.
groundwater-arrows = The longest arrow is a flow of { $flux } m/day, and the shortest is up to 10,000 times slower.
groundwater-equal-head = equal head (m)
groundwater-phreatic-line = phreatic line
groundwater-standing-water = standing water
groundwater-flow = flow
verify-thiem = Thiem's well
verify-charny = Charny's dam, with a free surface
verify-discharge = discharge of seepage (m³/day)
verify-relative-error = relative error

permeability-without-effect = `{ $path }` has no effect unless drainage = "undrained", or the soil is drained and the model has seepage

collapse-in-first-groundwater = the ground cannot stand under its own weight in the groundwater that it starts with
    .help = Look at the mechanism in the report. If the ground is lifted, check `water.heads` and each `head` in [boundaries]
drawdown-lightens-clay = in `{ $stage }` the water falls in `{ $name }`, which then weighs `gamma` instead of `gamma_sat` at once. Undrained soil really keeps its water, so the safety factors are too high and the pore pressure is too low
    .help = Give it a `gamma` equal to its `gamma_sat`
undrained-aquifer-is-sealed = `{ $name }` has a head of its own, but it is undrained and has no open edge. Its excess pressure can leave only through the soil round it, so it follows a change of head far too slowly
    .help = Make it drained, or open a side or the base in [boundaries]
side-head-acts-on-cover = the `head` of `{ $name }` is above the ground, and acts on that whole side, in the clay too. It may lift the clay at that corner
    .help = To feed only the aquifer, give the head to `base`, or to a small region of the aquifer in `water.heads`
pressure-on-bare-face = at x = { $x }, y = { $y }, the pore pressure at the surface is above that of the water outside. It pushes the surface off, unless the soil has a `tensile_strength`
    .help = Let the line or the head fall to the surface there

head-far-above = a head of { $head } m lies far above the section, whose top is at { $top } m
    .help = A head is a level in m, on the same datum as the ground. It is not a pressure
