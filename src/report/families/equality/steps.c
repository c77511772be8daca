/* The null-space method and Lagrange's method. */
#include "report/explanation.h"
#include "report/sign.h"
#include "report/structure.h"
#include "solver/families/equality/record.h"

enum { MAX_SHOWN = 13 };

/* The letters of the course: a truss has Rf = p, and both it and a network have D for H. */
typedef struct {
    const char *x, *h, *a, *b;
    const char *gradient, *at_feasible; /* Hx + c, at x and at x̄ */
    const char *minus_c;
} Letters;

static Letters letters_of(const ExplanationContext *w)
{
    const Structure *structure = w->trace->problem->structure;
    if (!structure)
        return (Letters){"x", "H", "A", "b", "Hx + c", "(H\\bar{x} + c)", "−c"};
    if (structure->kind == STRUCTURE_TRUSS)
        return (Letters){"f", "D", "R", "p", "Df", "D\\bar{f}", "0"};
    return (Letters){"x", "D", "A", "b", "Dx − s", "(D\\bar{x} − s)", "s"};
}

static const char *vector(const ExplanationContext *w, Matrix column)
{
    return show_column(w->notation, show_exact_point(w->notation, column.cells, column.rows), column.rows);
}

static const char *matrix(const ExplanationContext *w, Matrix a)
{
    Arena *arena = w->notation->arena;
    if (a.rows > MAX_SHOWN || a.columns > MAX_SHOWN || a.rows * a.columns == 0)
        return arena_printf(arena, "[%d × %d]", a.rows, a.columns);
    const char **cells = arena_array(arena, const char *, a.rows *a.columns);
    for (int i = 0; i < a.rows * a.columns; i++)
        cells[i] = show_rational(w->notation, &a.cells[i], false);
    return show_matrix(w->notation, cells, a.rows, a.columns);
}

static const char *column(const ExplanationContext *w, Matrix a)
{
    return a.rows > MAX_SHOWN ? vector(w, a) : matrix(w, a);
}

static Matrix as_displayed(const ExplanationContext *w, Matrix u)
{
    return multiplier_factor(w->trace) < 0 ? exact_negated(w->notation->arena, u) : u;
}

static void explain_form(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    const Structure *structure = w->trace->problem->structure;
    Arena *arena = w->notation->arena;
    Letters l = letters_of(w);
    w->section->title = _("Matrix form");
    if (w->trace->problem->goal == GOAL_MAXIMIZE)
        section_add(w->section, _("Maximising $%s$ is minimising $−%s$."), show_objective_name(w->notation),
                    show_objective_name(w->notation));
    bool truss = structure && structure->kind == STRUCTURE_TRUSS;
    section_add_math(w->section, "\\text{min} \\frac{1}{2}%s^T%s%s%s%s", l.x, l.h, l.x,
                     truss                   ? ""
                     : structure             ? " − s^Tx"
                     : mpq_sgn(qp->constant) ? " + c^Tx + c_0"
                                             : " + c^Tx",
                     qp->a.rows ? arena_printf(arena, "\\quad %s%s = %s", l.a, l.x, l.b) : "");
    if (structure) {
        Matrix diagonal = exact_zero(arena, qp->h.rows, 1, false);
        for (int j = 0; j < qp->h.rows; j++)
            mpq_set(&diagonal.cells[j], exact_at(qp->h, j, j));
        section_add(
            w->section, "%s",
            truss
                ? _("$f$ holds the bars’ forces, $R$ their unit vectors at the free nodes, $p$ the loads, and $D$ length/(area · modulus).")
                : _("$x$ holds the links’ currents, $A$ is the incidence matrix, $b$ the currents fed in, $D$ the resistances and $s$ the batteries."));
        section_add_math(w->section, "D = \\text{diag}%s",
                         diagonal.rows == 1 ? arena_printf(arena, "(%s)", vector(w, diagonal))
                                            : show_exact_point(w->notation, diagonal.cells, diagonal.rows));
        if (!truss)
            section_add_math(w->section, "s = %s", vector(w, exact_negated(arena, qp->c)));
    } else {
        section_add_math(w->section, "H = %s\\quad c = %s", matrix(w, qp->h), column(w, qp->c));
    }
    if (qp->a.rows > 0)
        section_add_math(w->section, "%s = %s\\quad %s = %s", l.a, matrix(w, qp->a), l.b, column(w, qp->b));
}

static void add_null_basis(const ExplanationContext *w)
{
    const LinearSystem *equations = &equality_record(w->trace)->qp->equations;
    if (equations->rank < equality_record(w->trace)->qp->a.rows)
        section_add(w->section, _("The equations are dependent: the rank is %d."), equations->rank);
    if (equations->null_basis.columns == 0)
        section_add(w->section, "%s", _("The null space is only 0: there is just one feasible point."));
    else
        section_add(w->section, _("One column for each free variable: $Z = %s$"),
                    matrix(w, equations->null_basis));
}

static void explain_null_space(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    Letters l = letters_of(w);
    w->section->title = _("Feasible point and null space");
    if (qp->a.rows > 0)
        section_add(w->section, _("Gauss–Jordan: $[%s  %s] ∼ %s$"), l.a, l.b,
                    matrix(w, qp->equations.reduced));
    if (!qp->feasible.cells) {
        section_add(w->section, "%s",
                    _("A row says that 0 equals another number, so the equations have no solution."));
        return;
    }
    if (!qp->start.cells)
        section_add(w->section, _("With the free variables at 0: $\\bar{%s} = %s$"), l.x,
                    vector(w, qp->feasible));
    else if (!qp->p_y.cells)
        section_add(w->section, _("The start is feasible: $\\bar{%s} = %s$"), l.x, vector(w, qp->feasible));
    add_null_basis(w);
}

static void explain_to_feasible(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    Arena *arena = w->notation->arena;
    Letters l = letters_of(w);
    Matrix y = exact_transposed(arena, qp->a);
    w->section->title = _("Step to feasibility");
    section_add(w->section, _("The start is not feasible, so the first step goes along $Y = %s^T$."), l.a);
    section_add_math(w->section, "%sYp_Y = %s − %s%s", l.a, l.b, l.a, l.x);
    section_add_math(w->section, "%s p_Y = %s ⇒ p_Y = %s", matrix(w, exact_product(arena, qp->a, y)),
                     column(w, exact_add_product(arena, qp->b, -1, qp->a, qp->start)), vector(w, qp->p_y));
    section_add_math(w->section, "\\bar{%s} = %s + Yp_Y = %s", l.x, l.x, vector(w, qp->feasible));
}

static void add_ray(const ExplanationContext *w)
{
    section_add(w->section, _("The objective improves without end along $d = %s$."),
                vector(w, equality_record(w->trace)->qp->ray));
}

static void explain_curvature(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    w->section->title = _("Curvature along the constraints");
    if (w->kind == STEP_CURVATURE || qp->reduced_hessian.rows == 0)
        add_null_basis(w);
    if (qp->reduced_hessian.rows == 0)
        return;
    section_add_math(w->section, "Z^T%sZ = %s", letters_of(w).h, matrix(w, qp->reduced_hessian));
    section_add(
        w->section, "%s",
        qp->definiteness == POSITIVE_DEFINITE ? _("It is positive definite, so there is exactly one minimum.")
        : qp->definiteness == POSITIVE_SEMIDEFINITE
            ? _("It is positive semidefinite but singular: the problem is convex, with flat directions.")
            : _("It is not positive semidefinite, so there is no minimum."));
    if (qp->definiteness != NOT_SEMIDEFINITE &&
        exact_definiteness(w->notation->arena, qp->h, &(Matrix){0}) == NOT_SEMIDEFINITE)
        section_add(w->section, "%s",
                    _("$H$ itself is not semidefinite, but only the feasible directions count."));
    if (qp->ray.cells && (qp->definiteness == NOT_SEMIDEFINITE || w->kind == STEP_CURVATURE))
        add_ray(w);
}

/* From a start, the course calls the step p_Z. */
static const char *reduced_unknown(const ExplanationContext *w)
{
    return equality_record(w->trace)->qp->start.cells ? "p_Z" : "v";
}

static void explain_reduced_system(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    Letters l = letters_of(w);
    const char *v = reduced_unknown(w);
    w->section->title = _("Reduced system");
    section_add_math(w->section, "(Z^T%sZ)%s = −Z^T%s", l.h, v, l.at_feasible);
    section_add_math(w->section, "%s %s = %s%s", matrix(w, qp->reduced_hessian), v,
                     column(w, exact_negated(w->notation->arena, qp->reduced_gradient)),
                     qp->v.cells ? arena_printf(w->notation->arena, " ⇒ %s = %s", v, vector(w, qp->v)) : "");
    if (!qp->v.cells) {
        section_add(w->section, "%s", _("The system has no solution."));
        add_ray(w);
    } else if (qp->definiteness == POSITIVE_SEMIDEFINITE) {
        section_add(w->section, "%s", _("This is one of its many solutions."));
    }
}

static void explain_move(const ExplanationContext *w)
{
    Letters l = letters_of(w);
    w->section->title = _("The minimum");
    section_add_math(w->section, "%s = \\bar{%s} + Z%s = %s", l.x, l.x, reduced_unknown(w),
                     vector(w, equality_record(w->trace)->qp->x));
}

static const char *stationarity(const ExplanationContext *w)
{
    Letters l = letters_of(w);
    return arena_printf(w->notation->arena, multiplier_factor(w->trace) < 0 ? "%s = %s^Tu" : "%s + %s^Tu = 0",
                        l.gradient, l.a);
}

static void add_multipliers(const ExplanationContext *w, Matrix u)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    if (u.rows > 0)
        section_add_math(w->section, "u = %s", vector(w, as_displayed(w, u)));
    if (qp->equations.rank < qp->a.rows)
        section_add(
            w->section, "%s",
            _("The equations are dependent, so there are many such $u$; those of the last rows are set to 0."));
}

static void explain_multipliers(const ExplanationContext *w)
{
    w->section->title = _("Multipliers");
    section_add_math(w->section, "%s = %s", letters_of(w).gradient,
                     vector(w, equality_record(w->trace)->qp->gradient));
    section_add_math(w->section, "%s", stationarity(w));
    add_multipliers(w, equality_record(w->trace)->qp->u);
}

static void explain_kkt_system(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    Arena *arena = w->notation->arena;
    Letters l = letters_of(w);
    int n = qp->a.columns, m = qp->a.rows;
    bool minus = multiplier_factor(w->trace) < 0, stepping = qp->start.cells;
    const char *unknown = !stepping     ? l.x
                          : *l.b == 'p' ? "d"
                                        : "p",
               *top = stepping ? arena_printf(arena, "−(%s)", l.gradient) : l.minus_c;
    w->section->title = _("The KKT system");
    if (m == 0) {
        section_add_math(w->section, "%s%s = %s", l.h, unknown, top);
        return;
    }
    section_add_math(w->section, "%s\\quad %s%s = %s", stationarity(w), l.a, l.x, l.b);
    if (stepping)
        section_add(w->section, _("For the step $%s$ from $%s = %s$:"), unknown, l.x, vector(w, qp->start));
    const char *blocks[] = {l.h, arena_printf(arena, "%s%s^T", minus ? "−" : "", l.a), l.a, "0"};
    const char *unknowns = show_matrix(w->notation, (const char *[]){unknown, "u"}, 2, 1);
    const char *right[] = {top, stepping ? arena_printf(arena, "%s − %s%s", l.b, l.a, l.x) : l.b};
    section_add_math(w->section, "%s%s = %s", show_matrix(w->notation, blocks, 2, 2), unknowns,
                     show_matrix(w->notation, right, 2, 1));
    if (n + m > MAX_SHOWN)
        return;
    Matrix shown = exact_beside(arena, exact_part(arena, qp->kkt, 0, 0, n + m, n),
                                as_displayed(w, exact_part(arena, qp->kkt, 0, n, n + m, m)));
    section_add_math(w->section, "%s%s = %s", matrix(w, shown), unknowns, column(w, qp->kkt_right));
}

static void explain_elimination(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    const Structure *structure = w->trace->problem->structure;
    Letters l = letters_of(w);
    bool minus = multiplier_factor(w->trace) < 0, truss = structure && structure->kind == STRUCTURE_TRUSS;
    const char *x = truss       ? "D^{−1}R^Tu"
                    : structure ? "D^{−1}(A^Tu + s)"
                    : minus     ? "H^{−1}(A^Tu − c)"
                                : "−H^{−1}(A^Tu + c)";
    const char *right = truss ? "p" : structure ? "b − AD^{−1}s" : minus ? "b + AH^{−1}c" : "−b − AH^{−1}c";
    w->section->title = w->kind == STEP_ELIMINATION ? _("Elimination") : _("The same by elimination");
    section_add(w->section, _("$%s$ is diagonal and positive, so $%s = %s$."), l.h, l.x, x);
    section_add_math(w->section, "%s%s^{−1}%s^Tu = %s", l.a, l.h, l.a, right);
    section_add_math(w->section, "%s u = %s", matrix(w, qp->condensed),
                     column(w, as_displayed(w, qp->condensed_right)));
    if (!qp->eliminated_u.cells) {
        section_add(w->section, "%s", _("The system has no solution."));
        return;
    }
    section_add_math(w->section, "u = %s", vector(w, as_displayed(w, qp->eliminated_u)));
    section_add_math(w->section, "%s = %s", l.x, vector(w, qp->eliminated_x));
}

static void explain_kkt_solution(const ExplanationContext *w)
{
    const EqualityQp *qp = equality_record(w->trace)->qp;
    Arena *arena = w->notation->arena;
    Letters l = letters_of(w);
    w->section->title = _("The KKT point");
    if (!qp->kkt_x.cells) {
        section_add(w->section, "%s",
                    qp->feasible.cells
                        ? _("The system has no solution.")
                        : _("The system has no solution, since the constraints contradict each other."));
        return;
    }
    if (qp->start.cells)
        section_add_math(
            w->section, "%s = %s", *l.b == 'p' ? "d" : "p",
            vector(w, exact_add_product(arena, qp->kkt_x, -1, qp->start, exact_identity(arena, 1, false))));
    section_add_math(w->section, "%s = %s", l.x, vector(w, qp->kkt_x));
    add_multipliers(w, qp->kkt_u);
}

static void explain_by_null_space(const ExplanationContext *w)
{
    section_add(w->section, _("A feasible point: $\\bar{%s} = %s$"), letters_of(w).x,
                vector(w, equality_record(w->trace)->qp->feasible));
    add_null_basis(w);
    if (equality_record(w->trace)->qp->reduced_hessian.rows > 0) {
        explain_reduced_system(w);
        explain_move(w);
    }
    w->section->title = _("The same by the null space");
}

static void explain_reading(const ExplanationContext *w)
{
    structure_add_reading(w->section, w->trace);
}

void explain_equality(const ExplanationContext *context)
{
    static void (*const explainers[])(const ExplanationContext *) = {
        [STEP_QP_FORM] = explain_form,
        [STEP_KKT_SYSTEM] = explain_kkt_system,
        [STEP_ELIMINATION] = explain_elimination,
        [STEP_KKT_SOLUTION] = explain_kkt_solution,
        [STEP_CURVATURE] = explain_curvature,
        [STEP_ALSO_BY_NULL_SPACE] = explain_by_null_space,
        [STEP_NULL_SPACE] = explain_null_space,
        [STEP_TO_FEASIBLE] = explain_to_feasible,
        [STEP_REDUCED_HESSIAN] = explain_curvature,
        [STEP_REDUCED_SYSTEM] = explain_reduced_system,
        [STEP_ALONG_NULL_SPACE] = explain_move,
        [STEP_QP_MULTIPLIERS] = explain_multipliers,
        [STEP_ALSO_BY_ELIMINATION] = explain_elimination,
        [STEP_READING] = explain_reading,
    };
    explainers[context->kind](context);
}
