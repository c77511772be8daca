/* The search is in the nonlinear parameters only, and knows nothing of the model. It draws points on the
 * scales of the data, and descends from the best of them. From the best ends it scans one parameter at a
 * time, and descends again. Of equally good fits, it prefers the plainest. */
#include "solver/fit/fit_start.h"

#include "base/cancel.h"
#include "solver/fit/data_scales.h"
#include "solver/fit/projection.h"
#include "solver/tolerances.h"

#include <math.h>

enum {
    SEED = 1,
    DRAWS_PER_ROUND = 40, /* The best point of each round is descended from, so that the starts differ. */
    ROUNDS_PER_PARAMETER = 6,
    MAX_ROUNDS = 30,
    SHORT_DESCENT = 8,
    LONG_DESCENT = 60,
    KEPT = 3,
    MAX_PASSES = 2,
    MAX_DIGITS = 8,
};

/* Two sums of squares that differ by a smaller share are taken to belong to the same fit. */
static const double SAME_FIT = 1e-5;
/* Among equal fits, a negative parameter counts as this share more sensitivity. */
static const double NEGATIVE_SIGN_COST = 0.2;
/* Rounding the start may change the residuals by this share of the model's own size. */
static const double ROUNDING_LOSS = 0.05;

typedef struct {
    const Program *program;
    Projection projection;
    double size;         /* This is the sum of squares of the observed values. */
    FitPoint best[KEPT]; /* These are distinct fits, the best first. */
} Search;

bool fit_start_applies(const Problem *problem)
{
    return problem->goal == GOAL_FIT && !problem->f.quadratic && problem->n <= MAX_FIT_PARAMETERS &&
           problem->columns;
}

static double *nonlinear(const Search *search, FitPoint *point, int k)
{
    return &point->x[search->projection.order[search->projection.linear_count + k]];
}

static int nonlinear_count(const Search *search)
{
    return search->projection.n - search->projection.linear_count;
}

static bool is_same_fit(const Search *search, const FitPoint *a, const FitPoint *b)
{
    return isfinite(a->squares + b->squares) &&
           fabs(a->squares - b->squares) <= SAME_FIT * b->squares + UNIT_ROUNDING * search->size;
}

/* A wave that is sampled at even steps is fitted as well by faster ones, and a sign or a phase may be free.
 * The plainest of such fits is the least sensitive to a relative change of its nonlinear parameters. */
static double awkwardness(const Search *search, const FitPoint *point)
{
    const Projection *projection = &search->projection;
    double sum = 0, factor = 1, gradient[MAX_FIT_PARAMETERS];
    for (int i = 0; i < projection->rows; i++) {
        tape_gradient(projection->residuals[i], point->x, projection->n, gradient);
        for (int k = projection->linear_count; k < projection->n; k++)
            sum += fabs(gradient[projection->order[k]] * point->x[projection->order[k]]);
    }
    for (int j = 0; j < projection->n; j++)
        factor += point->x[j] < 0 ? NEGATIVE_SIGN_COST : 0;
    return factor * sum;
}

static bool is_feasible(const Search *search, const FitPoint *point)
{
    return program_first_violated(search->program, point->x, CLEAR_VIOLATION) < 0;
}

static bool is_preferred(const Search *search, const FitPoint *a, const FitPoint *b)
{
    if (!is_same_fit(search, a, b))
        return a->squares < b->squares;
    if (is_feasible(search, a) != is_feasible(search, b))
        return is_feasible(search, a);
    return awkwardness(search, a) < awkwardness(search, b);
}

static void keep(Search *search, FitPoint point)
{
    for (int k = 0; k < KEPT; k++) {
        FitPoint held = search->best[k];
        bool is_same = is_same_fit(search, &point, &held);
        if (is_preferred(search, &point, &held)) {
            search->best[k] = point;
            point = held;
        }
        if (is_same)
            return;
    }
}

/* Only a descent that promises to come among the best is followed to its end. */
static void descend_from(Search *search, FitPoint point)
{
    if (!isfinite(point.squares))
        return;
    projection_descend(&search->projection, &point, SHORT_DESCENT);
    if (point.squares < 2 * search->best[0].squares)
        projection_descend(&search->projection, &point, LONG_DESCENT);
    keep(search, point);
}

static void draw_starts(Search *search, const DataScales *scales)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    int rounds = CLAMP(ROUNDS_PER_PARAMETER * nonlinear_count(search), 1, MAX_ROUNDS);
    for (int round = 0; round < rounds && !work_is_cancelled(); round++) {
        FitPoint best = {.squares = INFINITY};
        for (int draw = 0; draw < DRAWS_PER_ROUND; draw++) {
            FitPoint point = {0};
            for (int k = 0; k < nonlinear_count(search); k++)
                *nonlinear(search, &point, k) = data_scales_draw(scales, random);
            projection_complete(&search->projection, &point);
            if (point.squares < best.squares)
                best = point;
        }
        descend_from(search, best);
    }
}

/* Descends from the lowest valleys along one parameter. */
static void scan(Search *search, FitPoint from, int parameter, const GArray *values)
{
    FitPoint lowest[KEPT], before = {.squares = INFINITY}, here = before;
    for (int k = 0; k < KEPT; k++)
        lowest[k] = before;
    for (guint v = 0; v < values->len; v++) {
        FitPoint next = from;
        *nonlinear(search, &next, parameter) = g_array_index(values, double, v);
        projection_complete(&search->projection, &next);
        FitPoint valley = here;
        for (int k = 0; k < KEPT && here.squares <= fmin(before.squares, next.squares); k++)
            if (valley.squares < lowest[k].squares) {
                FitPoint held = lowest[k];
                lowest[k] = valley;
                valley = held;
            }
        before = here;
        here = next;
    }
    for (int k = 0; k < KEPT; k++)
        descend_from(search, lowest[k]);
}

/* Tries the other sign of each parameter, and what is left of it without whole half turns. */
static void simplify(Search *search)
{
    for (int k = 0; k < nonlinear_count(search); k++) {
        double value = *nonlinear(search, &search->best[0], k), rest = value - G_PI * floor(value / G_PI);
        const double others[] = {-value, rest, rest - G_PI, rest + G_PI};
        for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
            FitPoint point = search->best[0];
            *nonlinear(search, &point, k) = others[i];
            projection_complete(&search->projection, &point);
            if (is_same_fit(search, &point, &search->best[0]))
                keep(search, point);
        }
    }
}

static double with_digits(double value, int digits)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE], format[sizeof "%.2147483647g"];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}

/* Returns the sum of squared differences between the residuals at two points. */
static double distance_between(const Projection *projection, const double *a, const double *b)
{
    double sum = 0;
    for (int i = 0; i < projection->rows; i++)
        sum += pow(tape_value(projection->residuals[i], a) - tape_value(projection->residuals[i], b), 2);
    return sum;
}

/* A start with few digits can be typed, and leaves the method some steps to show. The model's size is how
 * much it varies from row to row, which is found from the residuals without the linear terms. */
static const double *rounded(Arena *arena, const Search *search)
{
    const Projection *projection = &search->projection;
    const FitPoint *best = &search->best[0];
    FitPoint bare = *best;
    for (int k = 0; k < projection->linear_count; k++)
        bare.x[projection->order[k]] = 0;
    double mean = 0, spread = 0, *x = vector_new(arena, projection->n);
    for (int i = 0; i < projection->rows; i++)
        mean += tape_value(projection->residuals[i], bare.x) / projection->rows;
    for (int i = 0; i < projection->rows; i++)
        spread += pow(tape_value(projection->residuals[i], bare.x) - mean, 2);
    for (int digits = 2; digits <= MAX_DIGITS; digits++) {
        for (int j = 0; j < projection->n; j++)
            x[j] = with_digits(best->x[j], digits);
        if (distance_between(projection, x, best->x) <= ROUNDING_LOSS * ROUNDING_LOSS * spread)
            break;
    }
    return x;
}

const double *fit_start_search(Arena *arena, const Problem *problem, const Program *program)
{
    g_autoptr(Arena) scratch = arena_new();
    Search search = {.program = program, .projection = projection_of(scratch, problem)};
    for (int k = 0; k < KEPT; k++)
        search.best[k].squares = INFINITY;
    for (int i = 0; i < problem->residual_count; i++) {
        const Constraint *row = &problem->residuals[i];
        search.size += pow(row->left->constant ? row->left->value : 0, 2) +
                       pow(row->right->constant ? row->right->value : 0, 2);
    }
    DataScales scales = data_scales_of(scratch, problem);
    const GArray *values = data_scales_list(scratch, &scales);
    draw_starts(&search, &scales);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
        double before = search.best[0].squares;
        for (int k = 0; k < nonlinear_count(&search) && isfinite(before) && !work_is_cancelled(); k++)
            scan(&search, search.best[0], k, values);
        if (!(search.best[0].squares < (1 - SAME_FIT) * before))
            break;
    }
    if (!isfinite(search.best[0].squares))
        return NULL;
    simplify(&search);
    return rounded(arena, &search);
}
