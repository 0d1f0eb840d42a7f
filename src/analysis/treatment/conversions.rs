//! How each set of drains or columns is converted into the section, and how far the result differs from Hansbo's unit
//! cell.

use super::Outlets;
use super::unit_cell::{Rule, UnitCell};
use crate::analysis::domain::ActiveDomain;
use crate::analysis::initial::layer_state::LayerState;
use crate::analysis::initial::overburden::Overburden;
use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::Bounds;
use crate::classical::{bisect, carrillo_degree, hansbo_degree, plane_cell_degree, terzaghi_degree};
use crate::fem::Space;
use crate::model::Model;
use crate::results::{Conversion, ConvertedLayer};

/// Lists the conversion of each set of drains and columns. It also reports a treatment that is useless or misleading.
pub fn list(model: &Model, space: &Space, log: &Log<'_>) -> Vec<Conversion> {
    let units: Vec<UnitCell<'_>> = UnitCell::all(model).collect();
    let place = |unit: &UnitCell<'_>| -> &Place {
        unit.drains.map_or_else(|| &model.columns[unit.columns.unwrap_or(0)].place, |index| &model.drains[index].place)
    };
    let convert = |unit: &UnitCell<'_>| {
        // The conversion uses the soil as it is just before the treatment.
        let configurations: Vec<_> = model.configurations().collect();
        let first = configurations.iter().position(|configuration| unit.is_in(configuration)).unwrap_or(0);
        let mut configuration = configurations[first].clone();
        configuration.columns.fill(false);
        configuration.regions.iter_mut().zip(&model.start.regions).for_each(|(now, at_start)| *now &= *at_start);
        let domain = ActiveDomain::new(model, &space.mesh, &configuration, None);
        let (overburden, outlets) = (Overburden::new(&domain), Outlets::new(&domain));
        let states = (0..model.section.regions.len())
            .filter_map(|region| LayerState::within(space, &domain, &overburden, region, unit.grid.zone()));
        let states: Vec<LayerState> = states.filter(|state| state.permeability.is_some()).collect();
        if let Some(index) = unit.drains {
            let pumped = model.configurations().any(|configuration| configuration.vacuum[index] > 0.0);
            if states.is_empty() {
                log.warn(place(unit), message!("drains-miss-undrained-soil", name = unit.name));
            } else if pumped && states.iter().any(|state| outlets.outlet_below(unit.grid, state.at).is_some()) {
                log.warn(place(unit), message!("vacuum-would-leak", name = unit.name));
            }
        }
        let draining = states
            .iter()
            .filter_map(|state| Some((state, state.permeability.filter(|k| k[0] > 0.0 && k[0] < unit.permeability)?)));
        Conversion {
            name: unit.name.to_owned(),
            method: unit.method,
            influence_diameter: unit.grid.influence_diameter(),
            n: unit.n,
            mu: unit.mu,
            area_ratio: unit.columns.map(|index| model.columns[index].area_ratio()),
            wall_thickness: unit.columns.map(|index| model.columns[index].wall_thickness()),
            layers: draining
                .map(|(state, k)| {
                    layer(unit, &model.section.regions[state.region].name, k, outlets.path(unit.grid, state.at)[1])
                })
                .collect(),
        }
    };
    let in_plane = |unit: &UnitCell<'_>| {
        matches!(unit.rule, Rule::Matched | Rule::Unrolled | Rule::IndraratnaRedana) && unit.permeability > 0.0
    };
    for (index, unit) in units.iter().enumerate() {
        let clashes = |other: &&UnitCell<'_>| {
            let same_axis =
                (in_plane(unit) && in_plane(other)) || (unit.rule == Rule::Chai && other.rule == Rule::Chai);
            let together =
                model.configurations().any(|configuration| unit.is_in(configuration) && other.is_in(configuration));
            same_axis && together && overlap(unit.grid.zone(), other.grid.zone(), space.mesh.bounds.tolerance())
        };
        if let Some(other) = units[..index].iter().find(clashes) {
            log.error(place(unit), message!("conversions-overlap", first = other.name, second = unit.name));
        }
    }
    units.iter().map(convert).collect()
}

fn overlap(a: Bounds, b: Bounds, tolerance: f64) -> bool {
    (0..2).all(|axis| a.min[axis].max(b.min[axis]) + tolerance < a.max[axis].min(b.max[axis]))
}

/// Compares the converted cell with Hansbo's, as if this soil filled the whole drainage length. The mean well
/// resistance is used.
fn layer(unit: &UnitCell<'_>, region: &str, [kx, ky]: [f64; 2], length: f64) -> ConvertedLayer {
    let mean_depth = length * (1.0 - 1.0 / 3f64.sqrt());
    let [outer, inner] =
        [false, true].map(|smeared| unit.converted([kx, ky], mean_depth, length, smeared && unit.strip > 0.0));
    let mu_well = kx * unit.well_resistance(mean_depth, length);
    // Time is scaled so that each k acts as a coefficient of consolidation.
    let vertical = |k: f64, time: f64| terzaghi_degree(k * time / (length * length).max(1e-12));
    let radial_rate = kx / unit.grid.influence_diameter().powi(2);
    let hansbo = |time: f64| carrillo_degree(vertical(ky, time), hansbo_degree(radial_rate * time, unit.mu + mu_well));
    let plane = plane_cell_degree(unit.strip / unit.half_width, inner[0] / outer[0]);
    let method = |time: f64| match unit.rule {
        Rule::Sink | Rule::Unrolled => hansbo(time),
        Rule::Chai => vertical(outer[1], time),
        _ => carrillo_degree(vertical(ky, time), plane(outer[0] * time / unit.half_width.powi(2))),
    };
    let nine_tenths = |degree: &dyn Fn(f64) -> f64| {
        bisect(-30.0, 30.0, |log| degree(log.exp() / radial_rate) - 0.9).exp() / radial_rate
    };
    let time = nine_tenths(&hansbo);
    let gaps = (-60..20).map(|i| time * 10f64.powf(f64::from(i) / 20.0)).map(|time| method(time) - hansbo(time));
    ConvertedLayer {
        region: region.to_owned(),
        kx,
        ky,
        mu_well,
        kx_equivalent: outer[0],
        ky_equivalent: outer[1],
        kx_smear: (unit.strip > 0.0).then_some(inner[0]),
        degree_deviation: gaps.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0),
        time_ratio: nine_tenths(&method) / time,
    }
}
