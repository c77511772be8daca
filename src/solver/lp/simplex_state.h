/* What the simplex method and the dual simplex method both do with a basis. Only their two files include
 * this. */
#pragma once

#include "solver/lp/inverse.h"
#include "solver/lp/pivot.h"

typedef struct {
    Arena *arena; /* It holds the results. */
    const StandardForm *form;
    PivotOptions options;
    int m;
    int *basis;
    Inverse inverse;
    FractionRow *y;
    Rational *y_entries; /* This is y in lowest terms. */
    bool has_y;          /* y belongs to this basis and this phase. */
    Rational *values, *costs, *reduced_costs, *column;
    Rational *ratio;     /* These two are the least ratio, and the one that is compared with it. */
    GHashTable *visited; /* These are the bases since the objective last changed. */
    int pivots_made, choices_made;
    size_t bytes_kept;
    Pivot current; /* It refers to the working arrays above. */
} SimplexState;

bool any_is_negative(const Rational *values, int count);
/* Returns the solution of a form whose equations contradict each other. */
LinearSolution contradiction_of(Arena *arena, const StandardForm *form);

/* Returns a state with no basis yet. Its working arrays are in `scratch`. */
SimplexState simplex_new(Arena *arena, Arena *scratch, const StandardForm *form, PivotOptions options);
/* Returns false if the columns are dependent, or the work is cancelled. */
bool simplex_load(SimplexState *state, const int *basis);
void simplex_begin_phase(SimplexState *state, int phase);
/* Finds y and r, and begins a new current pivot. */
void simplex_price(SimplexState *state);
/* The variable whose ā is the state's column becomes basic in the row. */
void simplex_exchange(SimplexState *state, int row, int entering);
/* Notes the basis as visited, and returns whether it was so already. */
bool simplex_basis_recurs(SimplexState *state);
/* Returns the row of a basic variable, or -1 for a non-basic one. */
int simplex_row_of(const SimplexState *state, int column);
bool simplex_must_stop(const SimplexState *state);
/* Adds a copy of the current pivot to the options' list, if there is one. */
void simplex_record(SimplexState *state);
/* Records the last basis of phase 2, and returns the solution there. */
LinearSolution simplex_finish(SimplexState *state, Reason reason);

/* These return results in the state's arena. */
const Rational *simplex_cost(const SimplexState *state);
/* Returns the change of the user's variables when the entering variable rises by 1. */
const Rational *simplex_direction(const SimplexState *state);
/* Returns a multiplier for each constraint, from the simplex multipliers sign·y and their reduced costs r. */
const double *simplex_multipliers(const SimplexState *state, int sign, const FractionRow *y,
                                  const Rational *r);
