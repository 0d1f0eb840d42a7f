//! The keys of `[[stages]]` and `[criteria]`.

use super::types::Allowed::{Any, Inside, NotNegative, Positive, Suction};
use super::types::Kind::{self, Choice, Either, Flag, List, Named, Table, Text};
use super::types::{Key, Pair, key, quantity};
use crate::base::units::{LENGTH, NUMBER, RATE, STRESS, TIME};
use crate::model::{STAGE_KINDS, Standard};

/// What a stage can activate.
const SWITCHED: &[&str] = &["regions", "drains", "columns", "geogrids", "loads"];

pub const STAGE: &[Key] = &[
    key("name", Text, "The name of the stage. It may be anything but `initial`.")
        .or_computed("`stage 1`, `stage 2` and so on"),
    key(
        "activate",
        List(&Text),
        "The regions, drains, columns, geogrids and loads that the stage adds. They all share one set of names.",
    ).names(SWITCHED),
    key("deactivate", List(&Text), "The regions, drains, columns, geogrids and loads that the stage removes.").names(SWITCHED),
    key(
        "duration",
        quantity(TIME, NotNegative),
        "The time over which weights, loads, vacuum and the groundwater change. Drains and stiffness act in full \
         from its start.",
    )
    .or_computed("the last of `steps`, or else 0"),
    key(
        "until",
        Table(UNTIL),
        "After any `duration`, the stage waits until one target is reached, as in `{ degree = 0.9 }`.",
    ),
    key(
        "type",
        Choice(&STAGE_KINDS),
        "Only a consolidation stage takes time. A drained stage goes to full equilibrium.",
    )
    .or_computed("consolidation if there is a `duration` or `until`; otherwise undrained"),
    key(
        "loads",
        Named(&Either(&[quantity(STRESS, Any), quantity(LENGTH, Any)])),
        "Changes the pressure or the settlement of loads, as in `{ traffic = 20 }`.",
    ).keyed_by(&["loads"]),
    key(
        "vacuum",
        Named(&quantity(STRESS, Suction)),
        "Sets the suction in sets of drains, as in `{ pvd = 80 }`. A value of 0 switches it off.",
    ).keyed_by(&["drains"]),
    key(
        "materials",
        Named(&Text),
        "Changes the material of regions, as in `{ REGION = \"sand\" }`. The stress and the void ratio are kept, \
         and so is the stress history if both materials have one.",
    ).names(&["materials"]).keyed_by(&["regions"]),
    key(
        "fill",
        Table(GRADING),
        "Trims or tops up the fill on the settled ground, as in `{ level = 3 }` or `{ thickness = 0.6, material = \
         \"pavement\" }`.",
    ),
    key("water_level", super::water::LINE, "Moves the water table to this level or line."),
    key(
        "heads",
        super::water::HEADS,
        "Changes the heads of regions, or of boundaries that have a `head`, as in `{ sand = -5 }`. The others are kept.",
    ).keyed_by(&["regions", "boundaries"]),
    key(
        "reset_displacements",
        Flag,
        "Counts displacements from the start of the stage. It changes what is shown, and nothing else.",
    ),
    key("safety", Flag, "Computes the safety factors at the end of the stage. Later stages are not affected."),
    key(
        "steps",
        List(&quantity(TIME, Positive)),
        "Fixed times at which the steps end, counted from the start of the stage. They are for comparisons with \
         other programs.",
    ),
];

const GRADING: &[Key] = &[
    key(
        "level",
        quantity(LENGTH, Any),
        "The level to which the fill is trimmed or topped up, on the ground as it has settled by the start of the \
         stage. Give `level` or `thickness`.",
    ),
    key("thickness", quantity(LENGTH, Positive), "The thickness of a layer that is added to the crest."),
    key("material", Text, "The name of the material that is added.")
        .names(&["materials"])
        .or_computed("that of the fill"),
    key("of", List(&Text), "The fills that get one crest, as in `[\"embankment\", \"widening\"]`.")
        .names(&["fills"])
        .or_computed("required if there are several fills"),
];

const UNTIL: &[Key] = &[
    key("degree", quantity(NUMBER, Inside(0.0, 1.0)), "Waits for this degree of consolidation, by settlement."),
    key("residual_settlement", quantity(LENGTH, Positive), "Waits until only this much primary settlement is left."),
    key(
        "excess_pressure",
        quantity(STRESS, Positive),
        "Waits until the excess pore pressure has fallen to this value.",
    ),
    key(
        "safety_factor",
        quantity(NUMBER, Inside(1.0, 10.0)),
        "Waits until the next stage would end with this safety factor.",
    ),
    key("monitor", Text, "The name of the monitor whose settlement is judged.")
        .names(&["monitors"])
        .or_computed("the monitor that settles most"),
];

/// The residual settlement that the standards allow, in m, is the value of the position plus that of the road.
const POSITIONS: [(&str, f64); 3] = [("abutment", 0.1), ("culvert", 0.2), ("elsewhere", 0.3)];
/// Each road also says whether it is so slow that TCCS 41 leaves the limit to the authority.
const ROADS: [(&str, (f64, bool)); 4] =
    [("expressway", (0.0, false)), ("80 km/h", (0.0, false)), ("60 km/h", (0.1, false)), ("40 km/h", (0.1, true))];
const STANDARDS: [(&str, Standard); 4] = [
    ("TCCS 41", Standard::Tccs41),
    ("TCCS 41:2022", Standard::Tccs41),
    ("22TCN 262", Standard::Tcn262),
    ("22TCN 262-2000", Standard::Tcn262),
];

pub const CRITERIA: &[Key] = &[
key("standard", Choice(&STANDARDS), "The standard whose limits on stability and on the rates of filling apply.").or_computed("22TCN 262 if there is a `road`; otherwise none"),
key("paving", Text, "The name of the stage at whose end settlement is judged. Later stages are the road's service.").names(&["stages"]).or_computed("the last stage"),
key("design_life", quantity(TIME, Positive), "Residual settlement is all that settles in this time after paving, creep included.").or_computed("the primary settlement that is left, without creep"),
key("carriageway", Kind::Pair(Pair::Range), "The range of x whose worst point is judged.").or_computed("the crest of the fill"),
    key(
        "degree",
        quantity(NUMBER, Inside(0.0, 1.0)),
        "The lowest degree of consolidation allowed at paving.",
    ),
    key(
        "residual_settlement",
        quantity(LENGTH, Positive),
        "The most settlement that may be left at paving, at the monitor and anywhere on the carriageway."),
key("differential_settlement", quantity(LENGTH, Positive), "The largest difference allowed between the residual settlements of two points of the carriageway."),
    key(
        "settlement_rate",
        quantity(RATE, Positive),
        "The highest rate of settlement allowed at paving.",
    ),
    key("monitor", Text, "The name of the monitor whose settlement is judged. If it is given, the rest of the carriageway is judged only \
         with `carriageway` or TCCS 41.").names(&["monitors"]).or_computed("the monitor that settles most"),
key( "safety_factor", quantity(NUMBER, Inside(1.0, 10.0)), "The lowest safety factor allowed after each stage that has `safety = true`.",
    ),
    key("uplift_factor", quantity(NUMBER, Inside(1.0, 10.0)), "The lowest ratio allowed of the weight of a clay cover to the water pressure under it."),
key("exit_gradient", quantity(NUMBER, Positive), "The highest hydraulic gradient allowed where water leaves the ground."),
key("end_time", quantity(TIME, Positive), "The latest time at which paving may end."),
    key(
        "crest_level",
        quantity(LENGTH, Any),
        "The lowest level allowed for the middle of the crest, once primary settlement is over and after any `design_life`.",
    ),
    key(
        "road",
        Choice(&ROADS),
        "The class of the road. With `position`, it gives the standard's limit on residual settlement.",
    )
    .or_computed("required with `position`")
    .example("\"expressway\""),
    key("position", Choice(&POSITIONS), "Where the section lies along the road.")
        .or_computed("required with `road`")
        .example("\"elsewhere\""),
    key("cost_per_day", quantity(NUMBER, NotNegative), "The cost of each day that the works take, for studies.")
        .or(0.0),
];
