/* A linear problem as an LP or MPS file states it, on its way to becoming a problem's text. */
#pragma once

#include "problem/problem.h"

/* A NULL limit is infinite. */
typedef struct {
    const Rational *lower, *upper;
} Limits;

typedef struct {
    const char *name; /* as in the file */
    int index;
    Limits limits;
    bool integer;
    bool bounded, lower_given; /* by a line under BOUNDS */
} Column;

typedef struct {
    const char *name; /* as in the file, or NULL */
    GArray *terms;    /* of Term, whose j is a column's index */
    Rational *constant;
    Limits limits;
} Row;

typedef struct {
    Arena *arena;
    const char *contents;
    Diagnostic *error;
    const char *title; /* or NULL */
    bool maximize;
    bool complete; /* the file has its End or ENDATA */
    Row *objective;
    GPtrArray *rows, *columns;
    GHashTable *columns_by_name;
} Model;

/* Both return NULL on an error. */
Model *model_read_lp(Arena *arena, const char *contents, Diagnostic *error);
Model *model_read_mps(Arena *arena, const char *contents, Diagnostic *error);
/* The text of the same problem; NULL if it would exceed a limit. */
char *model_write(const Model *model, Diagnostic *error);

/* For the two readers. A span is in the file's contents; NULL or false means that an error was reported. */
Model *model_new(Arena *arena, const char *contents, Diagnostic *error);
const char *model_text(const Model *model, Span span);
/* Whether the span holds one of the space-separated words, in any case. */
bool model_text_is(const Model *model, Span span, const char *words);

/* The column of this name. A new one is continuous, and at least 0. */
Column *model_column(Model *model, Span name);
void model_make_binary(const Model *model, Column *column);
Row *model_new_row(const Model *model, const char *name);
bool model_add_row(Model *model, Row *row, Span span);
void row_add_term(Row *row, const Column *column, const Rational *coefficient);

Rational *model_number(const Model *model, Span span);
/* A number, or a word for infinity. */
Rational *model_limit(const Model *model, Span span);
/* Imposes `… relation value`. From 1e30, a value is infinite. */
bool model_impose(const Model *model, Limits *limits, Relation relation, const Rational *value, Span span);

bool model_expected(const Model *model, Span found, const char *expected);
/* Refuses a part of the format that a problem cannot hold. */
bool model_refuse(const Model *model, Span span, const char *what);
