#include "app/panels/result_card.h"

#include "app/model/object.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "report/exploration.h"
#include "report/markup.h"
#include "report/verdict.h"

struct _ResultCard {
    GtkBox parent;
    GtkLabel *result_title;
    MathLabel *result_values, *result_reason;

    Workspace *workspace;
    int explored; /* The card is about this iterate's μ or u; it is -1 for the verdict. */
};

G_DEFINE_FINAL_TYPE(ResultCard, result_card, GTK_TYPE_BOX)

static void show_card(ResultCard *self, const char *tone, const char *title, const char *reason)
{
    gtk_widget_set_css_classes(GTK_WIDGET(self), (const char *[]){"result", "vertical", tone, NULL});
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    gtk_label_set_text(self->result_title, title);
    math_label_set(self->result_reason, reason);
}

static int explored_in_place(const Workspace *workspace)
{
    return workspace_replaces_verdict(workspace) ? workspace_explored_iterate(workspace) : -1;
}

static void show_result(ResultCard *self)
{
    g_autoptr(Arena) arena = arena_new();
    const Workspace *workspace = self->workspace;
    bool solved = !workspace->error.message && workspace->analysis;
    self->explored = explored_in_place(workspace);
    gtk_widget_set_visible(GTK_WIDGET(self->result_values), solved && self->explored < 0);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), workspace_is_blank(workspace) ? NULL : "pointer");
    if (solved && self->explored >= 0) {
        Exploration exploration = exploration_of(arena, workspace->analysis->trace, self->explored);
        show_card(self, "neutral", exploration.heading, exploration.advice);
    } else if (solved) {
        const Trace *trace = workspace->analysis->trace;
        Section verdict = verdict_of(arena, trace, false);
        show_card(self, outcome_is_minimum(&trace->outcome) ? "found" : "other", verdict.title,
                  verdict.lines->pdata[verdict.lines->len - 1]);
        math_label_set_lines(self->result_values, (const char *const *)verdict.lines->pdata,
                             (int)verdict.lines->len - 1); /* The last line is the reason. */
    } else if (workspace_is_blank(workspace)) {
        show_card(self, "neutral", _("No problem yet"),
                  markup_escape(arena, _("Type one above, such as “min x^2 + y^2”, or choose an example.")));
    } else if (workspace->error.message) {
        TextPosition at = workspace_text_position(workspace, workspace->error.span);
        show_card(self, "refused", arena_printf(arena, _("Error in line %d, column %d"), at.line, at.column),
                  markup_escape(arena, workspace->error.message));
    }
}

static void show_position(ResultCard *self)
{
    if (self->explored != explored_in_place(self->workspace))
        show_result(self);
    if (self->workspace->analysis && !self->workspace->error.message)
        gtk_widget_set_visible(GTK_WIDGET(self), !workspace_withholds(self->workspace, LAYER_OPTIMUM));
}

static void click_result(ResultCard *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self),
                               self->workspace->error.message ? "win.go-to-error" : "win.last-step", NULL);
}

void result_card_bind(ResultCard *self, Workspace *workspace)
{
    self->workspace = object_hold(self, workspace);
    connect_swapped(widget_add_controller(self, gtk_gesture_click_new()), "released", click_result, self);
    connect_swapped(workspace, "solution-changed", show_result, self);
    connect_swapped(workspace, "position-changed", show_position, self);
}

static void result_card_class_init(ResultCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(math_label_get_type());
    template_set(widget_class, "result_card");
    gtk_widget_class_bind_template_child(widget_class, ResultCard, result_title);
    gtk_widget_class_bind_template_child(widget_class, ResultCard, result_values);
    gtk_widget_class_bind_template_child(widget_class, ResultCard, result_reason);
}

static void result_card_init(ResultCard *self)
{
    template_init(GTK_WIDGET(self));
}
