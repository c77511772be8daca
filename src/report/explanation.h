/* The wording of each method's steps, for explain.c. */
#pragma once

#include "base/i18n.h"
#include "report/formula.h"
#include "report/section.h"
#include "solver/lp/standard_form.h"
#include "solver/trace.h"

typedef struct {
    Section *section;
    const Notation *notation;
    const Trace *trace;
    StepKind kind;
    int k; /* the iteration, from 0 */
    const Iterate *iterate;
    int part;
} ExplanationContext;

void explain_simplex(const ExplanationContext *context);
void explain_equality(const ExplanationContext *context);
void explain_kkt(const ExplanationContext *context);
void explain_descent(const ExplanationContext *context);
void explain_penalty_barrier(const ExplanationContext *context);
void explain_subgradient(const ExplanationContext *context);

/* Parts of the methods' that step along a line. */
void explain_direction(const ExplanationContext *w);
bool has_converged(const ExplanationContext *w);
/* Of n components. */
const char *column_of(const ExplanationContext *w, const double *values);
/* NULL if the values are, or if they are too many. */
const char *matrix_of(const ExplanationContext *w, const double *values, int rows, int columns);

/* Parts of the simplex method's. */
void explain_basic_solutions(const ExplanationContext *w);
void explain_dual_program(const ExplanationContext *w);
void explain_ranges(const ExplanationContext *w);
bool tableau_is_shown(const ExplanationContext *w);
void add_tableau(const ExplanationContext *w, bool marks_pivot);

/* On v*, after an iteration of the subgradient method. A dual bound that is not proven is left out. */
const char *show_bounds(const Notation *notation, const Trace *trace, int iterate);
/* (1, 3) for the columns 0 and 2. */
const char *show_basis(const Notation *notation, const int *columns, int count);
/* The variable of a column of the standard form, as markup. */
const char *show_standard_variable(const Notation *notation, const StandardForm *form, int column);
