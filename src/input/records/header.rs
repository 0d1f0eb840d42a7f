//! What the header of a column says: the quantity, and its unit.

use unicode_normalization::UnicodeNormalization;

use crate::base::message::Message;
use crate::base::units::{self, Dimension, LENGTH, RATE, STRESS, TIME};

/// The cells above a column, from the top down.
#[derive(Clone, Debug, Default)]
pub struct Header(pub Vec<String>);

/// What a column of a field record holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Time,
    Settlement,
    /// A movement whose direction the header does not give.
    Movement,
    Lateral,
    Level,
    Pressure,
    WaterLevel,
    Depth,
    /// Something that is not a reading, such as the height of the fill or the number of a row.
    Other,
}

#[derive(Clone, Debug)]
pub struct Unit {
    pub name: String,
    /// The size of the unit, in the model's units.
    pub size: f64,
    pub dimension: Dimension,
}

// Each list holds words and phrases in lower case and without accents, separated by commas.
const TIME_WORDS: &str = "time, elapsed, date, datetime, timestamp, thoi gian, thoi diem";
const SETTLEMENT: &str = "settlement, settlements, settle, sett, subsidence, lun";
const MOVEMENT: &str = "displacement, displacements, movement, deformation, chuyen vi, chuyen dich, dich chuyen";
const LATERAL: &str = "lateral, horizontal, sideways, deflection, inclinometer, ux, ngang";
const LEVEL: &str = "level, levels, elevation, elev, el, rl, cao do, cao trinh, do cao";
const PRESSURE: &str = "pressure, piezometer, piezometric, pwp, ap luc, ap suat, cot nuoc";
const WATER_LEVEL: &str = "water level, water table, groundwater, total head, piezometric head, hydraulic head, muc nuoc, \
    cot nuoc do ap";
const DEPTH: &str = "depth, do sau, chieu sau";
const NOT_MEASURED: &str = "predicted, forecast, calculated, computed, estimated, expected, theoretical, theory, fitted, \
    design, limit, allowable, du bao, du kien, tinh toan, uoc tinh, ly thuyet, thiet ke, cho phep, barometric, atmospheric, differential, lun lech";
const WORKS: &str = "fill, surcharge, load, vacuum, dap, gia tai, chan khong";
const OTHER: &str = "no, stt, tt, id, height, length, thickness, chieu cao, chieu dai, chieu day, temperature, nhiet do, easting, \
    northing, chainage, ly trinh, note, notes, remark, remarks, comment, comments, ghi chu";
const STEPWISE: &str = "rate, speed, velocity, increment, incremental, interval, change, difference, delta, daily, weekly, monthly, \
    per, previous, last, toc do, van toc, chu ky, lan, tung, giua, khoang, gia so, lun ngay, trong ngay, truoc";
const TOTAL: &str = "total, cumulative, accumulated, cum, initial, tong, luy ke, tich luy, cong don, ban dau";
const TIME_UNITS: [(&str, &str); 7] = [
    ("days", "day, days, ngay"),
    ("weeks", "week, weeks, wk, tuan"),
    ("months", "month, months, thang"),
    ("years", "year, years, nam"),
    ("hours", "hour, hours, hrs, gio"),
    ("minutes", "minute, minutes, min, mins, phut"),
    ("seconds", "second, seconds, sec, giay"),
];

/// Splits text into words in lower case and without accents, so that `Độ lún` is found however it was typed. A question
/// mark is kept, since it stands for a letter that was lost when the file was saved.
pub fn words(text: &str) -> Vec<String> {
    let mut plain = String::new();
    for letter in text.nfkd().flat_map(char::to_lowercase) {
        match letter {
            'đ' | 'ð' => plain.push('d'),
            'σ' => plain += " sigma ",
            'ε' => plain += " strain ",
            'δ' | '∆' => plain += " delta ",
            '√' => plain += " sqrt ",
            '\u{300}'..='\u{36f}' => {}
            _ => plain.push(if letter.is_alphanumeric() || letter == '?' { letter } else { ' ' }),
        }
    }
    plain.split_whitespace().map(str::to_owned).collect()
}

fn mentions(words: &[String], phrases: &str) -> bool {
    let same = |word: &String, wanted: &&str| {
        let fits = |(letter, other): (u8, u8)| letter == other || letter == b'?';
        word.len() == wanted.len()
            && word.bytes().zip(wanted.bytes()).all(fits)
            && word.bytes().any(|letter| letter != b'?')
    };
    phrases.split(',').any(|phrase| {
        let wanted: Vec<&str> = phrase.split_whitespace().collect();
        words.windows(wanted.len()).any(|run| run.iter().zip(&wanted).all(|(word, wanted)| same(word, wanted)))
    })
}

impl Unit {
    /// The name of the unit for the user. Units of time that are words are translated.
    pub fn label(&self) -> Message {
        match self.name.as_str() {
            "days" => message!("record-unit-days"),
            "weeks" => message!("record-unit-weeks"),
            "months" => message!("record-unit-months"),
            "years" => message!("record-unit-years"),
            "hours" => message!("record-unit-hours"),
            "minutes" => message!("record-unit-minutes"),
            "seconds" => message!("record-unit-seconds"),
            symbol => Message::verbatim(symbol),
        }
    }

    /// Parses a unit of one of the `dimensions`. `name` may start with a power of ten, as the `0.01 mm` of a dial gauge
    /// does. If it starts with any other number, it is a position or a value, and the result is `None`.
    pub fn new(name: &str, dimensions: &[Dimension]) -> Option<Self> {
        let name = name.trim();
        let scaled = name.trim_start_matches(['x', '×', '*', ' ']);
        let spellings = if !scaled.starts_with(|letter: char| letter.is_ascii_digit()) {
            vec![format!("1 {name}"), format!("1 {}", name.replace(' ', ""))]
        } else if let Some(rest) = name.strip_prefix("1/1") {
            let unit = rest.trim_start_matches('0');
            vec![format!("1e-{} {unit}", rest.len() - unit.len())]
        } else if scaled != name
            || ["0.0", "0,0", "0.1", "0,1", "10^", "10⁻"].iter().any(|start| name.starts_with(start))
        {
            vec![scaled.to_owned()]
        } else {
            Vec::new()
        };
        let sized = |dimension: &Dimension| {
            let size = spellings
                .iter()
                .find_map(|text| units::parse(text, *dimension).ok().filter(|size| size.is_normal()))?;
            Some(Self { name: name.to_owned(), size, dimension: *dimension })
        };
        dimensions.iter().find_map(sized).filter(|_| scaled.contains(char::is_alphabetic))
    }
}

/// Whether some text is a unit that a table may have.
pub fn is_unit(text: &str) -> bool {
    text.trim() == "%" || Unit::new(text, &[LENGTH, TIME, STRESS, RATE]).is_some()
}

/// The unit in a note such as `Đơn vị: cm`. In Vietnamese the same label may introduce a contractor, so only a unit may
/// follow it.
pub fn noted_unit(note: &str, dimensions: &[Dimension]) -> Option<Unit> {
    let (label, name) = note.split_once(':')?;
    let is_label = ["unit", "units", "don vi", "don vi do", "don vi tinh", "dvt"].contains(&&*words(label).join(" "));
    Unit::new(name.trim_matches([' ', ')', '.']), dimensions).filter(|_| is_label)
}

/// Splits a cell at its brackets. The pieces are alternately outside and inside the brackets.
fn pieces(cell: &str) -> Vec<String> {
    cell.split(['(', ')', '[', ']', '（', '）']).map(|piece| piece.trim().to_owned()).collect()
}

/// The parts of a cell where a unit is expected: in brackets, or after a comma or the word "in". They are returned from
/// the last to the first.
fn stated(cell: &str) -> Vec<String> {
    let mut pieces = pieces(cell);
    let tail = [", ", " in "].iter().find_map(|mark| Some(pieces[0].rsplit_once(mark)?.1.to_owned()));
    pieces[0] = tail.filter(|_| pieces.len() == 1).unwrap_or_default();
    let inside =
        pieces.into_iter().enumerate().filter(|(index, piece)| (*index == 0 || index % 2 == 1) && !piece.is_empty());
    inside.map(|(_, piece)| piece).rev().collect()
}

/// The text at the end of a cell that may be a unit, as in `settlement_mm`, but not in `settlement at 5 m`.
fn trailing(cell: &str) -> Vec<String> {
    let cell = cell.rsplit([')', ']', '）']).next().unwrap_or(cell);
    let mut tokens = cell.rsplit([' ', '_', ',', '-', ':']).filter(|token| !token.is_empty());
    let last = tokens.next().filter(|_| tokens.next().is_none_or(|before| before.parse::<f64>().is_err()));
    let after_slash = cell.split_once('/').filter(|(before, _)| !is_unit(before)).map(|(_, after)| after);
    last.into_iter().chain(after_slash).map(str::to_owned).collect()
}

/// The unit of time that some text names first, as in `weeks from day 0`.
fn first_time_unit(words: &[String]) -> Option<&'static str> {
    let named = |word: &[String]| TIME_UNITS.iter().find(|(_, phrases)| mentions(word, phrases)).map(|(name, _)| *name);
    words.chunks(1).find_map(named)
}

/// Whether a cell multiplies its column by a power of ten.
fn has_power_of_ten(cell: &str) -> bool {
    let starts_word = |at: usize| !cell[..at].ends_with(char::is_alphabetic);
    let times_ten =
        |(at, sign): (usize, &str)| starts_word(at) && cell[at + sign.len()..].trim_start().starts_with("10");
    cell.match_indices(['x', 'X', '×', '*']).any(times_ten)
        || cell.split("10").skip(1).any(|rest| rest.starts_with(['^', '⁻', '²', '³', '⁴', '⁵', '⁶']))
}

impl Header {
    pub fn text(&self) -> String {
        self.0.join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Whether the header contains one of the `phrases`. They are in lower case, without accents, and separated by
    /// commas.
    pub fn has(&self, phrases: &str) -> bool {
        mentions(&words(&self.text()), phrases)
    }

    /// Like [`has`](Self::has), but ignores text in brackets. This keeps symbols such as s and e apart from units.
    pub fn has_symbol(&self, symbols: &str) -> bool {
        self.0.iter().any(|cell| mentions(&words(&pieces(cell)[0]), symbols))
    }

    /// The unit of the column, if it has one of the `dimensions`. If other text stands where the unit should be, that
    /// text is the error.
    pub fn unit(&self, dimensions: &[Dimension]) -> Result<Option<Unit>, String> {
        let cells = || self.0.iter().rev();
        let stated: Vec<String> = cells().flat_map(|cell| stated(cell)).collect();
        let in_words =
            |text: &str| Unit::new(first_time_unit(&words(text))?, dimensions).filter(|_| !text.contains('/'));
        let known = |text: &String| Unit::new(text, dimensions).or_else(|| in_words(text));
        let found = stated.iter().find_map(known).or_else(|| cells().find_map(|cell| in_words(&pieces(cell)[0])));
        match found.or_else(|| cells().flat_map(|cell| trailing(cell)).find_map(|text| known(&text))) {
            None => stated
                .into_iter()
                .find(|text| text.contains(|letter: char| letter.is_alphabetic() || "\"'%".contains(letter)))
                .map_or(Ok(None), Err),
            // A power of ten outside the unit is ambiguous: the numbers may have been multiplied by it, or may need to
            // be.
            Some(unit) => match cells().find(|cell| has_power_of_ten(cell) && !unit.name.contains("10")) {
                Some(cell) => Err(cell.clone()),
                None => Ok(Some(unit)),
            },
        }
    }

    /// The days that the header names, as in `Day 30`, `4 weeks` or `t = 30 d`. A number counts only if it is beside a
    /// unit of time.
    pub fn days(&self) -> Vec<f64> {
        let letters: Vec<char> = self.text().chars().collect();
        let numeric = |letter: &char| letter.is_ascii_digit() || ".,".contains(*letter);
        let runs = letters.chunk_by(|a, b| (numeric(a) && numeric(b)) || (a.is_alphabetic() && b.is_alphabetic()));
        let mut tokens: Vec<String> =
            runs.map(|run| String::from_iter(run).trim_matches(['.', ',']).to_owned()).collect();
        tokens.retain(|token| !matches!(&*words(token).concat(), "" | "thu" | "no"));
        let number = |token: &String| token.replace(',', ".").parse::<f64>().ok().filter(|day| day.is_finite());
        let day = |pair: &[String]| {
            let before = first_time_unit(&words(&pair[0])).zip(number(&pair[1]));
            let after = first_time_unit(&words(&pair[1])).or((pair[1] == "d").then_some("d")).zip(number(&pair[0]));
            before.or(after).and_then(|(unit, count)| Some(count * Unit::new(unit, &[TIME])?.size))
        };
        tokens.windows(2).filter_map(day).collect()
    }

    pub fn is_in(&self, dimension: Dimension) -> bool {
        self.unit(&[dimension]).is_ok_and(|unit| unit.is_some())
    }

    /// Whether the column holds rates, or changes from one row to the next.
    pub fn is_stepwise(&self) -> bool {
        self.is_in(RATE) || (self.has(STEPWISE) && !self.has(TOTAL) && !self.is_excess())
    }

    pub fn is_excess(&self) -> bool {
        // Without its accents, "dư" could as well start the words for a project, for data or for a forecast.
        self.has("excess, epwp, delta u")
            || (self.has("du") && !self.has("du an, du lieu, du bao, du kien"))
            || self.has("rong du, nuoc du, luc du, suat du")
    }

    pub fn names_settlement(&self) -> bool {
        self.has(SETTLEMENT)
    }

    pub fn names_lateral(&self) -> bool {
        self.has(LATERAL)
    }

    /// The lowest cell that names a quantity decides. The cells above it say what kind of level or movement it is.
    pub fn quantity(&self) -> Option<Quantity> {
        let mut named = self.0.iter().rev().filter_map(|cell| self.named_in(cell));
        let lowest = named.next().or_else(|| self.is_in(STRESS).then_some(Quantity::Pressure))?;
        Some(match (lowest, named.next()) {
            (Quantity::Level, Some(Quantity::Pressure | Quantity::WaterLevel)) => Quantity::WaterLevel,
            (Quantity::Settlement, Some(Quantity::Level)) => Quantity::Level,
            (Quantity::Level | Quantity::Movement, Some(whose @ (Quantity::Other | Quantity::Lateral))) => whose,
            _ => lowest,
        })
    }

    fn named_in(&self, cell: &str) -> Option<Quantity> {
        let (all, outside) = (words(cell), words(&pieces(cell)[0]));
        let has = |phrases: &str| mentions(&all, phrases);
        let measures = self.is_in(LENGTH) || self.is_in(STRESS) || self.is_in(RATE);
        let reads = [SETTLEMENT, MOVEMENT, LATERAL, LEVEL, PRESSURE].into_iter().any(has);
        let timed = has(TIME_WORDS) || TIME_UNITS.iter().any(|(_, phrases)| has(phrases)) || mentions(&outside, "t");
        let rules = [
            (timed && !reads && !measures, Quantity::Time),
            (has(NOT_MEASURED) || (has(WORKS) && !has(SETTLEMENT) && !has(MOVEMENT)), Quantity::Other),
            (has(WATER_LEVEL) || (has(PRESSURE) && has(LEVEL) && !self.is_in(STRESS)), Quantity::WaterLevel),
            (has(LATERAL), Quantity::Lateral),
            (has(PRESSURE), Quantity::Pressure),
            (has(LEVEL), Quantity::Level),
            (has(SETTLEMENT), Quantity::Settlement),
            (has(MOVEMENT), Quantity::Movement),
            (has(DEPTH) && !self.is_in(STRESS), Quantity::Depth),
            (mentions(&outside, "s, st"), Quantity::Settlement),
            (mentions(&outside, "u") && !self.is_in(LENGTH), Quantity::Pressure),
            (has(OTHER) && !self.is_in(STRESS), Quantity::Other),
        ];
        rules.into_iter().find(|(holds, _)| *holds).map(|(_, quantity)| quantity)
    }
}
