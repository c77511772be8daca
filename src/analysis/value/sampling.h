/* The optimal value of any problem, by solving it for many values of t. */
#pragma once

#include "analysis/value/quantity.h"
#include "analysis/value/sample.h"

typedef struct {
    Arena *arena; /* It holds the results. */
    const Problem *problem;
    Quantity quantity;
    double low, high;
    const double *start; /* Local searches start here, and from the neighbouring samples. It may be NULL. */
    bool is_rough;       /* Speed counts for more than detail. */
} ValueSampler;

/* The quantity changes nothing but g of this constraint, and by `rate`, which is 1 or −1, for each unit. */
typedef struct {
    int constraint; /* It is −1 if there is no such constraint. */
    int rate;
} BoundRole;

/* Returns ValueSamples from `low` to `high`, denser where v or x* bends or jumps. */
GArray *value_samples_of(const ValueSampler *sampler);
/* Returns the sample of the problem as it stands. Searches also start from the nearest of `samples`. */
ValueSample value_sample_now(const ValueSampler *sampler, const GArray *samples, BoundRole *role);
/* Gives the range of the values that are worth showing, which leaves out the approach to a pole. The least is
 * above the greatest if there are none. */
void value_samples_range(const GArray *samples, double *least, double *greatest);
