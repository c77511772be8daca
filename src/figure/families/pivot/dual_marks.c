/* A dual pivot among the variables: the constraint that the point breaks, and the hops that would reach it.
 */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

/* With more rows or non-basic variables than these, only the hop that is made is drawn. */
enum { MAX_ROWS = 60, MAX_HOPS = 8 };

HalfPlane pivot_half_plane(const RunPlot *run, const LinearRow *row)
{
    const Slice *slice = run->slice;
    if (run->camera || run->height)
        return (HalfPlane){.normal = NOWHERE, .offset = NAN};
    const double *g = rationals_to_doubles(run->plot->arena, row->coefficients, slice->n + 1);
    HalfPlane half = {
        .normal = {vector_dot(g, slice->along[0], slice->n), vector_dot(g, slice->along[1], slice->n)},
        .offset = vector_dot(g, slice->origin, slice->n) + g[slice->n]};
    return frame_half_plane(&run->plot->frame, half);
}

static const char *name_of(const RunPlot *run, const Pivot *pivot, int column)
{
    return show_standard_variable(&run->plot->notation, pivot->form, column);
}

/* Marks the line on which a row's basic variable is 0. Returns it, or NULL if it is not in the picture. */
static const Path *draw_border(const RunPlot *run, const Pivot *pivot, int row, Role role)
{
    int constraint = pivot->form->column[pivot->basis[row]].constraint;
    if (constraint < 0)
        return NULL;
    HalfPlane half = pivot_half_plane(run, &pivot->form->source.rows[constraint]);
    Point a, b;
    if (!point_is_finite(half.normal) || !half_plane_border(half, run->plot->frame.area, &a, &b))
        return NULL;
    plot_segment(run->plot, a, b, (Pen){role, 9, .fade = 0.65});
    return path_segment(run->plot->arena, a, b);
}

static void label_border(GArray *labels, const Path *border, Role role, const char *markup)
{
    Point tangent, at = path_at(border, 0.3 * path_length(border), &tangent);
    pivot_add_label(labels, at, point_across(tangent), role, markup);
}

static bool has_few_hops(const Pivot *pivot)
{
    return pivot->form->rows <= MAX_ROWS && pivot->columns - pivot->form->rows <= MAX_HOPS;
}

/* Returns the place at which the leaving variable reaches 0 as that non-basic one moves. */
static Point end_of_hop(const RunPlot *run, const Pivot *pivot, Matrix tableau, int column)
{
    Arena *arena = run->plot->arena;
    int n = run->slice->n;
    double t =
        rational_to_double(&pivot->values[pivot->leaving_row]) / rational_to_double(&pivot->row[column]);
    return run_place_along(
        run, rationals_to_doubles(arena, pivot->x, n), t,
        rationals_to_doubles(arena, edge_direction(arena, pivot->form, pivot, tableau, column), n));
}

static const char *ratio_label(const RunPlot *run, const Pivot *pivot, int column)
{
    Rational *ratio = rationals_new(run->plot->arena, 1);
    pivot_dual_ratio(pivot, column, ratio);
    const char *name = name_of(run, pivot, column),
               *shown = show_rational(&run->plot->notation, ratio, false);
    return column == pivot->entering ? arena_printf(run->plot->arena, _("$%s$ enters: $θ = %s$"), name, shown)
                                     : arena_printf(run->plot->arena, "$%s$: $θ = %s$", name, shown);
}

static void draw_other_hops(const Drawing *drawing, const Pivot *pivot, Point here)
{
    const RunPlot *run = drawing->run;
    Matrix tableau = tableau_of(run->plot->arena, pivot->form, pivot);
    for (int j = 0; j < pivot->columns; j++) {
        if (j == pivot->entering || mpq_sgn(&pivot->row[j]) >= 0)
            continue;
        Point end = end_of_hop(run, pivot, tableau, j);
        plot_segment(run->plot, here, end, (Pen){ROLE_INK, 1.4, DASH_DOTS});
        plot_mark(run->plot, end, MARK_CROSS, ROLE_INK, 4);
        drawing_add_label(drawing, end, point_minus(end, here), ROLE_INK, ratio_label(run, pivot, j));
    }
}

static void draw_hops(const Drawing *drawing, const Pivot *pivot, double grown)
{
    const RunPlot *run = drawing->run;
    Point here = pivot_place(run, pivot->x), end = pivot_place(run, pivot[1].x);
    plot_arrow(run->plot, here, point_between(here, end, grown), (Pen){ROLE_ITERATE, 2.6});
    if (drawing->position->kind == STEP_EXCHANGE)
        return;
    if (drawing->position->kind == STEP_DUAL_RATIO_TEST)
        plot_mark(run->plot, end, MARK_HOLLOW, ROLE_ITERATE, 6);
    drawing_add_label(drawing, point_between(here, end, 0.5), point_across(point_minus(end, here)),
                      ROLE_ITERATE, ratio_label(run, pivot, pivot->entering));
    if (has_few_hops(pivot))
        draw_other_hops(drawing, pivot, here);
}

void pivot_draw_dual_step(const Drawing *drawing)
{
    const TimelinePosition *position = drawing->position;
    const Pivot *pivot = pivot_of(drawing->iterate);
    bool follows_cut = position->kind == STEP_DUAL_PIVOT;
    if (follows_cut)
        pivot = &cut_round(drawing->run->context->trace, position->iterate)->pivots[position->part];
    else if (position->kind != STEP_LEAVING && position->kind != STEP_DUAL_RATIO_TEST &&
             (position->kind != STEP_EXCHANGE || position->progress >= 1))
        return;
    if (pivot->leaving_row < 0)
        return;
    const Path *border = draw_border(drawing->run, pivot, pivot->leaving_row, ROLE_ITERATE);
    const char *markup =
        arena_printf(drawing->plot->arena, _("$%s = %s$ leaves"),
                     name_of(drawing->run, pivot, pivot->basis[pivot->leaving_row]),
                     show_rational(&drawing->plot->notation, &pivot->values[pivot->leaving_row], false));
    if (border)
        label_border(drawing->labels, border, ROLE_ITERATE, markup);
    else
        drawing_add_label(drawing, pivot_place(drawing->run, pivot->x), NOWHERE, ROLE_ITERATE, markup);
    if (pivot->entering >= 0 && position->kind != STEP_LEAVING)
        draw_hops(drawing, pivot, follows_cut ? 1 : position_progress_of(position, STEP_DUAL_RATIO_TEST));
}

static void offer_leaving(const RunPlot *run, const Pivot *pivot, GArray *labels)
{
    for (int row = 0, offered = 0; row < pivot->form->rows && offered < MAX_HOPS; row++) {
        const Path *border =
            mpq_sgn(&pivot->values[row]) < 0 ? draw_border(run, pivot, row, ROLE_MODEL) : NULL;
        if (!border)
            continue;
        scene_add_handle(run->plot->scene,
                         (Handle){.kind = HANDLE_CHOICE, .index = pivot->basis[row], .path = border});
        label_border(
            labels, border, ROLE_MODEL,
            arena_printf(run->plot->arena, _("$%s$ leaves"), name_of(run, pivot, pivot->basis[row])));
        offered++;
    }
}

static void offer_entering(const RunPlot *run, const Pivot *pivot, GArray *labels)
{
    Plot *plot = run->plot;
    Matrix tableau = tableau_of(plot->arena, pivot->form, pivot);
    Point here = pivot_place(run, pivot->x);
    draw_border(run, pivot, pivot->leaving_row, ROLE_ITERATE);
    for (int j = 0; j < pivot->columns; j++) {
        if (mpq_sgn(&pivot->row[j]) == 0 || j == pivot->basis[pivot->leaving_row])
            continue;
        Point end = end_of_hop(run, pivot, tableau, j);
        plot_segment(plot, here, end, (Pen){ROLE_MODEL, 1.8, DASH_LONG});
        plot_mark(plot, end, MARK_HOLLOW, ROLE_MODEL, 8);
        plot_handle(plot, HANDLE_CHOICE, j, end);
        pivot_add_label(labels, end, point_minus(end, here), ROLE_MODEL,
                        arena_printf(plot->arena, _("$%s$ enters"), name_of(run, pivot, j)));
    }
}

void pivot_offer_dual_choices(const RunPlot *run, const Pivot *pivot, GArray *labels)
{
    ChoiceKind kind = pivot_record(run->context->trace)->next_choice;
    if (kind == CHOICE_LEAVING)
        offer_leaving(run, pivot, labels);
    else if (kind == CHOICE_ENTERING && has_few_hops(pivot))
        offer_entering(run, pivot, labels);
}
