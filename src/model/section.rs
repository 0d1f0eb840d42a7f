//! The cross-section, and the options of its mesh.

use super::stages::StageConfiguration;
use crate::base::diagnostic::Place;
use crate::base::geometry::{self, Bounds, Point, height_at};

#[derive(Clone, Copy, Debug)]
pub struct GroundExtent {
    pub x: [f64; 2],
    pub surface: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    Layer,
    Lift,
    Polygon,
    /// A region that was drawn in Gmsh.
    Drawn,
}

#[derive(Clone, Debug)]
pub struct Region {
    pub name: String,
    pub place: Place,
    pub kind: RegionKind,
    /// The material before any stage changes it.
    pub material: usize,
    /// The corners. The list is empty if the region was drawn in Gmsh.
    pub outline: Vec<Point>,
}

/// The regions that one name stands for. There may be several, because Gmsh's physical surfaces can overlap.
#[derive(Clone, Debug)]
pub struct Area {
    pub name: String,
    pub place: Place,
    pub regions: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Section {
    pub ground: Option<GroundExtent>,
    /// The embankment's range of x from toe to toe, cut off at the ends of the ground.
    pub footprint: Option<[f64; 2]>,
    /// The layers, then the lifts, then the polygons. A later region overlays an earlier one.
    pub regions: Vec<Region>,
    pub areas: Vec<Area>,
    pub drawing: Option<std::sync::Arc<crate::mesh::gmsh::Drawing>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    T6,
    T15,
}

#[derive(Clone, Debug)]
pub struct MeshOptions {
    pub place: Place,
    pub element: Element,
    pub size: Option<f64>,
    /// Every element size is divided by this factor.
    pub refinement: f64,
    pub refine: Vec<(Point, f64)>,
}

impl Section {
    pub fn bounds(&self) -> Bounds {
        match &self.drawing {
            Some(drawing) => drawing.mesh.bounds,
            None => Bounds::of(self.regions.iter().flat_map(|region| region.outline.iter().copied())),
        }
    }

    /// The segments round the chosen regions, and perhaps some between them.
    pub fn rim(&self, chosen: &[bool]) -> Vec<[Point; 2]> {
        let Some(mesh) = self.drawing.as_ref().map(|drawing| &drawing.mesh) else {
            let regions = self.regions.iter().zip(chosen).filter(|(_, chosen)| **chosen);
            return regions.flat_map(|(region, _)| geometry::sides(&region.outline)).collect();
        };
        let has = |cell: usize| chosen[mesh.regions[cell]];
        let outer = mesh.faces().filter(|(face, beyond)| has(face.cell) && !beyond.is_some_and(has));
        outer.map(|(face, _)| mesh.face_ends(face)).collect()
    }

    /// The names of the physical curves.
    pub fn curves(&self) -> &[String] {
        self.drawing.as_ref().map_or(&[], |drawing| &drawing.curves)
    }
}

/// The level of the original ground over a range of x, if it has one level there.
pub fn level_surface(section: &Section, start: &StageConfiguration, x: [f64; 2]) -> Option<f64> {
    let edges = section.rim(&start.regions);
    let surface = |i: u32| {
        let at = x[0] + (x[1] - x[0]) * (f64::from(i) + 0.5) / 200.0;
        edges.iter().filter_map(|&edge| height_at(edge, at)).reduce(f64::max)
    };
    let levels: Vec<f64> = (0..200).filter_map(surface).collect();
    let tolerance = section.bounds().tolerance();
    levels.first().copied().filter(|first| levels.iter().all(|level| (level - first).abs() <= tolerance))
}
