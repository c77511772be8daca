#include "app/panels/blackboard_view.h"

#include "app/model/object.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "figure/blackboard.h"
#include "report/exploration.h"
#include "report/markup.h"

#include <adwaita.h>

/* The small figure's own type suits a blackboard with type of this many pixels. */
static const double PLAIN_TYPE_SIZE = 17;

struct _BlackboardView {
    GtkWidget parent;
    Canvas *small_canvas;

    Workspace *workspace;
    double type_size;
    bool is_stale;
    int shown_step, explored;
    Arena *content_arena, *layout_arena; /* The second is NULL until the content has been laid out. */
    BlackboardContent content;
    View small_view;
    const char *text;
    BlackboardLayout layout;
    int width, height; /* The layout is for this size. */
};

G_DEFINE_FINAL_TYPE(BlackboardView, blackboard_view, GTK_TYPE_WIDGET)

static Blackboard board_of_one(Arena *arena, const char *heading, Section section)
{
    Section *steps = arena_array(arena, Section, 1);
    *steps = section;
    return (Blackboard){.heading = heading, .count = 1, .steps = steps};
}

static Blackboard board_of_error(Arena *arena, const Workspace *workspace)
{
    Section section = section_new(arena);
    TextPosition at = workspace_text_position(workspace, workspace->error.span);
    section.title = arena_printf(arena, _("Error in line %d, column %d"), at.line, at.column);
    section_add(&section, "%s", markup_escape(arena, workspace->error.message));
    return board_of_one(arena, "", section);
}

static void compose(BlackboardView *self, Arena *arena)
{
    const Workspace *workspace = self->workspace;
    const Analysis *analysis = workspace->error.message ? NULL : workspace->analysis;
    BlackboardContent *content = &self->content;
    *content = (BlackboardContent){0};
    self->small_view = VIEW_DEFAULT;
    if (workspace->problem)
        content->problem = blackboard_problem(arena, workspace->problem);
    if (workspace->error.message && !workspace_is_blank(workspace))
        content->board = board_of_error(arena, workspace);
    if (!analysis)
        return;
    const Trace *trace = analysis->trace;
    const Settings *settings = &trace->problem->settings;
    if (settings->note && self->shown_step <= MAX(0, settings->at - 1))
        content->note = markup_escape(arena, settings->note);
    if (self->shown_step < 0)
        return;
    if (self->explored >= 0) {
        Exploration exploration = exploration_of(arena, trace, self->explored);
        content->board = board_of_one(arena, exploration.heading, exploration.section);
        return;
    }
    content->board = blackboard_at(arena, trace, self->shown_step);
    if (blackboard_replaces_figure(analysis))
        blackboard_take_out_tableau(&content->board);
    int current = content->board.first_step + content->board.count - 1;
    self->small_view = blackboard_small_view(analysis, timeline_position_at(trace, current));
    content->has_small_figure = self->small_view != VIEW_DEFAULT;
}

static void append_lines(GString *text, Arena *arena, const GPtrArray *lines)
{
    for (guint k = 0; k < lines->len; k++)
        g_string_append_printf(text, "%s\n", markup_to_text(arena, lines->pdata[k]));
}

static const char *text_of(Arena *arena, const BlackboardContent *content)
{
    GString *text = arena_string(arena);
    if (content->problem.objective) {
        g_string_append_printf(text, "%s\n", markup_to_text(arena, content->problem.objective));
        append_lines(text, arena, content->problem.constraints);
    }
    if (content->board.tableau)
        g_string_append_printf(text, "%s\n", markup_to_text(arena, content->board.tableau));
    for (int k = 0; k < content->board.count; k++) {
        g_string_append_printf(text, "%s\n%s\n", k == 0 ? content->board.heading : "",
                               content->board.steps[k].title);
        append_lines(text, arena, content->board.steps[k].lines);
    }
    return text->str;
}

static void lay_out_again(BlackboardView *self)
{
    g_clear_pointer(&self->layout_arena, arena_free);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void show_position(BlackboardView *self)
{
    const Workspace *workspace = self->workspace;
    int step = workspace_shown_step(workspace),
        explored = workspace_replaces_verdict(workspace) ? workspace_explored_iterate(workspace) : -1;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (self->is_stale || step != self->shown_step || explored != self->explored) {
        self->explored = explored;
        self->is_stale = false;
        self->shown_step = step;
        g_clear_pointer(&self->content_arena, arena_free);
        self->content_arena = arena_new();
        compose(self, self->content_arena);
        self->text = text_of(self->content_arena, &self->content);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, self->text, -1);
        lay_out_again(self);
    }
    if (self->small_view == VIEW_DEFAULT) {
        canvas_show(self->small_canvas, &(Composition){0}, (TimelinePosition){0});
        return;
    }
    canvas_show(self->small_canvas,
                &(Composition){.analysis = workspace->analysis,
                               .view = self->small_view,
                               .small = true,
                               .hidden = workspace_hidden_layers(workspace)},
                workspace_position(workspace));
}

static void mark_stale(BlackboardView *self)
{
    self->is_stale = true;
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    BlackboardView *self = OPTISKOP_BLACKBOARD_VIEW(widget);
    if (!self->layout_arena || width != self->width || height != self->height) {
        double margin = 0.7 * self->type_size;
        Rect room = {.left = margin, .top = margin, .right = width - margin, .bottom = height - margin / 2};
        g_clear_pointer(&self->layout_arena, arena_free);
        self->layout_arena = arena_new();
        self->layout = blackboard_lay_out(self->layout_arena, &self->content, room, self->type_size);
        self->width = width;
        self->height = height;
    }
    Rect place = self->layout.small_figure;
    GtkWidget *canvas = GTK_WIDGET(self->small_canvas);
    gtk_widget_measure(canvas, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_size_allocate(canvas,
                             &(GtkAllocation){(int)place.left, (int)place.top,
                                              (int)fmax(0, rect_width(place)),
                                              (int)fmax(0, rect_height(place))},
                             -1);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    BlackboardView *self = OPTISKOP_BLACKBOARD_VIEW(widget);
    if (!self->layout_arena)
        return;
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, self->width, self->height));
    blackboard_paint(cr, &self->layout,
                     adw_style_manager_get_dark(adw_style_manager_get_default()) ? THEME_DARK : THEME_LIGHT);
    cairo_destroy(cr);
    gtk_widget_snapshot_child(widget, GTK_WIDGET(self->small_canvas), snapshot);
}

void blackboard_view_set_type_size(BlackboardView *self, double size)
{
    if (size == self->type_size)
        return;
    self->type_size = size;
    canvas_set_enlargement(self->small_canvas, size / PLAIN_TYPE_SIZE);
    lay_out_again(self);
}

const char *blackboard_view_text(BlackboardView *self)
{
    return self->text;
}

void blackboard_view_bind(BlackboardView *self, Workspace *workspace)
{
    self->workspace = object_hold(self, workspace);
    connect_swapped(workspace, "solution-changed", mark_stale, self);
    connect_swapped(workspace, "position-changed", show_position, self);
    connect_swapped(workspace, "hover-changed", show_position, self);
    connect_swapped(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
    g_signal_connect_after(self, "map", G_CALLBACK(show_position), NULL);
}

static void dispose(GObject *object)
{
    BlackboardView *self = OPTISKOP_BLACKBOARD_VIEW(object);
    if (self->small_canvas)
        gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->small_canvas)));
    G_OBJECT_CLASS(blackboard_view_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    BlackboardView *self = OPTISKOP_BLACKBOARD_VIEW(object);
    g_clear_pointer(&self->content_arena, arena_free);
    g_clear_pointer(&self->layout_arena, arena_free);
    G_OBJECT_CLASS(blackboard_view_parent_class)->finalize(object);
}

static void blackboard_view_class_init(BlackboardViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->size_allocate = size_allocate;
    widget->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void blackboard_view_init(BlackboardView *self)
{
    self->type_size = PLAIN_TYPE_SIZE;
    self->is_stale = true;
    self->text = "";
    self->small_canvas = g_object_new(canvas_get_type(), NULL);
    gtk_widget_set_parent(GTK_WIDGET(self->small_canvas), GTK_WIDGET(self));
}
