//! One stage configuration applied to the mesh: the material of each active cell, and the supports, drainage and loads
//! on its edges.

pub mod carriageway;
mod drainage;
pub mod geogrids;
pub mod heads;
pub mod slopes;
pub mod supports;

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::geometry::{self, Point};
use crate::fem::{Patch, Weight};
use crate::mesh::{Face, Mesh, VerticalProfile};
use crate::model::{Drainage, Load, Material, Model, Side, StageConfiguration, Target};
use heads::{Groundwater, HeadPath};

#[derive(Clone)]
pub struct ActiveDomain<'a> {
    pub model: &'a Model,
    pub mesh: &'a Mesh,
    pub configuration: &'a StageConfiguration,
    /// The material of each cell, or `None` if the cell is inactive.
    pub materials: Vec<Option<usize>>,
    /// The faces on the outline of the active soil.
    outline: Vec<(Face, Side)>,
    /// The parts of faces on which each load acts.
    pub patches: Vec<Vec<Patch>>,
    /// For each load, the configuration in which it was first applied.
    loaded_in: Vec<&'a StageConfiguration>,
    /// The steady heads. Until seepage has been solved for, they are only those that the model gives.
    pub heads: Arc<HeadPath>,
}

impl<'a> ActiveDomain<'a> {
    /// Applies a configuration to the mesh. Loads that already acted in the domain `before` stay on the same faces.
    pub fn new(model: &'a Model, mesh: &'a Mesh, configuration: &'a StageConfiguration, before: Option<&Self>) -> Self {
        let material = |(cell, &region): (usize, &usize)| {
            let mut columns = model.columns.iter().zip(&configuration.columns);
            let wall = columns.find(|(columns, present)| **present && columns.wall_holds(mesh.centre(cell)));
            configuration.regions[region]
                .then(|| wall.map_or(configuration.materials[region], |(columns, _)| columns.material))
        };
        let materials: Vec<Option<usize>> = mesh.regions.iter().enumerate().map(material).collect();
        let bare = |(face, beyond): &(Face, Option<usize>)| {
            materials[face.cell].is_some() && beyond.is_none_or(|cell| materials[cell].is_none())
        };
        let profile = LazyCell::new(|| VerticalProfile::new(mesh, |_| Some(0)));
        let side = |(face, beyond): (Face, Option<usize>)| match side_of(mesh, face) {
            Side::Top if beyond.is_none() && model.section.drawing.is_none() && is_underside(mesh, &profile, face) => {
                (face, Side::Base)
            }
            side => (face, side),
        };
        let outline = mesh.faces().filter(bare).map(side).collect();
        let loaded_in = |index: usize| {
            before
                .filter(|before| before.configuration.loads[index].is_some())
                .map_or(configuration, |before| before.loaded_in[index])
        };
        let loaded_in = (0..model.loads.len()).map(loaded_in).collect();
        let heads = before.filter(|before| before.configuration.flows_the_same(configuration)).map_or_else(
            || {
                Arc::new(HeadPath::given(
                    model,
                    mesh,
                    configuration,
                    before.map_or(configuration, |before| before.configuration),
                ))
            },
            |before| Arc::clone(&before.heads),
        );
        let mut domain = Self { model, mesh, configuration, materials, outline, patches: Vec::new(), loaded_in, heads };
        let patches = |(index, load): (usize, &Load)| match before
            .filter(|before| before.configuration.loads[index].is_some())
        {
            _ if configuration.loads[index].is_none() => Vec::new(),
            Some(before) => before.patches[index].iter().copied().filter(|patch| domain.has(patch.face.cell)).collect(),
            None => domain.loaded_faces(load.on).into_iter().filter_map(|face| domain.patch(face, load)).collect(),
        };
        domain.patches = model.loads.iter().enumerate().map(patches).collect();
        domain
    }

    /// The same domain on another mesh of the section.
    pub fn on<'m>(&self, mesh: &'m Mesh) -> ActiveDomain<'m>
    where
        'a: 'm,
    {
        let mut domain = ActiveDomain::new(self.model, mesh, self.configuration, None);
        domain.heads = Arc::clone(&self.heads);
        for (index, &then) in
            self.loaded_in.iter().enumerate().filter(|(_, then)| then.regions != self.configuration.regions)
        {
            let mut patches = ActiveDomain::new(self.model, mesh, then, None).patches.swap_remove(index);
            patches.retain(|patch| domain.has(patch.face.cell));
            domain.patches[index] = patches;
        }
        domain
    }

    /// Whether any active soil has a limited strength.
    pub fn can_fail(&self) -> bool {
        self.cells().any(|(_, material)| material.can_fail())
    }

    /// Whether a rigid load or a prescribed settlement acts.
    pub fn has_rigid_load(&self) -> bool {
        self.model
            .loads
            .iter()
            .zip(&self.configuration.loads)
            .any(|(load, on)| on.is_some() && (load.rigid || load.prescribed))
    }

    /// The groundwater at the end of the stage.
    pub fn water(&self) -> Groundwater<'_> {
        self.heads.at(1.0)
    }

    /// The groundwater at a `fraction` of the way from the domain `before` to this one.
    pub fn water_from(&self, before: &ActiveDomain<'_>, fraction: f64) -> Groundwater<'_> {
        self.heads.at(if before.configuration.water == self.configuration.water { 1.0 } else { fraction })
    }

    pub fn is_porous(&self, cell: usize) -> bool {
        self.material(cell).is_some_and(|material| material.drainage != Drainage::NonPorous)
    }

    pub fn has(&self, cell: usize) -> bool {
        self.materials[cell].is_some()
    }

    pub fn material(&self, cell: usize) -> Option<&'a Material> {
        self.materials[cell].map(|index| &self.model.materials[index])
    }

    /// Marks the cells that stay in small strain during a large-strain analysis, because they would tangle an updated
    /// mesh. There are two kinds. Placed, drained fill is stiff, and its nodes drift where it has no
    /// stress. The small cells at a toe have almost no volume, and lie at a stress singularity. Bare clay is crushed there,
    /// and would fold over into a shape that has no equilibrium.
    pub fn small_strain_cells(&self) -> Vec<bool> {
        let lengths: Vec<f64> = (0..self.materials.len()).map(|cell| self.mesh.longest_side(cell)).collect();
        let (usual, toes) = (*lengths.clone().select_nth_unstable_by(lengths.len() / 2, f64::total_cmp).1, self.toes());
        let at_a_toe = |cell: usize| toes.iter().any(|&toe| geometry::distance(toe, self.mesh.centre(cell)) < usual);
        let fill = |material: &Material| material.is_firm_soil() && !material.is_undrained();
        let stays_small = |cell: usize| {
            (self.is_placed(cell) && self.material(cell).is_some_and(fill))
                || (lengths[cell] < 0.5 * usual && at_a_toe(cell))
        };
        (0..lengths.len()).map(stays_small).collect()
    }

    pub fn is_placed(&self, cell: usize) -> bool {
        !self.model.start.regions[self.mesh.regions[cell]]
    }

    /// The toes: the ends of the base of each region that a stage places. Ends on the sides of the section are left
    /// out.
    pub fn toes(&self) -> Vec<Point> {
        let (mesh, mut ends) = (self.mesh, BTreeMap::new());
        for (face, beyond) in mesh.faces().filter(|(face, _)| self.is_placed(face.cell)) {
            for end in mesh.face_ends(face).into_iter().filter(|_| beyond.is_some_and(|cell| !self.is_placed(cell))) {
                ends.entry((mesh.regions[face.cell], end.map(f64::to_bits))).or_insert((end, 0)).1 += 1;
            }
        }
        let inside = |x: f64| (x - mesh.bounds.min[0]).min(mesh.bounds.max[0] - x) > mesh.bounds.tolerance();
        ends.into_values().filter(|&(end, faces)| faces == 1 && inside(end[0])).map(|(end, _)| end).collect()
    }

    pub fn is_undrained(&self, cell: usize) -> bool {
        self.material(cell).is_some_and(Material::is_undrained)
    }

    /// The active cells, with their materials.
    pub fn cells(&self) -> impl Iterator<Item = (usize, &'a Material)> + '_ {
        (0..self.materials.len()).filter_map(|cell| Some((cell, self.material(cell)?)))
    }

    pub fn outline(&self) -> &[(Face, Side)] {
        &self.outline
    }

    pub fn top_faces(&self) -> impl Iterator<Item = Face> + '_ {
        self.outline.iter().filter(|(_, side)| *side == Side::Top).map(|(face, _)| *face)
    }

    /// The level of the top of the active soil at `x`, before it has moved.
    pub fn surface_at(&self, x: f64) -> Option<f64> {
        let x = x.min(self.mesh.bounds.max[0] - 0.01 * self.mesh.bounds.tolerance());
        self.top_faces().filter_map(|face| geometry::height_at(self.mesh.face_ends(face), x)).reduce(f64::max)
    }

    /// The faces that a boundary's name stands for.
    pub fn faces_of(&self, target: Target) -> Vec<Face> {
        match target {
            Target::Side(wanted) => {
                self.outline.iter().filter(|(_, side)| *side == wanted).map(|(face, _)| *face).collect()
            }
            Target::Curve(curve) => {
                let faces = self.mesh.curves[curve].iter().flat_map(|&edge| self.mesh.edges[edge].faces).flatten();
                faces.filter(|face| self.has(face.cell)).collect()
            }
            Target::Region(_) => Vec::new(),
        }
    }

    /// The faces that a load acts on, with each edge only once. A load on a buried curve presses on the soil below the
    /// curve, or on the soil to its right if the curve is vertical.
    fn loaded_faces(&self, target: Target) -> Vec<Face> {
        let mut faces = self.faces_of(target);
        faces.retain(|&face| {
            let [a, b] = self.mesh.face_ends(face);
            let vertical = (a[0] - b[0]).abs() <= self.mesh.bounds.tolerance();
            !self.mesh.beyond(face).is_some_and(|cell| self.has(cell))
                || if vertical { b[1] < a[1] } else { b[0] < a[0] }
        });
        faces
    }

    /// The part of a face that lies under a load.
    fn patch(&self, face: Face, load: &Load) -> Option<Patch> {
        let ([[from, _], [to, _]], tolerance) = (self.mesh.face_ends(face), self.mesh.bounds.tolerance());
        let part = |shares: [f64; 2]| Patch {
            face,
            shares,
            scales: shares.map(|at| load.scale_at(geometry::mix(from, to, at))),
        };
        let Some(range) = load.x else { return Some(part([0.0, 1.0])) };
        if (to - from).abs() <= tolerance {
            return (from > range[0] + tolerance && from < range[1] - tolerance).then(|| part([0.0, 1.0]));
        }
        let [a, b] = range.map(|x| ((x - from) / (to - from)).clamp(0.0, 1.0));
        ((b - a).abs() * (to - from).abs() > tolerance).then(|| part([a.min(b), a.max(b)]))
    }

    /// The faces that have a fixity, each with whether it is fixed along x and along y.
    pub fn fixities(&self) -> impl Iterator<Item = (Face, [bool; 2])> {
        let mut fixities: BTreeMap<Face, _> =
            self.outline.iter().map(|&(face, side)| (face, side.default_fix())).collect();
        for (target, fix) in self.model.boundaries.iter().filter_map(|boundary| Some((boundary.target, boundary.fix?)))
        {
            fixities.extend(self.faces_of(target).into_iter().map(|face| (face, fix)));
        }
        fixities.into_iter()
    }

    /// The faces on which a pressure moves nothing, because a support takes it.
    pub fn supported_faces(&self) -> impl Iterator<Item = Face> {
        let held = |&(face, fix): &(Face, [bool; 2])| {
            let [a, b] = self.mesh.face_ends(face);
            (0..2).all(|axis| fix[axis] || (a[1 - axis] - b[1 - axis]).abs() <= self.mesh.bounds.tolerance())
        };
        self.fixities().filter(held).map(|(face, _)| face)
    }
}

/// Whether an outer face lies below all the soil next to it. That is true of a sloping base and of a step in the base.
fn is_underside(
    mesh: &Mesh,
    profile: &LazyCell<VerticalProfile, impl FnOnce() -> VerticalProfile>,
    face: Face,
) -> bool {
    let ([a, b], tolerance) = (mesh.face_ends(face), mesh.bounds.tolerance());
    let [x, y] = geometry::between(a, b, 0.5);
    let outside = if b[0] > a[0] + tolerance { x } else { x + 2.0 * tolerance * (b[1] - a[1]).signum() };
    b[0] >= a[0] - tolerance
        && profile.intervals(outside).last().is_some_and(|lowest| {
            lowest.bottom >= y - 10.0 * tolerance * (1.0 + (b[1] - a[1]).abs() / (b[0] - a[0]).abs().max(1e-2))
        })
}

fn side_of(mesh: &Mesh, face: Face) -> Side {
    let lies_at = |axis: usize, value: f64| {
        mesh.face_ends(face)
            .iter()
            .chain([&mesh.face_middle(face)])
            .all(|end| (end[axis] - value).abs() <= mesh.bounds.tolerance())
    };
    if lies_at(0, mesh.bounds.min[0]) {
        Side::Left
    } else if lies_at(0, mesh.bounds.max[0]) {
        Side::Right
    } else if lies_at(1, mesh.bounds.min[1]) {
        Side::Base
    } else {
        Side::Top
    }
}

/// The unit weights of a material above and below the water level.
pub fn weight(material: &Material, gamma_water: f64) -> Weight {
    let sealed = material.drainage == Drainage::NonPorous;
    let saturated = if sealed { material.gamma } else { material.gamma_sat };
    Weight {
        above: material.gamma,
        below: saturated - gamma_water,
        sealed: if sealed { gamma_water } else { 0.0 },
        seepage: gamma_water,
    }
}
