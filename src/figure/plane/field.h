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
    const double *extremes; /* the least and the greatest of each stretch of a row; NaN counts as greatest */
    bool is_tabulated;      /* the grid stands for the function, wherever it is finite */
} Field;

/* The grid is coarser for a long formula, and when `shared_by` fields are drawn together. */
Field field_sample(Arena *arena, const Frame *frame, const Slice *slice, Function function, int shared_by);

/* At a place of the scene. The slope is by the scene's coordinates. */
double field_value(const Field *field, Point place);
Point field_slope(const Field *field, Point place);
/* One step along the slope towards a level; not finite if there is no slope. */
Point field_newton_step(const Field *field, Point place, double level);

typedef struct {
    const Path *area;  /* loops around where the function is defined and at most the level */
    const Path *curve; /* where it equals the level, so not along a pole or a jump; it is lower to the left */
} Level;

Level field_level(Arena *arena, const Field *field, double level);
/* An even sample of the finite values, ascending. */
GArray *field_distribution(Arena *arena, const Field *field);
