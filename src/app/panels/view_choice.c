/* The choice of view: a tab for each of the run's own, a menu of the tools, and the pinning of runs. */
#include "analysis/pinned_runs.h"
#include "app/panels/panels.h"
#include "base/i18n.h"
#include "problem/edit.h"

typedef struct {
    const Shell *shell;
    GtkWidget *buttons[VIEW_COUNT];
} ViewChoice;

static void choose(void *data, const char *name)
{
    const Shell *shell = data;
    const Analysis *analysis = shell->workspace->analysis;
    gtk_menu_button_popdown(shell_get(shell, "tools"));
    gtk_widget_grab_focus(shell_get(shell, "canvas"));
    workspace_set(shell->workspace, SETTING_VIEW,
                  analysis &&
                          (View)setting_choice_of(SETTING_VIEW, name) == view_chosen(VIEW_DEFAULT, analysis)
                      ? NULL
                      : name);
}

static void pin(void *data)
{
    Workspace *workspace = ((const Shell *)data)->workspace;
    if (workspace->analysis && workspace->analysis->trace->problem == workspace_current_problem(workspace))
        workspace_edit(workspace, pinned_runs_add(workspace->analysis->trace));
}

static void unpin(void *data)
{
    Workspace *workspace = ((const Shell *)data)->workspace;
    workspace_edit(workspace, edit_remove_pins(workspace->text));
}

static void show_solution(void *data)
{
    const ViewChoice *choice = data;
    const Shell *shell = choice->shell;
    const Analysis *analysis = shell->workspace->analysis;
    View shown = analysis ? composition_of(analysis, 0, 0).view : VIEW_DEFAULT;
    gtk_widget_set_visible(shell_get(shell, "views"), analysis != NULL);
    gtk_widget_set_visible(shell_get(shell, "pins"), shown == VIEW_COMPARE);
    if (!analysis)
        return;
    for (View view = VIEW_PLANE; view < VIEW_COUNT; view++) {
        GtkWidget *button = choice->buttons[view];
        (view < VIEW_PROBE ? gtk_widget_set_visible
                           : gtk_widget_set_sensitive)(button, !view_check_applicable(view, analysis));
        gtk_widget_set_tooltip_text(button, view_check_applicable(view, analysis));
        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), view_name(view, analysis));
        widget_set_class(button, "chosen", view == shown);
    }
    gtk_menu_button_set_label(shell_get(shell, "tools"),
                              shown >= VIEW_PROBE ? view_name(shown, analysis) : _("Tools"));
    widget_set_class(shell_get(shell, "tools"), "chosen", shown >= VIEW_PROBE);
    shell_enable_action(shell, "pin", analysis->trace->problem->settings.pin_count < MAX_PINS);
    shell_enable_action(shell, "unpin", analysis->trace->problem->settings.pin_count > 0);
}

void view_choice_attach(const Shell *shell)
{
    static const View order[] = {VIEW_STRUCTURE,   VIEW_DATA,        VIEW_SPACE,        VIEW_PLANE,
                                 VIEW_SURFACE,     VIEW_DUAL,        VIEW_DUAL_SURFACE, VIEW_DIRECTION,
                                 VIEW_LINE_SEARCH, VIEW_CONVERGENCE, VIEW_PROBE,        VIEW_SECTION,
                                 VIEW_COMPARE,     VIEW_BASINS};
    G_STATIC_ASSERT(G_N_ELEMENTS(order) == VIEW_COUNT - 1);
    ViewChoice *choice = arena_item(shell->arena, ViewChoice);
    choice->shell = shell;
    shell_add_string_action(shell, "view", choose, (void *)shell);
    shell_add_action(shell, "pin", pin, (void *)shell);
    shell_add_action(shell, "unpin", unpin, (void *)shell);
    for (size_t k = 0; k < G_N_ELEMENTS(order); k++) {
        bool is_tool = order[k] >= VIEW_PROBE;
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "ellipsize", is_tool ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END,
                         "xalign", is_tool ? 0.0 : 0.5, NULL);
        GtkWidget *button = choice->buttons[order[k]] =
            g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s",
                                         setting_choice_name(SETTING_VIEW, order[k]));
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.view");
        gtk_box_append(shell_get(shell, is_tool ? "tool_list" : "tabs"), button);
    }
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, choice);
}
