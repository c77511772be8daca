#include "figure/views.h"

#include "base/i18n.h"
#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/record.h"
#include "solver/families/pivot/record.h"
#include "solver/solve.h"

enum { MAX_FACES = 200, MAX_IN_SECTION = 8 };

static const char *tool_check_applicable(View view, const Analysis *analysis)
{
    const Trace *trace = analysis->trace;
    if (problem_is_on_graph(trace->problem))
        return _("this view is not for a graph");
    if (analysis->slice.n < 2)
        return _("this view needs two or more variables");
    if (view == VIEW_BASINS &&
        (!method_takes_start(trace->method) || trace_is_direct(trace) || !analysis->slice.whole))
        return _(
            "basins are for a method that iterates from a start point, in a plane that holds the whole problem");
    return view == VIEW_COMPARE && kkt_record(trace)->cases ? _("the run has no iterations to show") : NULL;
}

static const char *line_check_applicable(const Trace *trace)
{
    if (equality_record(trace)->qp)
        return equality_record(trace)->qp->feasible.cells &&
                       equality_record(trace)->qp->reduced_hessian.rows == 1
                   ? NULL
                   : _("the constraints do not leave a line");
    if (dual_step_of(trace_iterate(trace, 0)) && trace->problem->settings.relaxed_count > 1)
        return NULL;
    bool searches = (line_step_of(trace_iterate(trace, 0)) && trace->method != &sqp_method) ||
                    pivot_of(trace_iterate(trace, 0));
    return searches ? NULL : _("this run does not search the objective along lines");
}

const char *view_check_applicable(View view, const Analysis *analysis)
{
    const Trace *trace = analysis->trace;
    switch (view) {
    case VIEW_SURFACE:
        return analysis->slice.n > 1 && analysis->slice.whole && !trace->problem->structure
                   ? NULL
                   : _("the surface view is for a problem in two variables");
    case VIEW_DUAL_SURFACE:
        return analysis->dual_surface.planes
                   ? NULL
                   : _("the dual surface is for the subgradient method with two multipliers");
    case VIEW_DUAL:
        return dual_step_of(trace_iterate(trace, 0)) ? NULL
                                                     : _("the dual view is for the subgradient method");
    case VIEW_CONVERGENCE:
        return trace_iterate_count(trace) > 0 && !trace_is_direct(trace)
                   ? NULL
                   : _("the run has no iterations to show");
    case VIEW_LINE_SEARCH:
        return line_check_applicable(trace);
    case VIEW_DIRECTION:
        return trace->method == &zoutendijk_method && trace->problem->n > 1 && trace->start
                   ? NULL
                   : _("the direction view is for Zoutendijk’s method in two or more variables");
    case VIEW_SPACE:
        return pivot_record(trace)->form && trace->problem->n == 3 && trace->problem->m <= MAX_FACES
                   ? NULL
                   : _("the space view is for the simplex method in three variables, with at most 200 constraints");
    case VIEW_STRUCTURE:
        return problem_is_on_graph(trace->problem) ||
                       (trace->problem->structure && equality_record(trace)->qp)
                   ? NULL
                   : _("the structure view is for a truss or a network, with the null-space method or Lagrange’s");
    case VIEW_DATA:
        return trace->problem->goal == GOAL_FIT ? NULL : _("the data view is for “fit”");
    default:
        return view >= VIEW_PROBE || (view == VIEW_PLANE && problem_is_on_graph(trace->problem))
                   ? tool_check_applicable(view, analysis)
                   : NULL;
    }
}

View view_chosen(View wish, const Analysis *analysis)
{
    bool is_open = !analysis->slice.whole && !analysis->trace->problem->settings.given[SETTING_AXES];
    /* Two of many variables tell little, unless the user has chosen them. */
    View preferred[] = {wish == VIEW_COMPARE && !analysis->pinned_runs ? VIEW_DEFAULT : wish,
                        VIEW_DUAL,
                        VIEW_STRUCTURE,
                        is_open ? VIEW_SPACE : VIEW_DEFAULT,
                        VIEW_DATA,
                        is_open && analysis->slice.n > MAX_IN_SECTION ? VIEW_CONVERGENCE : VIEW_DEFAULT};
    for (size_t k = 0; k < G_N_ELEMENTS(preferred); k++)
        if (preferred[k] != VIEW_DEFAULT && !view_check_applicable(preferred[k], analysis))
            return preferred[k];
    return VIEW_PLANE;
}

const char *view_name(View view, const Analysis *analysis)
{
    static const char *const names[VIEW_COUNT] = {[VIEW_SURFACE] = N_("Surface"),
                                                  [VIEW_DUAL_SURFACE] = N_("Dual Surface"),
                                                  [VIEW_DUAL] = N_("Dual"),
                                                  [VIEW_CONVERGENCE] = N_("Convergence"),
                                                  [VIEW_DIRECTION] = N_("Direction LP"),
                                                  [VIEW_SPACE] = N_("Space"),
                                                  [VIEW_DATA] = N_("Data"),
                                                  [VIEW_PROBE] = N_("KKT Probe"),
                                                  [VIEW_SECTION] = N_("Section"),
                                                  [VIEW_COMPARE] = N_("Compare"),
                                                  [VIEW_BASINS] = N_("Basins")};
    if (names[view])
        return _(names[view]);
    if (view == VIEW_LINE_SEARCH)
        return pivot_record(analysis->trace)->form              ? _("Ratio test")
               : analysis->trace->method == &subgradient_method ? _("Along ξ")
               : equality_record(analysis->trace)->qp           ? _("Along the line")
                                                                : _("Line search");
    if (view == VIEW_STRUCTURE)
        return problem_is_on_graph(analysis->trace->problem) ? _("Edges")
               : analysis->layout                            ? _("Network")
                                                             : _("Truss");
    return analysis->slice.n == 1 ? _("Graph") : _("Plane");
}

bool view_includes(View view, View other, const Analysis *analysis)
{
    return view == other || (other == VIEW_CONVERGENCE &&
                             (view == VIEW_COMPARE || (view == VIEW_DUAL && !analysis->dual.samples &&
                                                       !analysis->dual_surface.planes)));
}

const View *views_beside(const Analysis *analysis)
{
    static const View all[] = {VIEW_DIRECTION, VIEW_LINE_SEARCH, VIEW_CONVERGENCE, VIEW_DEFAULT},
                      simplex[] = {VIEW_LINE_SEARCH, VIEW_DEFAULT};
    return pivot_record(analysis->trace)->form ? simplex : all;
}

const View *views_in_order(void)
{
    static const View order[] = {VIEW_STRUCTURE,   VIEW_DATA,        VIEW_SPACE,        VIEW_PLANE,
                                 VIEW_SURFACE,     VIEW_DUAL,        VIEW_DUAL_SURFACE, VIEW_DIRECTION,
                                 VIEW_LINE_SEARCH, VIEW_CONVERGENCE, VIEW_PROBE,        VIEW_SECTION,
                                 VIEW_COMPARE,     VIEW_BASINS,      VIEW_DEFAULT};
    return order;
}

bool view_is_tool(View view)
{
    return view >= VIEW_PROBE;
}

bool view_has_window(View view)
{
    return view == VIEW_PLANE || view == VIEW_DUAL || view_is_tool(view);
}

bool view_is_still_to_come(View view, const Analysis *analysis, TimelinePosition position)
{
    const Trace *trace = analysis->trace;
    StepKind kind = view == VIEW_DIRECTION                 ? STEP_DIRECTION
                    : pivot_record(trace)->form            ? STEP_RATIO_TEST
                    : equality_record(trace)->qp           ? STEP_ALONG_NULL_SPACE
                    : trace->method == &subgradient_method ? STEP_SUBGRADIENT
                                                           : STEP_LINE_SEARCH;
    return view != VIEW_CONVERGENCE && position.kind < kind;
}
