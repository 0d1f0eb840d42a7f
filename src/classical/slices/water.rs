//! The horizontal force of water where its pressure jumps across a vertical line: at a wall, at a vertical face, or at
//! a step in the phreatic line. It is the difference between the pressures on the two sides, above the slip surface.

use super::{Slope, Stratum, Vertical};

/// The integrals of a linear pressure, and of that pressure times y, between two levels.
fn integrals([top, bottom]: [f64; 2], [first, last]: [f64; 2]) -> [f64; 2] {
    [(first + last) / 2.0, (first * (2.0 * top + bottom) + last * (top + 2.0 * bottom)) / 6.0]
        .map(|mean| mean * (top - bottom))
}

impl Stratum {
    /// The values of [`Stratum::thrust`] at a level within the stratum.
    pub fn thrust_above(&self, y: f64) -> [f64; 2] {
        let ([top, bottom], [first, last]) = (self.levels, self.pressure);
        let own = integrals([top, y], [first, first + (last - first) * (top - y) / (top - bottom)]);
        [0, 1].map(|i| self.thrust[i] + own[i])
    }
}

impl Vertical {
    /// The integrals of the water pressure from the level `top`, which is not below the surface, down to `y`.
    fn thrust(&self, top: f64, y: f64, gamma: f64) -> [f64; 2] {
        let surface = self.strata[0].levels[0];
        let levels = [top, surface.max(y)].map(|level| level.min(self.water_level.max(surface)));
        let standing = integrals(levels, levels.map(|level| gamma * (self.water_level - level).max(0.0)));
        let stratum =
            &self.strata[self.strata.partition_point(|stratum| stratum.levels[1] > y).min(self.strata.len() - 1)];
        let within = stratum.thrust_above(y.min(stratum.levels[0]));
        [0, 1].map(|i| standing[i] + within[i])
    }
}

impl Slope {
    /// The force to the right on the soil above the level `y` at the edge between a strip and the next, and that force
    /// times its level. It is zero unless that edge is a break. The strips on both sides of a break must be very thin.
    pub(super) fn water_force(&self, strip: usize, y: f64) -> [f64; 2] {
        let (Some(gamma), Some([a, b])) = (self.flowing, self.verticals.get(strip..strip + 2)) else {
            return [0.0; 2];
        };
        if !self.breaks.get(self.breaks.partition_point(|&x| x < a.x)).is_some_and(|&x| x < b.x) {
            return [0.0; 2];
        }
        let ([first, .., last] | [first @ last], [other, .., lowest] | [other @ lowest]) =
            (&a.strata[..], &b.strata[..])
        else {
            return [0.0; 2];
        };
        let top = first.levels[0].max(other.levels[0]);
        let y = y.max(last.levels[1]).max(lowest.levels[1]).min(top);
        let [from, to] = [a, b].map(|vertical| vertical.thrust(top, y, gamma));
        [0, 1].map(|i| from[i] - to[i])
    }
}
