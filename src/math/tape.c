/* A tape lists an expression's operations in the order of evaluation. The gradient comes from one reverse
 * sweep of the adjoints ∂f/∂vᵢ. Each row of the Hessian comes from differentiating that sweep along one
 * variable (forward over reverse). */
#include "math/tape.h"

#include <math.h>
#include <string.h>

typedef struct {
    Operator op;
    int a, b; /* These are earlier instructions; for OP_VARIABLE, a is the variable. */
    double number;
} Instruction;

struct Tape {
    int length;
    const Instruction *code; /* The last one gives the result. */
};

/* Each variable, and each subtree that is shared, is computed once. */
static int emit(GArray *code, GHashTable *emitted, const Expr *expr)
{
    void *known = g_hash_table_lookup(emitted, expr);
    if (known)
        return GPOINTER_TO_INT(known) - 1;
    Instruction instruction = {.op = OP_NUMBER, .number = expr->value};
    if (expr->op == OP_VARIABLE) {
        instruction = (Instruction){.op = OP_VARIABLE, .a = expr->variable};
    } else if (!expr->constant) {
        instruction.op = expr->op;
        instruction.a = emit(code, emitted, expr->a);
        instruction.b = expr->b ? emit(code, emitted, expr->b) : instruction.a;
    }
    g_array_append_val(code, instruction);
    g_hash_table_insert(emitted, (void *)expr, GINT_TO_POINTER(code->len));
    return (int)code->len - 1;
}

const Tape *tape_compile(Arena *arena, const Expr *expr)
{
    GArray *code = arena_list(arena, sizeof(Instruction));
    g_autoptr(GHashTable) emitted = g_hash_table_new(NULL, NULL);
    emit(code, emitted, expr);
    Tape *tape = arena_item(arena, Tape);
    *tape = (Tape){.length = (int)code->len, .code = &g_array_index(code, Instruction, 0)};
    return tape;
}

int tape_length(const Tape *tape)
{
    return tape->length;
}

/* Returns working memory for one evaluation. Each thread keeps its own between calls. */
static double *scratch(size_t count)
{
    static GPrivate key = G_PRIVATE_INIT((GDestroyNotify)g_array_unref);
    GArray *memory = g_private_get(&key);
    if (!memory) {
        memory = g_array_new(FALSE, FALSE, sizeof(double));
        g_private_set(&key, memory);
    }
    if (memory->len < count)
        g_array_set_size(memory, count);
    return &g_array_index(memory, double, 0);
}

static double run_forward(const Tape *tape, const double *x, double *values)
{
    for (int i = 0; i < tape->length; i++) {
        const Instruction *it = &tape->code[i];
        if (it->op == OP_NUMBER)
            values[i] = it->number;
        else if (it->op == OP_VARIABLE)
            values[i] = x[it->a];
        else
            values[i] = operator_value(it->op, values[it->a], values[it->b]);
    }
    return values[tape->length - 1];
}

double tape_value(const Tape *tape, const double *x)
{
    return run_forward(tape, x, scratch(tape->length));
}

Interval tape_range(const Tape *tape, const double *centre, const double *radius)
{
    Interval *ranges = (Interval *)scratch(tape->length * sizeof(Interval) / sizeof(double));
    for (int i = 0; i < tape->length; i++) {
        const Instruction *it = &tape->code[i];
        if (it->op == OP_NUMBER)
            ranges[i] = (Interval){.low = it->number, .high = it->number};
        else if (it->op == OP_VARIABLE)
            ranges[i] =
                (Interval){.low = centre[it->a] - radius[it->a], .high = centre[it->a] + radius[it->a]};
        else
            ranges[i] = interval_apply(it->op, ranges[it->a], ranges[it->b]);
    }
    return ranges[tape->length - 1];
}

enum { LANES = 32 };

/* The common operators have loops of their own, which the compiler vectorises. */
static void run_lanes(const Instruction *it, bool squares, const double *a, const double *b,
                      double *restrict y)
{
    if (it->op == OP_ADD)
        for (int k = 0; k < LANES; k++)
            y[k] = a[k] + b[k];
    else if (it->op == OP_MULTIPLY)
        for (int k = 0; k < LANES; k++)
            y[k] = a[k] * b[k];
    else if (it->op == OP_NEGATE)
        for (int k = 0; k < LANES; k++)
            y[k] = -a[k];
    else if (it->op == OP_DIVIDE)
        for (int k = 0; k < LANES; k++)
            y[k] = a[k] / b[k];
    else if (it->op == OP_MAX)
        for (int k = 0; k < LANES; k++)
            y[k] = (a[k] >= b[k]) | (a[k] != a[k]) ? a[k] : b[k];
    else if (squares)
        for (int k = 0; k < LANES; k++)
            y[k] = a[k] * a[k];
    else
        for (int k = 0; k < LANES; k++)
            y[k] = operator_value(it->op, a[k], b[k]);
}

void tape_row(const Tape *tape, const double *origin, const double *step, int count, double *values)
{
    double(*lanes)[LANES] = (double(*)[LANES])scratch((size_t)tape->length * LANES);
    for (int first = 0; first < count; first += LANES) {
        for (int i = 0; i < tape->length; i++) {
            const Instruction *it = &tape->code[i];
            if (it->op == OP_NUMBER) {
                for (int k = 0; first == 0 && k < LANES; k++)
                    lanes[i][k] = it->number;
            } else if (it->op == OP_VARIABLE) {
                for (int k = 0; k < LANES; k++)
                    lanes[i][k] = origin[it->a] + (first + k) * step[it->a];
            } else {
                const Instruction *second = &tape->code[it->b];
                bool squares = it->op == OP_POWER && second->op == OP_NUMBER && second->number == 2;
                run_lanes(it, squares, lanes[it->a], lanes[it->b], lanes[i]);
            }
        }
        memcpy(values + first, lanes[tape->length - 1], sizeof(double) * MIN(LANES, count - first));
    }
}

/* In the chain rule, 0 times ∞ or NaN is 0, since that branch does not contribute. */
static double chain(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

typedef struct {
    double *values, *adjoints, *tangents, *tangent_adjoints;
    Partials *partials;
} Sweep;

/* Computes the values, and then the adjoints ∂f/∂(instruction) in reverse order. */
static Sweep run_reverse(const Tape *tape, const double *x)
{
    size_t length = tape->length;
    double *memory = scratch(length * (4 + sizeof(Partials) / sizeof(double)));
    Sweep sweep = {.values = memory,
                   .adjoints = memory + length,
                   .tangents = memory + 2 * length,
                   .tangent_adjoints = memory + 3 * length,
                   .partials = (Partials *)(memory + 4 * length)};
    run_forward(tape, x, sweep.values);
    memset(sweep.adjoints, 0, sizeof(double) * length);
    sweep.adjoints[length - 1] = 1;
    for (int i = tape->length - 1; i >= 0; i--) {
        const Instruction *it = &tape->code[i];
        if (operator_is_leaf(it->op))
            continue;
        sweep.partials[i] =
            operator_partials(it->op, sweep.values[it->a], sweep.values[it->b], sweep.values[i]);
        sweep.adjoints[it->a] += chain(sweep.adjoints[i], sweep.partials[i].a);
        sweep.adjoints[it->b] += chain(sweep.adjoints[i], sweep.partials[i].b);
    }
    return sweep;
}

double tape_gradient(const Tape *tape, const double *x, int n, double *gradient)
{
    Sweep sweep = run_reverse(tape, x);
    memset(gradient, 0, sizeof(double) * n);
    for (int i = 0; i < tape->length; i++)
        if (tape->code[i].op == OP_VARIABLE)
            gradient[tape->code[i].a] += sweep.adjoints[i];
    return sweep.values[tape->length - 1];
}

/* Adds the Hessian's row for the variable at instruction `seed`. */
static void add_hessian_row(const Tape *tape, const Sweep *sweep, int seed, double weight, double *row)
{
    double *dot = sweep->tangents, *bar = sweep->tangent_adjoints;
    for (int i = 0; i < tape->length; i++) {
        const Instruction *it = &tape->code[i];
        const Partials *p = &sweep->partials[i];
        dot[i] = operator_is_leaf(it->op) ? i == seed : chain(p->a, dot[it->a]) + chain(p->b, dot[it->b]);
        bar[i] = 0;
    }
    for (int i = tape->length - 1; i >= 0; i--) {
        const Instruction *it = &tape->code[i];
        const Partials *p = &sweep->partials[i];
        if (it->op == OP_VARIABLE)
            row[it->a] += weight * bar[i];
        if (operator_is_leaf(it->op))
            continue;
        double da = dot[it->a], db = dot[it->b], adjoint = sweep->adjoints[i];
        bar[it->a] += chain(bar[i], p->a) + chain(adjoint, chain(p->aa, da) + chain(p->ab, db));
        bar[it->b] += chain(bar[i], p->b) + chain(adjoint, chain(p->ab, da) + chain(p->bb, db));
    }
}

void tape_add_hessian(const Tape *tape, const double *x, int n, double weight, double *hessian)
{
    if (weight == 0)
        return;
    Sweep sweep = run_reverse(tape, x);
    for (int i = 0; i < tape->length; i++)
        if (tape->code[i].op == OP_VARIABLE)
            add_hessian_row(tape, &sweep, i, weight, hessian + (size_t)tape->code[i].a * n);
}

bool tape_is_smooth_at(const Tape *tape, const double *x, double margin)
{
    double *values = scratch(tape->length);
    run_forward(tape, x, values);
    for (int i = 0; i < tape->length; i++) {
        const Instruction *it = &tape->code[i];
        if (!operator_is_leaf(it->op) &&
            operator_distance_to_kink(it->op, values[it->a], values[it->b]) <= margin)
            return false;
    }
    return true;
}
