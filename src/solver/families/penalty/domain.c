#include "solver/families/penalty/domain.h"

#include "solver/bounds.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_EDGES = 100 };

typedef struct {
    Arena *arena;
    const Interval *box;
    GPtrArray *seen;
    Program program;
} Edges;

/* The derivatives may be infinite on the edge itself, so side·a ≥ 0 is tightened by a rounding error. */
static void keep_to_side(Edges *edges, const Expr *a, int side)
{
    Arena *arena = edges->arena;
    if (a->constant || edges->seen->len == MAX_EDGES || g_ptr_array_find(edges->seen, a, NULL))
        return;
    g_ptr_array_add(edges->seen, (void *)a);
    const Expr *g = expr_subtract(arena, expr_real(arena, SUM_ROUNDING), expr_scaled(arena, side, a));
    edges->program = program_with(arena, &edges->program, g, false);
}

static void keep_off_pole(Edges *edges, const Expr *denominator)
{
    Interval range = enclose(denominator, edges->box);
    if (range.low >= -SUM_ROUNDING || range.high <= SUM_ROUNDING)
        keep_to_side(edges, denominator, range.high > SUM_ROUNDING ? 1 : -1);
}

static void collect_edges(Edges *edges, const Expr *expr)
{
    if (!expr || expr->constant)
        return;
    double exponent = expr->op == OP_POWER && expr->b->constant ? expr->b->value : 1;
    if (expr->op == OP_SQRT || exponent != floor(exponent))
        keep_to_side(edges, expr->a, 1);
    else if (expr->op == OP_DIVIDE || exponent < 0)
        keep_off_pole(edges, exponent < 0 ? expr->a : expr->b);
    collect_edges(edges, expr->a);
    collect_edges(edges, expr->b);
}

Program subproblem_within_domain(Arena *arena, const Program *whole, const Program *subproblem)
{
    Edges edges = {.arena = arena,
                   .box = bounds_written(arena, whole),
                   .seen = arena_pointers(arena),
                   .program = *subproblem};
    collect_edges(&edges, whole->f.expr);
    for (int i = 0; i < whole->m; i++)
        collect_edges(&edges, whole->constraints[i].g.expr);
    return edges.program;
}
