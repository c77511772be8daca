/* How the direct methods for a quadratic objective with linear equalities are drawn. */
#include "base/i18n.h"
#include "figure/families/equality/panels.h"
#include "solver/families/equality/record.h"

static bool is_path(const Trace *trace)
{
    const EqualityQp *qp = equality_record(trace)->qp;
    return qp && !qp->ray.cells;
}

static const char *iterate_name(const RunPlot *run, int k, Point *towards)
{
    const Trace *trace = run->context->trace;
    bool is_last = k == trace_iterate_count(trace) - 1;
    if (trace->start && k == 0)
        return "$x^{(1)}$";
    if (equality_record(trace)->qp->ray.cells)
        return is_last ? "$\\bar{x}$" : "$x$";
    return is_last ? "$x^{*}$" : "$\\bar{x}$";
}

static bool leaves_line(const Analysis *analysis)
{
    const EqualityQp *qp = equality_record(analysis->trace)->qp;
    return qp && qp->feasible.cells && qp->reduced_hessian.rows == 1;
}

static StepKind line_view_step(const Trace *trace)
{
    return equality_style(trace)->line_view_step;
}

static void add_line_beside(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    if (is_wide && analysis->slice.n == 2 && leaves_line(analysis))
        panels[1] = &null_line_panel;
}

static bool has_structure(const Analysis *analysis)
{
    return analysis->trace->problem->structure && equality_record(analysis->trace)->qp;
}

static void choose_structure_panel(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    panels[0] = analysis->layout ? &network_panel : &truss_panel;
}

static const MethodFigure methods[] = {
    {.method = &null_space_method,
     .starts_at_first_iterate = true,
     .style = &(const EqualityStyle){.null_basis_step = STEP_NULL_SPACE,
                                     .null_basis_step_from_start = STEP_TO_FEASIBLE,
                                     .minimum_step = STEP_ALONG_NULL_SPACE,
                                     .multipliers_step = STEP_QP_MULTIPLIERS,
                                     .line_view_step = STEP_ALONG_NULL_SPACE,
                                     .moves_along_null_space = true}},
    {.method = &lagrange_method,
     .style = &(const EqualityStyle){.null_basis_step = STEP_CURVATURE,
                                     .null_basis_step_from_start = STEP_CURVATURE,
                                     .minimum_step = STEP_KKT_SOLUTION,
                                     .multipliers_step = STEP_KKT_SOLUTION,
                                     .line_view_step = STEP_INTERPRETATION}},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_PLANE, .choose_panels = add_line_beside},
    {.view = VIEW_STRUCTURE, .applies = has_structure, .choose_panels = choose_structure_panel},
    {.view = VIEW_LINE_SEARCH,
     .name = N_("Along the line"),
     .applies = leaves_line,
     .refusal = N_("the constraints do not leave a line"),
     .panel = &null_line_panel,
     .step = line_view_step},
    {0},
};

const FamilyFigure equality_figure = {
    .methods = methods,
    .views = views,
    .views_beside = (const View[]){VIEW_LINE_SEARCH, VIEW_DEFAULT},
    .frames_free_minimum = true,
    .margin = 0.3,
    .is_exact = true,
    .is_path = is_path,
    .iterate_name = iterate_name,
    .draw_step = equality_draw_step,
};
