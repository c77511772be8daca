/* The menu of methods. One that does not suit the problem is greyed, and says why. */
#include "app/panels/panels.h"
#include "base/i18n.h"
#include "solver/solve.h"

typedef struct {
    const Shell *shell;
    GtkWidget **rows;
} MethodChoice;

static void choose(void *data, const char *id)
{
    const Shell *shell = data;
    gtk_menu_button_popdown(shell_get(shell, "method"));
    gtk_widget_grab_focus(shell_get(shell, "canvas"));
    workspace_set(shell->workspace, SETTING_METHOD, *id ? id : NULL);
}

static GtkWidget *add_row(const Shell *shell, const char *name, const char *id)
{
    GtkWidget *row = gtk_button_new();
    gtk_button_set_child(GTK_BUTTON(row), g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL));
    gtk_widget_add_css_class(row, "flat");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.method");
    gtk_box_append(shell_get(shell, "methods"), row);
    return row;
}

static void show_solution(void *data)
{
    const MethodChoice *choice = data;
    const Workspace *workspace = choice->shell->workspace;
    const Problem *problem = workspace->problem;
    const char *named = problem ? problem->settings.method : NULL;
    g_autofree char *automatic =
        workspace->analysis
            ? g_strdup_printf(_("%s (automatic)"), method_name(workspace->analysis->trace->method))
            : g_strdup(_("Automatic"));
    gtk_label_set_text(shell_get(choice->shell, "method_name"), !named ? automatic
                                                                : method_of_id(named)
                                                                    ? method_name(method_of_id(named))
                                                                    : named);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);

        const char *refusal = problem ? method_check_applicable(method, problem) : NULL;
        gtk_widget_set_sensitive(choice->rows[index], !refusal);
        gtk_widget_set_tooltip_text(choice->rows[index], refusal);
    }
}

void method_choice_attach(const Shell *shell)
{
    MethodChoice *choice = arena_item(shell->arena, MethodChoice);
    choice->shell = shell;
    choice->rows = arena_array(shell->arena, GtkWidget *, method_count());
    shell_add_string_action(shell, "method", choose, (void *)shell);
    add_row(shell, _("Automatic"), "");
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        choice->rows[index] = add_row(shell, method_name(method), method->id);
    }
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, choice);
}
