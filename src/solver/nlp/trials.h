/* The inexact line searches along φ(t) = f(x + t·d): Armijo's backtracking, and a search for a t that also
 * meets Wolfe's curvature condition. */
#pragma once

#include "math/function.h"

typedef struct {
    const Function *f;
    const double *x, *d;
    int n;
    double value, slope; /* These are φ(0) and φ′(0), which is negative. */
    double decrease;     /* This is c in φ(t) ≤ φ(0) + c·t·φ′(0). */
    double curvature; /* This is c₂ in |φ′(t)| ≤ c₂|φ′(0)|, or ∞ if the slope is not tested. */
} TrialTest;

typedef enum {
    TRIAL_ACCEPTED,
    TRIAL_UNDEFINED,
    TRIAL_TOO_HIGH,
    TRIAL_FALLS_STEEPLY,
    TRIAL_RISES_STEEPLY,
} TrialResult;

typedef struct {
    double t, value, slope;
    double ceiling;   /* This is φ(0) + c·t·φ′(0). */
    bool is_by_slope; /* Rounding hides the change in φ, so the slope has decided whether it falls enough. */
    TrialResult result;
} Trial;

Trial trial_at(const TrialTest *test, double t);

enum { MAX_TRIALS = 100 };

/* Tries t = `first` and on until one is accepted, and writes at most MAX_TRIALS trials. Returns their number.
 * The last is not accepted if the search has failed. */
int trials_search(const TrialTest *test, double first, Trial *trials);
