/* An interval of u on which one formula gives the dual function, for one multiplier and linear or quadratic
 * data. Values are those of the minimised form. */
#pragma once

#include "math/partial_fractions.h"
#include "problem/problem.h"

typedef struct {
    double from, to; /* An end may be infinite. It belongs to the piece unless it is a pole of φ. */
    PartialFractions dual;
    const PartialFractions *x; /* This solves the subproblem. It has an item for each variable. */
} DualPiece;

typedef enum { PIECE_FOUND, PIECE_UNBOUNDED, PIECE_UNKNOWN } PieceSearch;

/* Returns whether the problem is of a kind and a size for which pieces are sought. */
bool dual_has_pieces(const Problem *problem);
/* Returns whether x(u) is constant on each piece, so that φ is piecewise linear. */
bool dual_is_piecewise_linear(const Problem *problem);
/* Returns 0 for an inequality, and −∞ for an equality. */
double least_multiplier(const Problem *problem);
/* Finds the piece around u, in the arena. At a break it may be either one, or only that point. */
PieceSearch dual_piece_at(Arena *arena, const Problem *problem, double u, DualPiece *piece);
/* Returns the simple fraction that the value matches within the error of a piece, or else the value. */
double dual_piece_rounded(double value, double scale);
