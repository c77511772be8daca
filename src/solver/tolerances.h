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

/* A constraint is active at an iterate or a vertex within this. It equals START_FEASIBILITY, so that a
 * constraint that an accepted start violates is active. The optimality check uses its caller's tolerance. */
static const double ACTIVE_TOLERANCE = 1e-10;

/* ---- Verdicts and the choice between runs ---- */

/* Residuals are compared with at least this scale, since the derivatives vanish at a multiple root. */
static const double MIN_RESIDUAL_SCALE = 1e-4;
/* An equation's scale is raised towards MIN_RESIDUAL_SCALE by at most this factor, plus its curvature. */
static const double MAX_RESIDUAL_SCALE_GAIN = 1e4;
/* A fallback replaces a cusp or a stationary point only if it is better by this share of |f|, since f is
 * known to few digits at a cusp. */
static const double FALLBACK_IMPROVEMENT = 1e-4;
