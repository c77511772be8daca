/* The smooth programs that together are a program with abs, min or max. */
#pragma once

#include "solver/program.h"

enum { MAX_PIECES = 64, MAX_CHOICES = 6 };

/* This is an added constraint, left ≤ right. */
typedef struct {
    const Expr *left, *right;
    bool is_case; /* It says where a chosen branch applies. The others bound a new variable. */
} AddedConstraint;

/* Where smaller is better, max(a, b) becomes a new variable t with a ≤ t and b ≤ t, and likewise |a|, and a
 * min where larger is better. Any other kink is replaced by one of its branches, and each choice of those is
 * a piece. The least value over all pieces is a lower bound on the program's, and as a rule it is the same.
 */
typedef struct {
    Program program;     /* The original variables and constraints come first. */
    GPtrArray *replaced; /* These are the expressions that the new variables stand for. */
    GPtrArray *names;    /* The new variables have these names. */
    GArray *added;       /* These are the AddedConstraints. */
    int choice_count;
    int choices[MAX_CHOICES], options[MAX_CHOICES];
} Piece;

/* Returns whether there is an abs, min or max at which a first derivative may jump. With a box, only one
 * within it counts. A very large function counts as having none. */
bool function_has_kinks(const Function *function, const Interval *box);
bool program_has_kinks(const Program *program);

/* Returns the Pieces, in the arena; or NULL if they are too many or too large. With a box, the branches that
 * do not reach into it are left out. The new variables are named by the letter and a number. */
GArray *pieces_of(Arena *arena, const Program *program, const Interval *box, char letter);
/* Returns x followed by the values that the new variables have there, in the arena. */
double *piece_point(Arena *arena, const Piece *piece, const double *x);
