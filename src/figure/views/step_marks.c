#include "figure/views/step_marks.h"

#include "base/i18n.h"
#include "figure/tools/tools.h"
#include "figure/views/drawing.h"
#include "report/explanation.h"
#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"
#include "solver/verify/probe.h"

enum { MAX_RATIOS = 8 };

const bool *step_active_constraints(Arena *arena, const RenderContext *context)
{
    const Trace *trace = context->trace;
    const TimelinePosition *position = &context->position;
    bool *active = arena_array(arena, bool, context->problem->m),
         arrived = position->from == position->to || position->progress >= 1;
    const Iterate *iterate = trace_iterate(trace, arrived ? position->to : position->from);
    if (context->view >= VIEW_PROBE) {
        const bool *probed =
            context->view == VIEW_PROBE
                ? probe_at(arena, &trace->program, context->analysis->probe, PROBE_TOLERANCE).active
                : NULL;
        return probed ? probed : active;
    }
    if (position->hides_active || !context_shows(context, LAYER_STEP))
        return active;
    if (position->kind == STEP_CASE) {
        const KktCase *it = &g_array_index(kkt_record(trace)->cases, KktCase, position->part);
        for (int k = 0; k < it->active_count; k++)
            active[it->active[k]] = true;
    } else if (position->kind == STEP_VERDICT && reason_status(trace->outcome.reason) == STATUS_INFEASIBLE) {
        for (int i = 0; trace->outcome.multipliers && i < context->problem->m; i++)
            active[i] = trace->outcome.multipliers[i] != 0;
    } else if (line_step_of(iterate)) {
        for (int k = 0; k < line_step_of(iterate)->active_count; k++)
            active[line_step_of(iterate)->active[k]] =
                !constraint_is_equality(&context->problem->constraints[line_step_of(iterate)->active[k]]) &&
                trace->method != &sqp_method;
        for (int k = 0; k < line_step_of(iterate)->released_count &&
                        (position->kind > STEP_GRADIENT && !(position->kind == STEP_MOVE && arrived));
             k++)
            active[line_step_of(iterate)->released[k]] = false;
    } else if (pivot_of(iterate) && pivot_of(iterate)->phase == 2) {
        /* The non-basic variables are 0, but the entering one lets go of its constraint. */
        const Pivot *pivot = pivot_of(iterate);
        bool *basic =
            arena_array(arena, bool, pivot_record(trace)->form->columns + pivot_record(trace)->form->rows);
        for (int row = 0; row < pivot_record(trace)->form->rows; row++)
            basic[pivot->basis[row]] = true;
        bool leaving = position->kind == STEP_ENTERING || position->kind == STEP_RATIO_TEST || !arrived;
        for (int j = 0; j < pivot_record(trace)->form->columns; j++)
            if (!basic[j] && pivot_record(trace)->form->column[j].constraint >= 0 &&
                !(leaving && j == pivot->entering))
                active[pivot_record(trace)->form->column[j].constraint] = true;
    }
    return active;
}

static void draw_ray(const Drawing *drawing, Point from, Point way)
{
    Point to = point_step(from, 1e5, way), tail = from;
    if (!segment_clip(&tail, &to, rect_grown(drawing->plot->frame.area, -2)))
        return;
    plot_arrow(drawing->plot, tail, to, (Pen){ROLE_ITERATE, 2.8, DASH_LONG});
    add_label(drawing, point_between(tail, to, 0.6), point_across(way), ROLE_ITERATE, _("unbounded"));
}

static void draw_ratios(const Drawing *drawing, const double *direction)
{
    const Pivot *pivot = pivot_of(drawing->iterate);
    const StandardForm *form = pivot_record(drawing->run->context->trace)->form;
    Arena *arena = drawing->plot->arena;
    const Notation *notation = &drawing->plot->notation;
    Rational *ratio = rationals_new(arena, 1);
    for (int pass = 0, shown = 0; pass < 2; pass++) /* the winner first */
        for (int row = 0; row < form->rows && shown < MAX_RATIOS; row++) {
            bool wins = row == pivot->leaving_row;
            if ((mpq_sgn(&pivot->column[row]) <= 0 && !wins) || wins != (pass == 0))
                continue;
            mpq_div(ratio, &pivot->values[row], &pivot->column[row]);
            Point at =
                run_place_along(drawing->run, drawing->iterate->x, rational_to_double(ratio), direction);
            const char *t = show_rational(notation, ratio, false),
                       *name = show_standard_variable(notation, form, pivot->basis[row]);
            plot_mark(drawing->plot, at, wins ? MARK_HOLLOW : MARK_CROSS, wins ? ROLE_ITERATE : ROLE_INK,
                      wins ? 6 : 4);
            add_label(drawing, at, point_across(heading(drawing, direction)), wins ? ROLE_ITERATE : ROLE_INK,
                      arena_printf(arena, "$%s = %s%s$", wins && !pivot->chosen ? "t_{\\text{max}}" : "t", t,
                                   wins ? arena_printf(arena, " ⇒ %s = 0", name) : ""));
            shown++;
        }
}

static void draw_pivot(const Drawing *drawing)
{
    const Pivot *pivot = pivot_of(drawing->iterate);
    const TimelinePosition *position = drawing->position;
    Plot *plot = drawing->plot;
    if (!pivot->direction || position->kind < STEP_ENTERING || position->kind == STEP_VERDICT ||
        (position->kind == STEP_EXCHANGE && position->progress >= 1))
        return;
    const double *direction = rationals_to_doubles(plot->arena, pivot->direction, drawing->run->slice->n);
    Point way = heading(drawing, direction);
    if (position->kind >= STEP_RATIO_TEST) {
        plot_segment(plot, drawing->here,
                     point_step(drawing->here, 3000 * position_progress_of(position, STEP_RATIO_TEST), way),
                     (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
        draw_ratios(drawing, direction);
    }
    if (position->kind != STEP_EXCHANGE) {
        const char *name = show_standard_variable(
            &plot->notation, pivot_record(drawing->run->context->trace)->form, pivot->entering);
        Point to = arrow_tip(drawing, ARROW, way);
        draw_arrow(drawing, to, position_progress_of(position, STEP_ENTERING), ROLE_ITERATE, NULL);
        add_label(drawing, to, point_across(way), ROLE_ITERATE,
                  arena_printf(plot->arena, _("$%s$ enters"), name));
    }
}

static void draw_repair(const Drawing *drawing)
{
    const DualStep *dual = dual_step_of(drawing->iterate);
    bool over = drawing->position->kind == STEP_VERDICT;
    const double *feasible = over             ? drawing->run->context->trace->outcome.x
                             : dual->repaired ? dual->feasible
                                              : NULL;
    if (drawing->position->kind < STEP_BOUNDS || !feasible || drawing->run->height)
        return;
    Point at = run_place(drawing->run, feasible);
    if (point_distance(at, drawing->here) < 8 ||
        (over && point_distance(at, run_place(drawing->run, drawing->run->context->reference.optimum)) < 8))
        return;
    if (!over)
        plot_segment(drawing->plot, drawing->here, at, (Pen){ROLE_GRADIENT, 2, DASH_DOTS});
    plot_mark(drawing->plot, at, MARK_SQUARE, ROLE_GRADIENT, 4.5);
    add_label(drawing, at, point_minus(at, drawing->here), ROLE_GRADIENT,
              over ? _("best found") : _("repaired"));
}

void step_draw(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->context->trace;
    const TimelinePosition *position = &run->context->position;
    Drawing drawing = {run,
                       run->plot,
                       position,
                       trace_iterate(trace, position->iterate),
                       run_place_iterate(run, position->iterate),
                       labels};
    if (pivot_record(trace)->form)
        basis_marks_draw(run, labels);
    if (!context_shows(run->context, LAYER_STEP) || position->hides_active)
        return;
    if (equality_record(trace)->qp)
        equality_marks_draw(run, labels);
    else if (pivot_record(trace)->form && pivot_of(drawing.iterate))
        draw_pivot(&drawing);
    else if (line_step_of(drawing.iterate))
        line_marks_draw(&drawing);
    else if (kkt_record(trace)->cases)
        case_marks_draw(&drawing);
    else if (dual_step_of(drawing.iterate))
        draw_repair(&drawing);
    if (position->kind == STEP_VERDICT && trace->outcome.ray && trace->outcome.x) {
        Point from = run_place(run, trace->outcome.x);
        draw_ray(&drawing, from, heading(&drawing, trace->outcome.ray));
    }
}

bool step_shows_optima(const RenderContext *context)
{
    return has_many_optima(pivot_record(context->trace)->sensitivity) &&
           context->position.kind >= STEP_ENTERING &&
           context->position.iterate == trace_iterate_count(context->trace) - 1;
}

void step_draw_optima(Plot *plot, Point a, Point b, GArray *labels)
{
    plot_segment(plot, a, b, (Pen){ROLE_ITERATE, 11, .fade = 0.55});
    if (labels)
        g_array_append_vals(labels,
                            &(PointLabel){point_between(a, b, 0.5),
                                          point_across(point_minus(b, a)),
                                          {ROLE_ITERATE, SIZE_NORMAL + 1},
                                          _("all optimal")},
                            1);
}

void step_place_labels(Plot *plot, const GArray *labels)
{
    for (guint i = 0; i < labels->len; i++) {
        const PointLabel *label = &g_array_index(labels, PointLabel, i);
        label_point(plot, label->at, label->towards, label->lettering, "%s", label->markup);
    }
}

void step_remark(const RenderContext *context, Plot *plot)
{
    const Iterate *iterate = trace_iterate(context->trace, context->position.iterate);
    Point top = {rect_centre(plot->frame.area).x, plot->frame.area.top + 30};
    if (reason_status(context->trace->outcome.reason) == STATUS_INFEASIBLE &&
        context_shows(context, LAYER_OPTIMUM))
        label_note(plot, top, ROLE_INK, _("The feasible region is empty"));
    else if (!iterate->x && landscape_step_of(iterate))
        label_note(plot, top, ROLE_INK, _("There is no minimum for this $μ$"));
    else if (isfinite(context->reference.threshold) && context->view < VIEW_PROBE)
        label_note(plot, top, ROLE_INK,
                   arena_printf(plot->arena, _("Exact for $μ > %s$"),
                                show_number(&plot->notation, context->reference.threshold)));
    else if (!iterate->x && dual_step_of(iterate))
        label_note(plot, top, ROLE_INK, _("The subproblem is unbounded for this $u$"));
}
