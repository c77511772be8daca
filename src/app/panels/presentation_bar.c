#include "app/panels/presentation_bar.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "figure/blackboard.h"

struct _PresentationBar {
    GtkBox parent;
    PartMenu *presented_parts;
    GtkMenuButton *view_button;
    GMenu *view_menu;

    Workspace *workspace;
};

G_DEFINE_FINAL_TYPE(PresentationBar, presentation_bar, GTK_TYPE_BOX)

/* Here VIEW_DEFAULT stands for the tableau, where that takes the figure's place. */
static View shown_view(const Analysis *analysis)
{
    return blackboard_replaces_figure(analysis) ? VIEW_DEFAULT : composition_of(analysis, 0, 0).view;
}

static const char *name_of(View view, const Analysis *analysis)
{
    return view == VIEW_DEFAULT ? _("Tableau") : view_name(view, analysis);
}

static GArray *offered_views(Arena *arena, const Analysis *analysis, bool with_tools)
{
    GArray *views = arena_list(arena, sizeof(View));
    if (blackboard_can_replace_figure(analysis))
        g_array_append_vals(views, &(View){VIEW_DEFAULT}, 1);
    for (const View *view = views_in_order(); *view != VIEW_DEFAULT; view++)
        if (!view_check_applicable(*view, analysis) && (with_tools || !view_is_tool(*view)))
            g_array_append_vals(views, view, 1);
    return views;
}

static void set_view(PresentationBar *self, View view)
{
    workspace_set(self->workspace, SETTING_VIEW, setting_choice_name(SETTING_VIEW, view));
}

static void choose_view(PresentationBar *self, GVariant *view)
{
    set_view(self, g_variant_get_int32(view));
}

static void next_view(PresentationBar *self)
{
    const Analysis *analysis = self->workspace->analysis;
    if (!analysis)
        return;
    g_autoptr(Arena) arena = arena_new();
    const GArray *views = offered_views(arena, analysis, false);
    guint next = 0;
    for (guint k = 0; k + 1 < views->len; k++)
        if (g_array_index(views, View, k) == shown_view(analysis))
            next = k + 1;
    if (views->len > 0)
        set_view(self, g_array_index(views, View, next));
}

static void list_views(PresentationBar *self)
{
    const Analysis *analysis = self->workspace->analysis;
    g_autoptr(Arena) arena = arena_new();
    const GArray *views = analysis ? offered_views(arena, analysis, true) : arena_list(arena, sizeof(View));
    g_menu_remove_all(self->view_menu);
    for (guint k = 0; k < views->len; k++) {
        View view = g_array_index(views, View, k);
        g_menu_append(self->view_menu, name_of(view, analysis),
                      arena_printf(arena, "win.present-view(%d)", view));
    }
}

static void show_view(PresentationBar *self)
{
    const Analysis *analysis = self->workspace->analysis;
    gtk_widget_set_visible(GTK_WIDGET(self->view_button), analysis != NULL);
    if (analysis)
        gtk_menu_button_set_label(self->view_button, name_of(shown_view(analysis), analysis));
}

void presentation_bar_bind(PresentationBar *self, Workspace *workspace, GActionMap *actions)
{
    GtkPopover *popover = gtk_menu_button_get_popover(self->view_button);
    self->workspace = object_hold(self, workspace);
    part_menu_bind(self->presented_parts, workspace, true);
    action_add(actions, "next-view", G_CALLBACK(next_view), self);
    action_add_with_parameter(actions, "present-view", "i", G_CALLBACK(choose_view), self);
    connect_swapped(popover, "show", list_views, self);
    connect_swapped(popover, "closed", widget_focus_figure, self);
    connect_swapped(workspace, "solution-changed", show_view, self);
}

PartMenu *presentation_bar_parts(PresentationBar *self)
{
    return self->presented_parts;
}

static void presentation_bar_class_init(PresentationBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(part_menu_get_type());
    template_set(widget_class, "presentation_bar");
    gtk_widget_class_bind_template_child(widget_class, PresentationBar, presented_parts);
    gtk_widget_class_bind_template_child(widget_class, PresentationBar, view_button);
    gtk_widget_class_bind_template_child(widget_class, PresentationBar, view_menu);
}

static void presentation_bar_init(PresentationBar *self)
{
    template_init(GTK_WIDGET(self));
}
