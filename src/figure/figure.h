/* A figure is one view of a run at one position on the timeline, as scenes. It is immutable and counted, so
 * threads can share it. */
#pragma once

#include "figure/prepare.h"
#include "figure/views.h"
#include "figure/views/panel.h"

typedef struct {
    const Analysis *analysis;
    View view;
    double width, height;
    bool has_window; /* Without one, the analysis's framing is used. */
    Bounds window;
    CameraAngles turn;
    bool small;
    unsigned hidden; /* It has a bit for each layer. */
    bool is_moving;  /* The user is dragging, so speed counts for more than detail. */
    bool keeps_axes; /* The axes stay where they are from step to step, as on slides. */
} Composition;

/* Returns the earlier iteration that a view falls back on when the current one has nothing to show; else -1.
 */
int view_earlier_iterate(View view, const Analysis *analysis, TimelinePosition position);

/* Returns a composition with the view and the window that the problem's text asks for. */
Composition composition_of(const Analysis *analysis, double width, double height);

typedef struct {
    Arena *arena;
    Composition composition;
    Scene *scene;
    unsigned hidden; /* These layers were hidden when it was drawn. */
    int panel_count, subjects[MAX_PANELS];
    Panel panels[MAX_PANELS];
    const GArray *labels; /* It has a NamedLabel for each label of the scene that the user can change. */
} Backdrop;

typedef struct {
    Arena *arena;
    const Backdrop *backdrop;
    Scene *overlay;
    const GArray *labels; /* These are the overlay's. */
} Figure;

/* Returns a new reference. It shares the backdrop of `earlier`, which may be NULL, if that would be the same.
 */
Figure *figure_compose(const Composition *composition, TimelinePosition position, const Figure *earlier);
Figure *figure_ref(const Figure *figure);
void figure_unref(Figure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Figure, figure_unref)

/* Returns whether composing it again, with itself as the earlier one, gives more detail. */
bool figure_is_unfinished(const Figure *figure);

/* These return NULL if there is none at that place. */
const Panel *figure_panel_at(const Figure *figure, Point place);
const Handle *figure_handle_at(const Figure *figure, Point place, double reach);
/* Returns markup for the coordinates of a place and the value there; or NULL outside the panels that have
 * any. */
const char *figure_readout(Arena *arena, const Figure *figure, Point place);
