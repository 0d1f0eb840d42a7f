//! The keys of `[ground]`, `[embankment]`, `[fills]`, `[regions]`, `[mesh]` and `[boundaries]`.

use super::types::Allowed::{Any, Below, NotNegative, Positive};
use super::types::Kind::{self, Choice, Either, List, Table, Text};
use super::types::{Key, Pair, key, quantity};
use crate::base::units::{LENGTH, NUMBER};
use crate::model::Element;

pub const GROUND: &[Key] = &[
    key("x", Kind::Pair(Pair::Range), "The left and right ends of the ground. Starting at 0 makes a half model.")
        .required()
        .example("[0, 60]"),
    key("surface", Either(&[quantity(LENGTH, Any), List(&Kind::Pair(Pair::Point))]),
"The level of the ground surface. With boreholes it may be a surveyed line, as in `[[-60, 0.4], [60, 0]]`, which \
         cuts into the layers or raises the top one; and if it is left out, the boreholes give it.").or(0.0),
    key("layers", List(&Table(LAYER)), "The layers, from the top down. Each is a region.").required(),
key("boreholes", List(&Table(BOREHOLE)), "Boreholes, in place of the layers' thicknesses. A boundary between layers is straight between two boreholes, \
         and level beyond the outer ones."),
];

const BOREHOLE: &[Key] = &[
    key("name", Text, "The name of the borehole.").or_computed("`BH1`, `BH2` and so on"),
    key("x", quantity(LENGTH, Any), "The position of the borehole. It may lie outside the ground.").required(),
    key(
        "levels",
        List(&quantity(LENGTH, Any)),
        "The level of the surface, and then that of the base of each layer. Repeat a level where a layer is missing.",
    )
    .required()
    .example("[0, -8, -20]"),
];

const LAYER: &[Key] = &[
    key("material", Text, "The name of the layer's material.").names(&["materials"]).required().example("\"clay\""),
    key("thickness", quantity(LENGTH, Positive), "The thickness of the layer.")
        .or_computed("required, unless there are boreholes"),
    key("name", Text, "The name of the layer's region.").or_computed("the name of its material"),
];

pub const EMBANKMENT: &[Key] = &[
    key("material", Text, "The name of the fill's material.")
        .names(&["materials"])
        .or_computed("required, unless every lift has its own")
        .example("\"fill\""),
    key("crest_width", quantity(LENGTH, NotNegative), "The full width at the top of the last lift.").required(),
    key("centre", quantity(LENGTH, Any), "The x of the middle of the crest.").or(0.0),
    key(
        "slope",
        Either(&[quantity(NUMBER, NotNegative), List(&quantity(NUMBER, NotNegative))]),
        "The side slope, as horizontal per vertical. Two values, as in `[1.5, 2]`, are the left and the right slope.",
    )
    .required()
    .example("2"),
    key(
        "lifts",
        List(&Either(&[quantity(LENGTH, Positive), Table(LIFT)])),
        "The lifts, from the bottom up. Each is a region, and is given as a thickness or as a table.",
    )
    .required(),
];

const LIFT: &[Key] = &[
    key(
        "thickness",
        quantity(LENGTH, Positive),
        "The thickness of the lift. That of the first counts from the ground at `centre`. Give `thickness` or `level`.",
    ),
    key("level", quantity(LENGTH, Any), "The level of the lift's top, as if nothing had settled."),
    key("material", Text, "The name of the lift's material.").names(&["materials"]).or_computed("that of its fill"),
    key("name", Text, "The name of the lift's region.")
        .or_computed("`lift1`, `lift2` and so on; in `[fills.NAME]`, `NAME1`, `NAME2` and so on"),
];

pub const REGION: &[Key] = &[
    key("material", Text, "The name of the region's material.").names(&["materials"]).required().example("\"fill\""),
    key("polygon", List(&Kind::Pair(Pair::Point)), "The corners, in order round the region.")
        .or_computed("required, except on a Gmsh mesh")
        .example("[[0, 0], [4, 0], [4, 1]]"),
];

pub const MESH: &[Key] = &[
    key(
        "element",
        Choice(&[("T6", Element::T6), ("T15", Element::T15)]),
        "Triangles with 6 or 15 nodes. Use T15 for undrained soil near failure in axisymmetry, where T6 locks.",
    )
    .or_computed("T6, or T15 on a Gmsh mesh of order 3 or 4"),
    key("size", quantity(LENGTH, Positive), "The longest edge of an element.").or_computed("from the section"),
    key(
        "refinement",
        quantity(NUMBER, Below(0.25, 100.0)),
        "Divides every element size. A run with 2 shows whether the mesh matters.",
    )
    .or(1.0),
    key("refine", List(&Table(REFINE)), "Points near which the mesh is finer, as in `[{ at = [1, 0], size = 0.05 }]`."),
    key("file", Text, "The path of a Gmsh mesh, which takes the place of `[ground]`, `[embankment]` and polygons."),
];

const REFINE: &[Key] = &[
    key("at", Kind::Pair(Pair::Point), "The point.").required().example("[1, 0]"),
    key("size", quantity(LENGTH, Positive), "The element size at that point.").required(),
];

/// The value of each word says whether x and y are fixed.
const FIXES: [(&str, [bool; 2]); 4] =
    [("x", [true, false]), ("y", [false, true]), ("xy", [true, true]), ("none", [false, false])];

pub const BOUNDARY: &[Key] = &[
    key("fix", Choice(&FIXES), "The directions in which the nodes cannot move.")
        .or_computed("x on `left` and `right`, xy on `base`, and none on `top`"),
    key(
        "flow",
        Choice(&[("open", true), ("closed", false)]),
        "Whether water can leave through the boundary. A region does not take this key.",
    )
    .or_computed("open on `top`, and closed on the other sides"),
    key("head", super::water::LINE, "The head on the boundary, for seepage. It opens the boundary, and loads nothing.")
        .or_computed("the water level"),
    key("under_fill", Kind::Flag, "Keeps a closed `top` closed where fill covers it, like a liner under the fill."),
];
