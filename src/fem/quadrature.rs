//! Integration rules. Weights add up to the size of the reference triangle or line.

use crate::base::geometry::{self, Point};

pub const REFERENCE_CORNERS: [Point; 3] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];

/// The rule for a triangle of some `order`: three points of degree 2 for quadratic triangles, and Dunavant's twelve
/// points of degree 6 for quartic ones.
pub fn triangle(order: usize) -> Vec<(Point, f64)> {
    let orbit = |a: f64, b: f64, weight: f64| {
        let c = 1.0 - a - b;
        [[a, b], [c, a], [b, c]].map(|at| (at, 0.5 * weight))
    };
    if order == 2 {
        return orbit(1.0 / 6.0, 1.0 / 6.0, 1.0 / 3.0).to_vec();
    }
    [
        orbit(0.249_286_745_170_910_4, 0.249_286_745_170_910_4, 0.116_786_275_726_379_37),
        orbit(0.063_089_014_491_502_23, 0.063_089_014_491_502_23, 0.050_844_906_370_206_82),
        orbit(0.053_145_049_844_816_95, 0.310_352_451_033_784_4, 0.082_851_075_618_373_57),
        orbit(0.310_352_451_033_784_4, 0.053_145_049_844_816_95, 0.082_851_075_618_373_57),
    ]
    .concat()
}

/// Maps a `rule` onto a convex part of the reference triangle.
pub fn part(rule: &[(Point, f64)], polygon: &[Point]) -> Vec<(Point, f64)> {
    let mut points = Vec::new();
    for pair in polygon.windows(2).skip(1) {
        let (a, b, c) = (polygon[0], pair[0], pair[1]);
        let scale = 2.0 * geometry::signed_area(&[a, b, c]);

        points.extend(rule.iter().map(|&(at, weight)| (geometry::in_triangle([a, b, c], at), weight * scale)));
    }
    points
}

/// Gauss's four points on the line from 0 to 1.
pub const LINE: [(f64, f64); 4] = [
    (0.069_431_844_202_973_71, 0.173_927_422_568_726_93),
    (0.330_009_478_207_571_87, 0.326_072_577_431_273_07),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_07),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_93),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_integrate_their_polynomials() {
        let factorial = |n: i32| (1..=n).map(f64::from).product::<f64>();
        for (order, degree) in [(2, 2), (4, 6)] {
            for (i, j) in (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j))) {
                let sum: f64 = triangle(order).iter().map(|([x, y], weight)| weight * x.powi(i) * y.powi(j)).sum();
                assert!((sum - factorial(i) * factorial(j) / factorial(i + j + 2)).abs() < 1e-15, "{order} {i} {j}");
            }
        }
        assert!((LINE.iter().map(|(x, weight)| weight * x.powi(7)).sum::<f64>() - 0.125).abs() < 1e-15);
    }
}
