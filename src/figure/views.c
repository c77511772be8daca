#include "figure/views.h"

#include "base/i18n.h"
#include "solver/solve.h"

enum { MOST_FACES = 200, MOST_IN_SECTION = 8 };

static const char *tool_objection(View view, const Study *study)
{
    const Trace *trace = study->trace;
    if (problem_is_on_graph(trace->problem))
        return _("this view is not for a graph");
    if (study->slice.n < 2)
        return _("this view needs two or more variables");
    if (view == VIEW_BASINS &&
        (!method_takes_start(trace->method) || trace_is_direct(trace) || !study->slice.whole))
        return _(
            "basins are for a method that iterates from a start point, in a plane that holds the whole problem");
    return view == VIEW_COMPARE && trace->cases ? _("the run has no iterations to show") : NULL;
}

static const char *line_objection(const Trace *trace)
{
    if (trace->qp)
        return trace->qp->feasible.cells && trace->qp->reduced_hessian.rows == 1
                   ? NULL
                   : _("the constraints do not leave a line");
    if (trace_iterate(trace, 0)->dual && trace->problem->settings.relaxed_count > 1)
        return NULL;
    bool searches =
        (trace_iterate(trace, 0)->line && trace->method != METHOD_SQP) || trace_iterate(trace, 0)->pivot;
    return searches ? NULL : _("this run does not search the objective along lines");
}

const char *view_objection(View view, const Study *study)
{
    const Trace *trace = study->trace;
    switch (view) {
    case VIEW_SURFACE:
        return study->slice.n > 1 && study->slice.whole && !trace->problem->structure
                   ? NULL
                   : _("the surface view is for a problem in two variables");
    case VIEW_DUAL_SURFACE:
        return study->sheet.planes ? NULL
                                   : _("the dual surface is for the subgradient method with two multipliers");
    case VIEW_DUAL:
        return trace_iterate(trace, 0)->dual ? NULL : _("the dual view is for the subgradient method");
    case VIEW_CONVERGENCE:
        return trace_iterate_count(trace) > 0 && !trace_is_direct(trace)
                   ? NULL
                   : _("the run has no iterations to show");
    case VIEW_LINE_SEARCH:
        return line_objection(trace);
    case VIEW_DIRECTION:
        return trace->method == METHOD_ZOUTENDIJK && trace->problem->n > 1 && trace->start
                   ? NULL
                   : _("the direction view is for Zoutendijk’s method in two or more variables");
    case VIEW_SPACE:
        return trace->form && trace->problem->n == 3 && trace->problem->m <= MOST_FACES
                   ? NULL
                   : _("the space view is for the simplex method in three variables, with at most 200 constraints");
    case VIEW_STRUCTURE:
        return problem_is_on_graph(trace->problem) || (trace->problem->structure && trace->qp)
                   ? NULL
                   : _("the structure view is for a truss or a network, with the null-space method or Lagrange’s");
    case VIEW_DATA:
        return trace->problem->goal == GOAL_FIT ? NULL : _("the data view is for “fit”");
    default:
        return view >= VIEW_PROBE || (view == VIEW_PLANE && problem_is_on_graph(trace->problem))
                   ? tool_objection(view, study)
                   : NULL;
    }
}

View view_chosen(View wish, const Study *study)
{
    bool is_open = !study->slice.whole && !study->trace->problem->settings.given[SETTING_AXES];
    /* Two of many variables tell little, unless the user has chosen them. */
    View preferred[] = {wish == VIEW_COMPARE && !study->rivals ? VIEW_DEFAULT : wish,
                        VIEW_DUAL,
                        VIEW_STRUCTURE,
                        is_open ? VIEW_SPACE : VIEW_DEFAULT,
                        VIEW_DATA,
                        is_open && study->slice.n > MOST_IN_SECTION ? VIEW_CONVERGENCE : VIEW_DEFAULT};
    for (size_t k = 0; k < G_N_ELEMENTS(preferred); k++)
        if (preferred[k] != VIEW_DEFAULT && !view_objection(preferred[k], study))
            return preferred[k];
    return VIEW_PLANE;
}

const char *view_name(View view, const Study *study)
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
        return study->trace->form                           ? _("Ratio test")
               : study->trace->method == METHOD_SUBGRADIENT ? _("Along ξ")
               : study->trace->qp                           ? _("Along the line")
                                                            : _("Line search");
    if (view == VIEW_STRUCTURE)
        return problem_is_on_graph(study->trace->problem) ? _("Edges")
               : study->layout                            ? _("Network")
                                                          : _("Truss");
    return study->slice.n == 1 ? _("Graph") : _("Plane");
}

bool view_includes(View view, View other, const Study *study)
{
    return view == other ||
           (other == VIEW_CONVERGENCE &&
            (view == VIEW_COMPARE || (view == VIEW_DUAL && !study->dual.samples && !study->sheet.planes)));
}

const View *views_beside(const Study *study)
{
    static const View all[] = {VIEW_DIRECTION, VIEW_LINE_SEARCH, VIEW_CONVERGENCE, VIEW_DEFAULT},
                      simplex[] = {VIEW_LINE_SEARCH, VIEW_DEFAULT};
    return study->trace->form ? simplex : all;
}
