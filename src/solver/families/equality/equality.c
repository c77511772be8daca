#include "solver/families/equality/equality.h"

#include "base/i18n.h"

const char *equality_check_applicable(const Problem *problem)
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

void equality_add_iterate(Trace *trace, Matrix x, StepKind kind)
{
    trace_add_iterate(trace, doubles_of(trace, x));
    trace_add_step(trace, kind);
}

EqualityQp *equality_begin(Trace *trace)
{
    const Problem *problem = trace->problem;
    EqualityQp *qp =
        equality_qp_of(trace->arena, &trace->program, problem_is_exact(problem), problem->settings.start);
    EqualityRecord *record = trace->record;
    record->qp = qp;
    trace->start = problem->settings.start;
    equality_qp_solve_by_null_space(trace->arena, qp); /* This also classifies a KKT point. */
    if (trace->start)
        trace_add_iterate(trace, trace->start);
    trace_add_step(trace, STEP_QP_FORM);
    return qp;
}

void equality_conclude(Trace *trace, Matrix x, Matrix u)
{
    const EqualityQp *qp = equality_record(trace)->qp;
    if (work_is_cancelled()) { /* The eliminations were cut short. */
        trace_conclude(trace, (Outcome){.reason = REASON_LIMIT});
        return;
    }
    if (trace->problem->structure && x.cells && u.cells)
        trace_add_step(trace, STEP_INTERPRETATION);
    if (!qp->equations.x.cells) {
        trace_conclude(trace, (Outcome){.reason = REASON_CONFLICT,
                                        .multipliers = doubles_of(trace, qp->equations.contradiction)});
        return;
    }
    Outcome outcome = {.ray = doubles_of(trace, qp->ray)};
    if (!qp->ray.cells && x.cells && u.cells) {
        outcome.reason = REASON_REDUCED_HESSIAN;
        outcome.multipliers = doubles_of(trace, u);
    } else {
        /* With rounded data, a nearly singular system may lose its solution. */
        outcome.reason = qp->ray.cells ? REASON_RAY : REASON_STALLED;
        x = qp->feasible;
    }
    outcome.x = doubles_of(trace, x);
    trace_conclude(trace, outcome);
    if (!x.rounded)
        trace_set_exact(trace, x.cells, equality_qp_value(trace->arena, qp, x));
}
