//! The constants of the nonlinear solver, each with its reason.
//!
//! The "tolerance" is `solver.tolerance`, the relative error that is allowed in one step. Most values were chosen on
//! the generated embankments of `tests/suite/survey.rs`, so run that survey after a change.

// ---- When Newton's method has converged ----

/// The Newton correction that may remain, as a fraction of the error allowed in a step. It is well below 1, so that it
/// does not disturb the estimate of that error.
pub const CORRECTION_LIMIT: f64 = 0.3;
/// The sum of the out-of-balance forces that may remain, in units of the reference load times the tolerance. The first
/// limit applies to intermediate steps, because the next step corrects those forces. The second applies to steps whose
/// stresses are reported.
pub const IMBALANCE_LIMITS: [f64; 2] = [100.0, 20.0];
/// The limits for the out-of-balance force at one node, in intermediate and in reported steps. They are in units of the
/// tolerance times the force that the soil round the node can carry.
pub const LOCAL_IMBALANCE_LIMITS: [f64; 2] = [300.0, 100.0];
/// Soil at a free surface may have no strength at all, so the strength used for a node is at least this fraction
/// of the mean strength.
pub const LEAST_NODE_STRENGTH: f64 = 0.05;
/// Soil without stress or strength can move at no cost, so its corrections may never shrink. After this many
/// iterations, an iterate from a newly factorised tangent is accepted on its forces alone.
pub const FORCES_ONLY_AFTER: usize = 4;
/// The sum of the out-of-balance forces must then be below this multiple of the reference load times the tolerance,
/// which is far stricter than [`IMBALANCE_LIMITS`].
pub const FORCES_ONLY_LIMIT: f64 = 0.5;
/// In a step without flow, the equations count as linear if the second correction is below this fraction of the first.
/// One more iteration is then taken, to recover the digits that the single-precision factors lack.
pub const LINEAR_RATE: f64 = 1e-4;

// ---- When Newton's method gives up ----

/// Beyond this many iterations, a shorter step is cheaper.
pub const MOST_ITERATIONS: usize = 40;
/// The number of iterations in a row that may bring no progress. It is doubled after a step has failed once, and
/// tripled after that. Soil that flows with ψ < φ can be unstable, so the forces may grow for a while before they fall.
/// For the same reason, a restart goes on from a late iterate.
pub const PATIENCE: usize = 8;
/// The number of such iterations if only the out-of-balance force at single nodes is too large. It does not apply once a
/// step has failed twice.
pub const DRIFT_PATIENCE: usize = 3;
/// An iteration has made progress if it brings the error below this fraction of the best so far.
pub const PROGRESS: f64 = 0.8;
/// An extrapolated guess is discarded if its forces are out of balance by more than this multiple of the reference
/// load. No restart goes on from such a Newton iterate either. The stress in soft soil grows exponentially with strain,
/// and each iteration reduces it only by a factor of e.
pub const WILD_IMBALANCE: f64 = 20.0;

// ---- The line search ----

/// How often a correction may be shortened. The last try is accepted unless its stress update fails.
pub const MOST_CUTS: usize = 3;
/// The factor by which the correction is shortened each time.
pub const CUT: f64 = 0.3;
/// A correction is shortened if the next one would be this many times as large, and above its limit. Some growth is
/// normal when points start to yield.
pub const MOST_CORRECTION_GROWTH: f64 = 2.0;
/// A correction is also shortened if the out-of-balance forces would grow by this factor, and be above their limit.
pub const MOST_IMBALANCE_GROWTH: f64 = 3.0;

// ---- When the tangent matrix is factorised again ----

/// The factors are reused for a step whose flow time is within these multiples of the one for which they were computed.
/// Beyond that, their flow terms are too inaccurate.
pub const REUSE_FLOW_TIMES: [f64; 2] = [0.3, 3.0];
/// The factors are kept for the next step only if the present step took at most this many iterations.
pub const REUSE_ITERATIONS: usize = 6;
/// Factors from an earlier step are renewed if a correction is more than this fraction of the one before.
pub const SLOW_RATE_REUSED: f64 = 0.4;
/// Factors from the present step are renewed if a correction is more than this fraction of the one before. This limit
/// is the higher one, because new factors would help less.
pub const SLOW_RATE: f64 = 0.9;
/// Two corrections have the same direction if the cosine between them is above this. If they also shrink, and the
/// factors are new, those factors are kept, because Anderson acceleration speeds such iterations up.
pub const STEADY_DIRECTION: f64 = 0.9;
/// Anderson acceleration ignores an iteration if less than this fraction of its residual difference is independent of
/// the history, because that part is mostly round-off.
pub const ANDERSON_INDEPENDENCE: f64 = 1e-3;

// ---- The blend: the fraction of the elastic stiffness that is put into the tangent of failing soil ----

/// The blend with which a stage starts, and the least to which oscillation raises it.
pub const FIRST_BLEND: f64 = 1e-3;
/// The blend never falls below this, because on an edge or an apex of the yield surface some strains have no stiffness
/// at all.
pub const LEAST_BLEND: f64 = 1e-7;
/// Oscillation raises the blend no further than this, or the iterations would converge too slowly.
pub const MOST_BLEND: f64 = 0.1;
/// The blend with which the next try starts after one has failed.
pub const BLEND_AFTER_FAILURE: f64 = 1e-2;
/// The factor by which the blend rises, up to 1, until a singular matrix can be factorised.
pub const BLEND_RISE_IF_SINGULAR: f64 = 100.0;
/// Corrections oscillate if one is more than this fraction of the one before, and also changes direction.
pub const OSCILLATING_RATE: f64 = 0.6;
/// A correction changes direction if the cosine between it and the one before is below this.
pub const OSCILLATING_DIRECTION: f64 = 0.6;
/// The factor by which the blend rises after oscillation, or after the line search has shortened a correction. The
/// blend is adjusted only after an iteration with new factors.
pub const BLEND_RISE: f64 = 4.0;
/// The tangent is too stiff if the next correction repeats more than this fraction of the last, in the same direction.
pub const TOO_STIFF: f64 = 0.3;
/// A tangent that is too stiff lowers the blend only if the correction is more than this multiple of its limit, or if
/// the out-of-balance forces are above theirs.
pub const FAR_FROM_CONVERGED: f64 = 4.0;
/// The factor by which a tangent that is too stiff lowers the blend.
pub const BLEND_REDUCTION: f64 = 0.4;
/// Soil that yields only on its cap has a reliable tangent, so its blend is at most this. A blend of 1, which asks for
/// the elastic matrix, is the exception.
pub const MOST_CAP_BLEND: f64 = 1e-4;
/// On an edge of its shear surface, Hardening Soil gets this fraction of its elastic stiffness against the strain that
/// would part the two equal stresses. Without it, Newton's method magnifies round-off until a uniform triaxial test
/// breaks into shear bands.
pub const EDGE_BLEND: f64 = 0.5;
/// A point that switches between yielding and unloading has no reliable tangent. Each switch moves it this fraction of
/// the remaining way to the elastic one.
pub const DAMPING_RISE: f64 = 0.3;
/// Each iteration without a switch multiplies the oscillation damping of a point by one of these. The first makes the
/// damping last for a few steps, and saves many iterations. But it also holds back a small mechanism that must move far.
/// So the second is used in a stage in which Newton's method has failed. It is always used in large strain, where the
/// first saves little.
pub const DAMPING_DECAYS: [f64; 2] = [0.92, 0.5];
/// A failing point is unconfined if the absolute values of its stress components add up to less than this, in kPa. The
/// two values are used as those of [`DAMPING_DECAYS`] are.
pub const UNCONFINED_STRESSES: [f64; 2] = [15.0, 6.0];
/// Unconfined soil has almost no stiffness, so a small residual gives a large correction. It takes this multiple of
/// the blend.
pub const UNCONFINED_BLEND_FACTOR: f64 = 200.0;
/// The least and the greatest blend of unconfined soil.
pub const UNCONFINED_BLEND_RANGE: [f64; 2] = [0.002, 0.2];

// ---- The local solve, of the few cells that keep a step from converging ----

/// A local solve is tried only after this many iterations, because most steps need no more.
pub const LOCAL_AFTER: usize = 2;
/// It is tried if an iteration leaves more than this fraction of the error. It has helped if it leaves less.
pub const LOCAL_RATE: f64 = 0.7;
/// It is not tried again in a step once it has failed to help this often.
pub const LOCAL_TRIES: usize = 3;
/// It includes each unknown that has more than this share of the squared correction.
pub const LOCAL_CORRECTION: f64 = 0.004;
/// It also includes each whose out-of-balance force is above this fraction of its limit, or of the largest such force.
pub const LOCAL_FORCE: f64 = 0.5;
/// There is no local solve if the other unknowns have more than this share of the squared correction.
pub const MOST_CORRECTION_ELSEWHERE: f64 = 0.25;
/// The rings of cells that are added round those unknowns. With fewer, the imbalance only moves to the held nodes.
pub const LOCAL_RINGS: usize = 3;
/// Its cells must be fewer than this fraction of all, or it would save little.
pub const MOST_LOCAL_CELLS: f64 = 0.25;
/// They are solved to this fraction of the tolerance, which leaves room for the rest of the body.
pub const LOCAL_TOLERANCE: f64 = 0.5;

// ---- Soil that moves with nothing to resist it ----

/// A point that is cracked, or fails with almost no stress, has run away if a component of its strain changes by more
/// than this in one step.
pub const RUNAWAY_STRAIN: f64 = 0.01;
/// It has almost no stress if the absolute values of its components add up to less than this, in kPa.
pub const RUNAWAY_STRESS: f64 = 6.0;
/// The fraction of the deformation of such a cell that is extrapolated into the next step, so that it dies away.
pub const RUNAWAY_KEPT: f64 = 0.4;
/// A cell of drained soil that has run away is moved back only if its area is below this fraction of the mean. A larger
/// one may be a real slide.
pub const TINY_CELL: f64 = 0.25;

// ---- Restarts and dynamic relaxation ----

/// The number of restarts that a step may take: on its first try, after one failure, and after more. The first number
/// is small, because shortening the step is usually cheaper. A step that the user has fixed uses only the first two.
pub const RESTARTS: [usize; 3] = [2, 6, 12];
/// Relaxation ends after this many sweeps, and Newton's method is tried again.
pub const MOST_SWEEPS: usize = 100;
/// Relaxation also ends when the out-of-balance forces are below this fraction of their limit.
pub const RELAXED: f64 = 0.5;
/// A sweep moves the soil by this multiple of its elastic response to the out-of-balance forces. Above 2, elastic soil
/// would be unstable.
pub const OVER_RELAXATION: f64 = 1.5;
/// A sweep also repeats this fraction of the sweep before, which speeds up a slow mechanism.
pub const MOMENTUM: f64 = 0.9;

// ---- The size against which an error is judged ----

/// The weight in the error norm of cells without excess pressure, if there are also cells with it. Fill follows the
/// clay below it, and where the fill itself fails, its displacements are not unique.
pub const DRY_WEIGHT: f64 = 0.05;
/// Displacements are judged against their change in the stage, or against this fraction of their total if that is
/// more. A stage that hardly moves then needs no more digits than the results show.
pub const TOTAL_DISPLACEMENT_WEIGHT: f64 = 0.2;
/// No displacement is judged against less than this, in m.
pub const LEAST_DISPLACEMENT: f64 = 1e-6;
/// Pressures are judged more finely as they dissipate, but not against less than this fraction of their peak.
pub const LEAST_OF_PEAK_PRESSURE: f64 = 0.03;
/// Pressures are not judged against less than this either, in kPa, because no instrument could read it.
pub const LEAST_PRESSURE: f64 = 0.05;
/// If a stage waits for a target pressure, the two lower limits above are at most this multiple of the target.
pub const TARGET_PRESSURE_FACTOR: f64 = 10.0;
/// Above those lower limits, pressures are not judged against more than this multiple of their present size.
pub const MOST_OF_PRESENT_PRESSURE: f64 = 100.0;
/// Early steps are judged against the change that is expected by the next output. It is taken to grow with the square
/// root of time, but to at most this multiple of the change so far.
pub const MOST_GROWTH: f64 = 10.0;
/// In a stage that takes no time, the error estimate measures the curvature of the whole load path, and only a part of
/// that is an error of the stress update. So this multiple of the tolerance is allowed.
pub const INSTANT_ERROR_FACTOR: f64 = 10.0;

// ---- The size of a step ----

/// The first step of a stage that takes no time, as a fraction of its load. A linear problem takes a single step.
pub const FIRST_LOAD_STEP: f64 = 0.5;
/// The first step of a stage that changes something over time, as a fraction of its duration.
pub const FIRST_RAMP_STEP: f64 = 0.1;
/// The first step of a wait, as a fraction of its duration, unless the stage before has left a step size to go on with.
/// Pressures change fastest just after a sudden change.
pub const FIRST_WAIT_STEP: f64 = 1e-3;
/// The duration from which that first step is computed is at least this many days, even if the stage sets none.
pub const SHORTEST_WAIT: f64 = 10.0;
/// A step is repeated with a smaller size if its estimated error is above this multiple of the one allowed. The
/// estimate is too rough for a closer test. A step that has been shortened to find equilibrium is not repeated.
pub const REJECTED_ERROR: f64 = 2.0;
/// The next step is this fraction of the size that should just meet the tolerance, so that few steps are rejected.
pub const SAFETY_FACTOR_OF_STEP: f64 = 0.85;
/// [`SAFETY_FACTOR_OF_STEP`] is not applied after a step that meets the tolerance and is more than this fraction of the
/// time so far. The solution then smooths as fast as the steps grow.
pub const EARLY_STEP: f64 = 0.12;
/// A step is at most this multiple of the one before, which keeps backward differences of the second order stable.
/// [`MOST_REGROWTH`] is the exception.
pub const MOST_STEP_GROWTH: f64 = 2.0;
/// After an accurate step that was cut short by an output time, the next step returns to the planned size, but is at
/// most this multiple of the short one.
pub const MOST_REGROWTH: f64 = 10.0;
/// A step was cut short if it is less than this fraction of the size that was planned.
pub const CUT_SHORT: f64 = 0.5;
/// The step does not grow after one that took more iterations than this.
pub const HARD_ITERATIONS: usize = 20;
/// The factor by which a step is shortened if it finds no equilibrium. After an accepted step, the next one is at least
/// this fraction of it.
pub const STEP_CUT: f64 = 0.3;
/// A step that is rejected for its error is repeated with at least this fraction of its size.
pub const REJECTED_STEP_CUT: f64 = 0.1;
/// The first step of a stage is repeated with at least this fraction, which is lower because its first size is a guess.
pub const FIRST_STEP_CUT: f64 = 0.03;
/// It is shortened so as to have this multiple of the error allowed, which is below [`REJECTED_ERROR`].
pub const FIRST_STEP_AIM: f64 = 1.3;
/// The least, the usual and the greatest power of its length to which its error is taken to be proportional.
pub const FIRST_STEP_ORDERS: [f64; 3] = [0.5, 1.0, 2.0];
/// Within this many steps of an output time, the steps are made equal, so that the last is not a sliver.
pub const EQUAL_STEPS: f64 = 4.0;
/// A step may be longer than planned by this fraction, if that saves one before an output time.
pub const STEP_STRETCH: f64 = 0.1;
/// The size of a "short step", on which the limits below are built. During a ramp, it is this fraction of the ramp or
/// of the time to the next output, whichever ends first. After the ramp, it is this fraction of the time so far, or of
/// the planned step if that is longer.
pub const SHORT_STEP: f64 = 1e-4;
/// Error control makes no step shorter than this fraction of the time or load so far. An error that remains in such
/// steps is scatter, which shorter steps do not cure. It is accepted, and counted in `summary.json`.
pub const SCATTER_STEP: f64 = 0.02;
/// Error control also makes no step shorter than this multiple of a short step, which matters at the start of a stage.
/// The first value is for stages that take no time, and the second for those that do.
pub const FINEST_STEPS: [f64; 2] = [10.0, 1e-3];
/// A step within this factor of the shortest that error control allows is not repeated, because that would help little.
pub const NEAR_FINEST: f64 = 1.2;
/// The solver gives up if it finds no equilibrium in a step that is below both a short step and this fraction of the
/// time or load so far.
pub const GIVE_UP_STEP: f64 = 1e-3;
/// The size at which the solver gives up is multiplied by this until a step has failed three times, and for a step that
/// ends at an output time. For the first step of a stage, that size itself is this fraction of a short step, or of the
/// planned step if that is shorter.
pub const GIVE_UP_MARGIN: f64 = 1e-2;
/// A step that the user has fixed is halved at most this often to find equilibrium.
pub const MOST_SPLITS: usize = 8;

// ---- The reference load, against which equilibrium is judged ----

/// The reference load is the stage's change of load, but at least this fraction of the largest reference load so far. A
/// tiny change would otherwise need a finer balance than the earlier stages left.
pub const LEAST_OF_PEAK_LOAD: f64 = 0.1;
/// The reference load is also at least this fraction of the sum of all forces, including the weight of the ground.
pub const LEAST_OF_ALL_FORCES: f64 = 1e-3;
/// A change of load below this multiple of the tolerance times the last reference load is only what the last stage left
/// out of balance. The last reference load is then kept.
pub const LEAST_LOAD_CHANGE: f64 = 30.0;

// ---- Limit analysis, by the interior point method ----

/// A safety factor below this is reported as zero.
pub const LOWEST_FACTOR: f64 = 0.05;
/// The search for the fraction of a stage's load that can be carried stops below this value. The ground then fails even
/// without that load.
pub const LOWEST_LOAD_FRACTION: f64 = -1.5;
/// The duality gap from which the path starts. It is about the range of the logarithm of the factor.
pub const FIRST_GAP: f64 = 3.0;
/// No step aims at a gap below this fraction of the accuracy, because the equations become ill-conditioned as it
/// closes.
pub const LEAST_GAP: f64 = 0.2;
/// A step goes at most this fraction of the way to the nearest bound, so that the iterate stays inside.
pub const STEP_TO_BOUND: f64 = 0.95;
/// The logarithm of the factor changes by at most this in one step, because the strength is not linear in it.
pub const MOST_FACTOR_STEP: f64 = 0.5;
/// The unknown, which is the load fraction or the logarithm of the factor, has an upper bound this far above the value
/// that the caller counts as enough. The path can then cross that value.
pub const CEILING_MARGIN: f64 = 0.5;
/// The method stops after this many iterations, because it has then lost the central path.
pub const MOST_LIMIT_ITERATIONS: usize = 80;
/// Equilibrium is checked in full once the residual has fallen to this fraction of its first value.
pub const NEARLY_BALANCED: f64 = 1e-5;
/// The gap bounds the answer only if the flow rule is nearly met. So a load fraction counts as below
/// [`LOWEST_LOAD_FRACTION`] only once the error in the flow rule has fallen to this fraction of its first value.
pub const NEARLY_COMPATIBLE: f64 = 0.01;
/// Every stress gets this compliance, relative to the gap, so that its stiffness is finite even if no yield condition
/// bounds it.
pub const FREE_COMPLIANCE: f64 = 0.01;
/// The upper limit of cohesion, tensile strength and geogrid strength, as a multiple of the mean vertical stress. It
/// stands for an unlimited strength.
pub const UNLIMITED_STRENGTH: f64 = 1e4;
/// The lower limit of those strengths, as a multiple of the mean vertical stress. With zero strength, the yield surface
/// could have no interior, which the method needs.
pub const LEAST_STRENGTH: f64 = 1e-6;
