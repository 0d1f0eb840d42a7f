//! The second-order cone x0 ≥ √(x1² + x2²), which is a Mohr circle of no more than a given radius.
//!
//! An interior point method keeps a stress x and a plastic strain rate y inside the cone, with x ∘ y near μ (1, 0, 0).
//! Nesterov and Todd's scaling W maps the two to one point, v = W y = W⁻¹ x, which makes Newton's equations symmetric.

use std::array::from_fn;

pub type Vector = [f64; 3];

fn determinant(x: &Vector) -> f64 {
    let radius = (x[1] * x[1] + x[2] * x[2]).sqrt();
    (x[0] - radius) * (x[0] + radius)
}

pub fn dot(a: &Vector, b: &Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The Jordan product a ∘ b.
fn product(a: &Vector, b: &Vector) -> Vector {
    [dot(a, b), a[0] * b[1] + b[0] * a[1], a[0] * b[2] + b[0] * a[2]]
}

/// The reciprocal of the longest step along `change` that keeps `x` in the cone, or zero if every step does.
#[inline]
pub fn inverse_step(x: &Vector, change: &Vector) -> f64 {
    let (square, mixed) = (determinant(x), x[0] * change[0] - x[1] * change[1] - x[2] * change[2]);
    let last = change[0] * change[0] - change[1] * change[1] - change[2] * change[2];
    (((mixed * mixed - square * last).max(0.0).sqrt() - mixed) / square).max(0.0)
}

#[derive(Clone, Copy, Default)]
pub struct Scaling {
    /// W is `size` times the hyperbolic rotation that takes (1, 0, 0) to `axis`.
    axis: Vector,
    size: f64,
    v: Vector,
}

impl Scaling {
    #[inline]
    pub fn new(x: &Vector, y: &Vector) -> Self {
        let (x_size, y_size) = (determinant(x).sqrt(), determinant(y).sqrt());
        let norm = (2.0 + 2.0 * dot(x, y) / (x_size * y_size)).sqrt();
        let (per_x, per_y) = (1.0 / (x_size * norm), 1.0 / (y_size * norm));
        let axis = [x[0] * per_x + y[0] * per_y, x[1] * per_x - y[1] * per_y, x[2] * per_x - y[2] * per_y];
        let mut scaling = Self { axis, size: (x_size / y_size).sqrt(), v: [0.0; 3] };
        scaling.v = scaling.rotated(y, 1.0).map(|part| part * scaling.size);
        scaling
    }

    /// Applies the hyperbolic rotation, or its inverse if `sense` is −1.
    #[inline]
    fn rotated(&self, x: &Vector, sense: f64) -> Vector {
        let [w0, w1, w2] = [self.axis[0], sense * self.axis[1], sense * self.axis[2]];
        let along = w1 * x[1] + w2 * x[2];
        let shift = x[0] + along / (1.0 + w0);
        [w0 * x[0] + along, x[1] + shift * w1, x[2] + shift * w2]
    }

    /// The matrix W⁻². A change of x lowers y by this matrix times that change.
    #[inline]
    pub fn compliance(&self) -> [Vector; 3] {
        let (w, scale) = ([self.axis[0], -self.axis[1], -self.axis[2]], self.size.powi(-2));
        from_fn(|i| from_fn(|j| scale * (2.0 * w[i] * w[j] + if i != j { 0.0 } else { [-1.0, 1.0, 1.0][i] })))
    }

    /// The y that a step to the gap `target` gives if x does not change. It includes Mehrotra's correction for the
    /// product of the predicted changes.
    #[inline]
    pub fn centred(&self, target: f64, x_change: &Vector, y_change: &Vector) -> Vector {
        let second = product(&self.rotated(x_change, -1.0), &self.rotated(y_change, 1.0));
        let (wanted, v) = ([target - second[0], -second[1], -second[2]], &self.v);
        let first = (v[0] * wanted[0] - v[1] * wanted[1] - v[2] * wanted[2]) / determinant(v);
        let quotient = [first, (wanted[1] - first * v[1]) / v[0], (wanted[2] - first * v[2]) / v[0]];
        self.rotated(&quotient, -1.0).map(|part| part / self.size)
    }
}
