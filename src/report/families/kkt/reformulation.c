#include "report/families/kkt/reformulation.h"

#include "solver/families/kkt/record.h"

enum { MAX_CONSTRAINTS_WRITTEN = 24 };

static const Piece *piece_at(const ExplanationContext *context, int index)
{
    return &g_array_index(kkt_record(context->trace)->pieces, Piece, index);
}

void explain_rewriting(const ExplanationContext *context)
{
    const KktRecord *record = kkt_record(context->trace);
    Section *section = context->section;
    section->title = _("Removing the kinks");
    if (context->problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("The method minimises $f = −%s$."), show_objective_name(context->notation));
    if (piece_at(context, 0)->replaced->len > 0)
        section_add(
            section, "%s",
            _("Where smaller is better, an absolute value or a max becomes a new variable that is at least each of its branches. Where larger is better, a min becomes one that is at most each of them."));
    if (record->pieces->len > 1)
        section_add(section, _("The other kinks are not convex. Choosing a branch of each gives %d cases."),
                    (int)record->pieces->len);
    if (record->has_distances)
        section_add(
            section, "%s",
            _("A distance has no gradient where it is 0. It is rounded off to $\\sqrt{d^2 + ε^2}$ with ever smaller $ε$, and a point where it vanishes is tested with subgradients."));
}

static const char *show_side(const Notation *notation, const Expr *expr)
{
    const Quadratic *q = quadratic_of(notation->arena, expr);
    return q && q->degree <= 1 && q->exact ? show_quadratic(notation, q) : show_expr(notation, expr);
}

static void add_program(Section *section, const Notation *notation, const Piece *piece)
{
    const Problem *problem = notation->problem;
    section_add(section, _("Minimise $f = %s$"), show_side(notation, piece->program.f.expr));
    for (int i = 0; i < MIN(piece->program.m, MAX_CONSTRAINTS_WRITTEN); i++) {
        if (i >= problem->m) {
            const AddedConstraint *added = &g_array_index(piece->added, AddedConstraint, i - problem->m);
            section_add_math(section, "\\quad %s ≤ %s", show_side(notation, added->left),
                             show_side(notation, added->right));
        } else if (piece->program.constraints[i].g.expr == problem->constraints[i].g.expr) {
            section_add_math(section, "\\quad %s", show_constraint(notation, &problem->constraints[i]));
        } else {
            section_add_math(section, "\\quad %s %s 0",
                             show_side(notation, piece->program.constraints[i].g.expr),
                             piece->program.constraints[i].equality ? "=" : "≤");
        }
    }
    if (piece->program.m > MAX_CONSTRAINTS_WRITTEN)
        section_add_math(section, "\\quad …");
}

static void add_solution(Section *section, const Notation *notation, const PieceSolution *solution)
{
    const Problem *problem = notation->problem;
    Status status = reason_status(solution->outcome.reason);
    if (status == STATUS_INFEASIBLE) {
        section_add(section, "%s", _("It has no feasible point."));
        return;
    }
    if (!outcome_is_minimum(&solution->outcome)) {
        section_add(section, "%s",
                    status == STATUS_UNBOUNDED ? _("It is unbounded.") : _("No minimum of it was found."));
        return;
    }
    const char **names = arena_array(notation->arena, const char *, problem->n);
    for (int j = 0; j < problem->n; j++)
        names[j] = show_name(notation, problem->names[j]);
    const char *point = arena_printf(
        notation->arena, problem->n > 1 ? "(%s) = %s" : "%s = %s", show_list(notation, names, problem->n),
        solution->exact_x ? show_exact_point(notation, solution->exact_x, problem->n)
                          : show_point(notation, solution->outcome.x, problem->n));
    if (solution->exact_x)
        section_add(section, _("This is an LP, and the simplex method gives $%s$ with $f = %s$."), point,
                    show_rational(notation, solution->exact_value, false));
    else if (status == STATUS_OPTIMAL)
        section_add(section, _("Its global minimum is at $%s$, with $f = %s$."), point,
                    show_number(notation, solution->value));
    else
        section_add(section, _("It has a local minimum at $%s$, with $f = %s$."), point,
                    show_number(notation, solution->value));
}

void explain_piece(const ExplanationContext *context)
{
    const KktRecord *record = kkt_record(context->trace);
    const Piece *piece = piece_at(context, context->part);
    context->section->title = record->pieces->len > 1
                                  ? arena_printf(context->arena, _("Case %d"), context->part + 1)
                                  : _("The rewritten problem");
    /* The notation is given a view of the problem that has the new variables too. */
    Problem extended = *context->problem;
    extended.n = piece->program.n;
    extended.names = arena_array(context->arena, const char *, extended.n);
    for (int j = 0; j < extended.n; j++)
        extended.names[j] = j < context->problem->n ? context->problem->names[j]
                                                    : piece->names->pdata[j - context->problem->n];
    Notation notation = *context->notation;
    notation.problem = &extended;
    for (guint k = 0; k < MIN(piece->replaced->len, MAX_CONSTRAINTS_WRITTEN / 2); k++)
        section_add(context->section, _("$%s$ stands for $%s$."),
                    show_name(&notation, piece->names->pdata[k]),
                    show_expr(&notation, piece->replaced->pdata[k]));
    add_program(context->section, &notation, piece);
    add_solution(context->section, &notation, &record->solutions[context->part]);
}

void add_subdifferential(Section *section, const Notation *notation, const Trace *trace)
{
    const double *slopes = kkt_record(trace)->slopes;
    if (slopes)
        section_add(section, _("Subdifferential: $∂f = [%s%s%s]$"), show_number(notation, slopes[0]),
                    list_separator(), show_number(notation, slopes[1]));
}
