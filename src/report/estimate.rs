//! The hand calculation as a sheet.

use super::text_table::table;
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::study::estimate::{ColumnsRow, Estimate, StageRow, SublayerRow};

fn maybe(value: Option<f64>, decimals: usize) -> String {
    value.map(|value| fixed(value, decimals)).unwrap_or_default()
}

fn columns(row: &ColumnsRow) -> String {
    let mut lines = vec![
        format!(
            "area ratio {:.3}, stress concentration {:.1} in the softest soil",
            row.area_ratio, row.stress_concentration
        ),
        format!(
            "Aboshi: the soil bears {:.3} of the load, as in the table above, and the columns {:.0} kPa",
            row.aboshi_ratio, row.column_stress
        ),
    ];
    lines.extend(
        row.priebe_factor.map(|factor| format!("Priebe: settlement is that of untreated ground over {factor:.2}")),
    );
    lines.extend(
        row.bulging_stress.map(|stress| format!("bulging in the weakest clay, 9 su tan²(45° + φ/2): {stress:.0} kPa")),
    );
    if let Some(arch) = row.arching {
        lines.push(format!(
            "BS 8006, unfactored: arching coefficient {:.3}, cap stress {:.1} kPa",
            arch.arching_coefficient, arch.cap_stress
        ));
        lines.push(format!(
            "geogrid: line load {:.2} kN/m, tension at 6 % strain {:.2} kN/m, and {:.1} kN/m more across the road from the fill's thrust",
            arch.line_load, arch.geogrid_tension, arch.lateral_thrust));
        lines.extend((arch.line_load > arch.line_load_by_arching).then(|| {
            format!(
                "that line load is the least allowed, 0.15 s (γH + q); arching alone leaves {:.2} kN/m",
                arch.line_load_by_arching.max(0.0)
            )
        }));
    }
    lines.extend(row.widest_spacing.map(|spacing| format!("widest spacing for the piles' capacity: {spacing:.2} m")));
    format!("\n{}\n  {}\n", row.name, lines.join("\n  "))
}

pub fn sheet(estimate: &Estimate, lang: Lang) -> String {
    let sublayer = |row: &SublayerRow| {
        let numbers = [
            fixed(row.depth, 2),
            fixed(row.thickness, 2),
            fixed(row.sigma_v, 1),
            maybe(row.preconsolidation, 1),
            fixed(row.added_stress, 1),
            fixed(row.settlement, 4),
        ];
        [&[row.layer.clone()][..], &numbers].concat()
    };
    let stage = |row: &StageRow| {
        let numbers = [
            fixed(row.load, 1),
            fixed(row.settlement, 3),
            maybe(row.degree.map(|degree| 100.0 * degree), 1),
            maybe(row.su, 1),
            maybe(row.nc, 2),
            maybe(row.bearing_factor, 2),
        ];
        [&[row.name.clone(), significant(row.end_time, 5)][..], &numbers].concat()
    };
    let primary = estimate.primary_settlement;
    let mut text = format!(
        "{}\nHand calculation under x = 0, for a final load of {:.1} kPa.\n\nLayer summation, with Osterberg's stresses at the middle of each sublayer (m, kPa)\n{}\n",
        estimate.title,
        estimate.load,
        table(
            &["layer", "depth", "thickness", "σv", "σp", "Δσ", "settlement"],
            &estimate.sublayers.iter().map(sublayer).collect::<Vec<_>>()
        )
    );
    let mut totals = vec![
        ("compressible depth, to Δσ = 0.15 σv or the base", format!("{:.2} m", estimate.compressible_depth)),
        ("primary settlement Sc", format!("{primary:.3} m")),
        ("immediate settlement, elastic and undrained", format!("{} m", fixed(estimate.immediate_settlement, 3))),
        ("total by the factor m = 1.1 to 1.7 on Sc", format!("{:.3} to {:.3} m", 1.1 * primary, 1.7 * primary)),
    ];
    totals.extend(
        (estimate.creep_per_decade > 0.0)
            .then(|| ("creep in each tenfold of time", format!("{:.3} m", estimate.creep_per_decade))),
    );
    totals.extend(estimate.time_to_90.map(|day| ("90 % of Sc", format!("day {}", significant(day, 4)))));
    totals.extend(
        estimate
            .overbuilt_height
            .map(|height| ("fill that ends at the model's height, H + S(H + S)", format!("{height:.2} m"))),
    );
    totals.iter().for_each(|(label, value)| text += &format!("{label:<52}{value}\n"));
    text += "\nStages, by Terzaghi, Hansbo and Carrillo. F = Nc su / load, with half the gain in su under the crest\n";
    text += &table(
        &["stage", "end (day)", "load (kPa)", "settlement (m)", "degree (%)", "su (kPa)", "Nc", "F"],
        &estimate.stages.iter().map(stage).collect::<Vec<_>>(),
    );
    text.extend(estimate.columns.iter().map(columns));
    text.extend(estimate.notes.iter().map(|note| format!("\n{note}\n")));
    text.trim_start().to_owned()
}
