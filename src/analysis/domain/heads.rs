//! The steady head at any point of the ground, and how it changes during a stage.

use std::sync::Arc;

use crate::base::geometry::{self, Point, mix};
use crate::base::polyline::Polyline;
use crate::mesh::{Face, Interval, Locator, Mesh, VerticalProfile};
use crate::model::{DRY, Head, Model, StageConfiguration, WaterConditions};

/// A head is taken this fraction of the way from a point to the middle of its cell, so that it belongs to that cell
/// where the head jumps.
pub const INWARDS: f64 = 1e-6;

/// The x just outside a face, beside a point `at` on it. It tells on which side of a step in a line the face lies.
pub fn just_outside(mesh: &Mesh, face: Face, at: Point) -> f64 {
    mix(at[0], mix(mesh.centre(face.cell)[0], mesh.face_middle(face)[0], 1.1), 10.0 * INWARDS)
}

/// The steady heads under one set of conditions.
pub struct HeadField {
    level: Option<Polyline>,
    /// The head that each region was given.
    given: Vec<Option<Head>>,
    /// The active regions on any vertical, if some head is interpolated.
    layers: Option<VerticalProfile>,
    solved: Option<SolvedHeads>,
}

/// Heads that were solved for, on a mesh of their own.
pub struct SolvedHeads {
    pub locator: Arc<Locator<'static>>,
    /// The values at the corners of each cell.
    pub corners: Vec<[f64; 3]>,
    /// The inflow and the outflow of steady seepage. If there are none, the values are only changes to the given heads.
    pub discharge: Option<[f64; 2]>,
    /// The Darcy flux in each cell. The list is empty unless the heads are those of seepage.
    pub fluxes: Vec<Point>,
}

/// The head at the height `y` in a layer between a `top` and a `bottom`, under the head `upper` and over the head
/// `lower`. The pressure varies linearly from the top, or from the water table if that lies within the layer.
pub fn interpolate_head([top, bottom]: [f64; 2], [upper, lower]: [f64; 2], y: f64) -> f64 {
    let upper = if upper > bottom { upper } else { lower.min(top).max(upper) };
    let wet_top = upper.min(top);
    if y >= wet_top || wet_top <= bottom {
        return upper;
    }
    mix(upper, lower.max(bottom), ((wet_top - y) / (wet_top - bottom)).min(1.0))
}

impl HeadField {
    /// The heads that the `conditions` give directly, in the regions that are active in a `configuration`.
    pub fn given(model: &Model, mesh: &Mesh, configuration: &StageConfiguration, conditions: &WaterConditions) -> Self {
        let regions = 0..model.section.regions.len();
        let given: Vec<_> = regions.map(|region| model.head_of(conditions, region).cloned()).collect();
        let active = |cell: usize| Some(mesh.regions[cell]).filter(|&region| configuration.regions[region]);
        let layers = given.contains(&Some(Head::Interpolated)).then(|| VerticalProfile::new(mesh, active));
        Self { level: conditions.level.clone(), given, layers, solved: None }
    }

    pub fn with(self, solved: Option<SolvedHeads>) -> Self {
        Self { solved, ..self }
    }

    /// The water level at `x`.
    pub fn level(&self, x: f64) -> f64 {
        self.level.as_ref().map_or(DRY, |level| level.at(x))
    }

    /// The line of heads that a region was given.
    pub fn line_of(&self, region: usize) -> Option<&Polyline> {
        if let Some(Head::Line(line)) = &self.given[region] { Some(line) } else { None }
    }

    /// The head at a point of an active region, before the ground has moved.
    pub fn head(&self, region: usize, at: Point) -> f64 {
        let Some(SolvedHeads { locator, corners, discharge, .. }) = &self.solved else {
            return self.given_head(region, at);
        };
        let base = if discharge.is_some() { 0.0 } else { self.given_head(region, at) };
        locator.find(at, |cell| locator.mesh().regions[cell] == region).map_or(DRY, |(cell, [xi, eta])| {
            let [a, b, c] = corners[cell];
            if a == DRY { DRY } else { base + a + xi * (b - a) + eta * (c - a) }
        })
    }

    fn given_head(&self, region: usize, [x, y]: Point) -> f64 {
        let own = |region: usize| self.line_of(region).map_or_else(|| self.level(x), |line| line.at(x));
        let interpolated = |region: usize| self.given[region] == Some(Head::Interpolated);
        let Some(layers) = self.layers.as_ref().filter(|_| interpolated(region)) else { return own(region) };
        let layers = layers.intervals(x);
        let apart = |index: &usize| (y - layers[*index].top).max(layers[*index].bottom - y);
        let within = (0..layers.len()).filter(|&index| layers[index].kind == region);
        let Some(index) = within.min_by(|a, b| apart(a).total_cmp(&apart(b))) else { return own(region) };
        let above = |index: usize| index.checked_sub(1).filter(|&other| layers[other].bottom == layers[index].top);
        let below = |index: usize| {
            Some(index + 1)
                .filter(|&other| layers.get(other).is_some_and(|Interval { top, .. }| *top == layers[index].bottom))
        };
        let end = |next: &dyn Fn(usize) -> Option<usize>| {
            let stack = std::iter::successors(Some(index), |&index| {
                next(index).filter(|&other| interpolated(layers[other].kind))
            });
            let last = stack.last().unwrap_or(index);
            (layers[last], next(last).map_or_else(|| self.level(x), |other| own(layers[other].kind)))
        };
        let ((first, upper), (last, lower)) = (end(&above), end(&below));
        interpolate_head([first.top, last.bottom], [upper, lower], y)
    }
}

/// The steady heads in the soil of one stage.
pub struct HeadPath {
    /// The heads at equal steps from the conditions before the stage to those after it. There is only one field if the
    /// stage does not change them.
    pub fields: Vec<HeadField>,
    /// Whether every field is a level water table.
    pub still: bool,
    /// The lowest level of the section, from which water rises into dry ground.
    pub floor: f64,
}

impl HeadPath {
    /// The heads that the model gives to the soil of a configuration, on the way from the conditions of the one
    /// `before`.
    pub fn given(model: &Model, mesh: &Mesh, configuration: &StageConfiguration, before: &StageConfiguration) -> Self {
        let mut conditions = vec![&before.water, &configuration.water];
        conditions.dedup();
        Self {
            fields: conditions
                .iter()
                .map(|conditions| HeadField::given(model, mesh, configuration, conditions))
                .collect(),
            still: conditions.iter().all(|conditions| model.is_still(conditions)),
            floor: mesh.bounds.min[1],
        }
    }

    pub fn at(&self, fraction: f64) -> Groundwater<'_> {
        let (last, position) = (self.fields.len() - 1, fraction * (self.fields.len() - 1) as f64);
        let index = (position as usize).min(last);
        let fields = [&self.fields[index], &self.fields[(index + 1).min(last)]];
        Groundwater { fields, fraction: position - index as f64, still: self.still, floor: self.floor }
    }
}

/// The steady heads at one moment.
#[derive(Clone, Copy)]
pub struct Groundwater<'a> {
    fields: [&'a HeadField; 2],
    fraction: f64,
    /// Whether the head is the same everywhere.
    pub still: bool,
    floor: f64,
}

impl Groundwater<'_> {
    fn mixed(&self, value: impl Fn(&HeadField) -> f64) -> f64 {
        let from = value(self.fields[0]);
        if self.fraction <= 0.0 {
            return from;
        }
        match (from, value(self.fields[1])) {
            (DRY, DRY) => DRY,
            (DRY, to) => mix(self.floor.min(to), to, self.fraction),
            (from, DRY) => mix(from, self.floor.min(from), self.fraction),
            (from, to) => mix(from, to, self.fraction),
        }
    }

    /// The water level at `x`, which is that of any standing water.
    pub fn level(&self, x: f64) -> f64 {
        self.mixed(|field| field.level(x))
    }

    /// The head at a point of an active region, before the ground has moved.
    pub fn head(&self, region: usize, at: Point) -> f64 {
        self.mixed(|field| field.head(region, at))
    }

    /// The head at a point of a cell, which may lie on its edge.
    pub fn head_in(&self, mesh: &Mesh, cell: usize, at: Point) -> f64 {
        self.head_from(mesh.regions[cell], mesh.centre(cell), at)
    }

    /// The head that is reached at a point by coming from a place `inside` a region. That matters where the head jumps.
    pub fn head_from(&self, region: usize, inside: Point, at: Point) -> f64 {
        let [near, far] = [INWARDS, 2.0 * INWARDS].map(|share| self.head(region, geometry::between(at, inside, share)));
        if (near - far).abs() < 1e-3 { near + (near - far) } else { near }
    }

    /// The Darcy flux at a point of an active region, if the heads come from seepage.
    pub fn flux(&self, region: usize, at: Point) -> Option<Point> {
        let [from, to] = self.fields.map(|field| {
            let SolvedHeads { locator, fluxes, .. } =
                field.solved.as_ref().filter(|solved| !solved.fluxes.is_empty())?;
            Some(fluxes[locator.find(at, |cell| locator.mesh().regions[cell] == region)?.0])
        });
        Some(geometry::between(from?, to?, self.fraction))
    }

    /// The inflow and the outflow, if the heads come from seepage.
    pub fn discharge(&self) -> Option<[f64; 2]> {
        let [from, to] = self.fields.map(|field| field.solved.as_ref()?.discharge);
        Some(geometry::between(from?, to?, self.fraction))
    }
}
