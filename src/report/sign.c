#include "report/sign.h"

static int preferred = SIGN_PLUS;

void multiplier_sign_prefer(MultiplierSign sign)
{
    g_atomic_int_set(&preferred, sign);
}

MultiplierSign multiplier_sign_for(const Problem *problem)
{
    /* With this sign, the multipliers of a truss or a network are its displacements or potentials. */
    if (problem->structure && !problem_is_on_graph(problem))
        return SIGN_MINUS;
    return problem->settings.given[SETTING_SIGN] ? problem->settings.sign
                                                 : (MultiplierSign)g_atomic_int_get(&preferred);
}

int multiplier_factor(const Trace *trace)
{
    return method_obeys(trace->method, SETTING_SIGN) && multiplier_sign_for(trace->problem) == SIGN_MINUS ? -1
                                                                                                          : 1;
}
