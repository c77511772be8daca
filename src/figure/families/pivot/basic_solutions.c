/* The basic solutions of a linear program, and the pivots that the user can choose between. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { ARROW = 64, MAX_CHOICES = 16, MAX_BASES_NAMED = 3 };

Point pivot_place(const RunPlot *run, const Rational *x)
{
    return run_place(run, rationals_to_doubles(run->plot->arena, x, run->slice->n));
}

void pivot_add_label(GArray *labels, Point at, Point towards, Role role, const char *markup)
{
    g_array_append_vals(
        labels,
        &(PointLabel){.at = at, .towards = towards, .lettering = {role, SIZE_NORMAL + 1}, .markup = markup},
        1);
}

/* Names the bases of a point. A degenerate point has several. */
static const char *bases_at(const RunPlot *run, const BasicSolution *hovered)
{
    const Trace *trace = run->context->trace;
    GString *text = arena_string(run->plot->arena);
    for (guint k = 0, count = 0; k < pivot_record(trace)->basic_solutions->len; k++) {
        const BasicSolution *it = &g_array_index(pivot_record(trace)->basic_solutions, BasicSolution, k);
        bool same = it->feasible == hovered->feasible;
        for (int j = 0; j < trace->problem->n; j++)
            same = same && mpq_equal(&it->x[j], &hovered->x[j]);
        if (same && count++ <= MAX_BASES_NAMED)
            g_string_append_printf(text, "%s%s", text->len ? list_separator() : "β = ",
                                   count > MAX_BASES_NAMED ? "…"
                                                           : show_basis(&run->plot->notation, it->basis,
                                                                        pivot_record(trace)->form->rows));
    }
    return arena_printf(run->plot->arena, hovered->feasible ? "$%s$" : _("$%s$, infeasible"), text->str);
}

/* The feasible ones come first, so that a click finds one if there is one at the point. */
static void draw_basic_solutions(const RunPlot *run, GArray *labels)
{
    const GArray *solutions = pivot_record(run->context->trace)->basic_solutions;
    for (int feasible = 1; feasible >= 0; feasible--) {
        for (int k = 0; k < (int)solutions->len; k++) {
            const BasicSolution *it = &g_array_index(solutions, BasicSolution, k);
            Point at = it->feasible == feasible ? pivot_place(run, it->x) : NOWHERE;
            const Handle *taken = scene_handle_at(run->plot->scene, at, 0.5);
            if (!point_is_finite(at) || (taken && taken->kind == HANDLE_BASIS))
                continue;
            plot_mark(run->plot, at, feasible ? MARK_DOT : MARK_HOLLOW, feasible ? ROLE_REGION : ROLE_FAINT,
                      feasible ? 6.5 : 4.5);
            plot_handle(run->plot, HANDLE_BASIS, k, at);
            if (k == run->context->position.lit.basic_solution) {
                plot_mark(run->plot, at, MARK_RING, ROLE_INK, 11);
                pivot_add_label(labels, at, NOWHERE, ROLE_INK, bases_at(run, it));
            }
        }
    }
}

static void offer_entering(const RunPlot *run, const Iterate *iterate, GArray *labels)
{
    const StandardForm *form = pivot_record(run->context->trace)->form;
    const Pivot *pivot = pivot_of(iterate);
    Plot *plot = run->plot;
    Matrix tableau = tableau_of(plot->arena, form, pivot);
    Point here = run_place(run, iterate->x);
    for (int j = 0; j < pivot->columns; j++) {
        Point way = basis_row_of(form, pivot, j) >= 0
                        ? NOWHERE
                        : run_heading(run, iterate->x,
                                      rationals_to_doubles(
                                          plot->arena, edge_direction(plot->arena, form, pivot, tableau, j),
                                          run->slice->n));
        Point tip = plot_arrow(plot, here, point_step(here, ARROW, way), (Pen){ROLE_MODEL, 3});
        if (!point_is_finite(tip))
            continue;
        scene_add_handle(plot->scene,
                         (Handle){.kind = HANDLE_CHOICE,
                                  .index = j,
                                  .path = path_segment(plot->arena, point_between(here, tip, 0.4), tip)});
        pivot_add_label(
            labels, tip, way, ROLE_MODEL,
            arena_printf(plot->arena, _("$%s$ enters"), show_standard_variable(&plot->notation, form, j)));
    }
}

static void offer_leaving(const RunPlot *run, const Iterate *iterate, GArray *labels)
{
    const StandardForm *form = pivot_record(run->context->trace)->form;
    const Pivot *pivot = pivot_of(iterate);
    Plot *plot = run->plot;
    const double *direction = rationals_to_doubles(plot->arena, pivot->direction, run->slice->n);
    Point here = run_place(run, iterate->x), way = run_heading(run, iterate->x, direction);
    plot_segment(plot, point_step(here, -3000, way), point_step(here, 3000, way),
                 (Pen){ROLE_MODEL, 1.8, DASH_LONG});
    plot_arrow(plot, here, point_step(here, ARROW, way), (Pen){ROLE_ITERATE, 2.6});
    for (int row = 0; row < form->rows; row++) {
        Point at = run_place_along(run, iterate->x, pivot_step_to_zero(pivot, row), direction);
        plot_mark(plot, at, MARK_HOLLOW, ROLE_MODEL, 8);
        plot_handle(plot, HANDLE_CHOICE, pivot->basis[row], at);
        pivot_add_label(labels, at, point_across(way), ROLE_MODEL,
                        arena_printf(plot->arena, _("$%s$ leaves"),
                                     show_standard_variable(&plot->notation, form, pivot->basis[row])));
    }
}

void pivot_draw_choices(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->context->trace;
    const PivotRecord *record = pivot_record(trace);
    const Iterate *last = trace_iterate(trace, trace_iterate_count(trace) - 1);
    if (record->rounds)
        pivot_draw_cuts(run, labels);
    if (record->basic_solutions)
        draw_basic_solutions(run, labels);
    if (trace->outcome.reason == REASON_LEFT_REGION &&
        run->context->position.iterate == trace_iterate_count(trace) - 1 &&
        (!record->rounds || run->context->position.kind == STEP_VERDICT))
        pivot_add_label(labels, pivot_place(run, record->last->x), NOWHERE, ROLE_INK,
                        record->last->is_dual ? _("not dual feasible") : _("infeasible"));
    if (trace->outcome.reason != REASON_AWAITING_CHOICE || run->context->position.kind != STEP_VERDICT)
        return;
    bool has_few = record->last->columns - record->form->rows <= MAX_CHOICES;
    if (record->last->is_dual)
        pivot_offer_dual_choices(run, record->last, labels);
    else if (has_few && record->next_choice == CHOICE_ENTERING)
        offer_entering(run, last, labels);
    else if (has_few)
        offer_leaving(run, last, labels);
}
