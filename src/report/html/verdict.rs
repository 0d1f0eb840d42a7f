//! The head of a report: what a reader who stops there must know.

use super::page::Page;
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::model::Model;
use crate::report::tables::verdict_cells;
use crate::results::{Results, StageResult, Status, Verdict};

/// A criterion in words.
pub fn criteria(lang: Lang, name: &str) -> String {
    let (english, vietnamese) = match name {
        "degree" => ("degree of consolidation", "độ cố kết"),
        "residual_settlement" => ("settlement still to come", "độ lún còn lại"),
        "settlement_rate" => ("final rate of settlement", "tốc độ lún còn lại"),
        "safety_factor" => ("safety factor", "hệ số an toàn"),
        "bishop_factor" => ("Bishop's factor", "hệ số ổn định theo Bishop"),
        "ordinary_factor" => ("factor by ordinary slices", "hệ số ổn định theo phân mảnh cổ điển"),
        "end_time" => ("time", "thời gian"),
        "crest_level" => ("level of the crest", "cao độ đỉnh nền đắp"),
        "filling_settlement_rate" => ("settlement while filling", "tốc độ lún khi đắp"),
        "filling_lateral_rate" => ("toe movement while filling", "tốc độ chuyển vị ngang khi đắp"),
        "stages_completed" => ("stages completed", "các giai đoạn hoàn thành"),
        _ => (name, name),
    };
    lang.pick(english, vietnamese).to_owned()
}

fn figures(lang: Lang, model: &Model, results: &Results) -> Vec<String> {
    let day = significant(results.rows.last().map_or(0.0, |row| row.time), 5);
    let settlements = model.monitors.iter().filter_map(|monitor| {
        Some((&monitor.name, *results.history(&format!("{}.settlement", monitor.name))?.last()?))
    });
    let mut figures: Vec<String> = settlements
        .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
        .into_iter()
        .map(|(name, value)| {
            lang.pick(
                format!("Settlement at {name}: {value:.3} m on day {day}."),
                format!("Độ lún tại {name}: {value:.3} m vào ngày {day}."),
            )
        })
        .collect();
    if let Some((degree, end)) =
        results.consolidation.as_ref().and_then(|outlook| Some((100.0 * outlook.degree?, outlook.final_settlement?)))
    {
        figures.push(lang.pick(
            format!("That is {degree:.1} % of the final {end:.3} m."),
            format!("Độ cố kết {degree:.1} %, độ lún cuối cùng {end:.3} m."),
        ));
    }
    let factors = results.stages.iter().filter_map(|stage| Some((stage.safety_factor?, stage)));
    figures.extend(factors.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, stage)| {
        let (factor, name) = (stage.shown_factor(), &stage.name);
        lang.pick(
            format!("Lowest safety factor: {factor}, after {name}."),
            format!("Hệ số an toàn nhỏ nhất: {factor}, sau giai đoạn {name}."),
        )
    }));
    figures
}

pub fn verdict(lang: Lang, model: &Model, results: &Results) -> Page {
    let mut page = Page::default();
    let outcome = match (results.status, results.passed()) {
        (Status::Collapsed, _) => lang.pick("THE GROUND FAILED.", "NỀN ĐẤT BỊ PHÁ HOẠI."),
        (Status::Completed, Some(true)) => lang.pick("All criteria are met.", "Đạt tất cả các yêu cầu."),
        (Status::Completed, Some(false)) => lang.pick("NOT ALL CRITERIA ARE MET.", "CÓ YÊU CẦU KHÔNG ĐẠT."),
        (Status::Completed, None) => lang.pick("All stages were completed.", "Đã tính xong tất cả các giai đoạn."),
        _ => lang.pick("THE ANALYSIS STOPPED EARLY.", "PHÂN TÍCH BỊ DỪNG GIỮA CHỪNG."),
    };
    page.verdict(
        results.message.is_none() && results.passed() != Some(false),
        &format!("{outcome} {}", figures(lang, model, results).join(" ")),
    );
    results.message.iter().for_each(|message| page.warning(&message.text(lang)));
    let row = |verdict: &Verdict| {
        let [_, numbers @ ..] = verdict_cells(verdict).map(|cell| {
            lang.pick(
                cell.clone(),
                cell.replace("days", "ngày")
                    .replace("day", "ngày")
                    .replace("year", "năm")
                    .replace("not found", "không có"),
            )
        });
        let word = if verdict.passed { lang.pick("pass", "đạt") } else { lang.pick("FAIL", "KHÔNG ĐẠT") };
        [&[criteria(lang, verdict.name).to_owned()][..], &numbers, &[word.to_owned()]].concat()
    };
    let header = lang.pick(
        ["criterion", "value", "limit", "margin", "verdict"],
        ["yêu cầu", "giá trị", "giới hạn", "dự trữ", "kết luận"],
    );
    page.table(&header, &results.verdicts.iter().map(row).collect::<Vec<_>>());
    for (name, reason) in
        results.verdicts.iter().filter_map(|verdict| Some((criteria(lang, verdict.name), verdict.reason.as_ref()?)))
    {
        page.warning(&lang.pick(
            format!("The criterion \"{name}\" cannot be evaluated: {}.", reason),
            format!("Không đánh giá được yêu cầu \"{name}\": {}.", reason.text(Lang::Vi)),
        ));
    }
    results
        .warnings()
        .iter()
        .for_each(|warning| page.warning(&format!("{}: {warning}", lang.pick("Warning", "Cảnh báo"))));

    let shown = &model.monitors[..model.monitors.len().min(3)];
    let settlements: Vec<Vec<f64>> =
        shown.iter().filter_map(|monitor| results.history(&format!("{}.settlement", monitor.name))).collect();
    let row = |stage: &StageResult| {
        let factors = [stage.bishop_factor, stage.ordinary_factor]
            .map(|factor| factor.map(|factor| fixed(factor, 2)).unwrap_or_default());
        let first = [stage.name.clone(), significant(stage.end_time, 5)]
            .into_iter()
            .chain(settlements.iter().map(|column| fixed(column[stage.row], 3)));
        first.chain([fixed(stage.max_excess_pressure, 1), stage.shown_factor()]).chain(factors).collect()
    };
    let names = shown.iter().map(|monitor| format!("{} {} (m)", lang.pick("settlement", "độ lún"), monitor.name));
    let last = lang.pick(
        ["highest excess pressure (kPa)", "safety factor", "Bishop", "ordinary slices"],
        ["áp lực nước lỗ rỗng dư lớn nhất (kPa)", "hệ số an toàn", "Bishop", "phân mảnh cổ điển"],
    );
    let header = lang
        .pick(["stage", "ends on day"], ["giai đoạn", "ngày kết thúc"])
        .map(str::to_owned)
        .into_iter()
        .chain(names)
        .chain(last.map(str::to_owned));
    page.table(&header.collect::<Vec<_>>(), &results.stages.iter().map(row).collect::<Vec<_>>());
    page
}
