//! The keys of `[water]`, and the kinds of value that give a head.

use super::types::Allowed::{Any, Positive};
use super::types::Kind::{self, Choice, Either, List, Named};
use super::types::{Key, Pair, key, quantity};
use crate::base::units::{LENGTH, UNIT_WEIGHT};

const POINTS: Kind = List(&Kind::Pair(Pair::Point));

/// One level, or a line of points.
pub const LINE: Kind = Either(&[quantity(LENGTH, Any), POINTS]);

pub const HEADS: Kind = Named(&Either(&[quantity(LENGTH, Any), POINTS, Choice(&[("interpolate", ())])]));

pub const WATER: &[Key] = &[
    key(
        "level",
        LINE,
        "The level of the water table, or a phreatic line from left to right. Where it is above the ground, water \
         stands there.",
    )
    .or_computed("no water"),
    key(
        "heads",
        HEADS,
        "The heads of regions, as in `{ sand = 2, clay = \"interpolate\" }`. A head is a level, and puts no water on \
         the ground.",
    )
    .keyed_by(&["regions"])
    .or_computed("`level` in every region"),
    key(
        "method",
        Choice(&[("hydrostatic", false), ("seepage", true)]),
        "Whether the steady pore pressure is hydrostatic below the given lines, or is solved for from the \
         permeabilities.",
    )
    .or_word("hydrostatic"),
    key("gamma", quantity(UNIT_WEIGHT, Positive), "The unit weight of water.").or(9.81),
];
