//! The least factor of safety over slip circles, by Bishop's simplified method and by the ordinary method of slices.
//!
//! Weights are buoyant below the water level, which is exact for still water. Geogrids take from the driving moment.

use super::bisect;

type Point = [f64; 2];

/// A stretch of one soil on a vertical line. Pairs are at its top and its bottom.
#[derive(Clone, Copy, Debug)]
pub struct Stratum {
    pub levels: [f64; 2],
    /// Of everything above, per unit of plan area.
    pub weight: [f64; 2],
    /// Infinite in what cannot fail.
    pub cohesion: [f64; 2],
    pub tan_phi: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Vertical {
    /// From the top down.
    pub strata: Vec<Stratum>,
    /// The sideways force on the surface, per unit of plan area.
    pub push: f64,
}

impl Vertical {
    /// As [`Slope::at`]. The search starts from the stratum `near`, which is left at the one found.
    fn at(&self, y: f64, near: &mut usize) -> Option<[f64; 3]> {
        *near = self.strata.len().min(*near);
        while *near > 0 && self.strata[*near - 1].levels[1] <= y {
            *near -= 1;
        }
        while self.strata.get(*near)?.levels[1] > y {
            *near += 1;
        }
        let stratum = &self.strata[*near];
        let share = (stratum.levels[0] - y) / (stratum.levels[0] - stratum.levels[1]);
        let between = |[top, bottom]: [f64; 2]| top + (bottom - top) * share;
        let found =
            if share < 0.0 { [0.0; 3] } else { [between(stratum.weight), between(stratum.cohesion), stratum.tan_phi] };
        found[1].is_finite().then_some(found)
    }
}

pub struct Reinforcement {
    pub ends: [Point; 2],
    pub strength: f64,
}

/// The ground, on evenly spaced verticals in the middles of strips that cover `x`.
pub struct Slope {
    pub x: [f64; 2],
    pub verticals: Vec<Vertical>,
    pub reinforcements: Vec<Reinforcement>,
    /// Circles that stay within this depth of the surface are passed over.
    pub min_depth: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub centre: Point,
    pub radius: f64,
    /// Where it meets the surface.
    pub x: [f64; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Bishop,
    Ordinary,
}

impl Slope {
    fn strip(&self) -> f64 {
        (self.x[1] - self.x[0]) / self.verticals.len() as f64
    }

    fn index(&self, x: f64) -> usize {
        (((x - self.x[0]) / self.strip()) as usize).min(self.verticals.len() - 1)
    }

    fn vertical(&self, x: f64) -> &Vertical {
        &self.verticals[self.index(x)]
    }

    fn surface(&self, x: f64) -> Option<Point> {
        let top = self.vertical(x).strata.first().filter(|_| (self.x[0]..=self.x[1]).contains(&x))?;
        Some([x, top.levels[0]])
    }

    /// The weight above a point, c and tan φ: zeros in the air, and nothing below the soil.
    fn at(&self, [x, y]: Point) -> Option<[f64; 3]> {
        self.vertical(x).at(y, &mut 0)
    }

    /// For each geogrid that holds back a mass turning in the sense `turn`: its lever arm, its strength, and the
    /// grip of the soil on its shorter-held side.
    fn anchors(&self, circle: &Circle, turn: f64) -> Vec<[f64; 3]> {
        let mut anchors = Vec::new();
        for &Reinforcement { ends: [a, b], strength } in &self.reinforcements {
            let length = (b[0] - a[0]).hypot(b[1] - a[1]);
            let (along, from_centre) =
                ([0, 1].map(|i| (b[i] - a[i]) / length), [0, 1].map(|i| a[i] - circle.centre[i]));
            let nearest = -(from_centre[0] * along[0] + from_centre[1] * along[1]);
            let arm = from_centre[0] * along[1] - from_centre[1] * along[0];
            // The mass moves along the grid in one sense, and pulls on the crossing behind it.
            let crossing = nearest - (circle.radius.powi(2) - arm * arm).sqrt() * (arm * turn).signum();
            let point = |distance: f64| [0, 1].map(|i| a[i] + along[i] * distance);
            let [x, y] = point(crossing);
            if crossing > 0.0 && crossing < length && (circle.x[0]..circle.x[1]).contains(&x) && y < circle.centre[1] {
                let grip = |end: f64| {
                    let piece = (end - crossing) / 16.0;
                    // An end on the edge of a half model goes on into the other half.
                    let tied = self.x.iter().any(|edge| (point(end)[0] - edge).abs() < 1e-6 * length);
                    let faces = (0..16)
                        .flat_map(|i| [-1e-3, 1e-3].map(|side| (point(crossing + piece * (f64::from(i) + 0.5)), side)));
                    let shear = faces
                        .map(|([x, y], side)| self.at([x, y + side]).map_or(0.0, |[weight, c, tan]| c + weight * tan));
                    if tied { f64::INFINITY } else { shear.sum::<f64>() * piece.abs() }
                };
                anchors.push([arm.abs(), strength, grip(0.0).min(grip(length))]);
            }
        }
        anchors
    }

    /// Nothing where the circle leaves the soil, is too shallow, or has nothing to drive it.
    pub fn factor(&self, circle: &Circle, method: Method, count: usize) -> Option<f64> {
        let Circle { centre: [xc, yc], radius, x } = *circle;
        let [first, last] = x.map(|x| ((x - xc) / radius).clamp(-1.0, 1.0).asin());
        let (step, mut slices) = ((last - first) / count as f64, Vec::with_capacity(count));
        let (mut moment, mut depth, mut load, mut stratum) = (0.0, 0f64, 0.0, 0);
        let ((sin_step, cos_step), (mut sin, mut cos)) = (step.sin_cos(), (first + 0.5 * step).sin_cos());
        self.at([xc.clamp(x[0], x[1]), if (x[0]..x[1]).contains(&xc) { yc - radius } else { f64::INFINITY }])?;
        for _ in 0..count {
            // A thin slide is weighed on the nearest vertical, where the surface is known exactly. A steep arc is not thin.
            let index = self.index(xc + radius * sin);
            let nearest = self.x[0] + self.strip() * (index as f64 + 0.5);
            let off_centre = if cos > 0.72 { nearest - xc } else { radius * sin };
            let (at, width) = (
                [xc + off_centre, yc - (radius * radius - off_centre * off_centre).max(0.0).sqrt()],
                radius * step * cos,
            );
            let vertical = &self.verticals[index];
            let [weight, cohesion, tan_phi] = vertical.at(at[1], &mut stratum)?;
            let top = vertical.strata[0].levels[0];
            // Anticlockwise, over the radius.
            moment += width * (-weight * sin + if top > at[1] { vertical.push * (yc - top) / radius } else { 0.0 });
            (depth, load) = (depth.max(top - at[1]), load + width * weight.abs());
            slices.push([sin, cos, width * weight, width * cohesion, tan_phi]);
            (sin, cos) = (sin * cos_step + cos * sin_step, cos * cos_step - sin * sin_step);
        }
        if depth < self.min_depth || moment.abs() <= 1e-6 * load {
            return None;
        }
        let (turn, anchors) = (moment.signum(), self.anchors(circle, moment.signum()));
        let resisting = |factor: f64| -> f64 {
            let slice = |&[sin, cos, weight, cohesion, tan_phi]: &[f64; 5]| match method {
                // mα is kept from zero, where the steep end of a circle would take any load.
                Method::Bishop => (cohesion + weight * tan_phi) / (cos - turn * sin * tan_phi / factor).max(0.2 * cos),
                Method::Ordinary => cohesion / cos + weight * cos * tan_phi,
            };
            slices.iter().map(slice).sum()
        };
        let held = |factor: f64| {
            anchors.iter().map(|&[arm, strength, grip]| arm / radius * strength.min(grip / factor)).sum::<f64>()
        };
        if !anchors.is_empty() {
            return Some(
                bisect(-3.0, 5.0, |log| moment.abs() - held(log.exp()) - resisting(log.exp()) / log.exp()).exp(),
            );
        }
        let mut factor = resisting(1e9) / moment.abs();
        for _ in 0..if method == Method::Bishop { 30 } else { 0 } {
            let before = std::mem::replace(&mut factor, 0.0).max(1e-3);
            factor = resisting(before) / moment.abs();
            if (factor - before).abs() < 1e-4 * factor {
                break;
            }
        }
        Some(factor)
    }

    /// The circle between two places on the surface whose arc spans the share `bow` of the most that it can
    /// without overhanging.
    fn bowed(&self, [x0, x1, bow]: [f64; 3]) -> Option<Circle> {
        let (a, b) = (self.surface(x0)?, self.surface(x1)?);
        let (run, rise) = (b[0] - a[0], b[1] - a[1]);
        let half_angle = bow * (std::f64::consts::FRAC_PI_2 - (rise / run).atan().abs());
        let (lift, radius) = (0.5 / half_angle.tan(), 0.5 * run.hypot(rise) / half_angle.sin());
        let wide = run > 30.0 * self.strip();
        (wide && (0.02..=1.0).contains(&bow)).then(|| Circle {
            centre: [0.5 * (a[0] + b[0]) - lift * rise, 0.5 * (a[1] + b[1]) + lift * run],
            radius,
            x: [x0, x1],
        })
    }

    /// The one whose lowest point lies between them at a level, so that a search can follow the foot of a layer.
    fn resting(&self, [x0, x1, level]: [f64; 3]) -> Option<Circle> {
        let heights = [self.surface(x0)?[1] - level, self.surface(x1)?[1] - level];
        let reach = |radius: f64, height: f64| (height * (2.0 * radius - height)).sqrt();
        let (least, excess) = (heights[0].max(heights[1]), |radius: f64| {
            reach(radius, heights[0]) + reach(radius, heights[1]) - (x1 - x0)
        });
        let wide = x1 - x0 > 30.0 * self.strip();
        (wide && heights[0].min(heights[1]) > 0.0 && excess(least) <= 0.0 && excess(1e4 * least) > 0.0).then(|| {
            let radius = bisect(least, 1e4 * least, excess);
            Circle { centre: [x0 + reach(radius, heights[0]), level + radius], radius, x: [x0, x1] }
        })
    }

    /// A compass search from `at` on circles of `count` slices, with `steps` that are halved up to `most` times.
    fn descend(
        &self,
        (method, count): (Method, usize),
        shape: fn(&Self, [f64; 3]) -> Option<Circle>,
        mut at: [f64; 3],
        (mut steps, most): ([f64; 3], usize),
    ) -> Option<(f64, Circle, [f64; 3])> {
        let judge =
            |at: [f64; 3]| shape(self, at).and_then(|circle| Some((self.factor(&circle, method, count)?, circle, at)));
        let (mut best, mut halvings) = (judge(at)?, 0);
        for _ in 0..120 {
            let moves = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 1.0, 0.0], [1.0, -1.0, 0.0]];
            let trials = moves
                .into_iter()
                .flat_map(|way| [1.0, -1.0].map(|sign| [0, 1, 2].map(|i| at[i] + sign * way[i] * steps[i])));
            match trials.filter_map(judge).find(|found| found.0 < best.0 * (1.0 - 1e-5)) {
                Some(found) => (best, at) = (found, found.2),
                None if halvings == most => break,
                None => (steps, halvings) = (steps.map(|step| 0.5 * step), halvings + 1),
            }
        }
        Some(best)
    }

    /// The least factor and its circle.
    pub fn search(&self, method: Method) -> Option<(f64, Circle)> {
        let width = self.x[1] - self.x[0];
        let mut starts: Vec<(f64, [f64; 3])> = Vec::new();
        // For each length of chord, from the whole section down, the best of all its places and bows.
        for size in 0..14 {
            let chord = 0.999 * width * 0.7f64.powi(size);
            let places = (6.0 * (width - chord) / chord).ceil() as u32;
            let lefts = (0..=places).map(|i| self.x[0] + 0.9999 * (width - chord) * f64::from(i) / f64::from(places));
            let trials =
                lefts.flat_map(|left| [0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95].map(|bow| [left, left + chord, bow]));
            let judged = trials.filter_map(|at| Some((self.factor(&self.bowed(at)?, method, 32)?, at)));
            starts.extend(judged.min_by(|a, b| a.0.total_cmp(&b.0)));
        }
        starts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let steps = |at: [f64; 3], share: f64| [at[1] - at[0], at[1] - at[0], 0.8].map(|whole| share * whole);
        let rough = |&(_, at): &(f64, [f64; 3])| self.descend((method, 48), Self::bowed, at, (steps(at, 0.1), 2));
        let mut found: Vec<_> = starts.iter().filter(|start| start.0 < 1.5 * starts[0].0).filter_map(rough).collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        let polish = |&(_, _, at): &(f64, Circle, [f64; 3])| {
            let (factor, circle, _) = self.descend((method, 160), Self::bowed, at, (steps(at, 0.025), 4))?;
            let (resting, step) = ([circle.x[0], circle.x[1], circle.centre[1] - circle.radius], 0.1 * (at[1] - at[0]));
            let lower = self.descend((method, 160), Self::resting, resting, ([step, step, 0.3 * step], 6));
            Some(lower.filter(|lower| lower.0 < factor).map_or((factor, circle), |lower| (lower.0, lower.1)))
        };
        // Most starts end on the same circle.
        let mut distinct: Vec<(f64, Circle, [f64; 3])> = Vec::new();
        for next in found.iter().filter(|next| next.0 < 1.15 * found[0].0) {
            let apart = |known: &(f64, Circle, [f64; 3])| {
                (0..3).any(|i| (known.2[i] - next.2[i]).abs() > steps(next.2, 0.1)[i])
            };
            if distinct.iter().all(apart) {
                distinct.push(*next);
            }
        }
        distinct.iter().filter_map(polish).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}
