//! The keys of `[drains]`, `[columns]`, `[geogrids]` and `[loads]`.

use super::types::Allowed::{Any, AtLeast, NotNegative, Positive};
use super::types::Kind::{self, Choice, Either, Flag, List, Table, Text, TextSuchAs};
use super::types::{Key, Pair, key, quantity, unlimited};
use crate::base::units::{DISCHARGE, FORCE, LENGTH, LINE_FORCE, NUMBER, STRESS};
use crate::model::DRAIN_METHODS;
use crate::model::boundaries::SIDES;

// Drains and columns share these keys.
const PATTERN: Key =
    key("pattern", Choice(&[("square", false), ("triangular", true)]), "The pattern of the grid in plan.")
        .required()
        .example("\"square\"");
const SPACING: Key =
    key("spacing", quantity(LENGTH, Positive), "The distance between the centres of neighbours.").required();
const DEPTH: Key = key("depth", quantity(LENGTH, Positive), "The length, measured down from `top`.").required();
const TOP: Key =
    key("top", quantity(LENGTH, Any), "The level of the heads.").or_computed("the ground surface at each row");
const RANGE: Key = key("x", Kind::Pair(Pair::Range), "The range of x that is treated.")
    .or_computed("from toe to toe, or else the whole ground");
const COST: Key =
    key("cost_per_metre", quantity(NUMBER, NotNegative), "The cost of one metre of length, for studies.").or(1.0);
const SMEAR: Key = key(
    "smear",
    Table(SMEAR_RATIOS),
    "The zone that installation remoulds, as in `{ diameter_ratio = 2, permeability_ratio = 2 }`.",
)
.or_computed("no smear");

const SMEAR_RATIOS: &[Key] = &[
    key(
        "diameter_ratio",
        quantity(NUMBER, AtLeast(1.0)),
        "ds / dw: the diameter of the smear zone divided by that of the drain or column.",
    )
    .required(),
    key(
        "permeability_ratio",
        quantity(NUMBER, AtLeast(1.0)),
        "kh / ks: the horizontal permeability of the undisturbed soil divided by that of the smear zone.",
    )
    .required(),
];

pub const DRAINS: &[Key] = &[
    PATTERN,
    SPACING,
    key(
        "diameter",
        quantity(LENGTH, Positive),
        "The diameter of a round drain. Give either `diameter`, or `width` and `thickness`.",
    ),
    key("width", quantity(LENGTH, Positive), "The width of a band drain."),
    key("thickness", quantity(LENGTH, Positive), "The thickness of a band drain."),
    DEPTH,
    TOP,
    RANGE,
    SMEAR,
    key(
        "discharge_capacity",
        unlimited(DISCHARGE, Positive),
        "The discharge capacity of one drain. A finite value gives well resistance.",
    )
    .or(f64::INFINITY),
    key(
        "membrane",
        Kind::Flag,
        "Whether a vacuum also acts under a membrane on the surface. If not, it acts in the drains alone.",
    )
    .or_computed("true"),
    key("method", Choice(&DRAIN_METHODS), "How the drains are represented in the section.").or_word("zone"),
    COST,
];

pub const COLUMNS: &[Key] = &[
    key("material", Text, "The name of the columns' material. The columns drain if their material does.")
        .names(&["materials"])
        .required()
        .example("\"stone\""),
    key("diameter", quantity(LENGTH, Positive), "The diameter of one column.").required(),
    PATTERN,
    SPACING,
    DEPTH,
    TOP,
    RANGE,
    SMEAR,
    key(
        "method",
        Choice(&[("equal-area", false), ("full-width", true)]),
        "Each row becomes a wall. An equal-area wall keeps the real area ratio, and a full-width wall is as thick \
         as a column.",
    )
    .or_word("equal-area"),
    key("cap_width", quantity(LENGTH, Positive), "The width of a pile's cap. Only the hand calculation uses it."),
    key("capacity", quantity(FORCE, Positive), "The load that one pile may carry. Only the hand calculation uses it."),
    key(
        "stress_concentration",
        quantity(NUMBER, AtLeast(1.0)),
        "The stress on a column divided by that on the soil, for Aboshi's method. Only the hand calculation uses it.",
    ),
    COST,
];

pub const GEOGRID: &[Key] = &[
    key("from", Kind::Pair(Pair::Point), "One end of the geogrid.").required().example("[0, 0]"),
    key("to", Kind::Pair(Pair::Point), "The other end.").required().example("[0, 0]"),
    key("stiffness", quantity(LINE_FORCE, Positive), "The axial stiffness EA.").required(),
    key(
        "strength",
        unlimited(LINE_FORCE, Positive),
        "The tension at which the geogrid yields. With `inf` it never yields.",
    )
    .required()
    .example("200"),
];

pub const LOAD: &[Key] = &[
    key(
        "on",
        TextSuchAs(&SIDES),
        "The boundary that is loaded: a side, or a Physical Curve of a Gmsh mesh. It is taken as it is when the \
         load is applied.",
    )
    .required()
    .example("\"top\""),
    key("x", Kind::Pair(Pair::Range), "The range of x that is loaded.").or_computed("all of the boundary"),
    key(
        "pressure",
        Either(&[quantity(STRESS, Any), List(&quantity(STRESS, Any))]),
        "A pressure at right angles to the boundary. Two values, as in `[0, 40]`, vary linearly from the left end of \
         `x` to the right; a stage's `loads` then sets their mean. Give exactly one of `pressure`, `settlement` and \
         `trucks`.",
    ),
    key("settlement", quantity(LENGTH, Any), "A prescribed settlement, counted from the load's activation."),
    key(
        "trucks",
        quantity(NUMBER, AtLeast(1.0)),
        "The number n of 30 t lorries side by side. Their weight is spread over 6.6 m by 3.1 n − 0.7 m, as a \
         pressure.",
    ),
    key(
        "transient",
        Flag,
        "The load, such as traffic, counts in the safety factors alone. It moves nothing, and stands on the surface \
         as it is in each stage.",
    ),
    key("rigid", Flag, "Keeps the loaded nodes level with each other."),
    key("rough", Flag, "Stops the loaded nodes from sliding."),
];
