//! The classical calculation of a model, under the middle of its load. It uses no finite elements.

mod ground;
mod schedule;

use serde::Serialize;

use crate::base::diagnostic::{Error, Place};
use crate::base::geometry::Point;
use crate::base::message::{Message, all_in_english};
use crate::classical::hand::{self, Arching};
use crate::model::{Columns, FORMAT, Model, RegionKind, StageConfiguration};
use ground::{Profile, Sublayer};
use schedule::Schedule;

#[derive(Serialize)]
pub struct Estimate {
    format: u32,
    pub title: String,
    /// The pressure on the ground at x = 0 after the last stage.
    pub load: f64,
    pub sublayers: Vec<SublayerRow>,
    /// The depth below which the added stress is less than 15 % of the overburden.
    pub compressible_depth: f64,
    pub primary_settlement: f64,
    pub immediate_settlement: f64,
    /// The creep settlement for each tenfold increase of time.
    pub creep_per_decade: f64,
    pub time_to_90: Option<f64>,
    /// The height of fill to place so that, after settlement, its top is at the level drawn in the model.
    pub overbuilt_height: Option<f64>,
    pub stages: Vec<StageRow>,
    pub columns: Vec<ColumnsRow>,
    /// What the calculation leaves out.
    #[serde(serialize_with = "all_in_english")]
    pub notes: Vec<Message>,
    /// The primary settlement against the day.
    pub curve: Vec<Point>,
}

#[derive(Serialize)]
pub struct SublayerRow {
    pub layer: String,
    pub depth: f64,
    pub thickness: f64,
    pub sigma_v: f64,
    pub preconsolidation: Option<f64>,
    pub added_stress: f64,
    pub settlement: f64,
}

#[derive(Serialize)]
pub struct StageRow {
    pub name: String,
    pub end_time: f64,
    pub load: f64,
    pub settlement: f64,
    pub degree: Option<f64>,
    /// The mean su of the clay once the stage's load is on. It, Nc and the factor Nc su / load are `None` unless the
    /// stage adds load.
    pub su: Option<f64>,
    pub nc: Option<f64>,
    pub bearing_factor: Option<f64>,
}

#[derive(Serialize)]
pub struct ColumnsRow {
    pub name: String,
    pub area_ratio: f64,
    pub stress_concentration: f64,
    pub aboshi_ratio: f64,
    pub priebe_factor: Option<f64>,
    pub column_stress: f64,
    pub bulging_stress: Option<f64>,
    pub arching: Option<Arching>,
    pub widest_spacing: Option<f64>,
}

/// The ratio of the stress on a column to that on soil of some modulus. Unless the model gives it, it is the ratio of
/// their moduli. For a granular column that is limited to 5, as is measured in the field.
fn concentration(model: &Model, columns: &Columns, modulus: f64) -> f64 {
    let material = &model.materials[columns.material];
    let ratio = (material.law_at(columns.grid.top).loading_modulus(&Default::default()) / modulus).max(1.0);
    columns.stress_concentration.unwrap_or(if is_granular(material) { ratio.min(5.0) } else { ratio })
}

fn is_granular(material: &crate::model::Material) -> bool {
    material.is_perfectly_plastic() && !material.is_cemented()
}

impl Profile<'_> {
    fn load(&self, configuration: &StageConfiguration) -> f64 {
        self.stress(configuration, 1e-6, 0.0)[0] - self.stress(&self.model.start, 1e-6, 0.0)[0]
    }

    fn clay(&self) -> impl Iterator<Item = &Sublayer<'_>> {
        self.sublayers.iter().filter(|sublayer| sublayer.material.is_undrained())
    }

    /// The total height and the mean unit weight of the lifts that are in place, and the friction angle of the top one.
    fn fill(&self, configuration: &StageConfiguration) -> Option<[f64; 3]> {
        let lifts = self
            .model
            .section
            .regions
            .iter()
            .enumerate()
            .filter(|(i, region)| region.kind == RegionKind::Lift && configuration.regions[*i]);
        let parts = lifts.map(|(i, lift)| {
            let (material, thickness) =
                (&self.model.materials[configuration.materials[i]], lift.outline[2][1] - lift.outline[0][1]);
            [thickness, thickness * material.gamma, material.soil.shear.phi]
        });
        parts
            .reduce(|a, b| [a[0] + b[0], a[1] + b[1], b[2]])
            .map(|[height, weight, phi]| [height, weight / height, phi])
    }

    /// The mean su and Nc under the load of the schedule's latest stage. su grows as it does in the finite element
    /// analysis.
    fn bearing(&self, schedule: &Schedule<'_>, configuration: &StageConfiguration, now: f64) -> Option<[f64; 2]> {
        let depth: f64 = self.clay().map(|sublayer| sublayer.thickness).sum();
        let force: f64 = self.strips(configuration, 0.0).iter().map(|(x, q)| (x[1] - x[0]) * 0.5 * (q[0] + q[1])).sum();
        let width = force / self.stress(configuration, 1e-6, 0.0)[0] * if self.model.axisymmetric { 2.0 } else { 1.0 };
        if depth == 0.0 || !(0.0..1e6).contains(&width) || self.clay().any(|sublayer| !sublayer.material.can_fail()) {
            return None;
        }
        let rates: Vec<f64> = self.sublayers.iter().map(|sublayer| sublayer.strength_gain(self.surface())).collect();
        let at_rest =
            self.clay().map(|sublayer| sublayer.strength(self.surface()) * sublayer.thickness).sum::<f64>() / depth;
        Some([
            at_rest + hand::strength_gain(schedule.gain(now, |index| rates[index]), 1.0, 1.0),
            hand::squeezing_factor(width / depth),
        ])
    }

    fn columns(&self, columns: &Columns, configuration: &StageConfiguration) -> ColumnsRow {
        let (model, material, area_ratio) = (self.model, &self.model.materials[columns.material], columns.area_ratio());
        let softest = self
            .sublayers
            .iter()
            .min_by(|a, b| a.modulus.total_cmp(&b.modulus))
            .map_or(1.0, |sublayer| sublayer.modulus);
        let (stress_concentration, load, fill) =
            (concentration(model, columns, softest), self.load(configuration), self.fill(configuration));
        let aboshi_ratio = hand::aboshi_ratio(area_ratio, stress_concentration);
        let weakest = self.clay().map(|sublayer| sublayer.strength(self.surface())).reduce(f64::min);
        let piled = fill.filter(|_| !is_granular(material));
        ColumnsRow {
            name: columns.name.clone(),
            area_ratio,
            stress_concentration,
            aboshi_ratio,
            priebe_factor: is_granular(material).then(|| hand::priebe_factor(area_ratio, material.soil.shear.phi)),
            column_stress: load * aboshi_ratio * stress_concentration,
            bulging_stress: weakest
                .filter(|_| is_granular(material))
                .map(|su| hand::bulging_stress(su, material.soil.shear.phi)),
            arching: piled.map(|fill| {
                hand::arching(
                    columns.grid.spacing,
                    columns.cap_width.unwrap_or(0.886 * columns.diameter),
                    fill,
                    (load - fill[0] * fill[1]).max(0.0),
                )
            }),
            widest_spacing: columns
                .capacity
                .map(|capacity| (capacity / load * columns.grid.spacing.powi(2) / columns.grid.cell_area()).sqrt()),
        }
    }
}

pub fn estimate(model: &Model) -> Result<Estimate, Error> {
    let mut profile =
        Profile::new(model).ok_or_else(|| model.error(&Place::Nowhere, message!("estimate-needs-layers")))?;
    let (last, mut notes) = (&model.stages[model.stages.len() - 1].configuration, Vec::new());
    let added: Vec<Vec<f64>> = model.configurations().map(|configuration| profile.added(configuration, 0.0)).collect();
    let counts = |n: usize| added.iter().any(|added| added[n].abs() > 0.15 * profile.sublayers[n].stress);
    let kept = (0..profile.sublayers.len()).rposition(counts).map_or(profile.sublayers.len(), |deepest| deepest + 1);
    profile.sublayers.truncate(kept);
    let profile = profile;

    let (mut schedule, mut stages, mut curve) = (Schedule::new(&profile), Vec::new(), vec![[0.0; 2]]);
    for (index, (stage, before)) in model.stages.iter().zip(model.configurations()).enumerate() {
        let start = schedule.ends.last().copied().unwrap_or(0.0);
        if !schedule.push() {
            notes.push(message!("estimate-wait-left-out", stage = stage.name));
        }
        let (end_time, load, whole) =
            (schedule.ends[index], profile.load(&stage.configuration), schedule.final_settlement());
        let points = if end_time > start { (400 / model.stages.len() as u32).clamp(2, 24) } else { 1 };
        let days = (1..=points).map(|n| start + (end_time - start) * (f64::from(n) / f64::from(points)).powi(2));
        curve.extend(days.map(|day| [day, schedule.settlement(index, day)]));
        let bearing = (load > profile.load(before) + 1e-6)
            .then(|| profile.bearing(&schedule, &stage.configuration, start + stage.duration))
            .flatten();
        let settlement = curve[curve.len() - 1][1];
        stages.push(StageRow {
            name: stage.name.clone(),
            end_time,
            load,
            settlement,
            degree: (whole.abs() > 1e-9).then(|| settlement / whole),
            su: bearing.map(|[su, _]| su),
            nc: bearing.map(|[_, nc]| nc),
            bearing_factor: bearing.map(|[su, nc]| nc * su / load),
        });
    }
    let whole = schedule.final_settlement();
    let on_day = |day: f64| {
        schedule.settlement(schedule.ends.partition_point(|&end| end <= day).min(model.stages.len() - 1), day)
    };

    let added: Vec<Vec<f64>> = model.configurations().map(|configuration| profile.added(configuration, 0.0)).collect();
    let row = |(n, sublayer): (usize, &Sublayer<'_>)| {
        let (added_stress, most) = (added[added.len() - 1][n], added.iter().map(|added| added[n]).fold(0.0, f64::max));
        SublayerRow {
            layer: model.section.regions[sublayer.region].name.clone(),
            depth: sublayer.depth,
            thickness: sublayer.thickness,
            sigma_v: sublayer.stress,
            preconsolidation: sublayer.ratios().map(|_| sublayer.preconsolidation()),
            added_stress,
            settlement: sublayer.settlement(added_stress, most),
        }
    };
    // Undrained soil keeps its volume, so only the difference of the stresses strains it.
    let distortion = |sublayer: &Sublayer<'_>| {
        let [now, before] =
            [last, &model.start].map(|configuration| profile.stress(configuration, sublayer.depth, 0.0));
        let state = crate::soil::SoilState {
            stress: [
                sublayer.material.stress_at_rest(sublayer.stress, 0.0),
                sublayer.stress,
                sublayer.material.stress_at_rest(sublayer.stress, 0.0),
                0.0,
            ],
            ..Default::default()
        };
        let shear = sublayer.material.law_at(profile.surface() - sublayer.depth).moduli(&state).shear;
        sublayer.thickness * (now[0] - now[1] - before[0] + before[1])
            / (if model.axisymmetric { 3.0 } else { 4.0 } * shear)
    };
    let overbuilt = |[height, ..]: [f64; 3]| {
        let settlement = |more: f64| profile.settlement(&profile.added(last, more / height));
        (settlement(5.0 * height) < 5.0 * height)
            .then(|| height + crate::classical::bisect(0.0, 5.0 * height, |more| more - settlement(more)))
    };
    let buried = |region: &&crate::model::Region| {
        region.kind == RegionKind::Polygon && region.outline.iter().any(|at| at[1] < profile.surface())
    };
    notes.extend(
        model
            .section
            .regions
            .iter()
            .filter(buried)
            .map(|region| message!("estimate-buried-part-left-out", region = region.name)),
    );
    if model.configurations().any(|configuration| {
        model.section.regions.iter().enumerate().any(|(i, r)| {
            r.kind == RegionKind::Layer && (!configuration.regions[i] || configuration.materials[i] != r.material)
        })
    }) {
        notes.push(message!("estimate-layers-unchanged"));
    }
    if model.loads.iter().any(|load| load.prescribed || load.on != crate::model::Target::Side(crate::model::Side::Top))
    {
        notes.push(message!("estimate-loads-left-out"));
    }
    Ok(Estimate {
        format: FORMAT,
        title: model.title.clone(),
        load: profile.load(last),
        sublayers: profile.sublayers.iter().enumerate().map(row).collect(),
        compressible_depth: profile.sublayers.iter().map(|sublayer| sublayer.thickness).sum(),
        primary_settlement: whole,
        immediate_settlement: profile.clay().map(distortion).sum::<f64>() + 0.0,
        creep_per_decade: profile
            .sublayers
            .iter()
            .filter_map(|s| Some(s.thickness * s.material.law.compression_indices()?.mu * std::f64::consts::LN_10))
            .sum::<f64>()
            + 0.0,
        time_to_90: (whole > 0.0).then(|| Schedule::day_when(0.0, |day| 0.9 * whole - on_day(day))).flatten(),
        overbuilt_height: profile.fill(last).and_then(overbuilt),
        stages,
        columns: model.columns.iter().map(|columns| profile.columns(columns, last)).collect(),
        notes,
        curve,
    })
}
