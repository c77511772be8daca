/* What the parts of the reader share while one text is read. */
#pragma once

#include "problem/read/statements.h"

enum { MAX_OPERATIONS = 3000000 };

typedef struct Symbol Symbol;

/* A scalar, a vector or a matrix of expressions. One without cells means that reading failed. */
typedef struct {
    int rows, columns;
    const Expr **cells; /* by rows */
    Span span;
    Symbol *bare; /* the variable, if the value is nothing but a variable or its transpose */
    bool transposed;
    bool from_matrices; /* computed in matrix notation */
    bool is_norm;
} Value;

struct Symbol {
    const char *name;
    Value value;
    Expr *variable; /* if it is a scalar variable */
    Span first_use;
    int uses;
    bool integer, binary;
};

/* A number such as 1,500, which is a decimal only if the rest of the text says so. */
typedef struct {
    bool settled; /* the text has Swedish keywords or other decimal commas */
    Diagnostic doubt;
} CommaEvidence;

typedef struct {
    Problem *problem;
    Arena *arena;   /* the problem's */
    Arena *scratch; /* freed when the reading ends */
    Diagnostic *error;
    Outline outline;
    GHashTable *words;             /* every name in the text, after runs of letters were split */
    GHashTable *listed;            /* the names under `variables:` */
    GHashTable *numerals;          /* digits → their Expr, which all who write them share */
    GHashTable *lengths;           /* name → the length of a variable that has turned out to be a vector */
    bool read_again;               /* this pass has learnt such a length */
    bool e_is_a_name, t_is_a_name; /* e is not 2.718…, and T is no transpose */
    GHashTable *symbols;           /* name → Symbol */
    GPtrArray *variables;          /* of Symbol, as they appear */
    bool names_are_closed;         /* an unknown name is an error, and not a new variable */
    GArray *constraints, *equations, *parameters, *remarks;
    CommaEvidence commas;
    long operations;
} Reading;

static inline bool value_is_scalar(Value value)
{
    return value.rows == 1 && value.columns == 1;
}

static inline int value_size(Value value)
{
    return value.rows * value.columns;
}

/* Counts operations; false, with an error, when there have been too many. */
bool reading_spend(Reading *reading, long operations, Span span);
/* The text of a span, shortened to fit in a message. */
const char *reading_quote(Reading *reading, Span span);
/* Refuses a span that has two readings. Returns false. */
bool reading_offer(Reading *reading, Span span, const char *first, const char *second);
/* Notes that `whole,rest` is a decimal, or has `other` for its comma. */
void reading_doubt_comma(Reading *reading, Span span, const char *whole, const char *rest, const char *other);
/* Tells the user how something was read, once. */
void reading_remark(Reading *reading, Span span, const char *text);
const Statement *reading_find_setting(const Reading *reading, SettingKey key);
