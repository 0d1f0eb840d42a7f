//! Benchmarks whose exact solutions are known, run on the default mesh and steps.

use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::classical;
use crate::model::Model;

/// The largest error that passes, as a fraction of the final settlement or of the initial pressure.
pub const TOLERANCE: f64 = 0.005;

/// Weightless clay with E_oed = 1000 kPa and c = 1 m²/day, under 100 kPa. It settles a tenth of its depth.
const BASE: &str = r#"
format = 1
water = { gamma = 10 }
materials.clay = { model = "linear-elastic", drainage = "undrained", gamma = 0, E_oed = 1000, nu = 0.2, kx = 0.01, ky = 0.01 }
loads.fill = { on = "top", pressure = 100 }
stages = [{ activate = ["fill"] }, { duration = 1 }]
"#;
const COLUMN: [(&str, &str); 3] = [
    ("ground", "{ x = [0, 0.2], layers = [{ material = 'clay', thickness = 1 }] }"),
    ("monitors.top.at", "[0, 0]"),
    ("monitors.base.at", "[0, -1]"),
];
/// Barron's cell, with De = 1 m and n = 20, under a smooth rigid cap.
const CELL: [(&str, &str); 5] = [
    ("analysis", "axisymmetric"),
    ("ground", "{ x = [0.025, 0.5], layers = [{ material = 'clay', thickness = 0.1 }] }"),
    ("boundaries", "{ left.flow = 'open', top.flow = 'closed', base.fix = 'y' }"),
    ("loads.fill.rigid", "true"),
    ("monitors.top.at", "[0.5, 0]"),
];
/// Drains with the same De and n as `CELL`, by the `zone` method.
const DRAINS: (&str, &str) =
    ("drains.pvd", "{ pattern = 'square', spacing = 0.886226925, diameter = 0.05, depth = 1 }");
const SMEAR: (&str, &str) = ("drains.pvd.smear", "{ diameter_ratio = 4, permeability_ratio = 3 }");

pub struct Benchmark {
    pub name: Message,
    /// The column of the history that is compared, and the value by which it is divided to be dimensionless.
    column: (&'static str, f64),
    changes: Vec<(&'static str, &'static str)>,
    /// The days on which it is compared. They are also the time factors.
    pub times: [f64; 4],
    pub exact: fn(f64) -> f64,
}

fn hansbo_with_well_resistance(th: f64) -> f64 {
    let mu = |depth: f64| classical::hansbo_resistance(20.0, 4.0, 3.0) + classical::well_resistance(20.0, depth, 1.0);
    (0..1000).map(|i| classical::hansbo_degree(th, mu((f64::from(i) + 0.5) / 1000.0)) / 1000.0).sum()
}

pub fn benchmarks() -> Vec<Benchmark> {
    let new = |name, column, changes: &[&[(&'static str, &'static str)]], times, exact| Benchmark {
        name,
        column,
        changes: changes.concat(),
        times,
        exact,
    };
    let (degree, pressure, times) = (("top.settlement", 0.1), ("base.excess_pressure", 100.0), [0.01, 0.1, 0.3, 1.0]);
    let ramp = [("stages", "[{ activate = ['fill'], duration = 0.3 }, { duration = 1 }]")];
    let well = [
        DRAINS,
        SMEAR,
        ("drains.pvd.discharge_capacity", "0.01"),
        ("materials.clay.ky", "0"),
        ("boundaries.top.flow", "closed"),
    ];
    let slab = [
        ("ground", "{ x = [0, 1], layers = [{ material = 'clay', thickness = 0.25 }] }"),
        ("boundaries", "{ right = { fix = 'none', flow = 'open' }, top.flow = 'closed', base.fix = 'y' }"),
        ("loads.fill.rigid", "true"),
        ("monitors.base.at", "[0, -0.25]"),
    ];
    let sphere = [
        ("analysis", "axisymmetric"),
        ("mesh.file", "sphere.msh"),
        ("boundaries.base.fix", "y"),
        ("monitors.base.at", "[0, 0]"),
    ];
    // With λ* = 0.05 and a seating load of 50 kPa, c is again 1 m²/day. It stays constant because ck = Cc.
    let soft = [
        (
            "materials.clay",
            "{ model = 'soft-soil', drainage = 'undrained', gamma = 0, e0 = 1, cc = 0.230258509, cs = 0.02, ck = 0.230258509, c = 0, phi = 25, k = 0.01 }",
        ),
        ("loads.seat", "{ on = 'top', pressure = 50 }"),
    ];
    let (cell_degree, early) = (("top.settlement", 0.01), [0.02, 0.06, 0.15, 0.4]);
    vec![
        new(Message::verbatim("Terzaghi"), degree, &[&COLUMN], times, classical::terzaghi_degree),
        new(Message::verbatim("Terzaghi"), pressure, &[&COLUMN], times, |t| classical::terzaghi_pressure(1.0, t)),
        new(message!("verify-ramp"), degree, &[&COLUMN, &ramp], [0.1, 0.3, 0.5, 1.0], |t| {
            classical::ramp_degree(t, 0.3)
        }),
        new(message!("verify-barron-free"), cell_degree, &[&CELL], times, |t| {
            classical::barron_free_strain_degree(20.0, t)
        }),
        new(message!("verify-barron-equal"), degree, &[&COLUMN, &well[3..], &[DRAINS]], times, |t| {
            classical::barron_equal_strain_degree(20.0, t)
        }),
        new(message!("verify-hansbo"), degree, &[&COLUMN, &well], [0.1, 0.3, 1.0, 2.0], hansbo_with_well_resistance),
        new(Message::verbatim("Carrillo"), degree, &[&COLUMN, &[DRAINS, SMEAR]], times, |t| {
            classical::carrillo_degree(
                classical::terzaghi_degree(t),
                classical::hansbo_degree(t, classical::hansbo_resistance(20.0, 4.0, 3.0)),
            )
        }),
        new(Message::verbatim("Mandel"), ("base.excess_pressure", 50.0), &[&slab], early, |t| {
            classical::mandel_pressure(0.2, t)
        }),
        new(Message::verbatim("Cryer"), pressure, &[&sphere], early, |t| classical::cryer_pressure(0.2, t)),
        new(
            Message::verbatim("Davis-Raymond"),
            ("top.settlement", 0.05 * 3f64.ln()),
            &[&COLUMN, &soft],
            times,
            classical::terzaghi_degree,
        ),
        new(Message::verbatim("Davis-Raymond"), pressure, &[&COLUMN, &soft], times, |t| {
            classical::davis_raymond_pressure(3.0, 1.0, t)
        }),
    ]
}

impl Benchmark {
    /// Whether the benchmark compares a settlement. Otherwise it compares an excess pressure.
    pub fn is_settlement(&self) -> bool {
        self.column.0.ends_with("settlement")
    }

    pub fn quantity(&self) -> Message {
        if self.is_settlement() { message!("verify-degree") } else { message!("verify-pressure") }
    }

    /// The time and the dimensionless value after each step. Steps end on the benchmark's times.
    pub fn compute(&self) -> Result<Vec<[f64; 2]>, Error> {
        let own = [("output.times", format!("{:?}", self.times)), ("stages.2.duration", self.times[3].to_string())];
        let changes = self.changes.iter().copied().chain(own.iter().map(|(key, value)| (*key, value.as_str())));
        let results = Model::built_in(BASE, changes, include_bytes!("../../meshes/sphere.msh"))?.run()?;
        if let Some(message) = &results.message {
            return Err(Error::new(message!("benchmark-stopped", name = self.name, message)));
        }
        let [times, values] = ["time", self.column.0].map(|column| results.history(column).unwrap_or_default());
        Ok(times.into_iter().zip(values).map(|(time, value)| [time, value / self.column.1]).collect())
    }
}
