//! Samples the ground on vertical lines, for the methods of slices.
//!
//! Linear elastic material has no strength parameters, so its position decides how it is treated. At the bottom of the
//! section it is rock, which no slide cuts. At the top, as fill or a pavement, it cracks and acts only as a weight. In
//! between, as a pile or a lens, it has the strength of the soil that it replaces or lies beside.

use std::cell::LazyCell;

use super::composite::{self, Composite, Part};
use super::strengths::Strengths;
use crate::analysis::domain::{ActiveDomain, slopes};
use crate::analysis::ground::Ground;
use crate::base::geometry::{self, Bounds, Point};

use crate::classical::slices::{Boundary, Reinforcement, Slope, Stratum, Vertical};
use crate::fem::Space;
use crate::mesh::Locator;

/// The number of strips across one slope face or load, and how fast they widen with the distance from it.
const STRIPS: f64 = 200.0;
const WIDENING: f64 = 0.012;

/// A part of a slope face with more than this gradient is searched as a face of its own.
const STEEP: f64 = 0.15;

/// Builds the slope for the search. `space` is the ground's own space, deformed in large strain.
pub fn slope(strengths: &Strengths<'_>, space: &Space) -> Slope {
    let (ground, mesh) = (strengths.ground, &space.mesh);
    let (domain, model) = (&*ground.domain, ground.domain.model);
    let (foci, breaks) = (foci(ground), breaks(ground, space));
    // A very thin strip on each side of a break gives the jump in the water pressure there.
    let beside = breaks
        .iter()
        .filter(|_| !domain.water().still)
        .flat_map(|x| [-4.0, 4.0].map(|side| x + side * mesh.bounds.tolerance()));
    let edges =
        strip_edges([mesh.bounds.min[0], mesh.bounds.max[0]], &foci, &beside.chain(breaks.clone()).collect::<Vec<_>>());
    let mut verticals: Vec<Vertical> =
        edges.windows(2).map(|pair| Vertical { x: 0.5 * (pair[0] + pair[1]), ..Vertical::default() }).collect();
    let crossed = |verticals: &[Vertical], from: f64, to: f64| {
        verticals.partition_point(|vertical| vertical.x < from)..verticals.partition_point(|vertical| vertical.x <= to)
    };
    let (locator, mut parts) = (LazyCell::new(|| Locator::new(domain.mesh)), vec![Vec::new(); verticals.len()]);
    for (cell, _) in domain.cells() {
        let corners = mesh.corners(cell);
        let (composite, bounds) = (Composite::new(strengths, cell, corners, &locator), Bounds::of(corners));
        for index in crossed(&verticals, bounds.min[0], bounds.max[0]) {
            composite.cut(verticals[index].x, &mut parts[index]);
        }
    }
    let water = domain.water();
    for (vertical, parts) in verticals.iter_mut().zip(&mut parts) {
        parts.sort_by(|a, b| b.stratum.levels[0].total_cmp(&a.stratum.levels[0]));
        (vertical.strata, vertical.boundaries) = (parts.iter().map(|part| part.stratum).collect(), boundaries(parts));
    }
    for (index, load) in model.loads.iter().enumerate() {
        let Some(pressure) = domain.configuration.loads[index].filter(|_| !load.prescribed) else { continue };
        for patch in &domain.patches[index] {
            let [a, b] = mesh.face_ends(patch.face);
            let [right, left] = patch.shares.map(|fraction| geometry::between(a, b, fraction));
            let range = crossed(&verticals, left[0], right[0]);
            for vertical in verticals.get_mut(range).into_iter().flatten() {
                let Some(y) = geometry::height_at([left, right], vertical.x) else { continue };
                let pressure = pressure * load.scale_at(vertical.x);
                vertical.push += pressure * (right[1] - left[1]) / (right[0] - left[0]);
                let below = vertical.strata.iter_mut().find(|stratum| stratum.levels[1] < y - mesh.bounds.tolerance());
                below.into_iter().for_each(|stratum| stratum.weight[0] += pressure);
            }
        }
    }
    verticals.iter_mut().for_each(finish);
    for (vertical, parts) in verticals.iter_mut().zip(&parts).filter(|_| !water.still) {
        add_flowing_water(vertical, parts, water.level(vertical.x), model.water.gamma);
    }
    let mut slope = Slope {
        edges,
        verticals,
        sides: [mesh.bounds.min[0], mesh.bounds.max[0]],
        breaks,
        foci,
        reinforcements: reinforcements(ground, space),
        min_depth: model.safety.min_depth,
        flowing: (!water.still).then_some(model.water.gamma),
    };
    (0..2).filter(|&side| is_axis(domain, side)).for_each(|side| slope.mirror(side));
    slope
}

/// Whether the left (0) or the right (1) side is the axis of a half model: it is on rollers, and lies at x = 0 or cuts
/// through raised ground or a local load.
fn is_axis(domain: &ActiveDomain<'_>, side: usize) -> bool {
    let (mesh, bounds) = (domain.mesh, domain.mesh.bounds);
    let x = [bounds.min[0], bounds.max[0]][side];
    let on_side = |at: &Point| (at[0] - x).abs() <= bounds.tolerance();
    let faces: Vec<_> = domain.fixities().filter(|&(face, _)| mesh.face_ends(face).iter().all(on_side)).collect();
    let loaded = |index: usize| {
        let acts = domain.configuration.loads[index].is_some() && domain.model.loads[index].x.is_some();
        acts && domain.patches[index].iter().any(|patch| mesh.face_ends(patch.face).iter().any(on_side))
    };
    let on_rollers = !faces.is_empty() && faces.iter().all(|(_, fix)| *fix == [true, false]);
    let lowest = Bounds::of(domain.top_faces().flat_map(|face| mesh.face_ends(face))).min[1];
    let raised = faces.iter().flat_map(|&(face, _)| mesh.face_ends(face)).any(|at| at[1] > lowest + bounds.tolerance());
    on_rollers && (on_side(&[0.0; 2]) || raised || (0..domain.model.loads.len()).any(loaded))
}

/// The top of the soil and the base of each layer, on a vertical with these `parts`.
fn boundaries(parts: &[Part]) -> Vec<Boundary> {
    let Some(first) = parts.iter().position(|part| part.stratum.cohesion[0].is_finite()) else { return Vec::new() };
    let top = Boundary { level: parts[first].stratum.levels[0], gradient: parts[first].gradients[0], layer: None };
    let lowest = parts[first..].chunk_by(|a, b| a.layer == b.layer).filter_map(<[Part]>::last);
    let base =
        |part: &Part| Boundary { level: part.stratum.levels[1], gradient: part.gradients[1], layer: Some(part.layer) };
    std::iter::once(top).chain(lowest.map(base)).collect()
}

/// Accumulates the forces from the top down. Elastic material between two soils then gets the strength of the weaker
/// one.
fn finish(Vertical { strata, cover, .. }: &mut Vertical) {
    strata.iter_mut().fold([0.0; 2], |[weight, tension], stratum| {
        stratum.weight = [weight + stratum.weight[0], weight + stratum.weight[0] + stratum.weight[1]];
        stratum.tension = [tension, tension + stratum.tension[1]];
        [stratum.weight[1], stratum.tension[1]]
    });
    strata.iter_mut().fold([0.0; 2], |[inertia, overturning], stratum| {
        (stratum.inertia, stratum.overturning) = ([inertia, inertia + stratum.inertia[1]], overturning);
        let mean = 0.5 * (stratum.inertia[0] + stratum.inertia[1]);
        [stratum.inertia[1], overturning + mean * (stratum.levels[0] - stratum.levels[1])]
    });
    let is_soil = |stratum: &Stratum| stratum.cohesion[0].is_finite();
    *cover = strata.iter().position(is_soil).unwrap_or(0);
    for index in *cover..strata.len() {
        if !is_soil(&strata[index])
            && let Some(below) = strata[index..].iter().find(|stratum| is_soil(stratum))
        {
            let (above, weight) = (&strata[index - 1], strata[index].weight[0]);
            let sides = [[above.cohesion[1], above.tan_phi], [below.cohesion[0], below.tan_phi]];
            let [cohesion, tan_phi] =
                sides[usize::from(sides[1][0] + weight * sides[1][1] < sides[0][0] + weight * sides[0][1])];
            (strata[index].cohesion, strata[index].tan_phi) = ([cohesion; 2], tan_phi);
        }
    }
}

/// Changes the buoyant weights on a finished vertical into its total weights less the pore pressure, and sums that
/// pressure and the seepage force from the top down. `level` is that of any standing water.
fn add_flowing_water(vertical: &mut Vertical, parts: &[Part], level: f64, gamma: f64) {
    let standing = |y: f64| gamma * (level - y).max(0.0);
    let (mut water, mut thrust, mut above) = (0.0, [0.0; 2], f64::INFINITY);
    let (mut seepage, mut moment, mut pressure) =
        (0.0, 0.0, parts.first().map_or(0.0, |top| standing(top.stratum.levels[0])));
    vertical.water_level = level;
    for (stratum, part) in vertical.strata.iter_mut().zip(parts) {
        // A thin slide in soil without cohesion would feel even the round-off in a jump.
        if (stratum.pressure[0] - pressure).abs() < 1e-3 {
            stratum.pressure[0] = pressure;
        }
        water += standing(stratum.levels[0]) - standing(above);
        stratum.weight =
            [0, 1].map(|end| stratum.weight[end] + water + end as f64 * part.water_weight - stratum.pressure[end]);
        // A jump in the pressure pushes sideways where the top of the stratum slopes.
        seepage += (pressure - stratum.pressure[0]) * part.gradients[0];
        (stratum.seepage, stratum.seepage_moment) = ([seepage, seepage + stratum.seepage[1]], moment);
        moment += 0.5 * (stratum.seepage[0] + stratum.seepage[1]) * (stratum.levels[0] - stratum.levels[1]);
        (seepage, pressure, stratum.thrust) = (stratum.seepage[1], stratum.pressure[1], thrust);
        (water, thrust, above) =
            (water + part.water_weight, stratum.thrust_above(stratum.levels[1]), stratum.levels[1]);
    }
}

/// The range of x and the size of each slope face and each edge of a load. If there are none, the whole section is
/// used.
fn foci(ground: &Ground<'_>) -> Vec<([f64; 2], f64)> {
    let mut faces = slopes::faces(&ground.domain);
    let whole = |part: &[Point; 2]| faces.iter().any(|face| face.contains(&part[0]) && face.contains(&part[1]));
    let parts: Vec<_> = steep_faces(&ground.domain).into_iter().filter(|part| !whole(part)).collect();
    faces.extend(parts);
    let faces = faces.into_iter().map(|[a, b]| ([a[0].min(b[0]), a[0].max(b[0])], geometry::distance(a, b)));
    let edges = slopes::load_edges(&ground.domain).into_iter().map(|edge| ([edge.at[0]; 2], edge.width));
    let (foci, bounds): (Vec<_>, _) = (faces.chain(edges).collect(), ground.space.mesh.bounds);
    if foci.is_empty() { vec![([bounds.min[0], bounds.max[0]], bounds.width())] } else { foci }
}

/// The ends of each steep stretch of the surface. On sloping ground, the side of a fill or a ditch is only a small part
/// of a face.
fn steep_faces(domain: &ActiveDomain<'_>) -> Vec<[Point; 2]> {
    let ends = domain.top_faces().map(|face| domain.mesh.face_ends(face));
    let mut steep: Vec<_> = ends.filter(|[a, b]| (a[1] - b[1]).abs() > STEEP * (a[0] - b[0]).abs()).collect();
    // The faces run from right to left, and so does this order.
    let rises = |[a, b]: &[Point; 2]| b[1] > a[1];
    let order = |face: &[Point; 2]| [-face[0][0], if rises(face) { face[0][1] } else { -face[0][1] }];
    steep.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal));
    steep.chunk_by(|a, b| a[1] == b[0] && rises(a) == rises(b)).map(|run| [run[0][0], run[run.len() - 1][1]]).collect()
}

/// The values of x, in order, at which the load or the soil changes abruptly: edges of loads, steps, the faces of walls,
/// the ends of ground with columns, and steps in the lines of water.
fn breaks(ground: &Ground<'_>, space: &Space) -> Vec<f64> {
    let (domain, tolerance) = (&ground.domain, ground.space.mesh.bounds.tolerance());
    let lined = if domain.water().still { Default::default() } else { domain.flow_boundaries() };
    let walls = domain.mesh.faces().filter(|&(face, beyond)| {
        let [a, b] = domain.mesh.face_ends(face);
        (a[0] - b[0]).abs() <= tolerance
            && domain.has(face.cell)
            && (beyond.and_then(|cell| domain.materials[cell]) != domain.materials[face.cell]
                || lined.contains_key(&face))
    });
    let mut walls: Vec<Point> =
        walls.map(|(face, _)| [domain.mesh.face_middle(face)[0], space.mesh.face_middle(face)[0]]).collect();
    walls.sort_by(|a, b| a[0].total_cmp(&b[0]));
    // A wall that has tilted is taken at its mean position.
    let means = walls
        .chunk_by(|a, b| b[0] - a[0] <= tolerance)
        .map(|wall| wall.iter().map(|at| at[1]).sum::<f64>() / wall.len() as f64);
    let mut breaks: Vec<f64> = means.chain(slopes::load_edges(domain).iter().map(|edge| edge.at[0])).collect();
    breaks.extend(composite::active_columns(domain).flat_map(composite::served));
    let pairs = domain.configuration.water.lines().flat_map(|line| line.points().windows(2));
    breaks.extend(pairs.filter(|pair| pair[0][0] == pair[1][0]).map(|pair| pair[0][0]));
    breaks.sort_by(f64::total_cmp);
    if !domain.water().still {
        breaks.dedup_by(|a, b| *a - *b < tolerance);
    }
    breaks
}

/// The edges of strips that cover a range of x. The strips are narrow near the foci, however wide the section is.
fn strip_edges([left, right]: [f64; 2], foci: &[([f64; 2], f64)], breaks: &[f64]) -> Vec<f64> {
    let width = |x: f64| {
        let near =
            |&([from, to], size): &([f64; 2], f64)| size.max(0.2) / STRIPS + WIDENING * (from - x).max(x - to).max(0.0);
        foci.iter().map(near).fold(f64::INFINITY, f64::min)
    };
    let mut edges: Vec<f64> =
        std::iter::successors(Some(left), |&x| Some(x + width(x)).filter(|&next| next < right)).collect();
    edges.extend(breaks.iter().filter(|x| (left..right).contains(x)).chain([&right]));
    edges.sort_by(f64::total_cmp);
    edges.dedup_by(|a, b| *a - *b < 1e-7 * (right - left));
    edges
}

/// Each geogrid as a straight line between the ends of its part in the soil.
fn reinforcements(ground: &Ground<'_>, space: &Space) -> Vec<Reinforcement> {
    let line = |(index, geogrid): (usize, &crate::model::Geogrid)| {
        let own = ground.body.bars.iter().filter(|bar| bar.geogrid == index);
        let nodes = own.flat_map(|bar| {
            bar.nodes.iter().zip(&bar.value).filter(|(_, shape)| shape.abs() > 1e-9).map(|(&node, _)| node)
        });
        let fraction = |node: &usize| geometry::nearest_share(ground.space.positions[*node], geogrid.ends);
        let order = |a: &usize, b: &usize| fraction(a).total_cmp(&fraction(b));
        let ends: [Point; 2] = [nodes.clone().min_by(order)?, nodes.max_by(order)?].map(|node| space.positions[node]);
        Some(Reinforcement { ends, strength: geogrid.strength })
    };
    ground.domain.model.geogrids.iter().enumerate().filter_map(line).collect()
}
