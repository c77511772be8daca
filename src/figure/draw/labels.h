/* Labels sit by what they name, clear of marks, heavy lines and each other. One that has no room there gets a
 * leader line, and one that has no room anywhere is left out. */
#pragma once

#include "figure/draw/plot.h"

typedef struct {
    Role role;
    double size;
    double clearance; /* This much more room is left between a label and the path that it lies along. */
    bool is_minor;    /* It is left out where it would need a leader line. */
} Lettering;

/* Puts a label beside a point, by preference in the direction `towards`, which may be NOWHERE. Like the next
 * two, it returns false if there is no room. */
bool label_point(Plot *plot, Point at, Point towards, Lettering lettering, const char *format, ...)
    G_GNUC_PRINTF(5, 6);
/* Puts a horizontal label beside a path. */
bool label_curve(Plot *plot, const Path *path, Lettering lettering, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Puts a label wholly inside a polygon. */
bool label_within(Plot *plot, const Path *polygon, Point near, Lettering lettering, const char *markup);
/* Draws a remark, as near as it can be to a point. */
void label_note(Plot *plot, Point near, Role role, const char *markup);

typedef enum { SIDE_RIGHT = -1, SIDE_ON = 0, SIDE_LEFT = 1, SIDE_EITHER } Side;

/* Finds and reserves a place along a path, as near as it can be to a point; the caller adds the item. A label
 * without letters stands upright. */
bool label_fit_along(Plot *plot, const Path *path, Side side, Point near, Lettering lettering,
                     const char *markup, Item *label);
/* Works likewise for a place at or away from a point. It draws the leader line, if one is needed. */
bool label_fit_near(Plot *plot, Point at, Point towards, Lettering lettering, const char *markup,
                    Item *label);
/* Returns a typeset label, for the caller to place and add. */
Item label_of(Arena *arena, const char *markup, Lettering lettering);
