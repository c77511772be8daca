/* The KKT probe: the gradients at a point, their cone, and the feasible descent directions. */
#include "solver/verify/probe.h"
#include "base/i18n.h"
#include "figure/views/tools.h"

/* Unit vectors whose product is below this are orthogonal but for rounding. */
static const double RIGHT_ANGLE = 1e-9;
/* A direction descends only if its cosine with −∇f is above this. */
static const double LEAST_DESCENT = 1e-6;

enum { ARROW = 88, FAN = 58, DIRECTIONS = 360, MAX_NORMALS = 6 };

/* Returns the gradient of the function within the plane. */
static Point slope_of(const Slice *slice, const double *gradient)
{
    return (Point){vector_dot(gradient, slice->along[0], slice->n),
                   vector_dot(gradient, slice->along[1], slice->n)};
}

static Point normal_of(const RunPlot *run, const Probe *probe, int i)
{
    bool vanishes = run->slice->eliminates &&
                    constraint_is_equality(&run->context->problem->constraints[i]) &&
                    function_is_linear(&run->context->problem->constraints[i].g);
    return probe->active[i] && !vanishes
               ? point_unit(slope_of(run->slice, matrix_row(probe->at.jacobian, i, run->slice->n)))
               : NOWHERE;
}

/* Returns whether d keeps every active constraint, to first order. */
static bool is_feasible_direction(const RunPlot *run, const Probe *probe, Point d)
{
    for (int i = 0; i < run->context->problem->m; i++) {
        double rate = point_dot(normal_of(run, probe, i), d);
        if ((constraint_is_equality(&run->context->problem->constraints[i]) ? fabs(rate) : rate) >
            RIGHT_ANGLE)
            return false;
    }
    return true;
}

static Point turned(int k)
{
    return (Point){cos(2 * G_PI * k / DIRECTIONS), sin(2 * G_PI * k / DIRECTIONS)};
}

/* By Farkas's lemma, w is in the cone of the normals if it makes no acute angle with a feasible direction. It
 * is enough to try w itself and the directions along the constraints. */
static bool is_in_cone(const RunPlot *run, const Probe *probe, Point w)
{
    for (int i = 0; i < 2 * run->context->problem->m; i++) {
        Point along = point_step((Point){0, 0}, i % 2 ? 1 : -1, point_across(normal_of(run, probe, i / 2)));
        if (point_dot(w, along) > RIGHT_ANGLE && is_feasible_direction(run, probe, along))
            return false;
    }
    return !is_feasible_direction(run, probe, w);
}

static bool is_feasible_descent(const RunPlot *run, const Probe *probe, Point d)
{
    return point_dot(point_unit(slope_of(run->slice, probe->at.gradient)), d) < -LEAST_DESCENT &&
           is_feasible_direction(run, probe, d);
}

static Point reach(const RunPlot *run, Point from, Point way, double length)
{
    return point_step(from, length, point_unit(frame_direction(&run->plot->frame, way)));
}

/* Draws the sectors of the directions for which `holds` is true. Returns the middle of their rim, or NOWHERE.
 */
static Point draw_fan(const RunPlot *run, const Probe *probe,
                      bool (*holds)(const RunPlot *, const Probe *, Point), double radius, Role role)
{
    Point here = run_place(run, probe->at.x), sum = {0, 0};
    Path *fan = path_new(run->plot->arena);
    for (int k = 0; k <= DIRECTIONS; k++) {
        bool inside = holds(run, probe, turned(k));
        path_add(fan, inside ? reach(run, here, turned(k), radius) : here);
        sum = point_step(sum, inside, turned(k));
    }
    if (polygon_area(fan) > 1)
        plot_wash(run->plot, fan, role, 0.3);
    return polygon_area(fan) > 1 ? reach(run, here, sum, radius) : NOWHERE;
}

static void add_arrow(const RunPlot *run, GArray *labels, Point from, Point to, Role role, const char *markup)
{
    Point tail = from;
    if (!segment_clip(&tail, &to, rect_grown(run->plot->frame.area, -2)))
        return;
    Point tip = plot_arrow(run->plot, tail, to, (Pen){role, 2.6});
    if (labels && markup)
        g_array_append_vals(labels,
                            &(PointLabel){.at = tip,
                                          .towards = point_minus(to, from),
                                          .lettering = {role, SIZE_LARGE},
                                          .markup = markup},
                            1);
}

static void draw_gradients(const RunPlot *run, const Probe *probe, GArray *labels)
{
    Point here = run_place(run, probe->at.x), slope = slope_of(run->slice, probe->at.gradient);
    draw_fan(run, probe, is_in_cone, 1.2 * ARROW, ROLE_FAINT);
    for (int i = 0, count = 0; i < run->context->problem->m && count < MAX_NORMALS; i++)
        if (point_is_finite(normal_of(run, probe, i))) {
            add_arrow(run, labels, here, reach(run, here, normal_of(run, probe, i), 0.72 * ARROW),
                      ROLE_ACTIVE, arena_printf(run->plot->arena, "$∇g_{%d}$", i + 1));
            count++;
        }
    if (!probe->balances || vector_max_norm(probe->multipliers, run->context->problem->m) > 0)
        add_arrow(run, labels, here, reach(run, here, slope, -ARROW), ROLE_GRADIENT,
                  plot_name_improvement(run->plot));
}

void probe_draw_gradients(const RunPlot *run, const double *x, GArray *labels)
{
    Probe probe = probe_at(run->plot->arena, &run->context->trace->program, x, PROBE_TOLERANCE);
    if (probe.at.finite)
        draw_gradients(run, &probe, labels);
}

/* Where an equality leaves only a line of directions, they are no sector. */
static Point draw_descents(const RunPlot *run, const Probe *probe)
{
    Point here = run_place(run, probe->at.x),
          rim = draw_fan(run, probe, is_feasible_descent, FAN, ROLE_MODEL);
    for (int i = 0; !point_is_finite(rim) && i < 2 * run->context->problem->m; i++) {
        Point along = point_step((Point){0, 0}, i % 2 ? 1 : -1, point_across(normal_of(run, probe, i / 2)));
        if (point_is_finite(along) && is_feasible_descent(run, probe, along))
            add_arrow(run, NULL, here, rim = reach(run, here, along, FAN), ROLE_MODEL, NULL);
    }
    return rim;
}

static void draw_on_plane(const RunPlot *run, GArray *labels)
{
    Probe probe = probe_at(run->plot->arena, &run->context->trace->program, run->context->analysis->probe,
                           PROBE_TOLERANCE);
    Point here = run_place(run, probe.at.x);
    if (probe.at.finite) {
        Point rim = probe.violated < 0 && !(probe.balances && probe.negative < 0) ? draw_descents(run, &probe)
                                                                                  : NOWHERE;
        draw_gradients(run, &probe, labels);
        g_array_append_vals(labels,
                            &(PointLabel){.at = rim,
                                          .towards = point_minus(rim, here),
                                          .lettering = {ROLE_MODEL, SIZE_NORMAL},
                                          .markup = _("feasible descent")},
                            1);
    }
    plot_mark(run->plot, here, MARK_RING, ROLE_INK, 11);
    plot_mark(run->plot, here, MARK_DOT, ROLE_INK, 4);
    plot_handle(run->plot, HANDLE_PROBE, 0, here);
}

static const bool *active_at_probe(Arena *arena, const RenderContext *context)
{
    return probe_at(arena, &context->trace->program, context->analysis->probe, PROBE_TOLERANCE).active;
}

const Tool probe_tool = {
    .overlay = draw_on_plane, .has_point = true, .shows_level = true, .active_constraints = active_at_probe};
