#include "app/panels/method_choice.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "solver/solve.h"

enum { LAYOUT_DELAY = 60 }; /* This is in milliseconds. */

struct _MethodChoice {
    GtkBox parent;
    GtkMenuButton *method;
    GtkLabel *method_name;
    GtkBox *methods;

    Workspace *workspace;
    GtkWidget *automatic,
        *others; /* These are the first row, and the heading of the methods that do not apply. */
    GtkWidget *chosen;
    Timer *opening;
    GtkWidget **rows; /* There is one for each method. */
};

G_DEFINE_FINAL_TYPE(MethodChoice, method_choice, GTK_TYPE_BOX)

static void choose(MethodChoice *self, GVariant *parameter)
{
    const char *id = g_variant_get_string(parameter, NULL);
    gtk_menu_button_popdown(self->method);
    widget_focus_figure(self);
    const Method *method = method_of_id(id);
    workspace_set(self->workspace, SETTING_METHOD,
                  method ? method_id_in(method, edit_writes_swedish(self->workspace->text)) : NULL);
}

static GtkWidget *add_row(MethodChoice *self, const char *name, const char *id)
{
    GtkWidget *row = gtk_button_new();
    gtk_button_set_child(GTK_BUTTON(row), g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL));
    gtk_widget_add_css_class(row, "flat");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.method");
    gtk_box_append(self->methods, row);
    return row;
}

/* The methods that apply come first, each group in the order of the registry. */
static void arrange_rows(MethodChoice *self)
{
    GtkWidget *last = self->automatic;
    for (int index = 0; index < method_count(); index++)
        if (gtk_widget_get_sensitive(self->rows[index])) {
            gtk_box_reorder_child_after(self->methods, self->rows[index], last);
            last = self->rows[index];
        }
    gtk_box_reorder_child_after(self->methods, self->others, last);
    last = self->others;
    for (int index = 0; index < method_count(); index++)
        if (!gtk_widget_get_sensitive(self->rows[index])) {
            gtk_box_reorder_child_after(self->methods, self->rows[index], last);
            last = self->rows[index];
        }
    gtk_widget_set_visible(self->others, last != self->others);
}

static void mark_chosen(MethodChoice *self, const Method *method)
{
    self->chosen = self->automatic;
    for (int index = 0; index < method_count(); index++) {
        widget_set_class(self->rows[index], "flat", method_at(index) != method);
        if (method_at(index) == method)
            self->chosen = self->rows[index];
    }
    widget_set_class(self->automatic, "flat", self->chosen != self->automatic);
}

static GtkAdjustment *adjustment_of(MethodChoice *self)
{
    return gtk_scrolled_window_get_vadjustment(
        GTK_SCROLLED_WINDOW(gtk_widget_get_ancestor(GTK_WIDGET(self->methods), GTK_TYPE_SCROLLED_WINDOW)));
}

/* The rows have their places once the menu has been laid out. */
static void show_chosen(MethodChoice *self)
{
    graphene_rect_t bounds;
    if (!gtk_widget_get_mapped(self->chosen) ||
        !gtk_widget_compute_bounds(self->chosen, GTK_WIDGET(self->methods), &bounds))
        return;
    gtk_widget_grab_focus(self->chosen);
    gtk_adjustment_set_value(adjustment_of(self), 0);
    gtk_adjustment_clamp_page(adjustment_of(self), bounds.origin.y, bounds.origin.y + 2 * bounds.size.height);
}

static void open_menu(MethodChoice *self)
{
    timer_start(self->opening, LAYOUT_DELAY);
}

static void show_solution(MethodChoice *self)
{
    const Workspace *workspace = self->workspace;
    const Problem *problem = workspace->problem;
    const char *named = problem ? problem->settings.method : NULL;
    g_autofree char *automatic =
        workspace->analysis
            ? g_strdup_printf(_("%s (automatic)"), method_name(workspace->analysis->trace->method))
            : g_strdup(_("Automatic"));
    const char *name = named ? named : automatic;
    if (named && method_of_id(named))
        name = method_name(method_of_id(named));
    gtk_label_set_text(self->method_name, name);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        const char *refusal = problem ? method_check_applicable(method, problem) : NULL;
        gtk_widget_set_sensitive(self->rows[index], !refusal);
        widget_set_tooltip(self->rows[index], refusal);
    }
    arrange_rows(self);
    mark_chosen(self, named ? method_of_id(named) : NULL);
}

void method_choice_bind(MethodChoice *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    action_add_with_parameter(actions, "method", "s", G_CALLBACK(choose), self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
}

static void method_choice_class_init(MethodChoiceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "method_choice");
    gtk_widget_class_bind_template_child(widget_class, MethodChoice, method);
    gtk_widget_class_bind_template_child(widget_class, MethodChoice, method_name);
    gtk_widget_class_bind_template_child(widget_class, MethodChoice, methods);
}

static void method_choice_init(MethodChoice *self)
{
    template_init(GTK_WIDGET(self));
    self->rows = arena_array(object_arena(self), GtkWidget *, method_count());
    self->chosen = self->automatic = add_row(self, _("Automatic"), "");
    self->others = g_object_new(GTK_TYPE_LABEL, "label", _("Not for this problem"), "xalign", 0.0,
                                "margin-top", 10, "margin-start", 10, "css-classes",
                                (const char *[]){"dim-label", "caption-heading", NULL}, NULL);
    gtk_box_append(self->methods, self->others);
    self->opening = timer_new(self, G_CALLBACK(show_chosen));
    connect_swapped(gtk_menu_button_get_popover(self->method), "map", open_menu, self);
    for (int index = 0; index < method_count(); index++)
        self->rows[index] = add_row(self, method_name(method_at(index)), method_at(index)->id);
}
