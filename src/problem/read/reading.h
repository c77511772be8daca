/* What the parts of the reader share while one text is read. */
#pragma once

#include "problem/read/statements.h"

enum { MAX_OPERATIONS = 3000000, MAX_WRITTEN_TOKENS = 2 * MAX_TOKENS };

typedef struct Symbol Symbol;

/* A scalar, a vector or a matrix of expressions. One without cells means that reading failed. */
typedef struct Value Value;
struct Value {
    int rows, columns;
    const Expr **cells; /* by rows */
    Span span;
    Symbol *bare; /* the variable, if the value is nothing but a variable or its transpose */
    bool transposed;
    bool from_matrices;   /* computed in matrix notation */
    const Value *norm_of; /* the vector, if the value is its Euclidean length */
    const char *array;    /* the vector of data that an index took the value from, or NULL */
    int entry;            /* its place there, from 0 */
};

struct Symbol {
    const char *name;
    Value value;
    Expr *variable; /* if it is a scalar variable */
    Span first_use;
    int uses;
    bool integer, binary, free;
    bool in_objective;
    Span transposed_at; /* it is empty unless the name is transposed somewhere */
};

/* A number such as 1,500, which is a decimal only if the rest of the text says so. */
typedef struct {
    bool settled; /* the text has Swedish keywords or other decimal commas */
    Diagnostic doubt;
    GArray *thousands; /* the Span of each doubtful comma that may mark thousands */
} CommaEvidence;

typedef struct {
    Problem *problem;
    Arena *arena;   /* the problem's */
    Arena *scratch; /* freed when the reading ends */
    Diagnostic *error;
    Outline outline;               /* its indices are written out, and its products split */
    Outline written;               /* it is as the text has it */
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
    GHashTable *functions; /* a name → the Statement that defines it */
    GHashTable *called,
        *calling; /* the functions that have been used, and those whose bodies are being read */
    long calls;
    GHashTable *parted_stems;     /* the families whose two subscripts are parted, as in x1_10 */
    GHashTable *named_by_members; /* the vectors whose entries are not numbered 1, 2, … */
    GHashTable *components;       /* a name → a GPtrArray of the numbered names that begin with it */
    Diagnostic unresolved;        /* this is an error, unless the text is read again with more known */
    long written_tokens;          /* the number that indices and dots have given */
    int reductions; /* the number of functions of a whole vector, such as a sum, that are being read */
    Value scaled;   /* the last variable that multiplied a vector, with that vector's length as its rows */
    Span every_variable;  /* the first place where the text speaks of all variables */
    guint variables_then; /* their number at that place */
    CommaEvidence commas;
    gint64 operations;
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
bool reading_spend(Reading *reading, gint64 operations, Span span);
/* Does the same for the tokens that indices and dots stand for. */
bool reading_spend_tokens(Reading *reading, double count, Span span);
/* Gives the error the fix of writing a word otherwise wherever it stands. Returns false. */
bool reading_fix_word(Reading *reading, const char *word, const char *replacement, const char *label);
/* Gives the error the fix of writing the span otherwise. Returns false. */
bool reading_fix_span(Reading *reading, Span span, const char *replacement);
/* The text of a span, shortened to fit in a message. */
const char *reading_quote(Reading *reading, Span span);
/* Refuses a span that has two readings. Returns false. */
bool reading_offer(Reading *reading, Span span, const char *first, const char *second);
/* Notes that `whole,rest` is a decimal, or has `other` for its comma. */
void reading_doubt_comma(Reading *reading, Span span, const char *whole, const char *rest, const char *other);
/* Tells the user how something was read, once. Returns the new remark, or NULL. */
Remark *reading_remark(Reading *reading, Span span, const char *text);
const Statement *reading_find_setting(const Reading *reading, SettingKey key);
