/* The wording of each method's steps, for explain.c. */
#pragma once

#include "base/i18n.h"
#include "report/formula.h"
#include "report/passage.h"
#include "solver/trace.h"

typedef struct {
    Passage *passage;
    const Notation *notation;
    const Trace *trace;
    StepKind kind;
    int k; /* the iteration, from 0 */
    const Iterate *iterate;
    int part;
} Working;

void explain_simplex(const Working *working);
void explain_equality(const Working *working);
void explain_kkt(const Working *working);
void explain_descent(const Working *working);
void explain_sequential(const Working *working);
void explain_subgradient(const Working *working);

/* Parts of the methods' that step along a line. */
void explain_direction(const Working *w);
bool has_converged(const Working *w);
/* Of n components. */
const char *column_of(const Working *w, const double *values);
/* NULL if the values are, or if they are too many. */
const char *matrix_of(const Working *w, const double *values, int rows, int columns);

/* Parts of the simplex method's. */
void explain_basic_solutions(const Working *w);
void explain_dual_program(const Working *w);
void explain_ranges(const Working *w);
bool tableau_is_shown(const Working *w);
void add_tableau(const Working *w, bool marks_pivot);

/* On v*, after an iteration of the subgradient method. A dual bound that is not proven is left out. */
const char *show_bounds(const Notation *notation, const Trace *trace, int iterate);
/* (1, 3) for the columns 0 and 2. */
const char *show_basis(const Notation *notation, const int *columns, int count);
/* The variable of a column of the standard form, as markup. */
const char *show_standard_variable(const Notation *notation, const StandardForm *form, int column);
