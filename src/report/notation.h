/* Numbers, vectors and matrices as mathematical markup (without the dollar signs), in the user's language.
 * The results are static or in the notation's arena. */
#pragma once

#include "problem/problem.h"
#include "report/markup.h"

/* What kinds of number a section has shown so far. */
typedef struct {
    bool has_fraction, has_decimal, has_rounded;
} NumberTally;

/* In a notation with a tally, this sign follows each rounded number until number_form.c takes it out. */
#define ROUNDED_MARK "\x01"

typedef struct {
    Arena *arena;
    const Problem *problem;
    bool fractions; /* The data are rational, so a value that matches a simple fraction is one. */
    int digits;     /* A decimal has this many significant digits. */
    bool roots; /* The data are irrational, so a value that matches a simple root, such as 3√2/2, is one. */
    bool decimals;      /* The user writes decimals, and so reads 2.4 more easily than 12/5. */
    NumberForm form;    /* If it is automatic, each number takes the form that suits it. */
    NumberTally *tally; /* It is NULL except while number_form.c writes a section. */
} Notation;

/* The problem may be NULL. */
Notation notation_for(Arena *arena, const Problem *problem);

/* Returns a decimal, and never a fraction. */
const char *show_decimal(const Notation *notation, double value);
/* Returns a decimal, or a fraction on one line, such as 2/3. */
const char *show_number(const Notation *notation, double value);
/* Returns a decimal, or a stacked fraction. */
const char *show_stacked(const Notation *notation, double value);
/* Does as show_number, but rounds down if `side` is −1 and up if it is 1, so that a bound stays one. */
const char *show_bound(const Notation *notation, double value, int side);
const char *show_rational(const Notation *notation, const Rational *value, bool stacked);
/* Puts a negative number in brackets, for use after an operator. */
const char *show_operand(const Notation *notation, const char *number);

/* Returns ", ", or "; " where the comma is the decimal sign. */
const char *list_separator(void);
/* A long list is cut short in the middle. */
const char *show_list(const Notation *notation, const char *const *items, int count);
/* A list of names has commas in every language. */
const char *show_names(const Notation *notation, const char *const *names, int count);
/* These return (1, 2), or the number alone if there is only one. */
const char *show_point(const Notation *notation, const double *values, int count);
const char *show_exact_point(const Notation *notation, const Rational *values, int count);
/* Returns (1, 2)ᵀ for the point (1, 2). */
const char *show_column(const Notation *notation, const char *point, int count);
const char *show_matrix(const Notation *notation, const char *const *cells, int rows, int columns);
/* Returns a matrix of computed numbers, without their rounding noise. */
const char *show_computed_matrix(const Notation *notation, const double *values, int rows, int columns);
/* `kind` is "table", whose first row is its head, or "tableau". */
const char *show_table(const Notation *notation, const char *kind, const char *const *cells, int rows,
                       int columns);
/* Returns (1), (3) for the indices 0 and 2. */
const char *show_constraint_numbers(const Notation *notation, const int *indices, int count);

/* Returns 0 if the value is rounding error beside `scale`, and else the value. */
double without_noise(double value, double scale);
/* Returns 0 if the value is what cancellation leaves of ordinary numbers, such as 2⁻⁵², and else the value.
 */
double without_residue(double value);
/* Returns whether the function is 0 within the rounding of x and of its own operations. */
bool vanishes_at(const Function *function, const double *x, int n);
