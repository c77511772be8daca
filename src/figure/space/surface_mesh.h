/* The graph of a function of two variables, as a shaded surface that hides what is behind it. */
#pragma once

#include "figure/draw/labels.h"
#include "figure/plane/field.h"
#include "figure/space/camera.h"

typedef struct {
    Field field;      /* It samples the minimised function over the floor. */
    int sign;         /* The height is this multiple of it. */
    double low, high; /* They are values of the minimised function. The surface is cut off above `high`. */
    bool is_walled;   /* It rises without limit towards the edge of its domain. */
    Box box;
    Camera camera;
    Bounds view;
} SurfaceMesh;

#define MESH_FLOOR ((Rect){0, 0, 300, 300})

/* Makes the mesh of a field over that area. It reaches at least up to `shown`, which may be NaN. */
SurfaceMesh *mesh_of(Arena *arena, Field field, int sign, double shown, bool is_walled, CameraAngles angles);
/* Returns the angles nearest to the usual ones that show the points, and above all the last. */
CameraAngles mesh_best_angles(const SurfaceMesh *mesh, const Path *points);
/* Draws the surface, its level curves and the axes, whose names are mathematical markup. */
void mesh_draw(Plot *plot, const SurfaceMesh *mesh, const char *const *names, bool with_levels);

/* Returns where a point of the plane lies on the surface; NOWHERE if that is cut off. */
Point mesh_place(const Plot *plot, const SurfaceMesh *mesh, Point p, bool *hidden);
/* Returns the visible parts of a path in the plane's coordinates, laid on the surface or on the floor. */
const Path *mesh_drape(const Plot *plot, const SurfaceMesh *mesh, const Path *path, bool on_floor);
