/* A panel is one plot of a figure: a backdrop, which is slow to make and is kept, and an overlay that moves.
 */
#pragma once

#include "figure/analysis.h"
#include "figure/draw/axes.h"
#include "figure/draw/labels.h"
#include "figure/space/camera.h"
#include "figure/timeline.h"

/* A tool draws on the plane in place of the run. */
typedef struct {
    bool has_point; /* It works at the probe's point, through which a section of the variables then passes. */
    bool is_kept_clear; /* The labels of the backdrop keep off what it draws, as they do around that point. */
    bool shows_level;   /* The level curve through that point is drawn. */
    void (*overlay)(const RunPlot *run, GArray *labels); /* If it is NULL, the run is drawn after all. */
    /* Returns a flag for each constraint that is active, or NULL for none. It may be NULL itself. */
    const bool *(*active_constraints)(Arena *arena, const RenderContext *context);
} Tool;

struct RenderContext {
    const Analysis *analysis;
    const Trace *trace;
    const Problem *problem;
    TimelinePosition position;
    const Bounds *window; /* It is the plane's window, or NULL for the default. */
    CameraAngles angles;
    View view;
    const void *unfinished; /* An unfinished backdrop of the same figure kept this; or it is NULL. */
    bool small;             /* The figure stands beside the worked steps, and has no caption. */
    unsigned hidden;        /* It has a bit for each layer that is hidden at this position. */
    bool is_moving, keeps_axes;
    ReferenceOptimum reference; /* It is the analysis's, without what is hidden. */
    const FamilyFigure *family;
    const MethodFigure *method;
    const Tool *tool; /* It is NULL unless the view is a tool. */
};

/* Returns a context with nothing hidden, and with no view, window or reference optimum. */
RenderContext context_new(const Analysis *analysis, TimelinePosition position);

static inline bool context_shows(const RenderContext *context, Layer layer)
{
    return !(context->hidden >> layer & 1);
}

typedef struct {
    const PanelKind *kind;
    Plot plot;
    Slice slice;          /* Its n is 0 unless the panel shows the problem's variables. */
    const void *kept;     /* The backdrop leaves this for the overlay. */
    const Camera *camera; /* It is set if the panel is in space, and can be turned. */
    bool is_unfinished;   /* The backdrop gains from being made again. */
    bool has_own_marks;   /* It shows the plane of the variables or the graph, where the user's marks are. */
    const GArray
        *levels; /* These are the levels of the plane's curves, as they are labelled; or it is NULL. */
    PlottedFunction plotted; /* The levels are of this function. */
} Panel;

struct PanelKind {
    /* Returns the iterate on which the backdrop depends. */
    int (*subject)(const RenderContext *context);
    void (*backdrop)(Panel *panel, const RenderContext *context, Scene *scene, Rect room);
    void (*overlay)(const Panel *panel, const RenderContext *context, Plot *plot); /* It may be NULL. */
    /* Returns the text after a handle of the `dragged_kind` is dragged, or NULL. It may be NULL itself. */
    char *(*drag)(const Panel *panel, const Analysis *analysis, const Handle *handle, Point from, Point to);
    HandleKind dragged_kind;
    double share; /* It takes this share of the room as the second panel; 0 means half. */
    bool is_tall; /* As the second panel it needs height, and goes below the first only in a narrow room. */
    const char *readout_name; /* If it is set, the pointer's first coordinate is shown under this name. */
};

extern const PanelKind plane_panel, graph_panel, convergence_panel, space_panel, data_panel, surface_panel;

/* Returns a plot without axes that fills the room below a caption, which may be NULL. Its scales are equal.
 */
Plot panel_bare_plot(const RenderContext *context, Scene *scene, Rect room, Bounds bounds,
                     const char *caption);

/* Returns markup for the direction in which the user's objective improves fastest: −∇f, or for a max, ∇z. */
const char *plot_name_improvement(const Plot *plot);

/* This is the subject of a backdrop that never changes. */
int context_whole_run(const RenderContext *context);
/* Returns the current iteration, or the latest before it for which `has` holds; -1 if there is none. */
int context_latest(const RenderContext *context, bool (*has)(const Trace *trace, int iterate));
/* Works as position_progress_of, for the steps of any iteration up to the current one. */
double context_progress(const RenderContext *context, int iterate, StepKind kind);

/* Returns whether the current iteration has a function of its own, which is drawn in place of the objective.
 */
bool context_has_own_function(const RenderContext *context);

PlottedFunction context_plotted_objective(const RenderContext *context, const Notation *notation);
PlottedFunction context_plotted_function(const RenderContext *context, const Notation *notation);

/* Returns the caption with the iteration's number, if that is not negative; or NULL in a small figure. */
const char *context_caption(const RenderContext *context, Arena *arena, const char *caption, int iterate);
/* Draws axes with only a remark on them. */
void panel_draw_empty(Panel *panel, const RenderContext *context, Scene *scene, Rect room, Axes axes,
                      const char *remark);
