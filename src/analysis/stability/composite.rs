//! The soil of one cell as the methods of slices see it.
//!
//! Where there are columns, the soil and the columns count by their real shares of the plan area, in the walls and
//! between them alike. A slide can then neither dodge a wall, nor gain from one that is drawn too thick.

use std::ops::Deref;

use super::strengths::Strengths;
use crate::analysis::domain::heads::Groundwater;
use crate::analysis::domain::{ActiveDomain, weight};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::lagrange::node_position;
use crate::classical::slices::Stratum;
use crate::fem::Weight;
use crate::mesh::Locator;
use crate::model::{Columns, Drainage, Material};
use crate::soil::Resistance;

/// The part of a vertical line that lies in one cell. The forces of its stratum are still only its own.
#[derive(Clone)]
pub struct Part {
    pub stratum: Stratum,
    /// What its total weight has more than the weight of its stratum, which is buoyant under water.
    pub water_weight: f64,
    /// The gradients of its top and of its bottom.
    pub gradients: [f64; 2],
    /// A number for its region. The part of a region that has columns has a number of its own.
    pub layer: usize,
}

/// One material, with its strength at the corners of the cell.
#[derive(Clone, Copy)]
struct Constituent<'a> {
    resistances: [Resistance; 3],
    weight: Weight,
    table: Option<Tabulated<'a>>,
}

/// A material that has a table against depth, with a cell that is made of it and a place in that cell.
#[derive(Clone, Copy)]
struct Tabulated<'a> {
    material: &'a Material,
    cell: usize,
    within: Point,
}

pub struct Composite<'a> {
    strengths: &'a Strengths<'a>,
    corners: [Point; 3],
    at_rest: [Point; 3],
    /// The levels at rest of the points of any table that lie within the cell.
    kinks: Vec<f64>,
    region: usize,
    soil: Constituent<'a>,
    /// Each set of columns that reaches the cell, with the ground that it serves and its area ratio.
    columns: Vec<(Constituent<'a>, Bounds, f64)>,
    water: Groundwater<'a>,
    gamma_water: f64,
}

/// A point on a vertical line.
#[derive(Clone, Copy)]
struct Station {
    y: f64,
    /// The weights of the three corners in an interpolation.
    shares: [f64; 3],
    /// The gradient of the boundary that passes through it.
    gradient: f64,
}

impl Station {
    fn value(&self, at_corners: [f64; 3]) -> f64 {
        (0..3).map(|corner| self.shares[corner] * at_corners[corner]).sum()
    }

    /// The point at a `fraction` of the way to `other`, on a level boundary.
    fn towards(&self, other: &Self, fraction: f64) -> Self {
        let shares = [0, 1, 2].map(|corner| geometry::mix(self.shares[corner], other.shares[corner], fraction));
        Self { y: geometry::mix(self.y, other.y, fraction), shares, gradient: 0.0 }
    }
}

pub fn active_columns<'a>(domain: &ActiveDomain<'a>) -> impl Iterator<Item = &'a Columns> {
    domain.model.columns.iter().zip(&domain.configuration.columns).filter(|(_, on)| **on).map(|(columns, _)| columns)
}

/// The range of x that a set of columns serves. It ends half a spacing beyond the outer rows.
pub fn served(Columns { grid, .. }: &Columns) -> [f64; 2] {
    [grid.first_row - 0.5 * grid.spacing, grid.rows().last().unwrap_or(grid.first_row) + 0.5 * grid.spacing]
}

/// The rectangles of ground that a set of columns serves, for the cell with this `centre`. If the heads follow an uneven
/// surface, each row has a rectangle with its own tip, and a cell above that surface has none.
fn treated(columns @ Columns { grid, .. }: &Columns, centre: Point) -> Vec<Bounds> {
    let down_to_tip =
        |[left, right]: [f64; 2]| Bounds { min: [left, grid.tip(0.5 * (left + right))], max: [right, grid.top] };
    match grid.surface {
        None => vec![down_to_tip(served(columns))],
        Some(_) if centre[1] > grid.head(centre[0]) => Vec::new(),
        // The rectangles of two rows must not share their edge, or a slice there would count both.
        Some(_) => grid.rows().map(|x| down_to_tip([-0.5, 0.5 - 1e-12].map(|side| x + side * grid.spacing))).collect(),
    }
}

impl<'a> Composite<'a> {
    /// `corners` are those of the active `cell` where it now lies. The `locator` is that of the mesh at rest.
    pub fn new<'m>(
        strengths: &'a Strengths<'a>,
        cell: usize,
        corners: [Point; 3],
        locator: &impl Deref<Target = Locator<'m>>,
    ) -> Self {
        let domain = &*strengths.ground.domain;
        let (model, at_rest, region) = (domain.model, domain.mesh.corners(cell), domain.mesh.regions[cell]);
        let (natural, water) = (domain.configuration.materials[region], domain.water());
        let own = domain.materials[cell].unwrap_or(natural);
        // A material that is not the cell's own has the strength of the nearest cell that is made of it.
        let constituent = |index: usize| {
            let material = &model.materials[index];
            let source_of = |corner: usize| match index == own {
                true => Some((cell, node_position(1, corner))),
                false => locator.find(at_rest[corner], |other| domain.materials[other] == Some(index)),
            };
            let at_corner = |corner: usize| {
                let (source, within) = source_of(corner)?;
                let found = strengths.at(material, source, within, at_rest[corner][1]);
                // The friction of non-porous material acts on the total stress.
                let sealed = material.drainage == Drainage::NonPorous;
                let pressure = if sealed {
                    model.water.pressure(water.head_in(domain.mesh, cell, at_rest[corner]), corners[corner][1])
                } else {
                    0.0
                };
                Some(Resistance { cohesion: found.cohesion + found.tan_phi * pressure, ..found })
            };
            let resistances = [at_corner(0)?, at_corner(1)?, at_corner(2)?];
            let source = material.tables().next().and_then(|_| source_of(0));
            let table = source.map(|(cell, within)| Tabulated { material, cell, within });
            Some(Constituent { resistances, weight: weight(material, model.water.gamma), table })
        };
        let around = model.materials[natural].can_fail().then(|| constituent(natural)).flatten();
        let (reach, mut columns) = (Bounds::of(at_rest), Vec::new());
        for set in active_columns(domain) {
            let zones: Vec<Bounds> =
                treated(set, geometry::centroid(at_rest)).into_iter().filter(|zone| zone.overlaps(&reach)).collect();
            if !zones.is_empty()
                && let Some(soil) = around
                && let Some(mut column) = constituent(set.material)
            {
                if !model.materials[set.material].can_fail() {
                    (column.resistances, column.table) = (soil.resistances, soil.table);
                }
                columns.extend(zones.into_iter().map(|zone| (column, zone, set.area_ratio())));
            }
        }
        let soil = around.or_else(|| constituent(own)).expect("a cell has the strength of its own material");
        let tabulated = columns.iter().map(|column| &column.0).chain([&soil]).filter_map(|own| own.table);
        let points = tabulated.flat_map(|own| own.material.tables()).flat_map(|(_, table)| table.points());
        let kinks = points.map(|[y, _]| y).filter(|&y| y > reach.min[1] && y < reach.max[1]).collect();
        Self { strengths, corners, at_rest, kinks, region, soil, columns, water, gamma_water: model.water.gamma }
    }

    /// Adds the `parts` of the vertical at `x` that lie in the cell. They are divided at the water level, at the
    /// heads and the tips of columns, and at the points of tables.
    pub fn cut(&self, x: f64, parts: &mut Vec<Part>) {
        let on_side = |from: usize| {
            let (to, mut shares) = ((from + 1) % 3, [0.0; 3]);
            let (a, b) = (self.corners[from], self.corners[to]);
            let (y, fraction) = (geometry::height_at([a, b], x)?, (x - a[0]) / (b[0] - a[0]));
            (shares[from], shares[to]) = (1.0 - fraction, fraction);
            Some(Station { y, shares, gradient: (b[1] - a[1]) / (b[0] - a[0]) })
        };
        let mut ends = (0..3).filter_map(on_side);
        let (Some(a), Some(b)) = (ends.next(), ends.next()) else { return };
        let (top, bottom) = if a.y > b.y { (a, b) } else { (b, a) };
        let [high, low] = [top, bottom].map(|end| end.value(self.at_rest.map(|corner| corner[1])));
        let zones = self.columns.iter().flat_map(|(_, zone, _)| [zone.min[1], zone.max[1]]);
        let [upper_head, lower_head] = [top, bottom].map(|end| self.head(&end));
        // In flowing water the pressure is not linear along the line, so the line is halved too.
        let wetting = [
            (top.y - upper_head) / (top.y - bottom.y - (upper_head - lower_head)),
            if self.water.still { 0.0 } else { 0.5 },
        ];
        let fractions = zones.chain(self.kinks.iter().copied()).map(|y| (high - y) / (high - low)).chain(wetting);
        let mut fractions: Vec<f64> = fractions.filter(|fraction| (1e-9..1.0 - 1e-9).contains(fraction)).collect();
        fractions.sort_by(f64::total_cmp);
        let mut upper = top;
        for lower in fractions.into_iter().map(|fraction| top.towards(&bottom, fraction)).chain([bottom]) {
            if upper.y > lower.y {
                parts.push(self.part([upper, lower]));
            }
            upper = lower;
        }
    }

    /// The cohesion of a constituent at a station. It is interpolated between the corners, except for what a table gives.
    fn cohesion(&self, own: &Constituent<'_>, station: &Station) -> f64 {
        let interpolated = station.value(own.resistances.map(|at| at.cohesion));
        let Some(Tabulated { material, cell, within }) = own.table else { return interpolated };
        let at_level = |y: f64| self.strengths.at(material, cell, within, y).cohesion;
        let levels = self.at_rest.map(|corner| corner[1]);
        (interpolated + at_level(station.value(levels)) - station.value(levels.map(at_level))).max(0.0)
    }

    fn head(&self, station: &Station) -> f64 {
        let at = [0, 1].map(|axis| station.value(self.at_rest.map(|corner| corner[axis])));
        self.water.head_from(self.region, geometry::centroid(self.at_rest), at)
    }

    /// The gradient of the head along x. It is the lesser of those to the two sides, so that it misses any jump.
    fn head_gradient(&self, station: &Station) -> f64 {
        const STEP: f64 = 1e-3;
        let (head, area) = (self.head(station), geometry::signed_area(&self.corners));
        let rates = [0, 1, 2].map(|i| (self.corners[(i + 1) % 3][1] - self.corners[(i + 2) % 3][1]) / (2.0 * area));
        let [left, right] = [-STEP, STEP].map(|step| {
            let shares = [0, 1, 2].map(|i| station.shares[i] + step * rates[i]);
            (self.head(&Station { shares, ..*station }) - head) / step
        });
        if left.abs() < right.abs() { left } else { right }
    }

    fn part(&self, ends @ [top, bottom]: [Station; 2]) -> Part {
        let (middle, height) = (top.towards(&bottom, 0.5), top.y - bottom.y);
        let at_rest = [0, 1].map(|axis| middle.value(self.at_rest.map(|corner| corner[axis])));
        let columns = self.columns.iter().filter(|(_, zone, _)| zone.holds(at_rest, 0.0));
        let by_area = |property: &dyn Fn(&Constituent<'_>) -> f64| {
            let soil = property(&self.soil);
            soil + columns.clone().map(|(column, _, ratio)| ratio * (property(column) - soil)).sum::<f64>()
        };
        let (submerged, Resistance { cohesion, tension, .. }) =
            (middle.y < self.head(&middle), self.soil.resistances[0]);
        // A compressed cell keeps the weight of its solids.
        let packing = geometry::signed_area(&self.at_rest) / geometry::signed_area(&self.corners);
        let gamma = packing * by_area(&|own| if submerged { own.weight.below } else { own.weight.above });
        let total = gamma + if submerged { self.gamma_water } else { 0.0 };
        let cohesion_at = |end: Station| by_area(&|own| self.cohesion(own, &end));
        let elastic = cohesion.is_infinite();
        let stratum = Stratum {
            levels: [top.y, bottom.y],
            weight: [0.0, gamma * height],
            pressure: ends.map(|end| self.gamma_water * (self.head(&end) - end.y).max(0.0)),
            thrust: [0.0; 2],
            seepage: [
                0.0,
                if submerged && !self.water.still {
                    -self.gamma_water * self.head_gradient(&middle) * height
                } else {
                    0.0
                },
            ],
            seepage_moment: 0.0,
            cohesion: if elastic { [f64::INFINITY; 2] } else { ends.map(cohesion_at) },
            tan_phi: by_area(&|own| own.resistances[0].tan_phi),
            // A crack opens in the soil between the columns.
            tension: [0.0, if elastic { 0.0 } else { tension * height }],
            inertia: [0.0, self.strengths.seismic * total * height],
            overturning: 0.0,
        };
        let layer = 2 * self.region + usize::from(columns.clone().next().is_some());
        let water_weight = if submerged { self.gamma_water * height } else { 0.0 };
        Part { stratum, water_weight, gradients: ends.map(|end| end.gradient), layer }
    }
}
