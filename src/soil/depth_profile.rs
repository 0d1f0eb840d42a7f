//! A parameter that varies with the level.

use crate::base::geometry::mix;

/// A value that is constant above a reference level. Below that, it follows a table or grows linearly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DepthProfile {
    /// The value at `y_ref` and above it.
    pub value: f64,
    y_ref: f64,
    /// The points of a table below its highest one, as level and value, from the top down.
    lower: Vec<[f64; 2]>,
    /// The growth per metre below the lowest point.
    increment: f64,
}

impl DepthProfile {
    pub fn constant(value: f64) -> Self {
        Self { value, ..Self::default() }
    }

    pub fn growing(value: f64, increment: f64, y_ref: f64) -> Self {
        Self { value, y_ref, lower: Vec::new(), increment }
    }

    /// A table of levels and values, in any order. No level may be given twice. It is `None` if there are no points.
    pub fn table(mut points: Vec<[f64; 2]>) -> Option<Self> {
        points.sort_by(|a, b| b[0].total_cmp(&a[0]));
        let (&[y_ref, value], lower) = points.split_first()?;
        Some(Self { value, y_ref, lower: lower.to_vec(), increment: 0.0 })
    }

    pub fn at(&self, y: f64) -> f64 {
        let next = self.lower.partition_point(|point| point[0] > y);
        let [level, value] = next.checked_sub(1).map_or([self.y_ref, self.value], |above| self.lower[above]);
        let depth = (level - y).max(0.0);
        self.lower
            .get(next)
            .map_or(value + self.increment * depth, |below| mix(value, below[1], depth / (level - below[0])))
    }

    /// The growth per metre just below the reference level.
    pub fn first_increment(&self) -> f64 {
        self.lower.first().map_or(self.increment, |[y, value]| (value - self.value) / (self.y_ref - y))
    }

    /// The levels and values of a table, from the top down. There are none unless it has at least two.
    pub fn points(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.lower.first().map(|_| [self.y_ref, self.value]).into_iter().chain(self.lower.iter().copied())
    }

    /// The levels of the top and the bottom of the weakest part of each thin weak band, in soil that lies between two
    /// levels. A band is weak if it has under 80 % of the values on both sides of it, and thin if it is less than a third
    /// of the soil's thickness. A band within a wider weak zone is measured against that zone, and must be thinner than a
    /// tenth. A band at the top or the bottom of the soil has one side only.
    pub fn weak_bands(&self, [bottom, top]: [f64; 2]) -> Vec<[f64; 2]> {
        let inner = self.points().map(|[y, _]| y).filter(|&y| y < top && y > bottom);
        let points: Vec<[f64; 2]> = [top].into_iter().chain(inner).chain([bottom]).map(|y| [y, self.at(y)]).collect();
        let band = |index: usize| {
            let least = points[index][1];
            let above: Vec<_> = points[..=index].iter().rev().take_while(|point| point[1] >= least).collect();
            let below: Vec<_> = points[index..].iter().take_while(|point| point[1] >= least).collect();
            // Soil that stays weak up to its own top or bottom needs no stronger soil on that side.
            let sides = [(&above, index + 1), (&below, points.len() - index)].map(|(side, whole)| {
                let peak = side.iter().map(|point| point[1]).fold(least, f64::max);
                if side.len() == whole && least >= 0.8 * peak { f64::INFINITY } else { peak }
            });
            let peak = sides[0].min(sides[1]);
            let reach = |limit: f64| {
                [&above, &below].map(|side| match side.windows(2).find(|pair| pair[1][1] > limit) {
                    Some(&[a, b]) => mix(a[0], b[0], (limit - a[1]) / (b[1] - a[1])),
                    _ => side[side.len() - 1][0],
                })
            };
            let shoulders = above.iter().chain(&below).map(|point| point[1]).filter(|value| least < 0.8 * value);
            let is_thin = |&(side, share): &(f64, f64)| {
                let [upper, lower] = reach(0.5 * (least + side));
                least < 0.8 * side && upper - lower < share * (top - bottom)
            };
            let (side, _) = [(peak, 1.0 / 3.0), (shoulders.fold(peak, f64::min), 0.1)].into_iter().find(is_thin)?;
            Some(reach(least + 0.05 * (side - least)))
        };
        let mut bands: Vec<[f64; 2]> = (0..points.len()).filter_map(band).collect();
        bands.dedup();
        bands
    }

    pub fn is_table(&self) -> bool {
        !self.lower.is_empty()
    }

    /// The lowest and the highest value, leaving out any growth by an increment.
    pub fn range(&self) -> [f64; 2] {
        self.lower.iter().fold([self.value; 2], |[low, high], point| [low.min(point[1]), high.max(point[1])])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_thin_dips_of_a_table_are_weak_bands() {
        let bands = |points: &[[f64; 2]]| DepthProfile::table(points.to_vec()).unwrap().weak_bands([-9.0, 0.0]);
        assert_eq!(bands(&[[-3.0, 25.0], [-4.0, 5.0], [-4.5, 5.0], [-5.5, 25.0]]), [[-3.95, -4.55]]);
        let within = [[0.0, 95.0], [-1.0, 25.0], [-3.5, 25.0], [-4.0, 5.0], [-4.5, 25.0], [-7.0, 25.0], [-9.0, 95.0]];
        assert_eq!(bands(&within), [[-3.975, -4.025]], "a band in soft clay under a crust");
        assert_eq!(bands(&[[-7.0, 25.0], [-8.0, 5.0]]), [[-7.95, -9.0]], "a band at the base");
        assert!(bands(&[[0.0, 10.0], [-9.0, 25.0]]).is_empty(), "strength that grows with depth");
        assert!(bands(&[[-3.0, 25.0], [-3.5, 22.0], [-4.0, 25.0]]).is_empty(), "scatter");
    }
}
