/* A linear program as min cᵀx + c₀, Ax = b, x ≥ 0, in exact arithmetic. */
#pragma once

#include "math/fraction_row.h"
#include "solver/program.h"

/* The row says coefficients·(x, 1) ≤ 0, or = 0. */
typedef struct {
    const Rational *coefficients;
    bool equality;
    bool written_reversed; /* It was written with ≥, so it is negated and gets a surplus variable. */
} LinearRow;

typedef struct {
    int n, m;
    const Rational *cost; /* These are n coefficients and the constant. */
    LinearRow *rows;
    int cut_count; /* The last so many rows are cuts, whose slack variables are numbered after all others. */
    bool rounded;  /* Some data were irrational, so what cancels to rounding error counts as 0. */
} LinearProgram;

/* Returns the linear parts. A constraint that is not linear becomes 0 ≤ 0, so that the numbering stays. */
LinearProgram linear_program_of(Arena *arena, const Program *program);

typedef enum { COLUMN_VARIABLE, COLUMN_SLACK, COLUMN_NEGATIVE_PART, COLUMN_ARTIFICIAL } ColumnKind;

typedef struct {
    ColumnKind kind;
    int owner;      /* This is the variable, or the row of a slack or artificial variable. */
    int constraint; /* This one is active when the column's variable is 0; or it is -1. */
} Column;

/* Returns 1 for a variable of the user's or its positive part, -1 for its negative part, and otherwise 0. */
static inline int column_sign(Column column)
{
    return (column.kind == COLUMN_VARIABLE) - (column.kind == COLUMN_NEGATIVE_PART);
}

/* These are the entries of a column that are not 0. */
typedef struct {
    const FractionRow *values;
    const int *rows;
} SparseColumn;

enum { MAX_ROWS_WRITTEN_OUT = 16 };

typedef struct {
    LinearProgram source;
    int rows, columns; /* The artificial columns, one for each row, follow these. */
    int artificials;   /* Phase 1 uses the first so many of those. */
    Column *column;
    SparseColumn *entries;
    Rational *a; /* This is A in full, for display. It is NULL beyond MAX_ROWS_WRITTEN_OUT. */
    Rational *b, *c;
    int *row_constraint;
    int *row_sign;     /* The row is this multiple of its constraint's g. */
    int *slack_basis;  /* It is NULL unless the slack variables are a feasible basis. */
    int *unit_columns; /* Each row has a column that could be basic in it at the start of phase 1, or -1. */
    int *dropped;      /* These constraints follow from earlier equations. */
    int dropped_count;
    bool *is_dependent; /* This marks each constraint that is one of some linearly dependent equations. */
    const Rational *contradiction; /* These weights on the constraints add up to 0 = 1; or it is NULL. */
} StandardForm;

/* Returns the standard form, in the arena. If there is no feasible slack basis, rows are negated so that
 * b ≥ 0, unless `keep_signs` is set. */
const StandardForm *standard_form_of(Arena *arena, const LinearProgram *program, bool keep_signs);

/* Does the same, but gives an artificial variable only to the rows that have no unit column. */
const StandardForm *standard_form_with_few_artificials(Arena *arena, const LinearProgram *program);
/* Returns the only row in which the column is not 0, or -1. */
int standard_form_only_row(const StandardForm *form, int column);

static inline Rational *standard_form_entry(const StandardForm *form, int row, int column)
{
    return form->a + (size_t)row * (size_t)(form->columns + form->rows) + column;
}

/* product = yᵀaⱼ */
void standard_form_product(const StandardForm *form, const FractionRow *y, int j, Rational *product);
/* r = c − Aᵀy, for the first `count` columns. */
void standard_form_reduce_costs(const StandardForm *form, const Rational *c, const FractionRow *y, int count,
                                Rational *r);

/* Returns the user's n variables from the values of all columns, the artificial ones too. */
Rational *standard_form_variables(Arena *arena, const StandardForm *form, const Rational *values);
