#include "figure/plane/constraints.h"

#include "figure/draw/labels.h"
#include "report/formula.h"

/* A lattice point on a border may break the constraint this much by rounding. */
static const double LATTICE_SLACK = 1e-9;

enum {
    MAX_LABELS = 24,
    MAX_TINY_PIECES = 100,
    MAX_FORMULAS = 10,
    LONGEST_FORMULA = 60,
    HATCH_SPACING = 11,
    HATCH_LENGTH = 7,
    DENSEST_LATTICE = 11
};

void region_fill(Plot *plot, const Region *region, double tint)
{
    if (region->polygon->len < 3)
        return;
    for (int i = 0; i < region->problem->m; i++)
        if (region->borders[i].inner)
            plot_clip(plot, region->borders[i].inner);
    plot_area(plot, region->polygon, ROLE_REGION, tint);
}

void border_hatch(Plot *plot, const Path *path, Role role)
{
    Path *strokes = path_new(plot->arena);
    for (int k = 0, count = (int)fmin(path_length(path) / HATCH_SPACING, 2000); k < count; k++) {
        Point tangent, at = path_at(path, (k + 0.5) * HATCH_SPACING, &tangent);
        path_append(strokes, path_segment(plot->arena, at,
                                          point_step(point_step(at, -HATCH_LENGTH, point_across(tangent)), 4,
                                                     tangent)));
    }
    plot_reserve_path(plot, plot_line(plot, strokes, (Pen){role, 1.3}), COST_LINE);
}

static bool is_near_long_edge(const Region *region, Point p)
{
    for (int i = 0; i < region->problem->m; i++) {
        const Path *edge = region->borders[i].edge;
        for (int k = 0; path_length(edge) > 1 && k < 8; k++)
            if (path_distance(edge, point_step(p, 3, (Point){cos(k * G_PI / 4), sin(k * G_PI / 4)})) < 1.5)
                return true;
    }
    return false;
}

/* A piece of the region that is too small to be seen as an area or a line is a dot. */
static void mark_tiny_pieces(Plot *plot, const Region *region)
{
    Point marked = NOWHERE;
    for (int i = 0, count = 0; i < region->problem->m; i++) {
        const Path *edge = region->borders[i].edge;
        for (int first = 0, end = 0; first < (int)edge->len && count < MAX_TINY_PIECES; first = end + 1) {
            Point p = path_point(edge, first);
            bool is_tiny = point_is_finite(p) && !(point_distance(p, marked) < 3);
            for (end = first; end < (int)edge->len && point_is_finite(path_point(edge, end)); end++)
                is_tiny = is_tiny && point_distance(path_point(edge, end), p) < 1.4;
            count += is_tiny;
            if (is_tiny && !is_near_long_edge(region, p))
                plot_mark(plot, marked = p, MARK_DOT, ROLE_REGION, 7);
        }
    }
}

void region_outline(Plot *plot, const Region *region, const bool *relaxed)
{
    int m = region->problem->m;

    for (int i = 0; i < m; i++) {
        const Border *border = &region->borders[i];
        if (relaxed && relaxed[i]) {
            plot_line(plot, border->line, (Pen){ROLE_REGION, 2.2, DASH_LONG});
        } else {
            plot_line(plot, border->line, (Pen){ROLE_REGION, 0.9, .fade = m > MAX_LABELS ? 0.75 : 0.2});
            if (path_length(border->edge) > 1)
                plot_line(plot, border->edge,
                          (Pen){ROLE_REGION, polygon_area(region->polygon) < 1 ? 4 : 2.4});
        }

        if (border->line->len > 0)
            scene_add_handle(plot->scene,
                             (Handle){.kind = HANDLE_CONSTRAINT, .index = i, .path = border->line});
    }
    mark_tiny_pieces(plot, region);
}

void region_lattice(Plot *plot, const Region *region, const bool *relaxed)
{
    const Problem *problem = region->problem;
    Bounds bounds = plot->frame.bounds;
    Point spacing = frame_direction(&plot->frame, (Point){1, -1});
    if (!problem->integer[region->slice.axes[0]] || !problem->integer[region->slice.axes[1]] ||
        fmin(spacing.x, spacing.y) < DENSEST_LATTICE)
        return;
    for (int column = 0; column <= (int)bounds_width(bounds); column++)
        for (int row = 0; row <= (int)bounds_height(bounds); row++) {
            Point p = {ceil(bounds.x_min) + column, ceil(bounds.y_min) + row};
            bool in_kept = true, in_all = true;
            for (int i = 0; in_kept && i < problem->m; i++) {
                double g = slice_value(&region->slice, &problem->constraints[i].g, p);
                bool holds =
                    (constraint_is_equality(&problem->constraints[i]) ? fabs(g) : g) <= LATTICE_SLACK;
                in_all = in_all && holds;
                in_kept = holds || (relaxed && relaxed[i]);
            }
            if (in_kept)
                plot_mark(plot, frame_place(&plot->frame, p), in_all ? MARK_DOT : MARK_HOLLOW, ROLE_REGION,
                          spacing.x > 30 ? 3.4 : 2.2);
        }
}

/* Returns the middle of the part that bounds the region, or else of the whole line. */
static Point middle_of(const Border *border)
{
    const Path *named = path_length(border->edge) > 1 ? border->edge : border->line;
    Point tangent;
    return path_at(named, path_length(named) / 2, &tangent);
}

static bool place_label(Plot *plot, const Border *border, const char *markup, bool hatched, Item *label)
{
    Lettering lettering = {ROLE_REGION, SIZE_NORMAL - 1, hatched ? HATCH_LENGTH : 0};
    /* The inside of an integer problem's region is kept for its lattice, cuts and pieces. */
    return label_fit_along(plot, border->line, SIDE_RIGHT, middle_of(border), lettering, markup, label) ||
           (!problem_has_integers(plot->notation.problem) &&
            label_fit_along(plot, border->line, SIDE_LEFT, middle_of(border), lettering, markup, label));
}

bool border_fit_number(Plot *plot, const Region *region, int index, bool hatched, Item *label)
{
    const Border *border = &region->borders[index];
    const char *number = arena_printf(plot->arena, "$(%d)$", index + 1);
    return place_label(plot, border, number, hatched, label) ||
           label_fit_near(plot, middle_of(border), NOWHERE, (Lettering){ROLE_REGION, SIZE_NORMAL - 1}, number,
                          label);
}

Item *region_place_labels(Plot *plot, const Region *region, bool hatched)
{
    const Problem *problem = region->problem;
    Item *labels = arena_array(plot->arena, Item, problem->m);
    int visible = 0;
    for (int i = 0; i < problem->m; i++)
        visible += region->borders[i].line->len > 0;
    for (int i = 0, placed = 0; i < problem->written_count && placed < MAX_LABELS; i++) {
        const Border *border = &region->borders[i];
        const Constraint *constraint = &problem->constraints[i];
        if (border->line->len == 0 || (visible > MAX_LABELS && path_length(border->edge) < 30))
            continue;
        bool is_short = visible <= MAX_FORMULAS && constraint->g.expr->size < LONGEST_FORMULA;
        if ((is_short && place_label(plot, border,
                                     arena_printf(plot->arena, "$(%d)  %s$", i + 1,
                                                  show_constraint(&plot->notation, constraint)),
                                     hatched, &labels[i])) ||
            border_fit_number(plot, region, i, hatched, &labels[i]))
            placed++;
        else
            labels[i].markup = NULL;
    }
    return labels;
}
