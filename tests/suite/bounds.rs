//! Bounds on the safety factor of a fill, from the theorems of plasticity. They share no code with the product.

/// The half of a fill that lies at x > 0, on the ground at y = 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fill {
    pub gamma: f64,
    pub c: f64,
    /// In degrees.
    pub phi: f64,
    pub height: f64,
    pub slope: f64,
    pub toe: f64,
}

fn steps(low: f64, high: f64, count: u32) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |i| low + (high - low) * (f64::from(i) + 0.5) / f64::from(count))
}

impl Fill {
    fn pressure(&self, x: f64) -> f64 {
        self.gamma * ((self.toe - x.abs()) / self.slope).clamp(0.0, self.height)
    }

    /// An upper bound for undrained ground whose su is at most `strength` of the depth. A block turns on a circle about
    /// a centre above the crest, and the fill parts from it along a crack.
    pub fn factor_by_turning_block(&self, strength: impl Fn(f64) -> f64, depth: f64) -> f64 {
        let factor = |centre: f64, half_chord: f64, sag: f64| {
            let radius = 0.5 * (half_chord * half_chord / sag + sag);
            let angle = (1.0 - sag / radius).acos();
            let resisting: f64 = steps(-angle, angle, 40).map(|at| strength(radius * at.cos() - radius + sag)).sum();
            let driving: f64 = steps(-half_chord, half_chord, 40).map(|x| -x * self.pressure(centre + x)).sum();
            // The crack opens only where it lies below the centre.
            let opens = radius - sag >= self.pressure(centre - half_chord) / self.gamma;
            let within = centre >= half_chord && sag < depth && driving > 0.0;
            if opens && within { resisting * angle * radius * radius / (driving * half_chord) } else { f64::INFINITY }
        };
        let mut least = f64::INFINITY;
        for half_chord in steps(-1.0, 3.0, 20).map(f64::exp) {
            for (back, sag) in steps(0.0, 1.0, 10).flat_map(|back| steps(0.0, 0.8, 12).map(move |sag| (back, sag))) {
                least = least.min(factor(self.toe - back * half_chord, half_chord, sag * half_chord));
            }
        }
        least
    }

    /// An upper bound for a slide in the face, on a log spiral from the crest to the toe (Chen, 1975).
    pub fn factor_by_log_spiral(&self) -> f64 {
        let tan_phi = self.phi.to_radians().tan();
        let (mut low, mut high) = (0.1, 20.0);
        for _ in 0..if self.c > 0.0 { 14 } else { 0 } {
            let middle = f64::sqrt(low * high);
            let angles =
                steps(0.0, 1.6, 50).flat_map(|first| steps(0.05, 1.8, 50).map(move |turn| [first, first + turn]));
            let fails = angles.into_iter().any(|angles| self.spiral_fails(angles, self.c / middle, tan_phi / middle));
            *if fails { &mut high } else { &mut low } = middle;
        }
        if self.c > 0.0 { high } else { tan_phi * self.slope }
    }

    /// Angles count down from the horizontal through the centre, and distances run from the centre into the fill.
    fn spiral_fails(&self, [first, last]: [f64; 2], c: f64, tan_phi: f64) -> bool {
        let grown = |angle: f64| ((angle - first) * tan_phi).exp();
        let radius = self.height / (grown(last) * last.sin() - first.sin());
        let at = |angle: f64| [radius * grown(angle) * angle.cos(), radius * grown(angle) * angle.sin()];
        let edge = [at(last)[0] + self.slope * self.height, at(first)[1]];
        // A spiral that dips below the toe would cut other soil.
        let dips = last.cos() + tan_phi * last.sin() < 0.0;
        if radius <= 0.0 || dips || edge[0] > at(first)[0] || at(first)[0] - at(last)[0] > self.toe {
            return false;
        }
        let outline: Vec<[f64; 2]> =
            [edge, at(first)].into_iter().chain(steps(first, last, 30).map(at)).chain([at(last), edge]).collect();
        let moment =
            |pair: &[[f64; 2]]| (pair[0][0] + pair[1][0]) * (pair[0][0] * pair[1][1] - pair[1][0] * pair[0][1]) / 6.0;
        let work = self.gamma * outline.windows(2).map(moment).sum::<f64>();
        work > c * radius * radius * (grown(last).powi(2) - 1.0) / (2.0 * tan_phi)
    }

    /// Whether undrained ground whose su is nowhere below `strength` is sure to bear it. Even where the fill drags its
    /// surface outwards with all of su, such ground bears (1 + π/2) su; Davis and Booker (1973) show that strength which
    /// grows with depth only adds to that.
    pub fn surely_stands_on(&self, strength: f64) -> bool {
        self.gamma * self.height < (1.0 + std::f64::consts::FRAC_PI_2) * strength
    }
}

#[test]
fn the_bounds_give_published_values() {
    use crate::support::near;
    // Chen's stability number γ H / c for φ = 20° and a slope of 45° is 16.16.
    let slope = Fill { gamma: 16.16, c: 1.0, phi: 20.0, height: 1.0, slope: 1.0, toe: 50.0 };
    near(slope.factor_by_log_spiral(), 1.0, 0.01);
    // Fellenius's circle under a strip gives 5.52 su.
    let strip = Fill { gamma: 5520.0, height: 0.001, slope: 1.0, toe: 50.0, ..slope };
    near(strip.factor_by_turning_block(|_| 1.0, 100.0), 1.0, 0.02);
}
