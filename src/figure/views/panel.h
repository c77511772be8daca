/* A panel is one plot of a figure: a backdrop, which is slow to make and is kept, and an overlay that moves.
 */
#pragma once

#include "figure/draw/axes.h"
#include "figure/draw/labels.h"
#include "figure/moment.h"
#include "figure/space/camera.h"
#include "figure/study.h"

typedef struct {
    const Study *study;
    const Trace *trace;
    const Problem *problem;
    Moment moment;
    const Bounds *window; /* of the plane, or NULL for the default */
    Turn turn;
    View view;
    const void *unfinished; /* what an unfinished backdrop of the same figure kept, or NULL */
    bool small;             /* beside the worked steps, with no caption */
    unsigned hidden;        /* a bit for each layer, as of this moment */
    bool is_moving, keeps_axes;
    Survey survey; /* the study's, without what is hidden */
} Stage;

static inline bool stage_shows(const Stage *stage, Layer layer)
{
    return !(stage->hidden >> layer & 1);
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
    int (*subject)(const Stage *stage);
    void (*backdrop)(Panel *panel, const Stage *stage, Scene *scene, Rect room);
    void (*overlay)(const Panel *panel, const Stage *stage, Plot *plot); /* or NULL */
    double share; /* of the room, as the second panel; 0 for half */
};

extern const PanelKind plane_panel, graph_panel, dual_panel, convergence_panel, section_panel, ratio_panel,
    direction_panel, space_panel, truss_panel, network_panel, null_line_panel, data_panel, surface_panel,
    dual_plane_panel, dual_surface_panel, dual_section_panel, graph_choice_panel;

/* A plot without axes that fills the room below a caption, which may be NULL. Its scales are equal. */
Plot panel_bare_plot(const Stage *stage, Scene *scene, Rect room, Bounds bounds, const char *caption);

/* Markup for the direction in which the user's objective improves fastest: −∇f, or for a max, ∇z. */
const char *plot_name_improvement(const Plot *plot);

/* A subject for a backdrop that never changes. */
int stage_whole_run(const Stage *stage);
/* The current iteration, or the latest before it for which `has` holds; -1 if there is none. */
int stage_latest(const Stage *stage, bool (*has)(const Trace *trace, int iterate));
/* As moment_progress_of, for the steps of any iteration up to the current. */
double stage_progress(const Stage *stage, int iterate, StepKind kind);

/* What the level curves, or the graph, show at this moment. */
typedef struct {
    Function function; /* minimised */
    int sign;          /* it is labelled as this multiple */
    const char *name;  /* mathematical markup, with the value of μ or u */
    bool is_objective;
} Terrain;

Terrain stage_terrain(const Stage *stage, const Notation *notation);

/* A caption with the iteration’s number, if that is not negative. NULL on a small stage. */
const char *stage_caption(const Stage *stage, Arena *arena, const char *caption, int iterate);
/* Axes with only a remark on them. */
void panel_draw_empty(Panel *panel, const Stage *stage, Scene *scene, Rect room, Axes axes,
                      const char *remark);
