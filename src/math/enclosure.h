/* Interval arithmetic for proofs: every end is rounded outwards, so the true values lie between the ends.
 * A box has an interval for each variable. These functions walk a tree, so their cost is its `size`. */
#pragma once

#include "math/expr.h"
#include "math/interval.h"

#include <math.h>

enum { MAX_BOX_VARIABLES = 3 };

static inline Interval interval_at(double value)
{
    return (Interval){.low = value, .high = value};
}

static inline Interval interval_between(double low, double high)
{
    return (Interval){.low = low, .high = high};
}

static inline bool interval_is_finite(Interval a)
{
    return isfinite(a.low) && isfinite(a.high);
}

/* Returns the middle of a finite range, 0 for the whole line, and else a point about twice as far out as the
 * end. */
double interval_split_point(Interval range);

Interval enclose_sum(Interval a, Interval b);
Interval enclose_product(Interval a, Interval b);
Interval enclose_power(Interval a, double exponent);
/* Returns bounds on the expression in the box, or for all values of the variables if the box is NULL. */
Interval enclose(const Expr *expr, const Interval *box);

/* These are bounds on a function of one variable and on its derivatives. */
typedef struct {
    Interval value, first, second;
} Jet;

/* Returns the jet of a unary operator, or of a power with this exponent, on the range of its operand. A
 * derivative is unbounded both ways across a pole, and so is the second one at a kink. */
Jet enclose_operator(Operator op, Interval a, double exponent);
/* Returns the jet of an expression with every variable taken as the same one, in this range. */
Jet enclose_jet(const Expr *expr, Interval range);

typedef struct {
    Interval value;
    Interval slopes[MAX_BOX_VARIABLES]; /* At a kink they hold the derivatives of both sides. */
} GradientEnclosure;

/* The box has n ≤ MAX_BOX_VARIABLES intervals. */
GradientEnclosure enclose_gradient(const Expr *expr, const Interval *box, int n);
