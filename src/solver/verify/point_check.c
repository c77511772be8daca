#include "solver/verify/point_check.h"

#include <math.h>

bool step_is_within(const PointCheck *check, const double *step, double tolerance)
{
    for (int j = 0; j < check->n; j++)
        if (!(fabs(step[j]) <= tolerance * (1 + fabs(check->at.x[j]))))
            return false;
    return true;
}

double gradient_sensitivity(const PointCheck *check, int j, double cap)
{
    double sum = 0;
    for (int k = 0; k < check->n; k++)
        sum += fabs(matrix_row(check->hessian, j, check->n)[k]) * fmin(cap, fabs(check->at.x[k]));
    return isfinite(sum) ? sum : 0;
}
