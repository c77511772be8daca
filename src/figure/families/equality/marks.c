/* A quadratic program with equalities, in the plane: the null space along the line, and ∇f across it. */
#include "base/i18n.h"
#include "figure/families/equality/panels.h"
#include "report/formula.h"
#include "solver/families/equality/record.h"

/* A point that is this near a line in the scene lies on it. */
static const double ON_NORMAL = 0.05;

enum { ARROW = 76 };

static void add_arrow(const RunPlot *run, GArray *labels, Point from, Point to, Role role, const char *markup)
{
    Point tail = from;
    if (!segment_clip(&tail, &to, rect_grown(run->plot->frame.area, -2)))
        return;
    Point tip = plot_arrow(run->plot, tail, to, (Pen){role, 2.8});
    g_array_append_vals(
        labels,
        &(PointLabel){.at = tip,
                      .towards = point_step(point_minus(to, from), 1, point_across(point_minus(to, from))),
                      .lettering = {role, SIZE_LARGE},
                      .markup = markup},
        1);
}

static void draw_null_basis(const RunPlot *run, const double *at, GArray *labels)
{
    Arena *arena = run->plot->arena;
    Matrix z = exact_transposed(arena, equality_record(run->context->trace)->qp->equations.null_basis);
    Point from = run_place(run, at);
    for (int k = 0; z.rows <= 2 && k < z.rows; k++) {
        const double *direction = rationals_to_doubles(arena, exact_at(z, k, 0), z.columns);
        add_arrow(run, labels, from, point_step(from, ARROW, run_heading(run, at, direction)), ROLE_MODEL,
                  z.rows == 1 ? "$z$" : arena_printf(arena, "$z_{%d}$", k + 1));
    }
}

/* At the optimum ∇f = −Aᵀu, along the constraint's normal. */
static void draw_gradient(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->context->trace;
    const double *gradient =
        rationals_to_doubles(run->plot->arena, equality_record(trace)->qp->gradient.cells, run->slice->n);
    Point at = run_place(run, trace->outcome.x), way = run_heading(run, trace->outcome.x, gradient);
    plot_segment(run->plot, point_step(at, -2.2 * ARROW, way), point_step(at, 2.2 * ARROW, way),
                 (Pen){ROLE_GRADIENT, 1.6, DASH_DOTS});
    add_arrow(run, labels, at, point_step(at, problem_sign(trace->problem) * ARROW, way), ROLE_GRADIENT,
              arena_printf(run->plot->arena, "$∇%s$", show_objective_name(&run->plot->notation)));
}

/* Where the free optimum lies on the normal, the optimum is its projection, and a line joins them. */
static void draw_free_optimum(const Drawing *drawing)
{
    const RunPlot *run = drawing->run;
    Point free = run_place(run, run->context->reference.free_minimum),
          held = run_place(run, run->context->trace->outcome.x);
    if (!(point_distance(free, held) > 20))
        return;
    const double *gradient = rationals_to_doubles(
        run->plot->arena, equality_record(run->context->trace)->qp->gradient.cells, run->slice->n);
    Point normal = run_heading(run, run->context->trace->outcome.x, gradient);
    if (fabs(point_dot(point_across(normal), point_minus(free, held))) < ON_NORMAL)
        plot_segment(run->plot, free, held, (Pen){ROLE_INK, 1.8});
    plot_mark(run->plot, free, MARK_HOLLOW, ROLE_INK, 4.5);
    drawing_add_label(drawing, free, point_minus(free, held), ROLE_INK,
                      problem_sign(run->context->problem) > 0 ? _("free minimum") : _("free maximum"));
}

void equality_draw_step(const Drawing *drawing)
{
    const RunPlot *run = drawing->run;
    GArray *labels = drawing->labels;
    const Trace *trace = run->context->trace;
    const EqualityQp *qp = equality_record(trace)->qp;
    const TimelinePosition *position = &run->context->position;
    if (!qp || run->height || !qp->feasible.cells || !run->slice->whole)
        return;
    const double *feasible = rationals_to_doubles(run->plot->arena, qp->feasible.cells, run->slice->n);
    const EqualityStyle *style = equality_style(trace);
    StepKind knows_z = qp->p_y.cells ? style->null_basis_step_from_start : style->null_basis_step;
    if (position_progress_of(position, knows_z) >= 1 && !(qp->ray.cells && position->kind == STEP_VERDICT) &&
        qp->a.rows > 0)
        draw_null_basis(run, style->moves_along_null_space || !trace->outcome.x ? feasible : trace->outcome.x,
                        labels);
    if (outcome_is_minimum(&trace->outcome) && qp->gradient.cells && position->kind == STEP_VERDICT &&
        !run->slice->eliminates && context_shows(run->context, LAYER_OPTIMUM))
        draw_free_optimum(drawing);
    if (outcome_is_minimum(&trace->outcome) && qp->gradient.cells && !run->slice->eliminates &&
        position_progress_of(position, style->multipliers_step) >= 1)
        draw_gradient(run, labels);
}
