/* The graph of a function of two variables, as a shaded surface that hides what is behind it. */
#pragma once

#include "figure/draw/labels.h"
#include "figure/plane/field.h"
#include "figure/space/camera.h"

typedef struct {
    Field field;      /* of the minimised function, over the floor */
    int sign;         /* the height is this multiple of it */
    double low, high; /* of the minimised function: the surface is cut off above `high` */
    bool is_walled;   /* it rises without limit towards the edge of its domain */
    Box box;
    Camera camera;
    Bounds view;
} SurfaceMesh;

#define RELIEF_FLOOR ((Rect){0, 0, 300, 300})

/* Of a field over that area. It reaches at least up to `shown`, which may be NaN. */
SurfaceMesh *mesh_of(Arena *arena, Field field, int sign, double shown, bool is_walled, CameraAngles turn);
/* The least turn from the usual one that shows the points, and above all the last. */
CameraAngles mesh_best_turn(const SurfaceMesh *mesh, const Path *points);
/* The surface, the level curves on the floor and the axes, whose names are mathematical markup. */
void mesh_draw(Plot *plot, const SurfaceMesh *mesh, const char *const *names, bool with_levels);

/* Where a point of the plane lies on the surface; NOWHERE if that is cut off. */
Point mesh_place(const Plot *plot, const SurfaceMesh *mesh, Point p, bool *hidden);
/* The visible parts of a path in the plane's coordinates, laid on the surface or on the floor. */
const Path *mesh_drape(const Plot *plot, const SurfaceMesh *mesh, const Path *path, bool on_floor);
