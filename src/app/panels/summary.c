/* The problem as it was read, and the result with its reason. */
#include "app/panels/panels.h"
#include "app/widgets/math_label.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "report/statement.h"
#include "report/verdict.h"

enum { MAX_CONSTRAINTS_SHOWN = 20, MAX_REMARKS = 4 };

static void make_parameter(void *shell, const char *name)
{
    Workspace *workspace = ((Shell *)shell)->workspace;
    workspace_edit(workspace, edit_add_parameter(workspace->text, name));
}

static void offer_parameter(const Shell *shell, Arena *arena)
{
    const Problem *problem = workspace_current_problem(shell->workspace);
    GtkButton *button = shell_get(shell, "make_parameter");
    const char *name = NULL;
    for (int k = 0; problem && !name && k < MIN(problem->remark_count, MAX_REMARKS); k++)
        name = problem->remarks[k].lone_name;
    gtk_widget_set_visible(GTK_WIDGET(button), name != NULL);
    if (name) {
        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(button)),
                           arena_printf(arena, _("Make “%s” a parameter"), name));
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", name);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.make-parameter");
    }
}

static void show_statement(const Shell *shell, Arena *arena)
{
    const Problem *problem = shell->workspace->problem;
    GString *remarks = arena_string(arena);
    for (int k = 0; problem && k < MIN(problem->remark_count, MAX_REMARKS); k++) {
        g_string_append(remarks, k ? "\n" : "");
        g_string_append_printf(remarks, _("Line %d: %s"),
                               text_position(problem->text, problem->remarks[k].span.start).line,
                               problem->remarks[k].text);
    }
    gtk_label_set_text(shell_get(shell, "remarks"), remarks->str);
    gtk_widget_set_visible(shell_get(shell, "remarks"),
                           remarks->len > 0 && workspace_current_problem(shell->workspace));
    gtk_widget_set_visible(shell_get(shell, "as_read"), problem != NULL);
    if (!problem)
        return;
    Section statement = statement_of(arena, problem, MAX_CONSTRAINTS_SHOWN);
    gtk_label_set_text(shell_get(shell, "problem_class"), statement.title);
    math_label_set_lines(shell_get(shell, "statement"), (const char *const *)statement.lines->pdata,
                         (int)statement.lines->len);
    widget_set_class(shell_get(shell, "as_read"), "stale",
                     shell->workspace->error.message && !workspace_current_problem(shell->workspace));
}

static void show_card(const Shell *shell, const char *tone, const char *title, const char *reason)
{
    gtk_widget_set_css_classes(shell_get(shell, "result"),
                               (const char *[]){"result", "vertical", tone, NULL});
    gtk_widget_set_visible(shell_get(shell, "result"), TRUE);
    gtk_label_set_text(shell_get(shell, "result_title"), title);
    math_label_set(shell_get(shell, "result_reason"), reason);
}

static void show_result(const Shell *shell, Arena *arena)
{
    const Workspace *workspace = shell->workspace;
    bool blank = !workspace->text[strspn(workspace->text, " \t\n")],
         solved = !workspace->error.message && workspace->analysis;
    gtk_widget_set_visible(shell_get(shell, "result_values"), solved);
    if (solved) {
        const Trace *trace = workspace->analysis->trace;
        Section verdict = verdict_of(arena, trace, false);
        show_card(shell, outcome_is_minimum(&trace->outcome) ? "found" : "other", verdict.title,
                  verdict_reason(arena, trace));
        math_label_set_lines(shell_get(shell, "result_values"), (const char *const *)verdict.lines->pdata,
                             (int)verdict.lines->len - 1); /* the last is the reason */
    } else if (blank) {
        show_card(shell, "neutral", _("No problem yet"),
                  markup_escape(arena, _("Type one above, such as “min x^2 + y^2”, or choose an example.")));
    } else if (workspace->error.message) {
        TextPosition at =
            text_position(workspace->text, MIN(workspace->error.span.start, (int)strlen(workspace->text)));
        show_card(shell, "refused", arena_printf(arena, _("Error in line %d, column %d"), at.line, at.column),
                  markup_escape(arena, workspace->error.message));
    }
}

static void keep_result_back(void *data)
{
    const Shell *shell = data;
    if (shell->workspace->analysis && !shell->workspace->error.message)
        gtk_widget_set_visible(shell_get(shell, "result"),
                               !workspace_keeps_back(shell->workspace, LAYER_OPTIMUM));
}

static void show_solution(void *data)
{
    g_autoptr(Arena) arena = arena_new();
    show_statement(data, arena);
    offer_parameter(data, arena);
    show_result(data, arena);
}

static void click_result(const Shell *shell)
{
    gtk_widget_activate_action(GTK_WIDGET(shell->window),
                               shell->workspace->error.message ? "win.go-to-error" : "win.last-step", NULL);
}

void summary_attach(const Shell *shell)
{
    g_signal_connect_swapped(widget_control(shell_get(shell, "result"), gtk_gesture_click_new()), "released",
                             G_CALLBACK(click_result), (void *)shell);
    shell_add_string_action(shell, "make-parameter", make_parameter, (void *)shell);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, (void *)shell);
    workspace_listen(shell->workspace, CHANGE_POSITION, keep_result_back, (void *)shell);
}
