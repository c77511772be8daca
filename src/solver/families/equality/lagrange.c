/* Lagrange's method solves the KKT system Hx + Aᵀu = −c, Ax = b. The reduced Hessian then tells whether the
 * solution is a minimum. */
#include "base/i18n.h"
#include "solver/families/equality/equality.h"

static bool lagrange_run(Trace *trace, Diagnostic *error)
{
    EqualityQp *qp = equality_begin(trace);
    equality_qp_solve_by_kkt(trace->arena, qp);
    equality_qp_solve_by_elimination(trace->arena, qp);
    trace_add_step(trace, STEP_KKT_SYSTEM);
    if (qp->condensed.cells && qp->condensed.rows > 0)
        trace_add_step(trace, STEP_ELIMINATION);
    if (qp->kkt_x.cells)
        equality_add_iterate(trace, qp->kkt_x, STEP_KKT_SOLUTION);
    else
        trace_add_step(trace, STEP_KKT_SOLUTION);
    if (qp->ray.cells)
        equality_add_iterate(trace, qp->feasible, STEP_CURVATURE);
    else if (qp->feasible.cells)
        trace_add_step(trace,
                       trace->problem->structure && qp->x.cells ? STEP_ALSO_BY_NULL_SPACE : STEP_CURVATURE);
    equality_conclude(trace, qp->kkt_x, qp->kkt_u);
    return true;
}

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
