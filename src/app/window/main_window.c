#include "app/window/main_window.h"

#include "app/dialogs/dialog.h"
#include "app/files/exporter.h"
#include "app/files/recovery_offer.h"
#include "app/files/watcher.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/template.h"
#include "app/window/clicker.h"
#include "app/window/instance.h"
#include "app/window/keys.h"
#include "app/window/layout.h"
#include "app/window/parts.h"
#include "app/window/presentation.h"
#include "base/i18n.h"

G_DEFINE_FINAL_TYPE(MainWindow, main_window, ADW_TYPE_APPLICATION_WINDOW)

static void close_now(void *owner, const char *unused)
{
    MainWindow *self = owner;
    window_layout_remember(self);
    autosave_discard(self->autosave);
    workspace_close(self->workspace);
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean close_request(GtkWindow *window)
{
    MainWindow *self = OPTISKOP_MAIN_WINDOW(window);
    saver_guard(self->saver, close_now, self, NULL);
    return TRUE;
}

static void show_title(MainWindow *self)
{
    Document *document = self->document;
    g_autofree char *name =
        g_strconcat(document_is_changed(document) ? "• " : "", document_name(document), NULL);
    g_autofree char *title = g_strconcat(name, " – Optiskop", NULL);
    g_autofree char *path = document->origin.path ? g_filename_display_name(document->origin.path) : NULL;
    gtk_window_set_title(GTK_WINDOW(self), title);
    problem_panel_set_document(self->problem_panel, name, path);
}

/* The blackboard may have taken the figure's place. */
static void focus_figure(MainWindow *self)
{
    bool is_shown = gtk_widget_get_visible(GTK_WIDGET(self->figure_panel));
    gtk_window_set_focus(GTK_WINDOW(self), is_shown ? GTK_WIDGET(self->canvas) : NULL);
}

static void focus_editor(MainWindow *self)
{
    gtk_toggle_button_set_active(self->show_left, TRUE);
    problem_editor_focus(problem_panel_editor(self->problem_panel));
}

static void note_toast_left(MainWindow *self)
{
    self->toast_left = g_get_monotonic_time();
}

static void show_toast(MainWindow *self, GVariant *text)
{
    g_autofree char *escaped = g_markup_escape_text(g_variant_get_string(text, NULL), -1);
    AdwToast *toast = adw_toast_new(escaped);
    adw_toast_set_timeout(toast, 4);
    connect_swapped(toast, "dismissed", note_toast_left, self);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void show_reference(MainWindow *self)
{
    gtk_toggle_button_set_active(self->show_left, TRUE);
    problem_panel_show_reference(self->problem_panel);
}

static void show_gallery(MainWindow *self)
{
    if (!self->gallery) {
        self->gallery = gallery_dialog_new(GTK_WINDOW(self));
        connect_swapped(self->gallery, "chosen", opener_open_example, self->opener);
    }
    gallery_dialog_present(self->gallery);
}

static void show_shortcuts(MainWindow *self)
{
    if (!self->shortcuts)
        self->shortcuts = dialog_attach(GTK_WINDOW(self), g_object_new(shortcuts_dialog_get_type(), NULL));
    gtk_window_present(GTK_WINDOW(self->shortcuts));
}

static void show_about(MainWindow *self)
{
    adw_show_about_window(GTK_WINDOW(self), "application-name", "Optiskop", "application-icon", APP_ID,
                          "version", APP_VERSION, "comments", _("Optimization made visible"), "license-type",
                          GTK_LICENSE_GPL_3_0, NULL);
}

static void add_actions(MainWindow *self)
{
    GActionMap *actions = G_ACTION_MAP(self);
    action_add(actions, "focus-figure", G_CALLBACK(focus_figure), self);
    action_add(actions, "focus-editor", G_CALLBACK(focus_editor), self);
    action_add(actions, "reference", G_CALLBACK(show_reference), self);
    action_add(actions, "gallery", G_CALLBACK(show_gallery), self);
    action_add(actions, "shortcuts", G_CALLBACK(show_shortcuts), self);
    action_add(actions, "about", G_CALLBACK(show_about), self);
    action_add_with_parameter(actions, "toast", "s", G_CALLBACK(show_toast), self);
}

static void bind_panels(MainWindow *self)
{
    GActionMap *actions = G_ACTION_MAP(self);
    quiz_panel_bind(self->quiz, self->workspace, actions, self->canvas);
    problem_panel_bind(self->problem_panel, self->workspace, actions);
    view_choice_bind(self->views, self->workspace, actions);
    figure_panel_bind(self->figure_panel, self->workspace, actions);
    timeline_bar_bind(self->timeline, self->workspace, actions);
    steps_panel_bind(self->steps_panel, self->workspace, actions, self->canvas);
    presentation_bar_bind(self->presentation_bar, self->workspace, actions);
    presentation_panel_bind(self->presentation_panel, self->workspace);
}

static void attach_files(MainWindow *self, Recovery *recovery)
{
    GtkWindow *window = GTK_WINDOW(self);
    self->document = object_take(self, document_new(self->workspace));
    self->autosave = autosave_attach(window, self->document, recovery);
    self->saver = saver_attach(window, self->document);
    self->opener = opener_attach(window, self->document, self->saver, self->autosave, self->recent);
    watcher_attach(window, self->document);
    exporter_attach(window, self->document, self->canvas);
    connect_swapped(self->document, "changed", show_title, self);
    connect_swapped(adw_split_button_get_popover(self->open), "show", opener_list_recent, self->opener);
}

static MainWindow *build(GtkApplication *application, Recovery *recovery, const Workspace *earlier)
{
    MainWindow *self =
        g_object_new(main_window_get_type(), "application", application, "icon-name", APP_ID, NULL);
    self->workspace = object_take(self, workspace_new(earlier));
    add_actions(self);
    bind_panels(self);
    attach_files(self, recovery);
    window_keys_attach(self);
    window_clicker_attach(self);
    window_parts_attach(self);
    presentation_attach(self);
    window_layout_attach(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->canvas));
    return self;
}

MainWindow *main_window_new(GtkApplication *application, Recovery *recovery)
{
    return build(application, recovery, NULL);
}

MainWindow *main_window_rebuild(MainWindow *self)
{
    window_layout_remember(self);
    workspace_close(self->workspace);
    MainWindow *rebuilt = build(gtk_window_get_application(GTK_WINDOW(self)), NULL, self->workspace);
    workspace_refresh(rebuilt->workspace);
    document_mark_saved(rebuilt->document, self->document->saved_text, &self->document->origin);
    gtk_window_present(GTK_WINDOW(rebuilt));
    close_now(self, NULL);
    return rebuilt;
}

void main_window_offer_recovery(MainWindow *self)
{
    recovery_offer(GTK_WINDOW(self), self->document, self->autosave);
}

Document *main_window_document(MainWindow *self)
{
    return self->document;
}

Canvas *main_window_canvas(MainWindow *self)
{
    return self->canvas;
}

static void main_window_class_init(MainWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(view_choice_get_type());
    g_type_ensure(problem_panel_get_type());
    g_type_ensure(figure_panel_get_type());
    g_type_ensure(presentation_panel_get_type());
    g_type_ensure(presentation_bar_get_type());
    g_type_ensure(part_menu_get_type());
    g_type_ensure(quiz_panel_get_type());
    g_type_ensure(timeline_bar_get_type());
    g_type_ensure(steps_panel_get_type());
    template_set(widget_class, "main_window");
    gtk_widget_class_bind_template_child(widget_class, MainWindow, header);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, middle);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, panels);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, views);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, show_left);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, show_right);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, open);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, left_divider);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, right_divider);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, problem_panel);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, figure_panel);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, presentation_panel);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, quiz);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, presentation_bar);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, parts);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, timeline);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, steps_panel);
    gtk_widget_class_bind_template_child(widget_class, MainWindow, recent);
    GTK_WINDOW_CLASS(class)->close_request = close_request;
}

static void main_window_init(MainWindow *self)
{
    template_init(GTK_WIDGET(self));
    self->canvas = figure_panel_canvas(self->figure_panel);
}
