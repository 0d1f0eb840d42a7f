//! The cheapest values of a few keys that meet the criteria.
//!
//! The search starts with a coarse grid over the whole range. A trust-region method follows: the cost and the criteria
//! are linearised at the best design so far, and the best design of that linear model within a shrinking box is
//! analysed. Finally, the search narrows the gap between the cheapest design that passed and a cheaper one that failed.
//! If keys have steps, every trial lies on them, and the search ends only when no neighbouring design is better. Only
//! designs that were analysed are reported.

use super::costs::quantities;
use super::overbuild::overbuild;
use super::progress::{self, Progress};
use super::{Span, in_parallel};
use crate::analysis::Factors;
use crate::base::diagnostic::{Error, Place};
use crate::model::Model;
use crate::results::Verdict;

#[derive(Clone)]
pub struct Trial {
    /// The position of each key in its range, from 0 to 1.
    at: Vec<f64>,
    pub values: Vec<f64>,
    pub cost: f64,
    /// The objective: the logarithm of the cost, plus small terms for time and fill that break ties.
    objective: f64,
    pub verdicts: Vec<Verdict>,
    /// The error, if the model could not be analysed.
    pub error: Option<Error>,
}

impl Trial {
    /// The least margin of the criteria. It is negative if a criterion fails.
    fn search_margin(&self) -> f64 {
        self.verdicts.iter().map(|verdict| verdict.search_margin).reduce(f64::min).unwrap_or(-10.0)
    }

    pub fn passes(&self) -> bool {
        self.search_margin() >= 0.0
    }

    /// The objective plus a penalty for failing; lower is better. A design that fails slightly may lead to a better one
    /// than any that passed.
    fn merit(&self) -> f64 {
        self.objective + PENALTY * (-self.search_margin()).max(0.0)
    }
}

const PENALTY: f64 = 30.0;

pub struct Search<'a> {
    pub model: &'a Model,
    pub spans: &'a [Span],
    /// Whether to look for the lowest value of the first key that passes, whatever it costs.
    pub lowest: bool,
    pub trials: Vec<Trial>,
    pub progress: &'a dyn Progress,
}

/// The ranges of a design for which the user has asked to `vary` some keys, and whether it looks for the lowest value
/// that passes. Without keys, it varies the height of the fill.
pub fn spans_for(model: &Model, vary: &[Span]) -> Result<(Vec<Span>, bool), Error> {
    let limits = model.criteria.as_ref().map(|c| {
        c.asks_about_settlement()
            || c.standard.is_some()
            || c.safety_factor.or(c.end_time).or(c.crest_level).or(c.uplift_factor).or(c.exit_gradient).is_some()
    });
    if limits != Some(true) {
        return Err(model.error(&Place::Nowhere, message!("design-without-criteria")));
    }
    let lowest = vary.is_empty() && model.criteria.as_ref().is_some_and(|c| c.crest_level.is_some());
    let spans = match lowest {
        true => vec![
            overbuild(model).ok_or_else(|| model.error(&Place::Nowhere, message!("design-nothing-to-overbuild")))?,
        ],
        false => vary.to_vec(),
    };
    if !(1..=3).contains(&spans.len()) {
        return Err(Error::new(message!("design-key-count")));
    }
    Span::check(vary, model)?;
    Ok((spans, lowest))
}

impl Search<'_> {
    fn values(&self, at: &[f64]) -> Vec<f64> {
        self.spans.iter().zip(at).map(|(span, &fraction)| span.at(fraction)).collect()
    }

    fn snapped(&self, at: &[f64]) -> Vec<f64> {
        self.spans.iter().zip(at).map(|(span, &fraction)| span.snapped(fraction)).collect()
    }

    pub fn model_with(&self, values: &[f64]) -> Result<Model, Error> {
        self.model.with_all(self.spans.iter().map(|span| &span.key).zip(values))
    }

    /// The keys of a trial with their values, as text.
    pub fn name(&self, trial: &Trial) -> String {
        self.spans
            .iter()
            .zip(&trial.values)
            .map(|(span, value)| format!("{} = {value}", span.key))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn trial(&self, at: &[f64]) -> Trial {
        let values = self.values(at);
        let mut trial =
            Trial { at: self.snapped(at), values, cost: f64::NAN, objective: 1e3, verdicts: Vec::new(), error: None };
        match self
            .model_with(&trial.values)
            .and_then(|model| Ok((progress::run(&model, Factors::Least, self.progress)?, model)))
        {
            Ok((results, model)) => {
                let (time, taken) = (results.end_of_works(&model), quantities(&model, &results));
                trial.objective = match self.lowest {
                    true => trial.at[0],
                    false => (taken.cost + 1e-9).ln() + 0.01 * ((1.0 + time).ln() + (1.0 + taken.fill_volume).ln()),
                };
                (trial.cost, trial.verdicts) = (taken.cost, results.verdicts);
            }
            Err(error) => trial.error = Some(error),
        }
        if !self.progress.is_cancelled() {
            let values = self.name(&trial);
            self.progress.on_run(match trial.passes() {
                true => message!("design-trial-passes", values),
                false => message!("design-trial-fails", values),
            });
        }
        trial
    }

    /// Returns the trials at some places. Only those that are new are analysed.
    fn visit(&mut self, places: &[Vec<f64>]) -> Vec<Trial> {
        let known =
            |search: &Self, at: &[f64]| search.trials.iter().find(|trial| trial.values == search.values(at)).cloned();
        let mut new: Vec<&Vec<f64>> = Vec::new();
        for at in places.iter().filter(|at| known(self, at).is_none()) {
            if new.iter().all(|other| self.values(other) != self.values(at)) {
                new.push(at);
            }
        }
        self.trials.extend(in_parallel(new.len(), |index| self.trial(new[index])));
        places.iter().filter_map(|at| known(self, at)).collect()
    }

    /// The cheapest trial that passes, or else the one that is nearest to passing.
    pub fn best(&self) -> &Trial {
        // Between designs on steps, time and fill decide only if the costs are the same.
        let by_cost = !self.lowest && self.spans.iter().any(|span| span.step.is_some());
        let cheapest = self.trials.iter().filter(|trial| trial.passes()).min_by(|a, b| {
            match by_cost && (a.cost - b.cost).abs() > 1e-9 * a.cost {
                true => a.cost.total_cmp(&b.cost),
                false => a.objective.total_cmp(&b.objective),
            }
        });
        cheapest
            .or_else(|| self.trials.iter().max_by(|a, b| a.search_margin().total_cmp(&b.search_margin())))
            .expect("the search has begun")
    }

    /// Runs the search. It fails only if it is cancelled.
    pub fn run(&mut self) -> Result<(), Error> {
        let keys = self.spans.len();
        let levels = [6, 4, 3][keys - 1];
        self.visit(&lattice(keys, levels).collect::<Vec<_>>());
        if keys > 1 {
            self.descend(0.7 / f64::from(levels - 1));
        }
        self.close_gap();
        self.try_neighbours();
        progress::check_cancelled(self.progress)
    }

    fn descend(&mut self, mut radius: f64) {
        for _ in 0..16 {
            let centre = self
                .trials
                .iter()
                .min_by(|a, b| a.merit().total_cmp(&b.merit()))
                .expect("the search has begun")
                .clone();
            let beside = |key: usize| {
                let mut at = centre.at.clone();
                at[key] += (0.5 * radius).max(self.spans[key].grain()).copysign(0.5 - at[key]);
                self.snapped(&at)
            };
            let places: Vec<Vec<f64>> = (0..self.spans.len()).map(beside).collect();
            let sides = self.visit(&places);
            let linear = |at: &[f64], value: &dyn Fn(&Trial) -> Option<f64>| {
                let here = value(&centre).unwrap_or(0.0);
                let along = |key: usize| {
                    (value(&sides[key]).unwrap_or(here - 1.0) - here) * (at[key] - centre.at[key])
                        / (places[key][key] - centre.at[key])
                };
                here + (0..at.len()).map(along).sum::<f64>()
            };
            let merit = |at: &Vec<f64>| {
                let search_margin = |name: &str| {
                    linear(at, &|trial| {
                        trial.verdicts.iter().find(|verdict| verdict.name == name).map(|verdict| verdict.search_margin)
                    })
                };
                let short = centre
                    .verdicts
                    .iter()
                    .map(|verdict| 0.05 * radius - search_margin(verdict.name))
                    .fold(0.0, f64::max);
                linear(at, &|trial| Some(trial.objective)) + PENALTY * short
            };
            let boxed = lattice(self.spans.len(), 41).map(|fraction| {
                let within = |(fraction, middle): (f64, &f64)| {
                    crate::base::geometry::mix((middle - radius).max(0.0), (middle + radius).min(1.0), fraction)
                };
                fraction.into_iter().zip(&centre.at).map(within).collect::<Vec<f64>>()
            });
            let (_, step) =
                boxed.map(|at| (merit(&at), at)).min_by(|a, b| a.0.total_cmp(&b.0)).expect("a lattice has points");
            let half: Vec<f64> = step.iter().zip(&centre.at).map(|(a, b)| 0.5 * (a + b)).collect();
            let step_size = step.iter().zip(&centre.at).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
            let gains = |trial: &Trial| trial.merit() < centre.merit() - 1e-3 * radius;
            // A step along a curved limit may fail by a little, and still point the right way.
            let tried = self.visit(&[step, half]);
            let promising = tried.iter().any(|trial| {
                gains(trial) || (trial.objective < centre.objective && trial.search_margin() > -0.1 * radius)
            });
            radius *= match (gains(&tried[0]), promising) {
                _ if step_size <= 0.9 * radius => 0.4,
                (true, _) => 1.0,
                (false, true) => 0.7,
                (false, false) => 0.4,
            };
            if radius < 0.008 || self.spans.iter().all(|span| radius < 0.5 * span.grain()) {
                break;
            }
        }
    }

    /// Analyses the designs that lie one step from the best in any of the keys, until none of them is better.
    fn try_neighbours(&mut self) {
        while !self.progress.is_cancelled() {
            let centre = self.best().clone();
            let beside = |side: Vec<f64>| {
                let keys = centre.at.iter().zip(side).zip(self.spans);
                keys.map(|((at, side), span)| at + (2.0 * side - 1.0) * span.grain()).collect()
            };
            let places: Vec<Vec<f64>> = lattice(self.spans.len(), 3).map(beside).collect();
            self.visit(&places);
            let improves = |new: &Trial, old: &Trial| {
                new.values != old.values && (new.passes() || new.search_margin() > old.search_margin())
            };
            // While the design improves, the search goes on in the same direction with ever longer strides.
            let mut last = centre.clone();
            while improves(self.best(), &last) {
                last = self.best().clone();
                self.visit(&[last.at.iter().zip(&centre.at).map(|(at, from)| 2.0 * at - from).collect()]);
            }
            if last.values == centre.values {
                break;
            }
        }
    }

    fn close_gap(&mut self) {
        for _ in 0..8 {
            let good = self.best().clone();
            let apart = |trial: &Trial| trial.at.iter().zip(&good.at).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
            let cheaper = self
                .trials
                .iter()
                .filter(|trial| !trial.passes() && (trial.objective < good.objective || trial.search_margin() < -2.9));
            let Some(bad) =
                cheaper.min_by(|a, b| apart(a).total_cmp(&apart(b))).filter(|bad| good.passes() && apart(bad) > 1.1e-3)
            else {
                break;
            };
            // Two trials run at once, one on each side of the point where the margin should cross zero.
            let crossing = if bad.search_margin() < -2.9 {
                0.5
            } else {
                good.search_margin() / (good.search_margin() - bad.search_margin())
            };
            let spread = if bad.search_margin() < -2.9 { 0.17 } else { (0.15 * apart(bad)).max(5e-4 / apart(bad)) };
            let place = |fraction: f64| {
                good.at.iter().zip(&bad.at).map(|(a, b)| a + (b - a) * fraction.clamp(0.02, 0.98)).collect()
            };
            let (places, before) = ([place(crossing - spread), place(crossing + spread)], self.trials.len());
            self.visit(&places);
            if self.trials.len() == before {
                break;
            }
        }
    }
}

/// Evenly spaced points in a unit cube.
fn lattice(keys: usize, levels: u32) -> impl Iterator<Item = Vec<f64>> {
    (0..levels.pow(keys as u32)).map(move |index| {
        (0..keys as u32).map(|key| f64::from(index / levels.pow(key) % levels) / f64::from(levels - 1)).collect()
    })
}
