/* A pivot among the variables: the edge that is entered, and the ratios along it. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { MAX_RATIOS = 8 };

static void draw_ratios(const Drawing *drawing, const double *direction)
{
    const Pivot *pivot = pivot_of(drawing->iterate);
    const StandardForm *form = pivot_record(drawing->run->context->trace)->form;
    Arena *arena = drawing->plot->arena;
    const Notation *notation = &drawing->plot->notation;
    Rational *ratio = rationals_new(arena, 1);
    for (int pass = 0, shown = 0; pass < 2; pass++) /* The leaving row is drawn first. */
        for (int row = 0; row < form->rows && shown < MAX_RATIOS; row++) {
            bool wins = row == pivot->leaving_row;
            bool limits = pivot_ratio(pivot, row, ratio);
            if ((!limits && !wins) || wins != (pass == 0))
                continue;

            Point at =
                run_place_along(drawing->run, drawing->iterate->x, rational_to_double(ratio), direction);
            const char *t = show_rational(notation, ratio, false),
                       *name = show_standard_variable(notation, form, pivot->basis[row]);
            plot_mark(drawing->plot, at, wins ? MARK_HOLLOW : MARK_CROSS, wins ? ROLE_ITERATE : ROLE_INK,
                      wins ? 6 : 4);
            drawing_add_label(drawing, at, point_across(drawing_heading(drawing, direction)),
                              wins ? ROLE_ITERATE : ROLE_INK,
                              arena_printf(arena, "$%s = %s%s$",
                                           wins && !pivot->chosen ? "t_{\\text{max}}" : "t", t,
                                           wins ? arena_printf(arena, " ⇒ %s = 0", name) : ""));
            shown++;
        }
}

void pivot_draw_step(const Drawing *drawing)
{
    const Pivot *pivot = pivot_of(drawing->iterate);
    const TimelinePosition *position = drawing->position;
    Plot *plot = drawing->plot;
    if (pivot && pivot->is_dual) {
        pivot_draw_dual_step(drawing);
        return;
    }
    if (!pivot || !pivot->direction || !position_has_reached(position, STEP_ENTERING) ||
        position->kind == STEP_VERDICT || (position->kind == STEP_EXCHANGE && position->progress >= 1))
        return;
    const double *direction = rationals_to_doubles(plot->arena, pivot->direction, drawing->run->slice->n);
    Point way = drawing_heading(drawing, direction);
    if (position_has_reached(position, STEP_RATIO_TEST)) {
        Point end = point_step(drawing->here, 3000 * position_progress_of(position, STEP_RATIO_TEST), way);
        plot_segment(plot, drawing->here, end,
                     (Pen){ROLE_PAPER, 3.6}); /* The active constraint is beneath. */
        plot_segment(plot, drawing->here, end, (Pen){ROLE_ITERATE, 2, DASH_LONG});
        draw_ratios(drawing, direction);
    }
    if (position->kind != STEP_EXCHANGE) {
        const char *name = show_standard_variable(
            &plot->notation, pivot_record(drawing->run->context->trace)->form, pivot->entering);
        Point to = drawing_arrow_tip(drawing, STEP_ARROW, way);
        drawing_arrow(drawing, to, position_progress_of(position, STEP_ENTERING), ROLE_ITERATE, NULL);
        drawing_add_label(drawing, to, point_across(way), ROLE_ITERATE,
                          arena_printf(plot->arena, _("$%s$ enters"), name));
    }
}
