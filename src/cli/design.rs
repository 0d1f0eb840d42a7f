//! `softground design`.

use serde_json::json;

use super::run::run_chosen;
use super::tally::Tally;
use super::{ModelFile, Output, STOPPED, lang, say, tell, warn_at};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::base::numbers::significant;
use crate::input::records::table::joined_by;
use crate::io::claim;
use crate::io::results_folder::is_of_a_run;
use crate::io::writing::replace;
use crate::model::FORMAT;
use crate::report::html::study;
use crate::report::tables;
use crate::study::Span;
use crate::study::design::{Search, Trial, spans_for};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    file: ModelFile,
    /// One to three keys, each with its bounds, and with the step between values that can be built. If no
    /// key is given, the height of the fill is varied in steps of 5 cm to meet `criteria.crest_level`
    #[arg(long, value_name = "KEY=LOW:HIGH[:STEP]")]
    vary: Vec<Span>,
    #[command(flatten)]
    pub output: Output,
}

pub fn design(arguments: &Arguments) -> Result<u8, Error> {
    let (model, out) = (arguments.file.load()?, &arguments.output.out);
    let (spans, lowest) = spans_for(&model, &arguments.vary)?;
    claim(out, |name| is_of_a_run(name) || name == "design.json", &model.inputs(&[]))?;
    let tally = Tally::new(None);
    let mut search = Search { model: &model, spans: &spans, lowest, trials: Vec::new(), progress: &tally };
    let outcome = search.run();
    tally.finish();
    outcome?;
    let best = search.best();
    if let Some(error) = &best.error {
        return Err(error.clone());
    }

    let chosen = search.model_with(&best.values)?;
    let preface = study::design(lang(), &spans, best, &search.trials);
    let Some(results) = run_chosen(&chosen, out, preface)? else { return Ok(STOPPED) };
    let values = |trial: &Trial| {
        spans
            .iter()
            .zip(&trial.values)
            .map(|(span, value)| (span.key.clone(), json!(value)))
            .collect::<serde_json::Map<_, _>>()
    };
    let (passes, blocking): (_, Vec<&str>) =
        (results.passed() == Some(true), results.verdicts.iter().filter(|v| !v.passed).map(|v| v.name).collect());
    let trials: Vec<_> = search
        .trials
        .iter()
        .map(|trial| json!({ "values": values(trial), "cost": trial.cost, "passed": trial.passes() }))
        .collect();
    let file = json!({
        "format": FORMAT,
        "status": if passes { "found" } else { "none-passes" },
        "values": passes.then(|| values(best)),
        "nearest": (!passes).then(|| values(best)),
        "blocking": blocking,
        "cost": best.cost,
        "criteria": results.verdicts,
        "trials": trials,
    });
    replace(&out.join("design.json"), format!("{file:#}\n").as_bytes())?;
    results.warnings.iter().for_each(warn_at);
    let (count, values) = (trials.len(), search.name(best));
    let heading = match passes {
        true => text!(lang(), "design-cheapest", count, values),
        false => text!(lang(), "design-nearest", count, values),
    };
    let cost = text!(lang(), "design-cost", cost = significant(best.cost, 5));
    say(&format!("\n{heading}\n{cost}\n\n{}", tables::verdicts(&results.verdicts, lang())));
    for (span, value) in spans.iter().zip(&best.values).filter(|(span, value)| passes && span.bounds.contains(value)) {
        say(&format!("\n{}\n", text!(lang(), "design-at-end-of-range", key = span.key, value)));
    }
    let stepped: Vec<String> = spans
        .iter()
        .filter(|span| span.step.is_none())
        .map(|span| format!("--vary {}", span.with_a_round_step()))
        .collect();
    if passes && !stepped.is_empty() {
        say(&format!("\n{}\n", text!(lang(), "design-give-a-step", options = stepped.join(" "))));
    }
    say(&format!("\n{}\n", text!(lang(), "design-written", folder = out.display())));
    if !passes {
        let criteria = joined_by(&message!("record-and"), blocking.iter().map(Message::verbatim));
        tell(Error::new(message!("design-none-passes", criteria)).text(lang()));
    }
    Ok(if passes { 0 } else { STOPPED })
}
