/* A linear program in three variables: its polyhedron, with the path along the edges. */
#include "figure/space/polyhedron.h"
#include "figure/space/space_axes.h"
#include "figure/views/step_marks.h"
#include "report/formula.h"

/* Edges whose middles and lengths agree to this in the scene are the same. */
static const double SAME_EDGE = 1e-3;
/* An edge is optimal if it is within this share of the objective's range. */
static const double OPTIMAL_SHARE = 1e-8;

enum { MAX_LABELS = 24 };

static const Facet *face_at(const Polyhedron *polyhedron, guint index)
{
    return &g_array_index(polyhedron->faces, Facet, index);
}

static const Corner *corner_at(const Facet *face, guint index)
{
    return &g_array_index(face->corners, Corner, index % face->corners->len);
}

static Path *outline_of(const Plot *plot, const Camera *camera, const Facet *face)
{
    Path *outline = path_new(plot->arena);
    for (guint k = 0; k <= face->corners->len; k++)
        path_add(outline, space_place(plot, camera, corner_at(face, k)->x));
    return outline;
}

static bool is_front(const Camera *camera, const Facet *face)
{
    return camera_facing(camera, face->side, camera->towards) > 0;
}

/* The far faces are filled first, since they show through where the region is open. The light comes from the
 * upper left. */
static void fill_faces(Plot *plot, const Camera *camera, const Polyhedron *polyhedron)
{
    double light[3];
    for (int j = 0; j < 3; j++)
        light[j] = 0.8 * camera->up[j] - 0.45 * camera->right[j] + 0.4 * camera->towards[j];
    for (int front = 0; front <= 1; front++)
        for (guint i = 0; i < polyhedron->faces->len; i++) {
            const Facet *face = face_at(polyhedron, i);
            double brightness = camera_facing(camera, face->side, light);
            if (is_front(camera, face) == front)
                plot_area(plot, outline_of(plot, camera, face), ROLE_REGION,
                          front ? 0.29 - 0.23 * brightness : 0.12 + 0.07 * brightness);
        }
}

typedef void (*EdgeVisitor)(Plot *plot, Point a, Point b, const double *middle, const void *data);

static void visit_edges(Plot *plot, const Camera *camera, const Polyhedron *polyhedron, EdgeVisitor visit,
                        const void *data)
{
    Path *seen = path_new(plot->arena); /* Each edge belongs to two faces. */
    for (guint i = 0; i < polyhedron->faces->len; i++)
        for (guint k = 0; k < face_at(polyhedron, i)->corners->len; k++) {
            const Corner *a = corner_at(face_at(polyhedron, i), k),
                         *b = corner_at(face_at(polyhedron, i), k + 1);
            double middle[3] = {(a->x[0] + b->x[0]) / 2, (a->x[1] + b->x[1]) / 2, (a->x[2] + b->x[2]) / 2};
            Point from = space_place(plot, camera, a->x), to = space_place(plot, camera, b->x),
                  mark = point_step(point_between(from, to, 0.5), 1, (Point){point_distance(from, to), 0});
            bool is_new = point_distance(from, to) > 0.5 && !polyhedron_is_cut_at(polyhedron, a, b);
            for (int earlier = 0; is_new && earlier < (int)seen->len; earlier++)
                is_new = point_distance(path_point(seen, earlier), mark) > SAME_EDGE;
            if (is_new) {
                path_add(seen, mark);
                visit(plot, from, to, middle, data);
            }
        }
}

static void draw_edge(Plot *plot, Point a, Point b, const double *middle, const void *camera)
{
    plot_segment(plot, a, b,
                 camera_hides(camera, middle) ? (Pen){ROLE_REGION, 1, DASH_LONG, 0.25}
                                              : (Pen){ROLE_REGION, 2.2});
}

static void label_faces(Plot *plot, const RenderContext *context, const Camera *camera,
                        const Polyhedron *polyhedron)
{
    for (guint i = 0; i < MIN(polyhedron->faces->len, MAX_LABELS); i++) {
        const Facet *face = face_at(polyhedron, i);
        const Path *outline = outline_of(plot, camera, face);
        if (!is_front(camera, face) || polygon_area(outline) < 500)
            continue;
        Point middle = polygon_centroid(outline);
        Lettering lettering = {ROLE_REGION, SIZE_NORMAL - 1};
        const char *full =
            arena_printf(plot->arena, "$(%d)  %s$", face->constraint + 1,
                         show_constraint(&plot->notation, &context->problem->constraints[face->constraint]));
        if (!label_within(plot, outline, middle, lettering, full))
            label_within(plot, outline, middle, lettering,
                         arena_printf(plot->arena, "$(%d)$", face->constraint + 1));
    }
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    Polyhedron *polyhedron = arena_item(arena, Polyhedron);
    Camera *camera = arena_item(arena, Camera);
    Bounds bounds;
    *polyhedron = polyhedron_of(arena, context->trace);
    Box box = space_axes_box(polyhedron->extent);
    *camera = camera_for(box, context->angles, true, &bounds);
    camera->body = polyhedron->sides;
    camera->side_count = polyhedron->side_count;
    camera->open_count = BOX_SIDES;
    *panel = (Panel){.kind = panel->kind,
                     .plot = panel_bare_plot(context, scene, room, bounds_padded(bounds, 0.02, 0.03), NULL),
                     .kept = polyhedron,
                     .camera = camera};

    Plot *plot = &panel->plot;
    const char *names[3];
    for (int j = 0; j < 3; j++)
        names[j] = show_name(&plot->notation, context->problem->names[j]);
    fill_faces(plot, camera, polyhedron);
    space_axes_draw(plot, camera, box, names);
    visit_edges(plot, camera, polyhedron, draw_edge, camera);
    Plot spare = plot_over(plot, scene);
    run_reserve(
        &(RunPlot){.context = context, .plot = &spare, .slice = &context->analysis->slice, .camera = camera});
    label_faces(&spare, context, camera, polyhedron);
    space_axes_number(&spare, camera, box);
    plot_take_labels(plot, &spare);
}

typedef struct {
    const RenderContext *context;
    double tolerance;
    GArray *labels;
} Optima;

/* The objective is nowhere better, so an edge is optimal if its middle is. */
static void draw_if_optimal(Plot *plot, Point a, Point b, const double *middle, const void *data)
{
    const Optima *optima = data;
    if (fabs(function_value(&optima->context->problem->objective, middle) -
             optima->context->trace->objective) <= optima->tolerance)
        step_draw_optima(plot, a, b, optima->labels->len == 0 ? optima->labels : NULL);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Polyhedron *polyhedron = panel->kept;
    RunPlot run = {
        .context = context, .plot = plot, .slice = &context->analysis->slice, .camera = panel->camera};
    GArray *labels = arena_list(plot->arena, sizeof(PointLabel));
    for (guint i = 0; i < polyhedron->faces->len; i++)
        if (face_at(polyhedron, i)->constraint == context->position.lit.constraint)
            plot_line(plot, outline_of(plot, panel->camera, face_at(polyhedron, i)),
                      (Pen){ROLE_REGION, 9, .fade = 0.65});
    double gradient[3];
    tape_gradient(context->problem->f.tape, panel->camera->centre, 3, gradient);
    if (step_shows_optima(context))
        visit_edges(
            plot, panel->camera, polyhedron, draw_if_optimal,
            &(Optima){.context = context,
                      .tolerance = OPTIMAL_SHARE * vector_norm(gradient, 3) * box_size(polyhedron->box),
                      .labels = labels});
    step_draw(&run, labels);
    run_draw_marks(&run);
    step_remark(context, plot);
    step_place_labels(plot, labels);
    run_draw_labels(&run);
}

const PanelKind space_panel = {.subject = context_whole_run, .backdrop = backdrop, .overlay = overlay};
