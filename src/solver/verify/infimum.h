/* Best values that are approached but not reached, as 0 is by eˣ. */
#pragma once

#include "solver/program.h"

/* Each kind claims more than the one before. */
typedef enum {
    INFIMUM_UNKNOWN,
    INFIMUM_BOUNDED,    /* No point is below the value, but it need not be approached. */
    INFIMUM_APPROACHED, /* f also tends to it along a feasible ray. */
    INFIMUM_UNATTAINED, /* Every feasible point is above it, so there is no minimum. */
} InfimumKind;

typedef struct {
    InfimumKind kind;
    double value;
    const double *direction; /* It is that of the ray, or NULL. */
} Infimum;

/* Examines a run that went from `start`, which may be NULL, to `end`. The result is in the arena. */
Infimum infimum_of(Arena *arena, const Program *program, const double *start, const double *end);
