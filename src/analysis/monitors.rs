//! The values of one row of the history: at the monitors, and under the loads.

use super::ground::Ground;
use super::site::Site;
use super::supports::load_nodes;
use crate::fem::{Sample, Space, State, add_pressure};
use crate::geometry::{Point, mix};
use crate::model::{Log, Model};

const QUANTITIES: [&str; 5] = ["settlement", "ux", "excess_pressure", "sigma_v", "sigma_h"];

/// A monitor's place in one of the cells that touch it.
struct Seat {
    cell: usize,
    sample: Sample,
    recovery: Vec<f64>,
    /// The first setting in which the cell is present.
    since: usize,
}

pub struct Monitors {
    seats: Vec<Vec<Seat>>,
    /// The nodes at which a site would measure: under the centre of the embankment, and at its toes.
    centre: Option<usize>,
    toes: Vec<usize>,
}

/// The names of the values in a row.
pub fn columns(model: &Model) -> Vec<String> {
    let monitors =
        model.monitors.iter().flat_map(|monitor| QUANTITIES.map(|quantity| format!("{}.{quantity}", monitor.name)));
    monitors
        .chain(model.loads.iter().map(|load| format!("{}.pressure", load.name)))
        .chain(model.geogrids.iter().map(|geogrid| format!("{}.force", geogrid.name)))
        .collect()
}

impl Monitors {
    pub fn new(model: &Model, space: &Space, log: &Log<'_>) -> Self {
        let seat = |(cell, at): (usize, Point)| {
            let since =
                model.settings().position(|setting| setting.regions[space.mesh.regions[cell]]).unwrap_or(usize::MAX);
            Seat { cell, sample: space.sample(at, 0.0), recovery: space.recovery(at), since }
        };
        let seats = model.monitors.iter().map(|monitor| {
            let mut seats: Vec<Seat> = space.locate(monitor.at).into_iter().map(seat).collect();
            if seats.is_empty() {
                let (bounds, [x, y]) = (space.mesh.bounds, monitor.at);
                let ([x0, y0], [x1, y1]) = (bounds.min, bounds.max);
                let help = format!("move it into the section, which lies within x = {x0:.3} to {x1:.3} and y = {y0:.3} to {y1:.3}; y points up");
                log.error(&monitor.place, format!("the monitor `{}` at ({x}, {y}) is outside the soil", monitor.name), help);
            }
            // On a boundary between regions it belongs to the older one, and then to the lower one.
            seats.sort_by(|a, b| a.since.cmp(&b.since).then(space.mesh.centre(a.cell)[1].total_cmp(&space.mesh.centre(b.cell)[1])));
            seats
        });
        let nearest = |x: f64| {
            // A stake at the toe goes into the ground, and does not follow the very tip of the fill.
            let at = [x, model.section.ground?.surface - if x == 0.0 { 0.0 } else { 0.5 }];
            let apart = |node: &usize| crate::geometry::distance(space.positions[*node], at);
            (0..space.mesh.vertices.len()).min_by(|a, b| apart(a).total_cmp(&apart(b)))
        };
        let toes = model.section.footprint.into_iter().flatten().filter(|&x| x != 0.0).filter_map(nearest).collect();
        Self { seats: seats.collect(), centre: model.section.footprint.and_then(|_| nearest(0.0)), toes }
    }

    /// The settlement under an embankment's centre, and how far its toe has moved outwards.
    pub fn gauges(&self, state: &State) -> Option<Point> {
        let outwards = self.toes.iter().rev().zip([1.0, -1.0]).map(|(toe, sign)| sign * state.x[2 * toe]);
        Some([-state.x[2 * self.centre? + 1], outwards.reduce(f64::max).unwrap_or(0.0)])
    }

    fn displacement(&self, ground: &Ground<'_>, state: &State, monitor: usize) -> Point {
        let Some(seat) = self.seats[monitor].iter().find(|seat| ground.site.has(seat.cell)) else { return [0.0; 2] };
        let nodes = ground.displacements(state, seat.cell).zip(seat.sample.u.value);
        nodes.fold([0.0; 2], |sum, (u, shape)| [sum[0] + shape * u[0], sum[1] + shape * u[1]])
    }

    pub fn settlements(&self, ground: &Ground<'_>, state: &State) -> Vec<f64> {
        (0..self.seats.len()).map(|monitor| -self.displacement(ground, state, monitor)[1]).collect()
    }

    /// Excess pressure, σv and σh: the mean over the touching cells of the monitor's own material.
    fn stresses(&self, ground: &Ground<'_>, monitor: usize) -> [f64; 3] {
        let (space, state, site) = (ground.space, &ground.state, &ground.site);
        let Some(material) = self.seats[monitor].iter().find_map(|seat| site.materials[seat.cell]) else {
            return [0.0; 3];
        };
        let seats: Vec<&Seat> =
            self.seats[monitor].iter().filter(|seat| site.materials[seat.cell] == Some(material)).collect();
        let mut sum = [0.0; 3];
        for seat in &seats {
            for (node, shape) in
                space.p.of(seat.cell).iter().zip(seat.sample.p.value).filter(|_| site.is_undrained(seat.cell))
            {
                sum[0] += shape * state.x[space.first_pressure() + node];
            }
            for (point, weight) in state.points[space.points(seat.cell)].iter().zip(&seat.recovery) {
                sum[1] += weight * point.soil.stress[1];
                sum[2] += weight * point.soil.stress[0];
            }
        }
        sum.map(|value| value / seats.len() as f64)
    }

    /// The row at a `share` of the way from the site `before` to the ground's own.
    pub fn row(&self, ground: &Ground<'_>, before: &Site<'_>, share: f64, reactions: &[f64]) -> Vec<f64> {
        let (space, site, mut row) = (ground.space, &*ground.site, Vec::new());
        for monitor in 0..self.seats.len() {
            let [ux, uy] = self.displacement(ground, &ground.state, monitor);
            row.extend([-uy, ux].into_iter().chain(self.stresses(ground, monitor)));
        }
        for (index, load) in site.model.loads.iter().enumerate() {
            row.push(if !load.prescribed {
                mix(before.setting.loads[index].unwrap_or(0.0), site.setting.loads[index].unwrap_or(0.0), share)
            } else if site.patches[index].is_empty() {
                0.0
            } else {
                let mut unused = vec![0.0; space.dof_count()];
                let plan: f64 = site.patches[index]
                    .iter()
                    .map(|&patch| add_pressure(space, ground.moved(), patch, 0.0, &mut unused))
                    .sum();
                -load_nodes(space, site, index).iter().map(|node| reactions[2 * node + 1]).sum::<f64>() / plan
            });
        }
        row.extend(
            (0..site.model.geogrids.len()).map(|geogrid| super::geogrids::force(&ground.body, &ground.state, geogrid)),
        );
        row
    }
}
