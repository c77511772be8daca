#include "solver/families/dual/slopes.h"

#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_KINK_VARIABLES = 8 };

Slopes relaxation_slopes(const Problem *problem, const Iterate *iterate, int multiplier)
{
    const DualStep *dual = dual_step_of(iterate);
    double slopes[] = {dual->subgradient[multiplier], dual->subgradient[multiplier]};
    bool has_kinks =
        problem_is_on_graph(problem) ||
        (problem->n <= MAX_KINK_VARIABLES && (problem_is_linear(problem) || problem_has_integers(problem)));
    for (int side = 0; has_kinks && side < 2; side++) {
        g_autoptr(Arena) arena = arena_new();
        double *u = arena_doubles(arena, dual->u, problem->settings.relaxed_count);
        u[multiplier] += (side ? KINK_OFFSET : -KINK_OFFSET) * (1 + fabs(u[multiplier]));
        Outcome beside = relaxation_solve(arena, problem, u, iterate->x).outcome;
        if (!beside.x || beside.ray)
            continue;
        double slope = relaxation_subgradient(arena, problem, beside.x)[multiplier];
        slopes[side] = side ? fmin(slopes[side], slope) : fmax(slopes[side], slope);
    }
    return (Slopes){.before = slopes[0], .after = slopes[1]};
}
