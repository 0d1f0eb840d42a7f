//! The factor of safety of one slip surface of straight segments, by Spencer's method.
//!
//! The forces between slices are parallel. Their inclination θ and the factor are found together, so that both the
//! forces and the moments balance. On a straight base with one φ, the net force between slices is linear in their loads.
//! All those slices are therefore summed before the iteration, and can be as thin as the strips.
//!
//! Here `u` is the horizontal coordinate in the direction of sliding. The angles α of a base and θ are positive where
//! they dip in that direction.

use std::rc::Rc;

use super::{SliceBase, Slope};
use crate::base::geometry::{self, Point};

/// The least mα of any slice. Below it, the normal force on the base grows without limit (Whitman and Bailey, 1967).
const LEAST_M_ALPHA: f64 = 0.2;

/// The range of θ, in radians. Forces that rise in the direction of sliding would shear the slices against the way
/// that they move past each other, and so would drive the slide.
const INCLINATIONS: std::ops::Range<f64> = -0.02..1.2;

/// The slices on a straight base with one φ. Each array has a force along the base, and then the sums of that force
/// times u and times y.
#[derive(Clone, Copy, Default)]
struct Block {
    sin: f64,
    cos: f64,
    tan_phi: f64,
    /// The strength, if there were no forces between the slices.
    resisting: [f64; 3],
    driving: [f64; 3],
}

impl Block {
    /// Adds a force along u and down, and a cohesion, at a point of the base.
    fn add(&mut self, [u, y]: Point, [along, down]: Point, cohesion: f64) {
        let resisting = cohesion + self.tan_phi * (down * self.cos - along * self.sin);
        let driving = down * self.sin + along * self.cos;
        for (i, arm) in [1.0, u, y].into_iter().enumerate() {
            self.resisting[i] += resisting * arm;
            self.driving[i] += driving * arm;
        }
    }

    /// mα, given 1 / F and the sine and cosine of θ.
    fn m_alpha(&self, mobilised: f64, (sin, cos): (f64, f64)) -> f64 {
        self.cos * cos + self.sin * sin + mobilised * self.tan_phi * (self.sin * cos - self.cos * sin)
    }
}

/// A geogrid that holds the slide back. Its `block` and `couple` are those of a unit force.
struct Anchor {
    block: Block,
    couple: f64,
    strength: f64,
    pull_out: f64,
}

/// All that acts on the soil above one segment.
#[derive(Default)]
struct Segment {
    /// The sine and the cosine of α.
    direction: [f64; 2],
    blocks: Vec<Block>,
    anchors: Vec<Anchor>,
    /// The anticlockwise moment of the horizontal forces about the bases of their slices.
    couple: f64,
    depth: f64,
    /// The width over which the segment lies in soil, and the u at which it last does.
    width: f64,
    exit: Option<f64>,
}

/// A slip surface in equilibrium.
#[derive(Clone)]
pub(super) struct Solution {
    /// The corners as u and y, from the head to the toe. The head lies below the surface if there is a crack, and the
    /// toe may lie beyond the soil.
    pub points: Vec<Point>,
    pub factor: f64,

    /// The u at which the surface leaves the soil.
    pub exit: f64,
    inclination: f64,
    segments: Vec<Rc<Segment>>,
}

/// The ground, for slides in one direction.
#[derive(Clone, Copy)]
pub(super) struct Facing<'a> {
    pub slope: &'a Slope,
    /// 1 for slides to the right and −1 for slides to the left, so that x is this times u.
    pub way: f64,
}

impl Facing<'_> {
    /// The level of the base of a `layer`, or with `None` of the top of the soil.
    pub fn level(&self, layer: Option<usize>, u: f64) -> Option<f64> {
        let (x, [left, right]) = (self.way * u, self.slope.ends());
        let vertical = &self.slope.verticals[self.slope.index(x)];
        let boundary = vertical.boundaries.iter().find(|boundary| boundary.layer == layer)?;
        (left..=right).contains(&x).then(|| vertical.level(boundary, x))
    }

    /// Calls `slice` for each stretch of the line from `a` to `b` that lies in one strip and one layer, with the
    /// stretch's range of x, the index of its strip, and its base. Returns `None` if the line cuts rock.
    fn walk(&self, [a, b]: [Point; 2], mut slice: impl FnMut([f64; 2], usize, SliceBase)) -> Option<()> {
        let (slope, gradient) = (self.slope, self.way * (b[1] - a[1]) / (b[0] - a[0]));
        let height = |x: f64| a[1] + gradient * (x - self.way * a[0]);
        let [mut from, end] = if self.way > 0.0 { [a[0], b[0]] } else { [-b[0], -a[0]] };
        let (mut index, mut stratum) = (slope.index(from), 0);
        while from < end {
            let (vertical, edge) = (slope.verticals.get(index)?, slope.edges[index + 1].min(end));
            let boundaries = &vertical.boundaries;
            let clearance = |k: usize, x: f64| height(x) - vertical.level(&boundaries[k], x);
            // The number of boundaries above the line.
            let above = |x: f64| (0..boundaries.len()).take_while(|&k| clearance(k, x) < 0.0).count();
            let (mut layer, last) = (above(from), above(edge));
            loop {
                let crossed = if last > layer { layer } else { layer.saturating_sub(1) };
                let to = if layer == last {
                    edge
                } else {
                    let (here, there) = (clearance(crossed, from), clearance(crossed, edge));
                    if here == there {
                        from
                    } else {
                        geometry::mix(from, edge, (here / (here - there)).clamp(0.0, 1.0))
                    }
                };
                if layer > 0 && to > from {
                    let [top, bottom] = [boundaries[layer - 1].level, boundaries.get(layer)?.level];
                    // In the top layer the slide may be thin, so the base keeps its depth when it is moved to the vertical.
                    let x = 0.5 * (from + to);
                    let y = if layer == 1 { top + clearance(0, x) } else { height(x) };
                    let y = y.min(top - 1e-9).max(bottom + 1e-9);
                    slice([from, to], index, vertical.at(y, &mut stratum)?);
                }
                from = to;
                if layer == last {
                    break;
                }
                layer = if last > layer { layer + 1 } else { layer - 1 };
            }
            index += 1;
        }
        Some(())
    }

    fn segment(&self, [a, b]: [Point; 2]) -> Option<Segment> {
        let (run, fall) = (b[0] - a[0], a[1] - b[1]);
        let [sin, cos] = [fall, run].map(|side| side / run.hypot(fall));
        let mut segment = Segment { direction: [sin, cos], ..Segment::default() };
        let (dip, secant) = (fall / run, 1.0 / cos);
        self.walk([a, b], |[from, to], index, base| {
            let (vertical, width, u) = (&self.slope.verticals[index], to - from, self.way * 0.5 * (from + to));
            let (y, push) = (a[1] - dip * (u - a[0]), self.way * vertical.push);
            let [seepage, seepage_moment] = [base.seepage, base.seepage_moment].map(|part| self.way * part);
            let depth = vertical.strata[0].levels[0] - y;
            if segment.blocks.last().is_none_or(|block| block.tan_phi != base.tan_phi) {
                segment.blocks.push(Block { sin, cos, tan_phi: base.tan_phi, ..Block::default() });
            }
            // A jump in the water pressure acts where the base crosses from one to the other.
            let crosses = self.slope.flowing.is_some() && to == self.slope.edges[index + 1];
            let [water, times_level] = if crosses {
                self.slope.water_force(index, a[1] - dip * (self.way * to - a[0])).map(|part| self.way * part)
            } else {
                [0.0; 2]
            };
            if let Some(block) = segment.blocks.last_mut() {
                block.add(
                    [u, y],
                    [water + width * (base.inertia + seepage + push), width * base.weight],
                    width * base.cohesion * secant,
                );
            }
            segment.couple -= times_level - water * y;
            segment.couple -= width * (base.overturning + seepage_moment + push * depth);
            (segment.depth, segment.width) = (segment.depth.max(depth), segment.width + width);
            segment.exit = Some(segment.exit.unwrap_or(u).max(u + 0.5 * width));
        })?;

        segment.anchors = self.anchors([a, b], [sin, cos], None);
        Some(segment)
    }

    /// The geogrids that are stretched where they cross a `line`, when the slide moves along a base with this sine and
    /// cosine of α. If the line is a crack, their forces reach the base at its `foot`.
    fn anchors(&self, line: [Point; 2], [sin, cos]: [f64; 2], foot: Option<Point>) -> Vec<Anchor> {
        let anchor = |geogrid: &super::Reinforcement| {
            // A geogrid at the very top of the soil counts as lying just within it.
            let ends = geogrid.ends.map(|[x, y]| [self.way * x, y - 1e-6]);
            let (crossing, along) = (geometry::crossing(line, ends)?, geometry::sub(ends[1], ends[0]));
            let side = geometry::cross(geometry::sub(line[1], line[0]), along).signum();
            let inward = along.map(|part| side * part / along[0].hypot(along[1]));
            if geometry::dot(inward, [cos, -sin]) <= 0.0 {
                return None;
            }
            let base = foot.unwrap_or(crossing);
            let tan_phi = self.slope.at([self.way * base[0], base[1] - 1e-3]).map_or(0.0, |base| base.tan_phi);
            let mut block = Block { sin, cos, tan_phi, ..Block::default() };
            block.add(base, [-inward[0], inward[1]], 0.0);
            let pull_out = self.slope.pull_out(geogrid, geometry::nearest_share(crossing, ends));
            Some(Anchor { block, couple: inward[0] * (crossing[1] - base[1]), strength: geogrid.strength, pull_out })
        };
        self.slope.reinforcements.iter().filter_map(anchor).collect()
    }

    /// Solves for the surface through `points`, or returns `None` if it is not admissible. The solution of a surface
    /// `nearby` gives the first guess, and the segments that the two have in common.
    pub fn solve(&self, points: Vec<Point>, nearby: Option<&Solution>) -> Option<Solution> {
        if points.windows(2).any(|pair| pair[1][0] < pair[0][0] + 1e-7) {
            return None;
        }
        let segment = |pair: &[Point]| {
            let known =
                nearby.and_then(|known| Some(&known.segments[known.points.windows(2).position(|own| own == pair)?]));
            known.cloned().or_else(|| self.segment([pair[0], pair[1]]).map(Rc::new))
        };
        let segments: Vec<Rc<Segment>> = points.windows(2).map(segment).collect::<Option<_>>()?;
        let (head, exit) = (points[0], segments.iter().rev().find_map(|segment| segment.exit)?);
        let [from, to] = [head[0], exit].map(|u| self.way * u);
        // A surface that leaves the soil and enters it again has two separate slides on it.
        let whole = segments.iter().map(|segment| segment.width).sum::<f64>() > 0.999 * (exit - head[0]);
        if !whole
            || !self.slope.resolves(from.min(to), from.max(to))
            || segments.iter().all(|segment| segment.depth < self.slope.min_depth)
        {
            return None;
        }
        let top = self.slope.surface(from)?[1];
        let cracked = head[1] < self.level(None, head[0])? - 1e-9;
        let tension = if cracked { self.slope.at([from, head[1]])?.tension } else { 0.0 };
        let forces = Forces {
            segments: &segments,
            across_crack: self.anchors([[head[0], top + 1e-3], head], segments[0].direction, Some(head)),
            tension: [tension, tension * head[0], tension * 0.5 * (top + head[1])],
        };
        let guess = nearby.map_or([0.7, 0.1], |known| [1.0 / known.factor, known.inclination]);
        let [mobilised, inclination] = tension.is_finite().then(|| forces.balance(guess))??;
        Some(Solution { points, factor: 1.0 / mobilised, exit, inclination, segments })
    }
}

/// All the forces on a slide.
struct Forces<'a> {
    segments: &'a [Rc<Segment>],
    across_crack: Vec<Anchor>,
    /// The force that resists the crack, and that force times its u and its y.
    tension: [f64; 3],
}

impl Forces<'_> {
    fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.segments.iter().flat_map(|segment| &segment.blocks)
    }

    /// The force and the moment that are out of balance at some 1 / F and θ. It is `None` if some mα is not positive.
    fn imbalance(&self, [mobilised, inclination]: Point) -> Option<Point> {
        let (angle, mut sums, mut couple) = (inclination.sin_cos(), self.tension.map(|part| mobilised * part), 0.0);
        let mut add = |block: &Block, times: f64| {
            let m_alpha = block.m_alpha(mobilised, angle);
            let scale = times / m_alpha;
            (0..3).for_each(|i| sums[i] += scale * (mobilised * block.resisting[i] - block.driving[i]));
            (m_alpha > 0.0).then_some(())
        };
        for segment in self.segments {
            segment.blocks.iter().try_for_each(|block| add(block, 1.0))?;
            couple += segment.couple;
        }
        for anchor in self.segments.iter().flat_map(|segment| &segment.anchors).chain(&self.across_crack) {
            // A geogrid keeps its full strength, but its grip on the soil is divided by the factor.
            let force = anchor.strength.min(mobilised * anchor.pull_out);
            add(&anchor.block, force)?;
            couple += force * anchor.couple;
        }
        Some([sums[0], couple + sums[1] * angle.0 + sums[2] * angle.1])
    }

    /// Finds 1 / F and θ by Newton's method from a guess, and checks that the root is admissible.
    fn balance(&self, mut at: Point) -> Option<Point> {
        const NUDGE: f64 = 1e-7;
        for _ in 0..20 {
            let here = self.imbalance(at)?;
            let rate = |to: Point| Some(geometry::sub(self.imbalance(to)?, here).map(|change| change / NUDGE));
            let (by_strength, by_angle) = (rate([at[0] + NUDGE, at[1]])?, rate([at[0], at[1] + NUDGE])?);
            let determinant = geometry::cross(by_strength, by_angle);
            let step = [geometry::cross(by_angle, here), geometry::cross(here, by_strength)].map(|s| s / determinant);
            let size = (step[0] / at[0]).abs().max(2.0 * step[1].abs());
            at = [0, 1].map(|i| at[i] + step[i] * (0.5 / size).min(1.0));
            if !size.is_finite() || at[0] < 0.01 {
                return None;
            }
            if size < 1e-3 {
                // Of two roots, the real one is that at which the factor from the forces rises faster with θ than the factor from the moments. At the other, the slices hang on each other in tension.
                return (determinant > 0.0 && self.is_admissible(at)).then_some(at);
            }
        }
        None
    }

    /// Whether the root is one that soil can have: θ and each mα are in range, and the shear on every base resists.
    fn is_admissible(&self, [mobilised, inclination]: Point) -> bool {
        let angle @ (sin, cos) = inclination.sin_cos();
        let holds = |block: &Block| {
            let m_alpha = block.m_alpha(mobilised, angle);
            let between = (mobilised * block.resisting[0] - block.driving[0]) / m_alpha;
            let shear = block.driving[0] + between * (block.cos * cos + block.sin * sin);
            m_alpha >= LEAST_M_ALPHA && shear >= -1e-9
        };
        INCLINATIONS.contains(&inclination) && self.blocks().all(holds)
    }
}
