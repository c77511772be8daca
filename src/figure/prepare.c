#include "figure/prepare.h"

#include "analysis/pinned_runs.h"
#include "analysis/value/value_function.h"
#include "figure/marks/own_drawing.h"
#include "figure/views.h"
#include "figure/views/level_line.h"
#include "figure/views/network_layout.h"
#include "figure/views/value.h"

static bool has_same_axes(const Analysis *a, const Analysis *b)
{
    return a->slice.n == b->slice.n && a->slice.axes[0] == b->slice.axes[0] &&
           a->slice.axes[1] == b->slice.axes[1];
}

/* The largest load is drawn a fifth as long as the truss is wide. */
static double choose_load_scale(const Structure *truss, double earlier, bool held)
{
    double size = 0, largest = 0;
    for (const Joint *joint = truss->joints; joint < truss->joints + truss->joint_count; joint++) {
        largest = fmax(largest, vector_norm(joint->load, 3));
        for (const Joint *other = truss->joints; other < joint; other++)
            size = fmax(size, vector_distance(joint->position, other->position, 3));
    }
    double scale = 0.2 * size / (largest > 0 ? largest : 1);
    return earlier > 0 && (held || (earlier > 0.5 * scale && earlier < 1.2 * scale)) ? earlier : scale;
}

static void frame_pinned_runs(Analysis *analysis)
{
    Bounds near = bounds_padded(analysis->framing.bounds, 2, 2);
    for (guint i = 0; i < analysis->pinned_runs->len; i++) {
        const Trace *trace = g_array_index(analysis->pinned_runs, PinnedRun, i).trace;
        for (int k = 0; trace && k < trace_iterate_count(trace); k++)
            if (k == 0 || bounds_contain(near, slice_project(&analysis->slice, trace_iterate(trace, k)->x)))
                framing_widen(&analysis->framing,
                              slice_project(&analysis->slice, trace_iterate(trace, k)->x));
    }
}

/* Unless the user has placed it, the probe starts at the optimum or at the run's end. */
static const double *choose_probe(const Analysis *analysis, const double *centre)
{
    const Trace *trace = analysis->trace;
    if (trace->problem->settings.probe)
        return trace->problem->settings.probe;
    if (analysis->reference.optimum)
        return analysis->reference.optimum;
    return bounds_contain(analysis->framing.bounds, slice_project(&analysis->slice, trace->outcome.x))
               ? trace->outcome.x
               : centre;
}

/* The section starts a fifth of the window long. */
static void prepare_tools(Analysis *analysis, const Analysis *earlier)
{
    const Trace *trace = analysis->trace;
    const Settings *settings = &trace->problem->settings;
    int n = trace->problem->n;
    double *centre = vector_new(analysis->arena, n), *direction = vector_new(analysis->arena, n);
    Bounds bounds = analysis->framing.bounds;
    slice_lift(&analysis->slice, bounds_centre(bounds), centre);
    vector_axpy(direction, direction,
                roundest_between(0.14 * bounds_width(bounds), 0.22 * bounds_width(bounds)),
                analysis->slice.along[0], n);
    vector_axpy(direction, direction,
                roundest_between(0.06 * bounds_height(bounds), 0.12 * bounds_height(bounds)),
                analysis->slice.along[1], n);
    analysis->probe = choose_probe(analysis, centre);
    analysis->section_direction = settings->section ? settings->section : direction;
    Point probe = slice_project(&analysis->slice, analysis->probe);
    for (int t = -1; n > 1 && t <= 1 && (settings->view == VIEW_SECTION || settings->view == VIEW_PROBE); t++)
        framing_widen(&analysis->framing,
                      point_step(probe, t,
                                 settings->view == VIEW_SECTION
                                     ? slice_project(&analysis->slice, analysis->section_direction)
                                     : (Point){0.16 * bounds_width(bounds), 0.16 * bounds_height(bounds)}));
    if (settings->view == VIEW_COMPARE && n > 1) {
        analysis->pinned_runs = pinned_runs_of(analysis->arena, trace, earlier ? earlier->pinned_runs : NULL);
        frame_pinned_runs(analysis);
    }
}

static void prepare_value_function(Analysis *analysis, const Analysis *earlier, Continuity continuity)
{
    const Problem *problem = analysis->trace->problem;
    if (problem->settings.view != VIEW_VALUE || value_function_check_applicable(problem))
        return;
    analysis->value_function =
        value_function_of(analysis->arena, problem, analysis->reference.optimum,
                          earlier ? earlier->value_function : NULL, continuity == CONTINUITY_ALWAYS);
    value_frame_trail(analysis);
}

static CameraAngles choose_angles(const Analysis *analysis, const Analysis *earlier)
{
    const Settings *settings = &analysis->trace->problem->settings;
    View view = view_chosen(settings->view, analysis);
    if (settings->given[SETTING_TURN] || !view_chooses_angles(view, analysis))
        return settings->turn;
    if (earlier && earlier->trace->method == analysis->trace->method &&
        earlier->trace->problem->settings.view == view)
        return earlier->turn;
    return view_best_angles(view, analysis);
}

/* A convex problem's x(μ) has one branch, which serves for the whole of a drag of μ. Nothing in a
 * reference depends on u. */
static ReferenceOptimum choose_reference(const Analysis *analysis, const Analysis *held)
{
    const Problem *problem = analysis->trace->problem;
    if (held && held->trace->method == analysis->trace->method &&
        ((held->reference.path && problem_is_convex(problem) &&
          analyses_differ_only_in(analysis, held, SETTING_MU)) ||
         (held->reference.default_run && analyses_differ_only_in(analysis, held, SETTING_U))))
        return reference_optimum_copy(analysis->arena, held->reference, problem->n);
    return reference_optimum_of(analysis->arena, analysis->trace);
}

Analysis *analysis_new(const Trace *trace, const Analysis *earlier, Continuity continuity)
{
    Analysis *analysis = g_atomic_rc_box_new0(Analysis);
    Arena *arena = arena_new();
    *analysis = (Analysis){
        .arena = arena,
        .trace = arena_own(arena, trace_ref(trace), (GDestroyNotify)trace_unref),
        .slice = slice_of(arena, trace->problem, !method_figure(trace->method)->leaves_equalities)};
    analysis->reference = choose_reference(analysis, continuity == CONTINUITY_ALWAYS ? earlier : NULL);
    bool is_steady = analysis->reference.range.count > 0 && analysis->reference.optimum;
    Slice through_end =
        slice_through(arena, analysis->slice, is_steady ? analysis->reference.optimum : trace->outcome.x);
    analysis->framing = framing_of(trace, &analysis->reference, &through_end);
    own_marks_frame(trace->problem, &analysis->framing);
    level_line_frame(analysis);
    prepare_tools(analysis, earlier);
    prepare_value_function(analysis, earlier, continuity);
    bool comparable = earlier && has_same_axes(analysis, earlier),
         held = comparable && continuity == CONTINUITY_ALWAYS;
    if (held || (comparable && framing_still_serves(&earlier->framing, &analysis->framing)))
        analysis->framing = earlier->framing;
    const Structure *structure = trace->problem->structure;
    if (structure && structure->kind != STRUCTURE_TRUSS)
        analysis->layout = network_layout(arena, trace->problem);
    else if (structure)
        analysis->load_scale = choose_load_scale(structure, comparable ? earlier->load_scale : 0, held);
    analysis->is_dragged = held;
    if (family_figure(trace->method)->analyse)
        family_figure(trace->method)->analyse(analysis, held ? earlier : NULL);
    analysis->turn = choose_angles(analysis, comparable ? earlier : NULL);
    return analysis;
}
