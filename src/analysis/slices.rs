//! The ground as the search over slip circles takes it: on vertical lines.

use super::ground::Ground;
use super::loading::weight;
use super::reduction::shear_strength;
use crate::classical::circles::{Reinforcement, Slope, Stratum, Vertical};
use crate::fem::Space;
use crate::geometry::{self, Point};
use crate::lagrange::node_position;
use crate::model::{Drainage, SoilModel};

const VERTICALS: usize = 2000;

/// `space` is the ground's own, as it now lies.
pub fn slope(ground: &Ground<'_>, space: &Space) -> Slope {
    let (site, mesh, model) = (&*ground.site, &space.mesh, ground.site.model);
    let (left, strip) = (mesh.bounds.min[0], mesh.bounds.width() / VERTICALS as f64);
    let level = site.setting.water_level.unwrap_or(f64::NEG_INFINITY);
    let crossed = |from: f64, to: f64| {
        // One more to each side, since rounding must not open a gap between two cells.
        let [first, last] =
            [(from, -1.0), (to, 2.0)].map(|(x, more)| (((x - left) / strip + more).max(0.0) as usize).min(VERTICALS));
        (first..last).map(move |index| (index, left + strip * (index as f64 + 0.5)))
    };
    let (mut verticals, recoveries) =
        (vec![Vertical::default(); VERTICALS], [0, 1, 2].map(|corner| space.recovery(node_position(1, corner))));
    for (cell, material) in site.cells() {
        let (corners, at_rest) = (mesh.corners(cell), ground.space.mesh.corners(cell));
        let cohesions = [0, 1, 2].map(|corner| match material.drainage {
            _ if material.model == SoilModel::LinearElastic => f64::INFINITY,
            Drainage::Undrained => {
                let points = space.points(cell).zip(&space.samples).zip(&recoveries[corner]);
                let strength = |point: usize, sample| {
                    shear_strength(
                        material,
                        ground.space.place(cell, sample).0[1],
                        &ground.state.points[point].soil.stress,
                    )
                };
                points.map(|((point, sample), share)| share * strength(point, sample)).sum::<f64>().max(0.0)
            }
            Drainage::Drained => material.cohesion_at(at_rest[corner][1]),
            // Its friction works on the total stress.
            Drainage::NonPorous => {
                material.cohesion_at(at_rest[corner][1])
                    + material.phi.tan() * model.water.gamma * (level - corners[corner][1]).max(0.0)
            }
        });
        let (unit, bounds) = (weight(material, model.water.gamma), geometry::Bounds::of(corners));
        // A cell that has been squeezed keeps its solids.
        let packing = geometry::signed_area(&at_rest) / geometry::signed_area(&corners);
        for (index, x) in crossed(bounds.min[0], bounds.max[0]) {
            let on_side = |i: usize| {
                let (a, b) = (corners[i], corners[(i + 1) % 3]);
                let y = geometry::height_at([a, b], x)?;
                Some([y, geometry::mix(cohesions[i], cohesions[(i + 1) % 3], (x - a[0]) / (b[0] - a[0]))])
            };
            let mut ends = (0..3).filter_map(on_side);
            let (Some(a), Some(b)) = (ends.next(), ends.next()) else { continue };
            let (top, bottom) = if a[0] > b[0] { (a, b) } else { (b, a) };
            let middle = geometry::between(top, bottom, ((top[0] - level) / (top[0] - bottom[0])).clamp(0.0, 1.0));
            for ([top, bottom], gamma) in [([top, middle], unit.above), ([middle, bottom], unit.below)]
                .into_iter()
                .filter(|([a, b], _)| a[0] > b[0])
            {
                verticals[index].strata.push(Stratum {
                    levels: [top[0], bottom[0]],
                    weight: [0.0, packing * gamma * (top[0] - bottom[0])],
                    cohesion: [top[1], bottom[1]],
                    tan_phi: if material.is_undrained() { 0.0 } else { material.phi.tan() },
                });
            }
        }
    }
    verticals.iter_mut().for_each(|vertical| vertical.strata.sort_by(|a, b| b.levels[0].total_cmp(&a.levels[0])));
    for (index, load) in model.loads.iter().enumerate() {
        let Some(pressure) = site.setting.loads[index].filter(|_| !load.prescribed) else { continue };
        for patch in &site.patches[index] {
            let [a, b] = mesh.face_ends(patch.face);
            let [right, left] = patch.shares.map(|share| geometry::between(a, b, share));
            for (index, x) in crossed(left[0], right[0]) {
                let (vertical, Some(y)) =
                    (&mut verticals[index], geometry::height_at([left, right], x).filter(|_| left[0] < right[0]))
                else {
                    continue;
                };
                vertical.push += pressure * (right[1] - left[1]) / (right[0] - left[0]);
                let below = vertical.strata.iter_mut().find(|stratum| stratum.levels[1] < y - mesh.bounds.tolerance());
                below.into_iter().for_each(|stratum| stratum.weight[0] += pressure);
            }
        }
    }
    for vertical in &mut verticals {
        vertical.strata.iter_mut().fold(0.0, |above, stratum| {
            stratum.weight = [above + stratum.weight[0], above + stratum.weight[0] + stratum.weight[1]];
            stratum.weight[1]
        });
    }
    Slope {
        x: [left, mesh.bounds.max[0]],
        verticals,
        reinforcements: reinforcements(ground, space),
        min_depth: model.safety.min_depth,
    }
}

/// Each geogrid as a straight line between the ends of its part in the soil.
fn reinforcements(ground: &Ground<'_>, space: &Space) -> Vec<Reinforcement> {
    let line = |(index, geogrid): (usize, &crate::model::Geogrid)| {
        let own = ground.body.bars.iter().filter(|bar| bar.geogrid == index);
        let nodes = own.flat_map(|bar| {
            space.u.of(bar.cell).iter().zip(bar.value).filter(|(_, shape)| shape.abs() > 1e-9).map(|(&node, _)| node)
        });
        let share = |node: &usize| geometry::nearest_share(ground.space.positions[*node], geogrid.ends);
        let order = |a: &usize, b: &usize| share(a).total_cmp(&share(b));
        let ends: [Point; 2] = [nodes.clone().min_by(order)?, nodes.max_by(order)?].map(|node| space.positions[node]);
        Some(Reinforcement { ends, strength: geogrid.strength })
    };
    ground.site.model.geogrids.iter().enumerate().filter_map(line).collect()
}
