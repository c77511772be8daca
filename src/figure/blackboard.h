/* Lays out the blackboard: the problem at the top, the iteration's earlier steps under it, and the current
 * step in a frame with room for its small figure. */
#pragma once

#include "figure/draw/theme.h"
#include "figure/figure.h"
#include "report/blackboard.h"

/* These return whether the tableau can take the place of the large figure, which would show only a section;
 * and whether it does, as it does unless a view has been chosen. */
bool blackboard_can_replace_figure(const Analysis *analysis);
bool blackboard_replaces_figure(const Analysis *analysis);
/* Returns the small figure that goes with a step, or VIEW_DEFAULT. */
View blackboard_small_view(const Analysis *analysis, TimelinePosition position);

typedef struct {
    BlackboardProblem problem; /* Its objective may be NULL. */
    Blackboard board;          /* It may have no steps, and then no heading. */
    const char *note;          /* This markup is shown if there is room left. It may be NULL. */
    bool has_small_figure;
} BlackboardContent;

typedef struct {
    GArray *texts;
    Rect rule, frame, small_figure;   /* Each has no width if it is not shown. */
    double type_size, step_type_size; /* The second is what the room has left of the first for the steps. */
} BlackboardLayout;

/* Sets the type smaller than `type_size`, and leaves out earlier steps, only as far as the room demands. The
 * result is in the arena. */
BlackboardLayout blackboard_lay_out(Arena *arena, const BlackboardContent *content, Rect room,
                                    double type_size);
void blackboard_paint(cairo_t *cr, const BlackboardLayout *layout, Theme theme);
