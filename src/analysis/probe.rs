//! The parts of an analysis one by one, for the benchmarks.

use std::hint::black_box;

use super::engine::ramp_between;
use super::safety::Stability;
use super::{Analysis, Observer, supports, water};
use crate::fem::{Assembly, OpenEdges, Step};
use crate::model::{Error, Model};
use crate::output::report::{Lang, Report};
use crate::results::{Fields, Results, StageResult};
use crate::solver::{HIGHEST_FACTOR, Unknowns};

/// Runs the first `stages` of a model, and hands `time` each part of a further step with its name. Returns the
/// entries of that step's matrix as row, column and value, with repeats to be added up.
pub fn parts(model: &Model, stages: usize, time: &mut dyn FnMut(&str, &mut dyn FnMut())) -> Vec<(usize, usize, f64)> {
    let (analysis, mut nobody) = (Analysis::new(model).expect("the model is sound"), ());
    let mut works = analysis.begin(&mut nobody).expect("nothing is written");
    assert!(works.initial().and_then(|()| works.build(stages)).is_ok(), "the stages finish");
    let (ground, space) = (&works.ground, &analysis.space);
    let mut actions = ramp_between(ground, [&ground.site; 2], 1.0).to;
    let faces = water::drainage(space, &ground.site, &ground.site.setting.vacuum, &mut actions);
    let edges = OpenEdges::new(space, &ground.body, faces, |_| 0.0, Vec::new());
    let outflows = edges.outflows(space, &ground.body, &ground.state, 1.0, &actions.values);
    let constraints = supports::constraints(space, &ground.site);
    let step = Step {
        flow_time: 1.0,
        drained_for: Some(1.0),
        outflows: &outflows,
        ..Step::instant(&ground.state, &actions.drain_pressures, &actions.forces)
    };
    let x: Vec<f64> = ground.state.x.iter().map(|value| 1.02 * value).collect();
    let (mut assembly, mut unknowns) =
        (Assembly::new(space, &ground.body), Unknowns::new(space, &ground.body, constraints, None));
    let (cells, size) = (|| ground.site.cells().map(|(cell, _)| cell), space.dofs_per_cell());
    let mut block = vec![0.0; size * size];

    time("stress update", &mut || {
        for point in cells().flat_map(|cell| space.points(cell)) {
            let (law, old) = (&ground.body.media[point].law, &ground.state.points[point].soil);
            black_box(law.update(old, &[-2e-4, 1e-3, 0.0, 3e-4], 0.0, [0.0; 2]));
        }
    });
    assert!(assembly.evaluate(&step, &x) && unknowns.factorise(&assembly, &step, &x, 1e-3));
    time("residual", &mut || assert!(assembly.evaluate(&step, &x)));
    time("cell matrices", &mut || {
        cells().for_each(|cell| assembly.cell_matrix(&step, &x, cell, 1e-3, black_box(&mut block)))
    });
    time("assembly and factorisation", &mut || assert!(unknowns.factorise(&assembly, &step, &x, 1e-3)));
    time("solve", &mut || drop(black_box(unknowns.solve(vec![1.0; unknowns.count]))));
    let stability = || Stability::new(ground, &ground.site, false);
    time("safety factor", &mut || drop(black_box(stability().safety(HIGHEST_FACTOR))));
    time("slip circles", &mut || stability().report_circles(black_box(&mut StageResult::default())));

    let (mut equations, mut entries) = (vec![None; x.len()], Vec::new());
    unknowns.free().for_each(|(dof, equation)| equations[dof] = Some(equation));
    for cell in cells() {
        assembly.cell_matrix(&step, &x, cell, 1e-3, &mut block);
        let own: Vec<Option<usize>> = space.dofs(cell).map(|dof| equations[dof]).collect();
        entries.extend(
            block.iter().enumerate().filter_map(|(at, &value)| Some((own[at % size]?, own[at / size]?, value))),
        );
    }
    entries
}

/// Keeps the results and the fields at the end of each stage.
#[derive(Default)]
struct Stages(Vec<(Results, Fields)>, Option<Fields>);

impl Observer for Stages {
    fn wants_fields(&self) -> bool {
        true
    }

    fn fields(&mut self, fields: Fields, _time: f64) -> Result<(), Error> {
        self.1 = Some(fields);
        Ok(())
    }

    fn checkpoint(&mut self, results: &Results) -> Result<(), Error> {
        self.0.extend(self.1.take().map(|fields| (results.clone(), fields)));
        Ok(())
    }
}

/// Runs a model, and hands `time` the making of its report.
pub fn report(model: &Model, time: &mut dyn FnMut(&mut dyn FnMut())) {
    let (analysis, mut stages) = (Analysis::new(model).expect("the model is sound"), Stages::default());
    let results = analysis.run(&mut stages).expect("nothing is written");
    time(&mut || {
        let mut report = Report::new(&analysis, Lang::En);
        stages.0.iter().for_each(|(results, fields)| report.stage(results, fields));
        black_box(report.html(&results));
    });
}
