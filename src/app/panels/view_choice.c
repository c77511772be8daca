#include "app/panels/view_choice.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"

struct _ViewChoice {
    GtkBox parent;
    GtkBox *tabs, *tool_list;
    GtkMenuButton *tools;

    Workspace *workspace;
    GtkWidget *buttons[VIEW_COUNT];
};

G_DEFINE_FINAL_TYPE(ViewChoice, view_choice, GTK_TYPE_BOX)

static void choose(ViewChoice *self, GVariant *parameter)
{
    const char *name = g_variant_get_string(parameter, NULL);
    const Analysis *analysis = self->workspace->analysis;
    gtk_menu_button_popdown(self->tools);
    widget_focus_figure(self);
    workspace_set(self->workspace, SETTING_VIEW,
                  analysis &&
                          (View)setting_choice_of(SETTING_VIEW, name) == view_chosen(VIEW_DEFAULT, analysis)
                      ? NULL
                      : name);
}

static void show_solution(ViewChoice *self)
{
    const Analysis *analysis = self->workspace->analysis;
    gtk_widget_set_visible(GTK_WIDGET(self), analysis != NULL);
    if (!analysis)
        return;
    View shown = composition_of(analysis, 0, 0).view;
    for (const View *view = views_in_order(); *view != VIEW_DEFAULT; view++) {
        GtkWidget *button = self->buttons[*view];
        const char *refusal = view_check_applicable(*view, analysis);
        if (view_is_tool(*view))
            gtk_widget_set_sensitive(button, !refusal);
        else
            gtk_widget_set_visible(button, !refusal);
        widget_set_tooltip(button, refusal);
        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), view_name(*view, analysis));
        widget_set_class(button, "chosen", *view == shown);
    }
    gtk_menu_button_set_label(self->tools, view_is_tool(shown) ? view_name(shown, analysis) : _("Tools"));
    widget_set_class(self->tools, "chosen", view_is_tool(shown));
}

static void add_button(ViewChoice *self, View view)
{
    bool is_tool = view_is_tool(view);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", is_tool ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END,
                     "xalign", is_tool ? 0.0 : 0.5, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", setting_choice_name(SETTING_VIEW, view));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.view");
    gtk_box_append(is_tool ? self->tool_list : self->tabs, button);
    self->buttons[view] = button;
}

void view_choice_bind(ViewChoice *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    action_add_with_parameter(actions, "view", "s", G_CALLBACK(choose), self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
}

static void view_choice_class_init(ViewChoiceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "view_choice");
    gtk_widget_class_bind_template_child(widget_class, ViewChoice, tabs);
    gtk_widget_class_bind_template_child(widget_class, ViewChoice, tool_list);
    gtk_widget_class_bind_template_child(widget_class, ViewChoice, tools);
}

static void view_choice_init(ViewChoice *self)
{
    template_init(GTK_WIDGET(self));
    for (const View *view = views_in_order(); *view != VIEW_DEFAULT; view++)
        add_button(self, *view);
}
