/* A list of named numbers and vectors, which JSON and CSV both write. */
#pragma once

#include "base/arena.h"

typedef enum {
    SHAPE_NUMBER,
    SHAPE_BY_VARIABLE,
    SHAPE_VECTOR,
    SHAPE_SET, /* Its members are numbered from 1, and their count varies between iterates. */
    SHAPE_WORD,
} Shape;

typedef struct {
    const char *name;
    Shape shape;
    const double *values; /* It is NULL where the iterate has none. */
    int count;
    const char *word; /* Only SHAPE_WORD has one, and it has no values. */
} ReportField;

typedef struct {
    Arena *arena;
    GArray *items; /* Each item is a ReportField. */
} FieldList;

/* The list borrows the values. */
void fields_add(FieldList *fields, const char *name, Shape shape, const double *values, int count);
void fields_add_number(FieldList *fields, const char *name, double value);
void fields_add_word(FieldList *fields, const char *name, const char *word);
/* These take indices from 0, and store them from 1. A negative index is stored as NaN. */
void fields_add_index(FieldList *fields, const char *name, int index);
void fields_add_set(FieldList *fields, const char *name, const int *indices, int count);
