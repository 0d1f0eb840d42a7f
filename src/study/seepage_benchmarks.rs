//! Benchmarks of steady seepage whose exact discharge is known, run on the default mesh.

use std::f64::consts::TAU;

use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::model::Model;

/// The largest error that passes, as a fraction of the exact discharge.
pub const TOLERANCE: f64 = 0.02;

/// Sand with k = 1 m/day.
const BASE: &str = r#"
format = 1
water = { gamma = 10, method = "seepage" }
materials.sand = { model = "linear-elastic", drainage = "drained", gamma = 20, E_oed = 30000, nu = 0.3, k = 1 }
stages = [{ type = "drained" }]
"#;

pub struct SeepageBenchmark {
    pub name: Message,
    changes: &'static [(&'static str, &'static str)],
    /// The exact discharge, in m³/day.
    pub exact: f64,
}

pub fn benchmarks() -> Vec<SeepageBenchmark> {
    vec![
        // A confined aquifer 5 m thick, with 4 m of drawdown between the radii of 2 m and 40 m.
        SeepageBenchmark {
            name: message!("verify-thiem"),
            changes: &[
                ("analysis", "axisymmetric"),
                ("ground", "{ x = [2, 40], layers = [{ material = 'sand', thickness = 5 }] }"),
                ("boundaries", "{ top.flow = 'closed', left.head = 1, right.head = 5 }"),
            ],
            exact: TAU * 5.0 * 4.0 / 20f64.ln(),
        },
        // Dupuit's formula is exact for a dam with vertical faces, seepage face and all (Charny, 1951).
        SeepageBenchmark {
            name: message!("verify-charny"),
            changes: &[
                ("ground", "{ x = [0, 16], surface = 9, layers = [{ material = 'sand', thickness = 9 }] }"),
                ("boundaries", "{ left.head = 8, right.head = 1 }"),
            ],
            exact: (8.0 * 8.0 - 1.0) / (2.0 * 16.0),
        },
    ]
}

impl SeepageBenchmark {
    /// The computed discharge.
    pub fn compute(&self) -> Result<f64, Error> {
        let results = Model::built_in(BASE, self.changes.iter().copied(), &[])?.run()?;
        match &results.message {
            Some(message) => Err(Error::new(message!("benchmark-stopped", name = self.name, message))),
            None => Ok(results.stages[0].seepage_discharge.unwrap_or(0.0)),
        }
    }
}
