#include "figure/views/basins.h"

#include "base/i18n.h"
#include "figure/views/tools.h"

enum {
    CELL = 3,
    COARSEST = 8,
    MAX_RUNS = 16000,
    ROUGHEST = 4 * COARSEST,
    MICROSECONDS = 70000,
    DRAG_MICROSECONDS = 4000
};

/* Ends that are nearer than this share of the window are drawn as one. */
static const double SAME_END = 1e-3;

static int *cell_at(const Basins *basins, int column, int row)
{
    return &basins->cells[row * basins->columns + column];
}

static Basins *basins_start(Arena *arena, const Frame *frame, const Basins *earlier, int n)
{
    Basins *basins = arena_item(arena, Basins);
    /* The grid has whole coarse cells, with a node at each end. */
    int columns = COARSEST * (int)ceil(rect_width(frame->area) / (CELL * COARSEST)) + 1,
        rows = COARSEST * (int)ceil(rect_height(frame->area) / (CELL * COARSEST)) + 1;
    *basins =
        earlier ? *earlier : (Basins){.frame = *frame, .columns = columns, .rows = rows, .stride = ROUGHEST};
    basins->cells = arena_array(arena, int, columns *rows);
    for (int i = 0; i < columns * rows; i++)
        basins->cells[i] = earlier ? earlier->cells[i] : BASIN_UNKNOWN;
    for (int k = 0; k < basins->found.count; k++)
        basins->found.ends[k].x = arena_doubles(arena, basins->found.ends[k].x, n);
    return basins;
}

static int classify(Arena *arena, Basins *basins, const Analysis *analysis, Point place)
{
    double start[MAX_VARIABLES];
    slice_lift(&analysis->slice, frame_read(&basins->frame, place), start);
    basins->runs++;
    return basin_of_start(arena, &basins->found, analysis->trace, start,
                          SAME_END * bounds_extent(analysis->framing.bounds));
}

/* Returns what the coarser nodes around a node agree on, or BASIN_UNKNOWN. Those a cell further off count
 * too, so that a thin basin is followed from where it was hit. */
static int agreed_around(const Basins *basins, int column, int row)
{
    int coarser = 2 * basins->stride, left = column / coarser * coarser, top = row / coarser * coarser;
    int first = *cell_at(basins, left, top), reach = basins->stride > 1 ? coarser : 0;
    for (int i = MAX(0, left - reach); i <= MIN(basins->columns - 1, left + coarser); i += coarser)
        for (int j = MAX(0, top - reach); j <= MIN(basins->rows - 1, top + coarser); j += coarser)
            if (*cell_at(basins, i, j) != first)
                return BASIN_UNKNOWN;
    return first;
}

Basins *basins_refine(Arena *arena, const Analysis *analysis, const Frame *frame, const Basins *earlier)
{
    Basins *basins = basins_start(arena, frame, earlier, analysis->slice.n);
    gint64 deadline = g_get_monotonic_time() + (frame->is_rough ? DRAG_MICROSECONDS : MICROSECONDS);
    while (basins->stride > 0 && g_get_monotonic_time() < deadline) {
        int across = (basins->columns - 1) / basins->stride + 1,
            column = basins->next % across * basins->stride, row = basins->next / across * basins->stride;
        if (row >= basins->rows) {
            basins->stride = 3 * basins->runs < 2 * MAX_RUNS
                                 ? basins->stride / 2
                                 : 0; /* A finer round would take several times as many. */
            basins->next = 0;
            continue;
        }
        int *cell = cell_at(basins, column, row);
        if (*cell == BASIN_UNKNOWN && basins->stride < COARSEST)
            *cell = agreed_around(basins, column, row);
        if (*cell == BASIN_UNKNOWN)
            *cell = classify(
                arena, basins, analysis,
                (Point){frame->area.left + CELL * column + 0.137, frame->area.top + CELL * row + 0.071});
        basins->next++;
    }
    return basins;
}

/* Returns the nearest node that is known, on the finest grid that has one. The mask rounds down to the
 * stride. */
static int nearest_known(const Basins *basins, int column, int row)
{
    int found = BASIN_UNKNOWN;
    for (int stride = 1; stride <= ROUGHEST && found == BASIN_UNKNOWN; stride *= 2)
        found = *cell_at(basins, MIN(column + stride / 2, basins->columns - 1) & -stride,
                         MIN(row + stride / 2, basins->rows - 1) & -stride);
    return found;
}

int basins_at(const Basins *basins, Point place)
{
    Rect area = basins->frame.area;
    return rect_contains(area, place) ? nearest_known(basins, (int)round((place.x - area.left) / CELL),
                                                      (int)round((place.y - area.top) / CELL))
                                      : BASIN_UNKNOWN;
}

static void draw_areas(Plot *plot, const Basins *basins)
{
    static const Role roles[] = {ROLE_GRADIENT, ROLE_LANDSCAPE, ROLE_MODEL, ROLE_ITERATE};
    /* In print, these tints are evenly spaced greys. */
    static const double tints[] = {0.22, 0.17, 0.36, 0.3};
    Path *areas[MAX_BASINS + 2];
    for (size_t k = 0; k < G_N_ELEMENTS(areas); k++)
        areas[k] = path_new(plot->arena);
    Point corner = {plot->frame.area.left - CELL / 2.0, plot->frame.area.top - CELL / 2.0};
    for (int row = 0; row < basins->rows; row++)
        for (int from = 0, to = 0; from < basins->columns; from = to) {
            int basin = nearest_known(basins, from, row);
            while (to < basins->columns && nearest_known(basins, to, row) == basin)
                to++;
            if (basin >= BASIN_NOWHERE)
                path_append(
                    areas[basin - BASIN_NOWHERE],
                    path_rectangle(plot->arena, (Rect){corner.x + CELL * from, corner.y + CELL * row,
                                                       corner.x + CELL * to, corner.y + CELL * (row + 1)}));
        }
    for (int basin = BASIN_NOWHERE; basin <= MAX_BASINS; basin++) {
        bool is_named = basin >= 0 && basin < MAX_BASINS;
        double tint = basin < 0 ? 0.5 : 0.16;
        if (is_named)
            tint = tints[basin % 4] + 0.22 * floor(basin / 4.0);
        if (areas[basin - BASIN_NOWHERE]->len > 0)
            plot_area(plot, areas[basin - BASIN_NOWHERE], is_named ? roles[basin % 4] : ROLE_FAINT, tint);
    }
}

/* Returns the coarse node that lies deepest within a basin, or NOWHERE if none is well inside. */
static Point deepest_place(const Basins *basins, int basin)
{
    Point best = NOWHERE;
    double deepest = CELL * COARSEST;
    for (int node = 0; node < basins->columns * basins->rows; node += COARSEST) {
        int column = node % basins->columns, row = node / basins->columns;
        Point place = {basins->frame.area.left + CELL * column, basins->frame.area.top + CELL * row};
        bool inside = row % COARSEST == 0 && basins_at(basins, place) == basin;
        for (int ring = 1; inside; ring++) {
            for (int k = 0; inside && k < 12; k++)
                inside =
                    basins_at(basins, point_step(place, 6 * ring,
                                                 (Point){cos(k * G_PI / 6), sin(k * G_PI / 6)})) == basin;
            best = inside && 6 * ring > deepest ? place : best;
            deepest = inside ? fmax(deepest, 6 * ring) : deepest;
        }
    }
    return best;
}

void basins_draw(Plot *plot, const Analysis *analysis, const Basins *basins)
{
    draw_areas(plot, basins);
    for (int k = 0; k < basins->found.count; k++)
        plot_mark(plot, frame_place(&plot->frame, slice_project(&analysis->slice, basins->found.ends[k].x)),
                  basins->found.ends[k].is_minimum ? MARK_HOLLOW_STAR : MARK_CROSS, ROLE_INK,
                  basins->found.ends[k].is_minimum ? 9 : 5);
    for (int k = 0; k < basins->found.count; k++) {
        Point end = frame_place(&plot->frame, slice_project(&analysis->slice, basins->found.ends[k].x)),
              inner_place = deepest_place(basins, k);
        bool named = label_point(plot, end, NOWHERE, (Lettering){ROLE_INK, SIZE_LARGE}, "%c", 'A' + k);
        if (!named || !(point_distance(inner_place, end) < 70))
            label_point(plot, inner_place, NOWHERE, (Lettering){ROLE_INK, SIZE_NORMAL}, _("to %c"), 'A' + k);
    }
    label_point(plot, deepest_place(basins, BASIN_NOWHERE), NOWHERE, (Lettering){ROLE_INK, SIZE_NORMAL}, "%s",
                _("no convergence"));
    label_point(plot, deepest_place(basins, MAX_BASINS), NOWHERE, (Lettering){ROLE_INK, SIZE_NORMAL}, "%s",
                _("to other points"));
}

/* The map is a part of the backdrop, and the run is drawn over it. */
const Tool basins_tool = {.overlay = NULL};
