/* The worked steps of the null-space method and Lagrange's method. */
#include "report/families/equality/shared.h"
#include "report/sign.h"

enum { MAX_SHOWN = 13 };

/* These are the letters of the course: a truss has Rf = p, and both it and a network have D for H. */
typedef struct {
    const char *x, *h, *a, *b;
    const char *step;                   /* This is the step from a start. */
    const char *gradient, *at_feasible; /* These are Hx + c at x and at x̄. */
    const char *minus_c;
} Letters;

static Letters letters_of(const ExplanationContext *context)
{
    const Structure *structure = context->problem->structure;
    if (!structure)
        return (Letters){.x = "x",
                         .h = "H",
                         .a = "A",
                         .b = "b",
                         .step = "p",
                         .gradient = "Hx + c",
                         .at_feasible = "(H\\bar{x} + c)",
                         .minus_c = "−c"};
    if (structure->kind == STRUCTURE_TRUSS)
        return (Letters){.x = "f",
                         .h = "D",
                         .a = "R",
                         .b = "p",
                         .step = "d",
                         .gradient = "Df",
                         .at_feasible = "D\\bar{f}",
                         .minus_c = "0"};
    return (Letters){.x = "x",
                     .h = "D",
                     .a = "A",
                     .b = "b",
                     .step = "p",
                     .gradient = "Dx − s",
                     .at_feasible = "(D\\bar{x} − s)",
                     .minus_c = "s"};
}

static const char *vector_of(const ExplanationContext *context, Matrix column)
{
    return show_column(context->notation, show_exact_point(context->notation, column.cells, column.rows),
                       column.rows);
}

static const char *exact_matrix_of(const ExplanationContext *context, Matrix a)
{
    Arena *arena = context->arena;
    if (a.rows > MAX_SHOWN || a.columns > MAX_SHOWN || a.rows * a.columns == 0)
        return arena_printf(arena, "[%d × %d]", a.rows, a.columns);
    const char **cells = arena_array(arena, const char *, a.rows *a.columns);
    for (int i = 0; i < a.rows * a.columns; i++)
        cells[i] = show_rational(context->notation, &a.cells[i], false);
    return show_matrix(context->notation, cells, a.rows, a.columns);
}

static const char *exact_column_of(const ExplanationContext *context, Matrix a)
{
    return a.rows > MAX_SHOWN ? vector_of(context, a) : exact_matrix_of(context, a);
}

static Matrix as_displayed(const ExplanationContext *context, Matrix u)
{
    return multiplier_factor(context->trace) < 0 ? exact_negated(context->arena, u) : u;
}

static const char *linear_terms(const ExplanationContext *context)
{
    const Structure *structure = context->problem->structure;
    if (structure)
        return structure->kind == STRUCTURE_TRUSS ? "" : " − s^Tx";
    return mpq_sgn(equality_record(context->trace)->qp->constant) ? " + c^Tx + c_0" : " + c^Tx";
}

static void explain_form(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    const Structure *structure = context->problem->structure;
    Arena *arena = context->arena;
    Letters letters = letters_of(context);
    context->section->title = _("Matrix form");
    if (context->problem->goal == GOAL_MAXIMIZE)
        section_add(context->section, _("Maximising $%s$ is minimising $−%s$."),
                    show_objective_name(context->notation), show_objective_name(context->notation));
    bool truss = structure && structure->kind == STRUCTURE_TRUSS;
    section_add_math(context->section, "\\text{min} \\frac{1}{2}%s^T%s%s%s%s", letters.x, letters.h,
                     letters.x, linear_terms(context),
                     qp->a.rows ? arena_printf(arena, "\\quad %s%s = %s", letters.a, letters.x, letters.b)
                                : "");
    if (structure) {
        Matrix diagonal = exact_zero(arena, qp->h.rows, 1, false);
        for (int j = 0; j < qp->h.rows; j++)
            mpq_set(&diagonal.cells[j], exact_at(qp->h, j, j));
        section_add(
            context->section, "%s",
            truss
                ? _("$f$ holds the bars’ forces, $R$ their unit vectors at the free nodes, $p$ the loads, and $D$ length/(area · modulus).")
                : _("$x$ holds the links’ currents, $A$ is the incidence matrix, $b$ the currents fed in, $D$ the resistances and $s$ the batteries."));
        section_add_math(context->section, "D = \\text{diag}%s",
                         diagonal.rows == 1
                             ? arena_printf(arena, "(%s)", vector_of(context, diagonal))
                             : show_exact_point(context->notation, diagonal.cells, diagonal.rows));
        if (!truss)
            section_add_math(context->section, "s = %s", vector_of(context, exact_negated(arena, qp->c)));
    } else {
        section_add_math(context->section, "H = %s\\quad c = %s", exact_matrix_of(context, qp->h),
                         exact_column_of(context, qp->c));
    }
    if (qp->a.rows > 0)
        section_add_math(context->section, "%s = %s\\quad %s = %s", letters.a,
                         exact_matrix_of(context, qp->a), letters.b, exact_column_of(context, qp->b));
}

static void add_null_basis(const ExplanationContext *context)
{
    const LinearSystem *equations = &equality_record(context->trace)->qp->equations;
    if (equations->rank < equality_record(context->trace)->qp->a.rows)
        section_add(context->section, _("The equations are dependent: the rank is %d."), equations->rank);
    if (equations->null_basis.columns == 0)
        section_add(context->section, "%s", _("The null space is only 0: there is just one feasible point."));
    else
        section_add(context->section, _("One column for each free variable: $Z = %s$"),
                    exact_matrix_of(context, equations->null_basis));
}

static void explain_null_space(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Letters letters = letters_of(context);
    context->section->title = _("Feasible point and null space");
    if (qp->a.rows > 0)
        section_add(context->section, _("Gauss–Jordan: $[%s  %s] ∼ %s$"), letters.a, letters.b,
                    exact_matrix_of(context, qp->equations.reduced));
    if (!qp->feasible.cells) {
        section_add(context->section, "%s",
                    _("A row says that 0 equals another number, so the equations have no solution."));
        return;
    }
    if (!qp->start.cells)
        section_add(context->section, _("With the free variables at 0: $\\bar{%s} = %s$"), letters.x,
                    vector_of(context, qp->feasible));
    else if (!qp->p_y.cells)
        section_add(context->section, _("The start is feasible: $\\bar{%s} = %s$"), letters.x,
                    vector_of(context, qp->feasible));
    add_null_basis(context);
}

static void explain_to_feasible(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Arena *arena = context->arena;
    Letters letters = letters_of(context);
    Matrix y = exact_transposed(arena, qp->a);
    context->section->title = _("Step to feasibility");
    section_add(context->section, _("The start is not feasible, so the first step goes along $Y = %s^T$."),
                letters.a);
    section_add_math(context->section, "%sYp_Y = %s − %s%s", letters.a, letters.b, letters.a, letters.x);
    section_add_math(context->section, "%s p_Y = %s ⇒ p_Y = %s",
                     exact_matrix_of(context, exact_product(arena, qp->a, y)),
                     exact_column_of(context, exact_add_product(arena, qp->b, -1, qp->a, qp->start)),
                     vector_of(context, qp->p_y));
    section_add_math(context->section, "\\bar{%s} = %s + Yp_Y = %s", letters.x, letters.x,
                     vector_of(context, qp->feasible));
}

static void add_ray(const ExplanationContext *context)
{
    section_add(context->section, _("The objective improves without end along $d = %s$."),
                vector_of(context, equality_record(context->trace)->qp->ray));
}

static void explain_curvature(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    context->section->title = _("Curvature along the constraints");
    if (context->kind == STEP_CURVATURE || qp->reduced_hessian.rows == 0)
        add_null_basis(context);
    if (qp->reduced_hessian.rows == 0)
        return;
    section_add_math(context->section, "Z^T%sZ = %s", letters_of(context).h,
                     exact_matrix_of(context, qp->reduced_hessian));
    if (qp->definiteness == POSITIVE_DEFINITE)
        section_add(context->section, "%s", _("It is positive definite, so there is exactly one minimum."));
    else if (qp->definiteness == POSITIVE_SEMIDEFINITE)
        section_add(
            context->section, "%s",
            _("It is positive semidefinite but singular: the problem is convex, with flat directions."));
    else
        section_add(context->section, "%s", _("It is not positive semidefinite, so there is no minimum."));
    if (qp->definiteness != NOT_SEMIDEFINITE &&
        exact_definiteness(context->arena, qp->h, &(Matrix){0}) == NOT_SEMIDEFINITE)
        section_add(context->section, "%s",
                    _("$H$ itself is not semidefinite, but only the feasible directions count."));
    if (qp->ray.cells && (qp->definiteness == NOT_SEMIDEFINITE || context->kind == STEP_CURVATURE))
        add_ray(context);
}

/* From a start, the course calls the step p_Z. */
static const char *reduced_unknown(const ExplanationContext *context)
{
    return equality_record(context->trace)->qp->start.cells ? "p_Z" : "v";
}

static void explain_reduced_system(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Letters letters = letters_of(context);
    const char *v = reduced_unknown(context);
    context->section->title = _("Reduced system");
    section_add_math(context->section, "(Z^T%sZ)%s = −Z^T%s", letters.h, v, letters.at_feasible);
    section_add_math(context->section, "%s %s = %s%s", exact_matrix_of(context, qp->reduced_hessian), v,
                     exact_column_of(context, exact_negated(context->arena, qp->reduced_gradient)),
                     qp->v.cells ? arena_printf(context->arena, " ⇒ %s = %s", v, vector_of(context, qp->v))
                                 : "");
    if (!qp->v.cells) {
        section_add(context->section, "%s", _("The system has no solution."));
        add_ray(context);
    } else if (qp->definiteness == POSITIVE_SEMIDEFINITE) {
        section_add(context->section, "%s", _("This is one of its many solutions."));
    }
}

static void explain_move(const ExplanationContext *context)
{
    Letters letters = letters_of(context);
    context->section->title = _("The minimum");
    section_add_math(context->section, "%s = \\bar{%s} + Z%s = %s", letters.x, letters.x,
                     reduced_unknown(context), vector_of(context, equality_record(context->trace)->qp->x));
}

static const char *stationarity(const ExplanationContext *context)
{
    Letters letters = letters_of(context);
    return arena_printf(context->arena,
                        multiplier_factor(context->trace) < 0 ? "%s = %s^Tu" : "%s + %s^Tu = 0",
                        letters.gradient, letters.a);
}

static void add_multipliers(const ExplanationContext *context, Matrix u)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    if (u.rows > 0)
        section_add_math(context->section, "u = %s", vector_of(context, as_displayed(context, u)));
    if (qp->equations.rank < qp->a.rows)
        section_add(
            context->section, "%s",
            _("The equations are dependent, so there are many such $u$; those of the last rows are set to 0."));
}

static void explain_multipliers(const ExplanationContext *context)
{
    context->section->title = _("Multipliers");
    section_add_math(context->section, "%s = %s", letters_of(context).gradient,
                     vector_of(context, equality_record(context->trace)->qp->gradient));
    section_add_math(context->section, "%s", stationarity(context));
    add_multipliers(context, equality_record(context->trace)->qp->u);
}

static void explain_kkt_system(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Arena *arena = context->arena;
    Letters letters = letters_of(context);
    int n = qp->a.columns, m = qp->a.rows;
    bool minus = multiplier_factor(context->trace) < 0, stepping = qp->start.cells;
    const char *unknown = stepping ? letters.step : letters.x;
    const char *top = stepping ? arena_printf(arena, "−(%s)", letters.gradient) : letters.minus_c;
    context->section->title = _("The KKT system");
    if (m == 0) {
        section_add_math(context->section, "%s%s = %s", letters.h, unknown, top);
        return;
    }
    section_add_math(context->section, "%s\\quad %s%s = %s", stationarity(context), letters.a, letters.x,
                     letters.b);
    if (stepping)
        section_add(context->section, _("For the step $%s$ from $%s = %s$:"), unknown, letters.x,
                    vector_of(context, qp->start));
    const char *blocks[] = {letters.h, arena_printf(arena, "%s%s^T", minus ? "−" : "", letters.a), letters.a,
                            "0"};
    const char *unknowns = show_matrix(context->notation, (const char *[]){unknown, "u"}, 2, 1);
    const char *right[] = {top, stepping ? arena_printf(arena, "%s − %s%s", letters.b, letters.a, letters.x)
                                         : letters.b};
    section_add_math(context->section, "%s%s = %s", show_matrix(context->notation, blocks, 2, 2), unknowns,
                     show_matrix(context->notation, right, 2, 1));
    if (n + m > MAX_SHOWN)
        return;
    Matrix shown = exact_beside(arena, exact_part(arena, qp->kkt, 0, 0, n + m, n),
                                as_displayed(context, exact_part(arena, qp->kkt, 0, n, n + m, m)));
    section_add_math(context->section, "%s%s = %s", exact_matrix_of(context, shown), unknowns,
                     exact_column_of(context, qp->kkt_right));
}

/* These are x in terms of u, and the right-hand side of the system for u. */
typedef struct {
    const char *x, *right;
} Elimination;

static Elimination elimination_of(const ExplanationContext *context)
{
    const Structure *structure = context->problem->structure;
    if (structure && structure->kind == STRUCTURE_TRUSS)
        return (Elimination){.x = "D^{−1}R^Tu", .right = "p"};
    if (structure)
        return (Elimination){.x = "D^{−1}(A^Tu + s)", .right = "b − AD^{−1}s"};
    if (multiplier_factor(context->trace) < 0)
        return (Elimination){.x = "H^{−1}(A^Tu − c)", .right = "b + AH^{−1}c"};
    return (Elimination){.x = "−H^{−1}(A^Tu + c)", .right = "−b − AH^{−1}c"};
}

static void explain_elimination(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Letters letters = letters_of(context);
    Elimination formulas = elimination_of(context);
    context->section->title =
        context->kind == STEP_ELIMINATION ? _("Elimination") : _("The same by elimination");
    section_add(context->section, _("$%s$ is diagonal and positive, so $%s = %s$."), letters.h, letters.x,
                formulas.x);
    section_add_math(context->section, "%s%s^{−1}%s^Tu = %s", letters.a, letters.h, letters.a,
                     formulas.right);
    section_add_math(context->section, "%s u = %s", exact_matrix_of(context, qp->condensed),
                     exact_column_of(context, as_displayed(context, qp->condensed_right)));
    if (!qp->eliminated_u.cells) {
        section_add(context->section, "%s", _("The system has no solution."));
        return;
    }
    section_add_math(context->section, "u = %s", vector_of(context, as_displayed(context, qp->eliminated_u)));
    section_add_math(context->section, "%s = %s", letters.x, vector_of(context, qp->eliminated_x));
}

static void explain_kkt_solution(const ExplanationContext *context)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Arena *arena = context->arena;
    Letters letters = letters_of(context);
    context->section->title = _("The KKT point");
    if (!qp->kkt_x.cells) {
        section_add(context->section, "%s",
                    qp->feasible.cells
                        ? _("The system has no solution.")
                        : _("The system has no solution, since the constraints contradict each other."));
        return;
    }
    if (qp->start.cells)
        section_add_math(context->section, "%s = %s", letters.step,
                         vector_of(context, exact_add_product(arena, qp->kkt_x, -1, qp->start,
                                                              exact_identity(arena, 1, false))));
    section_add_math(context->section, "%s = %s", letters.x, vector_of(context, qp->kkt_x));
    add_multipliers(context, qp->kkt_u);
}

static void explain_by_null_space(const ExplanationContext *context)
{
    section_add(context->section, _("A feasible point: $\\bar{%s} = %s$"), letters_of(context).x,
                vector_of(context, equality_record(context->trace)->qp->feasible));
    add_null_basis(context);
    if (equality_record(context->trace)->qp->reduced_hessian.rows > 0) {
        explain_reduced_system(context);
        explain_move(context);
    }
    context->section->title = _("The same by the null space");
}

const StepWording equality_wordings[] = {
    {.kind = STEP_QP_FORM, .explain = explain_form},
    {.kind = STEP_KKT_SYSTEM, .explain = explain_kkt_system},
    {.kind = STEP_ELIMINATION, .explain = explain_elimination},
    {.kind = STEP_KKT_SOLUTION, .explain = explain_kkt_solution},
    {.kind = STEP_CURVATURE, .explain = explain_curvature},
    {.kind = STEP_ALSO_BY_NULL_SPACE, .explain = explain_by_null_space},
    {.kind = STEP_NULL_SPACE, .explain = explain_null_space},
    {.kind = STEP_TO_FEASIBLE, .explain = explain_to_feasible},
    {.kind = STEP_REDUCED_HESSIAN, .explain = explain_curvature},
    {.kind = STEP_REDUCED_SYSTEM, .explain = explain_reduced_system},
    {.kind = STEP_ALONG_NULL_SPACE, .explain = explain_move},
    {.kind = STEP_QP_MULTIPLIERS, .explain = explain_multipliers},
    {.kind = STEP_ALSO_BY_ELIMINATION, .explain = explain_elimination},
    {.kind = STEP_INTERPRETATION, .explain = explain_structure},
    {0},
};
