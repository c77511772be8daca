/* A model is a linear problem as an LP or MPS file states it, before it becomes a problem's text. */
#pragma once

#include "problem/problem.h"

/* A NULL limit is infinite. */
typedef struct {
    const Rational *lower, *upper;
} Limits;

typedef struct {
    const char *name; /* It is spelt as in the file. */
    int index;
    Limits limits;
    bool integer;
    bool bounded, lower_given; /* A line under BOUNDS has said so. */
} Column;

typedef struct {
    const char *name; /* It is spelt as in the file, or is NULL. */
    GArray *terms;    /* Each is a Term, whose j is a column's index. */
    Rational *constant;
    Limits limits;
} Row;

typedef struct {
    Arena *arena;
    const char *contents;
    Diagnostic *error;
    const char *title; /* It may be NULL. */
    bool maximize;
    bool complete;    /* The file has its End or ENDATA. */
    GPtrArray *notes; /* These sentences tell the user how the file was read. */
    Row *objective;
    GPtrArray *rows, *columns;
    GHashTable *columns_by_name;
} Model;

/* A span is in the file's contents. NULL or false means that an error was reported. */
Model *model_new(Arena *arena, const char *contents, Diagnostic *error);
const char *model_text(const Model *model, Span span);
/* Returns whether the span holds one of the space-separated words, in any case. */
bool model_text_is(const Model *model, Span span, const char *words);

/* Returns the column of this name. A new one is continuous, and at least 0. */
Column *model_column(Model *model, Span name);
void model_make_binary(const Model *model, Column *column);
Row *model_new_row(const Model *model, const char *name);
bool model_add_row(Model *model, Row *row, Span span);
void row_add_term(Row *row, const Column *column, const Rational *coefficient);

Rational *model_number(const Model *model, Span span);
/* Reads a number, or a word for infinity. */
Rational *model_limit(const Model *model, Span span);
bool model_is_infinite(const Rational *value);
/* Imposes `… relation value`. From 1e20, a value is infinite. */
bool model_impose(const Model *model, Limits *limits, Relation relation, const Rational *value, Span span);

/* Adds a note, unless it is there already. */
void model_note(const Model *model, const char *sentence);
bool model_expected(const Model *model, Span found, const char *expected);
/* Refuses a part of the format that a problem cannot hold. */
bool model_refuse(const Model *model, Span span, const char *what);
