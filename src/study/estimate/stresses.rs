//! The effective stress that the stages add to each sublayer, once it has consolidated.

use super::ground::{Profile, Sublayer};
use super::loading::Loading;
use super::sharing::UnitCell;
use super::vertical::{Interval, buoyancy, standing};
use crate::classical::bisect;
use crate::model::Columns;

/// What is added to one sublayer.
#[derive(Clone, Copy)]
pub struct Added {
    /// The mean stress over the soil and any columns.
    pub mean: f64,
    pub soil: f64,
    /// How many times as fast the soil consolidates, because cemented columns take load from it.
    pub speed: f64,
    /// Whether cemented columns that can take more load keep the soil from creeping.
    pub held: bool,
}

/// A set of columns that is present on the line.
struct Treatment<'a> {
    columns: &'a Columns,
    /// The number of the last configuration without the columns, or 0. They carry only what is added after it.
    before: usize,
    /// The stress that had been added to each sublayer by then.
    earlier: Vec<f64>,
}

impl<'a> Profile<'a> {
    /// The sets of columns on the line after a `number` of stages.
    pub fn columns_in(&self, number: usize) -> impl Iterator<Item = (usize, &'a Columns)> {
        let present = &self.configuration(number).columns;
        self.model.columns.iter().enumerate().filter(|(i, columns)| present[*i] && self.is_among(&columns.grid))
    }

    /// What a `number` of stages add, if the weight of the fill that they place is multiplied by 1 + `overbuild`.
    pub fn added(&self, number: usize, overbuild: f64) -> Vec<Added> {
        let loading = self.loading(number).plus(overbuild, &self.weights[number].plus(-1.0, &self.weights[0]));
        let treatment = |(index, columns): (usize, &'a Columns)| {
            let before = (0..number).rfind(|&earlier| !self.configuration(earlier).columns[index]).unwrap_or(0);
            Treatment { columns, before, earlier: self.untreated(before, &self.loading(before)) }
        };
        let treatments: Vec<Treatment<'_>> = self.columns_in(number).map(treatment).collect();
        let mut means = self.untreated(number, &loading);
        treatments.iter().for_each(|treatment| self.carry_down(treatment, &loading, &mut means));
        self.sunk(number, &means, |index, mean| self.shared(&treatments, index, mean))
    }

    /// The stress in ground without columns. It comes from weight, vacuum and a change of the water level.
    fn untreated(&self, number: usize, loading: &Loading) -> Vec<f64> {
        let (model, now) = (self.model, self.configuration(number));
        let [loaded, at_start] = [loading, &self.loading(0)].map(|loading| self.half_space(loading));
        let stress = |sublayer: &Sublayer<'_>| {
            let drains = model.drains.iter().zip(&now.vacuum);
            let suctions =
                drains.filter(|(drains, _)| sublayer.material.is_undrained() && self.reaches(&drains.grid, sublayer));
            let weight = loaded.stress(sublayer.depth)[0] - at_start.stress(sublayer.depth)[0];
            let lowered = self.overburden(sublayer.y, now.water.level_at(self.x))
                - self.overburden(sublayer.y, model.start.water.level_at(self.x));
            weight + lowered + suctions.map(|(_, &suction)| suction).fold(0.0, f64::max)
        };
        self.sublayers.iter().map(stress).collect()
    }

    /// Cemented columns take their share of the load down to their tips, so that share spreads only from there.
    fn carry_down(&self, treatment: &Treatment<'_>, loading: &Loading, means: &mut [f64]) {
        let (columns, grid) = (treatment.columns, &treatment.columns.grid);
        let on_block = self.half_space(&loading.plus(-1.0, &self.loading(treatment.before)).within(grid.x));
        let pressure = on_block.pressure();
        if !self.model.materials[columns.material].is_cemented() || pressure < 1e-6 {
            return;
        }
        let (mut carried, mut length) = (0.0, 0.0);
        for (sublayer, &earlier) in self.sublayers.iter().zip(&treatment.earlier).filter(|(s, _)| self.reaches(grid, s))
        {
            let cell = UnitCell::new(self.model, columns, sublayer);
            carried += sublayer.thickness * cell.area_ratio * cell.on_column(pressure, cell.on_soil(pressure, earlier));
            length += sublayer.thickness;
        }
        let share = if length > 0.0 { carried / length / pressure } else { 0.0 };
        let [head, tip] = [grid.head(self.x), grid.tip(self.x)].map(|y| (self.surface - y).max(0.0));
        for (sublayer, mean) in self.sublayers.iter().zip(means) {
            let within_block = (sublayer.depth.min(tip) - head).max(0.0);
            *mean += share * (on_block.stress(sublayer.depth - within_block)[0] - on_block.stress(sublayer.depth)[0]);
        }
    }

    /// Divides the `mean` stress in one sublayer between its soil and its columns.
    fn shared(&self, treatments: &[Treatment<'_>], index: usize, mean: f64) -> Added {
        let (sublayer, mut added) = (&self.sublayers[index], Added { mean, soil: mean, speed: 1.0, held: false });
        for treatment in treatments.iter().filter(|treatment| self.reaches(&treatment.columns.grid, sublayer)) {
            let (cell, earlier) = (UnitCell::new(self.model, treatment.columns, sublayer), treatment.earlier[index]);
            let (load, soil) = (added.soil - earlier, cell.on_soil(added.soil - earlier, earlier));
            if cell.cemented {
                added.speed *= cell.speed(load, soil);
                added.held |= !cell.is_at_limit(load, soil);
            }
            added.soil = earlier + soil;
        }
        added
    }

    /// Shares out the `means`. In large strain, soil that sinks below the water level becomes buoyant, which first
    /// reduces them.
    fn sunk(&self, number: usize, means: &[f64], share: impl Fn(usize, f64) -> Added) -> Vec<Added> {
        let (model, now) = (self.model, self.configuration(number));
        let in_place: Vec<Added> = means.iter().enumerate().map(|(index, &mean)| share(index, mean)).collect();
        let (Some(level), true) = (now.water.level.as_ref().map(|level| level.at(self.x)), model.large_strain) else {
            return in_place;
        };
        let soil = [standing(model, now, self.x), self.layers.clone()].concat();
        let loaded = self.half_space(&self.loading(number));
        let on_top = loaded.pressure();
        let spread = |sublayer: &Sublayer<'_>| match (sublayer.y < level, on_top > 0.0) {
            (false, _) => 0.0,
            (true, false) => 1.0,
            (true, true) => (loaded.stress(sublayer.depth)[0] / on_top).min(1.0),
        };
        let spreads: Vec<f64> = self.sublayers.iter().map(spread).collect();
        let after = |settlement: f64| {
            let lost = |part: &Interval| {
                buoyancy(model, &model.materials[now.materials[part.region]])
                    * (part.top.min(level + settlement) - part.bottom.max(level)).max(0.0)
            };
            let relief: f64 = soil.iter().map(lost).sum();
            let left = |n: usize| share(n, means[n] - (spreads[n] * relief).min(means[n].max(0.0)));
            (0..means.len()).map(left).collect::<Vec<Added>>()
        };
        let settlement = |added: &[Added]| {
            self.sublayers.iter().zip(added).map(|(sublayer, added)| sublayer.settlement(added.soil, 0.0)).sum::<f64>()
        };
        after(bisect(0.0, settlement(&in_place).max(0.0), |sunk| sunk - settlement(&after(sunk))))
    }

    /// Leaves out the sublayers below the last one to which a stage adds 15 % of its overburden.
    pub fn end_at_compressible_depth(&mut self) {
        let added: Vec<Vec<Added>> = (1..=self.model.stages.len()).map(|number| self.added(number, 0.0)).collect();
        let counts = |n: usize| added.iter().any(|added| added[n].mean.abs() > 0.15 * self.sublayers[n].stress);
        if let Some(deepest) = (0..self.sublayers.len()).rposition(counts) {
            self.sublayers.truncate(deepest + 1);
        }
    }

    /// The settlement without drainage under the last stage's load. Undrained soil keeps its volume, so only the
    /// difference of the stresses strains it.
    pub fn immediate_settlement(&self) -> f64 {
        let last = self.model.stages.len();
        let loaded = self.half_space(&self.loading(last).plus(-1.0, &self.loading(0)));
        let distortion = |sublayer: &Sublayer<'_>| {
            let [vertical, horizontal] = loaded.stress(sublayer.depth);
            let stiffness = if self.model.axisymmetric { 3.0 } else { 4.0 } * sublayer.shear_modulus();
            let columns = self.columns_in(last).filter(|(_, columns)| self.reaches(&columns.grid, sublayer));
            let cell =
                columns.map(|(_, columns)| UnitCell::new(self.model, columns, sublayer)).find(|cell| cell.cemented);
            let stress = vertical - horizontal;
            sublayer.thickness * cell.map_or(stress / stiffness, |cell| cell.strain(stress, stiffness))
        };
        self.clay().map(distortion).sum::<f64>() + 0.0
    }
}
