/* The numbers of an iterate under their names, which JSON and CSV share. */
#pragma once

#include "solver/trace.h"

typedef enum {
    SHAPE_NUMBER,
    SHAPE_BY_VARIABLE,
    SHAPE_VECTOR,
    SHAPE_SET, /* of numbers from 1, whose length varies */
} Shape;

typedef struct {
    const char *name;
    Shape shape;
    const double *values; /* NULL where the iterate has none */
    int count;
} Datum;

/* Of Datum. Every iterate of a run has the same names, in the same order. */
GArray *fields_of(Arena *arena, const Trace *trace, const Iterate *iterate);
