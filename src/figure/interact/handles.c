#include "figure/interact/handles.h"

#include "base/i18n.h"
#include "figure/interact/drag.h"

enum { MAX_MARKS = 12, PLACES_TRIED = 15, CLEARANCE = 9, SHORTEST_LINE = 40 };

static const struct {
    const char *hint;
    bool needs_mark;
} kinds[HANDLE_KIND_COUNT] = {
    [HANDLE_START] = {.hint = N_("Drag to move the start")},
    [HANDLE_OBJECTIVE] = {.hint = N_("Drag to turn the objective"), .needs_mark = true},
    [HANDLE_MULTIPLIER] = {.hint = N_("Drag to change $u$")},
    [HANDLE_SECTION] = {.hint = N_("Drag to turn the line")},
    [HANDLE_PROBE] = {.hint = N_("Drag to move the point")},
    [HANDLE_LOAD] = {.hint = N_("Drag to change the load"), .needs_mark = true},
    [HANDLE_QUANTITY] = {.hint = N_("Drag along the curve")},
    [HANDLE_LEVEL] = {.hint = N_("Drag to move the level line"), .needs_mark = true},
    [HANDLE_CONSTRAINT] = {.hint = N_("Drag to move the constraint"), .needs_mark = true},
};

static bool is_near_another(const Scene *scene, const Handle *own, Point at)
{
    for (guint k = 0; k < scene->handles->len; k++) {
        const Handle *handle = &g_array_index(scene->handles, Handle, k);
        if (handle != own && path_distance(handle->path, at) < 2 * CLEARANCE)
            return true;
    }
    return false;
}

/* Returns the place along a line that is clear of labels and other handles, and as near its end as may be. */
static Point clear_place(const Figure *figure, const Handle *handle)
{
    const Plot *plot = &figure->backdrop->panels[0].plot;
    double length = path_length(handle->path);
    if (length == 0)
        return handle->path->len > 0 ? path_point(handle->path, 0) : NOWHERE;
    Point best = NOWHERE;
    double least = INFINITY;
    for (int k = 1; length >= SHORTEST_LINE && k <= PLACES_TRIED; k++) {
        Point tangent, at = path_at(handle->path, length * k / (PLACES_TRIED + 1), &tangent);
        double cost = abs(k - PLACES_TRIED / 4);
        for (int side = -1; side <= 1; side++)
            cost += plot_cost_at(plot, point_step(at, side * CLEARANCE, point_across(tangent))) >= COST_MARK
                        ? COST_MARK
                        : 0;
        if (cost < least && !is_near_another(figure->overlay, handle, at) &&
            !is_near_another(figure->backdrop->scene, handle, at)) {
            least = cost;
            best = at;
        }
    }
    return best;
}

static void add_handle_marks(GArray *marks, const Figure *figure, const Scene *scene)
{
    for (guint k = 0; k < scene->handles->len && marks->len < MAX_MARKS; k++) {
        const Handle *handle = &g_array_index(scene->handles, Handle, k);
        Point at = kinds[handle->kind].needs_mark && drag_is_possible(figure, handle)
                       ? clear_place(figure, handle)
                       : NOWHERE;
        if (point_is_finite(at))
            g_array_append_val(marks, at);
    }
}

GArray *handle_marks_of(const Figure *figure)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(Point));
    add_handle_marks(marks, figure, figure->overlay);
    add_handle_marks(marks, figure, figure->backdrop->scene);
    return marks;
}

const char *handle_hint(const Figure *figure, const Handle *handle)
{
    return kinds[handle->kind].hint && drag_is_possible(figure, handle) ? _(kinds[handle->kind].hint) : NULL;
}
