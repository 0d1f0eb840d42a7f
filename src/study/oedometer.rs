//! Soft Soil's parameters from an oedometer test, and that test as the model would give it.

use serde::Serialize;

use crate::geometry::{Point, mix};
use crate::model::{Error, FORMAT, Model};
use crate::output::text::significant;

#[derive(Serialize)]
pub struct Reading {
    format: u32,
    pub e0: f64,
    pub cc: f64,
    pub cs: f64,
    /// Where the line of Cs through the state in the ground meets the virgin line.
    pub preconsolidation: f64,
    pub pacheco_silva: Option<f64>,
    /// For a model file.
    pub material: String,
    /// Stress, void ratio, and the model's void ratio.
    pub steps: Vec<[f64; 3]>,
    pub warnings: Vec<String>,
}

/// `record` has the stress and the void ratio of each step, in order. The error is the fault and the mend.
pub fn read(record: &[Point], in_situ: Option<f64>, name: &str) -> Result<Reading, Error> {
    let (e0, mut warnings) = (record.first().map_or(0.0, |first| first[1]), Vec::new());
    let steps: Vec<Point> = record.iter().copied().filter(|step| step[0] > 0.0).collect();
    // Against the logarithm of the stress, and only where that is the highest so far.
    let mut loading: Vec<Point> = Vec::new();
    for &[stress, e] in &steps {
        loading
            .extend(loading.last().is_none_or(|last| stress.log10() > last[0] + 0.02).then_some([stress.log10(), e]));
    }
    let slope = |pair: &[Point]| (pair[0][1] - pair[1][1]) / (pair[1][0] - pair[0][0]);
    let steepest = loading
        .windows(2)
        .max_by(|a, b| slope(a).total_cmp(&slope(b)))
        .filter(|pair| loading.len() >= 4 && slope(pair) > 0.0 && e0 > 0.0);
    let steepest = steepest.ok_or_else(|| {
        Error::new(
            "the record has fewer than four steps of loading that compress it",
            "give each step's stress and void ratio, in the order of the test",
        )
    })?;
    let cc = slope(steepest);
    if steepest[1] == loading[loading.len() - 1] && slope(&loading[loading.len() - 3..]) < 0.85 * cc {
        warnings.push("the curve is still steepening at the highest load, so Cc and σp may be too low".to_owned());
    }
    let unloadings = steps.chunk_by(|a, b| b[0] < a[0]).filter(|branch| branch.len() > 1);
    let swellings: Vec<f64> = unloadings
        .map(|branch| slope(&[branch[branch.len() - 1], branch[0]].map(|[stress, e]| [stress.log10(), e])))
        .collect();
    let cs = if swellings.is_empty() {
        warnings
            .push("the test has no unloading, so Cs is that of the first steps, which disturbance raises".to_owned());
        slope(&[loading[0], loading[2]])
    } else {
        swellings.iter().sum::<f64>() / swellings.len() as f64
    };
    if !(cs > 0.0 && cs < 0.45 * cc) {
        return Err(Error::new(
            format_args!("Cs = {cs:.3} and Cc = {cc:.3} show no virgin line"),
            "load the sample further, and unload it once",
        ));
    }
    let on_curve = |log: f64| {
        loading
            .windows(2)
            .find(|pair| (pair[0][0]..=pair[1][0]).contains(&log))
            .map(|pair| mix(pair[0][1], pair[1][1], (log - pair[0][0]) / (pair[1][0] - pair[0][0])))
    };
    let on_virgin_line = |e: f64| steepest[0][0] + (steepest[0][1] - e) / cc;
    let anchor = in_situ.and_then(|stress| Some([stress.log10(), on_curve(stress.log10())?])).unwrap_or(loading[0]);
    let preconsolidation = 10f64.powf(anchor[0] + (on_virgin_line(anchor[1]) - anchor[0]).max(0.0) * cc / (cc - cs));
    let [e0_text, cc_text, cs_text, past_text] =
        [(e0, 4), (cc, 3), (cs, 3), (preconsolidation, 3)].map(|(value, digits)| significant(value, digits));
    let key = if name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-".contains(letter)) {
        name.to_owned()
    } else {
        serde_json::Value::from(name).to_string()
    };
    let material = format!(
        "[materials.{key}]\nmodel = \"soft-soil\"\ndrainage = \"undrained\"\ne0 = {e0_text}\ncc = {cc_text}\ncs = {cs_text}\npreconsolidation = {past_text}\n\
         # Not from this record: replace them with the site's values.\ngamma = {:.1}  # saturated, for a grain density of 2.65\nc = 2\nphi = 25\ncv = \"1 m2/year\"\n",
        9.81 * (2.65 + e0) / (1.0 + e0)
    );
    let strains = simulated(&material, name, &steps)?;
    // The simulated test passes through the state from which σp was drawn.
    let nearest = (0..steps.len())
        .take_while(|&n| n == 0 || steps[n][0] > steps[n - 1][0])
        .filter(|&n| steps[n][0].log10() <= anchor[0] + 1e-9)
        .last()
        .unwrap_or(0);
    let steps = steps
        .iter()
        .zip(&strains)
        .map(|(&[stress, e], strain)| [stress, e, steps[nearest][1] - (1.0 + e0) * (strain - strains[nearest])])
        .collect();
    let pacheco_silva = on_curve(on_virgin_line(e0)).map(|e| 10f64.powf(on_virgin_line(e)));
    Ok(Reading { format: FORMAT, e0, cc, cs, preconsolidation, pacheco_silva, material, steps, warnings })
}

/// The strain after each step, from the first.
fn simulated(material: &str, name: &str, steps: &[Point]) -> Result<Vec<f64>, Error> {
    let stages: Vec<String> =
        steps.iter().map(|step| format!("{{ type = 'drained', loads.cap = {:?} }}", step[0])).collect();
    let text = format!(
        "format = 1\nmesh.refinement = 0.25\nmonitors.top.at = [0, 0]\nloads.cap = {{ on = 'top', pressure = {:?}, rigid = true }}\nstages = [{}]\n\
         ground = {{ x = [0, 1], layers = [{{ material = {}, name = 'sample', thickness = 1 }}] }}\n{}",
        steps[0][0],
        stages.join(", "),
        serde_json::Value::from(name),
        material.replace("\ngamma = ", "\ngamma = 0 # ")
    );
    let results = Model::from_toml(&text)?.run()?;
    let strains: Option<Vec<f64>> =
        (1..=steps.len()).map(|n| results.at_stage("top.settlement", &format!("stage {n}"))).collect();
    strains
        .filter(|_| results.message().is_none())
        .ok_or_else(|| Error::new("the simulated test did not finish", "check the units of the record"))
}
