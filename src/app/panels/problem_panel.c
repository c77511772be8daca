#include "app/panels/problem_panel.h"

#include "app/panels/method_choice.h"
#include "app/panels/pin_panel.h"
#include "app/panels/result_card.h"
#include "app/panels/statement_panel.h"
#include "app/panels/syntax_reference.h"
#include "app/widgets/control_grid.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"

struct _ProblemPanel {
    GtkBox parent;
    GtkLabel *document_name;
    GtkMenuButton *show_reference;
    SyntaxReference *syntax_reference;
    ProblemEditor *problem_editor;
    StatementPanel *statement_panel;
    MethodChoice *method_choice;
    PinPanel *pins;
    ControlGrid *parameters;
    ResultCard *result;
};

G_DEFINE_FINAL_TYPE(ProblemPanel, problem_panel, GTK_TYPE_BOX)

void problem_panel_bind(ProblemPanel *self, Workspace *workspace, GActionMap *actions)
{
    problem_editor_bind(self->problem_editor, workspace, actions);
    statement_panel_bind(self->statement_panel, workspace, actions);
    result_card_bind(self->result, workspace);
    method_choice_bind(self->method_choice, workspace, actions);
    pin_panel_bind(self->pins, workspace, actions);
    control_grid_bind(self->parameters, workspace);
}

void problem_panel_set_document(ProblemPanel *self, const char *name, const char *path)
{
    gtk_label_set_text(self->document_name, name);
    widget_set_tooltip(GTK_WIDGET(self->document_name), path);
}

void problem_panel_show_reference(ProblemPanel *self)
{
    gtk_menu_button_popup(self->show_reference);
}

ProblemEditor *problem_panel_editor(ProblemPanel *self)
{
    return self->problem_editor;
}

GtkExpander *problem_panel_statement(ProblemPanel *self)
{
    return statement_panel_expander(self->statement_panel);
}

static void problem_panel_class_init(ProblemPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(syntax_reference_get_type());
    g_type_ensure(problem_editor_get_type());
    g_type_ensure(statement_panel_get_type());
    g_type_ensure(method_choice_get_type());
    g_type_ensure(pin_panel_get_type());
    g_type_ensure(control_grid_get_type());
    g_type_ensure(result_card_get_type());
    template_set(widget_class, "problem_panel");
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, document_name);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, show_reference);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, syntax_reference);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, problem_editor);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, statement_panel);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, method_choice);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, pins);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, parameters);
    gtk_widget_class_bind_template_child(widget_class, ProblemPanel, result);
}

static void problem_panel_init(ProblemPanel *self)
{
    template_init(GTK_WIDGET(self));
}
