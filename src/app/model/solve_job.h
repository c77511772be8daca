/* Reads, solves and analyses a text, as a job for a Worker. */
#pragma once

#include "figure/figure.h"

typedef struct {
    char *text;
    Analysis *earlier;
    Continuity continuity;

    /* These are the results. Each is NULL if the work failed before it. */
    Problem *problem;
    Analysis *analysis;
    Diagnostic error;
    char *usable_start; /* If the method refuses the start, this is the nearest that it takes. */
} SolveJob;

/* Copies the text and keeps a reference to `earlier`, which may be NULL. */
SolveJob *solve_job_new(const char *text, const Analysis *earlier, Continuity continuity);
void solve_job_run(void *job);
void solve_job_free(void *job);
