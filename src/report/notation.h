/* Numbers, vectors and matrices as mathematical markup (without the dollar signs), in the user's language. */
#pragma once

#include "problem/problem.h"
#include "report/markup.h"

typedef struct {
    Arena *arena;
    const Problem *problem;
    bool fractions; /* the data are rational, so a value that matches a simple fraction is one */
    int digits;     /* significant, of the rest */
    bool roots; /* the problem is quadratic with irrational data, so a value that matches 3√2/2 is that */
    bool decimals; /* the user writes decimals, and so reads 2.4 more easily than 12/5 */
} Notation;

Notation notation_for(Arena *arena, const Problem *problem);

/* Never a fraction. */
const char *show_decimal(const Notation *notation, double value);
/* With a fraction on one line, as 2/3. */
const char *show_number(const Notation *notation, double value);
/* With a fraction stacked. */
const char *show_stacked(const Notation *notation, double value);
const char *show_rational(const Notation *notation, const Rational *value, bool stacked);
/* In brackets if it is negative, for use after an operator. */
const char *show_operand(const Notation *notation, const char *number);

/* ", ", or "; " where the comma is the decimal sign. */
const char *list_separator(void);
/* A long list is cut short in the middle. */
const char *show_list(const Notation *notation, const char *const *items, int count);
/* A list of names, which has commas in every language. */
const char *show_names(const Notation *notation, const char *const *names, int count);
/* (1, 2), or the number alone if there is only one. */
const char *show_point(const Notation *notation, const double *values, int count);
const char *show_exact_point(const Notation *notation, const Rational *values, int count);
/* (1, 2)ᵀ */
const char *show_column(const Notation *notation, const char *point, int count);
const char *show_matrix(const Notation *notation, const char *const *cells, int rows, int columns);
/* `kind` is "table", whose first row is its head, or "tableau". */
const char *show_table(const Notation *notation, const char *kind, const char *const *cells, int rows,
                       int columns);
/* (1), (3) for the indices 0 and 2. */
const char *show_constraint_numbers(const Notation *notation, const int *indices, int count);

/* 0 if the value is rounding error beside `scale`. */
double without_noise(double value, double scale);
