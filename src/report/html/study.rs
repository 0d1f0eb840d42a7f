//! What a sweep, a design and a fit say of themselves.

use super::page::Page;
use super::verdict::criteria;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::report::sweep::charts;
use crate::study::Span;
use crate::study::design::Trial;
use crate::study::fit::Fit;
use crate::study::sweep::Sweep;

pub fn sweep(lang: Lang, sweep: &Sweep<'_>) -> String {
    let (mut page, mut rows, mut notes) = (Page::default(), Vec::new(), Vec::new());
    let (mut done, mut cheapest): (usize, Option<(f64, usize)>) = (0, None);
    for (case, record) in (0..sweep.cases.count).map(|case| (case, sweep.record(case))) {
        done += usize::from(record.status == "completed");
        cheapest = cheapest
            .into_iter()
            .chain(record.cost.filter(|_| record.passed == Some(true)).map(|cost| (cost, case)))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if case < 300 {
            let number = |value: Option<f64>| value.map(|value| significant(value, 3)).unwrap_or_default();
            let settlement = record.outlook.monitor.as_ref().and_then(|name| record.settlements.get(name)).copied();
            let numbers = [
                settlement,
                record.outlook.time_to_90,
                record.outlook.degree.map(|degree| 100.0 * degree),
                record.outlook.residual_settlement,
                record.min_safety_factor,
                record.toe_movement,
                record.cost,
            ];
            let verdict = match record.passed {
                _ if record.status != "completed" => lang.pick("stopped", "bị dừng"),
                Some(passed) => {
                    if passed {
                        lang.pick("pass", "đạt")
                    } else {
                        lang.pick("FAIL", "KHÔNG ĐẠT")
                    }
                }
                None => "",
            };
            let name = sweep.cases.name(case);
            notes.extend(record.reason.map(|reason| format!("{name}: {reason}")));
            notes.extend(record.warnings.into_iter().filter(|warning| !notes.contains(warning)).collect::<Vec<_>>());
            rows.push([name].into_iter().chain(numbers.map(number)).chain([verdict.to_owned()]).collect());
        }
    }
    let (count, keys) = (sweep.cases.count, sweep.cases.label());
    page.verdict(
        done == count,
        &lang.pick(
            format!("{done} of {count} cases ran to the end."),
            format!("{done} trong {count} phương án đã tính xong."),
        ),
    );
    if let Some((_, case)) = cheapest {
        page.paragraph(&format!(
            "{}: {keys} {}",
            lang.pick("The cheapest that meets the criteria", "Phương án rẻ nhất đạt yêu cầu"),
            sweep.cases.name(case)
        ));
    }
    page.table(
        &lang.pick(
            [
                &keys,
                "settlement (m)",
                "90 % on day",
                "degree (%)",
                "left to settle (m)",
                "safety factor",
                "toe movement (m)",
                "cost",
                "verdict",
            ],
            [
                &keys,
                "độ lún (m)",
                "đạt 90 % vào ngày",
                "độ cố kết (%)",
                "lún còn lại (m)",
                "hệ số an toàn",
                "chuyển vị chân taluy (m)",
                "chi phí",
                "kết luận",
            ],
        ),
        &rows,
    );
    notes.iter().take(30).for_each(|note| page.warning(note));
    page.heading(lang.pick("Charts", "Biểu đồ"));
    charts(sweep, lang).iter().for_each(|(_, chart)| page.figure(&chart.labels[1], &chart.svg()));
    page.heading(lang.pick("The model as entered", "Tệp mô hình"));
    page.listing(&sweep.model.source.listing());
    page.finish(lang, &sweep.model.title)
}

pub fn design(lang: Lang, spans: &[Span], best: &Trial, trials: &[Trial]) -> Page {
    let mut page = Page::default();
    let values = spans
        .iter()
        .zip(&best.values)
        .map(|(span, value)| format!("{} = {value}", span.key))
        .collect::<Vec<_>>()
        .join(", ");
    let found = if best.passes() {
        lang.pick("The cheapest design that passes", "Phương án rẻ nhất đạt yêu cầu")
    } else {
        lang.pick("No design passes. The nearest", "Không có phương án nào đạt. Phương án gần nhất")
    };
    page.verdict(best.passes(), &format!("{found}: {values}"));
    let mut sorted: Vec<&Trial> = trials.iter().collect();
    sorted.sort_by(|a, b| (a.cost - best.cost).abs().total_cmp(&(b.cost - best.cost).abs()));
    sorted.truncate(10);
    sorted.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let row = |trial: &&Trial| {
        let failed: Vec<String> = trial
            .verdicts
            .iter()
            .filter(|verdict| !verdict.passed)
            .map(|verdict| criteria(lang, verdict.name))
            .collect();
        trial.values.iter().map(f64::to_string).chain([significant(trial.cost, 5), failed.join(", ")]).collect()
    };
    let header: Vec<&str> = spans
        .iter()
        .map(|span| span.key.as_str())
        .chain(lang.pick(["cost", "fails on"], ["chi phí", "không đạt về"]))
        .collect();
    page.table(&header, &sorted.iter().map(row).collect::<Vec<_>>());
    page
}

/// `rows` have each key with its value and interval.
pub fn fit(lang: Lang, rows: &[Vec<String>], fit: &Fit) -> Page {
    let (mut page, count, misfit) = (Page::default(), fit.readings, 100.0 * fit.rms_misfit);
    page.verdict(
        fit.warnings.is_empty(),
        &lang.pick(
            format!("Fitted to {count} readings, which are met to {misfit:.1} % of the largest."),
            format!("Hiệu chỉnh theo {count} số đọc; sai lệch bằng {misfit:.1} % số đọc lớn nhất."),
        ),
    );
    page.table(
        &lang.pick(["key", "value", "95 % from", "to"], ["thông số", "giá trị", "khoảng tin cậy 95 % từ", "đến"]),
        rows,
    );
    fit.warnings.iter().for_each(|warning| page.warning(warning));
    page
}
