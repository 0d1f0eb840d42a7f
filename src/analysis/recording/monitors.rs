//! The values of one row of the history: at the monitors, and under the loads.

use crate::analysis::domain::ActiveDomain;
use crate::analysis::domain::heads::Groundwater;
use crate::analysis::domain::supports::load_nodes;
use crate::analysis::ground::{Ground, Since};
use crate::analysis::groundwater;
use crate::analysis::meshing::sizing::load_ends;
use crate::base::diagnostic::Log;
use crate::base::geometry::{Point, mix};
use crate::base::numbers::fixed;
use crate::fem::{QuadraturePoint, Space, State, add_pressure};
use crate::model::{Model, Monitor, Standard};
use crate::results::Instrument;

const QUANTITIES: [&str; 5] = ["settlement", "ux", "excess_pressure", "sigma_v", "sigma_h"];

/// The depth in m at which the movement under a toe is measured. At the very tip the strain is unbounded.
pub const STAKE_DEPTH: f64 = 0.5;

/// A monitor's place in one of the cells that touch it.
struct PointLocation {
    cell: usize,
    gauss_point: QuadraturePoint,
    recovery: Vec<f64>,
    /// The index of the first configuration in which the cell is active.
    since: usize,
}

pub struct Monitors {
    locations: Vec<Vec<PointLocation>>,
    /// For each monitor, the locations of each level at which it has lateral readings.
    casings: Vec<Vec<Vec<PointLocation>>>,
    /// The nodes under the fills whose settlement controls the rate of filling.
    plates: Vec<usize>,
    /// The node at each toe, with the sign of x that points outwards.
    toes: Vec<(usize, f64)>,
}

/// The names of the values in a row.
pub fn columns(model: &Model) -> Vec<String> {
    let monitors =
        model.monitors.iter().flat_map(|monitor| QUANTITIES.map(|quantity| format!("{}.{quantity}", monitor.name)));
    monitors
        .chain(model.loads.iter().map(|load| format!("{}.pressure", load.name)))
        .chain(model.geogrids.iter().map(|geogrid| format!("{}.force", geogrid.name)))
        .chain(model.monitors.iter().map(|monitor| format!("{}.pore_pressure", monitor.name)))
        .collect()
}

/// The points of the ground surface at which settlement is watched during filling: under the centre of each fill, and
/// under TCCS 41 across its whole base. The very tips of the toes are left out, because the strain is unbounded there.
fn plate_positions(model: &Model) -> Vec<Point> {
    let anywhere = model.criteria.as_ref().is_some_and(|criteria| criteria.standard == Some(Standard::Tccs41));
    let places = model.section.fills.iter().flat_map(|fill| {
        let across =
            (1..20).filter(move |_| anywhere).map(|i| mix(fill.toes[0][0], fill.toes[1][0], f64::from(i) / 20.0));
        across.chain([fill.centre])
    });
    places.filter_map(|x| Some([x, model.section.surface_at(x)?])).collect()
}

impl Monitors {
    pub fn new(model: &Model, space: &Space, log: &Log<'_>) -> Self {
        let location = |(cell, at): (usize, Point)| {
            let since = model
                .configurations()
                .position(|configuration| configuration.regions[space.mesh.regions[cell]])
                .unwrap_or(usize::MAX);
            PointLocation { cell, gauss_point: space.gauss_point(at, 0.0), recovery: space.recovery(at), since }
        };
        let locations_at = |at: Point| {
            let mut locations: Vec<PointLocation> = space.locate(at).into_iter().map(location).collect();
            let height = |location: &PointLocation| space.mesh.centre(location.cell)[1];
            // A point on a boundary between regions belongs to the older region, or to the lower one if they are
            // equally old.
            locations.sort_by(|a, b| a.since.cmp(&b.since).then(height(a).total_cmp(&height(b))));
            locations
        };
        let casing = |monitor: &Monitor| {
            let found: Vec<f64> =
                monitor.levels.iter().copied().filter(|&y| !space.locate([monitor.at[0], y]).is_empty()).collect();
            let (outside, name) = (monitor.levels.len() - found.len(), &monitor.name);
            if outside > 0 && found.len() < 2.min(monitor.levels.len()) {
                log.error(&monitor.place, message!("readings-outside-soil", name));
            } else if outside > 0 {
                log.warn(&monitor.place, message!("depths-outside-soil", count = outside, name));
            }
            let nearest = |y: f64| {
                let inside = found.iter().copied().min_by(|a, b| (a - y).abs().total_cmp(&(b - y).abs())).unwrap_or(y);
                let halved = |[inside, outside]: [f64; 2]| match 0.5 * (inside + outside) {
                    middle if space.locate([monitor.at[0], middle]).is_empty() => [inside, middle],
                    middle => [middle, outside],
                };
                if inside == y { y } else { (0..30).fold([inside, y], |ends, _| halved(ends))[0] }
            };
            monitor.levels.iter().map(|&y| locations_at([monitor.at[0], nearest(y)])).collect()
        };
        let casings = model.monitors.iter().map(casing).collect();
        let locations = model.monitors.iter().map(|monitor| {
            let locations = locations_at(monitor.at);
            if locations.is_empty() {
                let (bounds, [x, y]) = (space.mesh.bounds, monitor.at);
                let [[x0, y0], [x1, y1]] = [bounds.min, bounds.max].map(|corner| corner.map(|value| fixed(value, 3)));
                log.error(&monitor.place, message!("monitor-outside-soil", name = monitor.name, x, y, x0, x1, y0, y1));
            }
            locations
        });
        let nearest = |at: Point| {
            let apart = |node: &usize| crate::base::geometry::distance(space.positions[*node], at);
            (0..space.mesh.vertices.len()).min_by(|a, b| apart(a).total_cmp(&apart(b)))
        };
        let toes: Vec<(Point, f64)> = match model.section.footprint {
            Some(_) => model.section.toes(),
            // Other fills and loads have no centre to move away from, so both directions count.
            None => {
                let ends = (0..model.loads.len()).flat_map(|load| load_ends(model, load));
                let toes = ActiveDomain::new(model, &space.mesh, &model.start, None).toes();
                toes.into_iter().chain(ends).flat_map(|at| [(at, 1.0), (at, -1.0)]).collect()
            }
        };
        // A stake at the toe goes into the ground, and does not follow the very tip of the fill.
        let toes = toes.into_iter().filter_map(|([x, y], sign)| Some((nearest([x, y - STAKE_DEPTH])?, sign)));
        Self {
            locations: locations.collect(),
            casings,
            plates: plate_positions(model).into_iter().filter_map(nearest).collect(),
            toes: toes.collect(),
        }
    }

    /// The movements that control the rate of filling. The first are the settlements under the fills, or without a fill
    /// those of the monitors. The second are the outward movements of the toes.
    pub fn control_movements(&self, ground: &Ground<'_>) -> [Vec<f64>; 2] {
        let state = &ground.state;
        let settlements = match self.plates.is_empty() {
            true => self.settlements(ground, state),
            false => self.plates.iter().map(|plate| -state.x[2 * plate + 1]).collect(),
        };
        [settlements, self.toes.iter().map(|(toe, sign)| sign * state.x[2 * toe]).collect()]
    }

    fn displacement(ground: &Ground<'_>, state: &State, locations: &[PointLocation], since: Since) -> Point {
        let Some(location) = locations.iter().find(|location| ground.domain.has(location.cell)) else {
            return [0.0; 2];
        };
        let nodes = ground.displacements(state, location.cell, since).zip(location.gauss_point.u.value);
        nodes.fold([0.0; 2], |sum, (u, shape)| [sum[0] + shape * u[0], sum[1] + shape * u[1]])
    }

    /// The settlement of each monitor since its soil was placed. Resets of displacement are ignored.
    pub fn settlements(&self, ground: &Ground<'_>, state: &State) -> Vec<f64> {
        self.locations
            .iter()
            .map(|locations| -Self::displacement(ground, state, locations, Since::Placing)[1])
            .collect()
    }

    /// The monitor that is judged unless the user names one, given the final settlements. It is the one that settles
    /// most. With several fills that may be under an old road which has long stopped settling, so it is then the one
    /// with most left to settle.
    pub fn judged(&self, ground: &Ground<'_>, finals: &[f64]) -> Option<usize> {
        let mut sizes = finals.to_vec();
        if ground.domain.model.section.fills.len() > 1 {
            sizes.iter_mut().zip(self.settlements(ground, &ground.state)).for_each(|(size, now)| *size -= now);
        }
        // If nothing is left to settle anywhere, the difference is only round-off.
        let sizes = if sizes.iter().any(|size| size.abs() > 1e-4) { &sizes } else { finals };
        (0..sizes.len()).max_by(|&a, &b| sizes[a].abs().total_cmp(&sizes[b].abs()))
    }

    /// The values that are needed to compare each monitor with field readings, at a `fraction` of the way from the
    /// domain `before`.
    pub fn instruments(&self, ground: &Ground<'_>, before: &ActiveDomain<'_>, fraction: f64) -> Vec<Instrument> {
        let (model, water) = (ground.domain.model, ground.domain.water_from(before, fraction));
        let instrument = |(monitor, settlement): (&Monitor, f64)| Instrument {
            settlement,
            hydrostatic: self.steady_pressure(ground, water, monitor.index),
            lateral: self.casings[monitor.index]
                .iter()
                .map(|locations| Self::displacement(ground, &ground.state, locations, Since::Placing)[0])
                .collect(),
        };
        model.monitors.iter().zip(self.settlements(ground, &ground.state)).map(instrument).collect()
    }

    /// The steady pore pressure at a monitor. It is zero where there is no porous soil.
    fn steady_pressure(&self, ground: &Ground<'_>, water: Groundwater<'_>, monitor: usize) -> f64 {
        let location = self.locations[monitor].iter().find(|location| ground.domain.has(location.cell));
        let porous = location.filter(|location| ground.domain.is_porous(location.cell));
        porous.map_or(0.0, |location| ground.steady_pressure(water, location.cell, &location.gauss_point.u))
    }

    /// The excess pressure, σv and σh at a monitor. Each is the mean over the cells that touch it and have its
    /// material.
    fn stresses(&self, ground: &Ground<'_>, monitor: usize, pressures: &[f64], suctions: &[f64]) -> [f64; 3] {
        let (space, state, domain) = (ground.space, &ground.state, &ground.domain);
        let Some(material) = self.locations[monitor].iter().find_map(|location| domain.materials[location.cell]) else {
            return [0.0; 3];
        };
        let locations: Vec<&PointLocation> = self.locations[monitor]
            .iter()
            .filter(|location| domain.materials[location.cell] == Some(material))
            .collect();
        let mut sum = [0.0; 3];
        for location in &locations {
            sum[0] += if domain.is_undrained(location.cell) {
                space.pressure_at(location.cell, &location.gauss_point, pressures)
            } else {
                -suctions[location.cell]
            };
            for (point, weight) in state.points[space.points(location.cell)].iter().zip(&location.recovery) {
                sum[1] += weight * point.soil.stress[1];
                sum[2] += weight * point.soil.stress[0];
            }
        }
        sum.map(|value| value / locations.len() as f64)
    }

    /// The values of a row, at a `fraction` of the way from the domain `before` to the ground's own.
    pub fn row(&self, ground: &Ground<'_>, before: &ActiveDomain<'_>, fraction: f64, reactions: &[f64]) -> Vec<f64> {
        let (space, domain, mut row, mut totals) = (ground.space, &*ground.domain, Vec::new(), Vec::new());
        let (pressures, suctions) =
            (ground.state.pressures(space), groundwater::seam_suctions_from(before, domain, fraction));
        for monitor in 0..self.locations.len() {
            let [ux, uy] = Self::displacement(ground, &ground.state, &self.locations[monitor], Since::Reset);
            let [excess, vertical, horizontal] = self.stresses(ground, monitor, &pressures, &suctions);
            row.extend([-uy, ux, excess, vertical, horizontal]);
            totals.push(excess + self.steady_pressure(ground, domain.water_from(before, fraction), monitor));
        }
        for (index, load) in domain.model.loads.iter().enumerate() {
            row.push(if !load.prescribed {
                mix(
                    before.configuration.loads[index].unwrap_or(0.0),
                    domain.configuration.loads[index].unwrap_or(0.0),
                    fraction,
                )
            } else if domain.patches[index].is_empty() {
                0.0
            } else {
                let mut unused = vec![0.0; space.dof_count()];
                let plan: f64 = domain.patches[index]
                    .iter()
                    .map(|&patch| add_pressure(space, ground.moved(), patch, 0.0, &mut unused))
                    .sum();
                -load_nodes(space, domain, index).iter().map(|node| reactions[2 * node + 1]).sum::<f64>() / plan
            });
        }
        row.extend(
            (0..domain.model.geogrids.len())
                .map(|geogrid| crate::analysis::domain::geogrids::force(&ground.body, &ground.state, geogrid)),
        );
        row.extend(totals);
        row
    }
}
