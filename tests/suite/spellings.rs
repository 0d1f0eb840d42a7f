//! One known record, written in random mixes of the ways in which people write them.
//!
//! The plate settles by 800 (1 − exp(−t / 60)) mm, and is read every fortnight for 26 weeks.

use chrono::{Datelike, Days, NaiveDate};
use fastrand::Rng;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use unicode_normalization::UnicodeNormalization;

use crate::support::*;

fn settlement(day: u64) -> f64 {
    0.8 * (1.0 - (-(day as f64) / 60.0).exp())
}

#[derive(Clone)]
enum Cell {
    Text(String),
    /// With its decimals.
    Number(f64, usize),
    Date(NaiveDate),
}

fn text(text: impl ToString) -> Cell {
    Cell::Text(text.to_string())
}

struct Column {
    /// The header of a merged cell that starts above it.
    group: &'static str,
    name: &'static str,
    unit: &'static str,
    cell: Box<dyn Fn(u64) -> Cell>,
}

fn column(name: &'static str, unit: &'static str, cell: impl Fn(u64) -> Cell + 'static) -> Column {
    Column { group: "", name, unit, cell: Box::new(cell) }
}

struct Writer {
    rng: Rng,
    vietnamese: bool,
    /// The record leaves something open, so that an error with these words is right too.
    may_ask: Vec<&'static str>,
}

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn say(&mut self, english: &[&'static str], vietnamese: &[&'static str]) -> &'static str {
        self.pick(if self.vietnamese { vietnamese } else { english })
    }

    fn sometimes(&mut self) -> bool {
        self.rng.u8(..4) == 0
    }

    fn dates(&mut self) -> Column {
        let first = NaiveDate::from_ymd_opt(2015, 1, 1).unwrap() + Days::new(self.rng.u64(..3000));
        let (name, style) =
            (self.say(&["Date", "DATE", "Date of reading"], &["Ngày", "Ngày đo", "Ngày quan trắc"]), self.rng.u8(..11));
        self.may_ask.extend((style == 5).then_some("--dates"));
        column(name, "", move |day| {
            let date = first + Days::new(day);
            let (y, m, d) = (date.year(), date.month(), date.day());
            let month = &"JanFebMarAprMayJunJulAugSepOctNovDec"[3 * date.month0() as usize..][..3];
            match style {
                0 => text(format!("{d:02}/{m:02}/{y}")),
                1 => text(format!("{m}/{d}/{y}")),
                2 => text(format!("{y}{m:02}{d:02}")),
                3 => text(format!("{d:02}-Thg{m}-{:02}", y % 100)),
                4 => text(format!("{d} {month} {y}")),
                5 => text(format!("{d:02}.{m:02}.{:02}", y % 100)),
                6 => text(format!("{date} 08:30")),
                7 => Cell::Number(f64::from(date.num_days_from_ce() - 693_594), 0),
                _ => Cell::Date(date),
            }
        })
    }

    fn count(&mut self) -> Column {
        let name = self.say(&["Time", "Elapsed time", "t"], &["Thời gian", "t"]);
        let (name, unit, days, decimals) = match self.rng.u8(..6) {
            0 => (self.say(&["Week", "Week no."], &["Tuần", "Tuần thứ"]), "", 7.0, 0),
            1 => (self.say(&["Day", "Days"], &["Số ngày", "Ngày thứ"]), "", 1.0, 0),
            2 => (name, self.say(&["weeks", "wk"], &["tuần"]), 7.0, 0),
            3 => (name, self.say(&["months"], &["tháng"]), 365.25 / 12.0, 4),
            4 => (name, self.say(&["h", "hours"], &["giờ"]), 1.0 / 24.0, 0),
            _ => (name, self.say(&["d", "days"], &["ngày"]), 1.0, 0),
        };
        column(name, unit, move |day| Cell::Number(day as f64 / days, decimals))
    }

    fn plates(&mut self) -> Vec<Column> {
        let (unit, size, decimals) = self.pick(&[
            ("mm", 1e-3, 1),
            ("mm", 1e-3, 2),
            ("cm", 0.01, 2),
            ("m", 1.0, 4),
            ("ft", 0.3048, 4),
            ("in", 0.0254, 3),
        ]);
        let sign = self.pick(&[1.0, -1.0]);
        let value = move |metres: f64| Cell::Number(sign * metres / size + 0.0, decimals);
        let name = self
            .say(&["Settlement", "SETTLEMENT", "Total settlement", "S"], &["Độ lún", "ĐỘ LÚN", "Tổng lún", "Do lun"]);
        let own = column(name, unit, move |day| value(settlement(day)));
        let step = move |day: u64| value(settlement(day) - settlement(day.saturating_sub(14)));
        let group = self.say(&["Settlement"], &["Độ lún"]);
        match self.rng.u8(..8) {
            0 => {
                let (name, datum) = (
                    self.say(&["Level", "Elevation", "Plate level"], &["Cao độ", "Cao độ bàn đo"]),
                    self.pick(&[2.5, 0.3, -0.5, 12.0]),
                );
                vec![column(name, "m", move |day| Cell::Number(datum - settlement(day), 4))]
            }
            1 => vec![column(self.say(&["Increment", "Settlement since last"], &["Lún chu kỳ"]), unit, step), own],
            2 => vec![
                Column { group, ..column(self.say(&["Increment"], &["Lần"]), unit, step) },
                Column { name: self.say(&["Total", "Cumulative"], &["Tổng", "Lũy kế"]), ..own },
            ],
            3 => {
                self.may_ask.push("--value-column");
                let side = column(self.say(&["Left"], &["Trái"]), unit, move |day| value(0.56 * settlement(day)));
                vec![Column { group, ..side }, Column { name: self.say(&["Centre"], &["Tim"]), ..own }]
            }
            4 => {
                self.may_ask.push("cubits");
                vec![Column { unit: "cubits", ..own }]
            }
            _ => vec![own],
        }
    }

    fn columns(&mut self) -> Vec<Column> {
        let mut columns = Vec::new();
        if self.sometimes() {
            columns.push(column(self.say(&["No.", "ID"], &["STT", "TT"]), "", |day| {
                Cell::Number((1 + day / 14) as f64, 0)
            }));
        }
        let times = self.rng.u8(..4);
        columns.extend((times > 0).then(|| self.dates()));
        columns.extend((times < 2).then(|| self.count()));
        if times == 2 && self.sometimes() {
            let name = self.say(&["Interval"], &["Khoảng thời gian"]);
            columns.push(column(name, self.say(&["days"], &["ngày"]), |day| Cell::Number(day.min(14) as f64, 0)));
        }
        if self.sometimes() {
            let name = self.say(&["Fill height", "Fill level"], &["Chiều cao đắp", "Cao độ đắp"]);
            columns.push(column(name, "m", |day| Cell::Number(3.5 - settlement(day), 2)));
        }
        columns.extend(self.plates());
        if self.sometimes() {
            let rate = |day| Cell::Number((800.0 - 1e3 * settlement(day)) / 60.0, 2);
            columns.push(column(self.say(&["Rate"], &["Tốc độ lún"]), self.say(&["mm/day"], &["mm/ngày"]), rate));
        }
        if self.sometimes() {
            let note = self.say(&["rain, 2 days"], &["mưa 2 ngày"]);
            columns.push(column(self.say(&["Remarks"], &["Ghi chú"]), "", move |day| {
                text(if day % 70 == 28 { note } else { "" })
            }));
        }
        columns
    }

    fn rows(&mut self) -> Vec<Vec<Cell>> {
        let (columns, mut rows) = (self.columns(), Vec::new());
        if self.rng.bool() {
            rows.push(vec![text(self.say(&["Settlement record, plate SP-3"], &["BẢNG THEO DÕI LÚN, Km 12+350"]))]);
            rows.extend(
                self.rng.bool().then(|| vec![text(self.say(&["Installed:"], &["Ngày lắp đặt:"])), text("25/02/2014")]),
            );
            rows.extend(self.rng.bool().then(Vec::new));
        }
        let line = |cell: &dyn Fn(&Column) -> Cell| columns.iter().map(cell).collect::<Vec<Cell>>();
        rows.extend(columns.iter().any(|column| !column.group.is_empty()).then(|| line(&|column| text(column.group))));
        let style = self.rng.u8(..4);
        rows.push(line(&|Column { name, unit, .. }| match style {
            1 if !unit.is_empty() => text(format!("{name} [{unit}]")),
            2 | 3 if !unit.is_empty() => text(format!("{name} ({unit})")),
            _ => text(name),
        }));
        rows.extend((style == 0).then(|| line(&|column| text(column.unit))));
        let mut readings: Vec<Vec<Cell>> = (0..14).map(|n| line(&|column| (column.cell)(14 * n))).collect();
        if self.sometimes() {
            readings.reverse();
        }
        if self.sometimes() {
            readings.insert(self.rng.usize(1..14), Vec::new());
        }
        rows.extend(readings);
        rows.extend(self.sometimes().then(|| vec![text(self.say(&["Checked on 3 May"], &["Người đo: tổ 2"]))]));
        rows
    }

    fn separated(&mut self, rows: &[Vec<Cell>]) -> Vec<u8> {
        let (separator, mark) =
            self.pick(&[(b',', "."), (b';', ","), (b';', "."), (b'\t', ","), (b'\t', "."), (b',', ",")]);
        let terminator = self.pick(&[csv::Terminator::CRLF, csv::Terminator::Any(b'\n')]);
        let mut writer = csv::WriterBuilder::new()
            .delimiter(separator)
            .terminator(terminator)
            .flexible(true)
            .from_writer(Vec::new());
        let width = if self.rng.bool() { rows.iter().map(Vec::len).max().unwrap() } else { 1 };
        for row in rows {
            let field = |column: usize| match row.get(column) {
                Some(Cell::Text(text)) => text.clone(),
                Some(Cell::Number(value, decimals)) => format!("{value:.decimals$}").replace('.', mark),
                Some(Cell::Date(date)) => date.to_string(),
                None => String::new(),
            };
            writer.write_record((0..row.len().max(width)).map(field)).unwrap();
        }
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        match self.rng.u8(..5) {
            0 => format!("\u{feff}{text}").into(),
            1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 => text.nfd().collect::<String>().into(),
            3 => windows_1258(&text),
            _ => text.into(),
        }
    }

    fn workbook(&mut self, rows: &[Vec<Cell>]) -> Vec<u8> {
        let mut book = Workbook::new();
        if self.rng.bool() {
            book.add_worksheet().write(2, 1, "Monitoring report").unwrap().write(4, 1, 2019).unwrap();
        }
        if self.sometimes() {
            let old = book.add_worksheet().set_hidden(true).write_row(0, 0, ["Day", "Settlement (mm)"]).unwrap();
            old.write_row_matrix(1, 0, (0..20).map(|day| [day, day * day])).unwrap();
        }
        let (sheet, top, left) = (book.add_worksheet().set_active(true), self.rng.u32(..3), self.rng.u16(..3));
        for (row, cells) in (top..).zip(rows) {
            for (column, cell) in (left..).zip(cells) {
                match cell {
                    Cell::Text(text) => sheet.write(row, column, text),
                    Cell::Number(value, _) => sheet.write(row, column, *value),
                    Cell::Date(date) => {
                        let date = ExcelDateTime::parse_from_str(&date.to_string()).unwrap();
                        sheet.write_with_format(row, column, &date, &Format::new().set_num_format("dd/mm/yyyy"))
                    }
                }
                .unwrap();
            }
        }
        book.save_to_buffer().unwrap()
    }
}

/// That encoding has no letter with both a tone and another accent, so the tone follows its vowel.
fn windows_1258(text: &str) -> Vec<u8> {
    let is_tone = |letter: &char| "\u{300}\u{301}\u{303}\u{309}\u{323}".contains(*letter);
    let apart = |letter: char| {
        let (tones, rest): (String, String) = letter.nfd().partition(is_tone);
        rest.nfc().chain(tones.chars()).collect::<String>()
    };
    encoding_rs::WINDOWS_1258.encode(&text.chars().map(apart).collect::<String>()).0.into_owned()
}

#[test]
fn a_record_gives_the_true_answer_or_an_error_that_names_the_cause() {
    let (desk, mut faults) = (Desk::new(), Vec::new());
    for seed in seeds(0..600) {
        let mut rng = Rng::with_seed(seed as u64);
        let mut writer = Writer { vietnamese: rng.bool(), rng, may_ask: Vec::new() };
        let rows = writer.rows();
        let (name, file) =
            if writer.sometimes() { ("r.xlsx", writer.workbook(&rows)) } else { ("r.csv", writer.separated(&rows)) };
        let output = desk.write(name, &file).command(&format!("forecast {name} --from 0 --json")).output().unwrap();
        let told = String::from_utf8(output.stderr).unwrap();
        let right = match serde_json::from_slice::<serde_json::Value>(&output.stdout) {
            Ok(found) => {
                let is = |value: &serde_json::Value, expected: f64| {
                    value.as_f64().is_some_and(|value| (value / expected - 1.0).abs() < 2e-3)
                };
                found["readings"] == 14
                    && is(&found["last_day"], 182.0)
                    && is(&found["settlement"], settlement(182))
                    && is(&found["asaoka"]["final_settlement"], 0.8)
                    && !writer.may_ask.iter().any(|cause| ["--value-column", "cubits"].contains(cause))
            }
            Err(_) => output.status.code() == Some(2) && writer.may_ask.iter().any(|cause| told.contains(cause)),
        };
        if !right {
            let kept = format!("{}/{seed}-{name}", env!("CARGO_TARGET_TMPDIR"));
            std::fs::write(&kept, file).unwrap();
            faults.push(format!("{kept}\n{told}"));
        }
    }
    assert!(faults.is_empty(), "{} records were misread:\n{}", faults.len(), faults[..faults.len().min(20)].join("\n"));
}
