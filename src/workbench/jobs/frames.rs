//! The fields of a run at many times, and their packing into arrays for the page. All numbers are little-endian.

use serde_json::{Value, json};

use crate::base::geometry::distance;
use crate::report::html::facets::Facets;
use crate::results::{Fields, NodeValues};

/// The memory that the snapshots of one run may take, in bytes. Beyond that, every second one is dropped.
const SNAPSHOT_MEMORY: usize = 96 << 20;

/// The name of a field at the nodes, its unit, and how it is found.
type NodeField = (&'static str, &'static str, fn(&NodeValues) -> f64);

const AT_NODES: [NodeField; 17] = [
    ("settlement", "m", |node| -node.displacement[1]),
    ("ux", "m", |node| node.displacement[0]),
    ("displacement", "m", |node| distance(node.displacement, [0.0; 2])),
    ("excess_pressure", "kPa", |node| node.excess_pressure),
    ("pore_pressure", "kPa", |node| node.pore_pressure),
    ("head", "m", |node| node.head),
    ("darcy_flux", "m/day", |node| distance(node.darcy_flux, [0.0; 2])),
    ("sigma_v", "kPa", |node| node.stress[1]),
    ("sigma_h", "kPa", |node| node.stress[0]),
    ("sigma_z", "kPa", |node| node.stress[2]),
    ("shear_stress", "kPa", |node| node.stress[3]),
    ("vertical_strain", "%", |node| 100.0 * node.strain[1]),
    ("horizontal_strain", "%", |node| 100.0 * node.strain[0]),
    ("shear_strain", "%", |node| 100.0 * (node.strain[0] - node.strain[1]).hypot(2.0 * node.strain[3])),
    ("preconsolidation", "kPa", |node| node.preconsolidation),
    ("geogrid_force", "kN/m", |node| node.geogrid_force),
    ("mechanism", "", |node| distance(node.mechanism, [0.0; 2]).min(1.0)),
];

/// The values of a field, and whether they are those of the cells.
fn field(fields: &Fields, name: &str) -> Option<(Vec<f64>, bool)> {
    if let Some((_, _, value)) = AT_NODES.iter().find(|field| field.0 == name) {
        return Some((fields.nodes.iter().map(value).collect(), false));
    }
    let values = match name {
        "plastic_state" => fields.plastic_states.iter().map(|&state| f64::from(state)).collect(),
        "mechanism_shear" => fields.slips.clone(),
        _ => fields.states.get(name).filter(|values| values.len() == fields.regions.len())?.clone(),
    };
    Some((values, true))
}

struct Frame {
    fields: Fields,
    /// The row of the history.
    row: usize,
    /// Whether `softground run` would write these fields. If not, they are a snapshot.
    written: bool,
    /// If a stage ends with these fields, the number of stages that have then been run.
    closes: Option<usize>,
}

#[derive(Default)]
pub struct Frames {
    frames: Vec<Frame>,
    snapshots_seen: usize,
    /// How often the snapshots have been halved.
    halvings: u32,
}

impl Frames {
    pub fn add(&mut self, fields: Fields, row: usize, written: bool) {
        self.snapshots_seen += usize::from(!written);
        if written || self.snapshots_seen.is_multiple_of(1 << self.halvings) {
            self.frames.pop_if(|last| last.row == row && !last.written);
            let repeats = !written && self.frames.last().is_some_and(|last| last.row == row);
            self.frames.extend((!repeats).then_some(Frame { fields, row, written, closes: None }));
        }
        let snapshots = self.frames.iter().filter(|frame| !frame.written);
        if snapshots.map(|frame| size_of_val(&frame.fields.nodes[..])).sum::<usize>() > SNAPSHOT_MEMORY {
            let mut kept = [false, true].into_iter().cycle();
            self.frames.retain(|frame| frame.written || kept.next() == Some(true));
            self.halvings += 1;
        }
    }

    /// Notes that `count` stages have been run, the last of which ends with the latest fields.
    pub fn close(&mut self, count: usize) {
        if let Some(frame) = self.frames.iter_mut().rfind(|frame| frame.written) {
            frame.closes.get_or_insert(count);
        }
    }

    /// Drops the frames beyond the first `rows` of the history. The solver runs ahead of the check for collapse.
    pub fn end_at(&mut self, rows: usize) {
        self.frames.retain(|frame| frame.row < rows);
    }

    /// The row of each frame, its `closes`, and the first of the frames that have the same cells.
    pub fn list(&self) -> impl Iterator<Item = (usize, Option<usize>, usize)> {
        self.frames.iter().enumerate().scan(0, |shape, (index, frame)| {
            let (first, own) = (&self.frames[*shape].fields, &frame.fields);
            let same_places =
                first.nodes.iter().map(|node| node.position).eq(own.nodes.iter().map(|node| node.position));
            if first.connectivity != own.connectivity || !same_places {
                *shape = index;
            }
            Some((frame.row, frame.closes, *shape))
        })
    }

    pub fn at_stage_ends(&self) -> impl Iterator<Item = (usize, &Fields)> {
        self.frames.iter().filter_map(|frame| Some((frame.closes?, &frame.fields)))
    }

    /// The fields that `softground run` would write, each with its row.
    pub fn written(&self) -> impl Iterator<Item = (usize, &Fields)> {
        self.frames.iter().filter(|frame| frame.written).map(|frame| (frame.row, &frame.fields))
    }

    /// The name, the unit and the range over all times of each field that is not zero throughout.
    pub fn ranges(&self) -> Vec<Value> {
        let states = self.frames.first().into_iter().flat_map(|frame| frame.fields.states.keys().copied());
        let in_cells = ["mechanism_shear", "plastic_state"].into_iter().chain(states);
        let unit = |name: &str| if name.ends_with("preconsolidation") { "kPa" } else { "" };
        let all = AT_NODES.iter().map(|field| (field.0, field.1)).chain(in_cells.map(|name| (name, unit(name))));
        let describe = |(name, unit): (&str, &str)| {
            let (mut range, mut of_cells) = ([f64::INFINITY, f64::NEG_INFINITY], false);
            for frame in &self.frames {
                let (values, cells) = field(&frame.fields, name)?;
                (range, of_cells) = (values.iter().fold(range, |[low, high], &it| [low.min(it), high.max(it)]), cells);
            }
            (range[0] <= range[1] && (range != [0.0; 2] || name == "settlement"))
                .then(|| json!({ "name": name, "unit": unit, "range": range, "cells": of_cells }))
        };
        all.filter_map(describe).collect()
    }

    /// The numbers of nodes, triangles and sides of regions, and a zero, as u32. Then the nodes' x and y as f64, and as
    /// u32 the three nodes and the cell of each triangle, and the two nodes of each side.
    pub fn shape(&self, frame: usize) -> Option<Vec<u8>> {
        let Facets { points, triangles, rim } = Facets::new(&self.frames.get(frame)?.fields);
        let word = |number: usize| (number as u32).to_le_bytes();
        let mut bytes = [points.len(), triangles.len(), rim.len(), 0].map(word).concat();
        bytes.extend(points.as_flattened().iter().flat_map(|coordinate| coordinate.to_le_bytes()));
        bytes.extend(triangles.iter().flat_map(|&([a, b, c], cell)| [a, b, c, cell]).flat_map(word));
        bytes.extend(rim.iter().flat_map(|(side, _)| *side).flat_map(word));
        Some(bytes)
    }

    /// The deformation of each node along x and y, and then the values of a field, all as f32.
    pub fn values(&self, frame: usize, name: &str) -> Option<Vec<u8>> {
        let fields = &self.frames.get(frame)?.fields;
        let numbers = fields.nodes.iter().flat_map(|node| node.deformation).chain(field(fields, name)?.0);
        Some(numbers.flat_map(|number| (number as f32).to_le_bytes()).collect())
    }
}
