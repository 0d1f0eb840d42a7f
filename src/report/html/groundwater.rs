//! The steady groundwater: the phreatic line, the lines of equal head, and arrows of the flow.

use std::collections::BTreeMap;

use super::canvas::Canvas;
use super::contours::range;
use super::facets::Facets;
use super::page::Page;
use super::section::{self, WATER};
use crate::base::geometry::{self, Point};
use crate::base::message::Lang;
use crate::base::numbers::{fixed, round_step, significant};
use crate::mesh::{Mesh, VerticalProfile};
use crate::model::{Model, StageConfiguration};
use crate::results::Fields;

const PHREATIC: &str = "stroke=\"#0072b2\" stroke-width=\"3\"";
const HEADS: &str = "stroke=\"#5a3a8a\" stroke-width=\"1\"";
const FLOW: &str = "stroke=\"#000\" stroke-width=\"1.2\"";

/// The distance between two arrows, in the units of the drawing.
const ARROW_SPACING: f64 = 24.0;

/// The arrows span this many powers of ten of the flow, because sand carries thousands of times as much as clay.
const DECADES: f64 = 4.0;

/// Draws the groundwater of a `configuration`, from the `fields` at the end of its `stage`.
pub fn figure(
    lang: Lang,
    model: &Model,
    mesh: &Mesh,
    (stage, configuration): (&str, &StageConfiguration),
    fields: &Fields,
) -> Page {
    let (facets, mut window) = (Facets::new(fields), mesh.bounds);
    let ponds = standing_water(mesh, configuration);
    window.max[1] = ponds.iter().flatten().fold(window.max[1], |top, at| top.max(at[1]));
    let mut canvas = section::soil(window, model, mesh, configuration);
    let depths: Vec<f64> = fields.nodes.iter().map(|node| node.depth_under_water).collect();
    let heads: Vec<f64> = fields.nodes.iter().map(|node| node.steady_head).collect();
    let [low, high] = range(heads.iter().zip(&depths).filter(|(_, depth)| **depth >= 0.0).map(|(head, _)| *head));
    let step = round_step(((high - low) / 10.0).max(0.02));
    let levels =
        if high - low > 0.02 { (low / step + 0.01).ceil() as i64..(high / step - 0.01).ceil() as i64 } else { 0..0 };
    for level in levels.map(|n| n as f64 * step) {
        let lines = facets.contour(&heads, level, |nodes| nodes.iter().map(|&node| depths[node]).sum::<f64>() > 0.0);
        if let Some(longest) = lines.iter().max_by_key(|line| line.len()) {
            let places: Vec<Point> = [4, 2, 6, 3, 5].map(|eighths| longest[longest.len() * eighths / 8]).to_vec();
            canvas.label(&significant(level, 4), places[0], &places);
        }
        canvas.lines(lines, HEADS);
        canvas.key(HEADS, &text!(lang, "groundwater-equal-head"));
    }
    let fastest = draw_arrows(&mut canvas, lang, fields, &facets);
    for (lines, style, name) in [
        (facets.contour(&depths, -1e-3, |_| true), PHREATIC, text!(lang, "groundwater-phreatic-line")),
        (ponds, WATER, text!(lang, "groundwater-standing-water")),
    ] {
        if !lines.is_empty() {
            canvas.lines(lines, style);
            canvas.key(style, &name);
        }
    }
    let mut caption = text!(lang, "groundwater-caption", stage);
    if low <= high {
        caption += &format!(" {}", text!(lang, "groundwater-heads", low = fixed(low, 2), high = fixed(high, 2)));
    }
    caption.extend(fastest.map(|flux| format!(" {}", text!(lang, "groundwater-arrows", flux = significant(flux, 2)))));
    let mut page = Page::default();
    page.figure(&caption, &canvas.svg(lang));
    page
}

/// The parts of the water level that lie above the ground.
fn standing_water(mesh: &Mesh, configuration: &StageConfiguration) -> Vec<Vec<Point>> {
    let soil = VerticalProfile::new(mesh, |cell| configuration.regions[mesh.regions[cell]].then_some(0));
    let places = (0..=600).map(|n| geometry::mix(mesh.bounds.min[0], mesh.bounds.max[0], f64::from(n) / 600.0));
    let points: Vec<Point> = places.map(|x| [x, configuration.water.level_at(x)]).collect();
    let shown = section::water_line(configuration, mesh.bounds).is_some();
    let buried =
        |&[x, y]: &Point| !shown || y < soil.intervals(x).first().map_or(mesh.bounds.min[1], |top| top.top - 1e-3);
    points.split(buried).filter(|line| line.len() > 1).map(<[Point]>::to_vec).collect()
}

/// Draws an arrow of the steady flow in each square of a grid. Returns the fastest of those flows, if there is any.
fn draw_arrows(canvas: &mut Canvas, lang: Lang, fields: &Fields, facets: &Facets) -> Option<f64> {
    let (spacing, mut nearest) = (ARROW_SPACING / canvas.scale, BTreeMap::new());
    for &(nodes, _) in &facets.triangles {
        let corners = nodes.map(|node| facets.points[node]);
        let bounds = geometry::Bounds::of(corners);
        let [columns, rows] = [0, 1].map(|axis| {
            (bounds.min[axis] / spacing - 0.5).ceil() as i64..=(bounds.max[axis] / spacing - 0.5).floor() as i64
        });
        for square in columns.flat_map(|column| rows.clone().map(move |row| [column, row])) {
            let at = square.map(|index| (index as f64 + 0.5) * spacing);
            if geometry::contains(&corners, at)
                && nodes.iter().map(|&node| fields.nodes[node].depth_under_water).sum::<f64>() > 0.0
            {
                nearest.insert(square, (at, geometry::centroid(nodes.map(|node| fields.nodes[node].steady_flux))));
            }
        }
    }
    let speed = |flux: Point| flux[0].hypot(flux[1]);
    let fastest = nearest.values().map(|(_, flux)| speed(*flux)).reduce(f64::max).filter(|&fastest| fastest > 1e-9)?;
    for &(at, flux) in nearest.values() {
        let size = 1.0 + (speed(flux) / fastest).log10() / DECADES;
        if size > 0.0 {
            let ([x, y], half, barb) =
                (flux.map(|part| part / speed(flux)), spacing * (0.1 + 0.32 * size), 0.12 * spacing);
            let point = |along: f64, aside: f64| [at[0] + along * x - aside * y, at[1] + along * y + aside * x];
            let head = vec![point(half - 1.5 * barb, barb), point(half, 0.0), point(half - 1.5 * barb, -barb)];
            canvas.lines([vec![point(-half, 0.0), point(half, 0.0)], head], FLOW);
        }
    }
    canvas.key(FLOW, &text!(lang, "groundwater-flow"));
    Some(fastest)
}
