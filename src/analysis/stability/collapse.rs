//! Decides whether the ground can bear a stage, and if not, how much of it.
//!
//! The stage's own mesh may be too coarse to fail, so this is left to limit analysis. Before a stage is loaded, its whole
//! change is tried on the strength that the ground has then. If that is too much, loading goes as far as that strength
//! allows, and the ground is tried again with what it has gained. It has collapsed when it gains too little to go on.

use std::cell::Cell;
use std::rc::Rc;

use super::safety::Safety;
use super::{Stability, strengths};
use crate::analysis::domain::ActiveDomain;
use crate::analysis::ground::Ground;
use crate::base::geometry::{Bounds, mix};
use crate::fem::{Space, State};

/// Ground that can bear no more than this further share, and is not gaining, has collapsed.
const LEAST_MARGIN: f64 = 0.005;

/// The accuracy of a safety factor. Ground that stands by less than this, and flows in the stage's own analysis, has failed.
const DOUBTFUL_FACTOR: f64 = 1.05;

/// The mend for ground that fails.
pub const LIGHTEN: &str = "Place less at a time, wait longer, or add drains, berms or a geogrid";

pub struct CollapseCheck<'a> {
    before: Rc<ActiveDomain<'a>>,
    /// The stage is a drained one.
    drained: bool,
    /// The share that can be borne may change during the stage: with the strength, or as loads leave a straight path.
    changing: bool,
    /// The share of the stage's change at which the ground is next tried.
    pub pause: f64,
    /// The share at the last trial, and the further share that could be borne then.
    last: Option<[f64; 2]>,
    start: Rc<State>,
    /// In large strain, the mesh as it lay at the start of a stage that was too much for it.
    first_shape: Option<Space>,
    /// The movement at which the ground is tried even between pauses.
    alarm: f64,
    /// Some trial found no answer.
    undecided: Cell<bool>,
}

/// How a stage failed.
pub struct Collapse {
    pub carried: f64,
    /// The strength was the drained one.
    pub drained: bool,
}

impl<'a> CollapseCheck<'a> {
    /// For ground that is known to stand, and is given no new load.
    pub fn at_rest(ground: &Ground<'a>) -> Self {
        Self {
            before: Rc::clone(&ground.domain),
            drained: false,
            changing: false,
            pause: f64::INFINITY,
            last: None,
            start: Rc::clone(&ground.state),
            first_shape: None,
            alarm: 0.25 * ground.space.mesh.bounds.height(),
            undecided: Cell::new(false),
        }
    }

    /// For a stage that takes the ground from the site `before` to its own, which is `timed` if water flows meanwhile.
    pub fn new(ground: &Ground<'a>, before: &Rc<ActiveDomain<'a>>, drained: bool, timed: bool) -> Self {
        let floods = before.configuration.water_level != ground.domain.configuration.water_level;
        let changing = floods || ground.moved().is_some() || (timed && strengths::can_change(ground));
        let mut check = Self { before: Rc::clone(before), drained, changing, ..Self::at_rest(ground) };
        if drained
            || before.materials != ground.domain.materials
            || !before.configuration.bears_the_same(ground.domain.configuration)
        {
            let margin = check.limit(ground, 0.0).map(|[bearable, _]| bearable);
            check.last = margin.map(|margin| [0.0, margin]);
            check.first_shape = margin.and_then(|_| ground.displaced());
            check.pause = margin.map_or(f64::INFINITY, |margin| margin.max(4.0 * LEAST_MARGIN));
        }
        check
    }

    /// Whether the ground has at least a `factor` under a `share` of the stage's change. Where no answer is found the stage
    /// goes on, with a [warning](Self::warnings).
    pub fn stands(&self, stability: &Stability<'_>, share: f64, factor: f64) -> bool {
        let answer = stability.stands(share, factor);
        self.undecided.set(self.undecided.get() || answer.is_none());
        answer.unwrap_or(true)
    }

    /// For a stage that was finished.
    pub fn warnings(&mut self, ground: &Ground<'a>, stage: &str) -> Vec<String> {
        let shape = self.first_shape.take();
        let slid = shape.is_some_and(|shape| !self.stands(&self.stability(ground).in_shape(shape), 1.0, 1.0));
        let slid = slid.then(|| {
            format!(
                "`{stage}` is too heavy for the section as it was, which stands only because it has slid or sunk into a flatter \
                 shape. Real clay loses strength in a slide, so take this as a failure. {LIGHTEN}"
            )
        });
        let undecided = self.undecided.get().then(|| {
            format!(
                "in `{stage}`, the check for collapse found no answer, so the ground may have failed unseen. \
                 Try another `mesh.refinement`"
            )
        });
        slid.into_iter().chain(undecided).collect()
    }

    fn stability<'g>(&'g self, ground: &'g Ground<'a>) -> Stability<'g> {
        Stability::new(ground, &self.before, self.drained)
    }

    /// If the ground fails at one of some shares from `share` on: the share that it can bear, and the first of those. A load
    /// is worst when it is whole, but a slope is weakest with the water part of the way up.
    fn limit(&self, ground: &Ground<'a>, share: f64) -> Option<[f64; 2]> {
        const LEVELS: u32 = 8;
        let domain = &ground.domain;
        let mut shares = vec![1.0];
        if let [Some(first), Some(last)] = [0.0, 1.0].map(|share| domain.water_level_from(&self.before, share)) {
            let surface = Bounds::of(domain.top_faces().flat_map(|face| domain.mesh.face_ends(face)));
            let levels = (0..=LEVELS).map(|i| mix(surface.min[1], surface.max[1], f64::from(i) / f64::from(LEVELS)));
            shares.extend(levels.map(|level| (level - first) / (last - first)).filter(|&at| at > 0.0 && at < 1.0));
        }
        shares.sort_by(f64::total_cmp);
        shares.dedup();
        let stability = self.stability(ground);
        let failing = shares.into_iter().find(|&at| at >= share - 1e-9 && !self.stands(&stability, at, 1.0))?;
        Some([stability.bearable_share(share).unwrap_or(share).min(failing), failing])
    }

    fn collapse(&self, carried: f64) -> Collapse {
        Collapse { carried, drained: self.drained }
    }

    /// After each step, which has brought the stage to a `share` of its change.
    pub fn watch(&mut self, ground: &Ground<'a>, share: f64) -> Result<(), Collapse> {
        if share >= self.pause.min(1.0) - 1e-9
            && let Some([last_share, last_margin]) = self.last.take()
        {
            self.pause = f64::INFINITY;
            if !self.changing && last_margin < 1.0 {
                return Err(self.collapse(last_margin));
            }
            let Some([bearable, failing]) = self.limit(ground, share) else { return Ok(()) };
            let (margin, advance) = (bearable - share, share - last_share);
            // The margin is taken to change at a steady rate, to find where it runs out.
            let loss = (last_margin - margin) / advance;
            let left = if loss > 0.0 { margin / loss } else { f64::INFINITY };
            if margin <= 0.0 || share >= 1.0 || (margin < LEAST_MARGIN && loss > 0.0) {
                return Err(self.collapse(
                    (share + if loss > 0.0 { left.max(-advance).min(LEAST_MARGIN) } else { margin }).clamp(0.0, 1.0),
                ));
            }
            self.pause = share + left.min(2.0 * advance).min(0.25).max(margin).min(failing - share);
            self.last = Some([share, margin]);
        }
        // Where water must flow for the ground to move, a slide can go on in equilibrium.
        let moved = ground.largest_move(&self.start, &ground.state);
        if moved > self.alarm {
            self.alarm = 2.0 * moved;
            // Ground that flows so near its limit will not gain the strength that the rest of the stage needs.
            let overloaded = self.last.is_some();
            let stability = self.stability(ground);
            if !self.stands(&stability, share, if overloaded { DOUBTFUL_FACTOR } else { 1.0 }) {
                let bearable = stability.bearable_share(share).unwrap_or(share);
                return Err(self.collapse(bearable.min(if overloaded { 1.0 } else { share })));
            }
        }
        Ok(())
    }

    /// For ground that has all of the stage's change on it, and does not stand.
    pub fn failed_at_the_end(&self, ground: &Ground<'a>) -> Collapse {
        Collapse {
            carried: Stability::new(ground, &self.before, false).bearable_share(1.0).unwrap_or(1.0),
            drained: false,
        }
    }

    /// The collapse that stopped the solver at a `share` of the stage, if that is what stopped it.
    pub fn explain(&self, ground: &Ground<'a>, share: f64) -> Option<Collapse> {
        if let Some([bearable, _]) = self.limit(ground, share)
            && (!self.changing || bearable < share + 0.1)
        {
            return Some(self.collapse(bearable));
        }
        let stability = self.stability(ground);
        (!self.stands(&stability, share, DOUBTFUL_FACTOR) || stability.fails_by_davis(share))
            .then(|| self.collapse(share))
    }
}

/// What happened to ground that bore the share `carried` of the change between two sites, and the mend.
pub fn describe(before: &ActiveDomain<'_>, domain: &ActiveDomain<'_>, carried: f64, safety: &Safety) -> String {
    let borne = format!("the ground failed, having borne {:.1} % of the stage's change", 100.0 * carried);
    let stands_at_the_end = safety.factor.is_some_and(|factor| factor >= 1.0);
    let level = domain
        .water_level_from(before, carried)
        .filter(|_| before.configuration.water_level != domain.configuration.water_level);
    if safety.skin.is_some() {
        format!(
            "{borne}. Soil without cohesion slides at the surface: flatten the face, give the soil its cohesion, or set `safety.min_depth`"
        )
    } else if let Some(level) = level {
        let factors = if stands_at_the_end {
            " The factors are those at the stage's last level, where it would stand."
        } else {
            ""
        };
        format!(
            "{borne}, with the water at {level:.2} m.{factors} Flatten the slope, add weight at its toe, or limit the water level"
        )
    } else if stands_at_the_end {
        format!(
            "{borne}. Its safety factor assumes associated flow, and soil that dilates less than that is weaker. {LIGHTEN}"
        )
    } else if before.configuration == domain.configuration || carried > 0.9995 {
        "the ground lost strength under its load, and failed. Flatten or support the slope, or lighten the load"
            .to_owned()
    } else {
        format!("{borne}. {LIGHTEN}")
    }
}
