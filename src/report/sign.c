#include "report/sign.h"

#include "solver/families/equality/record.h"

static int preferred = SIGN_PLUS;

void multiplier_sign_prefer(MultiplierSign sign)
{
    g_atomic_int_set(&preferred, sign);
}

MultiplierSign multiplier_sign_for(const Problem *problem)
{
    if (problem->structure &&
        !problem_is_on_graph(problem)) /* the multipliers are then the displacements or the potentials */
        return SIGN_MINUS;
    return problem->settings.given[SETTING_SIGN] ? problem->settings.sign
                                                 : (MultiplierSign)g_atomic_int_get(&preferred);
}

int multiplier_factor(const Trace *trace)
{
    return equality_record(trace)->qp && multiplier_sign_for(trace->problem) == SIGN_MINUS ? -1 : 1;
}
