//! The section, and the fields on it.

use super::canvas::{Canvas, RAMP, round_step};
use crate::analysis::Analysis;
use crate::base::geometry::{self, Point};
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::mesh::Mesh;
use crate::results::{Fields, NodeValues, SlipCircle};

/// The colours of the materials. They are pale, so that the mesh shows on them.
const SOILS: [&str; 8] = ["#b8d8ec", "#f5d9a0", "#cfcfcf", "#a6dcc9", "#ecc3da", "#f7f0a8", "#efb899", "#c9c3e6"];
const OUTLINE: &str = "stroke=\"#222\" stroke-width=\"1\"";

/// The edges between regions, and round those that are `present`.
fn outlines<'a>(mesh: &'a Mesh, present: &'a [bool]) -> impl Iterator<Item = [Point; 2]> + 'a {
    let region =
        |face: Option<crate::mesh::Face>| face.map(|face| mesh.regions[face.cell]).filter(|&region| present[region]);
    mesh.edges.iter().filter(move |edge| region(edge.faces[0]) != region(edge.faces[1])).map(|edge| mesh.segment(edge))
}

/// Draws the section with everything that is active in any stage.
pub fn section(analysis: &Analysis<'_>, lang: Lang) -> String {
    let (model, mesh) = (analysis.model, &analysis.space.mesh);
    let mut canvas = Canvas::new(mesh.bounds);
    let material = |cell: usize| {
        let wall = model.columns.iter().find(|columns| columns.wall_holds(mesh.centre(cell)));
        wall.map_or(model.section.regions[mesh.regions[cell]].material, |columns| columns.material)
    };
    canvas.fill(
        (0..mesh.cells.len()).map(|cell| (mesh.corners(cell), [(material(cell) % SOILS.len()) as f64 + 0.5; 3])),
        &SOILS,
    );
    let used: std::collections::BTreeSet<usize> = (0..mesh.cells.len()).map(material).collect();
    used.into_iter().for_each(|index| canvas.key(SOILS[index % SOILS.len()], &model.materials[index].name));
    if mesh.cells.len() <= 8000 {
        canvas.lines(
            mesh.edges.iter().map(|edge| mesh.segment(edge)),
            "stroke=\"#000\" stroke-opacity=\"0.25\" stroke-width=\"0.5\"",
        );
    }
    canvas.lines(outlines(mesh, &vec![true; model.section.regions.len()]).take(20_000), OUTLINE);
    for drains in &model.drains {
        let zone = drains.grid.zone();
        canvas.lines(
            drains.grid.rows().take(400).map(|x| [[x, zone.min[1].max(mesh.bounds.min[1])], [x, zone.max[1]]]),
            "stroke=\"#d55e00\" stroke-width=\"2\"",
        );
        canvas.key("#d55e00", &drains.name);
    }
    for geogrid in &model.geogrids {
        canvas.lines([geogrid.ends], "stroke=\"#009e73\" stroke-width=\"4\"");
        canvas.key("#009e73", &geogrid.name);
    }
    if let Some(level) = model.water.level.filter(|level| (mesh.bounds.min[1]..=mesh.bounds.max[1]).contains(level)) {
        canvas.lines(
            [[[mesh.bounds.min[0], level], [mesh.bounds.max[0], level]]],
            "stroke=\"#0072b2\" stroke-width=\"2\" stroke-dasharray=\"10 5\"",
        );
        canvas.key("#0072b2", &text!(lang, "report-water-level"));
    }
    model.monitors.iter().take(20).for_each(|monitor| canvas.point(monitor.at, &monitor.name));
    canvas.svg()
}

/// The corners of each cell.
fn corners(fields: &Fields) -> impl Iterator<Item = [&NodeValues; 3]> {
    fields
        .connectivity
        .chunks_exact(fields.nodes_per_cell)
        .map(|cell| [0, 1, 2].map(|corner| &fields.nodes[cell[corner]]))
}

/// Draws the contours of a field, and the slip circle if one is given. Returns `None` if the field is zero.
pub fn contours(
    mesh: &Mesh,
    fields: &Fields,
    value: fn(&NodeValues) -> f64,
    circle: Option<SlipCircle>,
) -> Option<String> {
    let [low, high] =
        fields.nodes.iter().map(value).fold([0f64; 2], |[low, high], value| [low.min(value), high.max(value)]);
    // Very small values of the opposite sign get no band of their own.
    let (low, high) = (if low > -0.03 * high { 0.0 } else { low }, if high < -0.03 * low { 0.0 } else { high });
    let step = Some(round_step((high - low) / 9.0)).filter(|_| high - low > 1e-5)?;
    let (first, mut canvas) = ((low / step).floor(), Canvas::new(mesh.bounds));
    let count = (((high / step).ceil() - first) as usize).clamp(2, RAMP.len());
    let colours: Vec<&str> = (0..count).map(|band| RAMP[band * (RAMP.len() - 1) / (count - 1)]).collect();
    // The bands are shifted slightly, so that the scatter around zero has one colour.
    canvas.fill(
        corners(fields)
            .map(|nodes| (nodes.map(|node| node.position), nodes.map(|node| value(node) / step - first + 0.01))),
        &colours,
    );
    for (band, colour) in colours.iter().enumerate() {
        canvas.key(colour, &[0.0, 1.0].map(|end| significant((first + band as f64 + end) * step, 4)).join("…"));
    }
    let mut present = vec![false; 1 + mesh.regions.iter().max()?];
    fields.regions.iter().for_each(|&region| present[region] = true);
    canvas.lines(outlines(mesh, &present).take(4000), OUTLINE);
    if let Some(SlipCircle { centre, radius, x, crack }) = circle {
        // What lies beyond the axis of a half model is not drawn.
        let within = |x: f64| x.clamp(mesh.bounds.min[0], mesh.bounds.max[0]);
        let (x, crack) = (x.map(within), crack.filter(|&[x, _]| x == within(x)));
        let at = |n: u32| {
            let x = geometry::mix(x[0], x[1], f64::from(n) / 40.0);
            [x, centre[1] - (radius * radius - (x - centre[0]).powi(2)).max(0.0).sqrt()]
        };
        let head = |x: f64| if (x - at(0)[0]).abs() < (x - at(40)[0]).abs() { at(0) } else { at(40) };
        let crack = crack.map(|[x, depth]| [head(x), [x, head(x)[1] + depth]]);
        canvas.lines((0..40).map(|n| [at(n), at(n + 1)]).chain(crack), "stroke=\"#d55e00\" stroke-width=\"3\"");
        canvas.key("#d55e00", "Bishop");
    }
    Some(canvas.svg())
}

/// The settlement along the surface of the `original` regions.
pub fn trough(mesh: &Mesh, fields: &Fields, original: &[bool]) -> Vec<Point> {
    let place =
        |n: u32| geometry::mix(mesh.bounds.min[0], mesh.bounds.max[0], (f64::from(n) / 120.0).clamp(1e-6, 1.0 - 1e-6));
    let mut highest = [[f64::NEG_INFINITY, f64::NAN]; 121];
    for (nodes, _) in corners(fields).zip(&fields.regions).filter(|(_, region)| original[**region]) {
        let [from, to] = [f64::min, f64::max].map(|pick| {
            (nodes.map(|node| node.position[0]).into_iter().reduce(pick).unwrap_or(0.0) - mesh.bounds.min[0])
                / mesh.bounds.width()
        });
        for n in (120.0 * from) as u32..=((120.0 * to).ceil() as u32).min(120) {
            let top = crossings(nodes, place(n)).map(|(y, moved)| [y, -moved[1]]).chain([highest[n as usize]]);
            highest[n as usize] = top.max_by(|a, b| a[0].total_cmp(&b[0])).unwrap_or_default();
        }
    }
    (0..).zip(highest).map(|(n, top)| [place(n), top[1]]).collect()
}

/// The horizontal displacement and the level at points on a vertical through the `original` regions.
pub fn inclinometer(fields: &Fields, original: &[bool], x: f64) -> Vec<Point> {
    let cells = corners(fields).zip(&fields.regions).filter(|(_, region)| original[**region]);
    let mut points: Vec<Point> =
        cells.flat_map(|(nodes, _)| crossings(nodes, x)).map(|(y, moved)| [moved[0], y]).collect();
    points.sort_by(|a, b| a[1].total_cmp(&b[1]));
    points
}

/// The level and the displacement where a vertical crosses the sides of a cell.
fn crossings(nodes: [&NodeValues; 3], x: f64) -> impl Iterator<Item = (f64, Point)> {
    (0..3).filter_map(move |side| {
        let (a, b) = (nodes[side], nodes[(side + 1) % 3]);
        let y = geometry::height_at([a.position, b.position], x)?;
        Some((
            y,
            geometry::between(a.displacement, b.displacement, (x - a.position[0]) / (b.position[0] - a.position[0])),
        ))
    })
}
