/* A truss in the plane or in space: tension and compression, the loads and the displaced shape. */
#include "base/i18n.h"
#include "figure/families/equality/members.h"
#include "figure/families/equality/panels.h"
#include "figure/space/space_axes.h"
#include "report/structure.h"

enum { MAX_LABELLED = 60, MAX_NAMED = 6 };

typedef struct {
    const RenderContext *context;
    const Structure *structure;
    Plot *plot;
    const Camera *camera;
} Truss;

static Point place_of(const Truss *truss, int joint, double scale, const double *offset)
{
    double x[3];
    vector_axpy(x, truss->structure->joints[joint].position, scale, offset, 3);
    return truss->camera ? space_place(truss->plot, truss->camera, x) : plot_place(truss->plot, x[0], x[1]);
}

static Point joint_place(const Truss *truss, int joint)
{
    return place_of(truss, joint, 0, (double[3]){0});
}

static void displacement_of(const Trace *trace, int joint, double *displacement)
{
    for (int axis = 0; axis < 3; axis++)
        displacement[axis] = trace->outcome.multipliers ? joint_response(trace, joint, axis) : 0;
}

static Box box_of(const Structure *structure)
{
    Box box = NO_BOX;
    for (int k = 0; k < structure->joint_count; k++)
        box_include(&box, structure->joints[k].position);
    return box;
}

/* Returns a round factor that makes the largest displacement plain to see, but small beside the truss; 0 if
 * none. */
static double magnification(const Trace *trace)
{
    const Structure *structure = trace->problem->structure;
    double largest = 0, displacement[3];
    for (int k = 0; k < structure->joint_count; k++) {
        displacement_of(trace, k, displacement);
        largest = fmax(largest, vector_norm(displacement, 3));
    }
    return largest > 0 ? round_step(0.05 * box_size(box_of(structure)) / largest) : 0;
}

static const char *caption_of(const RenderContext *context, Arena *arena)
{
    Notation notation = notation_for(arena, NULL);
    if (!context->trace->outcome.x)
        return " ";
    if (magnification(context->trace) == 0)
        return _("Solid bars are in tension (+), hollow ones in compression (−)");
    return arena_printf(
        arena,
        _("Solid bars are in tension (+), hollow ones in compression (−). Dashed: displacements $× %s$"),
        show_decimal(&notation, magnification(context->trace)));
}

static void draw_support(const Truss *truss, int index)
{
    const Joint *joint = &truss->structure->joints[index];
    int held = 0;
    for (int axis = 0; axis < truss->structure->dimension; axis++)
        held += joint->equation[axis] == NO_EQUATION;
    if (held == 0)
        return;
    /* It stands below the node, unless it holds only sideways. A roller has a gap above the ground. */
    bool rolls = held < truss->structure->dimension,
         sideways = rolls && !truss->camera && joint->equation[0] == NO_EQUATION;
    Point at = joint_place(truss, index),
          down =
              sideways ? (Point){at.x < rect_centre(truss->plot->frame.area).x ? -1 : 1, 0} : (Point){0, 1},
          aside = point_across(down);
    Point base = point_step(at, 19, down), ground = point_step(base, rolls ? 7 : 0, down);
    Path *triangle = path_segment(truss->plot->arena, at, point_step(base, 11, aside));
    path_add(triangle, point_step(base, -11, aside));
    path_add(triangle, at);
    plot_area(truss->plot, triangle, ROLE_FAINT, 0.4);
    plot_line(truss->plot, triangle, (Pen){ROLE_INK, 1.3});
    plot_segment(truss->plot, point_step(ground, -17, aside), point_step(ground, 17, aside),
                 (Pen){ROLE_INK, 2});
    for (int wheel = -1; rolls && wheel <= 1; wheel++)
        plot_mark(truss->plot, point_step(point_step(base, 3.2, down), 7.5 * wheel, aside), MARK_HOLLOW,
                  ROLE_INK, 2.4);
    plot_reserve(truss->plot, point_step(at, 14, down), 10, COST_MARK);
}

/* There is room for a load in any direction in the plane, so that the view need not move when it is dragged.
 */
static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const Structure *structure = context->problem->structure;
    Box box = box_of(structure);
    double margin = 0.04 * box_size(box), reach = 0.25 * box_size(box), tip[3];
    Bounds bounds = {box.low[0] - margin, box.high[0] + margin, box.low[1] - margin, box.high[1] + margin};
    for (const Joint *joint = structure->joints; joint < structure->joints + structure->joint_count; joint++)
        for (int way = -1; joint->load_span.end > 0 && way <= 1; way += 2)
            bounds_include(&bounds,
                           (Point){joint->position[0] + way * reach, joint->position[1] + way * reach});
    if (structure->dimension == 3) {
        for (const Joint *joint = structure->joints; joint < structure->joints + structure->joint_count;
             joint++) {
            vector_axpy(tip, joint->position, context->analysis->load_scale, joint->load, 3);
            box_include(&box, tip);
        }
        Camera camera = camera_for(box, context->angles, false, &bounds);
        panel->camera = arena_copy(scene->arena, &camera, sizeof camera);
    }
    panel->plot = panel_bare_plot(context, scene, room, bounds_padded(bounds, 0.05, 0.05),
                                  caption_of(context, scene->arena));
    for (int k = 0; k < structure->joint_count; k++)
        draw_support(
            &(Truss){
                .context = context, .structure = structure, .plot = &panel->plot, .camera = panel->camera},
            k);
    Point corner = {panel->plot.frame.area.left + 62, panel->plot.frame.area.bottom - 62};
    for (int axis = 0; panel->camera && axis < 3; axis++) {
        Point way = {panel->camera->right[axis], -panel->camera->up[axis]};
        label_point(&panel->plot,
                    plot_arrow(&panel->plot, corner, point_step(corner, 36, way), (Pen){ROLE_FAINT, 1.2}),
                    way, (Lettering){ROLE_FAINT, SIZE_NORMAL}, "$%c$", 'x' + axis);
    }
}

static void draw_displaced_shape(const Truss *truss)
{
    const Trace *trace = truss->context->trace;
    double scale = members_multipliers_progress(truss->context) * magnification(trace), from[3], to[3];
    for (const Member *bar = truss->structure->members;
         scale > 0 && bar < truss->structure->members + trace->problem->n; bar++) {
        displacement_of(trace, bar->from, from);
        displacement_of(trace, bar->to, to);
        plot_segment(truss->plot, place_of(truss, bar->from, scale, from),
                     place_of(truss, bar->to, scale, to), (Pen){ROLE_FAINT, 1.4, DASH_LONG});
    }
}

static Role role_of(double force)
{
    if (force > 0)
        return ROLE_REGION;
    return force < 0 ? ROLE_ITERATE : ROLE_FAINT;
}

static void draw_bars(const Truss *truss, const double *forces)
{
    int n = truss->context->problem->n;
    double largest = forces ? vector_max_norm(forces, n) : 0, widest = n > MAX_LABELLED ? 3 : 7;
    for (int j = 0; j < n; j++) {
        Point a = joint_place(truss, truss->structure->members[j].from),
              b = joint_place(truss, truss->structure->members[j].to);
        double force = forces ? forces[j] : 0,
               width = force == 0 ? 2.2 : 3.6 + widest * fabs(force) / largest;
        plot_segment(truss->plot, a, b, (Pen){forces ? role_of(force) : ROLE_INK, width});
        if (force < 0)
            plot_segment(truss->plot, a, b, (Pen){ROLE_PAPER, fmax(1.2, width - 4.4)});
    }
}

static void draw_loads(const Truss *truss, bool labels)
{
    for (int k = 0; k < truss->structure->joint_count; k++) {
        const Joint *joint = &truss->structure->joints[k];
        Point at = joint_place(truss, k),
              tip = place_of(truss, k, truss->context->analysis->load_scale, joint->load);
        if (joint->load_span.end == 0)
            continue;
        if (labels) {
            label_point(truss->plot, tip, point_minus(tip, at), (Lettering){ROLE_GRADIENT, SIZE_NORMAL + 1},
                        "$%s$", show_point(&truss->plot->notation, joint->load, truss->structure->dimension));
            continue;
        }
        plot_arrow(truss->plot, at, tip, (Pen){ROLE_GRADIENT, 3});
        if (!truss->camera)
            scene_add_handle(truss->plot->scene, (Handle){.kind = HANDLE_LOAD,
                                                          .index = k,
                                                          .path = path_segment(truss->plot->arena, tip, tip),
                                                          .pivot = at});
    }
}

static void label_parts(const Truss *truss, const double *forces)
{
    Plot *plot = truss->plot;
    const Problem *problem = truss->context->problem;
    for (int k = 0; k < truss->structure->joint_count; k++)
        label_point(plot, joint_place(truss, k),
                    point_minus(joint_place(truss, k), rect_centre(plot->frame.area)),
                    (Lettering){ROLE_INK, SIZE_LARGE}, "%s",
                    markup_escape(plot->arena, truss->structure->joints[k].name));
    for (int j = 0; j < problem->n; j++) {
        Point a = joint_place(truss, truss->structure->members[j].from),
              b = joint_place(truss, truss->structure->members[j].to);
        const char *markup = arena_printf(plot->arena, "$f_{%d}$", j + 1);
        if (forces) {
            const char *name = problem->n <= MAX_NAMED ? arena_printf(plot->arena, "f_{%d} = ", j + 1) : "";
            markup = arena_printf(plot->arena, "$%s%s%s$", name, forces[j] > 0 ? "+" : "",
                                  show_number(&plot->notation, forces[j]));
        }
        Item label;
        if (label_fit_along(plot, path_segment(plot->arena, a, b), SIDE_EITHER, point_between(a, b, 0.5),
                            (Lettering){forces ? role_of(forces[j]) : ROLE_INK, SIZE_NORMAL, 4}, markup,
                            &label))
            scene_add(plot->scene, label);
    }
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    Truss truss = {
        .context = context, .structure = context->problem->structure, .plot = plot, .camera = panel->camera};
    const double *forces = members_values(context, plot->arena);
    draw_displaced_shape(&truss);
    draw_bars(&truss, forces);
    draw_loads(&truss, false);
    for (int k = 0; k < truss.structure->joint_count; k++)
        plot_mark(plot, joint_place(&truss, k), MARK_HOLLOW, ROLE_INK,
                  context->problem->n > MAX_LABELLED ? 3 : 6);
    if (context->problem->n <= MAX_LABELLED) {
        draw_loads(&truss, true);
        label_parts(&truss, position_has_arrived(&context->position) ? forces : NULL);
    }
    members_remark(context, plot);
}

const PanelKind truss_panel = {.subject = context_whole_run, .backdrop = backdrop, .overlay = overlay};
