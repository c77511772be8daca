/* Interval arithmetic, for pictures: bounds on an operator over ranges of its operands, up to rounding. */
#pragma once

#include "math/operator.h"

typedef struct {
    double low, high; /* They are NaN if the value is defined nowhere. */
    bool has_edge;    /* The value may be undefined somewhere. */
} Interval;

Interval interval_apply(Operator op, Interval a, Interval b);
