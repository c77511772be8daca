/* The table in which the user chooses the entering and the leaving variable. */
#include "app/panels/panels.h"
#include "app/widgets/math_label.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { MAX_OFFERED = 200 };

/* How many of the written choices the run could make. */
static int choices_made(const Trace *trace)
{
    const Pivot *last = pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    return last ? last->choices_before + last->chosen : 0;
}

static void edit(const Shell *shell, int back, int added)
{
    Workspace *workspace = shell->workspace;
    const Problem *problem = workspace_current_problem(workspace);
    if (!problem || !workspace->analysis || workspace->analysis->trace->problem != problem)
        return;
    int made = choices_made(workspace->analysis->trace);
    bool has_unusable = made < problem->settings.choice_count;
    workspace_edit(workspace, edit_choices(problem, MAX(0, made - (has_unusable ? 0 : back)), added));
    workspace_seek_step(workspace, 0, STEP_VERDICT);
    gtk_widget_grab_focus(shell_get(shell, "canvas"));
}

static void choose(void *shell, const char *column)
{
    edit(shell, 0, (int)g_ascii_strtoll(column, NULL, 10) - 1);
}

static void take_back(void *shell)
{
    edit(shell, 1, -1);
}

static void offer(const Shell *shell, Arena *arena, int column, const char *markup)
{
    GtkWidget *label = math_label_new(17, FALSE),
              *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);
    math_label_set(MATH_LABEL(label), markup);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", arena_printf(arena, "%d", column + 1));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.choose-pivot");
    gtk_box_append(shell_get(shell, "pivot_options"), button);
}

static void offer_all(const Shell *shell, const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, trace->problem);
    const Pivot *pivot = pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    notation.digits = 4;
    for (int j = 0; pivot->entering < 0 && j < MIN(pivot->columns, MAX_OFFERED); j++)
        if (basis_row_of(pivot_record(trace)->form, pivot, j) < 0)
            offer(shell, arena, j,
                  arena_printf(arena, "$%s\\quad r = %s$",
                               show_standard_variable(&notation, pivot_record(trace)->form, j),
                               show_rational(&notation, &pivot->reduced_costs[j], false)));
    for (int row = 0; pivot->entering >= 0 && row < MIN(pivot_record(trace)->form->rows, MAX_OFFERED); row++)
        if (mpq_sgn(&pivot->column[row]) != 0)
            offer(
                shell, arena, pivot->basis[row],
                arena_printf(arena, "$%s\\quad \\bar{b} = %s\\quad \\bar{a} = %s$",
                             show_standard_variable(&notation, pivot_record(trace)->form, pivot->basis[row]),
                             show_rational(&notation, &pivot->values[row], false),
                             show_rational(&notation, &pivot->column[row], false)));
    gtk_label_set_text(shell_get(shell, "pivot_question"),
                       pivot->entering < 0 ? _("Which variable enters?") : _("Which variable leaves?"));
}

static void show_solution(void *data)
{
    const Shell *shell = data;
    const Trace *trace = shell->workspace->analysis ? shell->workspace->analysis->trace : NULL;
    GtkWidget *options = shell_get(shell, "pivot_options");
    bool is_manual = trace && pivot_record(trace)->form && trace->problem->settings.pivot == PIVOT_MANUAL;
    for (GtkWidget *child; (child = gtk_widget_get_first_child(options));)
        gtk_box_remove(GTK_BOX(options), child);
    gtk_widget_set_visible(shell_get(shell, "pivot_choice"), is_manual);
    shell_enable_action(shell, "take-back", is_manual && trace->problem->settings.choice_count > 0);
    gtk_label_set_text(shell_get(shell, "pivot_question"), "");
    if (is_manual && trace->outcome.reason == REASON_AWAITING_CHOICE)
        offer_all(shell, trace);
}

void pivot_choice_attach(const Shell *shell)
{
    shell_add_string_action(shell, "choose-pivot", choose, (void *)shell);
    shell_add_action(shell, "take-back", take_back, (void *)shell);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, (void *)shell);
}
