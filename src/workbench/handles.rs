//! The points of the section that can be dragged, and the values of the model that follow each.

use serde::Serialize;

use super::section::{loaded_pieces, rows};
use crate::base::geometry::{Point, mix};
use crate::input::outline::{Outline, Part};
use crate::model::fills::Fill;
use crate::model::{Grid, Model};

/// Appends some keys and indices to a path.
macro_rules! path {
    ($start:expr $(, $part:expr)*) => { [&$start[..], &[$(Part::from($part)),*]].concat() };
}

const ROOT: [Part; 0] = [];

#[derive(Serialize)]
pub struct Handle {
    /// The thing that must be selected for the handle to show.
    owner: Vec<Part>,
    at: Point,
    moves: Vec<Follower>,
    /// The path of a range of x that the file leaves out, and its present ends. It must be written before one end moves.
    range: Option<(Vec<Part>, [f64; 2])>,
}

/// A value that changes by `rate` for each metre that its handle moves along an `axis`.
#[derive(Serialize)]
struct Follower {
    path: Vec<Part>,
    value: f64,
    axis: usize,
    rate: f64,
}

struct Handles<'a> {
    outline: &'a Outline<'a>,
    owner: Vec<Part>,
    found: Vec<Handle>,
}

impl Handles<'_> {
    /// Adds a handle that moves those of some values that the file gives. Each has its path, its axis and its rate.
    fn add<const N: usize>(&mut self, at: Point, values: [(Vec<Part>, usize, f64); N]) {
        let follower = |(path, axis, rate): (Vec<Part>, _, _)| {
            Some(Follower { value: self.outline.quantity(&path)?, path, axis, rate })
        };
        let moves: Vec<Follower> = values.into_iter().filter_map(follower).collect();
        self.found.extend((!moves.is_empty()).then(|| Handle { owner: self.owner.clone(), at, moves, range: None }));
    }

    fn point(&mut self, path: &[Part]) {
        if let [Some(x), Some(y)] = [0, 1].map(|axis| self.outline.quantity(&path!(path, axis))) {
            self.add([x, y], [0, 1].map(|axis| (path!(path, axis), axis, 1.0)));
        }
    }

    /// Adds the points of a list, or a handle at `x` for a single level.
    fn line(&mut self, path: &[Part], x: f64) {
        (0..self.outline.length(path).unwrap_or(0)).for_each(|index| self.point(&path!(path, index)));
        if let Some(level) = self.outline.quantity(path) {
            self.add([x, level], [(path.to_vec(), 1, 1.0)]);
        }
    }

    /// Adds the two `ends` of the owner's range of x.
    fn range(&mut self, ends: [Point; 2]) {
        let path = path!(self.owner, "x");
        for (end, at) in ends.into_iter().enumerate() {
            let moves = vec![Follower { path: path!(path, end), value: at[0], axis: 0, rate: 1.0 }];
            let range = (!self.outline.has(&path)).then(|| (path.clone(), ends.map(|end| end[0])));
            self.found.push(Handle { owner: self.owner.clone(), at, moves, range });
        }
    }

    fn ground(&mut self, model: &Model) {
        let (Some(ground), bounds, table) = (&model.section.ground, model.section.bounds(), path!(ROOT, "ground"))
        else {
            return;
        };
        self.owner.clone_from(&table);
        self.range(ground.x.map(|x| [x, bounds.min[1]]));
        let (x, mut level) = (mix(ground.x[0], ground.x[1], 0.85), ground.surface.at(0.0));
        self.line(&path!(table, "surface"), x);
        for layer in 0..self.outline.length(&path!(table, "layers")).unwrap_or(0) {
            let thickness = path!(table, "layers", layer, "thickness");
            level -= self.outline.quantity(&thickness).unwrap_or(0.0);
            self.add([x, level], [(thickness, 1, -1.0)]);
        }
        for borehole in 0..self.outline.length(&path!(table, "boreholes")).unwrap_or(0) {
            let (x, levels) = (path!(table, "boreholes", borehole, "x"), path!(table, "boreholes", borehole, "levels"));
            let Some(across) = self.outline.quantity(&x) else { continue };
            (0..self.outline.length(&levels).unwrap_or(0)).for_each(|level| self.line(&path!(levels, level), across));
            self.add([across, ground.surface.at(across) + 0.08 * bounds.height()], [(x, 0, 1.0)]);
        }
    }

    fn fill(&mut self, model: &Model, fill: &Fill) {
        let (table, bounds) = (self.outline.path_at(&fill.place), model.section.bounds());
        self.owner.clone_from(&table);
        for (side, outwards) in [(0, -1.0), (1, 1.0)] {
            let (toe, slope) = (fill.toes[side], path!(table, "slope"));
            if (bounds.min[0]..=bounds.max[0]).contains(&fill.crest[side]) && fill.top() > toe[1] {
                self.add([fill.crest[side], fill.top()], [(path!(table, "crest_width"), 0, 2.0 * outwards)]);
                let rate = outwards / (fill.top() - toe[1]);
                self.add(toe, [(path!(slope, side), 0, rate), (slope, 0, rate)]);
            }
        }
        let x = 0.5 * (fill.crest[0].max(bounds.min[0]) + fill.crest[1].min(bounds.max[0]));
        for (index, &level) in fill.levels.iter().enumerate() {
            let lift = path!(table, "lifts", index);
            self.add([x, level], [path!(lift, "thickness"), path!(lift, "level"), lift].map(|path| (path, 1, 1.0)));
        }
    }

    fn grid(&mut self, model: &Model, table: Vec<Part>, grid: &Grid) {
        let rows = rows(grid, model.section.bounds());
        self.owner.clone_from(&table);
        self.range(grid.x.map(|x| [x, 0.5 * (grid.head(x) + grid.tip(x))]));
        if let Some(&[[x, _], _]) = rows.get(rows.len() / 2) {
            self.add([x, grid.tip(x)], [(path!(table, "depth"), 1, -1.0)]);
        }
    }
}

pub fn handles(model: &Model, outline: &Outline<'_>) -> Vec<Handle> {
    let (mut handles, bounds) =
        (Handles { outline, owner: path!(ROOT, "water"), found: Vec::new() }, model.section.bounds());
    let x = mix(bounds.min[0], bounds.max[0], 0.7);
    handles.line(&path!(ROOT, "water", "level"), x);
    for stage in 0..model.stages.len() {
        handles.owner = path!(ROOT, "stages", stage);
        handles.line(&path!(handles.owner, "water_level"), x);
    }
    handles.ground(model);
    model.section.fills.iter().for_each(|fill| handles.fill(model, fill));
    for area in &model.section.areas {
        handles.owner = path!(ROOT, "regions", &*area.name);
        handles.line(&path!(handles.owner, "polygon"), x);
    }
    model.drains.iter().for_each(|drains| handles.grid(model, path!(ROOT, "drains", &*drains.name), &drains.grid));
    model.columns.iter().for_each(|it| handles.grid(model, path!(ROOT, "columns", &*it.name), &it.grid));
    for geogrid in &model.geogrids {
        handles.owner = path!(ROOT, "geogrids", &*geogrid.name);
        ["from", "to"].into_iter().for_each(|end| handles.point(&path!(handles.owner, end)));
    }
    for (index, load) in model.loads.iter().enumerate() {
        let last =
            model.stages.iter().rev().map(|stage| stage.loaded_configuration()).find(|it| it.loads[index].is_some());
        let pieces = loaded_pieces(model, load, last.unwrap_or(&model.start));
        handles.owner = path!(ROOT, "loads", &*load.name);
        if let (Some(x), Some(&[right, _]), Some(&[_, left])) = (load.x, pieces.first(), pieces.last()) {
            handles.range([[x[0], left[1]], [x[1], right[1]]]);
        }
    }
    for monitor in &model.monitors {
        handles.owner = path!(ROOT, "monitors", &*monitor.name);
        handles.point(&path!(handles.owner, "at"));
    }
    handles.found
}
