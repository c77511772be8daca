/* How the methods that go from basis to basis are drawn. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "figure/views/convergence.h"
#include "problem/edit.h"
#include "solver/families/pivot/record.h"

enum { MAX_FACES = 200 };

/* Frames the points that can be chosen in a ratio test, and the basic solutions, unless they are far away. */
static void frame_candidates(Bounds *bounds, const Trace *trace, const Slice *slice)
{
    const PivotRecord *record = pivot_record(trace);
    const Iterate *last = trace_iterate(trace, trace_iterate_count(trace) - 1);
    const Pivot *pivot = pivot_of(last);
    Bounds near = bounds_square(*bounds, 5);
    bool offers_rows = trace->outcome.reason == REASON_AWAITING_CHOICE && pivot->column;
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
    const StandardForm *form = pivot_record(context->trace)->form;
    const Pivot *pivot = pivot_of(iterate);
    const TimelinePosition *position = &context->position;
    if (!pivot || pivot->phase != 2)
        return;
    g_autofree bool *basic = g_new0(bool, form->columns + form->rows);
    for (int row = 0; row < form->rows; row++)
        basic[pivot->basis[row]] = true;
    bool is_entering = position->kind == STEP_ENTERING || position->kind == STEP_RATIO_TEST ||
                       !position_has_arrived(position);
    for (int j = 0; j < form->columns; j++)
        if (!basic[j] && form->column[j].constraint >= 0 && !(is_entering && j == pivot->entering))
            active[form->column[j].constraint] = true;
}

static bool is_path(const Trace *trace)
{
    return trace_iterate_count(trace) > 0;
}

/* The point stands at the first basis from the beginning. */
static void adjust_motion(TimelinePosition *position)
{
    position->from = MAX(0, position->from);
    position->to = MAX(0, position->to);
}

static bool shows_optima(const RenderContext *context)
{
    return has_many_optima(pivot_record(context->trace)->sensitivity) &&
           position_has_reached(&context->position, STEP_ENTERING) &&
           context->position.iterate == trace_iterate_count(context->trace) - 1;
}

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    for (int k = 0;
         k < trace_iterate_count(context->trace) && pivot_of(trace_iterate(context->trace, k))->phase == 1;
         k++)
        chart->phase_one_count++;
}

static char *start_from(const Trace *trace, const BasicSolution *solution)
{
    if (!solution->feasible || pivot_record(trace)->form->rows == 0)
        return NULL;
    g_autoptr(GString) basis = g_string_new(NULL);
    for (int i = 0; i < pivot_record(trace)->form->rows; i++)
        g_string_append_printf(basis, "%s%d", i ? ", " : "", solution->basis[i] + 1);
    g_autofree char *without_choices = edit_choices(trace->problem, 0, -1);
    return edit_setting(without_choices, SETTING_BASIS, basis->str);
}

static char *click(const Trace *trace, const Handle *handle)
{
    if (handle->kind == HANDLE_BASIS)
        return start_from(trace,
                          &g_array_index(pivot_record(trace)->basic_solutions, BasicSolution, handle->index));
    if (handle->kind == HANDLE_CHOICE)
        return edit_choices(trace->problem, trace->problem->settings.choice_count, handle->index);
    return NULL;
}

/* In a ratio test, a constraint stands for the row in which its variable is basic. */
static int choice_of_constraint(const Trace *trace, Step step, int constraint)
{
    const StandardForm *form = pivot_record(trace)->form;
    for (int row = 0; step.kind == STEP_RATIO_TEST && row < form->rows; row++)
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
    return trace_iterate_count(analysis->trace) > 0;
}

static StepKind ratio_step(const Trace *trace)
{
    return STEP_RATIO_TEST;
}

static const MethodFigure methods[] = {
    {.method = &simplex_method},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_SPACE, .applies = has_polyhedron},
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
    .draw_choices = pivot_draw_choices,
    .draw_step = pivot_draw_step,
    .shows_optima = shows_optima,
    .adjust_chart = adjust_chart,
    .click = click,
    .choice_of_constraint = choice_of_constraint,
};
