//! The range of values that `--vary` gives a key.

use crate::base::diagnostic::Error;
use crate::base::numbers::significant;
use crate::base::units;
use crate::model::Model;

/// The most steps into which a range may be divided.
const MOST_STEPS: f64 = 10_000.0;

/// Removes the round-off from a sum of decimal numbers.
fn tidy(value: f64) -> f64 {
    significant(value, 12).parse().unwrap_or(value)
}

/// The value that lies a `count` of steps above `low`.
fn stepped(low: f64, count: f64, step: f64) -> f64 {
    let value = low + count * step;
    if value.abs() < 1e-9 * step { 0.0 } else { tidy(value) }
}

/// The number of whole steps within some bounds.
fn steps_within([low, high]: [f64; 2], step: f64) -> f64 {
    ((high - low) / step + 1e-6).floor()
}

/// Wraps the `error` that the model has at one end of a range.
pub fn invalid_end(key: &str, end: &str, error: &Error) -> Error {
    Error::new(message!("range-end-invalid", key, end, error = error.message()))
}

/// A key, with the bounds between which a study varies its value.
#[derive(Clone, Debug)]
pub struct Span {
    pub key: String,
    /// The bounds in the model's units.
    pub bounds: [f64; 2],
    /// The bounds as text, in the user's units.
    pub written: [String; 2],
    /// If there is a step, the only values are the lower bound plus its multiples. The upper bound is one of them.
    pub step: Option<f64>,
}

/// Parses the numbers between the colons of a range, and returns them in one unit, with that unit. A number without a
/// unit takes that of the others.
pub fn in_one_unit(range: &str) -> Result<(Vec<f64>, String), String> {
    let parts: Vec<(f64, String)> =
        range.split(':').map(units::split).collect::<Result<_, _>>().map_err(|why| why.to_string())?;
    let unit = parts.iter().map(|(_, unit)| unit.clone()).find(|unit| !unit.is_empty()).unwrap_or_default();
    let convert = |(number, own): &(f64, String)| match own.is_empty() || *own == unit {
        true => Ok(*number),
        false => units::ratio(&format!("{number} {own}"), &format!("1 {unit}")).map_err(|why| why.to_string()),
    };
    Ok((parts.iter().map(convert).collect::<Result<_, _>>()?, unit))
}

impl std::str::FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let how = "write KEY=LOW:HIGH, as in drains.pvd.spacing=1:2.5 or drains.pvd.spacing=100cm:250cm; \
            design also takes KEY=LOW:HIGH:STEP";
        let (key, range) = text.split_once('=').ok_or(how)?;
        let (numbers, unit) = in_one_unit(range).map_err(|why| format!("{why}; {how}"))?;
        let (ends, step) = match numbers[..] {
            [low, high] => ([low, high], None),
            [low, high, step] if low < high => {
                let count = steps_within([low, high], step);
                if !(1.0..=MOST_STEPS).contains(&count) {
                    return Err(format!("STEP must divide the range into 1 to {MOST_STEPS} steps, as in 1:2.5:0.05"));
                }
                ([low, stepped(low, count, step)], Some(step))
            }
            _ => return Err(how.to_owned()),
        };
        let written = ends.map(|number| format!("{number} {unit}").trim_end().to_owned());
        let in_model_units = |bound: &str| units::of_any_kind(bound).map_err(|why| why.to_string());
        let bounds = [in_model_units(&written[0])?, in_model_units(&written[1])?];
        let valid = bounds[0] < bounds[1] && (bounds[1] - bounds[0]).is_finite();
        let step = step.map(|step| step * (bounds[1] - bounds[0]) / (ends[1] - ends[0]));
        let bounds = if step.is_some() { bounds.map(tidy) } else { bounds };
        valid.then(|| Self { key: key.trim().to_owned(), bounds, written, step }).ok_or_else(|| how.to_owned())
    }
}

impl Span {
    /// A range in the model's units, or `None` if it is shorter than one step.
    pub fn in_steps(key: String, [low, high]: [f64; 2], step: f64) -> Option<Self> {
        let count = steps_within([low, high], step);
        let bounds = [0.0, count].map(|count| stepped(low, count, step));
        (count >= 1.0).then(|| Self { key, bounds, written: bounds.map(|bound| bound.to_string()), step: Some(step) })
    }

    /// This range as `--vary` would take it with a round step, of a twentieth of the range or less.
    pub fn with_a_round_step(&self) -> String {
        let [low, high] =
            [0, 1].map(|end| units::split(&self.written[end]).map_or(self.bounds[end], |(number, _)| number));
        let unit = self.unit();
        let most = (high - low) / 20.0 * (1.0 + 1e-9);
        let decade = 10f64.powf(most.log10().floor());
        let step = [5.0, 2.0].map(|digit| digit * decade).into_iter().find(|&step| step <= most).unwrap_or(decade);
        format!("{}={low}{unit}:{high}{unit}:{}{unit}", self.key, tidy(step))
    }

    /// The unit in which the bounds are written. It is empty for bare numbers.
    pub fn unit(&self) -> &str {
        self.written[0].split_once(' ').map_or("", |(_, unit)| unit)
    }

    /// Converts a value from the model's units to that [`unit`](Self::unit).
    pub fn in_own_unit(&self, value: f64) -> f64 {
        value / units::of_any_kind(&format!("1 {}", self.unit())).unwrap_or(1.0)
    }

    /// A value in the model's units, as text in the unit of the bounds.
    pub fn as_written(&self, value: f64) -> String {
        format!("{} {}", significant(self.in_own_unit(value), 6), self.unit()).trim_end().to_owned()
    }

    /// The step as a fraction of the range, or zero if there is none.
    pub fn grain(&self) -> f64 {
        self.step.map_or(0.0, |step| 1.0 / steps_within(self.bounds, step))
    }

    /// The fraction of the range that is nearest to this one, and lies on a step.
    pub fn snapped(&self, fraction: f64) -> f64 {
        self.step.map_or(fraction, |_| ((fraction / self.grain()).round() * self.grain()).clamp(0.0, 1.0))
    }

    /// Fails if a key has a step or is given twice.
    pub fn check_for_a_fit(spans: &[Self]) -> Result<(), Error> {
        if let Some(span) = spans.iter().find(|span| span.step.is_some()) {
            return Err(Error::new(message!("fit-takes-no-step", key = span.key)));
        }
        Self::check_keys_differ(spans)
    }

    fn check_keys_differ(spans: &[Self]) -> Result<(), Error> {
        let mut again =
            spans.iter().enumerate().filter(|(index, span)| spans[..*index].iter().any(|other| other.key == span.key));
        again.next().map_or(Ok(()), |(_, span)| Err(Error::new(message!("range-given-twice", key = span.key))))
    }

    /// Fails if a bound gives no valid model, whether the other keys are in the middle of their ranges or at either
    /// end.
    pub fn check(spans: &[Self], model: &Model) -> Result<(), Error> {
        Self::check_keys_differ(spans)?;
        for (index, bound) in
            spans.iter().enumerate().flat_map(|(index, span)| span.written.iter().map(move |bound| (index, bound)))
        {
            let tried = |fraction: f64| {
                let value =
                    |other: usize| if other == index { bound.clone() } else { spans[other].at(fraction).to_string() };
                model.with_all((0..spans.len()).map(|other| (&spans[other].key, value(other)))).map(drop)
            };
            let outcome = tried(0.5).or_else(|error| tried(0.0).or_else(|_| tried(1.0)).map_err(|_| error));
            outcome.map_err(|error| invalid_end(&spans[index].key, bound, &error))?;
        }
        Ok(())
    }

    /// The value at a fraction of the range. It is rounded to a step, or else to a thousandth of the range or finer, so
    /// that it is easy to read.
    pub fn at(&self, fraction: f64) -> f64 {
        let [low, high] = self.bounds;
        if let Some(step) = self.step {
            return stepped(low, (self.snapped(fraction) / self.grain()).round(), step).clamp(low, high);
        }
        let grain = 10f64.powf((1e-3 * (high - low)).log10().floor());
        let rounded = ((low + fraction * (high - low)) / grain).round() * grain;
        tidy(rounded).clamp(low, high)
    }
}
