#include "figure/study.h"

#include "figure/network_layout.h"
#include "figure/tools/rivals.h"
#include "figure/views.h"
#include "figure/views/surface.h"
#include "problem/edit.h"

static bool has_same_axes(const Study *a, const Study *b)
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

static void frame_rivals(Study *study)
{
    Bounds near = bounds_padded(study->framing.bounds, 2, 2);
    for (guint i = 0; i < study->rivals->len; i++) {
        const Trace *trace = g_array_index(study->rivals, Rival, i).trace;
        for (int k = 0; trace && k < trace_iterate_count(trace); k++)
            if (k == 0 || bounds_contain(near, slice_project(&study->slice, trace_iterate(trace, k)->x)))
                framing_widen(&study->framing, slice_project(&study->slice, trace_iterate(trace, k)->x));
    }
}

/* The probe starts at the optimum, and the section a fifth of the window long. */
static void prepare_tools(Study *study, const Study *earlier)
{
    const Trace *trace = study->trace;
    const Settings *settings = &trace->problem->settings;
    int n = trace->problem->n;
    double *centre = vector_new(study->arena, n), *cut = vector_new(study->arena, n);
    Bounds bounds = study->framing.bounds;
    slice_lift(&study->slice, bounds_centre(bounds), centre);
    vector_step(cut, cut, roundest_between(0.14 * bounds_width(bounds), 0.22 * bounds_width(bounds)),
                study->slice.along[0], n);
    vector_step(cut, cut, roundest_between(0.06 * bounds_height(bounds), 0.12 * bounds_height(bounds)),
                study->slice.along[1], n);
    study->probe = settings->probe         ? settings->probe
                   : study->survey.optimum ? study->survey.optimum
                   : bounds_contain(bounds, slice_project(&study->slice, trace->outcome.x)) ? trace->outcome.x
                                                                                            : centre;
    study->cut = settings->section ? settings->section : cut;
    Point probe = slice_project(&study->slice, study->probe);
    for (int t = -1; n > 1 && t <= 1 && (settings->view == VIEW_SECTION || settings->view == VIEW_PROBE); t++)
        framing_widen(&study->framing,
                      point_step(probe, t,
                                 settings->view == VIEW_SECTION
                                     ? slice_project(&study->slice, study->cut)
                                     : (Point){0.16 * bounds_width(bounds), 0.16 * bounds_height(bounds)}));
    if (settings->view == VIEW_COMPARE && n > 1) {
        study->rivals = rivals_of(study->arena, trace, earlier ? earlier->rivals : NULL);
        frame_rivals(study);
    }
}

bool studies_differ_only_in(const Study *a, const Study *b, SettingKey key)
{
    g_autofree char *first = edit_setting(a->trace->problem->text, key, NULL),
                    *second = edit_setting(b->trace->problem->text, key, NULL);
    return g_str_equal(g_strchomp(first), g_strchomp(second));
}

static Turn choose_turn(const Study *study, const Study *earlier)
{
    const Settings *settings = &study->trace->problem->settings;
    View view = view_chosen(settings->view, study);
    if (settings->given[SETTING_TURN] || (view != VIEW_SURFACE && view != VIEW_DUAL_SURFACE))
        return settings->turn;
    if (earlier && earlier->trace->method == study->trace->method &&
        earlier->trace->problem->settings.view == view)
        return earlier->turn;
    return view == VIEW_SURFACE ? surface_best_turn(study) : dual_surface_best_turn(study);
}

/* A convex problem's x(μ) has one branch, which serves for the whole of a drag of μ. */
static Survey choose_survey(const Study *study, const Study *held)
{
    const Problem *problem = study->trace->problem;
    if (held && held->survey.path && problem_is_convex(problem) &&
        studies_differ_only_in(study, held, SETTING_MU))
        return survey_copy(study->arena, held->survey, problem->n);
    return survey_of(study->arena, study->trace);
}

Study *study_new(const Trace *trace, const Study *earlier, Continuity continuity)
{
    Study *study = g_atomic_rc_box_new0(Study);
    Arena *arena = arena_new();
    *study = (Study){arena, arena_own(arena, trace_ref(trace), (GDestroyNotify)trace_unref),
                     .slice = slice_of(arena, trace)};
    study->survey = choose_survey(study, continuity == CONTINUITY_ALWAYS ? earlier : NULL);
    Slice through_end = slice_through(arena, study->slice, trace->outcome.x);
    study->framing = framing_of(trace, &study->survey, &through_end);
    prepare_tools(study, earlier);
    bool comparable = earlier && has_same_axes(study, earlier),
         held = comparable && continuity == CONTINUITY_ALWAYS;
    if (held || (comparable && framing_still_serves(&earlier->framing, &study->framing)))
        study->framing = earlier->framing;
    const Structure *structure = trace->problem->structure;
    if (structure && structure->kind != STRUCTURE_TRUSS)
        study->layout = network_layout(arena, trace->problem);
    else if (structure)
        study->load_scale = choose_load_scale(structure, comparable ? earlier->load_scale : 0, held);
    study->is_held = held;
    study->sheet =
        dual_sheet_of(arena, trace, held ? &earlier->sheet : NULL,
                      held && earlier->sheet.planes && studies_differ_only_in(study, earlier, SETTING_U));
    study->dual = dual_curve_of(arena, trace, held ? &earlier->dual : NULL);
    study->turn = choose_turn(study, comparable ? earlier : NULL);
    return study;
}

int study_landscape_at(const Study *study, Moment moment)
{
    const Trace *trace = study->trace;
    if (moment.kind != STEP_VERDICT || !trace_iterate(trace, 0)->landscape ||
        trace->problem->settings.mu_count > 0 || !trace->outcome.x)
        return moment.iterate;
    int k = moment.iterate;
    while (k > 0 && trace_iterate(trace, k)->x &&
           vector_distance(trace_iterate(trace, k)->x, trace->outcome.x, trace->problem->n) <
               0.004 * bounds_width(study->framing.bounds))
        k--;
    return k;
}

Study *study_ref(const Study *study)
{
    return g_atomic_rc_box_acquire((Study *)study);
}

static void clear_study(void *study)
{
    arena_free(((Study *)study)->arena);
}

void study_unref(Study *study)
{
    g_atomic_rc_box_release_full(study, clear_study);
}
