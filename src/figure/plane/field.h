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
    int shared_by;
    const double *
        extremes; /* These are the least and the greatest of each stretch of a row; NaN counts as greatest. */
    bool is_tabulated; /* The grid stands for the function, wherever it is finite. */
} Field;

/* The grid is coarser for a long formula, and when `shared_by` fields are drawn together. */
Field field_sample(Arena *arena, const Frame *frame, const Slice *slice, Function function, int shared_by);

/* These take a place in the scene. The slope is with respect to the scene's coordinates. */
double field_value(const Field *field, Point place);
Point field_slope(const Field *field, Point place);
/* Takes one step along the slope towards a level. The result is not finite if there is no slope. */
Point field_newton_step(const Field *field, Point place, double level);

typedef struct {
    const Path *area;  /* These loops enclose where the function is defined and at most the level. */
    const Path *curve; /* Here it equals the level, so not along a pole or a jump. It is lower to the left. */
} Level;

Level field_level(Arena *arena, const Field *field, double level);
/* Returns an even sample of the finite values, ascending. */
GArray *field_distribution(Arena *arena, const Field *field);
