/* How the methods that go from basis to basis are drawn. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "figure/views/convergence.h"

#include "solver/families/pivot/record.h"

enum { MAX_FACES = 200 };

/* Includes the last basis of the dual method, and the ends of the hops that the user chooses between there,
 * where they are near. */
static void frame_hops(Bounds *bounds, Bounds near, const Pivot *pivot, const Slice *slice)
{
    Point from = {rational_to_double(&pivot->x[slice->axes[0]]),
                  rational_to_double(&pivot->x[slice->axes[1]])};
    bounds_include(bounds, from);
    if (!pivot->row || pivot->entering >= 0 || pivot->columns > MAX_FACES)
        return;
    g_autoptr(Arena) arena = arena_new();
    Matrix tableau = tableau_of(arena, pivot->form, pivot);
    for (int j = 0; j < pivot->columns; j++) {
        if (mpq_sgn(&pivot->row[j]) >= 0)
            continue;
        const double *d =
            rationals_to_doubles(arena, edge_direction(arena, pivot->form, pivot, tableau, j), slice->n);
        Point end = point_step(
            from, rational_to_double(&pivot->values[pivot->leaving_row]) / rational_to_double(&pivot->row[j]),
            slice_project(slice, d));
        if (bounds_contain(near, end))
            bounds_include(bounds, end);
    }
}

/* Frames the points that can be chosen in a ratio test, and the basic solutions, unless they are far away. */
static void frame_candidates(Bounds *bounds, const Trace *trace, const Slice *slice)
{
    const PivotRecord *record = pivot_record(trace);
    const Iterate *last = trace_iterate(trace, trace_iterate_count(trace) - 1);
    const Pivot *pivot = pivot_of(last);
    Bounds near = bounds_square(*bounds, 5);
    bool offers_rows = trace->outcome.reason == REASON_AWAITING_CHOICE && pivot->column;
    if (record->last && record->last->is_dual)
        frame_hops(bounds, near, record->last, slice);
    for (int row = 0; offers_rows && row < record->form->rows; row++) {
        Point way = {rational_to_double(&pivot->direction[slice->axes[0]]),
                     rational_to_double(&pivot->direction[slice->axes[1]])};
        double t = pivot_step_to_zero(pivot, row);
        Point p = point_step(slice_project(slice, last->x), t, way);
        if (bounds_contain(near, p))
            bounds_include(bounds, p);
    }
    for (guint k = 0; record->basic_solutions && k < record->basic_solutions->len; k++) {
        const Rational *x = g_array_index(record->basic_solutions, BasicSolution, k).x;
        Point p = {rational_to_double(&x[slice->axes[0]]), rational_to_double(&x[slice->axes[1]])};
        if (bounds_contain(near, p))
            bounds_include(bounds, p);
    }
}

/* The non-basic variables are 0, so their constraints are active; but the entering one leaves its own. */
static void find_active(const RenderContext *context, const Iterate *iterate, bool *active)
{
    const Pivot *pivot = pivot_of(iterate);
    const TimelinePosition *position = &context->position;
    if (position->kind == STEP_DUAL_PIVOT) {
        pivot = &cut_round(context->trace, position->iterate)->pivots[position->part];
        pivot += pivot->entering >= 0 && position->progress >= 1;
    } else if (position->kind == STEP_VERDICT) {
        pivot = pivot_record(context->trace)->last;
    }
    if (!pivot || pivot->phase != 2)
        return;
    const StandardForm *form = pivot->form;
    g_autofree bool *basic = g_new0(bool, form->columns + form->rows);
    for (int row = 0; row < form->rows; row++)
        basic[pivot->basis[row]] = true;
    bool is_entering = position->kind == STEP_ENTERING || position->kind == STEP_RATIO_TEST ||
                       position->kind == STEP_DUAL_RATIO_TEST || !position_has_arrived(position);
    for (int j = 0; j < form->columns; j++)
        if (!basic[j] && form->column[j].constraint >= 0 &&
            form->column[j].constraint < context->problem->m && !(is_entering && j == pivot->entering))
            active[form->column[j].constraint] = true;
}

static bool is_path(const Trace *trace)
{
    return trace_iterate_count(trace) > 0;
}

/* The point stands at the first basis from the beginning. */
static void adjust_motion(const Trace *trace, TimelinePosition *position)
{
    position->from = MAX(0, position->from);
    position->to = MAX(0, position->to);
}

/* Between two optima of the cutting-plane method, the point goes by the bases of the dual pivots. */
static bool place_point(const RunPlot *run, const TimelinePosition *motion, Point *place)
{
    const CutRound *round = cut_round(run->context->trace, motion->iterate);
    if (motion->kind == STEP_VERDICT && round->cut) {
        *place = pivot_place(run, pivot_record(run->context->trace)->last->x);
        return true;
    }
    if (motion->kind != STEP_DUAL_PIVOT)
        return false;
    const Pivot *pivot = &round->pivots[motion->part];
    *place = point_between(pivot_place(run, pivot->x), pivot_place(run, pivot[pivot->entering >= 0].x),
                           motion->progress);
    return true;
}

static bool shows_optima(const RenderContext *context)
{
    return has_many_optima(pivot_record(context->trace)->sensitivity) &&
           position_is_past(&context->position, STEP_BASIS) &&
           context->position.iterate == trace_iterate_count(context->trace) - 1;
}

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    for (int k = 0;
         k < trace_iterate_count(context->trace) && pivot_of(trace_iterate(context->trace, k))->phase == 1;
         k++)
        chart->phase_one_count++;
    chart->caption = _("The objective value, pivot by pivot");
    chart->annotate = pivot_draw_cycle;
}

static char *start_from(const Trace *trace, const BasicSolution *solution)
{
    const PivotRecord *record = pivot_record(trace);
    bool can_start = record->last->is_dual ? basis_check(record->form, solution->basis).is_dual_feasible
                                           : solution->feasible;
    return can_start && record->form->rows > 0 ? pivot_edit_basis(trace, solution->basis) : NULL;
}

static char *click(const Trace *trace, const Handle *handle)
{
    if (handle->kind == HANDLE_BASIS)
        return start_from(trace,
                          &g_array_index(pivot_record(trace)->basic_solutions, BasicSolution, handle->index));
    if (handle->kind == HANDLE_CHOICE)
        return pivot_edit_choices(trace, trace->problem->settings.choice_count, handle->index);
    return NULL;
}

/* Where the leaving variable is asked for, a constraint stands for the row in which its variable is basic. */
static int choice_of_constraint(const Trace *trace, Step step, int constraint)
{
    const StandardForm *form = pivot_record(trace)->form;
    for (int row = 0; (step.kind == STEP_RATIO_TEST || step.kind == STEP_LEAVING) && row < form->rows; row++)
        if (form->column[pivot_of(trace_iterate(trace, step.iterate))->basis[row]].constraint == constraint)
            return row;
    return -1;
}

static bool has_polyhedron(const Analysis *analysis)
{
    return analysis->trace->problem->n == 3 && analysis->trace->problem->m <= MAX_FACES;
}

static bool has_pivots(const Analysis *analysis)
{
    return trace_iterate_count(analysis->trace) > 0 && !pivot_record(analysis->trace)->rounds;
}

static bool has_two_rows(const Analysis *analysis)
{
    return has_pivots(analysis) && pivot_record(analysis->trace)->form->rows == 2;
}

/* The primal stands beside the dual if a picture can hold all of it. */
static void choose_primal_and_dual(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    bool has_primal = analysis->slice.whole || analysis->slice.n == 1;
    if (!has_primal && has_polyhedron(analysis)) {
        panels[0] = &space_panel;
        has_primal = true;
    }
    panels[has_primal] = &dual_program_panel;
}

/* Returns the step in which the method makes its ratio test. */
static StepKind ratio_step(const Trace *trace)
{
    for (const StepKind *step = trace->method->steps; *step != STEP_VERDICT; step++)
        if (*step == STEP_DUAL_RATIO_TEST || *step == STEP_DUAL_PIVOT)
            return *step;
    return STEP_RATIO_TEST;
}

static const MethodFigure methods[] = {
    {.method = &simplex_method},
    {.method = &dual_simplex_method, .hatches_region = true},
    {.method = &cutting_planes_method},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_SPACE, .applies = has_polyhedron},
    {.view = VIEW_DUAL_PROGRAM,
     .applies = has_two_rows,
     .refusal = N_("the dual LP is drawn for the two simplex methods, with two constraints besides x ≥ 0"),
     .choose_panels = choose_primal_and_dual},
    {.view = VIEW_LINE_SEARCH,
     .name = N_("Ratio test"),
     .applies = has_pivots,
     .panel = &ratio_panel,
     .step = ratio_step},
    {0},
};

const FamilyFigure pivot_figure = {
    .methods = methods,
    .views = views,
    .views_beside = (const View[]){VIEW_LINE_SEARCH, VIEW_DEFAULT},
    .frames_all_iterates = true,
    .frame_candidates = frame_candidates,
    .find_active = find_active,
    .is_exact = true,
    .has_objective_arrow = true,
    .is_path = is_path,
    .adjust_motion = adjust_motion,
    .place_point = place_point,
    .draw_choices = pivot_draw_choices,
    .draw_step = pivot_draw_step,
    .shows_optima = shows_optima,
    .adjust_chart = adjust_chart,
    .click = click,
    .choice_of_constraint = choice_of_constraint,
};
