/* The linear parameters are read off the expression: a parameter joins them if every residual stays of degree
 * at most 1 in them together. A step solves the normal equations for all parameters, with damping on the
 * nonlinear ones only, and then solves for the linear ones again (Kaufman's form of the method). */
#include "solver/fit/projection.h"

#include "solver/tolerances.h"

#include <math.h>

/* The damping is relative to a unit diagonal. Beyond the largest, a step is too short to matter. */
static const double FIRST_DAMPING = 1e-3, LARGEST_DAMPING = 1e6;
/* A column that is shorter or longer than this has underflowed or is about to overflow. */
static const double SHORTEST_COLUMN = 1e-60;
/* The descent has settled when a step gains less than this share of the sum. */
static const double SETTLED_GAIN = 1e-8;

enum { NONLINEAR = 2 };

/* Returns the degree in the flagged variables: 0, 1 or NONLINEAR. */
static int degree_in(const Expr *expr, const bool *flagged)
{
    if (expr->constant)
        return 0;
    if (expr->op == OP_VARIABLE)
        return flagged[expr->variable];
    int a = degree_in(expr->a, flagged), b = expr->b ? degree_in(expr->b, flagged) : 0;
    if (expr->op == OP_ADD || expr->op == OP_NEGATE)
        return MAX(a, b);
    if (expr->op == OP_MULTIPLY)
        return MIN(a + b, NONLINEAR);
    if (expr->op == OP_DIVIDE && b == 0)
        return a;
    return a + b == 0 ? 0 : NONLINEAR;
}

/* Each of equal stretches of the data gives one row, from an irregular place, so that no period is hidden. */
static int sampled_row(int k, int rows, int all)
{
    int first = (int)((gint64)k * all / rows), end = (int)((gint64)(k + 1) * all / rows);
    return first + (int)(fmod(k * k * G_SQRT2, 1) * (end - first));
}

Projection projection_of(Arena *arena, const Problem *problem)
{
    Projection projection = {.n = problem->n, .rows = MIN(problem->residual_count, MAX_FIT_ROWS)};
    const Expr *residuals[MAX_FIT_ROWS];
    for (int k = 0; k < projection.rows; k++) {
        const Constraint *row = &problem->residuals[sampled_row(k, projection.rows, problem->residual_count)];
        residuals[k] = expr_subtract(arena, row->left, row->right);
        projection.residuals[k] = tape_compile(arena, residuals[k]);
    }
    bool is_linear[MAX_FIT_PARAMETERS] = {0};
    for (int j = 0, last = problem->n; j < problem->n; j++) {
        is_linear[j] = true;
        for (int k = 0; k < projection.rows && is_linear[j]; k++)
            is_linear[j] = degree_in(residuals[k], is_linear) < NONLINEAR;
        projection.order[is_linear[j] ? projection.linear_count++ : --last] = j;
    }
    return projection;
}

/* The residuals, and their derivatives in the first `count` parameters of the order, with columns of
 * length 1. */
typedef struct {
    int count;
    double h[MAX_FIT_ROWS], columns[MAX_FIT_PARAMETERS][MAX_FIT_ROWS], lengths[MAX_FIT_PARAMETERS];
} LinearModel;

/* Returns false where the model is not defined. */
static bool linearize(const Projection *projection, const double *x, int count, LinearModel *model)
{
    model->count = count;
    for (int i = 0; i < projection->rows; i++) {
        double gradient[MAX_FIT_PARAMETERS];
        model->h[i] = tape_gradient(projection->residuals[i], x, projection->n, gradient);
        if (!isfinite(model->h[i]))
            return false;
        for (int k = 0; k < count; k++)
            model->columns[k][i] = gradient[projection->order[k]];
    }
    for (int k = 0; k < count; k++) {
        double length = sqrt(vector_dot(model->columns[k], model->columns[k], projection->rows));
        bool is_usable = length > SHORTEST_COLUMN && length < 1 / SHORTEST_COLUMN;
        model->lengths[k] = is_usable ? length : 1;
        for (int i = 0; i < projection->rows; i++)
            model->columns[k][i] = is_usable ? model->columns[k][i] / length : 0;
    }
    return true;
}

/* Adds the model's step to x, and returns the sum of squares that it predicts; or ∞ if there is no step. */
static double take_step(const Projection *projection, const LinearModel *model, double damping, double *x)
{
    g_autoptr(Arena) arena = arena_new();
    int count = model->count, rows = projection->rows;
    double normal[MAX_FIT_PARAMETERS * MAX_FIT_PARAMETERS], right[MAX_FIT_PARAMETERS],
        d[MAX_FIT_PARAMETERS] = {0};
    for (int k = 0; k < count; k++) {
        for (int l = 0; l <= k; l++)
            normal[k * count + l] = normal[l * count + k] =
                vector_dot(model->columns[k], model->columns[l], rows);
        normal[k * count + k] += ACCUMULATED_ROUNDING + (k < projection->linear_count ? 0 : damping);
        right[k] = -vector_dot(model->columns[k], model->h, rows);
    }
    const double *factor = count > 0 ? cholesky_inverse_factor(arena, normal, count) : NULL;
    if (count > 0 && !factor)
        return INFINITY;
    for (int k = 0; k < count; k++)
        vector_axpy(d, d, vector_dot(matrix_row(factor, k, count), right, count),
                    matrix_row(factor, k, count), count);
    double h[MAX_FIT_ROWS];
    vector_copy(h, model->h, rows);
    for (int k = 0; k < count; k++) {
        vector_axpy(h, h, d[k], model->columns[k], rows);
        x[projection->order[k]] += d[k] / model->lengths[k];
    }
    double squares = vector_dot(h, h, rows);
    return isfinite(squares) ? squares : INFINITY;
}

void projection_complete(const Projection *projection, FitPoint *point)
{
    LinearModel model;
    for (int k = 0; k < projection->linear_count; k++)
        point->x[projection->order[k]] = 0;
    point->squares = linearize(projection, point->x, projection->linear_count, &model)
                         ? take_step(projection, &model, 0, point->x)
                         : INFINITY;
}

void projection_descend(const Projection *projection, FitPoint *point, int steps)
{
    double damping = FIRST_DAMPING;
    LinearModel model;
    for (int step = 0; step < steps && linearize(projection, point->x, projection->n, &model); step++) {
        FitPoint next;
        do {
            next = *point;
            if (take_step(projection, &model, damping, next.x) > (1 - SETTLED_GAIN) * point->squares)
                return;
            projection_complete(projection, &next);
            damping *= next.squares < point->squares ? 0.1 : 10;
        } while (!(next.squares < point->squares) && damping < LARGEST_DAMPING);
        if (!(next.squares < point->squares))
            return;
        *point = next;
    }
}
