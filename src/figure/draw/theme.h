/* Colours by role. The palette builds on Okabe and Ito's, which colour-blind readers can tell apart. */
#pragma once

#include <stdbool.h>

typedef enum {
    THEME_LIGHT,
    THEME_DARK,
    THEME_PRINT,
    THEME_LIGHT_CONTRAST,
    THEME_DARK_CONTRAST,
    THEME_COUNT
} Theme;

typedef enum {
    ROLE_PAPER,
    ROLE_INK,
    ROLE_FAINT,
    ROLE_CONTOUR,
    ROLE_REGION, /* As a fill, it means the feasible set and nothing else. */
    ROLE_ACTIVE,
    ROLE_ITERATE,
    ROLE_GRADIENT,
    ROLE_MODEL,
    ROLE_LANDSCAPE, /* Its tints show the height of a function, in the plane and on a surface. */
    ROLE_OUTSIDE,   /* It is a landscape beside a filled region. In print it is white, as grey means feasible.
                     */
    ROLE_COUNT,
} Role;

typedef struct {
    double red, green, blue;
} Colour;

/* Type is thin, so it takes a stronger shade of its role than a line does. */
Colour theme_colour(Theme theme, Role role, bool for_type);
/* Returns the theme "light", "dark" or "print"; or THEME_COUNT for another id. */
Theme theme_of_id(const char *id);
/* Returns NULL for a theme that only the desktop chooses. */
const char *theme_id(Theme theme);
