//! Levels that vary along the section, and the soil between two of them.

use super::geometry::{self, Point, mix};

/// A level below every section.
const FLOOR: f64 = -1e18;

/// A level as a function of x. It is straight between its points, and constant beyond them. The points run from left to
/// right, and two with the same x make a vertical step.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline(Vec<Point>);

impl Polyline {
    /// There must be at least one point.
    pub fn new(points: Vec<Point>) -> Self {
        Self(points)
    }

    pub fn level(y: f64) -> Self {
        Self(vec![[0.0, y]])
    }

    pub fn is_level(&self) -> bool {
        self.0.iter().all(|at| at[1] == self.0[0][1])
    }

    pub fn points(&self) -> &[Point] {
        &self.0
    }

    /// The levels just to the left and just to the right of `x`.
    fn beside(&self, x: f64) -> [f64; 2] {
        let before = |next: usize| match (self.0.get(next.wrapping_sub(1)), self.0.get(next)) {
            (Some(a), Some(b)) => mix(a[1], b[1], (x - a[0]) / (b[0] - a[0])),
            (a, b) => a.or(b).map_or(f64::NAN, |end| end[1]),
        };
        [self.0.partition_point(|at| at[0] < x), self.0.partition_point(|at| at[0] <= x)].map(before)
    }

    /// The level at `x`. At a step, it is the higher one.
    pub fn at(&self, x: f64) -> f64 {
        let [left, right] = self.beside(x);
        left.max(right)
    }

    /// The lowest and the highest level within a range of x.
    pub fn extremes(&self, [left, right]: [f64; 2]) -> [f64; 2] {
        let inner = self.0.iter().filter(|at| at[0] > left && at[0] < right).map(|at| at[1]);
        let levels = inner.chain([self.beside(left)[1], self.beside(right)[0]]);
        levels.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], y| [low.min(y), high.max(y)])
    }

    pub fn raised(&self, by: f64) -> Self {
        Self(self.0.iter().map(|&[x, y]| [x, y + by]).collect())
    }

    /// The x and the levels of two lines at each corner of either, at each of `more`, and wherever they cross.
    fn paired(&self, other: &Self, more: &[f64]) -> Vec<[f64; 3]> {
        let mut places: Vec<f64> = self.0.iter().chain(&other.0).map(|at| at[0]).chain(more.iter().copied()).collect();
        places.sort_by(f64::total_cmp);
        places.dedup();
        let mut rows: Vec<[f64; 3]> = Vec::new();
        for (x, side) in places.into_iter().flat_map(|x| [(x, 0), (x, 1)]) {
            let row = [x, self.beside(x)[side], other.beside(x)[side]];
            if let Some(&last) = rows.last().filter(|last| last[0] < x && (last[1] - last[2]) * (row[1] - row[2]) < 0.0)
            {
                let fraction = (last[1] - last[2]) / (last[1] - last[2] - row[1] + row[2]);
                // If one of the lines is level, the crossing keeps that level exactly.
                let y = if last[2] == row[2] { row[2] } else { mix(last[1], row[1], fraction) };
                rows.push([mix(last[0], x, fraction).clamp(last[0], x), y, y]);
            }
            rows.push(row);
        }
        rows.dedup();
        rows
    }

    fn combined(&self, other: &Self, pick: impl Fn(f64, f64) -> f64) -> Self {
        let mut points: Vec<Point> = self.paired(other, &[]).into_iter().map(|[x, a, b]| [x, pick(a, b)]).collect();
        points.dedup();
        Self(points)
    }

    /// The line at a `fraction` of the way from this one to another.
    pub fn towards(&self, other: &Self, fraction: f64) -> Self {
        self.combined(other, |from, to| mix(from, to, fraction))
    }

    /// The x within a range at which two lines are furthest apart, and their levels there.
    pub fn widest_gap(&self, other: &Self, x: [f64; 2]) -> [f64; 3] {
        let rows = self.paired(other, &x).into_iter().filter(|row| row[0] >= x[0] && row[0] <= x[1]);
        rows.reduce(|a, b| if (b[1] - b[2]).abs() > (a[1] - a[2]).abs() { b } else { a }).unwrap_or_default()
    }

    pub fn min(&self, other: &Self) -> Self {
        self.combined(other, f64::min)
    }

    pub fn max(&self, other: &Self) -> Self {
        self.combined(other, f64::max)
    }

    /// This line with some bands of soil laid on it.
    pub fn covered_by<'a>(&self, bands: impl IntoIterator<Item = &'a Band>) -> Self {
        bands.into_iter().fold(self.clone(), |surface, band| {
            let [left, right] = band.x();
            surface.max(&Self([&[[left, FLOOR]], band.upper.points(), &[[right, FLOOR]]].concat()))
        })
    }
}

/// One connected body of soil between a lower and an upper line, which both span the same range of x.
#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    pub lower: Polyline,
    pub upper: Polyline,
}

impl Band {
    /// The bodies between two lines within a range of x, from left to right. Lines that are closer than `tolerance`
    /// count as touching.
    pub fn between(lower: &Polyline, upper: &Polyline, x: [f64; 2], tolerance: f64) -> Vec<Self> {
        let mut rows = lower.paired(upper, &x);
        rows.retain(|row| row[0] >= x[0] && row[0] <= x[1]);
        let mut runs: Vec<Vec<[f64; 3]>> = vec![Vec::new()];
        for pair in rows.windows(2).filter(|pair| pair[1][0] - pair[0][0] > 1e-3 * tolerance) {
            if pair.iter().all(|row| row[2] - row[1] <= tolerance) {
                runs.push(Vec::new());
                continue;
            }
            // The soil on the two sides of a vertical line is one body only if it touches along that line.
            let touches = |last: &[f64; 3]| last[2].min(pair[0][2]) - last[1].max(pair[0][1]) > tolerance;
            match runs.last_mut().filter(|run| run.last().is_some_and(touches)) {
                Some(run) => run.extend(pair),
                None => runs.push(pair.to_vec()),
            }
        }
        let line = |run: &[[f64; 3]], which: usize| {
            Polyline(corners(run.iter().map(|row| [row[0], row[which]]).collect(), 1e-3 * tolerance))
        };
        runs.iter().filter(|run| !run.is_empty()).map(|run| Self { lower: line(run, 1), upper: line(run, 2) }).collect()
    }

    pub fn x(&self) -> [f64; 2] {
        [self.lower.0[0][0], self.lower.0[self.lower.0.len() - 1][0]]
    }

    /// The largest thickness.
    pub fn thickness(&self) -> f64 {
        self.lower.paired(&self.upper, &[]).into_iter().map(|[_, low, high]| high - low).fold(0.0, f64::max)
    }

    /// The corners, anticlockwise from the lower left.
    pub fn outline(&self, tolerance: f64) -> Vec<Point> {
        let mut outline: Vec<Point> = self.lower.0.iter().chain(self.upper.0.iter().rev()).copied().collect();
        outline.dedup_by(|a, b| geometry::distance(*a, *b) <= tolerance);
        outline.pop_if(|last| geometry::distance(*last, self.lower.0[0]) <= tolerance);
        outline
    }

    /// The area that this band has in common with a polygon.
    pub fn overlap(&self, polygon: &[Point]) -> f64 {
        let rows = self.lower.paired(&self.upper, &[]);
        let strips = rows.windows(2).filter(|pair| pair[1][0] > pair[0][0]);
        let common = |pair: &[[f64; 3]]| {
            let ([left, a, b], [right, c, d]) = (pair[0], pair[1]);
            let inside = |part: Vec<Point>, [from, to]: [Point; 2]| {
                geometry::clip(&part, |at| geometry::cross(geometry::sub(to, from), geometry::sub(at, from)))
            };
            let trapezium = [[left, a], [right, c], [right, d], [left, b]];
            geometry::signed_area(&geometry::sides(&trapezium).fold(polygon.to_vec(), inside)).abs()
        };
        strips.map(common).sum()
    }

    /// The width over which this band lies on top of another.
    pub fn resting_on(&self, other: &Self, tolerance: f64) -> f64 {
        let [left, right] = [self.x()[0].max(other.x()[0]), self.x()[1].min(other.x()[1])];
        let touching = |row: &[f64; 3]| row[0] >= left && row[0] <= right && (row[1] - row[2]).abs() <= tolerance;
        let rows = self.lower.paired(&other.upper, &[]);
        rows.windows(2).filter(|pair| pair.iter().all(touching)).map(|pair| pair[1][0] - pair[0][0]).sum()
    }
}

/// Leaves out the points at which a line does not turn.
fn corners(points: Vec<Point>, tolerance: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for at in points {
        if let [.., a, b] = kept[..]
            && geometry::distance_to_segment(b, [a, at]) <= tolerance
        {
            kept.pop();
        }
        kept.push(at);
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bands_between_random_lines_have_the_area_that_a_fine_sum_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            // Whole numbers make many steps, shared corners and lines that touch.
            let [lower, upper] = [(); 2].map(|()| {
                let mut points: Vec<Point> =
                    (0..6).map(|_| [random.i32(0..10), random.i32(0..4)].map(f64::from)).collect();
                points.sort_by(|a, b| a[0].total_cmp(&b[0]));
                Polyline::new(points)
            });
            let bands = Band::between(&lower, &upper, [1.0, 9.0], 1e-9);
            let area: f64 = bands.iter().map(|band| geometry::signed_area(&band.outline(1e-9))).sum();
            let places = || (0..8000).map(|i| 1.0005 + 0.001 * f64::from(i));
            let sum: f64 = places().map(|x| 0.001 * (upper.at(x) - lower.at(x)).max(0.0)).sum();
            assert!((area - sum).abs() < 1e-4, "{lower:?} {upper:?}");
            let covered = lower.covered_by(&bands);
            assert!(places().all(|x| (covered.at(x) - lower.at(x).max(upper.at(x))).abs() < 1e-9));
        }
    }
}
