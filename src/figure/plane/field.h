/* A function sampled over a frame, and its level curves by marching squares. */
#pragma once

#include "figure/plane/slice.h"

typedef struct {
    Frame frame;
    Slice slice;
    Function function;
    Point corner;
    double cell;
    int columns, rows;
    const double *values;
} Field;

/* The grid is coarser for a long formula, and when `shared_by` fields are drawn together. */
Field field_sample(Arena *arena, const Frame *frame, const Slice *slice, Function function, int shared_by);

typedef struct {
    const Path *area;  /* loops around where the function is defined and at most the level */
    const Path *curve; /* where it equals the level, so not along a pole or a jump; it is lower to the left */
} Level;

Level field_level(Arena *arena, const Field *field, double level);
/* An even sample of the finite values, ascending. */
GArray *field_distribution(Arena *arena, const Field *field);
