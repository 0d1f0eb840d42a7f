//! The failure mechanism and the critical slip surfaces.

use super::canvas::Canvas;
use super::contours::Scale;
use super::facets::Facets;
use super::page::Page;
use super::{rounding, section};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::message::Lang;
use crate::mesh::Mesh;
use crate::model::Model;
use crate::results::{Fields, Results, SlipCircle, StageResult};

const BISHOP: &str = "stroke=\"#d55e00\" stroke-width=\"3\"";
const SPENCER: &str = "stroke=\"#000\" stroke-width=\"2.5\" stroke-dasharray=\"9 4\"";

/// The figure of the mechanism of one stage.
pub struct Mechanism {
    pub factor: f64,
    stage: usize,
    figure: Page,
}

/// The arc of a circle, with the crack at its head.
fn arc(SlipCircle { centre, radius, x, crack }: SlipCircle) -> Vec<Point> {
    let at = |n: u32| {
        let x = geometry::mix(x[0], x[1], 0.5 - 0.5 * (std::f64::consts::PI * f64::from(n) / 60.0).cos());
        [x, centre[1] - (radius * radius - (x - centre[0]).powi(2)).max(0.0).sqrt()]
    };
    let mut points: Vec<Point> = (0..=60).map(at).collect();
    if let Some([head, depth]) = crack {
        if (head - x[0]).abs() < (head - x[1]).abs() {
            points.reverse();
        }
        points.push([head, points[60][1] + depth]);
    }
    points
}

/// The part of a line that lies between the sides of the section. A slip surface may cross the axis of a half model.
fn within(line: &[Point], bounds: Bounds) -> Vec<Point> {
    let part = |pair: &[Point]| {
        let [a, b] = [pair[0], pair[1]];
        let inside = |at: Point| match at[0].clamp(bounds.min[0], bounds.max[0]) {
            x if x == at[0] => Some(at),
            x => geometry::height_at([a, b], x).map(|y| [x, y]),
        };
        Some([inside(a)?, inside(b)?])
    };
    line.windows(2).filter_map(part).flatten().collect()
}

/// The critical slip surfaces of a stage within the section, each with its method and its factor as text.
pub fn surfaces(bounds: Bounds, stage: &StageResult) -> Vec<(&'static str, String, Vec<Point>)> {
    let surfaces = [
        ("Bishop", stage.bishop_factor, stage.bishop_circle.map(arc).unwrap_or_default()),
        ("Spencer", stage.spencer_factor, stage.spencer_surface.clone()),
    ];
    let found = surfaces.into_iter().filter(|surface| !surface.2.is_empty());
    found.map(|(method, factor, line)| (method, rounding::factor(factor), within(&line, bounds))).collect()
}

fn draw_surfaces(canvas: &mut Canvas, bounds: Bounds, stage: &StageResult) {
    let surfaces = surfaces(bounds, stage);
    // A white edge sets the lines off from dark contours.
    canvas.lines(surfaces.iter().map(|surface| &surface.2), "stroke=\"#fff\" stroke-width=\"5\"");
    for (method, factor, line) in surfaces {
        let style = if method == "Bishop" { BISHOP } else { SPENCER };
        canvas.lines([line], style);
        canvas.key(style, &format!("{method}, F = {factor}"));
    }
}

impl Mechanism {
    /// Draws the mechanism of the latest stage in `results`. It is `None` if the stage has none.
    pub fn new(lang: Lang, bounds: Bounds, results: &Results, fields: &Fields) -> Option<Self> {
        let stage = results.stages.last()?;
        let factor = stage.safety_factor?;
        let values: Vec<f64> =
            fields.nodes.iter().map(|node| node.mechanism[0].hypot(node.mechanism[1]).min(1.0)).collect();
        values.iter().find(|&&value| value > 0.0)?;
        let (mut canvas, mut figure) =
            (Scale::new([0.0, 1.0]).draw(bounds, &Facets::new(fields), &values), Page::default());
        draw_surfaces(&mut canvas, bounds, stage);
        let caption =
            text!(lang, "report-mechanism-caption", stage = stage.name, factor = rounding::safety_factor(stage));
        figure.figure(&caption, &canvas.svg(lang));
        Some(Self { factor, stage: results.stages.len() - 1, figure })
    }
}

/// The figure of the `mechanism`, and those of any other stages that have the lowest factor by a method of slices.
pub fn figures(lang: Lang, model: &Model, mesh: &Mesh, results: &Results, mechanism: Option<&Mechanism>) -> Page {
    let mut page = mechanism.map(|mechanism| mechanism.figure.clone()).unwrap_or_default();
    let lowest = |factor: fn(&StageResult) -> Option<f64>| {
        let factors = results.stages.iter().enumerate().filter_map(|(index, stage)| Some((factor(stage)?, index)));
        factors.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index)| index)
    };
    let stages = [lowest(|stage| stage.bishop_factor), lowest(|stage| stage.spencer_factor)];
    for index in stages.into_iter().flatten().collect::<std::collections::BTreeSet<_>>() {
        let (stage, result) = (&model.stages[index], &results.stages[index]);
        if mechanism.is_none_or(|mechanism| mechanism.stage != index) {
            let configuration = if stage.name == result.name { &stage.configuration } else { &model.start };
            let mut canvas = section::soil(mesh.bounds, model, mesh, configuration);
            draw_surfaces(&mut canvas, mesh.bounds, result);
            page.figure(&text!(lang, "report-surfaces-caption", stage = result.name), &canvas.svg(lang));
        }
    }
    page
}
