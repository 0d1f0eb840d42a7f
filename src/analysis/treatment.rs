//! What drains and columns do to the soil round them.

use super::site::Site;
use super::unit_cell::{Rule, UnitCell};
use crate::fem::{Body, Medium, Sink, Space};
use crate::geometry::{self, Bounds};
use crate::mesh::{Plumb, Slab};
use crate::model::{DrainMethod, Drainage, Grid};

/// The stretches of drain between outlets.
pub struct Outlets {
    plumb: Plumb,
    open_base: bool,
    tolerance: f64,
}

const DRAINED: usize = 0;

impl Outlets {
    pub fn new(site: &Site<'_>) -> Self {
        let underside = |face| {
            site.mesh.beyond(face).is_none() && site.mesh.face_ends(face)[1][0] > site.mesh.face_ends(face)[0][0]
        };
        let (open_base, tolerance) = (site.open_faces().any(underside), site.mesh.bounds.tolerance());
        let kind =
            |cell| site.material(cell).map(|m| if m.drainage == Drainage::Drained { DRAINED } else { DRAINED + 1 });
        Self { plumb: Plumb::new(site.mesh, kind), open_base, tolerance }
    }

    /// How far down the drain a point lies from the outlet above it, and the drainage length l there: the whole
    /// stretch, or half of it where the drain opens into drained ground below too.
    pub fn path(&self, grid: &Grid, [x, y]: geometry::Point) -> [f64; 2] {
        let (zone, slabs) = (grid.zone(), self.plumb.slabs(x));
        let drained = || slabs.iter().filter(|slab| slab.kind == DRAINED);
        let above = drained().map(|slab| slab.bottom).filter(|&level| level >= y).fold(zone.max[1], f64::min);
        let above = slabs.first().map_or(above, |Slab { top, .. }| above.min(*top));
        let length = match self.outlet_below(grid, [x, y]) {
            Some(level) => 0.5 * (above - level),
            None => above - zone.min[1].max(slabs.last().map_or(zone.min[1], |slab| slab.bottom)),
        };
        [(above - y).min(2.0 * length).max(0.0), length.max(0.0)]
    }

    /// The level of the drained ground, or open base, that the drains reach below a point.
    pub fn outlet_below(&self, grid: &Grid, [x, y]: geometry::Point) -> Option<f64> {
        let slabs = self.plumb.slabs(x);
        let base = slabs.last().filter(|_| self.open_base).map(|lowest| lowest.bottom);
        let tops = slabs.iter().filter(|slab| slab.kind == DRAINED).map(|slab| slab.top);
        let below = tops.chain(base).filter(|&level| level <= y).reduce(f64::max);
        below.filter(|&level| level >= grid.zone().min[1] - self.tolerance)
    }
}

/// Lets the drains and columns that are present act on a body of these `media`.
pub fn apply(space: &Space, site: &Site<'_>, media: &[Medium], body: &mut Body) {
    let (model, mut outlets) = (site.model, None);
    for cell in UnitCell::all(model).filter(|cell| cell.is_in(site.setting)) {
        let outlets = outlets.get_or_insert_with(|| Outlets::new(site));
        match cell.drains {
            Some(index) if model.drains[index].method == DrainMethod::Zone => {
                add_sinks(space, site, (index, &cell), outlets, media, body)
            }
            _ => convert(space, site, &cell, outlets, media, body),
        }
    }
}

/// Gives the treated soil its equivalent permeability.
fn convert(space: &Space, site: &Site<'_>, unit: &UnitCell<'_>, outlets: &Outlets, media: &[Medium], body: &mut Body) {
    let (zone, gamma) = (unit.grid.zone(), site.model.water.gamma);
    for cell in (0..space.cell_count()).filter(|&cell| site.is_undrained(cell)) {
        let centre = space.mesh.centre(cell);
        if !zone.holds(centre, 0.0)
            || site.model.columns.iter().any(|c| c.wall_holds(centre) && site.materials[cell] == Some(c.material))
        {
            continue;
        }
        for (point, sample) in space.points(cell).zip(&space.samples) {
            let real = media[point].conductivity.map(|conductivity| conductivity * gamma);
            let converted = if unit.rule != Rule::Unrolled {
                let [z, length] = outlets.path(unit.grid, space.place(cell, sample).0);
                unit.converted(real, z, length, unit.grid.off_row(centre[0]) < unit.strip)
            } else if real[0] < unit.permeability {
                let reach = Bounds::of(
                    space.mesh.corners(cell).into_iter().chain([centre]).map(|[x, y]| [unit.grid.off_row(x), y]),
                );
                [real[0] * unit.unrolled([reach.min[0], reach.max[0]]), real[1]]
            } else {
                real
            };
            for axis in (0..2).filter(|&axis| converted[axis] != real[axis]) {
                body.media[point].conductivity[axis] = converted[axis] / gamma;
            }
        }
    }
}

/// Water leaves each unit of volume at 8 kh (u − u_drain) / (γw (μ + μw) De²).
fn add_sinks(
    space: &Space,
    site: &Site<'_>,
    (drains, unit): (usize, &UnitCell<'_>),
    outlets: &Outlets,
    media: &[Medium],
    body: &mut Body,
) {
    let spread = unit.grid.influence_diameter().powi(2) / 8.0;
    for cell in (0..space.cell_count()).filter(|&cell| site.is_undrained(cell)) {
        for sample in space.samples_within(space.mesh.corners(cell), unit.grid.zone()).iter() {
            let (at, volume) = space.place(cell, sample);
            let apart = |g: &usize| geometry::distance(space.samples[*g].at, sample.at);
            let point = (0..space.samples.len()).min_by(|a, b| apart(a).total_cmp(&apart(b))).unwrap_or(0);
            let conductivity = media[space.points(cell).start + point].conductivity[0];
            if volume <= 0.0 || conductivity == 0.0 {
                continue;
            }
            let [z, length] = outlets.path(unit.grid, at);
            body.sinks[cell].push(Sink {
                shape: sample.p.value,
                point,
                drains,
                soil_resistance: spread * unit.mu / (conductivity * volume),
                well_resistance: spread * unit.well_resistance(z, length) * site.model.water.gamma / volume,
            });
        }
    }
}
