/* The null-space method finds a feasible x̄ and a basis Z of the null space of A. It solves the reduced system
 * ZᵀHZv = −Zᵀ∇f(x̄), moves to x = x̄ + Zv, and finds the multipliers from Aᵀu = −∇f(x). */
#include "base/i18n.h"
#include "solver/families/equality/equality.h"

static bool null_space_run(Trace *trace, Diagnostic *error)
{
    EqualityQp *qp = equality_begin(trace);
    if (qp->feasible.cells && !trace->start)
        equality_add_iterate(trace, qp->feasible, STEP_NULL_SPACE);
    else
        trace_add_step(trace, STEP_NULL_SPACE);
    if (qp->p_y.cells)
        equality_add_iterate(trace, qp->feasible, STEP_TO_FEASIBLE);
    if (qp->feasible.cells)
        trace_add_step(trace, STEP_REDUCED_HESSIAN);
    if (qp->feasible.cells && qp->definiteness != NOT_SEMIDEFINITE && qp->reduced_hessian.rows > 0)
        trace_add_step(trace, STEP_REDUCED_SYSTEM);
    if (qp->x.cells && qp->reduced_hessian.rows > 0)
        equality_add_iterate(trace, qp->x, STEP_ALONG_NULL_SPACE);
    if (qp->u.cells && qp->u.rows > 0)
        trace_add_step(trace, STEP_QP_MULTIPLIERS);
    if (qp->u.cells && trace->problem->structure)
        equality_qp_solve_by_elimination(trace->arena, qp);
    if (qp->condensed.cells)
        trace_add_step(trace, STEP_ALSO_BY_ELIMINATION);
    equality_conclude(trace, qp->x, qp->u);
    return true;
}

const Method null_space_method = {
    .id = "null-space",
    .name = N_("Null-space method"),
    .swedish_id = "nollrum",
    .family = &equality_family,
    .start = START_ANYWHERE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_SIGN, SETTING_COUNT},
    .steps = equality_steps,
    .check_applicable = equality_check_applicable,
    .run = null_space_run,
};
