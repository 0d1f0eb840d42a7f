//! The ground as the stages build it: its soil, its state, and the datum of its displacements.

use std::rc::Rc;

use super::carrying::{carry_nodes, untangled};
use super::initial::Overburden;
use super::site::Site;
use super::{geogrids, treatment};
use crate::fem::{Body, Medium, Phases, PointState, Space, State};
use crate::geometry::Point;
use crate::model::Material;
use crate::soil::{Exposure, Law, Moduli, SoilState};

/// In kPa.
const WATER_BULK_MODULUS: f64 = 2.2e6;

#[derive(Clone)]
pub struct Ground<'a> {
    pub space: &'a Space,
    pub site: Rc<Site<'a>>,
    pub body: Rc<Body>,
    pub state: Rc<State>,
    /// The soil at each stress point, before drains act on it.
    media: Vec<Medium>,
    /// For each node of each cell, the displacement from which the results count.
    datum: Vec<Point>,
    /// False while the initial stress is found, which is always in small strain.
    large_strain: bool,
}

impl<'a> Ground<'a> {
    /// The ground at the start: at rest, or free of stress if gravity is still to be applied.
    pub fn new(space: &'a Space, site: Site<'a>) -> Self {
        let count = space.points(space.cell_count()).start;
        let mut state = State {
            x: vec![0.0; space.dof_count()],
            points: vec![PointState::default(); count],
            stretches: Vec::new(),
            unbalanced: Vec::new(),
        };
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
        let nothing =
            Medium { law: Law::Elastic(Moduli::default()), conductivity: [0.0; 2], clogging: 0.0, storage: 0.0 };
        let mut ground = Self {
            space,
            site: Rc::new(site),
            body: Rc::new(Body::default()),
            state: Rc::new(state),
            media: vec![nothing; count],
            datum: vec![[0.0; 2]; space.cell_count() * space.u.per_cell],
            large_strain: false,
        };
        ground.begin(false);
        ground
    }

    /// Makes the present stress the one from which the soil's history and displacements count.
    pub fn begin(&mut self, large_strain: bool) {
        self.large_strain = large_strain;
        let site = Rc::clone(&self.site);
        Rc::make_mut(&mut self.state).x.fill(0.0);
        site.cells().for_each(|(cell, material)| self.lay(cell, material));
        self.make_body();
    }

    /// Gives a cell a material, at the stress that it has.
    fn lay(&mut self, cell: usize, material: &Material) {
        let (state, gamma_water) = (Rc::make_mut(&mut self.state), self.site.model.water.gamma);
        for (point, sample) in self.space.points(cell).zip(&self.space.samples) {
            let law = material.law_at(self.space.place(cell, sample).0[1]);
            let mut soil = SoilState { stress: state.points[point].soil.stress, ..SoilState::default() };
            // The old stress may be more than the new soil can hold. The stage then takes up the difference.
            if let Some(&strength) = law.strength() {
                let held = Law::MohrCoulomb(crate::soil::MohrCoulomb { moduli: law.moduli(&soil), strength }).update(
                    &soil,
                    &[0.0; 4],
                    Exposure::default(),
                    [0.0; 2],
                );
                soil.stress = held.map_or(soil.stress, |held| held.state.stress);
            }
            if let Law::SoftSoil(model) = &law {
                soil.cap = model.initial_cap(&soil.stress, material.history.preconsolidation(soil.stress[1].max(0.0)));
            }
            self.media[point] = Medium {
                law,
                conductivity: material.permeability(law.loading_modulus(&soil), gamma_water).map(|k| k / gamma_water),
                clogging: material.ck.map_or(0.0, |ck| std::f64::consts::LN_10 * (1.0 + material.e0) / ck),
                storage: material.e0 / (1.0 + material.e0) / WATER_BULK_MODULUS,
            };
            state.points[point] = PointState { soil, ..PointState::default() };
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
            if !before.has(cell) {
                Rc::make_mut(&mut self.state).points[space.points(cell)].fill(PointState::default());
                self.reset_cell(cell);
            }
            self.lay(cell, material);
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
        Some(untangled(self.space, &self.site, x))
    }

    fn reset_cell(&mut self, cell: usize) {
        for (local, &node) in self.space.u.of(cell).iter().enumerate() {
            self.datum[cell * self.space.u.per_cell + local] = [self.state.x[2 * node], self.state.x[2 * node + 1]];
        }
    }

    pub fn reset_displacements(&mut self) {
        (0..self.space.cell_count()).for_each(|cell| self.reset_cell(cell));
    }

    /// The displacements of a cell's nodes in some state, since the cell was placed or they were reset.
    pub fn displacements<'s>(&'s self, state: &'s State, cell: usize) -> impl Iterator<Item = Point> + 's {
        let datum = &self.datum[cell * self.space.u.per_cell..];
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
        let values = nodes.map(|node| pressure(self.space.first_pressure() + node));
        values.map(|p| [p, p]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0.0; 2])
    }
}
