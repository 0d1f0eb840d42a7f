//! The mesh of a model: its outlines and drain lines, graded sizes, and thin cells along drained edges.

mod cell_count;
mod optional_lines;
mod rows;
pub mod sizing;
mod weak_bands;

use super::domain::ActiveDomain;
use crate::base::diagnostic::Error;
use crate::base::geometry::{self, Bounds, Point};
use crate::base::numbers::fixed;
use crate::mesh::{Face, MOST_CELLS, Mesh, TooFine, triangulate, triangulate_symmetric};
use crate::model::{DrainMethod, Drains, Material, Model, Region, RegionKind};
use sizing::{Sizing, load_ends};
use weak_bands::with_weak_bands;

pub fn build(model: &Model) -> Result<Mesh, Error> {
    let mesh = match &model.section.drawing {
        Some(drawing) => with_treatment(model, &model.drains, with_geogrids(model, drawing.mesh.clone())?)?,
        None => {
            let mesh = with_weak_bands(model, from_outlines(model, &Sizing::new(model), true)?);
            with_thin_layers(model, with_treatment(model, &model.drains, mesh)?)
        }
    };
    if mesh.cells.len() > MOST_CELLS { Err(too_fine(model)) } else { Ok(mesh) }
}

fn too_fine(model: &Model) -> Error {
    model.error(&model.mesh.place, message!("mesh-has-too-many-elements", limit = MOST_CELLS))
}

/// The meshes from which limit analysis starts. Water plays no part in that, so they have no drains and no thin cells.
pub struct LimitMeshes {
    pub for_factors: Mesh,
    /// A coarser mesh, if the other is a fine Gmsh mesh. The checks for collapse are many, and refine it as they need.
    coarser: Option<Mesh>,
}

impl LimitMeshes {
    /// A Gmsh mesh is coarsened to about this many cells, which is as many as a section starts with.
    const CELLS: usize = 500;

    /// Returns `None` if no material can fail.
    pub fn new(model: &Model) -> Result<Option<Self>, Error> {
        if !model.materials.iter().any(Material::can_fail) {
            return Ok(None);
        }
        let (mesh, coarser) = match &model.section.drawing {
            Some(drawing) => {
                let mesh = with_geogrids(model, drawing.mesh.clone())?.straightened();
                let geogrids: Vec<_> = model.geogrids.iter().map(|geogrid| geogrid.ends).collect();
                let coarser = mesh.coarsened(Self::CELLS, &geogrids);
                (mesh, coarser)
            }
            None => (from_outlines(model, &Sizing::coarse(model), false)?, None),
        };
        let cut = |mesh: Mesh| with_treatment(model, &[], with_weak_bands(model, mesh));
        Ok(Some(Self { for_factors: cut(mesh)?, coarser: coarser.map(cut).transpose()? }))
    }

    pub fn for_collapse(&self) -> &Mesh {
        self.coarser.as_ref().unwrap_or(&self.for_factors)
    }
}

/// The mesh for steady flow. Its cells are linear, so there are more of them, and none is made thin on purpose.
pub fn for_flow(model: &Model) -> Result<Mesh, Error> {
    /// About this many cells put the discharge through a dam within 2 %.
    const CELLS: f64 = 5000.0;
    let wanted = CELLS * model.mesh.refinement.clamp(1.0, 4.0).powi(2);
    let mesh = match &model.section.drawing {
        Some(drawing) => {
            let mut mesh = drawing.mesh.clone().straightened();
            while (mesh.cells.len() as f64) < 0.5 * wanted {
                mesh = mesh.refined(0..mesh.cells.len());
            }
            mesh
        }
        None => {
            let count = from_outlines(model, &Sizing::for_flow(model, 1.0), false)?.cells.len() as f64;
            from_outlines(model, &Sizing::for_flow(model, (wanted / count).sqrt().max(1.0)), false)?
        }
    };
    with_treatment(model, &[], with_rings(model, mesh))
}

/// Cuts an axisymmetric mesh into rings round a well, towards which the head falls with the logarithm of the radius.
fn with_rings(model: &Model, mut mesh: Mesh) -> Mesh {
    const GROWTH: f64 = 1.25;
    let mut radius = mesh.bounds.min[0];
    while model.axisymmetric && radius > mesh.bounds.tolerance() && GROWTH * radius < mesh.bounds.max[0] {
        let too_wide = |cell: usize| {
            let bounds = Bounds::of(mesh.corners(cell));
            bounds.min[0] < GROWTH * radius && bounds.max[0] > GROWTH * GROWTH * radius
        };
        if !(0..mesh.cells.len()).any(too_wide) {
            break;
        }
        radius *= GROWTH;
        mesh = mesh.sliced(0, radius, [f64::NEG_INFINITY, f64::INFINITY]).expect("no cell is curved");
    }
    mesh
}

/// Cuts a Gmsh mesh along the horizontal and vertical geogrids, and at their ends.
fn with_geogrids(model: &Model, mut mesh: Mesh) -> Result<Mesh, Error> {
    let margin = 10.0 * mesh.bounds.tolerance();
    for geogrid in &model.geogrids {
        let Bounds { min, max } = Bounds::of(geogrid.ends);
        let Some(axis) = (0..2).find(|&axis| min[axis] == max[axis]) else { continue };
        let ends = [min, max].map(|end| (1 - axis, end[1 - axis], [min[axis] - margin, min[axis] + margin]));
        for (axis, value, range) in [(axis, min[axis], [min[1 - axis], max[1 - axis]])].into_iter().chain(ends) {
            mesh = mesh.sliced(axis, value, range).map_err(|[x, y]| {
                model.error(&geogrid.place, message!("geogrid-cuts-curved-element", x = fixed(x, 3), y = fixed(y, 3)))
            })?;
        }
    }
    Ok(mesh)
}

/// Cuts the mesh along drain lines, smear strips, the faces of walls, and the edges of soil whose permeability is
/// converted.
fn with_treatment(model: &Model, drains: &[Drains], mut mesh: Mesh) -> Result<Mesh, Error> {
    let drains = drains.iter().filter(|drains| drains.method != DrainMethod::Zone).map(|drains| {
        let offsets =
            if drains.method.has_lines() { vec![0.0, -drains.smear_strip(), drains.smear_strip()] } else { Vec::new() };
        (&drains.place, &drains.grid, offsets)
    });
    let columns = model.columns.iter().map(|columns| {
        (&columns.place, &columns.grid, [-0.5, 0.5].map(|side| side * columns.wall_thickness()).to_vec())
    });
    for (place, grid, mut offsets) in drains.chain(columns) {
        offsets.dedup();
        let zone = grid.zone();

        let vertical = grid.x.into_iter().chain(offsets.iter().flat_map(|offset| grid.rows().map(move |x| x + offset)));
        let reach = offsets.last().copied().unwrap_or(0.0);
        // Heads that follow the surface lie on the mesh already, and each of their rows has its own tip.
        let level: Vec<_> = match grid.surface {
            None => [zone.min[1], zone.max[1]].map(|y| (1, y, [grid.x[0], grid.x[1] + reach])).to_vec(),
            Some(_) => grid.rows().map(|x| (1, grid.tip(x), [-0.5, 0.5].map(|side| x + side * grid.spacing))).collect(),
        };
        for (axis, value, range) in level.into_iter().chain(vertical.map(|x| (0, x, [grid.tip(x), grid.head(x)]))) {
            mesh = mesh.sliced(axis, value, range).map_err(|[x, y]| {
                model.error(place, message!("treatment-cuts-curved-element", x = fixed(x, 3), y = fixed(y, 3)))
            })?;
        }
    }
    Ok(mesh)
}

/// Meshes the outlines of the regions. With `flow`, the mesh also follows the drains and the water level.
fn from_outlines(model: &Model, sizing: &Sizing, flow: bool) -> Result<Mesh, Error> {
    let regions = &model.section.regions;
    let boxes: Vec<Bounds> = regions.iter().map(|region| Bounds::of(region.outline.clone())).collect();
    let holds =
        |region: usize, at: Point| boxes[region].holds(at, 0.0) && geometry::contains(&regions[region].outline, at);
    let soil = |at: Point| {
        (0..regions.len()).rev().find(|&region| holds(region, at)).map(|region| (region, sizing.at(at, region)))
    };

    let seams = seam_levels(model, sizing.longest);
    let levels = || regions.iter().filter(|region| region.kind == RegionKind::Layer).map(|layer| layer.outline[2][1]);
    let seam_top = |level: f64| levels().filter(|y| *y > level && !seams.contains(y)).fold(f64::INFINITY, f64::min);
    let outline = |region: &Region| {
        let kept = |side: &[Point; 2]| {
            region.kind != RegionKind::Layer || side[0][1] != side[1][1] || !seams.contains(&side[0][1])
        };
        let level = |y: f64| if seams.contains(&y) { seam_top(y) } else { y };
        geometry::sides(&region.outline)
            .filter(kept)
            .map(|side| if region.kind == RegionKind::Layer { side.map(|[x, y]| [x, level(y)]) } else { side })
            .collect::<Vec<_>>()
    };
    let mut segments: Vec<[Point; 2]> = regions.iter().flat_map(outline).collect();
    segments.extend(rows::vertical_lines(model, sizing.soft_bounds.min[1], flow));
    segments.extend(model.geogrids.iter().map(|geogrid| geogrid.ends));
    let size = |at: Point| soil(at).map(|(_, size)| size.min(sizing.longest / 1.25));
    if cell_count::exceeds(MOST_CELLS, model.section.bounds(), &segments, &size) {
        return Err(too_fine(model));
    }
    if flow {
        optional_lines::add(model, sizing, &soil, &mut segments);
    }
    let marks: Vec<Point> = (0..model.loads.len()).flat_map(|load| load_ends(model, load)).collect();
    let mut mesh = triangulate_symmetric(&segments, &marks, sizing.longest, &soil)
        .unwrap_or_else(|| triangulate(&segments, &marks, sizing.longest, &soil))
        .map_err(|TooFine| too_fine(model))?;
    for &level in &seams {
        mesh = mesh.sliced(1, level, [f64::NEG_INFINITY, f64::INFINITY]).expect("no cell is curved");
    }
    if !seams.is_empty() {
        mesh.regions = (0..mesh.cells.len())
            .map(|cell| soil(mesh.centre(cell)).map_or(mesh.regions[cell], |(region, _)| region))
            .collect();
    }

    for (cell, &region) in mesh.regions.iter().enumerate() {
        let at = mesh.centre(cell);
        if let Some(other) = (0..region).find(|&other| regions[other].kind == RegionKind::Polygon && holds(other, at)) {
            let (first, second, [x, y]) =
                (&regions[other].name, &regions[region].name, at.map(|value| fixed(value, 3)));
            return Err(model.error(&regions[region].place, message!("regions-overlap", first, second, x, y)));
        }
    }
    Ok(mesh)
}

/// The bottom levels of layers that are so thin that well-shaped cells in them would be tiny across the whole section.
/// These levels are cut into the mesh after it has been triangulated. There are none unless all layers are level.
fn seam_levels(model: &Model, longest: f64) -> Vec<f64> {
    let layers: Vec<&Region> = model.section.regions.iter().filter(|region| region.kind == RegionKind::Layer).collect();
    if layers.iter().any(|layer| {
        layer.outline != Bounds::of(layer.outline.clone()).corners()
            || layer.outline[0][0] != layers[0].outline[0][0]
            || layer.outline[1][0] != layers[0].outline[1][0]
    }) {
        return Vec::new();
    }
    let (mut kept, mut seams) = (layers.first().map_or(0.0, |layer| layer.outline[2][1]), Vec::new());
    for level in layers.iter().rev().skip(1).rev().map(|layer| layer.outline[0][1]) {
        if kept - level < 0.16 * longest { seams.push(level) } else { kept = level }
    }
    seams
}

/// The faces of undrained soil against other undrained soil that is so much more permeable that it acts as a drain.
fn against_permeable_soil<'s>(domain: &'s ActiveDomain<'_>) -> impl Iterator<Item = Face> + 's {
    const CONTRAST: f64 = 100.0;
    let permeability = |material: &Material| {
        let modulus = material.typical_modulus(domain.mesh.bounds.max[1]);
        let [kx, ky] = material.permeability(modulus, domain.model.water.gamma);
        if material.is_undrained() { kx.max(ky) } else { f64::NAN }
    };
    let known: Vec<f64> = domain.model.materials.iter().map(permeability).collect();
    let of = move |cell: usize| domain.materials[cell].map_or(f64::NAN, |material| known[material]);
    let drains =
        move |(face, beyond): &(Face, Option<usize>)| beyond.is_some_and(|cell| of(cell) > CONTRAST * of(face.cell));
    domain.mesh.faces().filter(drains).map(|(face, _)| face)
}

/// Adds layers of thin cells along every edge that drains in some stage. It also adds them under the free surface of
/// soft soil, where stress and stiffness start from zero.
fn with_thin_layers(model: &Model, mut mesh: Mesh) -> Mesh {
    let mut configurations: Vec<_> = model.configurations().collect();
    configurations.dedup_by(|a, b| {
        let same_loads = a.loads.iter().zip(&b.loads).all(|(a, b)| a.is_some() == b.is_some());
        same_loads
            && (&a.regions, &a.materials, &a.drains, &a.columns) == (&b.regions, &b.materials, &b.drains, &b.columns)
    });
    for row in 0..5 {
        let (mut faces, mut within): (Vec<Face>, _) = (Vec::new(), vec![false; mesh.cells.len()]);
        for configuration in &configurations {
            let domain = ActiveDomain::new(model, &mesh, configuration, None);
            let soft = |cell: usize| domain.material(cell).is_some_and(|m| m.is_undrained() || m.is_soft());
            let in_wall = |cell: usize| model.columns.iter().any(|columns| columns.wall_holds(mesh.centre(cell)));
            (0..mesh.cells.len()).for_each(|cell| within[cell] |= soft(cell) && !in_wall(cell));
            let wanted = |face: Face, rows: usize| {
                let [a, b] = mesh.face_ends(face);
                let depth = 2.0 * geometry::signed_area(&mesh.corners(face.cell)) / geometry::distance(a, b);
                // Towards a well, the pressure falls with the logarithm of the radius.
                row < rows || (model.axisymmetric && a[0] == b[0] && depth > 0.3 * a[0] && a[0] > 0.0)
            };
            // The faces of walls already have thin strips of cells.
            let on_a_wall = |face: &Face| {
                let [a, b] = mesh.face_ends(*face);
                a[0] == b[0] && mesh.beyond(*face).is_some_and(in_wall)
            };
            let draining = domain.open_faces().chain(against_permeable_soil(&domain));
            faces.extend(draining.filter(|face| !on_a_wall(face) && wanted(*face, 2)));
            // Soil slips along the base of a footing.
            let footings = model.loads.iter().zip(&domain.patches).filter(|(load, _)| load.rigid || load.prescribed);
            let can_fail = |cell: usize| domain.material(cell).is_some_and(|m| m.can_fail());
            let rough = footings.filter(|(load, _)| load.rough && row < 2);
            let count = faces.len();
            faces.extend(
                rough.flat_map(|(_, patches)| patches).map(|patch| patch.face).filter(|face| can_fail(face.cell)),
            );
            if faces.len() > count {
                (0..mesh.cells.len()).for_each(|cell| within[cell] |= can_fail(cell));
            }
            faces.extend(
                domain.top_faces().filter(|face| row < 2 && domain.material(face.cell).is_some_and(|m| m.is_soft())),
            );
        }
        if faces.is_empty() {
            break;
        }
        mesh = mesh.with_skin(&faces, |cell| within[cell]);
    }
    mesh
}
