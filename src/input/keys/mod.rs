//! The table of every key of the model file. The reader, the JSON Schema and the manual's tables all come from it.
//!
//! After a change here, run `UPDATE_DOCS=1 cargo test --lib manual` to rewrite the tables in `docs/model-file.md`.

mod materials;
mod plaxis;
mod report;
mod section;
mod stages;
mod structures;
mod types;
mod water;

pub use plaxis::our_name;
pub use types::{ATMOSPHERE, Absent, Allowed, Choices, HYPHENS, Key, Kind, LARGEST_NUMBER, Pair, Quantity};

use super::records::dates::ORDERS;
use super::records::layout::HOLDS;
use crate::base::geometry::Point;
use crate::base::units::{LENGTH, NUMBER, TIME};
use Allowed::{Below, NotNegative};
use Kind::{Choice, Either, Flag, Format, List, Named, Table, Text, TextOrNumber};
use types::{key, quantity};

/// The whole model file.
pub static MODEL: Kind = Table(&[
    key("format", Format, "The version of the file format.").required().example("1"),
    key("title", Text, "The title that the results show."),
    key(
        "analysis",
        Choice(&[("plane-strain", false), ("axisymmetric", true)]),
        "The kind of section. In axisymmetry, x is the radius.",
    )
    .or_word("plane-strain"),
    key(
        "large_strain",
        Flag,
        "Updates the mesh as the ground deforms, so that fill which sinks below the water level becomes buoyant.",
    ),
    key("water", Table(water::WATER), "The groundwater."),
    key("initial", Table(INITIAL), "The initial stress."),
    key("materials", Named(&Table(materials::MATERIAL)), "The materials.").required(),
    key("ground", Table(section::GROUND), "The layers of soil, from thicknesses or from boreholes."),
    key("embankment", Table(section::EMBANKMENT), "An embankment on the ground."),
    key(
        "fills",
        Named(&Table(section::EMBANKMENT)),
        "More fills, such as a widening or a berm. Each takes only the space that the ground and earlier fills leave.",
    ),
    key("regions", Named(&Table(section::REGION)), "Polygons of soil, or the Physical Surfaces of a Gmsh mesh."),
    key("mesh", Table(section::MESH), "The finite element mesh."),
    key(
        "boundaries",
        Named(&Table(section::BOUNDARY)),
        "Supports and drainage, by the name of a boundary or a region.",
    )
    .keyed_by(&["boundaries", "regions"]),
    key("drains", Named(&Table(structures::DRAINS)), "Sets of vertical drains."),
    key("columns", Named(&Table(structures::COLUMNS)), "Sets of sand, stone or cement columns, or of piles."),
    key("geogrids", Named(&Table(structures::GEOGRID)), "Layers of reinforcement."),
    key("loads", Named(&Table(structures::LOAD)), "Pressures and prescribed settlements."),
    key("monitors", Named(&Table(MONITOR)), "The points whose history is recorded."),
    key("stages", List(&Table(stages::STAGE)), "The construction stages, in order.").required(),
    key("criteria", Table(stages::CRITERIA), "The limits that the design must meet."),
    key("safety", Table(SAFETY), "Options of the safety factors."),
    key("report", Table(report::REPORT), "The title block of the report."),
    key("output", Table(OUTPUT), "When results are written."),
    key("solver", Table(SOLVER), "Options of the time stepping."),
]);

const INITIAL: &[Key] = &[key(
    "method",
    Choice(&[("k0", false), ("gravity", true)]),
    "The K0 procedure, or gravity loading. Under uneven ground, the K0 stresses are then brought into equilibrium.",
)
.or_word("k0")];

const MONITOR: &[Key] = &[
    key("at", Kind::Pair(Pair::Point), "The position of the monitor.").required().example("[0, 0]"),
    key(
        "readings",
        Either(&[Text, Table(READINGS), List(&Kind::Pair(Pair::Reading))]),
        "Field readings, which the results show beside the computed values. Give the path of a CSV or xlsx file, a \
         table with `file` and its options, or days and settlements as in `[[299, 0.953]]`.",
    ),
];

const DIRECTIONS: [(&str, Point); 4] =
    [("left", [-1.0, 0.0]), ("right", [1.0, 0.0]), ("down", [0.0, -1.0]), ("up", [0.0, 1.0])];

const READINGS: &[Key] = &[
    key("file", Text, "The path of a CSV or xlsx file.").required().example("\"plate.csv\""),
    key("sheet", TextOrNumber, "The sheet of a workbook: its name, or its number from 1."),
    key("time_column", TextOrNumber, "The column of days or dates: its number from 1, or some words of its header."),
    key("value_column", TextOrNumber, "The column of readings: its number from 1, or some words of its header."),
    key(
        "depth_column",
        TextOrNumber,
        "The column of an inclinometer's depths or levels: its number from 1, or some words of its header.",
    ),
    key("holds", Choice(&HOLDS), "What the column of readings holds.").or_computed("from the header"),
    key("unit", TextOrNumber, "The unit of the readings, such as mm, ft or kPa.").or_computed("from the header"),
    key("time_unit", TextOrNumber, "The unit of time, such as days or weeks.")
        .or_computed("from the header, or else days"),
    key("depth_unit", TextOrNumber, "The unit of an inclinometer's depths or levels.").or_computed("from the header"),
    key("dates", Choice(&ORDERS), "The order of day, month and year.").or_computed("from the dates"),
    key("start", TextOrNumber, "The date of day 0, such as 2019-03-21.").or_computed("the date of the first reading"),
    key(
        "positive",
        Choice(&DIRECTIONS),
        "The direction in which readings are positive: up or down for a plate, and left or right for a lateral \
         movement.",
    )
    .or_computed("from the readings of a plate; away from x = 0 for a lateral movement"),
];

const SAFETY: &[Key] = &[
    key("min_depth", quantity(LENGTH, NotNegative), "Skin slides that are shallower than this are ignored.").or(0.0),
    key(
        "flow",
        Choice(&[("associated", false), ("davis", true)]),
        "The flow rule. With `\"davis\"`, the strength is lowered by Davis's rule where ψ < φ.",
    )
    .or_word("associated"),
    key(
        "seismic",
        quantity(NUMBER, Below(0.0, 1.0)),
        "The horizontal acceleration of an earthquake, as a fraction of gravity. It acts out of the slope, in the \
         safety factors alone.",
    )
    .or(0.0),
];

const OUTPUT: &[Key] = &[
    key("times", List(&quantity(TIME, NotNegative)), "The times at which a step ends and fields are written."),
    key(
        "fields",
        Choice(&[("stages", false), ("steps", true)]),
        "Whether fields are written after each stage, or after every step.",
    )
    .or_word("stages"),
];

const SOLVER: &[Key] = &[
    key("tolerance", quantity(NUMBER, Below(1e-7, 0.1)), "The relative error that is allowed in one step.").or(1e-3),
    key("scheme", Choice(&[("ndf2", false), ("backward-euler", true)]), "The method of time integration.")
        .or_word("ndf2"),
];
