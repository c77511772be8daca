#include "figure/views/step_marks.h"

#include "base/i18n.h"

const bool *step_active_constraints(Arena *arena, const RenderContext *context)
{
    const Trace *trace = context->trace;
    const TimelinePosition *position = &context->position;
    bool *active = arena_array(arena, bool, context->problem->m);
    if (context->tool) {
        const bool *own =
            context->tool->active_constraints ? context->tool->active_constraints(arena, context) : NULL;
        return own ? own : active;
    }
    if (position->hides_active || !context_shows(context, LAYER_STEP))
        return active;
    if (position->kind == STEP_VERDICT && reason_status(trace->outcome.reason) == STATUS_INFEASIBLE) {
        for (int i = 0; trace->outcome.multipliers && i < context->problem->m; i++)
            active[i] = trace->outcome.multipliers[i] != 0;
    } else if (context->family->find_active) {
        context->family->find_active(context, trace_iterate(trace, position_last_reached(position)), active);
    }
    return active;
}

static void draw_ray(const Drawing *drawing, Point from, Point way)
{
    Point to = point_step(from, 1e5, way), tail = from;
    if (!segment_clip(&tail, &to, rect_grown(drawing->plot->frame.area, -2)))
        return;
    plot_segment(drawing->plot, tail, to,
                 (Pen){ROLE_PAPER, 3.6}); /* A constraint must not show between the dashes. */
    plot_arrow(drawing->plot, tail, to, (Pen){ROLE_ITERATE, 2.8, DASH_LONG});
    drawing_add_label(drawing, point_between(tail, to, 0.6), point_across(way), ROLE_ITERATE, _("unbounded"));
}

void step_draw(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->context->trace;
    const TimelinePosition *position = &run->context->position;
    Drawing drawing = {.run = run,
                       .plot = run->plot,
                       .position = position,
                       .iterate = trace_iterate(trace, position->iterate),
                       .here = run_place_iterate(run, position->iterate),
                       .labels = labels};
    const FamilyFigure *family = run->context->family;
    if (family->draw_choices)
        family->draw_choices(run, labels);
    if (!context_shows(run->context, LAYER_STEP) || position->hides_active)
        return;
    if (family->draw_step)
        family->draw_step(&drawing);
    if (position->kind == STEP_VERDICT && trace->outcome.ray && trace->outcome.x) {
        Point from = run_place(run, trace->outcome.x);
        draw_ray(&drawing, from, drawing_heading(&drawing, trace->outcome.ray));
    }
}

bool step_shows_optima(const RenderContext *context)
{
    return context->family->shows_optima && context->family->shows_optima(context);
}

void step_draw_optima(Plot *plot, Point a, Point b, GArray *labels)
{
    plot_segment(plot, a, b, (Pen){ROLE_ITERATE, 11, .fade = 0.55});
    if (labels)
        g_array_append_vals(labels,
                            &(PointLabel){.at = point_between(a, b, 0.5),
                                          .towards = point_across(point_minus(b, a)),
                                          .lettering = {ROLE_ITERATE, SIZE_NORMAL + 1},
                                          .markup = _("all optimal")},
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
    const Iterate *iterate =
        trace_iterate(context->trace, analysis_landscape_at(context->analysis, context->position));
    Point top = {rect_centre(plot->frame.area).x, plot->frame.area.top + 30};
    if (reason_status(context->trace->outcome.reason) == STATUS_INFEASIBLE &&
        context_shows(context, LAYER_OPTIMUM))
        label_note(plot, top, ROLE_INK, _("The feasible region is empty"));
    else if (!iterate->x && iterate->record && context->family->no_minimum_remark)
        label_note(plot, top, ROLE_INK, _(context->family->no_minimum_remark));
    else if (isfinite(context->reference.threshold) && !context->tool)
        label_note(plot, top, ROLE_INK,
                   arena_printf(plot->arena, _("Exact for $μ > %s$"),
                                show_number(&plot->notation, context->reference.threshold)));
}
