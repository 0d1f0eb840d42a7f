//! `report.html`: a run as an engineer would hand it in.

mod canvas;
mod drawings;
mod lateral;
mod page;
pub mod study;
mod verdict;

pub use page::Page;

use super::chart::{Chart, Mark};
use super::text_table::TextTable;
use super::{parameters, tables};
use crate::analysis::{Analysis, STAKE_DEPTH};
use crate::base::geometry::Point;
use crate::base::message::Lang;
use crate::model::Model;
use crate::results::{Fields, Results};

/// The most stages that get contours and profiles.
const MOST_SHOWN: usize = 6;

/// Gathers the figures as the stages end, so that no fields need be kept.
pub struct Report<'a> {
    analysis: &'a Analysis<'a>,
    lang: Lang,
    pub preface: Page,
    contours: Page,
    trough: Chart,
    toe: Chart,
    /// The lowest safety factor so far, with its figure.
    mechanism: Option<(f64, Page)>,
}

impl<'a> Report<'a> {
    pub fn new(analysis: &'a Analysis<'a>, lang: Lang) -> Self {
        let trough =
            Chart { downwards: true, ..Chart::new("", "x (m)", lang.pick("settlement (m)", "độ lún (m)")) };
        let toe = Chart::new("", lang.pick("movement outwards (m)", "chuyển vị ngang ra ngoài (m)"), "y (m)");
        Self { analysis, lang, preface: Page::default(), contours: Page::default(), trough, toe, mechanism: None }
    }

    /// Takes the fields at the end of the latest stage of the results.
    pub fn stage(&mut self, results: &Results, fields: &Fields) {
        let (model, mesh, lang) = (self.analysis.model, &self.analysis.space.mesh, self.lang);
        let Some(stage) = results.stages.last() else { return };
        if let Some(factor) =
            stage.safety_factor.filter(|&factor| self.mechanism.as_ref().is_none_or(|(least, _)| factor < *least))
            && let Some(svg) = drawings::contours(
                mesh,
                fields,
                |node| node.mechanism[0].hypot(node.mechanism[1]).min(1.0),
                stage.bishop_circle,
            )
        {
            let (mut page, name) = (Page::default(), &stage.name);
            page.figure(
                &lang.pick(
                    format!("Relative movement at failure, after {name}: factor {factor:.2}"),
                    format!("Chuyển vị tương đối khi phá hoại, sau giai đoạn {name}: hệ số {factor:.2}"),
                ),
                &svg,
            );
            self.mechanism = Some((factor, page));
        }
        let (done, count) = (results.stages.len(), model.stages.len());
        if done * MOST_SHOWN / count == done.saturating_sub(1) * MOST_SHOWN / count && stage.carried.is_none() {
            return;
        }
        let when = format!(
            "{}, {} {}",
            stage.name,
            lang.pick("day", "ngày"),
            crate::base::numbers::significant(stage.end_time, 5)
        );
        if let Some(svg) = drawings::contours(mesh, fields, |node| -node.displacement[1], None) {
            self.contours.figure(&format!("{when}: {}", lang.pick("settlement (m)", "độ lún (m)")), &svg);
        }
        if let Some(svg) = drawings::contours(mesh, fields, |node| node.excess_pressure, None)
            .filter(|_| stage.max_excess_pressure - stage.min_excess_pressure > 0.05)
        {
            self.contours.figure(
                &format!("{when}: {}", lang.pick("excess pore pressure (kPa)", "áp lực nước lỗ rỗng dư (kPa)")),
                &svg,
            );
        }
        let colour = self.trough.series.len();
        self.trough.add(&stage.name, Mark::Line, colour, drawings::trough(mesh, fields, &model.start.regions));
        if let Some(toes) = model.section.footprint {
            let toe = if toes[1] > 0.0 { toes[1] } else { toes[0] };
            let profile = drawings::inclinometer(fields, &model.start.regions, toe * (1.0 - 1e-6));
            let top = profile.last().map_or(0.0, |at| at[1]) - STAKE_DEPTH;
            self.toe.add(
                &stage.name,
                Mark::Line,
                colour,
                profile.into_iter().filter(|at| at[1] <= top).map(|[ux, y]| [ux * toe.signum(), y]),
            );
        }
    }

    pub fn html(&self, results: &Results) -> String {
        let (analysis, lang, model, mut page) = (self.analysis, self.lang, self.analysis.model, self.preface.clone());
        page.append(&verdict::verdict(lang, model, results));
        page.heading(lang.pick("Section and parameters", "Mặt cắt và thông số"));
        let (count, element) = (results.elements, model.mesh.element);
        let geometry = if model.axisymmetric {
            lang.pick("Axisymmetric", "Đối xứng trục")
        } else {
            lang.pick("Plane strain", "Biến dạng phẳng")
        };
        let strain = if model.large_strain {
            lang.pick("large strain", "biến dạng lớn")
        } else {
            lang.pick("small strain", "biến dạng nhỏ")
        };
        page.figure(
            &format!("{geometry}, {strain}; {count} {} {element:?}", lang.pick("elements", "phần tử")),
            &drawings::section(analysis, lang),
        );
        let mut table = |caption: &str, (header, rows): TextTable| {
            if !rows.is_empty() {
                page.paragraph(caption);
                page.table(&header, &rows);
            }
        };
        table(
            lang.pick(
                "Materials, as analysed. The model as entered is at the end.",
                "Vật liệu dùng trong tính toán. Tệp mô hình gốc nằm ở cuối báo cáo.",
            ),
            parameters::materials(model, lang),
        );
        table(
            lang.pick(
                "At rest, in the middle of each region; effective stresses in kPa.",
                "Trạng thái ban đầu tại giữa mỗi lớp; ứng suất hữu hiệu tính bằng kPa.",
            ),
            parameters::profile(analysis, lang),
        );
        table(lang.pick("Drains.", "Đường thấm thẳng đứng."), parameters::drains(model, lang));
        table(
            lang.pick(
                tables::CONVERSION_LEGEND,
                "Quy đổi về mặt cắt: k tính bằng m/ngày; ΔU là độ lệch lớn nhất của độ cố kết so với lời giải Hansbo.",
            ),
            tables::conversion_table(&results.conversions, lang),
        );

        page.heading(lang.pick("Against time", "Diễn biến theo thời gian"));
        for chart in histories(model, results, lang)
            .iter()
            .filter(|chart| chart.series.iter().flat_map(|series| &series.points).any(|at| at[1].abs() > 1e-9))
        {
            page.figure(&chart.labels[1], &chart.svg());
        }
        page.append(&lateral::figures(lang, model, results));
        model.records().for_each(|record| page.paragraph(&record.text(lang)));
        if !self.trough.series.is_empty() {
            page.heading(lang.pick("Across the section", "Phân bố trên mặt cắt"));
            page.figure(
                lang.pick("Settlement of the original surface", "Độ lún của mặt đất tự nhiên"),
                &self.trough.svg(),
            );
            if !self.toe.series.is_empty() {
                page.figure(
                    &lang.pick(
                        format!("Sideways movement under the toe, from {STAKE_DEPTH} m down"),
                        format!("Chuyển vị ngang dưới chân taluy, từ độ sâu {STAKE_DEPTH} m"),
                    ),
                    &self.toe.svg(),
                );
            }
            page.append(&self.contours);
        }
        if let Some((_, figure)) = &self.mechanism {
            page.heading(lang.pick("Failure mechanism", "Cơ chế phá hoại"));
            page.append(figure);
        }
        page.heading(lang.pick("The model as entered", "Tệp mô hình"));
        page.listing(&model.source.listing());
        page.finish(lang, &model.title)
    }
}

/// The height of the soil above its first top, ramped as the stages place it.
fn fill_heights(model: &Model, results: &Results) -> Vec<Point> {
    let top = |regions: &[bool]| {
        model.section.rim(regions).as_flattened().iter().map(|at| at[1]).fold(f64::NEG_INFINITY, f64::max)
    };
    let (ground, mut points) = (top(&model.start.regions), vec![[0.0; 2]]);
    for (stage, result) in model.stages.iter().zip(&results.stages) {
        let [start, before] = points[points.len() - 1];
        let height = crate::base::geometry::mix(
            before,
            top(&stage.configuration.regions) - ground,
            result.carried.unwrap_or(1.0),
        );
        points.extend([[(start + stage.duration).min(result.end_time), height], [result.end_time, height]]);
    }
    points
}

/// Fill height, settlement and excess pressure.
fn histories(model: &Model, results: &Results, lang: Lang) -> [Chart; 3] {
    let time = lang.pick("time (days)", "thời gian (ngày)");
    let mut fill = Chart::new("", time, lang.pick("fill height (m)", "chiều cao đắp (m)"));
    fill.add("", Mark::Line, 6, fill_heights(model, results));
    let mut settlement =
        Chart { downwards: true, ..Chart::new("", time, lang.pick("settlement (m)", "độ lún (m)")) };
    let mut pressure = Chart::new("", time, lang.pick("excess pore pressure (kPa)", "áp lực nước lỗ rỗng dư (kPa)"));
    for (colour, monitor) in model.monitors.iter().take(6).enumerate() {
        for (chart, quantity) in [(&mut settlement, "settlement"), (&mut pressure, "excess_pressure")] {
            let values = results.history(&format!("{}.{quantity}", monitor.name)).unwrap_or_default();
            if values.iter().any(|value| value.abs() > 1e-6) {
                chart.add(
                    &monitor.name,
                    Mark::Line,
                    colour,
                    results
                        .rows
                        .iter()
                        .zip(values)
                        .step_by(1 + results.rows.len() / 3000)
                        .map(|(row, value)| [row.time, value]),
                );
            }
            if monitor.measured == quantity && !monitor.readings.is_empty() {
                let (end, every) = (results.rows.last().map_or(0.0, |row| row.time), 1 + monitor.readings.len() / 300);
                let offset = |day: f64| results.offset(monitor, day.min(end)).unwrap_or(0.0);
                let readings = monitor
                    .readings
                    .iter()
                    .step_by(every)
                    .map(|reading| [reading.day, reading.value + offset(reading.day)]);
                chart.add(
                    &format!("{}, {}", monitor.name, lang.pick("measured", "quan trắc")),
                    Mark::Dots,
                    colour,
                    readings,
                );
            }
        }
    }
    // Its work grows with the square of the number of stages. Its notes say what it has left out of the model.
    if results.message.is_none()
        && model.stages.len() <= 20
        && let Ok(hand) = crate::study::estimate::estimate(model)
        && hand.notes.is_empty()
    {
        settlement.add(lang.pick("by hand, Sc at x = 0", "tính tay, Sc tại x = 0"), Mark::Dashes, 6, hand.curve);
    }
    [fill, settlement, pressure]
}
