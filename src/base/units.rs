//! Quantities written with their unit, converted to m, kN, day and degree.

use unicode_normalization::UnicodeNormalization;

use super::message::Message;

/// The weight of one tonne in kN: a mass is always taken as its weight.
const TONNE: f64 = 9.80665;
const YEAR: f64 = 365.25;
const FOOT: f64 = 0.3048;
const POUND: f64 = 4.448_221_615_260_5e-3;

/// The unit weight of water, for a pressure that is given as a head of water.
pub const WATER: f64 = TONNE;

/// Powers of length, force, time and angle.
type Powers = [i32; 4];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimension {
    powers: Powers,
    /// The unit of a bare number.
    pub unit: &'static str,
    example: &'static str,
}

const fn dimension(powers: Powers, unit: &'static str, example: &'static str) -> Dimension {
    Dimension { powers, unit, example }
}

pub const NUMBER: Dimension = dimension([0, 0, 0, 0], "", "0.3");
pub const LENGTH: Dimension = dimension([1, 0, 0, 0], "m", "40 cm");
pub const TIME: Dimension = dimension([0, 0, 1, 0], "days", "6 months");
pub const ANGLE: Dimension = dimension([0, 0, 0, 1], "degrees", "23°30'");
pub const STRESS: Dimension = dimension([-2, 1, 0, 0], "kPa", "3.8 T/m2");
pub const UNIT_WEIGHT: Dimension = dimension([-3, 1, 0, 0], "kN/m3", "1.51 g/cm3");
pub const GRADIENT: Dimension = dimension([-3, 1, 0, 0], "kPa/m", "1.5 kPa/m");
pub const PERMEABILITY: Dimension = dimension([1, 0, -1, 0], "m/day", "1e-9 m/s");
pub const DIFFUSIVITY: Dimension = dimension([2, 0, -1, 0], "m2/day", "1.4e-4 cm2/s");
pub const DISCHARGE: Dimension = dimension([3, 0, -1, 0], "m3/day", "60e-6 m3/s");
pub const RATE: Dimension = dimension([1, 0, -1, 0], "m/day", "2 cm/year");
pub const FORCE: Dimension = dimension([0, 1, 0, 0], "kN", "40 T");
pub const LINE_FORCE: Dimension = dimension([-1, 1, 0, 0], "kN/m", "20 T/m");

const NAMED: [Dimension; 10] =
    [LINE_FORCE, NUMBER, LENGTH, TIME, ANGLE, STRESS, UNIT_WEIGHT, PERMEABILITY, DIFFUSIVITY, DISCHARGE];

impl Dimension {
    /// The name of this kind of quantity, as in "must be a length".
    pub fn noun(&self) -> Message {
        match *self {
            NUMBER => message!("dimension-number"),
            LENGTH => message!("dimension-length"),
            TIME => message!("dimension-time"),
            ANGLE => message!("dimension-angle"),
            STRESS => message!("dimension-stress"),
            UNIT_WEIGHT => message!("dimension-unit-weight"),
            GRADIENT => message!("dimension-gradient"),
            PERMEABILITY => message!("dimension-permeability"),
            DIFFUSIVITY => message!("dimension-diffusivity"),
            DISCHARGE => message!("dimension-discharge"),
            RATE => message!("dimension-rate"),
            FORCE => message!("dimension-force"),
            LINE_FORCE => message!("dimension-line-force"),
            _ => message!("dimension-other"),
        }
    }

    /// Help on how to write a value of this kind.
    pub fn advice(&self) -> Message {
        let example = self.example;
        match *self {
            NUMBER => message!("advice-number", example),
            TIME => message!("advice-time", example),
            ANGLE => message!("advice-angle", example),
            _ => message!("advice-quantity", unit = self.unit_in_words(), example),
        }
    }

    /// The unit of a bare number, with the word for a day in the user's language.
    pub fn unit_in_words(&self) -> Message {
        self.unit.strip_suffix("/day").map_or(Message::verbatim(self.unit), |unit| message!("unit-per-day", unit))
    }
}

/// A unit's size and powers. Letter case is ignored, since no millipascal or megametre occurs in soil.
fn named_unit(name: &str) -> Option<(f64, Powers)> {
    let (length, force, stress, time) = (LENGTH.powers, [0, 1, 0, 0], STRESS.powers, TIME.powers);
    Some(match name {
        "m" | "mét" | "metre" | "metres" | "meter" | "meters" => (1.0, length),
        "km" => (1e3, length),
        "dm" => (0.1, length),
        "cm" => (0.01, length),
        "mm" => (1e-3, length),
        "um" | "µm" | "μm" => (1e-6, length),
        "millimetre" | "millimetres" | "millimeter" | "millimeters" => (1e-3, length),
        "centimetre" | "centimetres" | "centimeter" | "centimeters" => (0.01, length),
        "in" | "inch" | "inches" => (FOOT / 12.0, length),
        "ft" | "foot" | "feet" => (FOOT, length),
        "yd" => (3.0 * FOOT, length),
        "lb" | "lbf" | "lbs" => (POUND, force),
        "kip" | "kips" => (1e3 * POUND, force),
        "psf" => (POUND / (FOOT * FOOT), stress),
        "ksf" => (1e3 * POUND / (FOOT * FOOT), stress),
        "tsf" => (2e3 * POUND / (FOOT * FOOT), stress),
        "psi" => (144.0 * POUND / (FOOT * FOOT), stress),
        "ksi" => (144e3 * POUND / (FOOT * FOOT), stress),
        "pcf" => (POUND / FOOT.powi(3), UNIT_WEIGHT.powers),
        "water" | "nước" => (WATER, UNIT_WEIGHT.powers),
        "atm" => (101.325, stress),
        "mbar" | "hpa" => (0.1, stress),
        "l" | "litre" | "litres" => (1e-3, [3, 0, 0, 0]),
        "n" => (1e-3, force),
        "dan" => (0.01, force),
        "kn" => (1.0, force),
        "mn" => (1e3, force),
        "g" | "gf" => (TONNE * 1e-6, force),
        "kg" | "kgf" => (TONNE * 1e-3, force),
        "t" | "tf" | "mg" | "tonne" | "tonnes" | "tấn" => (TONNE, force),
        "pa" => (1e-3, stress),
        "kpa" => (1.0, stress),
        "mpa" => (1e3, stress),
        "gpa" => (1e6, stress),
        "bar" => (100.0, stress),
        "s" | "sec" | "second" | "seconds" | "giây" => (1.0 / 86400.0, time),
        "min" | "mins" | "minute" | "minutes" | "phút" => (1.0 / 1440.0, time),
        "h" | "hr" | "hrs" | "hour" | "hours" | "giờ" => (1.0 / 24.0, time),
        "d" | "day" | "days" | "ngày" | "ngđ" => (1.0, time),
        "wk" | "wks" | "week" | "weeks" | "tuần" => (7.0, time),
        "mo" | "month" | "months" | "tháng" => (YEAR / 12.0, time),
        "y" | "yr" | "yrs" | "year" | "years" | "năm" => (YEAR, time),
        "deg" | "degree" | "degrees" | "độ" => (1.0, ANGLE.powers),
        "rad" => (180.0 / std::f64::consts::PI, ANGLE.powers),
        "%" => (0.01, NUMBER.powers),
        _ => return None,
    })
}

/// The value of `text` in the model's units. The error says what is wrong with it.
pub fn parse(text: &str, wanted: Dimension) -> Result<f64, Message> {
    let (value, powers) = quantity(text)?;
    let powers = powers.unwrap_or(wanted.powers);
    if powers == wanted.powers {
        return Ok(value);
    }
    let found = NAMED.iter().find(|d| d.powers == powers).map_or(message!("dimension-other"), Dimension::noun);
    Err(message!("quantity-of-wrong-kind", text, found))
}

/// The value of `text` in the model's units, whatever its dimension is.
pub fn of_any_kind(text: &str) -> Result<f64, Message> {
    quantity(text).map(|(value, _)| value)
}

/// The ratio of two quantities of the same dimension.
pub fn ratio(text: &str, other: &str) -> Result<f64, Message> {
    let ((value, powers), (size, wanted)) = (quantity(text)?, quantity(other)?);
    if powers == wanted { Ok(value / size) } else { Err(message!("quantities-of-two-kinds", text, other)) }
}

/// The number in `text`, and its unit as that is written.
pub fn split(text: &str) -> Result<(f64, String), Message> {
    leading_number(&plain_form(text)).map(|(number, rest)| {
        // The user's own spelling is kept where it can be found.
        let own =
            text.trim().char_indices().map(|(at, _)| &text.trim()[at..]).find(|tail| plain_form(tail) == rest.trim());
        (number, own.unwrap_or(rest).trim().to_owned())
    })
}

/// The value in the model's units, and the powers of its unit if it has one.
fn quantity(text: &str) -> Result<(f64, Option<Powers>), Message> {
    let plain = plain_form(text);
    let (number, rest) = leading_number(&plain)?;
    if let Some(minutes) = rest.trim_start().strip_prefix('°') {
        Ok((number + sexagesimal(minutes)?.copysign(number), Some(ANGLE.powers)))
    } else if rest.trim().is_empty() {
        Ok((number, None))
    } else {
        unit(rest).map(|(size, powers)| (number * size, Some(powers)))
    }
}

/// Rewrites text in lower case, with superscripts as `^` and digits, and with one form of each sign.
fn plain_form(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for letter in text.trim().nfc().flat_map(char::to_lowercase) {
        let superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|c| c == letter);
        if superscript.is_some() && !raised {
            plain.push('^');
        }
        raised = superscript.is_some();
        plain.push(match (superscript, letter) {
            (Some(n), _) => char::from(b"0123456789-"[n]),
            (_, '−' | '–') => '-',
            (_, '×' | '·' | '⋅') => '*',
            (_, 'º' | '˚') => '°',
            (_, '′' | '’') => '\'',
            (_, '″' | '”') => '"',
            _ if letter.is_whitespace() => ' ',
            _ => letter,
        });
    }
    plain
}

/// Splits off a signed whole number.
fn leading_integer(text: &str) -> Option<(i32, &str)> {
    let sign = usize::from(text.starts_with(['-', '+']));
    let end = text[sign..].find(|c: char| !c.is_ascii_digit()).map_or(text.len(), |n| n + sign);
    Some((text[..end].parse().ok()?, &text[end..]))
}

/// Splits off the exponent of `e-4`, `x10^-4` or `*10-4`.
fn leading_exponent(text: &str) -> Option<(i32, &str)> {
    if let Some(rest) = text.strip_prefix('e') {
        return leading_integer(rest);
    }
    let rest = text.trim_start().strip_prefix(['x', '*'])?.trim_start().strip_prefix("10")?;
    leading_integer(rest.strip_prefix('^').or(rest.starts_with('-').then_some(rest))?)
}

fn leading_number(text: &str) -> Result<(f64, &str), Message> {
    if let Some(rest) = text.strip_prefix("infinity").or(text.strip_prefix("inf")) {
        return Ok((f64::INFINITY, rest));
    }
    if let Some((exponent, rest)) = text.strip_prefix("10^").and_then(leading_integer) {
        return Ok((10f64.powi(exponent), rest));
    }
    let sign = usize::from(text.starts_with(['-', '+']));
    let end =
        text[sign..].find(|c: char| !(c.is_ascii_digit() || c == '.' || c == ',')).map_or(text.len(), |n| n + sign);
    let (digits, rest) = text.split_at(end);
    let exponent = leading_exponent(rest);
    if let (Some((whole, decimals)), None) = (digits[sign..].split_once(','), exponent)
        && decimals.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
    {
        return Err(message!("ambiguous-comma", digits, whole, decimals));
    }
    let (exponent, rest) = exponent.unwrap_or((0, rest));
    match format!("{}e{exponent}", digits.replace(',', ".")).parse() {
        Ok(number) => Ok((number, rest)),
        Err(_) => Err(message!("quantity-without-number", text)),
    }
}

/// The minutes and seconds after a degree sign, in degrees.
fn sexagesimal(text: &str) -> Result<f64, Message> {
    let (mut rest, mut degrees) = (text.trim(), 0.0);
    for (marks, per_degree) in [(&["'"][..], 60.0), (&["\"", "''"][..], 3600.0)] {
        if rest.is_empty() {
            break;
        }
        let (part, after) = leading_number(rest)?;
        if !(0.0..60.0).contains(&part) {
            return Err(message!("arc-minutes-out-of-range"));
        }
        degrees += part / per_degree;
        rest = marks.iter().find_map(|mark| after.trim_start().strip_prefix(mark)).unwrap_or(after).trim_start();
    }
    if rest.is_empty() { Ok(degrees) } else { Err(message!("not-part-of-angle", rest)) }
}

/// The size and powers of a product of units; everything after a slash divides.
fn unit(text: &str) -> Result<(f64, Powers), Message> {
    // In tons per square foot, the ton is the American short ton.
    let tons = ["t", "ton", "tons"].iter().any(|ton| text.replace([' ', '^'], "") == format!("{ton}/ft2"));
    let text = if tons {
        "tsf".to_owned()
    } else {
        text.replace("h2o", " water").replace("h₂o", " water").replace(" of ", " ")
    };
    let (mut size, mut powers) = (1.0, [0; 4]);
    for (n, group) in text.split('/').enumerate() {
        let mut factors = group.split([' ', '*', '.', '(', ')']).filter(|factor| !factor.is_empty()).peekable();
        if factors.peek().is_none() {
            return Err(message!("incomplete-unit", text = text.trim()));
        }
        for factor in factors {
            let (name, raised) =
                factor.split_at(factor.find(|c: char| c.is_ascii_digit() || "^-".contains(c)).unwrap_or(factor.len()));
            let power = if raised.is_empty() { Some(1) } else { raised.trim_start_matches('^').parse::<i8>().ok() };
            let (Some((one, of)), Some(power)) = (named_unit(name), power) else {
                return Err(message!("unit-not-known", factor));
            };
            let power = if n == 0 { i32::from(power) } else { -i32::from(power) };
            size *= one.powi(power);
            powers = std::array::from_fn(|i| powers[i] + of[i] * power);
        }
    }
    Ok((size, powers))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_convert() {
        for (text, dimension, expected) in [
            ("40 cm", LENGTH, 0.4),
            ("1,5m", LENGTH, 1.5),
            ("−2 m", LENGTH, -2.0),
            ("0,673", NUMBER, 0.673),
            ("90 %", NUMBER, 0.9),
            ("3.8 T/m2", STRESS, 37.26527),
            ("0,38 kG/cm²", STRESS, 37.26527),
            ("2 daN/cm^2", STRESS, 200.0),
            ("1 MPa", STRESS, 1000.0),
            ("10 ft", LENGTH, 3.048),
            ("2 in", LENGTH, 0.0508),
            ("1000 psf", STRESS, 47.880_258_98),
            ("1 psi", STRESS, 6.894_757_293),
            ("1 t/ft²", STRESS, 95.760_517_96),
            ("100 pcf", UNIT_WEIGHT, 15.708_746_385),
            ("2 mH2O", STRESS, 19.6133),
            ("1500,25 kpa", STRESS, 1500.25),
            ("1.51 g/cm3", UNIT_WEIGHT, 14.8080415),
            ("18 kN·m⁻³", UNIT_WEIGHT, 18.0),
            ("1.4e-4 cm2/s", DIFFUSIVITY, 1.2096e-3),
            ("1,4×10⁻⁴ cm²/s", DIFFUSIVITY, 1.2096e-3),
            ("1.4 x 10-4 cm2/s", DIFFUSIVITY, 1.2096e-3),
            ("10^-7 cm/s", PERMEABILITY, 8.64e-5),
            ("60e-6 m3/s", DISCHARGE, 5.184),
            ("6 months", TIME, 182.625),
            ("2 năm", TIME, 730.5),
            ("4°21'", ANGLE, 4.35),
            ("4° 21′ 36″", ANGLE, 4.36),
            ("30°", ANGLE, 30.0),
        ] {
            let value = parse(text, dimension).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!((value / expected - 1.0).abs() < 1e-9, "{text}: {value}");
        }
    }

    #[test]
    fn unclear_quantities_are_refused_with_the_reason() {
        for (text, dimension, reason) in [
            ("1,500 kPa", STRESS, "1.500 or 1500"),
            ("5 kPa", PERMEABILITY, "is a stress"),
            ("3 furlongs", LENGTH, "not a known unit"),
            ("1 500 kPa", STRESS, "not a known unit"),
            ("1.500,5 kPa", STRESS, "one number"),
            ("5 m/", LENGTH, "not a whole unit"),
            ("4°75'", ANGLE, "0 to 60"),
            ("", LENGTH, "one number"),
        ] {
            let error = parse(text, dimension).expect_err(text).to_string();
            assert!(error.contains(reason), "{text}: {error}");
        }
    }
}
