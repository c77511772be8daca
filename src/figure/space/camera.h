/* A parallel projection of three variables, with the third upwards. */
#pragma once

#include "figure/draw/frame.h"

/* It holds the points where normal·x + offset ≤ 0. */
typedef struct {
    double normal[3], offset;
} HalfSpace;

typedef struct {
    double low[3], high[3];
} Box;

#define NO_BOX ((Box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

void box_include(Box *box, const double *x);
double box_size(Box box);

typedef struct {
    double centre[3], unit[3]; /* The view's coordinates are (x − centre)/unit. */
    double right[3], up[3], towards[3];
    /* This convex body hides what is behind it. It is open at its last `open_count` sides. */
    const HalfSpace *body;
    int side_count, open_count;
} Camera;

/* It sees the whole box, however it is turned, within `bounds`. The scales are equal unless `may_stretch` and
 * the box is much longer one way than another. */
Camera camera_for(Box box, CameraAngles angles, bool may_stretch, Bounds *bounds);
Point camera_project(const Camera *camera, const double *x);
/* Returns the cosine of the angle, in the view, between a side's normal and a direction of the view. */
double camera_facing(const Camera *camera, const HalfSpace *side, const double *direction);
bool camera_hides(const Camera *camera, const double *x);
