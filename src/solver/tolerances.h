/* The solver's tolerances and thresholds, each with its reason. The user's setting `tolerance` is not here.
 *
 * A tolerance on a constraint is relative to constraint_scale(). One on x is relative to 1 + |x|, and one on
 * a value f is relative to 1 + |f|, unless its comment says otherwise. */
#pragma once

/* ---- Rounding error ---- */

/* One operation has about this relative error. */
static const double UNIT_ROUNDING = 1e-16;
/* A few operations have about this relative error. */
static const double SHORT_ROUNDING = 1e-15;
/* A sum of products has about this error beside its largest term. A smaller component counts as 0. */
static const double SUM_ROUNDING = 1e-14;
/* A factorisation, or a function's value, has about this relative error. */
static const double LONG_ROUNDING = 1e-13;
/* The result of several factorisations in a row has about this relative error. */
static const double ACCUMULATED_ROUNDING = 1e-12;
/* An iterate is snapped to a fraction with at most this denominator, as a hand calculation would have it. */
enum { MAX_SNAPPED_DENOMINATOR = 1000 };

/* ---- Feasible points. The tolerance grows as less is claimed of the point. ---- */

/* A point that proves a bound or starts a ray may violate a constraint by rounding error only. */
static const double PROOF_FEASIBILITY = 1e-12;
/* A start that is typed with ten or more digits counts as feasible. */
static const double START_FEASIBILITY = 1e-10;
/* The internal solver works to this accuracy, so its results are feasible and optimal within it. */
static const double INTERNAL_TOLERANCE = 1e-8;
/* A run that ends with a larger violation has found no feasible point, and has not merely stalled near one.
 */
static const double CLEAR_VIOLATION = 1e-4;

/* ---- Active constraints ---- */

/* A constraint is active at an iterate within this. It equals START_FEASIBILITY, so that a
 * constraint that an accepted start violates is active. The optimality check uses its caller's tolerance. */
static const double ACTIVE_TOLERANCE = 1e-10;
/* An LP's optimum is tested for being a vertex within this, which also allows for rounded irrational data. */
static const double VERTEX_TOLERANCE = 1e-9;

/* ---- Verdicts and the choice between runs ---- */

/* Residuals are compared with at least this scale, since the derivatives vanish at a multiple root. */
static const double MIN_RESIDUAL_SCALE = 1e-4;
/* An equation's scale is raised towards MIN_RESIDUAL_SCALE by at most this factor, plus its curvature. */
static const double MAX_RESIDUAL_SCALE_GAIN = 1e4;
/* A fallback replaces a cusp or a stationary point only if it is better by this share of |f|, since f is
 * known to few digits at a cusp. */
static const double FALLBACK_IMPROVEMENT = 1e-4;
/* Two local minima differ if their values differ by this much. */
static const double DISTINCT_VALUES = 1e-9;
/* With no descent left at rounding level, x is known only to about the square root of the precision. */
static const double STALLED_TOLERANCE = 1e-6;

/* ---- Divergence. Each is a factor by which |x| has outgrown 1 + |start|. ---- */

/* From here on, a run that has not converged is examined for a ray. */
static const double SUSPECT_GROWTH = 1e6;
/* Steps that fail this far out have been stalled by rounding on their way to infinity. */
static const double STALLED_GROWTH = 1e9;
/* Steps that seem to settle this far out, at no KKT point, have diverged even if no ray is found. */
static const double SETTLED_GROWTH = 1e10;
/* The internal solver stops here, while a unit step still changes x in its last three digits. */
static const double INTERNAL_DIVERGED_GROWTH = 1e13;
/* A method that the user watches goes on until a unit step is lost in rounding. */
static const double DIVERGED_GROWTH = 1e15;
/* A value beyond this has diverged, and its square would still not overflow. */
static const double DIVERGED_VALUE = 1e100;
/* A direction is taken to be at least this long, so that dividing by its length does not overflow. */
static const double MIN_DIRECTION_LENGTH = 1e-200;

/* ---- Leaving a stationary point. Each is the length of a step along the least curvature. ---- */

/* A point that may be a minimum is only nudged, so that the step does not leave its valley. */
static const double SHORT_ESCAPE = 1e-3;
/* The internal solver tries both ways and keeps the better, so it can afford a longer step. */
static const double INTERNAL_ESCAPE = 1e-2;
/* The step from a proven saddle is long enough to be seen in the figure. */
static const double VISIBLE_ESCAPE = 0.1;

/* ---- The optimality check ---- */

/* Estimates of an error are rough, and may exceed the tolerance by this factor. */
static const double ESTIMATE_SLACK = 10;
/* The step to the feasible region may exceed the tolerance by this factor, as it does at a sharp corner. */
static const double CORNER_SLACK = 100;
/* The multipliers are trusted if reaching the boundary would change Σuᵢ∇gᵢ by at most this share of |∇f|. */
static const double MULTIPLIER_STABILITY = 0.01;
/* An eigenvalue is safely positive if it exceeds its rounding error by this factor. */
static const double SAFE_EIGENVALUE_MARGIN = 1e4;
/* A curvature below this share of the constraints' curvature may be only the error in the multipliers. */
static const double CANCELLED_CURVATURE = 1e-6;
/* The gradient's rounding error is taken to grow with |xⱼ| up to this size only. */
static const double MAX_ROUNDING_COORDINATE = 1e4;
/* A function whose rises to both sides of a point add up to less than this is level, and has no asymptote. */
static const double LEVEL_RISE = 1e-6;

/* ---- Constraint qualifications ---- */

/* A run gets only this near to a cusp, since the steps shrink there. */
static const double CUSP_TOLERANCE = 1e-7;
/* The gradient of a curved constraint vanishes if it is below this share of its Hessian. */
static const double VANISHING_GRADIENT = 1e-4;
/* Unit normals count as dependent if they are within the reciprocal of this of being so. */
static const double MAX_INWARD_LENGTH = 300;
/* A term uᵢ∇gᵢ that exceeds |∇f| by this factor is on its way to infinity. */
static const double UNBOUNDED_MULTIPLIER = 1e5;
/* A curved constraint has at least this scale in a probe, since its gradient may vanish. */
static const double MIN_CURVED_SCALE = 1e-3;

/* ---- Proofs of infeasibility ---- */

/* The least violation is found more accurately than other subproblems, since a proof rests on it. */
static const double CONFLICT_TOLERANCE = 1e-9;
/* It proves a conflict only if it is a hundred times that tolerance. */
static const double CONFLICT_MARGIN = 1e-7;

/* ---- Quadratic subproblems and SQP ---- */

/* A dependent constraint may be violated by this much, which rounding in its data can explain. */
static const double DEPENDENT_VIOLATION = 1e-11;
/* A Hessian's eigenvalues are kept above this share of |∇f|/(1 + |x|), which bounds the step. */
static const double CURVATURE_FLOOR = 1e-6;
/* Along a direction without curvature that floor is raised by this factor, to a step of 10(1 + |x|). */
static const double FLAT_FLOOR_FACTOR = 1e5;
/* The reciprocal of CURVATURE_FLOOR turns that floor back into a typical curvature. */
static const double TYPICAL_CURVATURE_FACTOR = 1e6;
/* Newton's method shifts a Hessian by at least this share of its norm, which bounds the condition number. */
static const double MIN_RELATIVE_SHIFT = 1e-8;
/* A longer Newton step in one variable comes from a vanishing curvature, and is no unit for that variable. */
static const double MAX_VARIABLE_UNIT = 1e9;
/* A step must achieve this share of the decrease that its model predicts. This is the textbooks' value. */
static const double SUFFICIENT_DECREASE = 1e-4;
/* Steps that end at rounding level have settled only if the last direction was this short. */
static const double SETTLED_STEP = 1e-5;

/* ---- Integers ---- */

/* A variable this near an integer is one. This is absolute, and ten times the internal solver's error. */
static const double INTEGRALITY_TOLERANCE = 1e-7;
/* A bound this near an integer admits it, since 0.3/0.1 rounds to just below 3. This is absolute. */
static const double INTEGER_BOUND_TOLERANCE = 1e-9;

/* ---- Methods that step along a line ---- */

/* A projected gradient below this share of the gradient is 0, and a constraint may then be released. */
static const double VANISHING_PROJECTION = 1e-7;
/* A slope without curvature is followed if it exceeds this share of the gradient, and so is no rounding. */
static const double FLAT_SLOPE = 1e-10;
/* Two solutions of the direction LP differ if they are this far apart. They lie in the unit box. */
static const double DISTINCT_DIRECTIONS = 1e-9;
/* This is the least Levenberg–Marquardt damping that is tried. It makes a singular system solvable. */
static const double MIN_DAMPING = 1e-10;

/* ---- The cases of the KKT conditions ---- */

/* Newton's method converges only linearly to a multiple root, so its last step may be this long. */
static const double KKT_ROOT_TOLERANCE = 1e-7;
/* Roots that are nearer to each other than a hundred times that error are one. */
static const double KKT_SAME_POINT = 1e-5;
/* A smaller coordinate or multiplier of a simple root is rounding error, and is shown as 0. */
static const double KKT_ZERO = 1e-11;
/* A root may violate an inactive constraint by this much, which is a hundred times that rounding error. */
static const double KKT_FEASIBILITY = 1e-9;
/* Newton's method is abandoned beyond this |(x, u)|, where rounding alone may satisfy the equations. */
static const double KKT_DIVERGED = 1e9;

/* ---- Penalty and barrier methods ---- */

/* An inner run is only shown, so it stops when its steps can no longer be seen. */
static const double INNER_RUN_TOLERANCE = 1e-6;
/* This is added to a slack variable s, so that the curvature of sᵖ is finite at 0. */
static const double SLACK_OFFSET = 1e-11;

/* ---- Lagrangian duality ---- */

/* The cutting planes have closed in on the dual function when they are this near to it. */
static const double DUAL_MAXIMUM_TOLERANCE = 1e-10;
/* A duality gap is reported only if it is far larger than that error, and than the internal solver's. */
static const double MIN_DUALITY_GAP = 1e-7;
/* The dual function is evaluated this far to each side of u, to find its slopes at a kink. */
static const double KINK_OFFSET = 1e-9;
/* A larger multiplier of a subproblem is positive, and not rounding error. This is absolute. */
static const double POSITIVE_MULTIPLIER = 1e-9;
/* The ends of a piece of the dual function are found to this accuracy. */
static const double DUAL_PIECE_TOLERANCE = 1e-10;
