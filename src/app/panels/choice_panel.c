#include "app/panels/choice_panel.h"

#include "app/families/families.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "problem/edit.h"

struct _ChoicePanel {
    GtkBox parent;
    GtkLabel *choice_question;
    GtkBox *choice_options;

    Workspace *workspace;
    GSimpleAction *take_back;
};

G_DEFINE_FINAL_TYPE(ChoicePanel, choice_panel, GTK_TYPE_BOX)

/* Returns NULL unless the run leaves its choices to the user. */
static const ManualChoice *manual_choice(const Trace *trace)
{
    const ManualChoice *choice = trace ? family_controls(trace->method)->choice : NULL;
    return choice && choice->is_manual(trace) ? choice : NULL;
}

/* Takes back `undone` choices, and then adds `added` unless it is negative. */
static void edit_choice_list(ChoicePanel *self, int undone, int added)
{
    const Trace *trace = workspace_current_trace(self->workspace);
    const ManualChoice *choice = manual_choice(trace);
    if (!choice)
        return;
    int made = choice->count_made(trace);
    bool has_unusable = made < trace->problem->settings.choice_count;
    int kept = MAX(0, made - (has_unusable ? 0 : undone));
    workspace_edit(self->workspace, choice->edit ? choice->edit(trace, kept, added)
                                                 : edit_choices(trace->problem, kept, added));
    workspace_seek_step(self->workspace, 0, STEP_VERDICT);
    widget_focus_figure(self);
}

static void choose(ChoicePanel *self, GVariant *number)
{
    edit_choice_list(self, 0, (int)g_ascii_strtoll(g_variant_get_string(number, NULL), NULL, 10) - 1);
}

static void take_back(ChoicePanel *self)
{
    edit_choice_list(self, 1, -1);
}

static void add_option(ChoicePanel *self, Arena *arena, ChoiceOption option)
{
    GtkWidget *label = math_label_new(17, FALSE);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);
    math_label_set(MATH_LABEL(label), option.markup);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s",
                                     arena_printf(arena, "%d", option.value + 1));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.choose");
    gtk_box_append(self->choice_options, button);
}

static void show_solution(ChoicePanel *self)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = self->workspace->analysis ? self->workspace->analysis->trace : NULL;
    const ManualChoice *choice = manual_choice(trace);
    GArray *options = arena_list(arena, sizeof(ChoiceOption));
    bool is_waiting = choice && trace->outcome.reason == REASON_AWAITING_CHOICE;
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->choice_options)));)
        gtk_box_remove(self->choice_options, child);
    gtk_widget_set_visible(GTK_WIDGET(self), choice != NULL);
    g_simple_action_set_enabled(self->take_back, choice && trace->problem->settings.choice_count > 0);
    gtk_label_set_text(self->choice_question, is_waiting ? choice->offer(arena, trace, options) : "");
    for (guint k = 0; k < options->len; k++)
        add_option(self, arena, g_array_index(options, ChoiceOption, k));
}

void choice_panel_bind(ChoicePanel *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    action_add_with_parameter(actions, "choose", "s", G_CALLBACK(choose), self);
    self->take_back = action_add(actions, "take-back", G_CALLBACK(take_back), self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
}

static void choice_panel_class_init(ChoicePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "choice_panel");
    gtk_widget_class_bind_template_child(widget_class, ChoicePanel, choice_question);
    gtk_widget_class_bind_template_child(widget_class, ChoicePanel, choice_options);
}

static void choice_panel_init(ChoicePanel *self)
{
    template_init(GTK_WIDGET(self));
}
