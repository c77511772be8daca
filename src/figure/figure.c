#include "figure/figure.h"

#include "figure/draw/clearing.h"
#include "figure/marks/label_changes.h"
#include "report/formula.h"

enum { MARGIN = 8, TITLE_SIZE = 21 };

Composition composition_of(const Analysis *analysis, double width, double height)
{
    const Settings *settings = &analysis->trace->problem->settings;
    return (Composition){.analysis = analysis,
                         .view = view_chosen(settings->view, analysis),
                         .width = width,
                         .height = height,
                         .has_window = settings->given[SETTING_WINDOW],
                         .window = settings->window,
                         .turn = analysis->turn,
                         .hidden = settings->hidden};
}

static int choose_panels(const Composition *composition, const PanelKind **kinds)
{
    return view_panels(view_chosen(composition->view, composition->analysis), composition->analysis,
                       composition->width > 1.3 * composition->height, kinds);
}

static RenderContext context_of(const Composition *composition, TimelinePosition position)
{
    RenderContext context = context_new(composition->analysis, position);
    context.window = composition->has_window ? &composition->window : NULL;
    context.angles = composition->turn;
    context.view = view_chosen(composition->view, composition->analysis);
    context.tool = view_tool(context.view);
    context.small = composition->small;
    context.hidden = composition->hidden;
    context.is_moving = composition->is_moving || composition->analysis->is_dragged;
    context.keeps_axes = composition->keeps_axes;
    context.reference = composition->analysis->reference;
    /* A run that stops short, or waits for a choice, has not come to the optimum. */
    bool has_result = reason_status(composition->analysis->trace->outcome.reason) != STATUS_STOPPED;
    if (position.kind == STEP_VERDICT && position.progress >= 1)
        context.hidden &= ~((unsigned)has_result << LAYER_OPTIMUM | 1U << LAYER_COMING);
    if (!context_shows(&context, LAYER_OPTIMUM)) {
        context.reference.optimum = NULL;
        context.reference.threshold = NAN;
    }
    if (!context_shows(&context, LAYER_OPTIMUM) || !context_shows(&context, LAYER_COMING) ||
        !context_shows(&context, LAYER_PATH))
        context.reference.path_count = 0;
    return context;
}

int view_earlier_iterate(View view, const Analysis *analysis, TimelinePosition position)
{
    Composition composition = {.analysis = analysis, .view = view};
    RenderContext context = context_of(&composition, position);
    const PanelKind *panels[MAX_PANELS];
    view_panels(view, analysis, false, panels);
    int subject = view_shows_one_step(view) ? panels[0]->subject(&context) : -1;
    return subject < position.iterate ? subject : -1;
}

/* Returns the room that is left below it. */
static Rect draw_title(Scene *scene, Rect room, const char *title)
{
    g_autofree char *short_title = g_utf8_substring(title, 0, MIN(g_utf8_strlen(title, -1), 160));
    Item label = {.kind = ITEM_LABEL, .pen = {ROLE_INK}, .markup = markup_escape(scene->arena, short_title)};
    label.type = typeset_paragraph(scene->arena, label.markup, TITLE_SIZE, rect_width(room));
    double extra_lines = floor((label.type.ascent + label.type.descent) / TITLE_SIZE - 0.3),
           height = TITLE_SIZE * (1.5 + 1.2 * fmax(0, extra_lines));
    label.at = (Point){rect_centre(room).x, room.top + height / 2};
    scene_add(scene, label);
    room.top += height - 4;
    return room;
}

/* Panels stand side by side, or one above the other in a tall room. */
static Rect share_of(Rect room, int index, double second_share, bool is_second_tall)
{
    bool stacked = rect_width(room) < (is_second_tall ? 0.8 : 1.05) * rect_height(room);
    double *from = stacked ? &room.top : &room.left, *to = stacked ? &room.bottom : &room.right;
    double border = *to - second_share * (*to - *from);
    if (index == 0)
        *to = border;
    else
        *from = border;
    return room;
}

static void clear_backdrop(void *backdrop)
{
    arena_free(((Backdrop *)backdrop)->arena);
}

static void backdrop_unref(void *backdrop)
{
    g_atomic_rc_box_release_full(backdrop, clear_backdrop);
}

static const GArray *change_labels(Scene *scene, const RenderContext *context, const Backdrop *backdrop)
{
    Rect page = {0, 0, backdrop->composition.width, backdrop->composition.height};
    return labels_change(scene, context, backdrop->panels, backdrop->panel_count, page, backdrop->labels);
}

static Backdrop *backdrop_new(const Composition *composition, TimelinePosition position,
                              const void *unfinished)
{
    Backdrop *backdrop = g_atomic_rc_box_new0(Backdrop);
    Arena *arena = arena_new();
    const PanelKind *kinds[MAX_PANELS];
    *backdrop = (Backdrop){.arena = arena,
                           .composition = *composition,
                           .scene = scene_new(arena),
                           .panel_count = choose_panels(composition, kinds)};
    arena_own(arena, analysis_ref(composition->analysis), (GDestroyNotify)analysis_unref);
    RenderContext context = context_of(composition, position);
    context.unfinished = unfinished;
    backdrop->hidden = context.hidden;
    double second_share = 0;
    if (backdrop->panel_count > 1)
        second_share = kinds[1]->share > 0 ? kinds[1]->share : 0.5;
    Rect room =
        rect_grown((Rect){0, 0, composition->width, composition->height}, composition->small ? 0 : -MARGIN);
    const char *title = context.problem->settings.title;
    if (title && *title && !composition->small && context_shows(&context, LAYER_TITLE))
        room = draw_title(backdrop->scene, room, title);
    for (int i = 0; i < MIN(backdrop->panel_count, MAX_PANELS); i++) {
        backdrop->panels[i].kind = kinds[i];
        backdrop->subjects[i] = kinds[i]->subject(&context);
        kinds[i]->backdrop(&backdrop->panels[i], &context, backdrop->scene,
                           share_of(room, i, second_share, backdrop->panel_count > 1 && kinds[1]->is_tall));
    }
    backdrop->labels = change_labels(backdrop->scene, &context, backdrop);
    scene_clear_labels(backdrop->scene, NULL);
    scene_blend_halos(backdrop->scene, backdrop->scene);
    return backdrop;
}

static bool same_bounds(Bounds a, Bounds b)
{
    return a.x_min == b.x_min && a.x_max == b.x_max && a.y_min == b.y_min && a.y_max == b.y_max;
}

/* Returns whether the backdrop would be drawn the same again, given the same analysis. */
static bool backdrop_serves(const Backdrop *backdrop, const Composition *wanted, const RenderContext *context)
{
    const Composition *own = &backdrop->composition;
    bool same = own->is_moving == wanted->is_moving && own->view == wanted->view &&
                own->width == wanted->width && own->height == wanted->height && own->small == wanted->small &&
                backdrop->hidden == context->hidden && own->turn.around == wanted->turn.around &&
                own->turn.above == wanted->turn.above && own->has_window == wanted->has_window &&
                (!own->has_window || same_bounds(own->window, wanted->window));
    for (int i = 0; same && i < backdrop->panel_count; i++)
        same = backdrop->subjects[i] == backdrop->panels[i].kind->subject(context);
    return same;
}

Figure *figure_compose(const Composition *composition, TimelinePosition position, const Figure *earlier)
{
    RenderContext context = context_of(composition, position);
    const Analysis *own = composition->analysis,
                   *before = earlier ? earlier->backdrop->composition.analysis : NULL;
    bool has_same_basins = before && composition->view == VIEW_BASINS &&
                           before->trace->method == own->trace->method &&
                           same_bounds(before->framing.bounds, own->framing.bounds) &&
                           analyses_differ_only_in(before, own, SETTING_START);
    bool serves =
        (before == own || has_same_basins) && backdrop_serves(earlier->backdrop, composition, &context);
    Backdrop *backdrop =
        serves && before == own && !figure_is_unfinished(earlier)
            ? g_atomic_rc_box_acquire((Backdrop *)earlier->backdrop)
            : backdrop_new(composition, position, serves ? earlier->backdrop->panels[0].kept : NULL);
    Figure *figure = g_atomic_rc_box_new0(Figure);
    Arena *arena = arena_new();
    *figure = (Figure){
        .arena = arena, .backdrop = arena_own(arena, backdrop, backdrop_unref), .overlay = scene_new(arena)};
    for (const Panel *panel = backdrop->panels; panel < backdrop->panels + backdrop->panel_count; panel++) {
        Plot plot = plot_over(&panel->plot, figure->overlay);
        if (panel->kind->overlay)
            panel->kind->overlay(panel, &context, &plot);
    }
    figure->labels = change_labels(figure->overlay, &context, backdrop);
    scene_clear_labels(figure->overlay, backdrop->scene);
    scene_blend_halos(figure->overlay, backdrop->scene);
    return figure;
}

Figure *figure_ref(const Figure *figure)
{
    return g_atomic_rc_box_acquire((Figure *)figure);
}

static void clear_figure(void *figure)
{
    arena_free(((Figure *)figure)->arena);
}

void figure_unref(Figure *figure)
{
    g_atomic_rc_box_release_full(figure, clear_figure);
}

bool figure_is_unfinished(const Figure *figure)
{
    return figure->backdrop->panels[0].is_unfinished;
}

const Panel *figure_panel_at(const Figure *figure, Point place)
{
    for (int i = 0; i < figure->backdrop->panel_count; i++)
        if (rect_contains(rect_grown(figure->backdrop->panels[i].plot.frame.area, 12), place))
            return &figure->backdrop->panels[i];
    return NULL;
}

const Handle *figure_handle_at(const Figure *figure, Point place, double reach)
{
    const Handle *handle = scene_handle_at(figure->overlay, place, reach);
    return handle ? handle : scene_handle_at(figure->backdrop->scene, place, reach);
}

/* Appends the value of the objective, and that of the plotted function if it is another. */
static void append_values(GString *out, const Notation *notation, const Figure *figure, const Panel *panel,
                          Point p)
{
    const Composition *composition = &figure->backdrop->composition;
    RenderContext context =
        context_of(composition, (TimelinePosition){.iterate = figure->backdrop->subjects[0]});
    PlottedFunction plotted = context_plotted_function(&context, notation);
    double objective = slice_value(&panel->slice, &context.problem->objective, p),
           shown = plotted.sign * slice_value(&panel->slice, &plotted.function, p);
    if (!isnan(objective))
        g_string_append_printf(out, "\\quad %s = %s", show_objective_name(notation),
                               show_decimal(notation, objective));
    if (!plotted.is_objective && !isnan(shown))
        g_string_append_printf(out, "\\quad %c = %s", *plotted.name, show_decimal(notation, shown));
}

const char *figure_readout(Arena *arena, const Figure *figure, Point place)
{
    const Panel *panel = figure_panel_at(figure, place);
    if (!panel || !rect_contains(panel->plot.frame.area, place) ||
        (panel->slice.n == 0 && !panel->kind->readout_name))
        return NULL;
    const Frame *frame = &panel->plot.frame;
    const Problem *problem = panel->plot.notation.problem;
    Point p = frame_read(frame, place),
          pixel = point_minus(frame_read(frame, point_step(place, 1, (Point){1, -1})), p);
    p = (Point){round_to(p.x, pow(10, floor(log10(pixel.x)))), round_to(p.y, pow(10, floor(log10(pixel.y))))};
    Notation precise = {.arena = arena, .problem = problem, .fractions = false, .digits = 15},
             rounded = {arena, problem, false, 5};
    if (panel->kind->readout_name)
        return arena_printf(arena, "$%s = %s$", panel->kind->readout_name, show_decimal(&precise, p.x));
    GString *out = arena_string(arena);
    for (int k = 0; k < MIN(2, problem->n); k++)
        g_string_append_printf(out, "%s%s = %s", k ? "\\quad " : "$",
                               show_name(&precise, problem->names[panel->slice.axes[k]]),
                               show_decimal(&precise, k ? p.y : p.x));
    append_values(out, &rounded, figure, panel, p);
    return g_string_append_c(out, '$')->str;
}
