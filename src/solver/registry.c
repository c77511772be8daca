#include "solver/registry.h"

#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

static const Method *const methods[] = {
    &simplex_method,
    &null_space_method,
    &lagrange_method,
    &steepest_descent_method,
    &newton_method,
    &conjugate_gradient_method,
    &quasi_newton_method,
    &newton_raphson_method,
    &gauss_newton_method,
    &kkt_method,
    &zoutendijk_method,
    &frank_wolfe_method,
    &gradient_projection_method,
    &active_set_method,
    &sqp_method,
    &penalty_method,
    &barrier_method,
    &subgradient_method,
};

int method_count(void)
{
    return G_N_ELEMENTS(methods);
}

const Method *method_at(int index)
{
    return methods[index];
}

const Method *method_of_id(const char *id)
{
    for (int index = 0; index < method_count(); index++)
        if (g_str_equal(methods[index]->id, id))
            return methods[index];
    return NULL;
}
