//! Single slip surfaces against closed forms.

use super::circles::Circle;
use super::spencer::Facing;
use super::*;

const GAMMA: f64 = 20.0;

/// Uniform soil from x = −20 to 40, down to y = −20. Its surface is at the level `top`, and it cannot crack.
fn uniform(top: impl Fn(f64) -> f64, cohesion: f64, tan_phi: f64, seismic: f64) -> Slope {
    let edges: Vec<f64> = (0..=3000).map(|i| -20.0 + 0.02 * f64::from(i)).collect();
    let vertical = |pair: &[f64]| {
        let x = 0.5 * (pair[0] + pair[1]);
        let weight = GAMMA * (top(x) + 20.0);
        let stratum = Stratum {
            levels: [top(x), -20.0],
            pressure: [0.0; 2],
            thrust: [0.0; 2],
            seepage: [0.0; 2],
            seepage_moment: 0.0,
            weight: [0.0, weight],
            cohesion: [cohesion; 2],
            tan_phi,
            tension: [0.0, f64::INFINITY],
            inertia: [0.0, seismic * weight],
            overturning: 0.0,
        };
        let boundaries = vec![
            Boundary { level: top(x), gradient: (top(pair[1]) - top(pair[0])) / 0.02, layer: None },
            Boundary { level: -20.0, gradient: 0.0, layer: Some(0) },
        ];
        Vertical { x, strata: vec![stratum], boundaries, ..Vertical::default() }
    };
    let verticals = edges.windows(2).map(vertical).collect();
    let (breaks, foci, reinforcements) = Default::default();
    Slope { edges, verticals, sides: [-20.0, 40.0], breaks, foci, reinforcements, min_depth: 0.0, flowing: None }
}

/// A slope that falls from (0, 10) to (20, 0).
fn bank(x: f64) -> f64 {
    (10.0 - 0.5 * x).clamp(0.0, 10.0)
}

#[track_caller]
fn near(value: f64, expected: f64) {
    assert!((value / expected - 1.0).abs() < 2e-3, "{value} is not {expected}");
}

#[test]
fn a_planar_wedge_has_the_factor_of_a_block_on_an_incline() {
    let (length, weight) = (24f64.hypot(10.0), GAMMA * 0.5 * 4.0 * 10.0);
    let (sin, cos) = (10.0 / length, 24.0 / length);
    for (seismic, grid) in [(0.0, 0.0), (0.05, 0.0), (0.0, 5.0)] {
        let mut slope = uniform(bank, 5.0, 0.4, seismic);
        slope.reinforcements.push(Reinforcement { ends: [[-10.0, 8.0], [3.9, 8.0]], strength: grid });
        let found = Facing { slope: &slope, way: 1.0 }.solve(vec![[-4.0, 10.0], [20.0, 0.0]], None).unwrap();
        let push = seismic * weight - grid;
        near(found.factor, (5.0 * length + 0.4 * (weight * cos - push * sin)) / (weight * sin + push * cos));
    }
}

#[test]
fn without_friction_all_methods_give_a_circle_the_ratio_of_its_moments() {
    // The circle passes through (−10, 10) and (20, 0). The slide is the segment below that chord and a triangle above.
    let (centre, radius, chord) = ([10.0, 20.0], 500f64.sqrt(), 1000f64.sqrt());
    let angle = 2.0 * (0.5 * chord / radius).asin();
    let segment = [5.0, 15.0].map(|towards: f64| chord.powi(3) / 12.0 * towards / 5f64.hypot(15.0));
    let triangle = [10.0 - 10.0 / 3.0, 20.0 - 20.0 / 3.0].map(|arm| 50.0 * arm);
    for seismic in [0.0, 0.15] {
        let driving = GAMMA * (segment[0] + triangle[0] + seismic * (segment[1] + triangle[1]));
        let (slope, exact) = (uniform(bank, 40.0, 0.0, seismic), 40.0 * angle * radius * radius / driving);
        let circle = Circle { centre, radius, x: [-10.0, 20.0] };
        let [bishop, ordinary] =
            [Method::Bishop, Method::Ordinary].map(|method| slope.evaluate(&circle, method, 400).unwrap());
        near(bishop.factor, exact);
        near(ordinary.factor, exact);
        let mut points = bishop.points(100);
        points[0] = [-10.0, 10.0];
        near(Facing { slope: &slope, way: 1.0 }.solve(points, None).unwrap().factor, exact);
    }
}

#[test]
fn a_surface_that_slides_uphill_or_leaves_too_steeply_has_no_factor() {
    let slope = uniform(bank, 5.0, 0.6, 0.0);
    let solve = |way: f64, points: &[Point]| Facing { slope: &slope, way }.solve(points.to_vec(), None).is_some();
    assert!(solve(1.0, &[[-4.0, 10.0], [6.0, 1.0], [18.0, -1.0], [22.0, 0.0]]));
    assert!(!solve(-1.0, &[[-22.0, 0.0], [-18.0, -1.0], [-6.0, 1.0], [4.0, 10.0]]));
    assert!(!solve(1.0, &[[-4.0, 10.0], [6.0, 1.0], [21.8, -2.0], [22.0, 0.0]]));
}

#[test]
fn a_flat_circle_in_an_earthquake_has_the_factor_of_an_infinite_slope() {
    let (slope, lift) = (uniform(bank, 0.0, 0.8, 0.2), 100.0);
    let circle =
        Circle { centre: [10.0 + lift, 5.0 + 2.0 * lift], radius: (125.0 + 5.0 * lift * lift).sqrt(), x: [0.0, 20.0] };
    for method in [Method::Bishop, Method::Ordinary] {
        near(slope.evaluate(&circle, method, 400).unwrap().factor, 0.8 * (2.0 - 0.2) / (1.0 + 2.0 * 0.2));
    }
}
