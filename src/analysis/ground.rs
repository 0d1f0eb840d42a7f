//! The ground as the stages build it: its soil, its state, and the datum of its displacements.

use std::rc::Rc;

use super::carrying::{carry_nodes, smooth_toes, untangled};
use super::holding::Holding;
use super::initial::Overburden;
use super::site::Site;
use super::{geogrids, treatment};
use crate::fem::{Body, Medium, Phases, PointState, Space, State};
use crate::geometry::Point;
use crate::mesh::Mesh;
use crate::model::{Drainage, Material};
use crate::soil::{Law, Moduli, MohrCoulomb, SoilState, Strength, davis_share};

/// In kPa.
const WATER_BULK_MODULUS: f64 = 2.2e6;

/// From when a displacement counts.
#[derive(Clone, Copy)]
pub enum Since {
    Placing = 0,
    /// The last reset, or the placing where that came later.
    Reset = 1,
}

#[derive(Clone)]
pub struct Ground<'a> {
    pub space: &'a Space,
    /// The mesh from which limit analysis starts.
    pub limit_mesh: &'a Mesh,
    pub site: Rc<Site<'a>>,
    pub body: Rc<Body>,
    pub state: Rc<State>,
    /// In stages that take no time, the state before the first of them was loaded.
    pub undrained_from: Option<Rc<State>>,
    /// The soil at each stress point, before drains act on it.
    media: Vec<Medium>,
    /// The cap that each point of Soft Soil had when it was placed, at which a given cv holds.
    first_caps: Vec<f64>,
    /// For each node of each cell, its displacement when the cell was placed, and that from which the results count.
    datums: [Vec<Point>; 2],
    /// The most cohesion that was added to hold up a face, in kPa.
    pub added_cohesion: f64,
    /// False while the initial stress is found, which is always in small strain.
    large_strain: bool,
}

impl<'a> Ground<'a> {
    /// The ground at the start: at rest, or free of stress if gravity is still to be applied.
    pub fn new(space: &'a Space, limit_mesh: &'a Mesh, site: Site<'a>) -> Self {
        let count = space.points(space.cell_count()).start;
        let mut state =
            State { x: vec![0.0; space.dof_count()], points: vec![PointState::default(); count], ..State::default() };
        if !site.model.gravity_loading {
            let overburden = Overburden::new(&site);
            for (cell, material) in site.cells() {
                let stresses = overburden.stresses(space, cell, material);
                state.points[space.points(cell)]
                    .iter_mut()
                    .zip(stresses)
                    .for_each(|(point, stress)| point.soil.stress = stress);
            }
        }
        let nothing = Medium {
            law: Law::Elastic(Moduli::default()),
            conductivity: [0.0; 2],
            clogging: 0.0,
            first_modulus: None,
            storage: 0.0,
        };
        let mut ground = Self {
            space,
            limit_mesh,
            site: Rc::new(site),
            body: Rc::new(Body::default()),
            state: Rc::new(state),
            undrained_from: None,
            media: vec![nothing; count],
            first_caps: vec![0.0; count],
            datums: [(); 2].map(|()| vec![[0.0; 2]; space.cell_count() * space.u.per_cell]),
            added_cohesion: 0.0,
            large_strain: false,
        };
        ground.begin(false);
        if ground.site.model.gravity_loading {
            ground.without_history();
        }
        ground
    }

    /// For gravity loading: makes Soft Soil linear, with the stiffness and the K0 of virgin compression.
    fn without_history(&mut self) {
        let (space, site) = (self.space, Rc::clone(&self.site));
        let overburden = Overburden::new(&site);
        for (cell, material) in site.cells() {
            let Some(soil) = material.soft else { continue };
            let nu = soil.k0_nc / (1.0 + soil.k0_nc);
            for (point, sample) in space.points(cell).zip(&space.samples) {
                let vertical = overburden.vertical(space.place(cell, sample).0, material);
                let oedometric = soil.virgin_modulus(soil.initial_cap(&[0.0; 4], vertical));
                let moduli = Moduli::from_young(oedometric * (1.0 + nu) * (1.0 - 2.0 * nu) / (1.0 - nu), nu);
                self.media[point].law = Law::MohrCoulomb(MohrCoulomb { moduli, strength: soil.strength });
            }
        }
        self.make_body();
    }

    /// After gravity loading: gives Soft Soil the horizontal stress that its history has locked in, and its own law.
    pub fn restore_history(&mut self) {
        let (space, state) = (self.space, Rc::make_mut(&mut self.state));
        for (cell, material) in self.site.cells() {
            let Some(soil) = material.soft else { continue };
            for (point, sample) in state.points[space.points(cell)].iter_mut().zip(&space.samples) {
                let vertical = point.soil.stress[1].max(0.0);
                let locked = material.stress_at_rest(vertical, space.place(cell, sample).0[1]) - soil.k0_nc * vertical;
                [0, 2].into_iter().for_each(|axis| point.soil.stress[axis] += locked);
            }
        }
        self.begin(false);
    }

    /// Makes the present stress the one from which the soil's history and displacements count.
    pub fn begin(&mut self, large_strain: bool) {
        self.large_strain = large_strain;
        let site = Rc::clone(&self.site);
        Rc::make_mut(&mut self.state).x.fill(0.0);
        site.cells().for_each(|(cell, material)| self.lay(cell, material, false));
        self.make_body();
    }

    /// Gives a cell a material, at the stress that it has. With `replaces`, it takes the place of other soil, and keeps
    /// the void ratio of that, and its preconsolidation stress if both are Soft Soil.
    fn lay(&mut self, cell: usize, material: &Material, replaces: bool) {
        let (state, gamma_water) = (Rc::make_mut(&mut self.state), self.site.model.water.gamma);
        for (point, sample) in self.space.points(cell).zip(&self.space.samples) {
            let (law, old) = (material.law_at(self.space.place(cell, sample).0[1]), state.points[point]);
            let mut soil = SoilState { stress: old.soil.stress, ..SoilState::default() };
            // The old stress may be more than the new soil can hold. The stage then takes up the difference.
            if let Some(&strength) = law.strength() {
                let held = MohrCoulomb { moduli: law.moduli(&soil), strength }.update(&soil, &[0.0; 4]);
                soil.stress = held.map_or(soil.stress, |held| held.state.stress);
            }
            match (&law, &self.media[point].law) {
                (Law::SoftSoil(new), Law::SoftSoil(earlier)) if replaces => {
                    soil.cap = new.inherited_cap(earlier, &SoilState { cap: old.soil.cap, ..soil });
                    self.first_caps[point] =
                        new.initial_cap(&[0.0; 4], earlier.preconsolidation(self.first_caps[point]));
                }
                (Law::SoftSoil(new), _) => {
                    soil.cap =
                        new.initial_cap(&soil.stress, material.history.preconsolidation(soil.stress[1].max(0.0)));
                    self.first_caps[point] = soil.cap;
                }
                _ => {}
            }
            let modulus = law.loading_modulus(&SoilState { cap: self.first_caps[point], ..soil });
            self.media[point] = Medium {
                law,
                conductivity: material.permeability(modulus, gamma_water).map(|k| k / gamma_water),
                clogging: material.ck.map_or(0.0, |ck| std::f64::consts::LN_10 * (1.0 + material.e0) / ck),
                first_modulus: material.keeps_cv().then_some(modulus),
                storage: material.e0 / (1.0 + material.e0) / WATER_BULK_MODULUS,
            };
            state.points[point] = PointState { soil, compression: if replaces { old.compression } else { 0.0 } };
        }
    }

    /// Keeps the total stress of a cell that becomes non-porous, or stops being so. Such material bears the share of the
    /// water itself.
    fn keep_total_stress(&mut self, cell: usize, before: &Site<'_>) {
        let sealed =
            |site: &Site<'_>| site.material(cell).is_some_and(|material| material.drainage == Drainage::NonPorous);
        let (space, sense) = (self.space, f64::from(sealed(&self.site)) - f64::from(sealed(before)));
        for (point, sample) in space.points(cell).zip(&space.samples).filter(|_| sense != 0.0) {
            let y = space.moved_map(cell, &sample.u, self.moved()).at[1];
            let excess = if before.is_undrained(cell) {
                space.pressure_at(cell, sample, &self.state.x[space.first_pressure()..])
            } else {
                0.0
            };
            let water = excess + before.model.water.hydrostatic(before.setting.water_level, y);
            Rc::make_mut(&mut self.state).points[point].soil.stress[..3]
                .iter_mut()
                .for_each(|stress| *stress += sense * water);
        }
    }

    /// Gives a face that would only ravel the cohesion to stand with its own dilatancy, where `min_depth` allows that.
    fn hold_faces(&mut self, media: &mut [Medium]) {
        const MARGIN: f64 = 1.05;
        self.added_cohesion = 0.0;
        let Some(holding) = Holding::new(&self.site) else { return };
        for (cell, material) in self.site.cells() {
            let factor = MARGIN / davis_share(material.phi.tan(), material.psi.tan());
            for (point, sample) in self.space.points(cell).zip(&self.space.samples) {
                let (at, _) = self.space.place(cell, sample);
                if let (Law::MohrCoulomb(soil), added @ 1e-9..) =
                    (&mut media[point].law, holding.cohesion(material, at, factor))
                {
                    let cohesion = material.cohesion_at(at[1]) + added;
                    soil.strength = Strength::new(cohesion, material.phi, material.psi, material.tensile_strength);
                    self.added_cohesion = self.added_cohesion.max(added);
                }
            }
        }
    }

    fn make_body(&mut self) {
        let phases = |cell: usize| match self.site.material(cell) {
            None => Phases::Absent,
            Some(material) if material.is_undrained() => Phases::SolidAndWater,
            Some(_) => Phases::Solid,
        };
        let cells = self.space.cell_count();
        let (bars, count) = geogrids::bars(self.space, &self.site);
        // A geogrid that is not in place has no stretch.
        let stretches = &mut Rc::make_mut(&mut self.state).stretches;
        let before = std::mem::replace(stretches, vec![[0.0; 2]; count]);
        bars.iter().for_each(|bar| stretches[bar.index] = before.get(bar.index).copied().unwrap_or_default());
        let mut body = Body {
            bars,
            large_strain: self.large_strain,
            riders: if self.large_strain { self.site.riders() } else { Vec::new() },
            phases: (0..cells).map(phases).collect(),
            sinks: vec![Vec::new(); cells],
            media: self.media.clone(),
        };
        self.hold_faces(&mut body.media);
        treatment::apply(self.space, &self.site, &self.media, &mut body);
        self.body = Rc::new(body);
    }

    /// The displacements, where the equations are taken on the displaced mesh.
    pub fn moved(&self) -> Option<&[f64]> {
        self.large_strain.then_some(&self.state.x)
    }

    /// Stops creep, and lets further load compress the soil as it would over some days.
    pub fn without_creep(&mut self, days: f64) {
        if !self.site.cells().any(|(_, material)| material.creeps()) {
            return;
        }
        let (body, state) = (Rc::make_mut(&mut self.body), Rc::make_mut(&mut self.state));
        for (medium, point) in body.media.iter_mut().zip(&mut state.points) {
            if let Law::SoftSoil(soil) = &mut medium.law
                && soil.mu > 0.0
            {
                (point.soil.cap, soil.mu) = (soil.cap_after(&point.soil, days), 0.0);
            }
        }
    }

    /// The longest move of a node between two states.
    pub fn largest_move(&self, from: &State, to: &State) -> f64 {
        (0..self.space.first_pressure()).map(|dof| (to.x[dof] - from.x[dof]).abs()).fold(0.0, f64::max)
    }

    /// Places, removes and changes soil. New soil is free of stress, and rests on the ground as it now lies.
    pub fn change_to(&mut self, site: Site<'a>) {
        let (space, before) = (self.space, std::mem::replace(&mut self.site, Rc::new(site)));
        let site = Rc::clone(&self.site);
        carry_nodes(space, &before, &site, &mut Rc::make_mut(&mut self.state).x);
        for (cell, material) in site.cells().filter(|(cell, _)| site.materials[*cell] != before.materials[*cell]) {
            if before.has(cell) {
                self.keep_total_stress(cell, &before);
            } else {
                Rc::make_mut(&mut self.state).points[space.points(cell)].fill(PointState::default());
                [Since::Placing, Since::Reset].into_iter().for_each(|since| self.set_datum(since, cell));
            }
            self.lay(cell, material, before.has(cell));
        }
        let mut wet = vec![false; space.p.count()];
        (0..space.cell_count())
            .filter(|&cell| site.is_undrained(cell))
            .flat_map(|cell| space.p.of(cell))
            .for_each(|&node| wet[node] = true);
        let pressures = &mut Rc::make_mut(&mut self.state).x[space.first_pressure()..];
        pressures.iter_mut().zip(wet).filter(|(_, wet)| !wet).for_each(|(pressure, _)| *pressure = 0.0);
        self.make_body();
    }

    /// In large strain, the mesh as it now lies, with its fill resting evenly on the ground.
    pub fn displaced(&self) -> Option<Space> {
        let (mut x, mut ground) = (self.moved()?.to_vec(), Site::clone(&self.site));
        (0..self.space.cell_count())
            .filter(|&cell| !self.body.is_updated(cell))
            .for_each(|cell| ground.materials[cell] = None);
        carry_nodes(self.space, &ground, &self.site, &mut x);
        smooth_toes(self.space, &self.site, &mut x);
        Some(untangled(self.space, &self.site, x))
    }

    fn set_datum(&mut self, since: Since, cell: usize) {
        for (local, &node) in self.space.u.of(cell).iter().enumerate() {
            self.datums[since as usize][cell * self.space.u.per_cell + local] =
                [self.state.x[2 * node], self.state.x[2 * node + 1]];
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
