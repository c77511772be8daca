/* The steps and the record of the penalty and barrier methods. Only the family's own files include this. */
#pragma once

#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_PENALIZED_FUNCTION,
    STEP_INNER, /* Its `part` is the inner iterate that it moves to. */
    STEP_LANDSCAPE_MINIMUM,
};

extern const Family penalty_family;
extern const StepKind penalty_steps[];

/* A method of this family has one of these as its `variant`. It minimises f + μ Σ term(gᵢ) for a sequence of
 * μ. */
typedef struct {
    /* An exterior method has a term for every constraint, with the power p, and lets μ grow. An interior one
     * keeps the equalities as constraints, and lets μ shrink. */
    bool is_exterior;
    const Expr *(*term)(Arena *arena, const Settings *settings, const Constraint *constraint);
    /* Returns the derivative of μ·term(g) in g, or NaN if there is none. */
    double (*multiplier)(const Settings *settings, const Constraint *constraint, double mu, double g);
} PenaltyVariant;

static inline const PenaltyVariant *penalty_variant(const Method *method)
{
    return method->variant;
}

typedef struct {
    double mu;
    double value;       /* This is the penalty or barrier function's value at x(μ). */
    bool settled;       /* x(μ) is a minimum to full accuracy. */
    const Trace *inner; /* This is the minimisation step by step, if the setting `inner` asks for it. */
} LandscapeStep;

/* Returns NULL for an iterate of another family. */
static inline const LandscapeStep *landscape_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &penalty_family);
}
