/* The text editor: colours, the error under its line, and the link between constraints and their lines. */
#include "app/panels/highlight.h"
#include "app/panels/panels.h"
#include "base/i18n.h"
#include "problem/edit.h"

/* A message waits for a pause in the typing, since most lines are wrong until they are finished. */
enum { TYPING_PAUSE = 600, BUBBLE_MARGIN = 6, LEAST_HEIGHT = 130 };

typedef struct {
    Workspace *workspace;
    GtkTextView *view;
    GtkWidget *bubble;
    GtkLabel *message;
    GtkButton *remedy;
    GtkTextTag *room; /* makes room for the bubble under a line */
    GtkTextMark *error_end;
    Timer *pause, *fitting;
} Editor;

static void hide_bubble(Editor *editor)
{
    gtk_widget_set_visible(editor->bubble, FALSE);
    highlight_clear(editor->workspace->buffer, "room");
}

static int bubble_size(const Editor *editor, int *width)
{
    int height = 0;
    gtk_widget_measure(editor->bubble, GTK_ORIENTATION_HORIZONTAL, -1, width, NULL, NULL, NULL);
    *width = MAX(*width, gtk_widget_get_width(GTK_WIDGET(editor->view)) - 2 * BUBBLE_MARGIN);
    gtk_widget_measure(editor->bubble, GTK_ORIENTATION_VERTICAL, *width, &height, NULL, NULL, NULL);
    return height;
}

static GtkTextIter end_of_faulty_line(const Editor *editor)
{
    GtkTextIter end;
    gtk_text_buffer_get_iter_at_mark(editor->workspace->buffer, &end, editor->error_end);
    if (!gtk_text_iter_ends_line(&end))
        gtk_text_iter_forward_to_line_end(&end);
    return end;
}

/* The bubble floats over the editor, and so has no say in its size. */
static gboolean position_bubble(Editor *editor, GtkWidget *bubble, GdkRectangle *place)
{
    GtkTextIter end = end_of_faulty_line(editor);
    GdkRectangle last_row;
    gtk_text_view_get_iter_location(editor->view, &end, &last_row);
    gtk_text_view_buffer_to_window_coords(editor->view, GTK_TEXT_WINDOW_WIDGET, 0,
                                          last_row.y + last_row.height + BUBBLE_MARGIN / 2, NULL, &place->y);
    place->x = BUBBLE_MARGIN + 1;
    place->height = bubble_size(editor, &place->width);
    return TRUE;
}

static void follow_text(Editor *editor)
{
    gtk_widget_queue_allocate(gtk_widget_get_parent(editor->bubble));
}

static void make_room_for_bubble(Editor *editor)
{
    if (!gtk_widget_get_visible(editor->bubble))
        return;
    GtkTextIter end = end_of_faulty_line(editor), start = end;
    int width = 0, room = 0, needed = bubble_size(editor, &width) + BUBBLE_MARGIN;
    gtk_text_iter_set_line_offset(&start, 0);
    gtk_text_iter_forward_char(&end);
    g_object_get(editor->room, "pixels-below-lines", &room, NULL);
    if (room != needed)
        g_object_set(editor->room, "pixels-below-lines", needed, NULL);
    if (!gtk_text_iter_has_tag(&start, editor->room))
        gtk_text_buffer_apply_tag(editor->workspace->buffer, editor->room, &start, &end);
    follow_text(editor);
}

/* The editor grows with its text, up to a share of the window. */
static void fit_to_text(void *data)
{
    Editor *editor = data;
    GtkTextIter end;
    int top = 0, height = 0,
        most =
            MAX(LEAST_HEIGHT,
                gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(editor->view)))) * 38 / 100);
    make_room_for_bubble(editor);
    gtk_text_buffer_get_end_iter(editor->workspace->buffer, &end);
    gtk_text_view_get_line_yrange(editor->view, &end, &top, &height);
    if (!editor->workspace->dragging) /* or the slider would move away from the hand */
        gtk_scrolled_window_set_min_content_height(
            GTK_SCROLLED_WINDOW(gtk_widget_get_parent(GTK_WIDGET(editor->view))),
            CLAMP(top + height + 2 * gtk_text_view_get_top_margin(editor->view), LEAST_HEIGHT, most));
}

static void fit_soon(void *editor)
{
    timer_start(((Editor *)editor)->fitting, 30);
}

static void show_bubble(void *data)
{
    Editor *editor = data;
    const Workspace *workspace = editor->workspace;
    hide_bubble(editor);
    if (!workspace->error.message || !workspace_is_settled(workspace) ||
        !workspace->text[strspn(workspace->text, " \t\n")])
        return;
    g_autofree char *remedy = workspace->error.unknown_name
                                  ? g_strdup_printf(_("Make “%s” a parameter"), workspace->error.unknown_name)
                              : workspace->usable_start ? g_strdup(_("Move the start into the region"))
                                                        : NULL;
    gtk_label_set_text(editor->message, workspace->error.message);
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(editor->remedy)), remedy ? remedy : "");
    gtk_widget_set_visible(GTK_WIDGET(editor->remedy), remedy != NULL);
    gtk_widget_set_visible(editor->bubble, TRUE);
    fit_to_text(editor);
}

static void apply_remedy(void *data)
{
    Workspace *workspace = ((Editor *)data)->workspace;
    if (workspace->error.unknown_name)
        workspace_edit(workspace, edit_add_parameter(workspace->text, workspace->error.unknown_name));
    else if (workspace->usable_start)
        workspace_set(workspace, SETTING_START, workspace->usable_start);
}

static void show_text(void *data)
{
    Editor *editor = data;
    highlight_text(editor->workspace->buffer, editor->workspace->text);
    timer_restart(editor->pause, TYPING_PAUSE);
}

static void show_solution(void *data)
{
    Editor *editor = data;
    const Workspace *workspace = editor->workspace;
    const Problem *problem = workspace_current_problem(workspace);
    highlight_clear(workspace->buffer, "error");
    highlight_clear(workspace->buffer, "remark");
    for (int k = 0; problem && k < MIN(problem->remark_count, 20); k++)
        highlight_span(workspace->buffer, workspace->text, "remark", problem->remarks[k].span, NULL);
    if (!workspace->error.message || !workspace_is_settled(workspace)) {
        hide_bubble(editor);
        return;
    }
    GtkTextIter end;
    highlight_span(workspace->buffer, workspace->text, "error", workspace->error.span, &end);
    gtk_text_buffer_move_mark(workspace->buffer, editor->error_end, &end);
    if (gtk_widget_get_visible(editor->bubble) || !timer_is_running(editor->pause))
        show_bubble(editor);
}

static void go_to_error(void *data)
{
    Editor *editor = data;
    GtkTextIter at;
    gtk_text_buffer_get_iter_at_mark(editor->workspace->buffer, &at, editor->error_end);
    gtk_text_buffer_place_cursor(editor->workspace->buffer, &at);
    gtk_text_view_scroll_to_mark(editor->view, editor->error_end, 0, TRUE, 0, 0.3);
    gtk_widget_grab_focus(GTK_WIDGET(editor->view));
}

static Span span_of(const Problem *problem, int index)
{
    const Constraint *constraint = &problem->constraints[index];
    bool shared = (index > 0 && constraint[-1].span.start == constraint->span.start) ||
                  (index + 1 < problem->written_count && constraint[1].span.start == constraint->span.start);
    return !shared || constraint->in_vector ? constraint->span
                                            : span_join(constraint->left_span, constraint->right_span);
}

static void show_light(void *data)
{
    const Workspace *workspace = ((Editor *)data)->workspace;
    const Problem *problem = workspace_current_problem(workspace);
    highlight_clear(workspace->buffer, "lit");
    if (problem && workspace->lit.constraint >= 0 && workspace->lit.constraint < problem->written_count)
        highlight_span(workspace->buffer, workspace->text, "lit", span_of(problem, workspace->lit.constraint),
                       NULL);
}

/* Of those that share the text, as in `x, y >= 0`, the one that spans the least of it. */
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

static void point_at(Editor *editor, double x, double y)
{
    const Problem *problem = workspace_current_problem(editor->workspace);
    GtkTextIter at;
    int column = 0, row = 0, constraint = NOT_HOVERED;
    gtk_text_view_window_to_buffer_coords(editor->view, GTK_TEXT_WINDOW_WIDGET, (int)x, (int)y, &column,
                                          &row);
    if (problem && gtk_text_view_get_iter_at_location(editor->view, &at, column, row))
        constraint = constraint_at(
            problem,
            (int)(g_utf8_offset_to_pointer(problem->text, gtk_text_iter_get_offset(&at)) - problem->text));
    workspace_light(editor->workspace, (Hover){constraint, NOT_HOVERED, NOT_HOVERED});
}

static void stop_pointing(Editor *editor)
{
    workspace_light(editor->workspace, NO_HOVER);
}

static void follow_style(GtkTextBuffer *buffer)
{
    bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    gtk_source_buffer_set_style_scheme(
        GTK_SOURCE_BUFFER(buffer),
        gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(),
                                                   dark ? "Adwaita-dark" : "Adwaita"));
    highlight_set_palette(buffer, dark);
}

static void undo(void *data)
{
    const Workspace *workspace = data;
    if (!workspace->dragging && gtk_text_buffer_get_can_undo(workspace->buffer))
        gtk_text_buffer_undo(workspace->buffer);
}

static void redo(void *data)
{
    const Workspace *workspace = data;
    if (!workspace->dragging && gtk_text_buffer_get_can_redo(workspace->buffer))
        gtk_text_buffer_redo(workspace->buffer);
}

void editor_attach(const Shell *shell)
{
    Editor *editor = arena_item(shell->arena, Editor);
    GtkTextBuffer *buffer = shell->workspace->buffer;
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(buffer, &start);
    GtkTextTag *room = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "room");
    *editor = (Editor){shell->workspace,
                       shell_get(shell, "editor"),
                       shell_get(shell, "bubble"),
                       shell_get(shell, "bubble_message"),
                       shell_get(shell, "bubble_remedy"),
                       room ? room : gtk_text_buffer_create_tag(buffer, "room", NULL),
                       gtk_text_buffer_create_mark(buffer, NULL, &start, TRUE),
                       timer_new(shell->arena, show_bubble, editor),
                       timer_new(shell->arena, fit_to_text, editor)};
    gtk_text_view_set_buffer(editor->view, buffer);
    gtk_overlay_add_overlay(shell_get(shell, "editor_frame"), editor->bubble);
    g_signal_connect_swapped(shell_get(shell, "editor_frame"), "get-child-position",
                             G_CALLBACK(position_bubble), editor);
    g_signal_connect_swapped(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(editor->view)), "value-changed",
                             G_CALLBACK(follow_text), editor);
    follow_style(buffer);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(follow_style), buffer,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(editor->view)), "changed",
                             G_CALLBACK(fit_soon), editor);
    g_signal_connect_swapped(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(editor->view)), "changed",
                             G_CALLBACK(fit_soon), editor);
    GtkEventController *motion = widget_control(editor->view, gtk_event_controller_motion_new());
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(point_at), editor);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(point_at), editor);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(stop_pointing), editor);
    shell_add_action(shell, "undo", undo, shell->workspace);
    shell_add_action(shell, "redo", redo, shell->workspace);
    shell_add_action(shell, "remedy", apply_remedy, editor);
    shell_add_action(shell, "go-to-error", go_to_error, editor);
    workspace_listen(shell->workspace, CHANGE_TEXT, show_text, editor);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, fit_soon, editor);
    g_signal_connect_swapped(shell->window, "notify::default-height", G_CALLBACK(fit_soon), editor);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, editor);
    workspace_listen(shell->workspace, CHANGE_SOLUTION | CHANGE_HOVER, show_light, editor);
}
