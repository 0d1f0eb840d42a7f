//! The constants of the nonlinear solver, each with its reason.
//!
//! The "tolerance" is `solver.tolerance`, the relative error that is allowed in one step. Most values were chosen on
//! the generated embankments of `tests/suite/survey.rs`, so run that survey after a change.

// ---- When Newton's method has converged ----

/// The correction that may be left, as a fraction of the error allowed in a step. It is well below 1, so that it does
/// not disturb the estimate of that error.
pub const CORRECTION_LIMIT: f64 = 0.3;
/// The sum of the out-of-balance forces that may be left, over the stage's load and the tolerance. The first holds on
/// the way, because the next step takes those forces up. The second holds where stresses are reported.
pub const IMBALANCE_LIMITS: [f64; 2] = [100.0, 20.0];
/// The same two limits for the force at one node, over the strength of the soil round it.
pub const LOCAL_IMBALANCE_LIMITS: [f64; 2] = [300.0, 100.0];
/// Soil at a free surface may have no strength at all, so no node counts as weaker than this fraction of the mean.
pub const LEAST_NODE_STRENGTH: f64 = 0.05;
/// Soil without stress or strength can move at no cost, so its corrections may never shrink. After this many
/// iterations, small forces are enough.
pub const FORCES_ONLY_AFTER: usize = 4;
/// The out-of-balance forces must then be below this multiple of the tolerance, which is far stricter than usual.
pub const FORCES_ONLY_LIMIT: f64 = 0.5;
/// A first correction that shrinks by this factor shows linear equations. One more iteration then gives the digits
/// that the single-precision factors lack.
pub const LINEAR_RATE: f64 = 1e-4;

// ---- When Newton's method gives up ----

/// Beyond this many iterations, a shorter step is cheaper.
pub const MOST_ITERATIONS: usize = 40;
/// The number of iterations that may bring no progress. Soil that flows with ψ < φ can be unstable, so the forces may
/// grow for a while before they fall. A restart goes on from a late iterate for the same reason.
pub const PATIENCE: usize = 8;
/// An iteration has made progress if it brings the error below this fraction of the best so far.
pub const PROGRESS: f64 = 0.8;
/// A guess whose forces are out of balance by this many times the stage's load is worse than no guess. The stress in
/// soft soil grows exponentially, and each iteration takes only a factor of e off it.
pub const WILD_IMBALANCE: f64 = 20.0;

// ---- The line search ----

/// How often a correction may be shortened. The last try is taken in any case.
pub const MOST_CUTS: usize = 3;
/// The factor by which it is shortened each time.
pub const CUT: f64 = 0.3;
/// A correction is shortened if the next one would be this many times as large. Some growth is normal when points
/// start to yield.
pub const MOST_CORRECTION_GROWTH: f64 = 2.0;
/// It is also shortened if the out-of-balance forces would grow by this factor.
pub const MOST_IMBALANCE_GROWTH: f64 = 3.0;

// ---- When the tangent matrix is factorised again ----

/// Factors are used again for a step whose flow time is within these multiples of theirs. Beyond that, their terms of
/// flow are too far off.
pub const REUSE_FLOW_TIMES: [f64; 2] = [0.3, 3.0];
/// They are kept for the next step only if this one took at most so many iterations.
pub const REUSE_ITERATIONS: usize = 3;
/// Factors from an earlier step are renewed if a correction is more than this fraction of the one before.
pub const SLOW_RATE_REUSED: f64 = 0.4;
/// The same limit for factors from this step. It is higher, because new ones would gain less.
pub const SLOW_RATE: f64 = 0.7;
/// Corrections whose cosine is above this keep one direction. Anderson's method speeds those up without new factors.
pub const STEADY_DIRECTION: f64 = 0.9;
/// Anderson's method drops an iteration that adds less than this fraction to what it knows, because that is mostly
/// round-off.
pub const ANDERSON_INDEPENDENCE: f64 = 1e-3;

// ---- The blend: the fraction of the elastic stiffness that is put into the tangent of failing soil ----

/// The blend with which a stage starts, and the least to which oscillation raises it.
pub const FIRST_BLEND: f64 = 1e-3;
/// It never falls to zero, because on an edge or an apex of the yield surface some strains meet no stiffness at all.
pub const LEAST_BLEND: f64 = 1e-7;
/// Oscillation raises it no further than this, or the iterations would converge too slowly.
pub const MOST_BLEND: f64 = 0.1;
/// The blend with which the next try starts after one has failed.
pub const BLEND_AFTER_FAILURE: f64 = 1e-2;
/// The factor by which it rises until a singular matrix can be factorised.
pub const BLEND_RISE_IF_SINGULAR: f64 = 100.0;
/// Corrections oscillate if each is more than this fraction of the last, and turns away from it.
pub const OSCILLATING_RATE: f64 = 0.6;
/// A correction turns away from the last if their cosine is below this.
pub const OSCILLATING_DIRECTION: f64 = 0.6;
/// The factor by which oscillation raises the blend.
pub const BLEND_RISE: f64 = 4.0;
/// The tangent is too stiff if this fraction of a correction is asked for again, in the same direction.
pub const TOO_STIFF: f64 = 0.3;
/// That matters only while the correction is this many times the one allowed, or the forces are out of balance.
pub const FAR_FROM_CONVERGED: f64 = 4.0;
/// The factor by which a tangent that is too stiff lowers the blend.
pub const BLEND_FALL: f64 = 0.4;
/// Soil that only hardens has a reliable tangent, so it takes no more of the blend than this.
pub const MOST_CAP_BLEND: f64 = 1e-4;
/// A point that switches between yielding and unloading has no reliable tangent. Each switch moves it this fraction of
/// the remaining way to the elastic one.
pub const DAMPING_RISE: f64 = 0.3;
/// Each iteration without a switch multiplies that damping by this.
pub const DAMPING_DECAY: f64 = 0.5;
/// In kPa. A failing point is unconfined if the components of its stress add up to less than this.
pub const UNCONFINED_STRESS: f64 = 6.0;
/// Unconfined soil has almost no stiffness, so a small residual gives a large correction. It takes this multiple of
/// the blend.
pub const UNCONFINED_BLEND_FACTOR: f64 = 200.0;
/// The least and the most that it takes.
pub const UNCONFINED_BLEND_RANGE: [f64; 2] = [0.002, 0.2];

// ---- Soil that moves with nothing to resist it ----

/// A point that is unconfined or cracked has run away if it strains by more than this in one step.
pub const RUNAWAY_STRAIN: f64 = 0.01;
/// The fraction of the deformation of such a cell that is extrapolated into the next step, so that it dies away.
pub const RUNAWAY_KEPT: f64 = 0.4;
/// A cell that has run away is moved back only if its area is below this fraction of the mean. A larger one may be a
/// real slide.
pub const TINY_CELL: f64 = 0.25;

// ---- Restarts and dynamic relaxation ----

/// The restarts that a step may take: at first, after it has been shortened once, and after that. Shortening is tried
/// early, because it is usually cheaper.
pub const RESTARTS: [usize; 3] = [2, 6, 12];
/// Relaxation ends after this many sweeps, and Newton's method is tried again.
pub const MOST_SWEEPS: usize = 100;
/// It also ends when the out-of-balance forces are this fraction of those allowed.
pub const RELAXED: f64 = 0.5;
/// A sweep moves the soil by this multiple of its elastic response to those forces. Above 2, elastic soil would be
/// unstable.
pub const OVER_RELAXATION: f64 = 1.5;
/// A sweep also repeats this fraction of the sweep before, which speeds up a slow mechanism.
pub const MOMENTUM: f64 = 0.9;

// ---- The size against which an error is judged ----

/// The weight of drained soil beside undrained soil. Fill follows the clay, and where the fill itself fails, its
/// displacements are not unique.
pub const DRY_WEIGHT: f64 = 0.05;
/// Displacements are judged against their change in the stage, or against this fraction of their total if that is
/// more. A stage that hardly moves then needs no more digits than the results show.
pub const TOTAL_DISPLACEMENT_WEIGHT: f64 = 0.2;
/// In m. No displacement is judged against less than this.
pub const LEAST_DISPLACEMENT: f64 = 1e-6;
/// Pressures are judged more finely as they die away, but not against less than this fraction of their peak.
pub const LEAST_OF_PEAK_PRESSURE: f64 = 0.03;
/// In kPa. They are not judged against less than this either, which no instrument could read.
pub const LEAST_PRESSURE: f64 = 0.05;
/// If a stage waits for a low pressure, those two floors are lowered to this multiple of that target.
pub const TARGET_PRESSURE_FACTOR: f64 = 10.0;
/// Above the floors, pressures are not judged against more than this multiple of their present size.
pub const MOST_OF_PRESENT_PRESSURE: f64 = 100.0;
/// Early steps are judged against the change that is expected by the next output, which is at most this multiple of
/// the change so far.
pub const MOST_GROWTH: f64 = 10.0;
/// In a stage that takes no time, the estimate is the curvature of the whole path, and the stress update misses only a
/// part of that. So this multiple of the tolerance is allowed.
pub const INSTANT_ERROR_FACTOR: f64 = 10.0;

// ---- The size of a step ----

/// The first step of a stage that takes no time, as a fraction of its load.
pub const FIRST_LOAD_STEP: f64 = 0.5;
/// The first step of a stage that changes something over time, as a fraction of its duration.
pub const FIRST_RAMP_STEP: f64 = 0.1;
/// The first step of a wait after a sudden change, as a fraction of its duration. Pressures change fastest at the
/// start.
pub const FIRST_WAIT_STEP: f64 = 1e-3;
/// In days. For that first step, a wait that is shorter or has no set duration counts as this long.
pub const SHORTEST_WAIT: f64 = 10.0;
/// A step is taken again if its estimated error is above this multiple of the one allowed. The estimate is too rough
/// for a closer test.
pub const REJECTED_ERROR: f64 = 2.0;
/// The next step is this fraction of the size that should just meet the tolerance, so that few steps are rejected.
pub const SAFETY_FACTOR_OF_STEP: f64 = 0.85;
/// A step that is more than this fraction of the time so far needs no such margin. The solution then smooths as fast
/// as the steps grow.
pub const EARLY_STEP: f64 = 0.12;
/// A step is at most this multiple of the one before, which keeps backward differences of the second order stable.
pub const MOST_STEP_GROWTH: f64 = 2.0;
/// After a step that was cut short by an output time, the next may be this multiple of it.
pub const MOST_REGROWTH: f64 = 10.0;
/// A step was cut short if it is less than this fraction of the size that was planned.
pub const CUT_SHORT: f64 = 0.5;
/// The step does not grow after one that took more iterations than this.
pub const HARD_ITERATIONS: usize = 20;
/// The factor by which a step is shortened if it finds no equilibrium. An accepted step shrinks the next by no more.
pub const STEP_CUT: f64 = 0.3;
/// A step that is rejected for its error is shortened by no more than this factor.
pub const REJECTED_STEP_CUT: f64 = 0.1;
/// Within this many steps of an output time, the steps are made equal, so that the last is not a sliver.
pub const EQUAL_STEPS: f64 = 4.0;
/// A step may be longer than planned by this fraction, if that saves one before an output time.
pub const STEP_STRETCH: f64 = 0.1;
/// A short step, as a fraction of the ramp, or of the time so far after the ramp. The limits below are built on it.
pub const SHORT_STEP: f64 = 1e-4;
/// An error that remains in steps of this fraction of the way so far is scatter, which shorter steps do not cure. It
/// is accepted, and counted in `summary.json`.
pub const SCATTER_STEP: f64 = 0.02;
/// At the start, that limit is this multiple of a short step: the first without time, and the second with it.
pub const FINEST_STEPS: [f64; 2] = [10.0, 1e-3];
/// A step within this factor of that limit is not taken again, because little would be gained.
pub const NEAR_FINEST: f64 = 1.2;
/// The solver gives up on a step that is short, and is also below this fraction of the way so far.
pub const HOPELESS_STEP: f64 = 1e-3;
/// The first and the last step of a stage, and a step that has failed only once, may be shorter still by this factor.
pub const HOPELESS_MARGIN: f64 = 1e-2;
/// A step that the user has fixed is halved at most this often to find equilibrium.
pub const MOST_SPLITS: usize = 8;

// ---- The load against which equilibrium is judged ----

/// It is the stage's change of load, but at least this fraction of the largest change so far. A tiny change would
/// otherwise need a finer balance than the earlier stages left.
pub const LEAST_OF_PEAK_LOAD: f64 = 0.1;
/// It is also at least this fraction of all the forces, including the weight of the ground.
pub const LEAST_OF_ALL_FORCES: f64 = 1e-3;
/// A change below this multiple of the tolerance, times the last load, is only what the last stage left out of
/// balance.
pub const LEAST_LOAD_CHANGE: f64 = 30.0;

// ---- Limit analysis, by the interior point method ----

/// A safety factor below this is reported as zero.
pub const LOWEST_FACTOR: f64 = 0.05;
/// The search for the fraction of a stage's load that can be carried ends here. The ground then fails even without
/// that load.
pub const LOWEST_LOAD_FRACTION: f64 = -1.5;
/// The duality gap from which the path starts. It is about the range of the logarithm of the factor.
pub const FIRST_GAP: f64 = 3.0;
/// No step aims at a gap below this fraction of the accuracy, because the equations become ill-conditioned as it
/// closes.
pub const LEAST_GAP: f64 = 0.2;
/// A step goes this fraction of the way to the nearest bound, so that the iterate stays inside.
pub const STEP_TO_BOUND: f64 = 0.95;
/// The logarithm of the factor changes by at most this in one step, because the strength is not linear in it.
pub const MOST_FACTOR_STEP: f64 = 0.5;
/// The unknown factor or fraction has a ceiling this far above the value that is enough, so that the path can cross
/// that value.
pub const CEILING_MARGIN: f64 = 0.5;
/// A path that takes more iterations than this has been lost.
pub const MOST_LIMIT_ITERATIONS: usize = 80;
/// Equilibrium is checked in full once the steps have left only this fraction of the first residual.
pub const NEARLY_BALANCED: f64 = 1e-5;
/// The gap bounds the answer only once the steps have left this fraction of the first error in the flow rule.
pub const NEARLY_COMPATIBLE: f64 = 0.01;
/// A stress that no yield condition bounds gets this compliance, relative to the gap, to keep its stiffness finite.
pub const FREE_COMPLIANCE: f64 = 0.01;
/// The strength that stands for an unlimited one, over the mean stress.
pub const UNLIMITED_STRENGTH: f64 = 1e4;
/// The least strength, over the mean stress. With none, a point without stress would have no inside to its yield
/// surface.
pub const LEAST_STRENGTH: f64 = 1e-6;
