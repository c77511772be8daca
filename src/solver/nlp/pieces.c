/* Each function is rewritten from the top, with the sense in which the program depends on the part at hand: 1
 * where smaller is better, −1 where larger is, and 0 if that is not known. A new variable may always take the
 * value that it replaces, so a wrong sense could only weaken the bound. */
#include "solver/nlp/pieces.h"

#include "math/enclosure.h"

enum { MAX_FUNCTION_SIZE = 5000, MAX_PIECE_VARIABLES = 120 };

static bool is_kink(const Expr *expr)
{
    return !expr->constant && (expr->op == OP_ABS || expr->op == OP_MIN || expr->op == OP_MAX);
}

/* |a|ᵖ and max(0, a)ᵖ have a derivative everywhere for p > 1. */
static bool hides_kink(const Expr *expr)
{
    bool is_power = (expr->op == OP_POWER && expr->b->constant && expr->b->value > 1) ||
                    (expr->op == OP_MULTIPLY && expr->a == expr->b);
    if (!is_power || !is_kink(expr->a))
        return false;
    const Expr *a = expr->a->a, *b = expr->a->b;
    return !b || (a->constant && a->value == 0) || (b->constant && b->value == 0);
}

static bool branches_meet(const Expr *kink, const Interval *box)
{
    Interval a = enclose(kink->a, box), b = kink->b ? enclose(kink->b, box) : interval_at(0);
    return !(a.low > b.high || a.high < b.low);
}

static bool has_kinks(const Expr *expr, const Interval *box)
{
    if (expr->constant || expr->op == OP_VARIABLE)
        return false;
    if (is_kink(expr) && (!box || branches_meet(expr, box)))
        return true;
    if (hides_kink(expr))
        expr = expr->a;
    return has_kinks(expr->a, box) || (expr->b && has_kinks(expr->b, box));
}

bool function_has_kinks(const Function *function, const Interval *box)
{
    return !function->quadratic && function->expr->size <= MAX_FUNCTION_SIZE &&
           has_kinks(function->expr, box);
}

bool program_has_kinks(const Program *program)
{
    for (int i = 0; i < program->m; i++)
        if (function_has_kinks(&program->constraints[i].g, NULL))
            return true;
    return function_has_kinks(&program->f, NULL);
}

typedef struct {
    Arena *arena;
    int n;
    const Interval *box;
    char letter;
    Piece piece; /* Its choices are given, and the rest is filled in. */
    bool is_too_large;
} Rewriting;

static const Expr *rewritten(Rewriting *rewriting, const Expr *expr, int sense);

static void collect_branches(const Expr *expr, Operator op, GPtrArray *branches)
{
    if (expr->op == op && !expr->constant) {
        collect_branches(expr->a, op, branches);
        collect_branches(expr->b, op, branches);
    } else {
        g_ptr_array_add(branches, (void *)expr);
    }
}

static GPtrArray *branches_of(const Rewriting *rewriting, const Expr *kink)
{
    GPtrArray *branches = arena_pointers(rewriting->arena);
    if (kink->op == OP_ABS) {
        g_ptr_array_add(branches, (void *)kink->a);
        g_ptr_array_add(branches, (void *)expr_unary(rewriting->arena, OP_NEGATE, kink->a));
    } else {
        collect_branches(kink, kink->op, branches);
    }
    Interval whole = enclose(kink, rewriting->box);
    for (guint k = branches->len; rewriting->box && k-- > 0 && branches->len > 1;) {
        Interval range = enclose(branches->pdata[k], rewriting->box);
        if (range.high < whole.low || range.low > whole.high)
            g_ptr_array_remove_index(branches, k);
    }
    return branches;
}

/* Adds a ≤ b for the side 1, and b ≤ a for −1. */
static void add_constraint(Rewriting *rewriting, const Expr *a, int side, const Expr *b, bool is_case)
{
    AddedConstraint added = {.left = rewritten(rewriting, side > 0 ? a : b, 1), .is_case = is_case};
    added.right = rewritten(rewriting, side > 0 ? b : a, -1);
    g_array_append_val(rewriting->piece.added, added);
}

static const Expr *new_variable(Rewriting *rewriting, const Expr *kink, const GPtrArray *branches, int side)
{
    Piece *piece = &rewriting->piece;
    char *name = arena_printf(rewriting->arena, "%c%u", rewriting->letter, piece->replaced->len + 1);
    const Expr *t = expr_variable(rewriting->arena, name, rewriting->n + (int)piece->replaced->len);
    g_ptr_array_add(piece->replaced, (void *)kink);
    g_ptr_array_add(piece->names, name);
    rewriting->is_too_large = rewriting->is_too_large || t->variable >= MAX_PIECE_VARIABLES;
    for (guint k = 0; k < branches->len; k++)
        add_constraint(rewriting, branches->pdata[k], side, t, false);
    return t;
}

/* Where the sense is known, a branch is no better outside its own case than the kink is. So the case's
 * conditions are then added only if they are linear, and cost no convexity. */
static const Expr *chosen_branch(Rewriting *rewriting, const Expr *kink, const GPtrArray *branches, int sense)
{
    Piece *piece = &rewriting->piece;
    if (piece->choice_count == MAX_CHOICES) {
        rewriting->is_too_large = true;
        return kink;
    }
    piece->options[piece->choice_count] = (int)branches->len;
    const Expr *chosen = branches->pdata[piece->choices[piece->choice_count++]];
    for (guint k = 0; k < branches->len; k++) {
        const Expr *other = branches->pdata[k];
        const Quadratic *q = quadratic_of(rewriting->arena, expr_subtract(rewriting->arena, other, chosen));
        if (other == chosen || (sense != 0 && !(q && q->degree <= 1)))
            continue;
        if (kink->op == OP_ABS)
            add_constraint(rewriting, kink->a, chosen == kink->a ? -1 : 1, expr_whole(rewriting->arena, 0),
                           true);
        else
            add_constraint(rewriting, other, kink->op == OP_MIN ? -1 : 1, chosen, true);
    }
    return rewritten(rewriting, chosen, sense);
}

static int sign_of(Interval range)
{
    return (range.low >= 0) - (range.high <= 0);
}

/* Returns 1 if the expression rises with its first or second operand, −1 if it falls, and else 0. */
static int monotonicity(const Expr *expr, bool is_second, const Interval *box)
{
    if (expr->op == OP_ADD)
        return 1;
    if (expr->op == OP_MULTIPLY || (expr->op == OP_DIVIDE && !is_second))
        return sign_of(enclose(is_second ? expr->a : expr->b, box));
    if (expr->op == OP_DIVIDE || (expr->op == OP_POWER && !expr->b->constant))
        return 0;
    return sign_of(enclose_operator(expr->op, enclose(expr->a, box), expr->b ? expr->b->value : 0).first);
}

static const Expr *rewritten(Rewriting *rewriting, const Expr *expr, int sense)
{
    if (rewriting->is_too_large || !has_kinks(expr, NULL))
        return expr;
    if (is_kink(expr)) {
        const GPtrArray *branches = branches_of(rewriting, expr);
        int side = expr->op == OP_MIN ? -1 : 1;
        if (branches->len == 1)
            return rewritten(rewriting, branches->pdata[0], sense);
        return sense == side ? new_variable(rewriting, expr, branches, side)
                             : chosen_branch(rewriting, expr, branches, sense);
    }
    const Expr *a = rewritten(rewriting, expr->a, sense * monotonicity(expr, false, rewriting->box));
    const Expr *b =
        expr->b ? rewritten(rewriting, expr->b, sense * monotonicity(expr, true, rewriting->box)) : NULL;
    return expr_binary(rewriting->arena, expr->op, a, b);
}

static Function smooth_function(Rewriting *rewriting, const Function *function, int sense)
{
    if (!function_has_kinks(function, NULL))
        return *function;
    return function_new(rewriting->arena, rewritten(rewriting, function->expr, sense));
}

static void rewrite_program(Rewriting *rewriting, const Program *program)
{
    Arena *arena = rewriting->arena;
    Piece *piece = &rewriting->piece;
    piece->choice_count = 0;
    piece->replaced = arena_pointers(arena);
    piece->names = arena_pointers(arena);
    piece->added = arena_list(arena, sizeof(AddedConstraint));
    Function f = smooth_function(rewriting, &program->f, 1);
    GArray *constraints = arena_list(arena, sizeof(ProgramConstraint));
    for (int i = 0; i < program->m; i++) {
        ProgramConstraint constraint = program->constraints[i];
        constraint.g = smooth_function(rewriting, &constraint.g, !constraint.equality);
        g_array_append_val(constraints, constraint);
    }
    for (guint k = 0; k < piece->added->len; k++) {
        const AddedConstraint *added = &g_array_index(piece->added, AddedConstraint, k);
        ProgramConstraint constraint = {
            .g = function_new(arena, expr_subtract(arena, added->left, added->right))};
        g_array_append_val(constraints, constraint);
    }
    piece->program = (Program){.n = program->n + (int)piece->replaced->len,
                               .m = (int)constraints->len,
                               .f = f,
                               .constraints = (const ProgramConstraint *)constraints->data};
}

/* Counts the choices on like the digits of a number. Returns false after the last. */
static bool advance_choices(Piece *piece)
{
    for (int k = piece->choice_count - 1; k >= 0; k--) {
        if (++piece->choices[k] < piece->options[k])
            return true;
        piece->choices[k] = 0;
    }
    return false;
}

GArray *pieces_of(Arena *arena, const Program *program, const Interval *box, char letter)
{
    GArray *pieces = arena_list(arena, sizeof(Piece));
    Rewriting rewriting = {.arena = arena, .n = program->n, .box = box, .letter = letter};
    do {
        rewrite_program(&rewriting, program);
        if (rewriting.is_too_large || pieces->len == MAX_PIECES)
            return NULL;
        g_array_append_val(pieces, rewriting.piece);
    } while (advance_choices(&rewriting.piece));
    return pieces;
}

double *piece_point(Arena *arena, const Piece *piece, const double *x)
{
    int n = piece->program.n - (int)piece->replaced->len;
    double *point = vector_new(arena, piece->program.n);
    vector_copy(point, x, n);
    for (guint k = 0; k < piece->replaced->len; k++)
        point[n + k] = tape_value(tape_compile(arena, piece->replaced->pdata[k]), x);
    return point;
}
