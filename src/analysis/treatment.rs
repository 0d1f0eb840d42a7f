//! What drains do to the soil round them.

use super::site::Site;
use crate::fem::{Body, Sink, Space};
use crate::geometry;
use crate::mesh::{Plumb, Slab};
use crate::model::{DrainMethod, Drainage, Drains, Side, Target};

/// Hansbo's μ, the resistance of a unit cell to radial flow under equal strain:
/// ∫ (kh / k) (n² − ρ²)² / ρ dρ / (n² (n² − 1)), from the drain's wall at ρ = 1 to the cell's edge at ρ = n.
pub fn cell_resistance(drains: &Drains) -> f64 {
    let n = drains.grid.influence_diameter() / drains.diameter;
    let (n2, s) = (n * n, drains.smear_diameter_ratio);
    let integral = |rho: f64| n2 * n2 * rho.ln() - n2 * rho * rho + 0.25 * rho.powi(4);
    (drains.smear_permeability_ratio * (integral(s) - integral(1.0)) + integral(n) - integral(s)) / (n2 * (n2 - 1.0))
}

/// The stretches of drain between outlets.
pub struct Outlets {
    plumb: Plumb,
    open_base: Option<f64>,
    tolerance: f64,
}

const DRAINED: usize = 0;

impl Outlets {
    pub fn new(site: &Site<'_>) -> Self {
        let open = site.model.boundaries.iter().any(|b| b.target == Target::Side(Side::Base) && b.open == Some(true));
        Self {
            plumb: Plumb::new(site.mesh, |cell| {
                site.material(cell).map(|m| if m.drainage == Drainage::Drained { DRAINED } else { DRAINED + 1 })
            }),
            open_base: open.then_some(site.mesh.bounds.min[1]),
            tolerance: site.mesh.bounds.tolerance(),
        }
    }

    /// How far down the drain a point lies from the outlet above it, and the drainage length l there: the whole
    /// stretch, or half of it where the drain opens into drained ground below too.
    pub fn path(&self, drains: &Drains, [x, y]: geometry::Point) -> (f64, f64) {
        let (zone, slabs) = (drains.grid.zone(), self.plumb.slabs(x));
        let drained = || slabs.iter().filter(|slab| slab.kind == DRAINED);
        let above = drained().map(|slab| slab.bottom).filter(|&level| level >= y).fold(zone.max[1], f64::min);
        let above = slabs.first().map_or(above, |Slab { top, .. }| above.min(*top));
        let below = drained().map(|slab| slab.top).chain(self.open_base).filter(|&level| level <= y).reduce(f64::max);
        let length = match below.filter(|&level| level >= zone.min[1] - self.tolerance) {
            Some(level) => 0.5 * (above - level),
            None => above - zone.min[1].max(slabs.last().map_or(zone.min[1], |slab| slab.bottom)),
        };
        ((above - y).clamp(0.0, 2.0 * length), length)
    }
}

/// Hansbo's well resistance μw, over kh, at the distance `z` along a drain with the drainage length `length`.
pub fn well_resistance(drains: &Drains, z: f64, length: f64) -> f64 {
    let n = drains.grid.influence_diameter() / drains.diameter;
    std::f64::consts::PI * z * (2.0 * length - z) * (1.0 - 1.0 / (n * n)) / drains.discharge_capacity
}

/// Lets the drains that are present act on the body.
pub fn apply(space: &Space, site: &Site<'_>, body: &mut Body) {
    let outlets = Outlets::new(site);
    for (index, drains) in site.model.drains.iter().enumerate().filter(|(index, _)| site.setting.drains[*index]) {
        if drains.method == DrainMethod::Zone {
            add_sinks(space, site, index, &outlets, body);
        }
    }
}

/// Water leaves each unit of volume at 8 kh (u − u_drain) / (γw (μ + μw) De²).
fn add_sinks(space: &Space, site: &Site<'_>, index: usize, outlets: &Outlets, body: &mut Body) {
    let drains = &site.model.drains[index];
    let (resistance, spread) = (cell_resistance(drains), drains.grid.influence_diameter().powi(2) / 8.0);
    for cell in (0..space.cell_count()).filter(|&cell| site.is_undrained(cell)) {
        for sample in space.samples_within(space.mesh.corners(cell), drains.grid.zone()).iter() {
            let (at, volume) = space.place(cell, sample);
            let apart = |g: &usize| geometry::distance(space.samples[*g].at, sample.at);
            let point = (0..space.samples.len()).min_by(|a, b| apart(a).total_cmp(&apart(b))).unwrap_or(0);
            let conductivity = body.media[space.points(cell).start + point].conductivity[0];
            if volume <= 0.0 || conductivity == 0.0 {
                continue;
            }
            let (z, length) = outlets.path(drains, at);
            body.sinks[cell].push(Sink {
                shape: sample.p.value,
                point,
                drains: index,
                soil_resistance: spread * resistance / (conductivity * volume),
                well_resistance: spread * well_resistance(drains, z, length) * site.model.water.gamma / volume,
            });
        }
    }
}
