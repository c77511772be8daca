/* The optimal value v(t) as one parameter or right-hand side t changes. */
#pragma once

#include "analysis/value/sampling.h"

typedef struct ValueFunction {
    Quantity quantity;
    double low, high; /* This is the range of t. */
    double least,
        greatest;          /* This range of v is shown. The least is above the greatest if v has no values. */
    const GArray *samples; /* These ValueSamples ascend in t. */
    ValueSample current;
    BoundRole role;
    bool is_exact;  /* v is linear between the samples, and every breakpoint is exact. */
    bool is_global; /* Every sampled optimum is proven to be global. */
    bool is_rough;
    const char *rest; /* This is the problem's text without t, or NULL. The samples depend on nothing else. */
} ValueFunction;

/* Returns why the problem has no value function to show, translated; or NULL. */
const char *value_function_check_applicable(const Problem *problem);
/* Returns the function in the arena. Local searches start from `optimum`, which may be NULL. The samples of
 * `earlier`, which may be NULL, are reused if only t has changed; and in a drag its ranges are kept. */
const ValueFunction *value_function_of(Arena *arena, const Problem *problem, const double *optimum,
                                       const ValueFunction *earlier, bool is_dragged);
/* Returns the nearest breakpoint within `reach` of t, or NULL. */
const ValueSample *value_function_breakpoint_near(const ValueFunction *function, double t, double reach);
