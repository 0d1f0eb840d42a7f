//! Drawings of the section: what it is made of, its mesh, and its deformed shape.

use std::collections::{BTreeMap, BTreeSet};

use super::canvas::Canvas;
use super::facets::Facets;
use super::page::Page;
use crate::analysis::domain::ActiveDomain;
use crate::base::geometry::{self, Bounds, Point};
use crate::base::message::Lang;
use crate::base::numbers::{fixed, round_step, significant};
use crate::mesh::{Mesh, VerticalProfile};
use crate::model::{Grid, Model, StageConfiguration};
use crate::report::polyline::chains;
use crate::results::Fields;

/// The colours of the materials. They are pale, so that lines and names show on them.
pub const SOILS: [&str; 12] = [
    "#b8d8ec", "#f5d9a0", "#cfcfcf", "#a6dcc9", "#ecc3da", "#f7f0a8", "#efb899", "#c9c3e6", "#c5b79b", "#9db4c8",
    "#d5e8b0", "#ededed",
];
const OUTLINE: &str = "stroke=\"#222\" stroke-width=\"0.8\"";
const DRAINS: &str = "stroke=\"#d55e00\" stroke-width=\"1.5\"";
const GEOGRID: &str = "stroke=\"#007a59\" stroke-width=\"3.5\"";
pub const WATER: &str = "stroke=\"#0072b2\" stroke-width=\"2\" stroke-dasharray=\"10 5\"";
const BOREHOLE: &str = "stroke=\"#000\" stroke-width=\"1.2\" stroke-dasharray=\"12 3 2 3\"";
const UNDEFORMED: &str = "stroke=\"#000\" stroke-width=\"1\" stroke-dasharray=\"5 4\"";

/// The most cells of a mesh that is drawn.
const MOST_CELLS: usize = 6000;
/// The height of the largest pressure, in the units of the drawing.
const LOAD_HEIGHT: f64 = 26.0;

/// The closed lines round each group of cells.
pub fn outlines<G: Ord + Copy>(mesh: &Mesh, group: impl Fn(usize) -> Option<G>) -> BTreeMap<G, Vec<Vec<Point>>> {
    let (groups, mut sides) = ((0..mesh.cells.len()).map(group).collect::<Vec<_>>(), BTreeMap::<G, Vec<_>>::new());
    for (face, beyond) in mesh.faces() {
        if let Some(own) = groups[face.cell].filter(|&own| beyond.and_then(|cell| groups[cell]) != Some(own)) {
            sides.entry(own).or_default().push([face.side, (face.side + 1) % 3].map(|i| mesh.cells[face.cell][i]));
        }
    }
    let line = |chain: Vec<usize>| chain.into_iter().map(|vertex| mesh.vertices[vertex]).collect();
    sides.into_iter().map(|(group, sides)| (group, chains(sides).into_iter().map(line).collect())).collect()
}

fn paint(canvas: &mut Canvas, model: &Model, material: usize, lines: Vec<Vec<Point>>, style: &str) {
    let colour = SOILS[material % SOILS.len()];
    canvas.lines(lines, &format!("fill=\"{colour}\" {style}"));
    canvas.swatch(colour, &model.materials[material].name);
}

/// The soil of a configuration, in the colours of its materials. No line divides regions that have the same names.
pub fn soil(window: Bounds, model: &Model, mesh: &Mesh, configuration: &StageConfiguration) -> Canvas {
    let (mut canvas, section) = (Canvas::new(window), &model.section);
    let material = |cell: usize| {
        let mut columns = model.columns.iter().zip(&configuration.columns);
        let wall = columns.find(|(columns, present)| **present && columns.wall_holds(mesh.centre(cell)));
        let region = mesh.regions[cell];
        configuration.regions[region].then(|| wall.map_or(configuration.materials[region], |wall| wall.0.material))
    };
    for (material, lines) in outlines(mesh, material) {
        paint(&mut canvas, model, material, lines, "stroke=\"#666\" stroke-width=\"0.4\"");
    }
    let mut names = vec![Vec::new(); section.regions.len()];
    for (index, area) in section.areas.iter().enumerate() {
        area.regions.iter().for_each(|&region| names[region].push(index));
    }
    let named = |cell: usize| configuration.regions[mesh.regions[cell]].then(|| &names[mesh.regions[cell]]);
    canvas.lines(outlines(mesh, named).into_values().flatten(), OUTLINE);
    canvas
}

/// Names each area where it is thick, and if possible clear of drains and columns.
fn name_areas(canvas: &mut Canvas, model: &Model, mesh: &Mesh) {
    let profile = VerticalProfile::new(mesh, |cell| Some(mesh.regions[cell]));
    let mut extents = vec![[f64::INFINITY, f64::NEG_INFINITY]; model.section.regions.len()];
    for (cell, &region) in mesh.regions.iter().enumerate() {
        let bounds = Bounds::of(mesh.corners(cell));
        extents[region] = [extents[region][0].min(bounds.min[0]), extents[region][1].max(bounds.max[0])];
    }
    for area in &model.section.areas {
        let [left, right] = super::contours::range(
            area.regions.iter().flat_map(|&region| extents[region]).filter(|end| end.is_finite()),
        );
        let thickest = |n: u32| {
            let x = geometry::mix(left, right, (f64::from(n) + 0.5) / 41.0);
            let mut own = profile.intervals(x);
            own.retain(|interval| area.regions.contains(&interval.kind));
            let runs = own.chunk_by(|above, below| above.bottom - below.top < mesh.bounds.tolerance());
            let runs = runs.map(|run| [run[0].top, run[run.len() - 1].bottom]);
            runs.map(|[top, bottom]| (top - bottom, [x, 0.5 * (top + bottom)])).max_by(|a, b| a.0.total_cmp(&b.0))
        };
        let places: Vec<(f64, Point)> = (0..41).filter(|_| left < right).filter_map(thickest).collect();
        let most = places.iter().map(|place| place.0).fold(0.0, f64::max);
        let thick = places.iter().filter(|place| place.0 >= 0.7 * most).map(|place| place.1);
        let (mut centres, treated): (Vec<Point>, Vec<Point>) =
            thick.partition(|&at| !model.grids().any(|grid| grid.zone().holds(at, 0.0)));
        if centres.len() < 4 {
            centres.extend(treated);
        }
        let Some(&middle) = centres.get(centres.len() / 2) else { continue };
        centres.sort_by(|a, b| (a[0] - middle[0]).abs().total_cmp(&(b[0] - middle[0]).abs()));
        let has_room = most * canvas.scale >= 12.0 && (right - left) * canvas.scale >= 40.0;
        canvas.label(&area.name, middle, if has_room { &centres } else { &[] });
    }
}

/// Draws each load as a diagram of its pressure, on the surface where it first acts. A transient load follows the
/// surface, and is drawn where it last acts.
fn draw_loads(canvas: &mut Canvas, lang: Lang, model: &Model, mesh: &Mesh) {
    let peak = |index: usize| {
        model.loads[index].value.abs() * model.loads[index].ends[0].abs().max(model.loads[index].ends[1].abs())
    };
    let largest = (0..model.loads.len()).filter(|&index| !model.loads[index].prescribed).map(peak).fold(1e-9, f64::max);
    for (index, load) in model.loads.iter().enumerate() {
        let transient = model.stages.iter().rev().filter_map(|stage| stage.with_transient.as_ref());
        let Some(configuration) = model.configurations().chain(transient).find(|it| it.loads[index].is_some()) else {
            continue;
        };
        let size = if load.prescribed { 0.5 } else { (peak(index) / largest).max(0.5) };
        let height = size * LOAD_HEIGHT / canvas.scale / load.ends[0].abs().max(load.ends[1].abs());
        let (mut diagram, mut arrows, mut tops) = (Vec::new(), Vec::new(), Vec::new());
        for patch in &ActiveDomain::new(model, mesh, configuration, None).patches[index] {
            let [from, to] = mesh.face_ends(patch.face);
            let along = geometry::sub(to, from).map(|part| part / geometry::distance(from, to));
            let off = |[x, y]: Point, out: f64, aside: f64| {
                [x + out * along[1] + aside * along[0], y - out * along[0] + aside * along[1]]
            };
            let top = |at: Point| off(at, height * load.scale_at(at[0]).abs(), 0.0);
            let [a, b] = patch.shares.map(|share| geometry::between(from, to, share));
            diagram.push([a, b, top(b), top(a), a]);
            tops.push([top(a), top(b)]);
            // The arrows stand at equal distances, whatever the size of the elements.
            let (step, barb) = (18.0 / canvas.scale, 3.0 / canvas.scale);
            let [start, end] = [a, b].map(|at| geometry::dot(at, along) / step);
            for n in start.min(end).ceil() as i64..start.max(end).ceil() as i64 {
                let at = geometry::between(a, b, (n as f64 - start) / (end - start));
                arrows.push(vec![top(at), at]);
                arrows.push(vec![off(at, 2.0 * barb, barb), at, off(at, 2.0 * barb, -barb)]);
            }
        }
        let dashes = if load.transient { " stroke-dasharray=\"4 3\"" } else { "" };
        let style = format!("stroke=\"#882255\" stroke-width=\"1.3\"{dashes}");
        canvas.lines(diagram, "fill=\"#882255\" fill-opacity=\"0.12\"");
        canvas.lines(arrows, "stroke=\"#882255\"");
        canvas.lines(&tops, &style);
        canvas.key(
            &style,
            &if load.transient { text!(lang, "report-transient-load") } else { text!(lang, "report-load") },
        );
        let bounds = Bounds::of(tops.iter().flatten().copied());
        let middle = geometry::between(bounds.min, bounds.max, 0.5);
        let nearest = tops.iter().map(|&[a, b]| geometry::between(a, b, geometry::nearest_share(middle, [a, b])));
        if let Some(at) =
            nearest.min_by(|a, b| geometry::distance(*a, middle).total_cmp(&geometry::distance(*b, middle)))
        {
            canvas.label(&load.name, at, &[]);
        }
    }
}

/// The water level across a `window`. It is `None` if there is none, or if it lies far above the window.
pub fn water_line(configuration: &StageConfiguration, window: Bounds) -> Option<Vec<Point>> {
    let (level, [left, right]) = (configuration.water.level.as_ref()?, [window.min[0], window.max[0]]);
    let inner = level.points().iter().copied().filter(|at| at[0] > left && at[0] < right);
    let line: Vec<Point> =
        [[left, level.at(left)]].into_iter().chain(inner).chain([[right, level.at(right)]]).collect();
    line.iter().all(|at| at[1] < window.max[1] + window.height()).then_some(line)
}

/// The section with everything that is active in any stage.
fn whole(lang: Lang, model: &Model, mesh: &Mesh, everything: &StageConfiguration) -> String {
    let mut window = mesh.bounds;
    let water = water_line(&model.start, window).filter(|line| line.iter().any(|at| at[1] >= window.min[1]));
    if !model.loads.is_empty() {
        window.max[1] += 1.1 * LOAD_HEIGHT / Canvas::new(window).scale;
    }
    window.max[1] = water.iter().flatten().fold(window.max[1], |top, at| top.max(at[1]));
    let mut canvas = soil(window, model, mesh, everything);
    name_areas(&mut canvas, model, mesh);
    let tip = |grid: &Grid, x: f64| grid.tip(x).max(window.min[1]);
    let rows = |grid: &Grid| -> Vec<f64> {
        grid.rows().take(2000).filter(|x| (window.min[0]..=window.max[0]).contains(x)).collect()
    };
    for grid in model.drains.iter().map(|drains| &drains.grid) {
        canvas.lines(rows(grid).into_iter().map(|x| [[x, tip(grid, x)], [x, grid.head(x)]]), DRAINS);
        canvas.key(DRAINS, &text!(lang, "report-drains"));
    }
    let names = model.drains.iter().map(|drains| &drains.name).chain(model.columns.iter().map(|it| &it.name));
    for (name, grid) in names.zip(model.grids()) {
        if let Some(&x) = rows(grid).last() {
            canvas.label(name, [x, geometry::mix(tip(grid, x), grid.head(x), 0.15)], &[]);
        }
    }
    for ground in model.section.ground.iter() {
        for borehole in ground.boreholes.iter().filter(|it| (window.min[0]..=window.max[0]).contains(&it.x)) {
            let (x, top) = (borehole.x, ground.surface.at(borehole.x));
            canvas.lines([[[x, window.min[1]], [x, top]]], BOREHOLE);
            canvas.key(BOREHOLE, &text!(lang, "report-borehole"));
            canvas.label(&borehole.name, [x, geometry::mix(window.min[1], top, 0.08)], &[]);
        }
    }
    for geogrid in &model.geogrids {
        canvas.lines([geogrid.ends], GEOGRID);
        canvas.key(GEOGRID, &text!(lang, "report-geogrid"));
        canvas.label(&geogrid.name, geometry::between(geogrid.ends[0], geogrid.ends[1], 0.9), &[]);
    }
    if let Some(line) = water {
        canvas.lines([line], WATER);
        canvas.key(WATER, &text!(lang, "report-water-level"));
    }
    draw_loads(&mut canvas, lang, model, mesh);
    for monitor in &model.monitors {
        canvas.point(monitor.at, &monitor.name);
        canvas.key(
            "stroke=\"#000\" stroke-width=\"9\" stroke-linecap=\"round\" stroke-dasharray=\"0 40\" stroke-dashoffset=\"-20\"",
            &text!(lang, "report-column-monitor"),
        );
    }
    canvas.svg(lang)
}

/// The figures of the section and of its mesh.
pub fn figures(lang: Lang, model: &Model, mesh: &Mesh) -> Page {
    // Fill is shown with the material that it last has, because a pavement can take the place of a surcharge.
    let material = |region: usize| {
        let last = model.configurations().filter(|it| it.regions[region] && !model.start.regions[region]).last();
        last.unwrap_or(&model.start).materials[region]
    };
    let everything = StageConfiguration {
        materials: (0..model.section.regions.len()).map(material).collect(),
        regions: vec![true; model.section.regions.len()],
        columns: vec![true; model.columns.len()],
        ..model.start.clone()
    };
    let mut page = Page::default();
    page.figure(&text!(lang, "report-section-caption"), &whole(lang, model, mesh, &everything));
    if mesh.cells.len() <= MOST_CELLS {
        let mut canvas = soil(mesh.bounds, model, mesh, &everything);
        canvas.lines(mesh.edges.iter().map(|edge| mesh.segment(edge)), "stroke=\"#555\" stroke-width=\"0.4\"");
        page.figure(&text!(lang, "report-mesh-caption", count = mesh.cells.len()), &canvas.svg(lang));
    }
    page
}

/// The figure of the section after a `stage`, over its shape as drawn. Small movements are magnified by a round number.
pub fn deformed(lang: Lang, model: &Model, stage: &str, fields: &Fields, facets: &Facets) -> Page {
    let (mut page, bounds) = (Page::default(), Bounds::of(facets.points.iter().copied()));
    let largest = fields.nodes.iter().map(|node| geometry::distance(node.deformation, [0.0; 2])).fold(0.0, f64::max);
    if largest < 1e-6 {
        return page;
    }
    let times = round_step((12.0 / Canvas::new(bounds).scale).min(0.04 * bounds.height()) / largest).max(1.0);
    let moved =
        |node: usize| [0, 1].map(|axis| facets.points[node][axis] + times * fields.nodes[node].deformation[axis]);
    let mut canvas = Canvas::new(Bounds::of((0..fields.nodes.len()).map(moved).chain(bounds.corners())));
    for material in fields.materials.iter().copied().collect::<BTreeSet<_>>() {
        paint(&mut canvas, model, material, facets.outlines(|cell| fields.materials[cell] == material, moved), OUTLINE);
    }
    // Regions have their own nodes, so the sides between them are found by their positions.
    let key = |node: usize| facets.points[node].map(f64::to_bits);
    let sides: BTreeSet<_> = facets.rim.iter().map(|(side, _)| side.map(key)).collect();
    let outer = sides.iter().filter(|&&[a, b]| !sides.contains(&[b, a])).copied();
    let line = |chain: Vec<[u64; 2]>| chain.into_iter().map(|at| at.map(f64::from_bits)).collect::<Vec<_>>();
    canvas.lines(chains(outer).into_iter().map(line), UNDEFORMED);
    canvas.key(UNDEFORMED, &text!(lang, "report-undeformed"));
    let scale = if times == 1.0 {
        message!("report-true-scale")
    } else {
        message!("report-magnified", times = significant(times, 3))
    };
    page.figure(&text!(lang, "report-deformed-caption", stage, scale, largest = fixed(largest, 3)), &canvas.svg(lang));
    page
}
