//! The consolidation at the end of paving, and the settlement that is still to come.

use std::sync::Arc;

use super::StagedAnalysis;
use crate::analysis::domain::carriageway;
use crate::analysis::ground::{Ground, Since};
use crate::analysis::recording::Halt;
use crate::analysis::recording::observer::TrialObserver;
use crate::base::geometry::{self, Point};
use crate::base::message::Message;
use crate::base::numbers::fixed;
use crate::fem::State;
use crate::model::{Goal, Until};
use crate::results::{CarriagewaySummary, ConsolidationSummary};

/// The road at the end of paving.
#[derive(Clone)]
pub struct Paved<'a> {
    ground: Ground<'a>,
    /// The monitor that is judged.
    monitor: Option<usize>,
    summary: ConsolidationSummary,
    /// The day on which the design life ends, if the criteria give one.
    pub end_of_life: Option<f64>,
    /// The ground on that day, once the stages have reached it.
    pub aged: Option<Ground<'a>>,
}

impl Paved<'_> {
    /// Takes the residual settlements as the difference between the road at paving and some `later` ground.
    fn settle_to(&mut self, later: &Ground<'_>, settlements: impl Fn(&Ground<'_>) -> Vec<f64>) {
        let (now, space) = (&self.ground, self.ground.space);
        self.summary.residual_settlement =
            self.monitor.map(|monitor| (settlements(later)[monitor] - settlements(now)[monitor]).max(0.0));
        let residual =
            |node: usize| [space.positions[node][0], now.state.x[2 * node + 1] - later.state.x[2 * node + 1]];
        let [profile, berms] = carriageway::with_berms(space, &now.domain, &now.state)
            .map(|nodes| nodes.into_iter().map(residual).collect::<Vec<Point>>());
        let least = profile.iter().map(|at| at[1]).fold(f64::INFINITY, f64::min);
        // The left and the right half of a symmetric road differ by round-off, which must not choose between them.
        let worst = profile.iter().copied().reduce(|worst, at| if at[1] > worst[1] - 1e-9 { at } else { worst });
        self.summary.carriageway = worst.map(|[x, most]| CarriagewaySummary {
            x,
            residual_settlement: most.max(0.0),
            differential_settlement: (most - least).max(0.0),
            profile,
            worst_beside: berms.into_iter().max_by(|a, b| a[1].total_cmp(&b[1])),
        });
    }
}

/// The level of the middle of the first fill's crest in some state.
fn crest_level(ground: &Ground<'_>, state: &State) -> Option<f64> {
    let (fill, bounds) = (ground.domain.model.section.fills.first()?, ground.space.mesh.bounds);
    ground.level_at(state, fill.centre.clamp(bounds.min[0], bounds.max[0]))
}

impl<'a> StagedAnalysis<'a, '_> {
    /// Summarises the consolidation at the end of paving, if the criteria or the observer need it.
    pub(super) fn pave(&mut self) -> Result<(), Halt> {
        let (timed, criteria) = (self.recorder.observer.wants_time_to_90(), self.model.criteria.as_ref());
        let asked = criteria.is_some_and(|criteria| {
            criteria.asks_about_settlement()
                || criteria.crest_level.or(criteria.design_life).is_some()
                || criteria.paving.is_some()
        });
        if (timed || asked)
            && let Some((paved, warning)) = Halt::tolerate(self.consolidation(timed))?
        {
            self.paved = Some(paved);
            self.recorder.warn_all(warning);
        }
        Ok(())
    }

    /// With `timed`, this also finds the time to 90 %, and runs a copy further if that has not been reached. It returns
    /// a warning too if the criteria are judged at a monitor that misses most of the settlement.
    fn consolidation(&self, timed: bool) -> Result<(Paved<'a>, Option<Message>), Halt> {
        let (model, monitors, ground) = (self.model, self.recorder.monitors, &self.ground);
        let (criteria, mut end) = (model.criteria.as_ref(), ground.clone());
        // If the stage waited for a settlement, its forecast is reused. A new one could just fail a criterion whose
        // limit was the target of that wait.
        if let Some(forecast) = &self.forecast {
            end.state = Arc::clone(forecast);
        } else {
            end = self.solver.fork().forecast(ground, self.recorder.time, self.recorder.observer)?;
        }
        let finals = monitors.settlements(ground, &end.state);
        let most = monitors.judged(ground, &finals);
        let design_life = criteria.and_then(|criteria| criteria.design_life);
        let mut paved = Paved {
            ground: ground.clone(),
            monitor: criteria.and_then(|criteria| criteria.monitor).or(most),
            summary: ConsolidationSummary {
                crest_level: crest_level(ground, &end.state),
                design_life,
                ..Default::default()
            },
            end_of_life: design_life.map(|life| self.recorder.time + life),
            aged: None,
        };
        paved.settle_to(&end, |ground| monitors.settlements(ground, &ground.state));
        let Some(monitor) = paved.monitor else { return Ok((paved, None)) };
        let (name, whole, summary) = (&model.monitors[monitor].name, finals[monitor], &mut paved.summary);
        let rows = self.recorder.results.rows.iter();
        let history: Vec<Point> = rows.map(|row| [row.time, row.instruments[monitor].settlement]).collect();
        let now = history.last().expect("the initial state has a row")[1];
        (summary.monitor, summary.final_settlement) = (Some(name.clone()), Some(whole));
        (summary.degree, summary.settlement_rate) =
            ((whole.abs() > 1e-9).then(|| (now / whole).min(1.0)), final_rate(&history));
        let flows = model
            .materials_in(ground.domain.configuration)
            .all(|m| !model.materials[m].is_undrained() || model.materials[m].flow.is_some());
        if timed && flows && summary.degree.is_some_and(|degree| degree < 0.9) {
            let observer = &mut TrialObserver(self.recorder.observer);
            let mut trial = self.trial_copy(observer);
            let waited = trial.wait(0.0, Some(Until { goal: Goal::Degree(0.9), monitor: Some(monitor) }));
            summary.time_to_90 = Halt::tolerate(waited)?.map(|()| trial.recorder.time);
        } else if summary.degree.is_some() {
            summary.time_to_90 = time_to_90(history, whole);
        }
        let sinking = |(cell, _)| ground.displacements(&end.state, cell, Since::Placing).map(|moved| -moved[1]);
        let most = ground.domain.cells().flat_map(sinking).fold(0.0, f64::max);
        let warning = (criteria.is_some_and(|criteria| criteria.asks_about_settlement()) && whole < 0.5 * most)
            .then(|| message!("monitor-misses-settlement", name, settlement = fixed(whole, 3), most = fixed(most, 3)));
        Ok((paved, warning))
    }

    /// The summary once all stages have been run. If they end within the design life, a copy waits until its end. The
    /// result is `None` if that copy fails.
    pub(super) fn summary_after_service(&mut self) -> Result<Option<ConsolidationSummary>, Halt> {
        let (Some(mut paved), monitors) = (self.paved.take(), self.recorder.monitors) else { return Ok(None) };
        let Some(end_of_life) = paved.end_of_life else { return Ok(Some(paved.summary)) };
        let observer = &mut TrialObserver(self.recorder.observer);
        let mut trial = self.trial_copy(observer);
        let aged = match paved.aged.take() {
            Some(aged) => aged,
            None => match Halt::tolerate(trial.wait(end_of_life - self.recorder.time, None))? {
                Some(()) => trial.ground,
                None => return Ok(None),
            },
        };
        paved.settle_to(&aged, |ground| monitors.settlements(ground, &ground.state));
        let levels = [paved.summary.crest_level, crest_level(&aged, &aged.state)];
        Ok(Some(ConsolidationSummary { crest_level: levels.into_iter().flatten().reduce(f64::min), ..paved.summary }))
    }
}

/// The day on which a history of settlement last passed 90 % of the `whole`.
fn time_to_90(mut history: Vec<Point>, whole: f64) -> Option<f64> {
    // The remaining settlement decays exponentially, so its logarithm is interpolated.
    history.iter_mut().for_each(|at| at[1] = (10.0 * (1.0 - at[1] / whole)).max(1e-3).ln());
    let pair = history.windows(2).rfind(|pair| pair[0][1] > 1e-3 && pair[1][1] <= 1e-3)?;
    Some(geometry::mix(pair[0][0], pair[1][0], (pair[0][1] / (pair[0][1] - pair[1][1])).min(1.0)))
}

/// The settlement rate at the end of the history, estimated from the last two steps that took time.
fn final_rate(history: &[Point]) -> Option<f64> {
    let mut slopes = history.windows(2).rev().skip_while(|pair| pair[1][0] == pair[0][0]).map_while(|pair| {
        let length = pair[1][0] - pair[0][0];
        (length > 0.0).then(|| (length, (pair[1][1] - pair[0][1]) / length))
    });
    let (length, last) = slopes.next()?;
    // A falling rate is extrapolated as an exponential decay.
    let earlier = slopes.next().filter(|(_, slope)| last / slope > 0.0 && last / slope < 1.0);
    Some(earlier.map_or(last, |(before, slope)| last * (last / slope).powf(length / (length + before))))
}

#[cfg(test)]
mod tests {
    use crate::analysis::{Analysis, Observer};
    use crate::base::diagnostic::Error;
    use crate::model::Model;
    use crate::results::{Results, Status};

    /// Asks the run to stop once its stage has been closed.
    struct AfterTheStage(bool);

    impl Observer for AfterTheStage {
        fn is_interrupted(&self) -> bool {
            self.0
        }

        fn checkpoint(&mut self, results: &Results) -> Result<(), Error> {
            self.0 = !results.stages.is_empty();
            Ok(())
        }
    }

    #[test]
    fn the_wait_for_the_end_of_the_design_life_can_be_interrupted() {
        let text = "format = 1
            materials.clay = { model = 'linear-elastic', drainage = 'undrained', gamma = 0, E = 1e3, nu = 0.3, k = 1e-3 }
            ground = { x = [0, 2], layers = [{ material = 'clay', thickness = 4 }] }
            loads.fill = { on = 'top', pressure = 50 }
            monitors.plate.at = [0, 0]
            criteria = { design_life = 1000, residual_settlement = 0.3 }
            stages = [{ activate = ['fill'], duration = 1 }]";
        let model = Model::from_toml(text).unwrap();
        let results = Analysis::new(&model).unwrap().run(&mut AfterTheStage(false)).unwrap();
        assert_eq!((results.status, results.stages.len(), results.passed()), (Status::Interrupted, 1, Some(false)));
    }
}
