/* The trail that x* leaves among the variables as the quantity runs through its range. */
#include "analysis/value/value_function.h"
#include "base/i18n.h"
#include "figure/views/value.h"

/* The window grows by at most this many times its size on each side. */
static const double TRAIL_REACH = 1.5;
/* A coordinate below this share of the window is the solver's error. */
static const double POINT_NOISE = 1e-8;

enum { MAX_LABELLED_VARIABLES = 4, MAX_RESTS = 60 };

static Point data_point(const Slice *slice, const ValueSample *sample)
{
    return slice->n == 1 && sample->x ? (Point){sample->x[0], sample->value}
                                      : slice_project(slice, sample->x);
}

void value_frame_trail(Analysis *analysis)
{
    const GArray *samples = analysis->value_function->samples;
    Bounds near = bounds_padded(analysis->framing.bounds, TRAIL_REACH, TRAIL_REACH), trail = NO_BOUNDS;
    for (int k = 0; k < (int)samples->len; k++) {
        Point p = data_point(&analysis->slice, value_sample(samples, k));
        if (bounds_contain(near, p))
            bounds_include(&trail, p);
    }
    framing_widen(&analysis->framing, (Point){trail.x_min, trail.y_min});
    framing_widen(&analysis->framing, (Point){trail.x_max, trail.y_max});
}

static Point place_of(const RunPlot *run, const ValueSample *sample)
{
    return frame_place(&run->plot->frame, data_point(run->slice, sample));
}

/* x* gets a ring where it turns, and on both sides of a jump. */
static void draw_trail(const RunPlot *run, const ValueFunction *function)
{
    Path *path = path_new(run->plot->arena), *rests = path_new(run->plot->arena);
    for (int k = 0, count = (int)function->samples->len; k < count; k++) {
        const ValueSample *sample = value_sample(function->samples, k);
        Point at = place_of(run, sample);
        if (sample->point_jumps)
            path_add(path, NOWHERE);
        path_add(path, at);
        bool rests_here = function->is_exact || k == 0 || k == count - 1 || !sample[-1].x || !sample[1].x ||
                          sample->point_jumps || sample[1].point_jumps;
        for (guint i = 0; rests_here && i < rests->len; i++)
            rests_here = point_distance(path_point(rests, (int)i), at) > 6;
        if (rests_here && point_is_finite(at) && rests->len < MAX_RESTS)
            path_add(rests, at);
    }
    plot_route(run->plot, path, (Pen){ROLE_ITERATE, 2.4});
    for (guint i = 0; i < rests->len; i++)
        plot_mark(run->plot, path_point(rests, (int)i), MARK_HOLLOW, ROLE_ITERATE, 4);
}

static void draw_on_plane(const RunPlot *run, GArray *labels)
{
    const ValueFunction *function = run->context->analysis->value_function;
    const ValueSample *current = &function->current;
    Plot *plot = run->plot;
    if (!context_shows(run->context, LAYER_OPTIMUM))
        return;
    if (context_shows(run->context, LAYER_PATH))
        draw_trail(run, function);
    Point at = place_of(run, current), top = {rect_centre(plot->frame.area).x, plot->frame.area.top + 30};
    plot_mark(plot, at, current->is_global || run->context->reference.global ? MARK_STAR : MARK_HOLLOW_STAR,
              ROLE_INK, 10);
    if (current->state == OPTIMUM_EMPTY || current->state == OPTIMUM_UNBOUNDED)
        label_note(plot, top, ROLE_INK,
                   current->state == OPTIMUM_EMPTY ? _("The feasible region is empty") : _("unbounded"));
    if (!current->x)
        return;
    int n = run->slice->n;
    double *x = arena_doubles(plot->arena, current->x, n);
    for (int j = 0; j < n; j++)
        x[j] = !function->is_exact && fabs(x[j]) < POINT_NOISE * bounds_width(plot->frame.bounds) ? 0 : x[j];
    PointLabel label = {
        .at = at,
        .towards = NOWHERE,
        .lettering = {ROLE_INK, SIZE_LARGE},
        .markup = n > MAX_LABELLED_VARIABLES
                      ? "$x^{*}$"
                      : arena_printf(plot->arena, "$x^{*} = %s$", show_point(&plot->notation, x, n))};
    g_array_append_val(labels, label);
}

/* The constraint that the quantity moves stands out. */
static const bool *moved_constraint(Arena *arena, const RenderContext *context)
{
    const ValueFunction *function = context->analysis->value_function;
    bool *flags = arena_array(arena, bool, context->problem->m);
    int index = function->quantity.is_parameter ? function->role.constraint : function->quantity.index;
    if (index >= 0)
        flags[index] = true;
    return flags;
}

const Tool value_tool = {
    .overlay = draw_on_plane, .is_kept_clear = true, .active_constraints = moved_constraint};
