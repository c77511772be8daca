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
} Working;

void explain_simplex(const Working *working);
void explain_descent(const Working *working);
void explain_sequential(const Working *working);
void explain_subgradient(const Working *working);

/* The variable of a column of the standard form, as markup. */
const char *show_standard_variable(const Notation *notation, const StandardForm *form, int column);
