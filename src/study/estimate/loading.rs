//! The pressure that fill and loads put on the ground, and the stresses that it causes below.

use super::vertical::{Interval, extent, loaded_range, shaping, standing};
use crate::base::geometry::mix;
use crate::classical::hand;
use crate::model::{Model, StageConfiguration};

/// A range of x, and the pressure at both its ends.
type Strip = ([f64; 2], [f64; 2]);

/// How far a load extends if it has no end, in m.
const ENDLESS: f64 = 1e7;

/// The pressure along the section, as a sum of strips.
#[derive(Clone)]
pub struct Loading(Vec<Strip>);

impl Loading {
    /// The effective weight of the soil that stands on the ground.
    pub fn of_soil(model: &Model, now: &StageConfiguration) -> Self {
        let weight = |x: f64| {
            let part = |part: &Interval| {
                part.weight_above(
                    part.bottom,
                    model,
                    &model.materials[now.materials[part.region]],
                    now.water.level_at(x),
                )
            };
            standing(model, now, x).iter().map(part).sum::<f64>()
        };
        let mut corners: Vec<f64> =
            shaping(model, now).flat_map(|(_, region)| &region.outline).map(|at| at[0]).collect();
        corners.sort_by(f64::total_cmp);
        corners.dedup_by(|a, b| *a - *b < 1e-7);
        let mut strips = Vec::new();
        corners.windows(2).for_each(|pair| follow(&weight, [pair[0], pair[1]], 10, &mut strips));
        Self(strips).within(extent(model))
    }

    /// The pressures on the top.
    pub fn of_loads(model: &Model, now: &StageConfiguration) -> Self {
        let strips = model.loads.iter().zip(&now.loads).filter_map(|(load, pressure)| {
            let (x, pressure) = (loaded_range(model, load)?, (*pressure)?);
            Some((x, x.map(|x| pressure * load.scale_at(x))))
        });
        Self(strips.collect())
    }

    /// This loading, and `factor` times another.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let more = other.0.iter().filter(|_| factor != 0.0).map(|&(x, q)| (x, q.map(|q| factor * q)));
        Self(self.0.iter().copied().chain(more).collect())
    }

    /// The part of this loading within a range of x.
    pub fn within(&self, [left, right]: [f64; 2]) -> Self {
        let part = |&(x, q): &Strip| {
            let ends = [x[0].max(left), x[1].min(right)];
            (ends[0] < ends[1]).then(|| (ends, ends.map(|end| mix(q[0], q[1], (end - x[0]) / (x[1] - x[0])))))
        };
        Self(self.0.iter().filter_map(part).collect())
    }

    /// This loading on a half-space, with x measured from a vertical line. A load that reaches the far edge of the
    /// ground extends without end, and a half model gets its mirror image.
    pub fn around(&self, model: &Model, origin: f64) -> HalfSpace {
        let ([left, right], axisymmetric, mut strips) = (extent(model), model.axisymmetric, self.0.clone());
        for &(x, q) in &self.0 {
            if left != 0.0 && x[0] <= left + 1e-6 {
                strips.push(([if axisymmetric { 0.0 } else { x[0] - ENDLESS }, x[0]], [q[0]; 2]));
            }
            if right != 0.0 && x[1] >= right - 1e-6 {
                strips.push(([x[1], x[1] + ENDLESS], [q[1]; 2]));
            }
        }
        if !axisymmetric {
            if [left, right].contains(&0.0) {
                strips.extend(strips.clone().into_iter().map(|(x, q)| ([-x[1], -x[0]], [q[1], q[0]])));
            }
            strips.iter_mut().for_each(|(x, _)| *x = x.map(|x| x - origin));
        }
        HalfSpace { strips, axisymmetric }
    }
}

/// Adds strips that follow a `pressure` over a range of x. The range is halved where the pressure bends, as it does
/// where a slope enters the water.
fn follow(pressure: &dyn Fn(f64) -> f64, x: [f64; 2], halvings: u32, strips: &mut Vec<Strip>) {
    let at = |fraction: f64| pressure(mix(x[0], x[1], fraction));
    let (ends, middle) = ([at(1e-7), at(1.0 - 1e-7)], 0.5 * (x[0] + x[1]));
    let bends = |fraction: f64| (at(fraction) - mix(ends[0], ends[1], fraction)).abs() > 1e-3;
    if halvings > 0 && (bends(0.3) || bends(0.7)) {
        [[x[0], middle], [middle, x[1]]].into_iter().for_each(|half| follow(pressure, half, halvings - 1, strips));
    } else if ends != [0.0; 2] {
        strips.push((x, ends));
    }
}

/// An elastic half-space with loads on its surface.
pub struct HalfSpace {
    strips: Vec<Strip>,
    axisymmetric: bool,
}

impl HalfSpace {
    /// The vertical and horizontal stress at a depth on the vertical line.
    pub fn stress(&self, depth: f64) -> [f64; 2] {
        let spread = if self.axisymmetric { hand::ring_stress } else { hand::strip_stress };
        let parts = self.strips.iter().map(|&(x, q)| spread(x, q, depth.max(1e-6)));
        parts.fold([0.0; 2], |sum, part| [sum[0] + part[0], sum[1] + part[1]])
    }

    /// The pressure at the top of the vertical line.
    pub fn pressure(&self) -> f64 {
        self.stress(0.0)[0]
    }

    /// The width of the uniform load that has this pressure and the same force, unless the load has no end.
    pub fn width(&self) -> Option<f64> {
        let force: f64 = self.strips.iter().map(|(x, q)| (x[1] - x[0]) * 0.5 * (q[0] + q[1])).sum();
        Some(force / self.pressure() * if self.axisymmetric { 2.0 } else { 1.0 })
            .filter(|width| (0.0..1e6).contains(width))
    }
}
