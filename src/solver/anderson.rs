//! Anderson acceleration: what earlier changes did to the correction tells how to do better than the next one.

use crate::settings::ANDERSON_INDEPENDENCE;

pub struct Anderson {
    weights: Vec<f64>,
    /// Changes, each with the fall of the correction that it brought. The falls are orthonormal.
    history: Vec<[Vec<f64>; 2]>,
}

fn subtract(from: &mut [f64], share: f64, vector: &[f64]) {
    from.iter_mut().zip(vector).for_each(|(value, part)| *value -= share * part);
}

impl Anderson {
    /// `weights` are those of the inner product.
    pub fn new(weights: Vec<f64>) -> Self {
        Self { weights, history: Vec::new() }
    }

    pub fn dot(&self, a: &[f64], b: &[f64]) -> f64 {
        self.weights.iter().zip(a).zip(b).map(|((weight, a), b)| weight * a * b).sum()
    }

    pub fn size(&self, vector: &[f64]) -> f64 {
        self.dot(vector, vector).sqrt()
    }

    /// Subtracting `change` from the iterate took its correction from `before` to `after`.
    pub fn record(&mut self, change: &[f64], before: &[f64], after: &[f64]) {
        let (mut change, mut difference) = (change.to_vec(), before.to_vec());
        subtract(&mut difference, 1.0, after);
        let whole = self.size(&difference);
        for [known_change, known_difference] in &self.history {
            let share = self.dot(&difference, known_difference);
            subtract(&mut difference, share, known_difference);
            subtract(&mut change, share, known_change);
        }
        let size = self.size(&difference);
        if size > ANDERSON_INDEPENDENCE * whole {
            change.iter_mut().chain(&mut difference).for_each(|value| *value /= size);
            self.history.push([change, difference]);
        }
    }

    /// For when corrections come from another tangent.
    pub fn clear(&mut self) {
        self.history.clear();
    }

    /// What to subtract from the iterate that has this correction.
    pub fn change(&self, correction: &[f64]) -> Vec<f64> {
        let mut change = correction.to_vec();
        for [known_change, known_difference] in &self.history {
            let share = self.dot(correction, known_difference);
            subtract(&mut change, share, known_difference);
            subtract(&mut change, -share, known_change);
        }
        change
    }
}
