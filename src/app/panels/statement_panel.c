#include "app/panels/statement_panel.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "report/statement.h"

enum { MAX_CONSTRAINTS_SHOWN = 20, MAX_REMARKS = 4 };

struct _StatementPanel { // NOLINT(bugprone-reserved-identifier): GObject's convention
    GtkBox parent;
    GtkLabel *remarks, *problem_class;
    GtkButton *make_parameter;
    GtkExpander *as_read;
    MathLabel *statement;

    Workspace *workspace;
};

G_DEFINE_FINAL_TYPE(StatementPanel, statement_panel, GTK_TYPE_BOX)

static void make_parameter(StatementPanel *self, GVariant *name)
{
    Workspace *workspace = self->workspace;
    workspace_edit(workspace, edit_add_parameter(workspace->text, g_variant_get_string(name, NULL)));
}

static void offer_parameter(StatementPanel *self, Arena *arena)
{
    const Problem *problem = workspace_current_problem(self->workspace);
    GtkButton *button = self->make_parameter;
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

static void show_statement(StatementPanel *self, Arena *arena)
{
    const Problem *problem = self->workspace->problem;
    GString *remarks = arena_string(arena);
    for (int k = 0; problem && k < MIN(problem->remark_count, MAX_REMARKS); k++) {
        g_string_append(remarks, k ? "\n" : "");
        g_string_append_printf(remarks, _("Line %d: %s"),
                               text_position(problem->text, problem->remarks[k].span.start).line,
                               problem->remarks[k].text);
    }
    gtk_label_set_text(self->remarks, remarks->str);
    gtk_widget_set_visible(GTK_WIDGET(self->remarks),
                           remarks->len > 0 && workspace_current_problem(self->workspace));
    gtk_widget_set_visible(GTK_WIDGET(self), problem != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->as_read), problem != NULL);
    if (!problem)
        return;
    Section statement = statement_of(arena, problem, MAX_CONSTRAINTS_SHOWN);
    gtk_label_set_text(self->problem_class, statement.title);
    math_label_set_lines(self->statement, (const char *const *)statement.lines->pdata,
                         (int)statement.lines->len);
    widget_set_class(self->as_read, "stale",
                     self->workspace->error.message && !workspace_current_problem(self->workspace));
}

static void show_solution(StatementPanel *self)
{
    g_autoptr(Arena) arena = arena_new();
    show_statement(self, arena);
    offer_parameter(self, arena);
}

GtkExpander *statement_panel_expander(StatementPanel *self)
{
    return self->as_read;
}

void statement_panel_bind(StatementPanel *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    action_add_with_parameter(actions, "make-parameter", "s", G_CALLBACK(make_parameter), self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
}

static void statement_panel_class_init(StatementPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(math_label_get_type());
    template_set(widget_class, "statement_panel");
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, remarks);
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, problem_class);
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, make_parameter);
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, as_read);
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, statement);
}

static void statement_panel_init(StatementPanel *self)
{
    template_init(GTK_WIDGET(self));
}
