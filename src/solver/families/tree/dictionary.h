/* A linear program with bounded variables as a fraction-free dictionary, and the simplex methods on it.
 *
 * Row i says D·xᵦ = Σⱼ Tᵢⱼ xⱼ + Tᵢₙ for its basic variable xᵦ, with a column for each non-basic one, and the
 * last row is the objective's. All entries are integers. A branching only moves a bound, so the size never
 * grows. */
#pragma once

#include "math/fast_integer.h"

/* The first n variables are the problem's, and each row adds its slack. */
typedef struct {
    double low, high;        /* They are integers, or infinite. */
    double value;            /* A non-basic variable stands here: at a bound, or at 0 if it has none. */
    int low_name, high_name; /* The distance to each bound has this number in a NodeTableau. */
    double scale;            /* The variable is this multiple of the one that the user knows. */
} DictionaryVariable;

typedef struct {
    int rows, columns;
    FastInteger *cells;
    FastInteger *values; /* These are D times each basic variable, and D times the objective. */
    FastInteger *denominator;
    int *basic, *non_basic;
    DictionaryVariable *variables;
    int pivots; /* The caller may reset this count. */
} Dictionary;

/* Returns a dictionary of zeros in which the slacks are basic. The caller clears it, and a copy too. */
Dictionary dictionary_new(int rows, int columns);
Dictionary dictionary_copy(const Dictionary *dictionary);
void dictionary_clear(Dictionary *dictionary);
/* Returns about how many bytes it takes. */
size_t dictionary_size(const Dictionary *dictionary);

static inline FastInteger *dictionary_at(const Dictionary *dictionary, int row, int column)
{
    return dictionary->cells + (size_t)row * (size_t)(dictionary->columns + 1) + column;
}

static inline DictionaryVariable *dictionary_non_basic(const Dictionary *dictionary, int column)
{
    return &dictionary->variables[dictionary->non_basic[column]];
}

/* Returns the number, in a NodeTableau, of a non-basic variable's distance to the bound where it stands. */
int dictionary_column_name(const Dictionary *dictionary, int column);

/* A variable moves up (1) or down (-1); or none does (0). */
typedef struct {
    int index; /* This is a row or a column. */
    int way;
} Move;

/* This is told of each dual pivot before it is made. The entering column is -1 if there is none. */
typedef void (*DualPivotWatcher)(void *data, const Dictionary *dictionary, Move leaving, int entering);

typedef enum {
    DICTIONARY_OPTIMAL,
    DICTIONARY_EMPTY,
    DICTIONARY_UNBOUNDED,
    DICTIONARY_CANCELLED
} DictionaryEnd;

/* Pivots to an optimum: with dual pivots until the point is feasible, and then with primal ones. If the
 * program is unbounded, `ray` gets the non-basic variable that can move for ever. The watcher may be NULL. */
DictionaryEnd dictionary_solve(Dictionary *dictionary, Move *ray, DualPivotWatcher watcher, void *data);
