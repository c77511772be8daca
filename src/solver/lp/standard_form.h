/* A linear program as min cᵀx + c₀, Ax = b, x ≥ 0, in exact arithmetic. */
#pragma once

#include "solver/program.h"

/* coefficients·(x, 1) ≤ 0, or = 0. */
typedef struct {
    const Rational *coefficients;
    bool equality;
    bool written_reversed; /* with ≥, so that its row is negated and gets a surplus */
} LinearRow;

typedef struct {
    int n, m;
    const Rational *cost; /* n coefficients and the constant */
    LinearRow *rows;
    bool rounded; /* some data were irrational, so what cancels to rounding error counts as 0 */
} LinearProgram;

/* The linear parts. A condition that is not linear becomes 0 ≤ 0, so that the numbering stays. */
LinearProgram linear_program_of(Arena *arena, const Program *program);

typedef enum { COLUMN_VARIABLE, COLUMN_SLACK, COLUMN_NEGATIVE_PART, COLUMN_ARTIFICIAL } ColumnKind;

typedef struct {
    ColumnKind kind;
    int owner;      /* the variable, or for a slack or an artificial variable its row */
    int constraint; /* the one that is active when the column's variable is 0, or -1 */
} Column;

typedef struct {
    int row;
    const Rational *value;
} Entry;

enum { MAX_ROWS_WRITTEN_OUT = 16 };

typedef struct {
    LinearProgram source;
    int rows, columns; /* the artificial columns, one per row, follow these */
    Column *column;
    const Entry **entries; /* where A is not 0: column j is from entries[j] up to entries[j + 1] */
    Rational *a;           /* all rows × (columns + rows), for display; NULL beyond MAX_ROWS_WRITTEN_OUT */
    Rational *b, *c;
    int *row_constraint;
    int *row_sign;    /* the row is this multiple of its constraint's g */
    int *slack_basis; /* NULL unless there is one, and it is feasible */
    int *dropped;     /* constraints that follow from earlier equations */
    int dropped_count;
    bool *entangled; /* for each constraint: it is one of some equations that depend on each other */
    const Rational *contradiction; /* weights on the constraints that add up to 0 = 1, or NULL */
} StandardForm;

/* Without a feasible slack basis, and unless `keep_signs`, rows are negated so that b ≥ 0. */
const StandardForm *standard_form_of(Arena *arena, const LinearProgram *program, bool keep_signs);

static inline Rational *standard_form_entry(const StandardForm *form, int row, int column)
{
    return form->a + (size_t)row * (size_t)(form->columns + form->rows) + column;
}

/* r −= Aᵀy, for the first `count` columns. */
void standard_form_subtract_rows(const StandardForm *form, const Rational *y, int count, Rational *r);

/* From values of all columns, the artificial too, to the n variables. */
Rational *standard_form_variables(Arena *arena, const StandardForm *form, const Rational *values);
