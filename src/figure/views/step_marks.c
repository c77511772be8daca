#include "figure/views/step_marks.h"

#include "base/i18n.h"
#include "figure/tools/tools.h"
#include "figure/views/drawing.h"
#include "report/steps/steps.h"
#include "solver/core/probe.h"

enum { MOST_RATIOS = 8 };

const bool *step_active_constraints(Arena *arena, const Stage *stage)
{
    const Trace *trace = stage->trace;
    const Moment *moment = &stage->moment;
    bool *active = arena_array(arena, bool, stage->problem->m),
         arrived = moment->from == moment->to || moment->progress >= 1;
    const Iterate *iterate = trace_iterate(trace, arrived ? moment->to : moment->from);
    if (stage->view >= VIEW_PROBE) {
        const bool *probed =
            stage->view == VIEW_PROBE
                ? probe_at(arena, &trace->program, stage->study->probe, PROBE_TOLERANCE).active
                : NULL;
        return probed ? probed : active;
    }
    if (moment->hides_active || !stage_shows(stage, LAYER_STEP))
        return active;
    if (moment->kind == STEP_CASE) {
        const KktCase *it = &g_array_index(trace->cases, KktCase, moment->part);
        for (int k = 0; k < it->active_count; k++)
            active[it->active[k]] = true;
    } else if (moment->kind == STEP_VERDICT && reason_status(trace->outcome.reason) == STATUS_INFEASIBLE) {
        for (int i = 0; trace->outcome.multipliers && i < stage->problem->m; i++)
            active[i] = trace->outcome.multipliers[i] != 0;
    } else if (iterate->line) {
        for (int k = 0; k < iterate->line->active_count; k++)
            active[iterate->line->active[k]] =
                !constraint_is_equality(&stage->problem->constraints[iterate->line->active[k]]) &&
                trace->method != METHOD_SQP;
        for (int k = 0; k < iterate->line->released_count &&
                        (moment->kind > STEP_GRADIENT && !(moment->kind == STEP_MOVE && arrived));
             k++)
            active[iterate->line->released[k]] = false;
    } else if (iterate->pivot && iterate->pivot->phase == 2) {
        /* The non-basic variables are 0, but the entering one lets go of its constraint. */
        const Pivot *pivot = iterate->pivot;
        bool *basic = arena_array(arena, bool, trace->form->columns + trace->form->rows);
        for (int row = 0; row < trace->form->rows; row++)
            basic[pivot->basis[row]] = true;
        bool leaving = moment->kind == STEP_ENTERING || moment->kind == STEP_RATIO_TEST || !arrived;
        for (int j = 0; j < trace->form->columns; j++)
            if (!basic[j] && trace->form->column[j].constraint >= 0 && !(leaving && j == pivot->entering))
                active[trace->form->column[j].constraint] = true;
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
    const Pivot *pivot = drawing->iterate->pivot;
    const StandardForm *form = drawing->run->stage->trace->form;
    Arena *arena = drawing->plot->arena;
    const Notation *notation = &drawing->plot->notation;
    Rational *ratio = rationals_new(arena, 1);
    for (int pass = 0, shown = 0; pass < 2; pass++) /* the winner first */
        for (int row = 0; row < form->rows && shown < MOST_RATIOS; row++) {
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
    const Pivot *pivot = drawing->iterate->pivot;
    const Moment *moment = drawing->moment;
    Plot *plot = drawing->plot;
    if (!pivot->direction || moment->kind < STEP_ENTERING || moment->kind == STEP_VERDICT ||
        (moment->kind == STEP_EXCHANGE && moment->progress >= 1))
        return;
    const double *direction = rationals_to_doubles(plot->arena, pivot->direction, drawing->run->slice->n);
    Point way = heading(drawing, direction);
    if (moment->kind >= STEP_RATIO_TEST) {
        plot_segment(plot, drawing->here,
                     point_step(drawing->here, 3000 * moment_progress_of(moment, STEP_RATIO_TEST), way),
                     (Pen){ROLE_ITERATE, 1.6, DASH_LONG});
        draw_ratios(drawing, direction);
    }
    if (moment->kind != STEP_EXCHANGE) {
        const char *name =
            show_standard_variable(&plot->notation, drawing->run->stage->trace->form, pivot->entering);
        Point to = arrow_tip(drawing, ARROW, way);
        draw_arrow(drawing, to, moment_progress_of(moment, STEP_ENTERING), ROLE_ITERATE, NULL);
        add_label(drawing, to, point_across(way), ROLE_ITERATE,
                  arena_printf(plot->arena, _("$%s$ enters"), name));
    }
}

static void draw_repair(const Drawing *drawing)
{
    const DualStep *dual = drawing->iterate->dual;
    bool over = drawing->moment->kind == STEP_VERDICT;
    const double *feasible = over             ? drawing->run->stage->trace->outcome.x
                             : dual->repaired ? dual->feasible
                                              : NULL;
    if (drawing->moment->kind < STEP_BOUNDS || !feasible || drawing->run->height)
        return;
    Point at = run_place(drawing->run, feasible);
    if (point_distance(at, drawing->here) < 8 ||
        (over && point_distance(at, run_place(drawing->run, drawing->run->stage->survey.optimum)) < 8))
        return;
    if (!over)
        plot_segment(drawing->plot, drawing->here, at, (Pen){ROLE_GRADIENT, 2, DASH_DOTS});
    plot_mark(drawing->plot, at, MARK_SQUARE, ROLE_GRADIENT, 4.5);
    add_label(drawing, at, point_minus(at, drawing->here), ROLE_GRADIENT,
              over ? _("best found") : _("repaired"));
}

void step_draw(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->stage->trace;
    const Moment *moment = &run->stage->moment;
    Drawing drawing = {run,
                       run->plot,
                       moment,
                       trace_iterate(trace, moment->iterate),
                       run_place_iterate(run, moment->iterate),
                       labels};
    if (trace->form)
        basis_marks_draw(run, labels);
    if (!stage_shows(run->stage, LAYER_STEP) || moment->hides_active)
        return;
    if (trace->qp)
        equality_marks_draw(run, labels);
    else if (trace->form && drawing.iterate->pivot)
        draw_pivot(&drawing);
    else if (drawing.iterate->line)
        line_marks_draw(&drawing);
    else if (trace->cases)
        case_marks_draw(&drawing);
    else if (drawing.iterate->dual)
        draw_repair(&drawing);
    if (moment->kind == STEP_VERDICT && trace->outcome.ray && trace->outcome.x) {
        Point from = run_place(run, trace->outcome.x);
        draw_ray(&drawing, from, heading(&drawing, trace->outcome.ray));
    }
}

bool step_shows_optima(const Stage *stage)
{
    return has_many_optima(stage->trace->sensitivity) && stage->moment.kind >= STEP_ENTERING &&
           stage->moment.iterate == trace_iterate_count(stage->trace) - 1;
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

void step_remark(const Stage *stage, Plot *plot)
{
    const Iterate *iterate = trace_iterate(stage->trace, stage->moment.iterate);
    Point top = {rect_centre(plot->frame.area).x, plot->frame.area.top + 30};
    if (reason_status(stage->trace->outcome.reason) == STATUS_INFEASIBLE && stage_shows(stage, LAYER_OPTIMUM))
        label_note(plot, top, ROLE_INK, _("The feasible region is empty"));
    else if (!iterate->x && iterate->landscape)
        label_note(plot, top, ROLE_INK, _("There is no minimum for this $μ$"));
    else if (isfinite(stage->survey.threshold) && stage->view < VIEW_PROBE)
        label_note(plot, top, ROLE_INK,
                   arena_printf(plot->arena, _("Exact for $μ > %s$"),
                                show_number(&plot->notation, stage->survey.threshold)));
    else if (!iterate->x && iterate->dual)
        label_note(plot, top, ROLE_INK, _("The subproblem is unbounded for this $u$"));
}
