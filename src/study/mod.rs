//! Many models in, one answer out; and the hand calculation of one.

pub mod case_table;
pub mod cases;
mod costs;
pub mod design;
pub mod estimate;
pub mod fit;
pub mod load_step;
pub mod oedometer;
pub mod progress;
pub mod sweep;
pub mod verification;

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::diagnostic::Error;
use crate::base::message::{Lang, old};
use crate::base::numbers::significant;
use crate::base::units;
use crate::model::Model;

/// The error for an end of a range of `--vary` at which the model has some other `error`.
fn unsound_end(key: &str, end: &str, error: &Error) -> Error {
    let (message, help) = (error.message().statement(Lang::En), error.message().help(Lang::En).unwrap_or_default());
    Error::new(old(
        format_args!("--vary {key} cannot reach {end}: {message}"),
        format_args!("mend the range, or the model: {help}"),
    ))
}

/// Does the jobs from 0 to `count`, each on one thread, as many at once as the present pool has threads.
pub fn in_parallel<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let (next, done) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let workers = rayon::current_num_threads().min(count).max(1);
    // Threads of their own, since a pool's thread that waits would start other jobs and hold their memory.
    let each = rayon::current_num_threads() / workers;
    std::thread::scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|| {
                let pool =
                    rayon::ThreadPoolBuilder::new().num_threads(each).build().expect("the system has threads to give");
                while let Some(index) = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count) {
                    let result = pool.install(|| job(index));
                    done.lock().expect("no job panics").push((index, result));
                }
            });
        }
    });
    let mut done = done.into_inner().expect("no job panics");
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}

/// A key with the bounds within which it is searched.
#[derive(Clone, Debug)]
pub struct Span {
    pub key: String,
    /// In the model's units.
    pub bounds: [f64; 2],
    /// The same with the user's units.
    pub written: [String; 2],
}

/// The numbers between the colons of a range, in one unit, and that unit. One that has no unit takes that of the others.
pub fn in_one_unit(range: &str) -> Result<(Vec<f64>, String), String> {
    let parts: Vec<(f64, String)> = range.split(':').map(units::split).collect::<Result<_, _>>()?;
    let unit = parts.iter().map(|(_, unit)| unit.clone()).find(|unit| !unit.is_empty()).unwrap_or_default();
    let convert = |(number, own): &(f64, String)| match own.is_empty() || *own == unit {
        true => Ok(*number),
        false => units::ratio(&format!("{number} {own}"), &format!("1 {unit}")),
    };
    Ok((parts.iter().map(convert).collect::<Result<_, _>>()?, unit))
}

impl std::str::FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let how = "write KEY=LOW:HIGH, as in drains.pvd.spacing=1:2.5 or drains.pvd.spacing=100cm:250cm";
        let (key, range) = text.split_once('=').ok_or(how)?;
        let (numbers, unit) = in_one_unit(range).map_err(|why| format!("{why}; {how}"))?;
        let written = <[f64; 2]>::try_from(numbers)
            .map_err(|_| how)?
            .map(|number| format!("{number} {unit}").trim_end().to_owned());
        let bounds = [units::of_any_kind(&written[0])?, units::of_any_kind(&written[1])?];
        let sound = bounds[0] < bounds[1] && (bounds[1] - bounds[0]).is_finite();
        sound.then(|| Self { key: key.trim().to_owned(), bounds, written }).ok_or_else(|| how.to_owned())
    }
}

impl Span {
    /// Fails where a bound gives no sound model, whether the other keys are in the middle of their ranges or at either end.
    pub fn check(spans: &[Self], model: &Model) -> Result<(), Error> {
        for (index, bound) in
            spans.iter().enumerate().flat_map(|(index, span)| span.written.iter().map(move |bound| (index, bound)))
        {
            if spans[..index].iter().any(|other| other.key == spans[index].key) {
                return Err(Error::new(old(
                    format_args!("`{}` is varied twice", spans[index].key),
                    "give it one range",
                )));
            }
            let tried = |share: f64| {
                let value =
                    |other: usize| if other == index { bound.clone() } else { spans[other].at(share).to_string() };
                model.with_all((0..spans.len()).map(|other| (&spans[other].key, value(other)))).map(drop)
            };
            let outcome = tried(0.5).or_else(|error| tried(0.0).or_else(|_| tried(1.0)).map_err(|_| error));
            outcome.map_err(|error| unsound_end(&spans[index].key, bound, &error))?;
        }
        Ok(())
    }

    /// The value at a share of the range, rounded to a thousandth of it or finer, so that it reads well.
    pub fn at(&self, share: f64) -> f64 {
        let [low, high] = self.bounds;
        let grain = 10f64.powf((1e-3 * (high - low)).log10().floor());
        let rounded = ((low + share * (high - low)) / grain).round() * grain;
        significant(rounded, 12).parse().unwrap_or(rounded).clamp(low, high)
    }
}
