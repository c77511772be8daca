#include "app/panels/problem_editor.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/panels/highlight.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "problem/edit.h"

#include <adwaita.h>

/* A message waits this many milliseconds for a pause in the typing, since most lines are wrong until they are
 * finished. */
enum { TYPING_PAUSE = 600 };
enum { BUBBLE_MARGIN = 6, MIN_HEIGHT = 130 };

struct _ProblemEditor {
    GtkBox parent;
    GtkOverlay *editor_frame;
    GtkScrolledWindow *editor_scroller;
    GtkTextView *editor;
    GtkWidget *bubble;
    GtkLabel *bubble_message;
    GtkButton *bubble_remedy;

    Workspace *workspace;
    GtkTextTag *room; /* It makes room for the bubble under a line. */
    GtkTextMark *error_end;
    Timer *pause, *fitting;
};

G_DEFINE_FINAL_TYPE(ProblemEditor, problem_editor, GTK_TYPE_BOX)

static void hide_bubble(ProblemEditor *self)
{
    gtk_widget_set_visible(self->bubble, FALSE);
    highlight_clear(self->workspace->buffer, "room");
}

static int bubble_size(ProblemEditor *self, int *width)
{
    int height = 0;
    gtk_widget_measure(self->bubble, GTK_ORIENTATION_HORIZONTAL, -1, width, NULL, NULL, NULL);
    *width = MAX(*width, gtk_widget_get_width(GTK_WIDGET(self->editor)) - 2 * BUBBLE_MARGIN);
    gtk_widget_measure(self->bubble, GTK_ORIENTATION_VERTICAL, *width, &height, NULL, NULL, NULL);
    return height;
}

static GtkTextIter end_of_faulty_line(ProblemEditor *self)
{
    GtkTextIter end;
    gtk_text_buffer_get_iter_at_mark(self->workspace->buffer, &end, self->error_end);
    if (!gtk_text_iter_ends_line(&end))
        gtk_text_iter_forward_to_line_end(&end);
    return end;
}

/* The bubble floats over the editor, and so has no say in its size. */
static gboolean position_bubble(ProblemEditor *self, GtkWidget *bubble, GdkRectangle *place)
{
    GtkTextIter end = end_of_faulty_line(self);
    GdkRectangle last_row;
    gtk_text_view_get_iter_location(self->editor, &end, &last_row);
    gtk_text_view_buffer_to_window_coords(self->editor, GTK_TEXT_WINDOW_WIDGET, 0,
                                          last_row.y + last_row.height + BUBBLE_MARGIN / 2, NULL, &place->y);
    place->x = BUBBLE_MARGIN + 1;
    place->height = bubble_size(self, &place->width);
    return TRUE;
}

static void follow_text(ProblemEditor *self)
{
    gtk_widget_queue_allocate(gtk_widget_get_parent(self->bubble));
}

static void make_room_for_bubble(ProblemEditor *self)
{
    if (!gtk_widget_get_visible(self->bubble))
        return;
    GtkTextIter end = end_of_faulty_line(self), start = end;
    int width = 0, room = 0, needed = bubble_size(self, &width) + BUBBLE_MARGIN;
    gtk_text_iter_set_line_offset(&start, 0);
    gtk_text_iter_forward_char(&end);
    g_object_get(self->room, "pixels-below-lines", &room, NULL);
    if (room != needed)
        g_object_set(self->room, "pixels-below-lines", needed, NULL);
    if (!gtk_text_iter_has_tag(&start, self->room))
        gtk_text_buffer_apply_tag(self->workspace->buffer, self->room, &start, &end);
    follow_text(self);
}

/* The editor grows with its text, up to a share of the window. */
static void fit_to_text(ProblemEditor *self)
{
    GtkTextIter end;
    int top = 0, height = 0,
        most =
            MAX(MIN_HEIGHT,
                gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self->editor)))) * 38 / 100);
    make_room_for_bubble(self);
    gtk_text_buffer_get_end_iter(self->workspace->buffer, &end);
    gtk_text_view_get_line_yrange(self->editor, &end, &top, &height);
    if (!self->workspace->dragging) /* During a drag, the slider would move away from the pointer. */
        gtk_scrolled_window_set_min_content_height(
            self->editor_scroller,
            CLAMP(top + height + 2 * gtk_text_view_get_top_margin(self->editor), MIN_HEIGHT, most));
}

void problem_editor_fit_soon(ProblemEditor *self)
{
    timer_start(self->fitting, 30);
}

static char *remedy_name(const Workspace *workspace)
{
    if (workspace->error.fix.replacement)
        return g_strdup(workspace->error.fix.label);
    if (workspace->error.unknown_name)
        return g_strdup_printf(_("Make “%s” a parameter"), workspace->error.unknown_name);
    return workspace->usable_start ? g_strdup(_("Move the start into the region")) : NULL;
}

static void show_bubble(ProblemEditor *self)
{
    const Workspace *workspace = self->workspace;
    hide_bubble(self);
    if (!workspace->error.message || !workspace_is_settled(workspace) || workspace_is_blank(workspace))
        return;
    g_autofree char *remedy = remedy_name(workspace);
    gtk_label_set_text(self->bubble_message, workspace->error.message);
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(self->bubble_remedy)), remedy ? remedy : "");
    gtk_widget_set_visible(GTK_WIDGET(self->bubble_remedy), remedy != NULL);
    gtk_widget_set_visible(self->bubble, TRUE);
    fit_to_text(self);
}

static void apply_remedy(ProblemEditor *self)
{
    Workspace *workspace = self->workspace;
    if (!workspace_is_settled(workspace)) /* The error is then about an earlier text. */
        return;
    if (workspace->error.fix.replacement)
        workspace_edit(workspace, fix_apply(&workspace->error.fix, workspace->text));
    else if (workspace->error.unknown_name)
        workspace_edit(workspace, edit_add_parameter(workspace->text, workspace->error.unknown_name));
    else if (workspace->usable_start)
        workspace_set(workspace, SETTING_START, workspace->usable_start);
}

static void mark_span(const Workspace *workspace, const char *tag, Span span, GtkTextIter *end)
{
    highlight_span(workspace->buffer, workspace->lecture.text, tag, workspace_span_in_buffer(workspace, span),
                   end);
}

/* The cursor is in the part that has been opened. */
static void scroll_to_part(ProblemEditor *self)
{
    if (lecture_has_headings(&self->workspace->lecture) && !gtk_widget_has_focus(GTK_WIDGET(self->editor)))
        gtk_text_view_scroll_to_mark(self->editor, gtk_text_buffer_get_insert(self->workspace->buffer), 0,
                                     TRUE, 0, 0.03);
}

static void show_text(ProblemEditor *self)
{
    highlight_text(self->workspace->buffer, self->workspace->lecture.text);
    timer_restart(self->pause, TYPING_PAUSE);
}

static void show_solution(ProblemEditor *self)
{
    const Workspace *workspace = self->workspace;
    const Problem *problem = workspace_current_problem(workspace);
    highlight_clear(workspace->buffer, "error");
    highlight_clear(workspace->buffer, "remark");
    for (int k = 0; problem && k < MIN(problem->remark_count, 20); k++)
        mark_span(workspace, "remark", problem->remarks[k].span, NULL);
    if (!workspace->error.message || !workspace_is_settled(workspace)) {
        hide_bubble(self);
        return;
    }
    GtkTextIter end;
    mark_span(workspace, "error", workspace->error.span, &end);
    gtk_text_buffer_move_mark(workspace->buffer, self->error_end, &end);
    if (gtk_widget_get_visible(self->bubble) || !timer_is_running(self->pause))
        show_bubble(self);
}

static void go_to_error(ProblemEditor *self)
{
    GtkTextIter at;
    gtk_text_buffer_get_iter_at_mark(self->workspace->buffer, &at, self->error_end);
    gtk_text_buffer_place_cursor(self->workspace->buffer, &at);
    gtk_text_view_scroll_to_mark(self->editor, self->error_end, 0, TRUE, 0, 0.3);
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

static Span span_of(const Problem *problem, int index)
{
    const Constraint *constraint = &problem->constraints[index];
    bool shared = (index > 0 && constraint[-1].span.start == constraint->span.start) ||
                  (index + 1 < problem->written_count && constraint[1].span.start == constraint->span.start);
    return !shared || constraint->in_vector ? constraint->span
                                            : span_join(constraint->left_span, constraint->right_span);
}

static void show_hover(ProblemEditor *self)
{
    const Workspace *workspace = self->workspace;
    const Problem *problem = workspace_current_problem(workspace);
    highlight_clear(workspace->buffer, "hover");
    if (problem && workspace->hover.constraint >= 0 && workspace->hover.constraint < problem->written_count)
        mark_span(workspace, "hover", span_of(problem, workspace->hover.constraint), NULL);
}

/* Where constraints share their text, as in `x, y >= 0`, the one with the shortest span of its own wins. */
static int constraint_at(const Problem *problem, int offset)
{
    int best = NOT_HOVERED, least = G_MAXINT;
    for (int i = 0; i < problem->written_count; i++) {
        Span own = span_of(problem, i);
        int size = span_contains(own, offset) ? own.end - own.start : G_MAXINT - 1;
        if (span_contains(problem->constraints[i].span, offset) && size < least) {
            best = i;
            least = size;
        }
    }
    return best;
}

static void point_at(ProblemEditor *self, double x, double y)
{
    const Problem *problem = workspace_current_problem(self->workspace);
    GtkTextIter at;
    int column = 0, row = 0, constraint = NOT_HOVERED;
    gtk_text_view_window_to_buffer_coords(self->editor, GTK_TEXT_WINDOW_WIDGET, (int)x, (int)y, &column,
                                          &row);
    if (problem && gtk_text_view_get_iter_at_location(self->editor, &at, column, row)) {
        const char *whole = self->workspace->lecture.text;
        int offset = (int)(g_utf8_offset_to_pointer(whole, gtk_text_iter_get_offset(&at)) - whole);
        constraint = constraint_at(problem, workspace_offset_in_part(self->workspace, offset));
    }
    Hover hover = NO_HOVER;
    hover.constraint = constraint;
    workspace_set_hover(self->workspace, hover);
}

static void stop_pointing(ProblemEditor *self)
{
    workspace_set_hover(self->workspace, NO_HOVER);
}

static void follow_style(ProblemEditor *self)
{
    GtkTextBuffer *buffer = self->workspace->buffer;
    bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    gtk_source_buffer_set_style_scheme(
        GTK_SOURCE_BUFFER(buffer),
        gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(),
                                                   dark ? "Adwaita-dark" : "Adwaita"));
    highlight_set_palette(buffer, dark);
}

/* Text from Windows or an old Mac gets plain line ends as it comes in. */
static void insert_text(ProblemEditor *self, GtkTextIter *at, const char *text, int length,
                        GtkTextBuffer *buffer)
{
    if (!memchr(text, '\r', length))
        return;
    g_autoptr(GString) plain = g_string_new_len(text, length);
    g_string_replace(plain, "\r\n", "\n", 0);
    g_string_replace(plain, "\r", "\n", 0);
    g_signal_stop_emission_by_name(buffer, "insert-text");
    gtk_text_buffer_insert(buffer, at, plain->str, (int)plain->len);
}

static void undo(ProblemEditor *self)
{
    const Workspace *workspace = self->workspace;
    if (!workspace->dragging && gtk_text_buffer_get_can_undo(workspace->buffer))
        gtk_text_buffer_undo(workspace->buffer);
}

static void redo(ProblemEditor *self)
{
    const Workspace *workspace = self->workspace;
    if (!workspace->dragging && gtk_text_buffer_get_can_redo(workspace->buffer))
        gtk_text_buffer_redo(workspace->buffer);
}

void problem_editor_focus(ProblemEditor *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

void problem_editor_bind(ProblemEditor *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    GtkTextBuffer *buffer = workspace->buffer;
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(buffer, &start);
    self->error_end = gtk_text_buffer_create_mark(buffer, NULL, &start, TRUE);
    self->room = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "room");
    if (!self->room)
        self->room = gtk_text_buffer_create_tag(buffer, "room", NULL);
    gtk_text_view_set_buffer(self->editor, buffer);
    follow_style(self);

    GtkAdjustment *vertical = gtk_scrolled_window_get_vadjustment(self->editor_scroller);
    GtkEventController *motion = widget_add_controller(self->editor, gtk_event_controller_motion_new());
    connect_swapped(adw_style_manager_get_default(), "notify::dark", follow_style, self);
    connect_swapped(self->editor_frame, "get-child-position", position_bubble, self);
    connect_swapped(vertical, "value-changed", follow_text, self);
    connect_swapped(vertical, "changed", problem_editor_fit_soon, self);
    connect_swapped(gtk_scrolled_window_get_hadjustment(self->editor_scroller), "changed",
                    problem_editor_fit_soon, self);
    connect_swapped(buffer, "insert-text", insert_text, self);
    connect_swapped(widget_add_controller(self->bubble_message, gtk_gesture_click_new()), "released",
                    go_to_error, self);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->bubble_message), "pointer");
    connect_swapped(motion, "motion", point_at, self);
    connect_swapped(motion, "enter", point_at, self);
    connect_swapped(motion, "leave", stop_pointing, self);
    action_add(actions, "undo", G_CALLBACK(undo), self);
    action_add(actions, "redo", G_CALLBACK(redo), self);
    action_add(actions, "remedy", G_CALLBACK(apply_remedy), self);
    action_add(actions, "go-to-error", G_CALLBACK(go_to_error), self);
    connect_swapped(workspace, "text-changed", show_text, self);
    connect_swapped(workspace, "loaded", scroll_to_part, self);
    connect_swapped(workspace, "solution-changed", problem_editor_fit_soon, self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
    connect_swapped(workspace, "solution-changed", show_hover, self);
    connect_swapped(workspace, "hover-changed", show_hover, self);
}

static void problem_editor_class_init(ProblemEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "problem_editor");
    gtk_widget_class_bind_template_child(widget_class, ProblemEditor, editor_frame);
    gtk_widget_class_bind_template_child(widget_class, ProblemEditor, editor_scroller);
    gtk_widget_class_bind_template_child(widget_class, ProblemEditor, editor);
    gtk_widget_class_bind_template_child(widget_class, ProblemEditor, bubble);
    gtk_widget_class_bind_template_child(widget_class, ProblemEditor, bubble_message);
    gtk_widget_class_bind_template_child(widget_class, ProblemEditor, bubble_remedy);
    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
}

static void problem_editor_init(ProblemEditor *self)
{
    template_init(GTK_WIDGET(self));
    self->pause = timer_new(self, G_CALLBACK(show_bubble));
    self->fitting = timer_new(self, G_CALLBACK(fit_to_text));
}
