/* Choosing the plane's level curves by pointing. Each edit returns a text that lists all the levels, which
 * the caller frees, or NULL if it cannot be made. */
#pragma once

#include "figure/figure.h"

bool level_is_near(const Figure *figure, Point place);
/* Adds the roundest level whose curve passes by the place. */
char *level_add(const Figure *figure, Point place);
char *level_remove(const Figure *figure, Point place);
