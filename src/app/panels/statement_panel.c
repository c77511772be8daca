#include "app/panels/statement_panel.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "problem/edit.h"
#include "report/statement.h"
#include "solver/idle_settings.h"

enum { MAX_CONSTRAINTS_SHOWN = 20, MAX_REMARKS = 4 };

struct _StatementPanel {
    GtkBox parent;
    GtkLabel *remarks, *problem_class;
    GtkButton *make_parameter;
    GtkBox *fixes;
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

/* Returns the notes on the present text: how it was read, and which of its settings do nothing. */
static const GArray *remarks_of(Arena *arena, const Workspace *workspace)
{
    const Problem *problem = workspace_current_problem(workspace);
    const Trace *trace = workspace_current_trace(workspace);
    GArray *remarks =
        trace ? idle_settings_of(arena, problem, trace->method) : arena_list(arena, sizeof(Remark));
    if (problem)
        g_array_prepend_vals(remarks, problem->remarks, problem->remark_count);
    return g_array_set_size(remarks, MIN(remarks->len, MAX_REMARKS));
}

static void apply_fix(StatementPanel *self, GVariant *parameter)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *remarks = remarks_of(arena, self->workspace);
    guint64 index = 0;
    if (remarks->len == 0 || !g_ascii_string_to_unsigned(g_variant_get_string(parameter, NULL), 10, 0,
                                                         remarks->len - 1, &index, NULL))
        return;
    const Fix *fix = &g_array_index(remarks, Remark, index).fix;
    if (fix->replacement)
        workspace_edit(self->workspace, fix_apply(fix, self->workspace->text));
}

static void offer_fix(StatementPanel *self, Arena *arena, guint index, const Fix *fix)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", fix->label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "halign", GTK_ALIGN_START,
                                     "focus-on-click", FALSE, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button),
                                            arena_printf(arena, "win.apply-fix::%u", index));
    gtk_box_append(self->fixes, button);
}

static void show_remarks(StatementPanel *self, Arena *arena)
{
    const GArray *remarks = remarks_of(arena, self->workspace);
    GString *lines = arena_string(arena);
    for (GtkWidget *button; (button = gtk_widget_get_first_child(GTK_WIDGET(self->fixes)));)
        gtk_box_remove(self->fixes, button);
    for (guint k = 0; k < remarks->len; k++) {
        const Remark *remark = &g_array_index(remarks, Remark, k);
        g_string_append(lines, k ? "\n" : "");
        g_string_append_printf(lines, _("Line %d: %s"),
                               workspace_text_position(self->workspace, remark->span).line, remark->text);
        if (remark->fix.replacement)
            offer_fix(self, arena, k, &remark->fix);
    }
    gtk_label_set_text(self->remarks, lines->str);
    gtk_widget_set_visible(GTK_WIDGET(self->remarks), remarks->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->fixes),
                           gtk_widget_get_first_child(GTK_WIDGET(self->fixes)) != NULL);
}

/* What is pasted has come through another program's notation, so the user should see how it was read. */
static void show_reading(StatementPanel *self)
{
    gtk_expander_set_expanded(self->as_read, TRUE);
}

static void show_statement(StatementPanel *self, Arena *arena)
{
    const Problem *problem = self->workspace->problem;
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
    show_remarks(self, arena);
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
    action_add_with_parameter(actions, "apply-fix", "s", G_CALLBACK(apply_fix), self);
    connect_swapped(workspace->buffer, "paste-done", show_reading, self);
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
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, fixes);
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, as_read);
    gtk_widget_class_bind_template_child(widget_class, StatementPanel, statement);
}

static void statement_panel_init(StatementPanel *self)
{
    template_init(GTK_WIDGET(self));
}
