/* The whole dual function of one multiplier, piece by piece, and its maximum. Values are those of the
 * minimised form. */
#pragma once

#include "solver/families/dual/dual_piece.h"

typedef enum {
    MAXIMUM_NONE, /* φ rises as far as its pieces go. */
    MAXIMUM_STATIONARY,
    MAXIMUM_FLAT, /* φ is constant on the whole piece. */
    MAXIMUM_KINK, /* It lies where the piece begins and the one before ends. */
    MAXIMUM_AT_FIRST,
    MAXIMUM_AT_LAST,
} DualMaximum;

typedef struct {
    int count;
    const DualPiece *pieces; /* Each begins where the one before ends. */
    /* φ is −∞ below the first piece, or above the last. Otherwise it may have more pieces there. */
    bool is_infinite_below, is_infinite_above;
    DualMaximum maximum;
    const DualPiece *best; /* This piece has the maximum, */
    double u;              /* at this u. */
} DualFunction;

/* Follows φ to both sides from a u where it is finite. The result is in the arena, or NULL if no formula is
 * found. */
const DualFunction *dual_function_of(Arena *arena, const Problem *problem, double u);
/* Returns the piece that has u, or NULL. At a break it is the later one. */
const DualPiece *dual_function_piece(const DualFunction *function, double u);
