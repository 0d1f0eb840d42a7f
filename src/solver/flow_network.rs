//! Steady flow through a network of nodes, with a free surface.
//!
//! Linear triangles make such a network, with one link for each edge. Each link is like a weir, whose sill lies at the
//! lower of its two ends:
//!
//! ```text
//! flow = conductance · (max(h₁, sill) − max(h₂, sill))
//! ```
//!
//! In saturated soil this is Darcy's law. Dry soil carries nothing, but water can fall through it at zero pressure, as
//! it does behind a clay core. Still water is exact, and every node conserves its water. The equations are linear in
//! pieces, so Newton's method ends as soon as it has found which sills are under water.
//!
//! An obtuse triangle or anisotropic soil gives some links a negative conductance. Saturated soil needs them to be
//! accurate. In dry soil they would make water flow uphill, and the equations might have no solution, so they are left
//! out there.

use nalgebra_sparse::{CooMatrix, CscMatrix};

use crate::linalg::{LuPattern, PivotedLu};

const MOST_ITERATIONS: usize = 200;

/// How often the negative links that have come under water are put back.
const MOST_ROUNDS: usize = 3;

/// A head that is this close to a sill, in m, may count as being on either side of it.
const ON_THE_SILL: f64 = 1e-7;

/// An outlet conducts this many times as much as the links of its node.
const OUTLET_CONDUCTANCE: f64 = 1e5;

/// Every link also leaks at this fraction of the conductance of the least permeable soil, which gives dry soil a head.
const LEAK: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Link {
    pub ends: [usize; 2],
    pub conductance: f64,
    pub sill: f64,
}

#[derive(Default)]
pub struct FlowNetwork {
    /// The head of each node where it is prescribed.
    pub fixed: Vec<Option<f64>>,
    /// The level of each node. It is minus infinity if the node never runs dry.
    pub levels: Vec<f64>,
    pub links: Vec<Link>,
    /// The nodes from which water can leave but not enter, each with the level at which it does.
    pub outlets: Vec<(usize, f64)>,
    /// The conductance of a typical link in the least permeable soil.
    pub least_conductance: f64,
}

pub struct SteadyFlow {
    /// The head at each node. It is `None` where no link leads to a prescribed head.
    pub heads: Vec<Option<f64>>,
    pub inflow: f64,
    pub outflow: f64,
}

struct NegativeLink {
    index: usize,
    conductance: f64,
    /// The heads that its ends need for it to count. The upper end must be saturated, and the lower must carry water.
    needs: [f64; 2],
}

/// The equations of the nodes that are linked to a prescribed head.
struct Equations {
    /// The links, in which a negative conductance is zero while it is left out.
    links: Vec<Link>,
    negative: Vec<NegativeLink>,
    pattern: LuPattern,
    /// Each outlet as a link from its node to itself.
    outlets: Vec<Link>,
    leak: f64,
    /// The equation of each node whose head is unknown.
    numbers: Vec<Option<usize>>,
}

impl FlowNetwork {
    pub fn add_node(&mut self, level: f64, head: Option<f64>) -> usize {
        self.levels.push(level);
        self.fixed.push(head);
        self.fixed.len() - 1
    }

    /// Whether each node is linked to one with a prescribed head.
    fn reached(&self) -> Vec<bool> {
        let mut neighbours = vec![Vec::new(); self.fixed.len()];
        for &Link { ends: [a, b], .. } in &self.links {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let mut reached: Vec<bool> = self.fixed.iter().map(Option::is_some).collect();
        let mut front: Vec<usize> = (0..reached.len()).filter(|&node| reached[node]).collect();
        while let Some(node) = front.pop() {
            front.extend(neighbours[node].iter().filter(|&&next| !std::mem::replace(&mut reached[next], true)));
        }
        reached
    }

    fn equations(&self, reached: &[bool]) -> Equations {
        let links: Vec<Link> = self.links.iter().copied().filter(|link| reached[link.ends[0]]).collect();
        let (leak, mut sums) = (LEAK * self.least_conductance, vec![0.0; reached.len()]);
        links.iter().for_each(|link| link.ends.iter().for_each(|&node| sums[node] += link.conductance.abs() + leak));
        let mut count = 0..;
        let number = |node: usize| (reached[node] && self.fixed[node].is_none()).then(|| count.next()).flatten();
        let numbers: Vec<_> = (0..reached.len()).map(number).collect();
        let outlet = |&(node, sill): &(usize, f64)| {
            numbers[node].map(|_| Link { ends: [node; 2], conductance: OUTLET_CONDUCTANCE * sums[node], sill })
        };
        let mut lowest_sills = self.levels.clone();
        for link in links.iter().filter(|link| link.conductance > 0.0) {
            link.ends.iter().for_each(|&node| lowest_sills[node] = lowest_sills[node].min(link.sill));
        }
        let negative = links.iter().enumerate().filter(|(_, link)| link.conductance < 0.0).map(|(index, link)| {
            let need = |node: usize| {
                if self.levels[node] > link.sill + ON_THE_SILL { self.levels[node] } else { lowest_sills[node] }
            };
            NegativeLink {
                index,
                conductance: link.conductance,
                needs: link.ends.map(|node| need(node) - 10.0 * ON_THE_SILL),
            }
        });
        Equations {
            negative: negative.collect(),
            pattern: LuPattern::default(),
            links,
            outlets: self.outlets.iter().filter_map(outlet).collect(),
            leak,
            numbers,
        }
    }

    /// Finds the heads, starting from those of a similar network if there is a `guess`. Returns `None` if the
    /// iterations do not converge.
    pub fn solve(&self, guess: Option<&[Option<f64>]>) -> Option<SteadyFlow> {
        let reached = self.reached();
        let mut equations = self.equations(&reached);
        let highest = self.fixed.iter().flatten().copied().fold(f64::MIN, f64::max);
        let first = |node: usize| self.fixed[node].or(guess.and_then(|guess| guess[node])).unwrap_or(highest);
        let mut heads: Vec<f64> = (0..reached.len()).map(first).collect();
        // Without a guess, it is not known which soil is wet.
        let known = if guess.is_some() { heads.clone() } else { vec![f64::MIN; heads.len()] };
        equations.choose_negative(&known, true);
        for round in 1..=MOST_ROUNDS {
            heads = equations.iterate(heads)?;
            if round == MOST_ROUNDS || !equations.choose_negative(&heads, true) {
                break;
            }
        }
        let losses = equations.losses(&heads);
        let supplies = || losses.iter().zip(&self.fixed).filter(|(_, fixed)| fixed.is_some()).map(|(loss, _)| *loss);
        let spilt: f64 = equations.outlets.iter().map(|outlet| outlet.spill(&heads)).sum();
        Some(SteadyFlow {
            inflow: supplies().map(|supply| supply.max(0.0)).sum(),
            outflow: spilt + supplies().map(|supply| (-supply).max(0.0)).sum::<f64>(),
            heads: heads.into_iter().zip(reached).map(|(head, reached)| reached.then_some(head)).collect(),
        })
    }
}

impl Link {
    /// The flow out of an outlet.
    fn spill(&self, heads: &[f64]) -> f64 {
        self.conductance * (heads[self.ends[0]] - self.sill).max(0.0)
    }
}

impl Equations {
    /// The net flow out of each node.
    fn losses(&self, heads: &[f64]) -> Vec<f64> {
        let mut losses = vec![0.0; heads.len()];
        for &Link { ends: [a, b], conductance, sill } in &self.links {
            let flow = conductance * (heads[a].max(sill) - heads[b].max(sill)) + self.leak * (heads[a] - heads[b]);
            losses[a] += flow;
            losses[b] -= flow;
        }
        self.outlets.iter().for_each(|outlet| losses[outlet.ends[0]] += outlet.spill(heads));
        losses
    }

    /// Newton's correction to the heads.
    fn correction(&mut self, heads: &[f64]) -> Option<Vec<f64>> {
        let count = self.numbers.iter().flatten().count();
        let mut matrix = CooMatrix::new(count, count);
        let slope = |link: &Link, node: usize| if heads[node] >= link.sill { link.conductance } else { 0.0 };
        for link in &self.links {
            for (node, other) in [(link.ends[0], link.ends[1]), (link.ends[1], link.ends[0])] {
                let Some(column) = self.numbers[node] else { continue };
                matrix.push(column, column, slope(link, node) + self.leak);
                self.numbers[other]
                    .into_iter()
                    .for_each(|row| matrix.push(row, column, -slope(link, node) - self.leak));
            }
        }
        for outlet in &self.outlets {
            let number = self.numbers[outlet.ends[0]]?;
            matrix.push(number, number, slope(outlet, outlet.ends[0]));
        }
        let losses = self.losses(heads).into_iter().zip(&self.numbers);
        let mut vector: Vec<f64> = losses.filter(|(_, number)| number.is_some()).map(|(loss, _)| -loss).collect();
        if count > 0 {
            PivotedLu::with_pattern(&CscMatrix::from(&matrix), &mut self.pattern)?.solve(&mut vector);
        }
        Some(self.numbers.iter().map(|number| number.map_or(0.0, |number| vector[number])).collect())
    }

    /// Leaves out the negative links that have run dry, and puts back those that are wet if it `adds`. Returns whether
    /// any link changes.
    fn choose_negative(&mut self, heads: &[f64], adds: bool) -> bool {
        let mut changed = false;
        for NegativeLink { index, conductance, needs } in &self.negative {
            let link = &mut self.links[*index];
            let counts = (adds || link.conductance != 0.0) && (0..2).all(|end| heads[link.ends[end]] >= needs[end]);
            let chosen = if counts { *conductance } else { 0.0 };
            changed |= std::mem::replace(&mut link.conductance, chosen) != chosen;
        }
        changed
    }

    fn iterate(&mut self, mut heads: Vec<f64>) -> Option<Vec<f64>> {
        for _ in 0..MOST_ITERATIONS {
            let next: Vec<f64> =
                self.correction(&heads)?.iter().zip(&heads).map(|(change, head)| head + change).collect();
            let ends = self.links.iter().chain(&self.outlets).flat_map(|link| link.ends.map(|node| (node, link.sill)));
            let crosses = |&(node, sill): &(usize, f64)| {
                (heads[node] >= sill) != (next[node] >= sill) && (next[node] - sill).abs() > ON_THE_SILL
            };
            let crossings: Vec<(usize, f64)> = ends.filter(crosses).collect();
            if !self.choose_negative(&next, false) && crossings.is_empty() {
                return Some(next);
            }
            // A rising head stops at the first sill, because the flow over that sill may be all that is needed.
            let mut stopped = next;
            for (node, sill) in crossings.into_iter().filter(|&(node, sill)| heads[node] < sill) {
                stopped[node] = stopped[node].min(sill);
            }
            heads = stopped;
        }
        None
    }
}
