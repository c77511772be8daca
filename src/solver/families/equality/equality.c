/* The null-space method and Lagrange's method, for a quadratic objective with linear equalities. */
#include "base/i18n.h"
#include "solver/families/equality/record.h"

static const char *equality_check_applicable(const Problem *problem)
{
    bool suits = problem->f.quadratic && problem_has_linear_constraints(problem);
    for (int i = 0; i < problem->m; i++)
        suits = suits && constraint_is_equality(&problem->constraints[i]);
    return suits
               ? NULL
               : _("this method needs a quadratic objective, and linear equalities as its only constraints");
}

static const double *doubles_of(Trace *trace, Matrix column)
{
    return column.cells ? rationals_to_doubles(trace->arena, column.cells, column.rows) : NULL;
}

static void reach(Trace *trace, Matrix x, StepKind kind)
{
    trace_add_iterate(trace, doubles_of(trace, x));
    trace_add_step(trace, kind);
}

static EqualityQp *begin(Trace *trace)
{
    const Problem *problem = trace->problem;
    EqualityQp *qp =
        equality_qp_of(trace->arena, &trace->program, problem_is_exact(problem), problem->settings.start);
    EqualityRecord *record = trace->record;
    record->qp = qp;
    trace->start = problem->settings.start;
    equality_qp_solve_by_null_space(trace->arena, qp); /* which also classifies a KKT point */
    if (trace->start)
        trace_add_iterate(trace, trace->start);
    trace_add_step(trace, STEP_QP_FORM);
    return qp;
}

static void conclude(Trace *trace, Matrix x, Matrix u)
{
    const EqualityQp *qp = equality_record(trace)->qp;
    if (work_is_cancelled()) { /* the eliminations were cut short */
        trace_conclude(trace, (Outcome){REASON_LIMIT});
        return;
    }
    if (trace->problem->structure && x.cells && u.cells)
        trace_add_step(trace, STEP_READING);
    if (!qp->equations.x.cells) {
        trace_conclude(
            trace, (Outcome){REASON_CONFLICT, .multipliers = doubles_of(trace, qp->equations.contradiction)});
        return;
    }
    /* With rounded data, a nearly singular system may lose its solution. */
    Reason reason = qp->ray.cells ? REASON_RAY : x.cells && u.cells ? REASON_REDUCED_HESSIAN : REASON_STALLED;
    x = reason == REASON_REDUCED_HESSIAN ? x : qp->feasible;
    trace_conclude(trace, (Outcome){reason, doubles_of(trace, x),
                                    reason == REASON_REDUCED_HESSIAN ? doubles_of(trace, u) : NULL,
                                    doubles_of(trace, qp->ray)});
    if (!x.rounded)
        trace_set_exact(trace, x.cells, equality_qp_value(trace->arena, qp, x));
}

static bool null_space_run(Trace *trace, Diagnostic *error)
{
    EqualityQp *qp = begin(trace);
    if (qp->feasible.cells && !trace->start)
        reach(trace, qp->feasible, STEP_NULL_SPACE);
    else
        trace_add_step(trace, STEP_NULL_SPACE);
    if (qp->p_y.cells)
        reach(trace, qp->feasible, STEP_TO_FEASIBLE);
    if (qp->feasible.cells)
        trace_add_step(trace, STEP_REDUCED_HESSIAN);
    if (qp->feasible.cells && qp->definiteness != NOT_SEMIDEFINITE && qp->reduced_hessian.rows > 0)
        trace_add_step(trace, STEP_REDUCED_SYSTEM);
    if (qp->x.cells && qp->reduced_hessian.rows > 0)
        reach(trace, qp->x, STEP_ALONG_NULL_SPACE);
    if (qp->u.cells && qp->u.rows > 0)
        trace_add_step(trace, STEP_QP_MULTIPLIERS);
    if (qp->u.cells && trace->problem->structure)
        equality_qp_solve_by_elimination(trace->arena, qp);
    if (qp->condensed.cells)
        trace_add_step(trace, STEP_ALSO_BY_ELIMINATION);
    conclude(trace, qp->x, qp->u);
    return true;
}

static bool lagrange_run(Trace *trace, Diagnostic *error)
{
    EqualityQp *qp = begin(trace);
    equality_qp_solve_by_kkt(trace->arena, qp);
    equality_qp_solve_by_elimination(trace->arena, qp);
    trace_add_step(trace, STEP_KKT_SYSTEM);
    if (qp->condensed.cells && qp->condensed.rows > 0)
        trace_add_step(trace, STEP_ELIMINATION);
    if (qp->kkt_x.cells)
        reach(trace, qp->kkt_x, STEP_KKT_SOLUTION);
    else
        trace_add_step(trace, STEP_KKT_SOLUTION);
    if (qp->ray.cells)
        reach(trace, qp->feasible, STEP_CURVATURE);
    else if (qp->feasible.cells)
        trace_add_step(trace,
                       trace->problem->structure && qp->x.cells ? STEP_ALSO_BY_NULL_SPACE : STEP_CURVATURE);
    conclude(trace, qp->kkt_x, qp->kkt_u);
    return true;
}

const Method null_space_method = {
    .id = "null-space",
    .name = N_("Null-space method"),
    .family = &equality_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_SIGN, SETTING_COUNT},
    .steps = equality_steps,
    .check_applicable = equality_check_applicable,
    .run = null_space_run,
};

const Method lagrange_method = {
    .id = "lagrange",
    .name = N_("Lagrange’s method"),
    .family = &equality_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_SIGN, SETTING_COUNT},
    .steps = equality_steps,
    .check_applicable = equality_check_applicable,
    .run = lagrange_run,
};
