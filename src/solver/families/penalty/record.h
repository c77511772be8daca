/* The steps and the record of the penalty and barrier methods. Only the family's own files include this. */
#pragma once

#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_LANDSCAPE = 80,
    STEP_INNER, /* Its `part` is the inner iterate that it moves to. */
    STEP_LANDSCAPE_MINIMUM,
};

extern const Family penalty_family;
extern const StepKind penalty_steps[];

typedef struct {
    double mu;
    double value;       /* of the penalty or barrier function at x(μ) */
    bool settled;       /* x(μ) is a minimum to full accuracy */
    const Trace *inner; /* where the setting `inner` opens it; else NULL */
} LandscapeStep;

/* Returns NULL for an iterate of another family. */
static inline const LandscapeStep *landscape_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &penalty_family);
}
