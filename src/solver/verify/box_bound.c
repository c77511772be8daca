/* A function is bounded by its plain interval value, and by the mean value form h(c) + ∇h(box)ᵀ(box − c)
 * about the centre c, whose error shrinks with the square of the width. At feasible points f ≥ f + Σuᵢgᵢ for
 * any u ≥ 0, and the mean value form of that is the tightest with the u that best cancel ∇f. */
#include "solver/verify/box_bound.h"

#include "solver/nlp/qp.h"

/* Index 0 of each array is for f, and index i + 1 for gᵢ. */
struct BoxBounder {
    const Program *program;
    const PolynomialBound **polynomials;
    GradientEnclosure *ranges;
    Interval *at_centre;
    bool *matters; /* The constraint may be active in the box. */
    bool *equality;
    double *normals, *zeros, *weights;
};

static const Expr *expr_at(const Program *program, int index)
{
    return index == 0 ? program->f.expr : program->constraints[index - 1].g.expr;
}

BoxBounder *box_bounder_new(Arena *arena, const Program *program)
{
    int count = program->m + 1;
    BoxBounder *bounder = arena_item(arena, BoxBounder);
    *bounder = (BoxBounder){.program = program,
                            .polynomials = arena_array(arena, const PolynomialBound *, count),
                            .ranges = arena_array(arena, GradientEnclosure, count),
                            .at_centre = arena_array(arena, Interval, count),
                            .matters = arena_array(arena, bool, count),
                            .equality = arena_array(arena, bool, count),
                            .normals = matrix_new(arena, count, program->n),
                            .zeros = vector_new(arena, count),
                            .weights = vector_new(arena, count)};
    for (int k = 0; k < count; k++) {
        bounder->polynomials[k] = polynomial_bound_of(arena, expr_at(program, k));
        bounder->equality[k] = k > 0 && program->constraints[k - 1].equality;
    }
    return bounder;
}

bool box_is_finite(const Box *box, int n)
{
    for (int j = 0; j < n; j++)
        if (!interval_is_finite(box->sides[j]))
            return false;
    return true;
}

void box_centre(const Box *box, int n, double *centre)
{
    for (int j = 0; j < n; j++)
        centre[j] = interval_split_point(box->sides[j]);
}

static bool has_slopes(const GradientEnclosure *range, int n)
{
    for (int j = 0; j < n; j++)
        if (!interval_is_finite(range->slopes[j]))
            return false;
    return !range->value.has_edge && interval_is_finite(range->value);
}

static Interval mean_value(Interval at_centre, const Interval *slopes, const Interval *offsets, int n)
{
    for (int j = 0; j < n; j++)
        at_centre = enclose_sum(at_centre, enclose_product(slopes[j], offsets[j]));
    return at_centre;
}

/* Records the result of the kth function, and returns it. */
static Interval bound_function(BoxBounder *bounder, int k, const Box *box, const Interval *centre,
                               const Interval *offsets)
{
    int n = bounder->program->n;
    const Expr *expr = expr_at(bounder->program, k);
    bounder->ranges[k] = enclose_gradient(expr, box->sides, n);
    Interval range = bounder->ranges[k].value, other = range;
    bounder->matters[k] = k == 0 || !(range.high < 0);
    if (isnan(range.low) || !bounder->matters[k])
        return range;
    if (!box_is_finite(box, n)) {
        other.low = polynomial_bound_in(bounder->polynomials[k], 1, box->sides, n);
        other.high = bounder->equality[k] ? -polynomial_bound_in(bounder->polynomials[k], -1, box->sides, n)
                                          : INFINITY;
    } else if (has_slopes(&bounder->ranges[k], n)) {
        bounder->at_centre[k] = enclose(expr, centre);
        other = mean_value(bounder->at_centre[k], bounder->ranges[k].slopes, offsets, n);
    }
    return interval_between(fmax(range.low, other.low), fmin(range.high, other.high));
}

static double lagrangian_bound(BoxBounder *bounder, const Interval *offsets)
{
    int n = bounder->program->n, m = bounder->program->m, usable = 0;
    if (!has_slopes(&bounder->ranges[0], n))
        return -INFINITY;
    for (int k = 0; k <= m; k++) {
        bool is_usable = bounder->matters[k] && has_slopes(&bounder->ranges[k], n);
        usable += is_usable;
        for (int j = 0; j < n; j++)
            matrix_row(bounder->normals, k, n)[j] =
                is_usable ? interval_split_point(bounder->ranges[k].slopes[j]) : 0;
    }
    double descent[MAX_BOX_VARIABLES];
    Qp qp = {.n = n,
             .m = m,
             .c = bounder->normals,
             .a = bounder->normals + n,
             .b = bounder->zeros,
             .equality = bounder->equality + 1};
    if (usable == 1 || !qp_solve(&qp, descent, bounder->weights + 1))
        return -INFINITY;
    GradientEnclosure sum = bounder->ranges[0];
    sum.value = bounder->at_centre[0];
    for (int k = 1; k <= m; k++) {
        double u = bounder->weights[k];
        if (!(u > 0 || (u < 0 && bounder->equality[k])) || !bounder->matters[k] ||
            !has_slopes(&bounder->ranges[k], n))
            continue;
        sum.value = enclose_sum(sum.value, enclose_product(interval_at(u), bounder->at_centre[k]));
        for (int j = 0; j < n; j++)
            sum.slopes[j] =
                enclose_sum(sum.slopes[j], enclose_product(interval_at(u), bounder->ranges[k].slopes[j]));
    }
    return mean_value(sum.value, sum.slopes, offsets, n).low;
}

/* An infinite side counts as ever narrower as its end moves out, so that the finite ones get their turns. */
static double relative_width(Interval side)
{
    double nearest = fmax(0, fmax(side.low, -side.high));
    if (interval_is_finite(side))
        return (side.high - side.low) / (1 + nearest);
    return side.low < 0 && side.high > 0 ? INFINITY : 4 / (1 + log2(1 + nearest));
}

/* The side is taken that has the largest share in the changes of the functions. */
static int side_to_split(const BoxBounder *bounder, const Box *box)
{
    int n = bounder->program->n, best = 0;
    double shares[MAX_BOX_VARIABLES] = {0};
    for (int k = 0; k <= bounder->program->m; k++) {
        double changes[MAX_BOX_VARIABLES], total = 0;
        bool is_smooth = box_is_finite(box, n) && has_slopes(&bounder->ranges[k], n);
        if (!bounder->matters[k] || (k > 0 && function_is_linear(&bounder->program->constraints[k - 1].g)))
            continue;
        for (int j = 0; j < n; j++) {
            Interval slope = bounder->ranges[k].slopes[j];
            changes[j] = is_smooth ? fmax(-slope.low, slope.high) * (box->sides[j].high - box->sides[j].low)
                                   : fmin(relative_width(box->sides[j]), G_MAXFLOAT);
            total += changes[j];
        }
        for (int j = 0; total > 0 && j < n; j++)
            shares[j] += changes[j] / total;
    }
    double total = 0;
    for (int j = 0; j < n; j++)
        total += fmin(relative_width(box->sides[j]), G_MAXFLOAT);
    for (int j = 0; j < n; j++) {
        shares[j] += fmin(relative_width(box->sides[j]), G_MAXFLOAT) / total;
        best = shares[j] > shares[best] ? j : best;
    }
    return best;
}

void box_bound(BoxBounder *bounder, Box *box, double enough)
{
    int n = bounder->program->n;
    Interval centre[MAX_BOX_VARIABLES], offsets[MAX_BOX_VARIABLES];
    for (int j = 0; j < n; j++) {
        centre[j] = interval_at(interval_split_point(box->sides[j]));
        offsets[j] = enclose_sum(box->sides[j], interval_at(-centre[j].low));
    }
    for (int k = 0; k <= bounder->program->m && box->bound <= enough && box->bound < INFINITY; k++) {
        Interval range = bound_function(bounder, k, box, centre, offsets);
        if (isnan(range.low) || (k > 0 && range.low > 0) || (bounder->equality[k] && range.high < 0))
            box->bound = INFINITY;
        else if (k == 0)
            box->bound = fmax(box->bound, range.low);
    }
    if (box->bound > enough || box->bound == INFINITY)
        return;
    if (box_is_finite(box, n))
        box->bound = fmax(box->bound, lagrangian_bound(bounder, offsets));
    box->split = side_to_split(bounder, box);
}
