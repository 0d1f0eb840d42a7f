//! cv and Cα from the readings of one load step of an oedometer.

use serde::Serialize;

use crate::base::diagnostic::Error;
use crate::base::geometry::{Point, mix};
use crate::base::message::{Message, all_in_english};
use crate::classical::load_step::{Construction, Curve, TIME_FACTORS};
use crate::classical::terzaghi_degree;
use crate::model::FORMAT;

/// Lengths are in m, and times in days.
#[derive(Serialize)]
pub struct LoadStep {
    format: u32,
    pub drainage_path: f64,
    pub t90: f64,
    pub cv_taylor: f64,
    pub t50: Option<f64>,
    pub cv_casagrande: Option<f64>,
    /// The strain per decade of time.
    pub creep_strain: Option<f64>,
    pub c_alpha: Option<f64>,
    /// Each reading as the day, the strain, and the strain by Terzaghi's theory with Taylor's cv.
    pub readings: Vec<[f64; 3]>,
    #[serde(serialize_with = "all_in_english")]
    pub warnings: Vec<Message>,
}

/// Interprets one load step. `height` and `e0` are those at the first of the `strains`, and `faces` is the number of
/// faces that drain.
pub fn read(strains: &[Point], height: f64, e0: Option<f64>, faces: u8) -> Result<LoadStep, Error> {
    if strains[strains.len() - 1][1] <= 0.0 {
        return Err(Error::new(message!("step-swells")));
    }
    let curve = Curve::new(strains).ok_or_else(|| Error::new(message!("step-too-few-readings")))?;
    let taylor = curve.taylor().ok_or_else(|| Error::new(message!("step-misses-primary")))?;
    let path = |found: &Construction| height * (1.0 - mix(found.primary[0], found.primary[1], 0.5)) / f64::from(faces);
    let cv = |found: &Construction, factor: f64| factor * path(found).powi(2) / found.time;
    let tail = curve.tail(&taylor);
    let casagrande = tail.and_then(|tail| curve.casagrande(&taylor, tail));
    let (cv_taylor, cv_casagrande) =
        (cv(&taylor, TIME_FACTORS[1]), casagrande.as_ref().map(|found| cv(found, TIME_FACTORS[0])));
    let creep_strain = tail.map(|[_, slope]| slope.max(0.0));
    let warnings = [
        (tail.is_none(), message!("step-ends-too-soon")),
        (tail.is_some() && e0.is_none(), message!("step-needs-e0")),
        (cv_casagrande.is_some_and(|other| (other / cv_taylor).ln().abs() > 2f64.ln()), message!("step-cv-differ")),
    ];
    let theory =
        |day: f64| mix(taylor.primary[0], taylor.primary[1], terzaghi_degree(TIME_FACTORS[1] * day / taylor.time));
    Ok(LoadStep {
        format: FORMAT,
        drainage_path: path(&taylor),
        t90: taylor.time,
        cv_taylor,
        t50: casagrande.as_ref().map(|found| found.time),
        cv_casagrande,
        creep_strain,
        c_alpha: creep_strain.zip(e0).map(|(strain, e0)| strain * (1.0 + e0)),
        readings: strains.iter().filter(|at| at[0] > 0.0).map(|&[day, strain]| [day, strain, theory(day)]).collect(),
        warnings: warnings.into_iter().filter(|(holds, _)| *holds).map(|(_, warning)| warning).collect(),
    })
}
