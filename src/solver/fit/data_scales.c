/* Whatever the model, a parameter's unit is a power of a column's. So it is compared with the column's width,
 * or with its largest value where that is much more, to the powers −2 to 2. */
#include "solver/fit/data_scales.h"

#include <math.h>

enum {
    MAX_RANGES = 4,
    PLACES_LISTED = 24,
    MAX_HALF_PERIODS = 100, /* A wave with more of them across the data is not sought. */
    RATES_PER_HALF_PERIOD = 2,
};

/* A size is a power of the column's width, times 10 to an exponent between `least` and `most`. */
static const struct {
    int power;
    double least, most;
} sizes[] = {
    {.power = -1, .least = -0.5, .most = 1.7}, {.power = 1, .least = -1.7, .most = 0.5},
    {.power = 0, .least = -0.7, .most = 0.7},  {.power = -2, .least = 0, .most = 3},
    {.power = 2, .least = -3, .most = 0},
};

static void include_column(const Expr *expr, const char *column, ColumnRange *range)
{
    if (expr->op == OP_NUMBER && g_strcmp0(expr->name, column) == 0)
        *range = (ColumnRange){.low = fmin(range->low, expr->value), .high = fmax(range->high, expr->value)};
    if (expr->a)
        include_column(expr->a, column, range);
    if (expr->b)
        include_column(expr->b, column, range);
}

DataScales data_scales_of(Arena *arena, const Problem *problem)
{
    DataScales scales = {.ranges = arena_array(arena, ColumnRange, MAX_RANGES), .rows = problem->data_rows};
    for (const char *const *column = problem->columns; *column && scales.count < MAX_RANGES; column++) {
        ColumnRange range = {.low = INFINITY, .high = -INFINITY};
        for (const Constraint *row = problem->residuals; row < problem->residuals + problem->residual_count;
             row++) {
            if (!row->left->constant)
                include_column(row->left, *column, &range);
            if (!row->right->constant)
                include_column(row->right, *column, &range);
        }
        if (range.low < range.high)
            scales.ranges[scales.count++] = range;
    }
    if (scales.count == 0)
        scales.ranges[scales.count++] = (ColumnRange){.low = 0, .high = 1};
    return scales;
}

static double reach_of(ColumnRange range)
{
    return fmax(range.high - range.low, fmax(fabs(range.low), fabs(range.high)));
}

/* The squares are rare in models, and so are negative signs. */
double data_scales_draw(const DataScales *scales, GRand *random)
{
    static const int kinds[] = {0, 0, 0, 1, 1, 2, 2, 3, 4}, place_share = 2;
    ColumnRange range = scales->ranges[g_rand_int_range(random, 0, scales->count)];
    int drawn = g_rand_int_range(random, -place_share, G_N_ELEMENTS(kinds));
    double sign = g_rand_int_range(random, 0, 4) == 0 ? -1 : 1;
    if (drawn < 0)
        return sign * g_rand_double_range(random, range.low, range.high);
    int kind = kinds[drawn];
    double width = g_rand_int_range(random, 0, 4) == 0 ? reach_of(range) : range.high - range.low;
    return sign * pow(width, sizes[kind].power) *
           pow(10, g_rand_double_range(random, sizes[kind].least, sizes[kind].most));
}

static void add_value(GArray *values, double value)
{
    g_array_append_val(values, value);
}

/* A wave is missed unless its rate is right to a fraction of a period across the data, so angular
 * frequencies, frequencies and periods are also
 * listed at even steps, as far as the rows can tell them apart. */
GArray *data_scales_list(Arena *arena, const DataScales *scales)
{
    GArray *values = arena_list(arena, sizeof(double));
    for (const ColumnRange *range = scales->ranges; range < scales->ranges + scales->count; range++) {
        double width = range->high - range->low;
        for (int k = 0; k <= PLACES_LISTED; k++)
            add_value(values, range->low + width * k / PLACES_LISTED);
        for (int k = 1; k <= RATES_PER_HALF_PERIOD * MIN(scales->rows - 1, MAX_HALF_PERIODS); k++) {
            double frequency = k / (2 * RATES_PER_HALF_PERIOD * width);
            add_value(values, 2 * G_PI * frequency);
            add_value(values, frequency);
            add_value(values, 1 / frequency);
        }
        for (size_t kind = 0; kind < G_N_ELEMENTS(sizes); kind++)
            for (int k = 0; k <= 3 * (sizes[kind].most - sizes[kind].least); k++) {
                double size = pow(width, sizes[kind].power) * pow(10, sizes[kind].least + k / 3.0);
                add_value(values, size);
                add_value(values, -size);
            }
    }
    return values;
}
