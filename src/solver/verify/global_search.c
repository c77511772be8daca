/* Branch and bound on boxes, one generation at a time. A box is dropped if it has no feasible point, or if
 * its lower bound is within a small gap of the best value found; the others are halved. The best point comes
 * from local descents out of promising boxes. If no box is left, that point is a global minimum. The first
 * box may reach to infinity, and its outer parts then fall away where the constraints or the level of f
 * exclude them. */
#include "solver/verify/global_search.h"

#include "solver/bounds.h"
#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"
#include "solver/verify/box_bound.h"
#include "solver/verify/optimality.h"

enum {
    MAX_BOXES = 40000,
    MAX_OPERATIONS =
        2000000, /* Large functions get fewer boxes: the count times their size is at most this. */
    MIN_BOXES = 1000,
    MAX_GENERATIONS = 200,
    MAX_DESCENTS = 16,
    MAX_BLIND_DESCENTS = 5, /* So many start from a box that is not known to hold a better point. */
    GENERATIONS_PER_DESCENT = 5,
    SIMPLE_GRID = 12, /* Multiples of 1/12 include halves, thirds and quarters. */
};

/* No point is better than a proven optimum by more than this share of 1 + |f|, or of how much f varies. */
static const double OPTIMALITY_GAP = 1e-7;
/* A descent may stall this far from a cusp. */
static const double STALLED_DISTANCE = 0.01;
/* A search that is still led outwards beyond this will not end. */
static const double MAX_REACH = 1e9;

typedef struct {
    Arena *arena;
    const Program *program;
    Outcome best;
    double value, gap; /* These belong to the best point. */
    bool is_settled; /* Its digits are right, since a descent has converged to it or it is a simple point. */
    int descents, blind_descents;
} Search;

static int box_budget(const Program *program)
{
    double size = program->f.expr->size;
    for (int i = 0; i < program->m; i++)
        size += program->constraints[i].g.expr->size;
    return (int)fmin(MAX_BOXES, MAX_OPERATIONS / size);
}

bool global_search_applies(const Program *program)
{
    return program->n <= MAX_BOX_VARIABLES && box_budget(program) >= MIN_BOXES;
}

/* The gap must be small beside f's own changes too, or a tiny factor or a large constant would hide a better
 * point. */
static double gap_at(const Program *program, const double *x, double value)
{
    double variation = 0, beside[MAX_BOX_VARIABLES];
    for (int k = 0; k < 2 * program->n; k++) {
        vector_copy(beside, x, program->n);
        beside[k / 2] += (k % 2 ? 0.5 : -0.5) * (1 + fabs(x[k / 2]));
        variation = fmax(variation, fabs(function_value(&program->f, beside) - value));
    }
    return OPTIMALITY_GAP * fmin(1 + fabs(value), variation > 0 ? variation : 1) +
           ACCUMULATED_ROUNDING * fabs(value);
}

static void offer(Search *search, Outcome outcome, bool is_settled)
{
    double value = function_value(&search->program->f, outcome.x);
    double margin = is_settled && !search->is_settled ? -search->gap : search->gap;
    if (!isfinite(value) || !(value < search->value - margin))
        return;
    search->best = outcome;
    search->value = value;
    search->gap = gap_at(search->program, outcome.x, value);
    search->is_settled = is_settled;
}

/* Beside a cusp or a pole, the least violation may be worth much. So only a KKT point gets a tolerance. */
static bool is_strictly_feasible(const Program *program, const double *x)
{
    g_autofree Interval *box = g_new(Interval, program->n);
    for (int j = 0; j < program->n; j++)
        box[j] = interval_between(x[j] - SHORT_ROUNDING * fabs(x[j]), x[j] + SHORT_ROUNDING * fabs(x[j]));
    for (int i = 0; i < program->m; i++) {
        const ProgramConstraint *constraint = &program->constraints[i];
        double violation = constraint_violation(constraint, function_value(&constraint->g, x));
        if (violation == 0)
            continue;
        Interval g = violation < INTERNAL_TOLERANCE ? enclose(constraint->g.expr, box) : interval_at(NAN);
        if (!(g.low <= 0 && g.high >= 0))
            return false;
    }
    return true;
}

const double *simple_point_near(Arena *arena, const Program *program, const double *x)
{
    double *simple = vector_new(arena, program->n);
    for (int j = 0; j < program->n; j++)
        simple[j] = round(x[j] * SIMPLE_GRID) / SIMPLE_GRID + 0.0;
    return vector_distance(simple, x, program->n) < STALLED_DISTANCE && is_strictly_feasible(program, simple)
               ? simple
               : NULL;
}

static void offer_end(Search *search, Outcome end)
{
    const Program *program = search->program;
    if (!end.x || !vector_is_finite(end.x, program->n))
        return;
    if (outcome_is_kkt_point(&end)) {
        offer(search, end, end.reason != REASON_SADDLE && end.reason != REASON_WRONG_EXTREME);
        return;
    }
    if (vector_max_norm(end.x, program->n) > SUSPECT_GROWTH)
        return;
    const double *simple = simple_point_near(search->arena, program, end.x);
    if (simple)
        offer(search, optimality_check(search->arena, program, simple, INTERNAL_TOLERANCE), true);
    const double *x = bounds_clamp(search->arena, program, end.x, INTERNAL_TOLERANCE);
    if (is_strictly_feasible(program, x))
        offer(search, (Outcome){.reason = end.reason, .x = x}, end.reason == REASON_INFINITE_DERIVATIVE);
}

static void descend_from(Search *search, const double *x)
{
    search->descents++;
    offer_end(search, minimize(search->arena, search->program, x));
}

/* A descent starts from the best feasible centre if that beats the best point, and now and then from the box
 * with the least bound, since no centre satisfies an equality. */
static void look_for_better(Search *search, const GArray *boxes, int generation)
{
    const Program *program = search->program;
    double centre[MAX_BOX_VARIABLES], better[MAX_BOX_VARIABLES] = {0}, least = search->value - search->gap;
    const Box *lowest = NULL;
    for (guint k = 0; k < boxes->len; k++) {
        const Box *box = &g_array_index(boxes, Box, k);
        box_centre(box, program->n, centre);
        double value = function_value(&program->f, centre);
        if (isfinite(value) && value < least && is_strictly_feasible(program, centre)) {
            least = value;
            vector_copy(better, centre, program->n);
        }
        if (isfinite(value) && box_is_finite(box, program->n) && (!lowest || box->bound < lowest->bound))
            lowest = box;
    }
    if (least < search->value - search->gap) {
        if (search->descents < MAX_DESCENTS)
            descend_from(search, better);
        offer_end(search,
                  (Outcome){.reason = REASON_STALLED, .x = arena_doubles(search->arena, better, program->n)});
    } else if (lowest && generation % GENERATIONS_PER_DESCENT == GENERATIONS_PER_DESCENT - 1 &&
               search->blind_descents++ < MAX_BLIND_DESCENTS) {
        box_centre(lowest, program->n, centre);
        descend_from(search, centre);
    }
}

/* Unless the best point is a minimum, an infinite box must be clearly worse, since f may only approach its
 * infimum. */
static double enough_for(const Search *search, const Box *box)
{
    bool may_be_asymptote = !box_is_finite(box, search->program->n) && !outcome_is_minimum(&search->best);
    return search->value + (may_be_asymptote ? search->gap : -search->gap);
}

/* Adds the halves of the box that are not excluded. Returns false if it cannot be halved. */
static bool add_halves(const Search *search, BoxBounder *bounder, const Box *box, GArray *boxes)
{
    Interval side = box->sides[box->split];
    double middle = interval_split_point(side);
    for (int upper = 0; upper <= 1; upper++) {
        Box half = *box;
        half.sides[box->split] =
            upper ? interval_between(middle, side.high) : interval_between(side.low, middle);
        box_bound(bounder, &half, enough_for(search, &half));
        if (half.bound <= enough_for(search, &half) && half.bound < INFINITY)
            g_array_append_val(boxes, half);
    }
    return side.low < middle && middle < side.high && (interval_is_finite(side) || fabs(middle) < MAX_REACH);
}

/* Returns whether every box was excluded. */
static bool exclude_boxes(Search *search)
{
    const Program *program = search->program;
    g_autoptr(Arena) arena = arena_new();
    BoxBounder *bounder = box_bounder_new(arena, program);
    Box whole = {.bound = -INFINITY};
    memcpy(whole.sides, bounds_implied(arena, program), sizeof(Interval) * program->n);
    for (int j = 0; j < program->n; j++)
        if (whole.sides[j].low > whole.sides[j].high)
            return !search->best.x;
    box_bound(bounder, &whole, INFINITY);
    GArray *boxes = arena_list(arena, sizeof(Box)), *halves = arena_list(arena, sizeof(Box));
    g_array_append_val(boxes, whole);
    int budget = box_budget(program);
    for (int generation = 0; boxes->len > 0; generation++) {
        look_for_better(search, boxes, generation);
        g_array_set_size(halves, 0);
        for (guint k = 0; k < boxes->len; k++) {
            const Box *box = &g_array_index(boxes, Box, k);
            if (box->bound > enough_for(search, box) || box->bound == INFINITY)
                continue;
            budget -= 2;
            if (budget < 0 || generation == MAX_GENERATIONS || work_is_cancelled() ||
                !add_halves(search, bounder, box, halves))
                return false;
        }
        GArray *spent = boxes;
        boxes = halves;
        halves = spent;
    }
    return true;
}

GlobalSearch global_search(Arena *arena, const Program *program, const Outcome *known)
{
    Search search = {
        .arena = arena, .program = program, .best = {.reason = REASON_NO_FEASIBLE_POINT}, .value = INFINITY};
    offer_end(&search, *known);
    double first_value = search.value;
    bool is_complete = exclude_boxes(&search);
    if (is_complete && !search.best.x)
        search.best.reason = REASON_INTERVAL_CONFLICT;
    else if (is_complete && search.is_settled && reason_status(search.best.reason) != STATUS_OPTIMAL)
        search.best.reason = REASON_INTERVAL_BOUND;
    return (GlobalSearch){.best = search.best, .is_improved = search.value < first_value - search.gap};
}
