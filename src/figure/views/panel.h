/* A panel is one plot of a figure: a backdrop, which is slow to make and is kept, and an overlay that moves.
 */
#pragma once

#include "figure/analysis.h"
#include "figure/draw/axes.h"
#include "figure/draw/labels.h"
#include "figure/space/camera.h"
#include "figure/timeline.h"

typedef struct {
    const Analysis *analysis;
    const Trace *trace;
    const Problem *problem;
    TimelinePosition position;
    const Bounds *window; /* of the plane, or NULL for the default */
    CameraAngles turn;
    View view;
    const void *unfinished; /* what an unfinished backdrop of the same figure kept, or NULL */
    bool small;             /* beside the worked steps, with no caption */
    unsigned hidden;        /* a bit for each layer, as of this moment */
    bool is_moving, keeps_axes;
    ReferenceOptimum reference; /* the study's, without what is hidden */
} RenderContext;

static inline bool context_shows(const RenderContext *context, Layer layer)
{
    return !(context->hidden >> layer & 1);
}

typedef struct PanelKind PanelKind;

typedef struct {
    const PanelKind *kind;
    Plot plot;
    Slice slice;          /* n is 0 unless the panel shows the problem's variables */
    const void *kept;     /* what the backdrop leaves for the overlay */
    const Camera *camera; /* where the panel is in space, and can be turned */
    bool is_unfinished;   /* the backdrop gains from being made again */
} Panel;

struct PanelKind {
    /* The iterate on which the backdrop depends. */
    int (*subject)(const RenderContext *context);
    void (*backdrop)(Panel *panel, const RenderContext *context, Scene *scene, Rect room);
    void (*overlay)(const Panel *panel, const RenderContext *context, Plot *plot); /* or NULL */
    double share; /* of the room, as the second panel; 0 for half */
};

extern const PanelKind plane_panel, graph_panel, dual_panel, convergence_panel, line_search_panel,
    ratio_panel, direction_panel, space_panel, truss_panel, network_panel, null_line_panel, data_panel,
    surface_panel, dual_plane_panel, dual_surface_panel, dual_section_panel, graph_choice_panel;

/* A plot without axes that fills the room below a caption, which may be NULL. Its scales are equal. */
Plot panel_bare_plot(const RenderContext *context, Scene *scene, Rect room, Bounds bounds,
                     const char *caption);

/* Markup for the direction in which the user's objective improves fastest: −∇f, or for a max, ∇z. */
const char *plot_name_improvement(const Plot *plot);

/* A subject for a backdrop that never changes. */
int context_whole_run(const RenderContext *context);
/* The current iteration, or the latest before it for which `has` holds; -1 if there is none. */
int context_latest(const RenderContext *context, bool (*has)(const Trace *trace, int iterate));
/* As moment_progress_of, for the steps of any iteration up to the current. */
double context_progress(const RenderContext *context, int iterate, StepKind kind);

/* What the level curves, or the graph, show at this moment. */
typedef struct {
    Function function; /* minimised */
    int sign;          /* it is labelled as this multiple */
    const char *name;  /* mathematical markup, with the value of μ or u */
    bool is_objective;
} PlottedFunction;

PlottedFunction context_plotted_function(const RenderContext *context, const Notation *notation);

/* A caption with the iteration’s number, if that is not negative. NULL on a small stage. */
const char *context_caption(const RenderContext *context, Arena *arena, const char *caption, int iterate);
/* Axes with only a remark on them. */
void panel_draw_empty(Panel *panel, const RenderContext *context, Scene *scene, Rect room, Axes axes,
                      const char *remark);
