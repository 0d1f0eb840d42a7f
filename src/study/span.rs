//! The range of values that `--vary` gives a key.

use crate::base::diagnostic::Error;
use crate::base::numbers::significant;
use crate::base::units;
use crate::model::Model;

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
        let how = "write KEY=LOW:HIGH, as in drains.pvd.spacing=1:2.5 or drains.pvd.spacing=100cm:250cm";
        let (key, range) = text.split_once('=').ok_or(how)?;
        let (numbers, unit) = in_one_unit(range).map_err(|why| format!("{why}; {how}"))?;
        let written = <[f64; 2]>::try_from(numbers)
            .map_err(|_| how)?
            .map(|number| format!("{number} {unit}").trim_end().to_owned());
        let in_model_units = |bound: &str| units::of_any_kind(bound).map_err(|why| why.to_string());
        let bounds = [in_model_units(&written[0])?, in_model_units(&written[1])?];
        let valid = bounds[0] < bounds[1] && (bounds[1] - bounds[0]).is_finite();
        valid.then(|| Self { key: key.trim().to_owned(), bounds, written }).ok_or_else(|| how.to_owned())
    }
}

impl Span {
    /// Fails if a bound gives no valid model, whether the other keys are in the middle of their ranges or at either
    /// end.
    pub fn check(spans: &[Self], model: &Model) -> Result<(), Error> {
        for (index, bound) in
            spans.iter().enumerate().flat_map(|(index, span)| span.written.iter().map(move |bound| (index, bound)))
        {
            if spans[..index].iter().any(|other| other.key == spans[index].key) {
                return Err(Error::new(message!("range-given-twice", key = spans[index].key)));
            }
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

    /// The value at a fraction of the range. It is rounded to a thousandth of the range or finer, so that it is easy to
    /// read.
    pub fn at(&self, fraction: f64) -> f64 {
        let [low, high] = self.bounds;
        let grain = 10f64.powf((1e-3 * (high - low)).log10().floor());
        let rounded = ((low + fraction * (high - low)) / grain).round() * grain;
        significant(rounded, 12).parse().unwrap_or(rounded).clamp(low, high)
    }
}
