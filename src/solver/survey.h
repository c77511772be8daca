/* What figures show beside a method's own steps. */
#pragma once

#include "solver/trace.h"

typedef struct {
    const double *optimum; /* a minimum of the problem itself, or NULL */
    bool global;           /* proven so */
    double threshold;      /* of μ, beyond which a penalty with p = 1 is exact; or NaN */
    int path_count;
    const double *path; /* x(μ) for the penalty and barrier methods, n numbers a point; NaN parts pieces */
} Survey;

Survey survey_of(Arena *arena, const Trace *trace);
Survey survey_copy(Arena *arena, Survey survey, int n);
