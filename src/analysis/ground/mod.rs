//! The ground as the stages build it: its soil, its state, and the datum of its displacements.

pub mod extension;
pub mod face_support;
pub mod loading;
mod past_stress;
mod steady_heads;
mod surface;
pub mod water_loads;

use std::borrow::Cow;
use std::sync::Arc;

use super::domain::heads::Groundwater;
use super::domain::{ActiveDomain, geogrids};
use super::initial::overburden::Overburden;
use super::meshing::LimitMeshes;
use super::seepage::FlowMesh;
use super::treatment;
use crate::base::geometry::Point;
use crate::base::lagrange::Shape;
use crate::fem::{Body, CellKind, PointProperties, PointState, Space, State};
use crate::model::{Drainage, Material, Stage};
use crate::soil::{Hint, Moduli, SoilState, davis_share, simple_law};
use extension::{extend_displacements, smooth_toes, untangled};
use face_support::FaceSupport;
use past_stress::PastStress;

/// The bulk modulus of water, in kPa.
const WATER_BULK_MODULUS: f64 = 2.2e6;

/// The moment from which a displacement is measured.
#[derive(Clone, Copy)]
pub enum Since {
    Placing = 0,
    /// The last reset of displacements, or the placing of the soil if that came later.
    Reset = 1,
}

#[derive(Clone)]
pub struct Ground<'a> {
    pub space: &'a Space,
    pub limit_meshes: Option<&'a LimitMeshes>,
    /// The mesh for steady flow, if the model needs one.
    flow_mesh: Option<&'a FlowMesh>,
    pub domain: Arc<ActiveDomain<'a>>,
    pub body: Arc<Body>,
    pub state: Arc<State>,
    /// During a sequence of undrained stages, the state before the first of them was loaded.
    pub undrained_from: Option<Arc<State>>,
    /// The properties at each stress point, before drains change them.
    properties: Arc<Vec<PointProperties>>,
    /// The state of each point when it was placed. A given cv holds at that state. It is empty unless some
    /// material has a stress history.
    first_states: Arc<Vec<SoilState>>,
    /// The past of each stress point. It is empty unless some material has a measured strength.
    pub past: Vec<PastStress>,
    /// Two datums for each node of each cell, indexed by [`Since`]: its displacement when the cell was placed, and the
    /// displacement from which the results are measured.
    datums: [Arc<Vec<Point>>; 2],
    /// The largest cohesion that was added to support a slope face, in kPa.
    pub added_cohesion: f64,
    /// This is false while the initial stress is found, because that is always done in small strain.
    large_strain: bool,
}

impl<'a> Ground<'a> {
    /// Makes the ground at the start. It has the K0 stresses, or no stress if gravity loading is still to come.
    pub fn new(
        space: &'a Space,
        limit_meshes: Option<&'a LimitMeshes>,
        flow_mesh: Option<&'a FlowMesh>,
        domain: ActiveDomain<'a>,
    ) -> Self {
        let count = space.points(space.cell_count()).start;
        let mut points = vec![PointState::default(); count];
        if !domain.model.gravity_loading {
            let overburden = Overburden::new(&domain);
            for (cell, material) in domain.cells() {
                let stresses = overburden.stresses(space, cell, material);
                points[space.points(cell)]
                    .iter_mut()
                    .zip(stresses)
                    .for_each(|(point, stress)| point.soil.stress = stress);
            }
        }
        let state = State { x: vec![0.0; space.dof_count()], points: Arc::new(points), ..State::default() };
        let inactive = PointProperties {
            law: Arc::new(simple_law(Moduli::default(), None)),
            conductivity: [0.0; 2],
            k_decay: 0.0,
            first_modulus: None,
            storage: 0.0,
        };
        let measured = domain.model.materials.iter().any(|material| material.measured.is_some());
        let hardens = domain.model.materials.iter().any(Material::has_stress_history);
        let zeros = Arc::new(vec![[0.0; 2]; space.cell_count() * space.u.per_cell]);
        let mut ground = Self {
            space,
            limit_meshes,
            flow_mesh,
            domain: Arc::new(domain),
            body: Arc::new(Body::default()),
            state: Arc::new(state),
            undrained_from: None,
            properties: Arc::new(vec![inactive; count]),
            first_states: Arc::new(vec![SoilState::default(); if hardens { count } else { 0 }]),
            past: vec![PastStress::default(); if measured { count } else { 0 }],
            datums: [Arc::clone(&zeros), zeros],
            added_cohesion: 0.0,
            large_strain: false,
        };
        ground.begin(false);
        if ground.domain.model.gravity_loading {
            ground.linearise_hardening_soils();
        }
        ground
    }

    /// Prepares for gravity loading: makes each soil that hardens linear, with the stiffness and the K0 of virgin compression.
    fn linearise_hardening_soils(&mut self) {
        let (space, domain) = (self.space, Arc::clone(&self.domain));
        let overburden = Overburden::new(&domain);
        for (cell, material) in domain.cells().filter(|(_, material)| material.has_stress_history()) {
            let nu = material.soil.k0_nc / (1.0 + material.soil.k0_nc);
            for (point, gauss_point) in space.points(cell).zip(&space.gauss_points) {
                let (at, _) = space.place(cell, gauss_point);
                let law = material.law_at(at[1]);
                let oedometric = law.loading_modulus(&law.initial_state([0.0; 4], overburden.vertical(at, material)));
                let moduli = Moduli::from_young(oedometric * (1.0 + nu) * (1.0 - 2.0 * nu) / (1.0 - nu), nu);
                Arc::make_mut(&mut self.properties)[point].law = Arc::new(simple_law(moduli, law.strength().copied()));
            }
        }
        self.make_body();
    }

    /// Ends gravity loading: gives those soils their own law back, and the horizontal stress that overconsolidation has
    /// locked in.
    pub fn restore_history(&mut self) {
        let (space, points) = (self.space, self.state.points_mut());
        for (cell, material) in self.domain.cells().filter(|(_, material)| material.has_stress_history()) {
            for (point, gauss_point) in points[space.points(cell)].iter_mut().zip(&space.gauss_points) {
                let vertical = point.soil.stress[1].max(0.0);
                let locked = material.stress_at_rest(vertical, space.place(cell, gauss_point).0[1])
                    - material.soil.k0_nc * vertical;
                [0, 2].into_iter().for_each(|axis| point.soil.stress[axis] += locked);
            }
        }
        self.begin(false);
    }

    /// Takes the present stress as the initial stress. Preconsolidation and displacements are counted from it.
    pub fn begin(&mut self, large_strain: bool) {
        self.large_strain = large_strain;
        let domain = Arc::clone(&self.domain);
        Arc::make_mut(&mut self.state).x.fill(0.0);
        domain.cells().for_each(|(cell, material)| self.assign_material(cell, material, None));
        self.make_body();
    }

    /// Gives a cell a material, and keeps the cell's stress. If it takes the place of a `replaced` material, it
    /// keeps the void ratio of that soil, and also its preconsolidation stress if both have one. If their soil
    /// models are the same in every parameter, it keeps its whole state.
    fn assign_material(&mut self, cell: usize, material: &Material, replaced: Option<&Material>) {
        let (replaces, same_past) =
            (replaced.is_some(), replaced.is_some_and(|old| PastStress::is_kept(old, material)));
        let (points, gamma_water) = (self.state.points_mut(), self.domain.model.water.gamma);
        let (properties, first_states) = (Arc::make_mut(&mut self.properties), Arc::make_mut(&mut self.first_states));
        for (point, gauss_point) in self.space.points(cell).zip(&self.space.gauss_points) {
            let y = self.space.place(cell, gauss_point).0[1];
            let (law, old) = (material.law_at(y), points[point].clone());
            let mut soil = SoilState { stress: old.soil.stress, ..SoilState::default() };
            let earlier = *properties[point].law;
            // The old stress may exceed the strength of the new soil. The stage then redistributes the difference.
            if let Some(&strength) =
                law.strength().filter(|_| !(law.may_exceed_strength() && earlier.may_exceed_strength()))
            {
                let returned =
                    simple_law(law.moduli(&soil), Some(strength)).update(&soil, &[0.0; 4], 0.0, Hint::default());
                soil.stress = returned.map_or(soil.stress, |returned| returned.state.stress);
            }
            let mut spare = SoilState::default();
            let first_state = first_states.get_mut(point).unwrap_or(&mut spare);
            match [&old.soil, &*first_state].map(|state| earlier.preconsolidation(state).filter(|_| replaces)) {
                [Some(_), _] if earlier == law => soil = old.soil,
                [Some(now), Some(first)] => {
                    // Soil that creeps may lie outside its yield surface, so its stress does not enlarge that surface.
                    let inside = if law.creeps() { [0.0; 4] } else { soil.stress };
                    soil = SoilState { stress: soil.stress, ..law.initial_state(inside, now) };
                    *first_state = SoilState { stress: soil.stress, ..law.initial_state([0.0; 4], first) };
                }
                _ => {
                    soil = law
                        .initial_state(soil.stress, material.soil.history.preconsolidation(soil.stress[1].max(0.0), y));
                    *first_state = soil.clone();
                }
            }
            if let Some(past) = self.past.get_mut(point).filter(|_| !same_past) {
                *past = PastStress::starting_at(soil.stress);
            }
            let modulus = law.loading_modulus(first_state);
            properties[point] = PointProperties {
                law: if law == *material.law { Arc::clone(&material.law) } else { Arc::new(law) },
                conductivity: material.permeability(modulus, gamma_water).map(|k| k / gamma_water),
                k_decay: material.ck.map_or(0.0, |ck| std::f64::consts::LN_10 * (1.0 + material.e0) / ck),
                first_modulus: material.keeps_cv().then_some(modulus),
                storage: material.e0 / (1.0 + material.e0) / WATER_BULK_MODULUS,
            };
            points[point] = PointState { soil, compression: if replaces { old.compression } else { 0.0 } };
        }
    }

    /// Keeps the total stress of a cell that becomes non-porous, or stops being so. The stress of non-porous material
    /// includes the part that pore water would carry.
    fn keep_total_stress(&mut self, cell: usize, before: &ActiveDomain<'_>) {
        let sealed = |domain: &ActiveDomain<'_>| {
            domain.material(cell).is_some_and(|material| material.drainage == Drainage::NonPorous)
        };
        let (space, sign) = (self.space, f64::from(sealed(&self.domain)) - f64::from(sealed(before)));
        for (point, gauss_point) in space.points(cell).zip(&space.gauss_points).filter(|_| sign != 0.0) {
            let excess = if before.is_undrained(cell) {
                space.pressure_at(cell, gauss_point, &self.state.x[space.first_pressure()..])
            } else {
                0.0
            };
            let water = excess + self.steady_pressure(before.water(), cell, &gauss_point.u);
            self.state.points_mut()[point].soil.stress[..3].iter_mut().for_each(|stress| *stress += sign * water);
        }
    }

    /// If `safety.min_depth` is set, adds the cohesion that prevents surface slides, allowing for the soil's dilatancy.
    fn support_faces(&mut self, properties: &mut Arc<Vec<PointProperties>>) {
        const MARGIN: f64 = 1.05;
        self.added_cohesion = 0.0;
        let (space, Some(support)) = (self.space, FaceSupport::new(&self.domain)) else { return };
        for (cell, material) in self.domain.cells() {
            let factor = MARGIN / davis_share(material.soil.shear.phi.tan(), material.soil.shear.psi.tan());
            for (point, gauss_point) in self.space.points(cell).zip(&self.space.gauss_points) {
                let (at, _) = self.space.place(cell, gauss_point);
                if let added @ 1e-9.. = support.cohesion(material, space.mesh.regions[cell], at, factor, 0.0) {
                    let law = &mut Arc::make_mut(properties)[point].law;
                    Arc::make_mut(law).set_strength(material.soil.shear.strength_at(at[1], added));
                    self.added_cohesion = self.added_cohesion.max(added);
                }
            }
        }
    }

    fn make_body(&mut self) {
        let kinds = |cell: usize| match self.domain.material(cell) {
            None => CellKind::Absent,
            Some(material) if material.is_undrained() => CellKind::SolidAndWater,
            Some(_) => CellKind::Solid,
        };
        let cells = self.space.cell_count();
        let (bars, count) = geogrids::bars(self.space, &self.domain);
        // A geogrid that is not active has no strain.
        let stretches = &mut Arc::make_mut(&mut self.state).stretches;
        let before = std::mem::replace(stretches, vec![[0.0; 2]; count]);
        bars.iter().for_each(|bar| stretches[bar.index] = before.get(bar.index).copied().unwrap_or_default());
        let mut body = Body {
            bars,
            large_strain: self.large_strain,
            small_strain_cells: if self.large_strain { self.domain.small_strain_cells() } else { Vec::new() },
            kinds: (0..cells).map(kinds).collect(),
            sinks: vec![Vec::new(); cells],
            properties: Arc::clone(&self.properties),
        };
        self.support_faces(&mut body.properties);
        treatment::apply(self.space, &self.domain, &self.properties, &mut body);
        self.body = Arc::new(body);
    }

    /// Moves on to the state at the end of an accepted step. A stress counts as having been carried only if water could
    /// flow.
    pub fn accept(&mut self, state: &Arc<State>) {
        self.state = Arc::clone(state);
        if self.undrained_from.is_none() {
            self.past
                .iter_mut()
                .zip(state.points.iter())
                .for_each(|(past, point)| past.most = past.most.max(point.soil.stress[1]));
        }
    }

    /// This ground with the transient loads of its `stage` on it. They have not moved it, or changed its stress.
    pub fn with_transient(&self, stage: Option<&'a Stage>) -> Cow<'_, Self> {
        stage.and_then(|stage| stage.with_transient.as_ref()).map_or(Cow::Borrowed(self), |loaded| {
            let domain = ActiveDomain::new(self.domain.model, self.domain.mesh, loaded, Some(&self.domain));
            Cow::Owned(Self { domain: Arc::new(domain), ..self.clone() })
        })
    }

    /// The displacements by which the mesh is updated, or `None` in small strain.
    pub fn moved(&self) -> Option<&[f64]> {
        self.large_strain.then_some(&self.state.x)
    }

    /// The steady pore pressure at the point of a cell where the shape functions are `shape`. In large strain it is
    /// taken at the level to which that point has moved.
    pub fn steady_pressure(&self, water: Groundwater<'_>, cell: usize, shape: &Shape) -> f64 {
        let (space, at) = (self.space, self.space.map(cell, shape).at);
        self.domain
            .model
            .water
            .pressure(water.head_in(&space.mesh, cell, at), space.moved_map(cell, shape, self.moved()).at[1])
    }

    /// Turns creep off. Further load then compresses the soil as much as it would over the given number of `days`.
    pub fn without_creep(&mut self, days: f64) {
        if !self.domain.cells().any(|(_, material)| material.creeps()) {
            return;
        }
        let body = Arc::make_mut(&mut self.body);
        for (properties, point) in Arc::make_mut(&mut body.properties).iter_mut().zip(self.state.points_mut()) {
            Arc::make_mut(&mut properties.law).stop_creep(&mut point.soil, days);
        }
    }

    /// The largest change in any component of displacement between two states.
    pub fn largest_move(&self, from: &State, to: &State) -> f64 {
        (0..self.space.first_pressure()).map(|dof| (to.x[dof] - from.x[dof]).abs()).fold(0.0, f64::max)
    }

    /// Places, removes and changes soil. New soil is free of stress, and rests on the ground as it now lies.
    pub fn change_to(&mut self, domain: ActiveDomain<'a>) {
        let (space, before) = (self.space, std::mem::replace(&mut self.domain, Arc::new(domain)));
        let domain = Arc::clone(&self.domain);
        extend_displacements(space, &before, &domain, &mut Arc::make_mut(&mut self.state).x);
        for (cell, material) in domain.cells().filter(|(cell, _)| domain.materials[*cell] != before.materials[*cell]) {
            if before.has(cell) {
                self.keep_total_stress(cell, &before);
            } else {
                self.state.points_mut()[space.points(cell)].fill(PointState::default());
                [Since::Placing, Since::Reset].into_iter().for_each(|since| self.set_datum(since, cell));
            }
            self.assign_material(cell, material, before.material(cell));
        }
        let mut wet = vec![false; space.p.count()];
        (0..space.cell_count())
            .filter(|&cell| domain.is_undrained(cell))
            .flat_map(|cell| space.p.of(cell))
            .for_each(|&node| wet[node] = true);
        let pressures = &mut Arc::make_mut(&mut self.state).x[space.first_pressure()..];
        pressures.iter_mut().zip(wet).filter(|(_, wet)| !wet).for_each(|(pressure, _)| *pressure = 0.0);
        self.make_body();
    }

    /// The deformed mesh, with its fill resting smoothly on the ground. It is `None` in small strain.
    pub fn displaced(&self) -> Option<Space> {
        let (mut x, mut ground) = (self.moved()?.to_vec(), ActiveDomain::clone(&self.domain));
        (0..self.space.cell_count())
            .filter(|&cell| !self.body.is_updated(cell))
            .for_each(|cell| ground.materials[cell] = None);
        extend_displacements(self.space, &ground, &self.domain, &mut x);
        smooth_toes(self.space, &self.domain, &mut x);
        Some(untangled(self.space, &self.domain, x))
    }

    fn set_datum(&mut self, since: Since, cell: usize) {
        let datums = Arc::make_mut(&mut self.datums[since as usize]);
        for (local, &node) in self.space.u.of(cell).iter().enumerate() {
            datums[cell * self.space.u.per_cell + local] = [self.state.x[2 * node], self.state.x[2 * node + 1]];
        }
    }

    pub fn reset_displacements(&mut self) {
        (0..self.space.cell_count()).for_each(|cell| self.set_datum(Since::Reset, cell));
    }

    /// The displacements of a cell's nodes in some state.
    pub fn displacements<'s>(
        &'s self,
        state: &'s State,
        cell: usize,
        since: Since,
    ) -> impl Iterator<Item = Point> + 's {
        let datum = &self.datums[since as usize][cell * self.space.u.per_cell..];
        self.space
            .u
            .of(cell)
            .iter()
            .zip(datum)
            .map(|(&node, zero)| [state.x[2 * node] - zero[0], state.x[2 * node + 1] - zero[1]])
    }

    /// The lowest and the highest value of a pressure field at the nodes of undrained soil.
    pub fn pressure_range(&self, pressure: impl Fn(usize) -> f64) -> [f64; 2] {
        let nodes =
            (0..self.space.cell_count()).filter(|&cell| self.body.is_wet(cell)).flat_map(|cell| self.space.p.of(cell));
        let values = nodes.map(|node| pressure(*node));
        values.map(|p| [p, p]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0.0; 2])
    }
}
