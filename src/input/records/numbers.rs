//! Numbers as people write them, with a comma or a point for either the decimals or the thousands.

use unicode_normalization::UnicodeNormalization;

use super::header;

/// The two possible decimal marks. Every `[bool; 2]` in this file is in this order.
const MARKS: [char; 2] = [',', '.'];

#[derive(Clone, Debug)]
pub struct Written {
    /// The value, with an ambiguous mark read as a decimal mark.
    pub value: f64,
    /// The index of its decimal mark in [`MARKS`].
    mark: Option<usize>,
    /// The mark could also separate thousands, as in 1,250.
    ambiguous: bool,
    /// The unit that follows the number. It is usually empty.
    pub unit: String,
}

impl Written {
    pub fn new(text: &str) -> Option<Self> {
        let plain = |letter: char| match letter {
            '−' | '–' => '-',
            '’' => '\'',
            '！'..='～' => letter.nfkc().next().unwrap_or(letter),
            _ if letter.is_whitespace() => ' ',
            _ => letter,
        };
        let text: String =
            Some(text).filter(|text| text.len() < 100)?.trim_start_matches('\'').chars().map(plain).collect();
        // Accountants put a negative number in brackets, or its sign last.
        let bracketed = text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        let negative = bracketed.or(text.strip_prefix('-')).or(text.strip_suffix('-'));
        let body = negative.or(text.strip_prefix('+')).unwrap_or(&text).trim();
        // Laboratories write minutes and seconds as 2' and 15".
        if let Some(count) = body.strip_suffix(['\'', '"']).and_then(|count| count.parse::<u32>().ok()) {
            let unit = body[body.len() - 1..].to_owned();
            return Some(Self { value: count.into(), mark: None, ambiguous: false, unit });
        }
        let (digits, rest) =
            body.split_at(body.find(|c: char| !c.is_ascii_digit() && !",. '".contains(c)).unwrap_or(body.len()));
        let (digits, exponent) =
            (digits.trim_end(), rest.strip_prefix(['e', 'E']).and_then(|power| power.parse::<i32>().ok()));
        let unit = if exponent.is_some() { "" } else { rest };
        if unit.starts_with(|letter: char| !letter.is_alphabetic() && letter != '%') {
            return None;
        }

        let last = digits.chars().rfind(|letter| !letter.is_ascii_digit());
        let mark = MARKS.iter().position(|&mark| last == Some(mark) && digits.matches(mark).count() == 1);
        let (whole, decimals) = mark.and_then(|mark| digits.split_once(MARKS[mark])).unwrap_or((digits, ""));
        let groups: Vec<&str> = whole.split(|letter: char| !letter.is_ascii_digit()).collect();
        let may_lead = (1..=3).contains(&groups[0].len()) && !whole.starts_with('0');
        let grouped = groups.len() == 1 || (may_lead && groups[1..].iter().all(|group| group.len() == 3));
        let size: f64 = format!("{}.{decimals}e{}", groups.concat(), exponent.unwrap_or(0)).parse().ok()?;
        (grouped && size < 1e15 && (unit.is_empty() || header::is_unit(unit))).then(|| Self {
            value: if negative.is_some() { -size } else { size },
            mark,
            ambiguous: may_lead && groups.len() == 1 && decimals.len() == 3 && exponent.is_none(),
            unit: unit.to_owned(),
        })
    }
}

/// For the comma and for the point, whether some number proves that it is a decimal mark.
pub fn decimal_marks<'a>(numbers: impl Iterator<Item = &'a Written>) -> [bool; 2] {
    let mut known = [false; 2];
    numbers.filter_map(|number| number.mark.filter(|_| !number.ambiguous)).for_each(|mark| known[mark] = true);
    known
}

/// The values of a column, given the decimal marks of the whole `table`. The other numbers decide what an ambiguous
/// mark means. A mark that is `likely` is read as a decimal mark unless some number contradicts that. The error is the
/// index of a number that stays ambiguous.
pub fn values(column: &[Option<Written>], table: [bool; 2], likely: [bool; 2]) -> Result<Vec<Option<f64>>, usize> {
    let own = decimal_marks(column.iter().flatten());
    let largest = |ambiguous: bool| {
        let alike = column.iter().flatten().filter(|number| number.ambiguous == ambiguous);
        alike.map(|number| number.value.abs()).fold(0.0, f64::max)
    };
    // In a column that also holds 850, an ambiguous 1.020 may well mean 1020.
    let [sure, unsure] = [false, true].map(largest);
    let hundreds = sure >= 100.0 || sure > 10.0 * unsure;
    let is_decimal = |mark: usize| match (own[mark], own[1 - mark], table[mark], table[1 - mark]) {
        (true, false, ..) => Some(true),
        (false, true, ..) | (false, false, false, true) => hundreds.then_some(false),
        (false, false, known, other) if !(hundreds || (other && mark == 0)) => (known || likely[mark]).then_some(true),
        _ => None,
    };
    let value = |(index, number): (usize, &Option<Written>)| match number {
        Some(Written { value, mark: Some(mark), ambiguous: true, .. }) => {
            is_decimal(*mark).map(|decimal| Some(if decimal { *value } else { (1000.0 * value).round() })).ok_or(index)
        }
        other => Ok(other.as_ref().map(|number| number.value)),
    };
    column.iter().enumerate().map(value).collect()
}
