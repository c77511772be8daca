/* What is known of a problem for one value of its quantity t. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum { OPTIMUM_UNKNOWN, OPTIMUM_FOUND, OPTIMUM_EMPTY, OPTIMUM_UNBOUNDED } OptimumState;

typedef struct {
    double t;
    OptimumState state;
    double value, slope; /* v(t) and v′(t) have the user's sign, and are NaN where they are not known. */
    const double *x;     /* It is NULL unless an optimum is found. */
    guint active;        /* This is a hash of the constraints whose multipliers are not 0. */
    bool is_global;
    bool is_breakpoint;            /* v has a kink or a jump here, or its domain ends. */
    bool value_jumps, point_jumps; /* No line joins v, or x*, to that of the sample before. */
} ValueSample;

static inline ValueSample *value_sample(const GArray *samples, int index)
{
    return &g_array_index(samples, ValueSample, index);
}
