//! The present strength at any point of the ground, for the safety factors.
//!
//! Undrained soil is Tresca soil with the su that it would reach if it were sheared now. Its excess pressure then drops
//! out of the equations. Its tensile strength limits the sum of effective stress and excess pressure, because water
//! gets into a crack. Drained soil has its c and φ, and the suction of a vacuum acts in it like a cohesion.

use std::collections::HashMap;
use std::rc::Rc;

use rayon::prelude::*;

use crate::analysis::ground::Ground;
use crate::analysis::groundwater;
use crate::base::geometry::{self, Point};
use crate::base::lagrange::node_position;
use crate::fem::State;
use crate::model::Material;
use crate::soil::Resistance;

/// The suction at which water cavitates, in kPa.
pub const CAVITATION: f64 = 100.0;

pub struct Strengths<'a> {
    pub ground: &'a Ground<'a>,
    /// Whether all soil counts as drained, as it does in a drained stage.
    drained: bool,
    /// The values at the corners of each cell: su in undrained soil, and the suction in drained soil.
    corners: Vec<[f64; 3]>,
}

/// Whether the undrained strength of some soil depends on its effective stress.
pub fn can_change(ground: &Ground<'_>) -> bool {
    ground.domain.cells().any(|(_, material)| material.is_undrained() && material.soil.shear.phi > 0.0)
}

impl<'a> Strengths<'a> {
    pub fn new(ground: &'a Ground<'a>, drained: bool) -> Self {
        let space = ground.space;
        let mut corners: Vec<[f64; 3]> =
            groundwater::seam_suctions(&ground.domain).into_iter().map(|suction| [suction; 3]).collect();
        let undrained = ground.domain.cells().filter(|(_, material)| material.is_undrained());
        if drained {
            let pressures = groundwater::final_pressures(ground);
            undrained.for_each(|(cell, _)| corners[cell] = [0, 1, 2].map(|i| -pressures[space.p.of(cell)[i]]));
        } else {
            let frictional: Vec<_> = undrained.filter(|(_, material)| material.soil.shear.phi > 0.0).collect();
            smooth(ground, &frictional, &at_points(ground, &ground.state), &mut corners);
            // Soil that cracks or dilates under a load builds up suction, but gains no strength until water has flowed.
            if let Some(earlier) = ground.undrained_from.as_ref().filter(|&state| !Rc::ptr_eq(state, &ground.state)) {
                let mut before = corners.clone();
                smooth(ground, &frictional, &at_points(ground, earlier), &mut before);
                corners
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(before.as_flattened())
                    .for_each(|(now, then)| *now = now.min(*then));
            }
        }
        Self { ground, drained, corners }
    }

    pub fn is_undrained(&self, material: &Material) -> bool {
        material.is_undrained() && !self.drained
    }

    /// The strength of a material at some reference coordinates in a cell. `y` is the level of that point before any
    /// displacement.
    pub fn at(&self, material: &Material, cell: usize, [xi, eta]: Point, y: f64) -> Resistance {
        if !material.can_fail() {
            return Resistance::UNLIMITED;
        }
        let [a, b, c] = self.corners[cell];
        let (value, tan_phi) = (a + xi * (b - a) + eta * (c - a), material.soil.shear.phi.tan());
        let own = Resistance {
            cohesion: material.soil.shear.cohesion.at(y),
            tan_phi,
            tension: material.soil.shear.tensile_strength,
            davis: None,
            added: 0.0,
        };
        match self.is_undrained(material) {
            true if tan_phi == 0.0 => own,
            true => Resistance { cohesion: value, tan_phi: 0.0, ..own },
            false => Resistance { cohesion: own.cohesion + value * tan_phi, tension: own.tension + value, ..own },
        }
    }
}

/// Computes su at each stress point of undrained soil. Effective stress due to suction beyond cavitation is left out.
fn at_points(ground: &Ground<'_>, state: &State) -> Vec<f64> {
    let (space, body, domain) = (ground.space, &*ground.body, &*ground.domain);
    let strength = |point: usize| {
        let (cell, gauss_point) =
            (point / space.gauss_points.len(), &space.gauss_points[point % space.gauss_points.len()]);
        if !body.is_wet(cell) {
            return 0.0;
        }
        let (law, soil) = (&body.properties[point].law, state.points[point].soil);
        let excess = space.pressure_at(cell, gauss_point, &state.x[space.first_pressure()..]);
        if excess < -CAVITATION {
            let hydrostatic =
                domain.model.water.hydrostatic(domain.configuration.water_level, space.place(cell, gauss_point).0[1]);
            let beyond = -CAVITATION - excess - hydrostatic;
            if let Some(strength) = law.strength().filter(|_| beyond > 0.0) {
                return strength.radius_at(0.5 * (soil.stress[0] + soil.stress[1]) - beyond);
            }
        }
        law.undrained_strength(&soil).unwrap_or(0.0)
    };
    (0..body.properties.len()).into_par_iter().with_min_len(256).map(strength).collect()
}

/// Extrapolates values from the stress points of `cells` to their corners, and averages them there within each region.
/// Effective stress scatters within a cell, and without smoothing a mechanism on a finer mesh would follow the low
/// values.
fn smooth(ground: &Ground<'_>, cells: &[(usize, &Material)], values: &[f64], corners: &mut [[f64; 3]]) {
    let (space, mesh) = (ground.space, &ground.space.mesh);
    let recoveries = [0, 1, 2].map(|corner| space.recovery(node_position(1, corner)));
    let key =
        |cell: usize, corner: usize| (mesh.cells[cell][corner], mesh.regions[cell], ground.domain.materials[cell]);
    let mut sums: HashMap<_, [f64; 3]> = HashMap::new();
    for &(cell, material) in cells {
        let (own, area) = (&values[space.points(cell)], geometry::signed_area(&mesh.corners(cell)));
        // Extrapolation to a free surface must not give less than the strength that the soil has at zero stress.
        let least = own
            .iter()
            .fold(material.soil.shear.cohesion.value * material.soil.shear.phi.cos(), |least, &value| least.min(value));
        for (corner, recovery) in recoveries.iter().enumerate() {
            let value: f64 = own.iter().zip(recovery).map(|(value, weight)| value * weight).sum();
            let sum = sums.entry(key(cell, corner)).or_insert([0.0, 0.0, least]);
            *sum = [sum[0] + area * value, sum[1] + area, sum[2].min(least)];
        }
    }
    for &(cell, _) in cells {
        corners[cell] =
            [0, 1, 2].map(|corner| sums[&key(cell, corner)]).map(|[sum, area, least]| (sum / area).max(least));
    }
}
