use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use softground::{Model, Results, Status};

/// 10 m of weightless elastic clay with E_oed = 1000 kPa and cv = 0.1 m²/day, drained at the top. It has a load of
/// 100 kPa named `fill`, and no stages.
pub const COLUMN: &str = r#"
format = 1
water = { gamma = 10 }
ground = { x = [0, 2], layers = [{ material = "clay", thickness = 10 }] }
loads.fill = { on = "top", pressure = 100 }
monitors.top = { at = [0, 0] }
monitors.edge = { at = [2, 0] }
monitors.base = { at = [0, -10] }

[materials.clay]
model = "linear-elastic"
drainage = "undrained"
gamma = 0
E_oed = 1000
nu = 0.3
k = 0.001
"#;

/// [`COLUMN`] with stages, and values overridden.
pub fn column(stages: &str, changes: &[(&str, &str)]) -> Model {
    let model = Model::from_toml(&format!("stages = [{{}}]\n{COLUMN}")).unwrap();
    with(with(model, changes), &[("stages", &format!("[{stages}]"))])
}

pub fn with(model: Model, changes: &[(&str, &str)]) -> Model {
    changes.iter().fold(model, |model, (key, value)| model.with(key, value).unwrap_or_else(|error| panic!("{error}")))
}

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

pub fn load(name: &str) -> Model {
    Model::load(path(name)).unwrap_or_else(|error| panic!("{error}"))
}

/// The results of a model that must run to its end.
#[track_caller]
pub fn finish(model: &Model) -> Results {
    let results = model.run().unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(results.status(), Status::Completed, "{:?}", results.message());
    results
}

#[track_caller]
pub fn near(value: impl Into<Option<f64>>, expected: f64, tolerance: f64) {
    let value = value.into().expect("the results have this value");
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance}");
}

#[track_caller]
pub fn mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

/// The rows of a CSV file, each by its headers.
pub fn rows(text: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// A folder in which to run the program.
pub struct Desk(tempfile::TempDir);

pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Outcome {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The program with arguments that are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_softground"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command
    }

    /// Runs the program, which must exit with `code`.
    #[track_caller]
    pub fn run(&self, arguments: &str, code: i32) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let outcome = Outcome { code: output.status.code().unwrap_or(-1), out, err };
        assert_eq!(outcome.code, code, "softground {arguments}\n{}\n{}", outcome.out, outcome.err);
        outcome
    }
}

/// The `usual` seeds, or those in the variable `SEEDS`, as in `SEEDS=20..30`.
pub fn seeds(usual: std::ops::Range<usize>) -> std::ops::Range<usize> {
    let given = std::env::var("SEEDS").ok();
    let ends = given.as_deref().and_then(|range| range.split_once(".."));
    ends.map_or(usual, |(first, end)| first.parse().unwrap()..end.parse().unwrap())
}
