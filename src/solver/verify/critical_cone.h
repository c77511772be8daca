/* The second-order test on the critical cone: the directions d with ∇gᵢᵀd = 0 for the equalities and the
 * constraints with positive multipliers, and ∇gᵢᵀd ≤ 0 for the other active ones. */
#pragma once

#include "solver/program.h"

typedef struct {
    bool is_known; /* It is false if the Hessian is not finite, or too many active constraints have multiplier
                      0. */
    /* These are the extremes of dᵀHd over the cone's unit vectors. They are ∞ and −∞ if the cone is only d =
     * 0. */
    double least, greatest;
    const double *direction; /* This unit vector has the least curvature; or it is NULL. */
} ConeCurvature;

/* `hessian` is the Lagrangian's, and `strong` marks those of the active constraints that must stay active.
 * The direction is in the arena. */
ConeCurvature critical_cone_curvature(Arena *arena, const Program *program, const Linearization *at,
                                      const double *hessian, const bool *active, const bool *strong);
