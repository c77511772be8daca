/* How each family of methods is drawn. The views ask this table, and know no method and no record. */
#pragma once

#include "figure/draw/plot.h"
#include "figure/plane/slice.h"
#include "figure/timeline.h"

typedef struct Analysis Analysis;
typedef struct Chart Chart;
typedef struct Drawing Drawing;
typedef struct PanelKind PanelKind;
typedef struct RenderContext RenderContext;
typedef struct RunPlot RunPlot;

/* The level curves, the graph and the surface show this function. */
typedef struct {
    Function function; /* It is in the minimised form. */
    int sign;          /* Labels show this multiple of it. */
    const char *name;  /* It is mathematical markup, with the value of μ or u. */
    bool is_objective;
    const char *constant_remark; /* If it is not NULL, the function is constant, and this markup says so. */
} PlottedFunction;

/* Every method has one such row in its family's table. */
typedef struct {
    const Method *method;
    bool leaves_equalities; /* Its iterates may break linear equalities, so the plane must not eliminate them.
                             */
    bool hatches_region;    /* Its iterates lie outside the region, whose border is therefore hatched. */
    bool has_wall;          /* The plotted function rises without limit at the region's border. */
    bool starts_at_first_iterate; /* The start's ring follows the first iterate once that is reached. */
    const void *style;            /* The family's own columns are here. */
} MethodFigure;

/* A family draws a view that needs its record, or adds to a common one. All but `view` may be left out. */
typedef struct {
    View view;
    const char *name; /* It is untranslated, and replaces the view's own. */
    bool (*applies)(const Analysis *analysis);
    const char
        *refusal; /* It is untranslated, and says why `applies` is false if the view's own text would not. */
    const PanelKind *panel;
    /* Replaces the main panel, or sets the second one, where they depend on the run or on the room. */
    void (*choose_panels)(const Analysis *analysis, bool is_wide, const PanelKind **panels);
    /* Returns the step whose result the view shows. */
    StepKind (*step)(const Trace *trace);
    /* Returns the angles from which the view is seen until the user turns it. */
    CameraAngles (*best_angles)(const Analysis *analysis);
} FamilyView;

/* All but `methods` may be left out. */
typedef struct {
    const MethodFigure *methods; /* The list ends with an empty row. */
    const FamilyView *views;     /* The list ends with an empty row. */
    const View
        *views_beside; /* These go beside the worked steps, by priority; the list ends with VIEW_DEFAULT. */
    /* Adds what the family's views need to a new analysis. `held` is the one before it in a drag, or NULL. */
    void (*analyse)(Analysis *analysis, const Analysis *held);

    /* The default window. */
    bool frames_all_iterates; /* No iterate is left out for being far away. */
    bool frames_free_minimum; /* It is shown even if it is far from the run. */
    double margin;            /* It is a share of the window, and replaces the usual one. */
    /* These widen the bounds: the first before the constraints are framed, and the second after. */
    void (*frame_steps)(Bounds *bounds, const Trace *trace, const Slice *slice);
    void (*frame_candidates)(Bounds *bounds, const Trace *trace, const Slice *slice);

    /* This widens the range of values on a graph, whose first axis is already set. */
    void (*frame_values)(Bounds *bounds, const Trace *trace);

    /* The function that is drawn in place of the objective. */
    PlottedFunction (*plotted_function)(const RenderContext *context, const Notation *notation,
                                        const Iterate *iterate);
    /* Returns its value at an iterate, as it is labelled; or NaN for an empty iterate. */
    double (*plotted_value)(const Trace *trace, const Iterate *iterate);
    /* Returns the iterate whose function is drawn, where that need not be the current one. */
    int (*plotted_iterate)(const Analysis *analysis, TimelinePosition position);
    bool shows_minimised; /* A maximised objective is drawn negated, and the function is shaded in place of
                             the region. */
    const char *no_minimum_remark; /* It is untranslated, and is shown for an iterate without a point. */
    /* These add curves to the graph of one variable, beneath and above the function of an iterate. */
    void (*draw_under_graph)(Plot *plot, const RenderContext *context, int iterate);
    void (*draw_over_graph)(Plot *plot, const RenderContext *context, int iterate);

    /* The constraints. */
    bool (*relaxes)(const Problem *problem, int constraint);
    /* Flags those that the step is about. The method stands at `iterate`, or is leaving it. */
    void (*find_active)(const RenderContext *context, const Iterate *iterate, bool *active);

    /* The run. */
    bool is_exact;                /* The result is exact, so a tiny coordinate is no rounding noise. */
    bool start_is_iterate;        /* The start then needs no dot of its own. */
    bool iterates_are_kkt_points; /* They are results, and no sequence that approaches one. */
    bool labels_current_only;
    bool has_objective_arrow;
    /* Returns whether each iterate leads to the next, so that a line joins them. */
    bool (*is_path)(const Trace *trace);
    /* Corrects the iterates `from` and `to`, between which the point moves. */
    void (*adjust_motion)(const Trace *trace, TimelinePosition *position);
    /* Sets the place of the point and returns true, unless it moves straight from iterate to iterate. */
    bool (*place_point)(const RunPlot *run, const TimelinePosition *motion, Point *place);
    /* Returns the markup that names an iterate. It may change the side on which the label is put. */
    const char *(*iterate_name)(const RunPlot *run, int iterate, Point *towards);
    /* Returns the markup that names the moving point on a surface. */
    const char *(*point_name)(const TimelinePosition *position);
    void (*draw_inner_run)(const RunPlot *run);

    /* The current step. What can be chosen is drawn even where the step is hidden. */
    void (*draw_choices)(const RunPlot *run, GArray *labels);
    void (*draw_step)(const Drawing *drawing);
    /* Returns whether a whole edge of optima is to be shown now. */
    bool (*shows_optima)(const RenderContext *context);

    /* Changes the convergence chart, which at first shows the objective. */
    void (*adjust_chart)(const RenderContext *context, Chart *chart);

    /* The user's actions. A new text is the caller's to free, and is NULL if nothing changes. */
    char *(*click)(const Trace *trace, const Handle *handle);
    char *(*drag_multiplier)(const Analysis *analysis, const Frame *frame, Point to);
    /* Returns the choice that a click on a constraint means in a question on the step; or -1. */
    int (*choice_of_constraint)(const Trace *trace, Step step, int constraint);
    const double *(*direction_of)(const Iterate *iterate);
    const StepKind *multiplier_step; /* It is shown while the user sets u. */
    const StepKind *active_step;     /* It says which constraints are active. */
} FamilyFigure;

extern const FamilyFigure pivot_figure, equality_figure, kkt_figure, line_figure, interior_figure,
    penalty_figure, dual_figure, tree_figure;

const FamilyFigure *family_figure(const Method *method);
/* Returns an empty row for a method that lacks one. */
const MethodFigure *method_figure(const Method *method);
/* Returns an empty row if the family has nothing to say of the view. */
const FamilyView *family_view(const Method *method, View view);
