//! Finds cv and the creep rate from one load step of an oedometer test, by Taylor's and by Casagrande's construction.
//!
//! The readings are times and strains. Between them, the curve is a cubic in the logarithm of time.

use super::bisect;

type Point = [f64; 2];

/// The time factors at 50 % and at 90 % of primary consolidation.
pub const TIME_FACTORS: [f64; 2] = [0.1967, 0.8481];

/// At 90 % consolidation, the square root of time is this multiple of its value on the initial straight line.
const TAYLOR: f64 = 1.1545;

/// Primary consolidation is 99.8 % done at this multiple of the time to 90 %.
const PRIMARY_OVER: f64 = 3.0;

pub struct Construction {
    /// The strains at which primary consolidation starts and ends.
    pub primary: [f64; 2],
    /// The time to 90 % consolidation in Taylor's construction, and to 50 % in Casagrande's.
    pub time: f64,
}

/// The intercept and the slope of a least-squares line.
fn line(points: impl Iterator<Item = Point> + Clone) -> Option<Point> {
    let count = points.clone().count() as f64;
    let mean = [0, 1].map(|i| points.clone().map(|at| at[i]).sum::<f64>() / count);
    let moment = |i: usize| points.clone().map(|at| (at[0] - mean[0]) * (at[i] - mean[i])).sum::<f64>();
    let slope = moment(1) / moment(0);
    (count >= 2.0 && slope.is_finite()).then_some([mean[1] - slope * mean[0], slope])
}

/// Strain against the logarithm of time.
pub struct Curve(Vec<Point>);

impl Curve {
    /// Returns `None` if there are fewer than six readings after time zero. Readings within the same tenth of a decade,
    /// as a data logger gives them, are averaged first.
    pub fn new(readings: &[Point]) -> Option<Self> {
        let logs: Vec<Point> = readings.iter().filter(|at| at[0] > 0.0).map(|at| [at[0].log10(), at[1]]).collect();
        let groups = logs.chunk_by(|a, b| (10.0 * a[0]).floor() == (10.0 * b[0]).floor());
        let mean = |group: &[Point]| [0, 1].map(|i| group.iter().map(|at| at[i]).sum::<f64>() / group.len() as f64);
        Some(Self(groups.map(mean).collect())).filter(|curve| curve.0.len() >= 6)
    }

    fn at(&self, log: f64) -> f64 {
        let first = self.0.partition_point(|at| at[0] < log).clamp(2, self.0.len() - 2) - 2;
        let near = &self.0[first..first + 4];
        let weight = |own: &Point| {
            near.iter().filter(|at| at[0] != own[0]).map(|at| (log - at[0]) / (own[0] - at[0])).product::<f64>()
        };
        near.iter().map(|at| weight(at) * at[1]).sum()
    }

    /// Taylor's root-time construction. Returns `None` if the readings lack the initial straight part, or end before 90
    /// % consolidation.
    pub fn taylor(&self) -> Option<Construction> {
        let (mut primary, mut found) = ([0.0, self.0[self.0.len() - 1][1]], None);
        for _ in 0..6 {
            // The curve is straight in the root of time up to about half of the primary strain.
            let early = self.0.iter().take_while(|at| at[1] < primary[0] + 0.55 * (primary[1] - primary[0])).count();
            let straight = &self.0[..early.max(2)];
            let [start, slope] =
                line(straight.iter().map(|at| [10f64.powf(0.5 * at[0]), at[1]])).filter(|line| line[1] > 0.0)?;
            let lag = |log: f64| start + slope / TAYLOR * 10f64.powf(0.5 * log) - self.at(log);
            let pair =
                self.0[straight.len() - 1..].windows(2).find(|pair| lag(pair[0][0]) < 0.0 && lag(pair[1][0]) >= 0.0)?;
            let log = bisect(pair[0][0], pair[1][0], lag);
            primary = [start, start + (self.at(log) - start) / 0.9];
            found = (early >= 2).then(|| Construction { primary, time: 10f64.powf(log) });
        }
        found
    }

    /// Fits the line of secondary compression. Returns the strain at a time of 1 and the strain per decade, or `None`
    /// if that part of the record is too short.
    pub fn tail(&self, taylor: &Construction) -> Option<Point> {
        let late = &self.0[self.0.partition_point(|at| at[0] < (PRIMARY_OVER * taylor.time).log10())..];
        line(late.iter().copied()).filter(|_| late[late.len() - 1][0] - late[0][0] > 0.2)
    }

    /// Casagrande's log-time construction. The steepest tangent meets the line from [`tail`](Self::tail) at the end of
    /// primary consolidation.
    pub fn casagrande(&self, taylor: &Construction, [intercept, creep]: Point) -> Option<Construction> {
        let slope = |log: f64| (self.at(log + 0.1) - self.at(log - 0.1)) / 0.2;
        let logs = (0..=20).map(|n| taylor.time.log10() - 0.04 * f64::from(n));
        let steepest = logs.max_by(|a, b| slope(*a).total_cmp(&slope(*b))).filter(|&log| slope(log) > 1.2 * creep)?;
        let meeting = steepest + (intercept + creep * steepest - self.at(steepest)) / (slope(steepest) - creep);
        let primary = [taylor.primary[0], intercept + creep * meeting];
        let beyond = |log: f64| self.at(log) - 0.5 * (primary[0] + primary[1]);
        let pair = self.0.windows(2).find(|pair| beyond(pair[0][0]) < 0.0 && beyond(pair[1][0]) >= 0.0)?;
        Some(Construction { primary, time: 10f64.powf(bisect(pair[0][0], pair[1][0], beyond)) })
    }
}
