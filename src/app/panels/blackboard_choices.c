#include "app/panels/blackboard_choices.h"

#include "app/families/families.h"
#include "app/model/object.h"
#include "app/panels/option_number.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"

enum { NO_MARK = -1, MAX_SHOWN = 24 };

/* A choice that was made in this sitting, and so can be undone by going back. */
typedef struct {
    int step; /* The run waited at this step. */
    int option;
} MadeChoice;

struct _BlackboardChoices {
    GtkBox parent;
    GtkLabel *board_question;
    GtkFlowBox *board_options;

    Workspace *workspace;
    Arena *arena; /* It holds the options. */
    GArray *options, *made;
    int mark, next_mark;            /* The second is for the next run that waits. */
    int choice_count, waiting_step; /* These are of the run before; the step is -1 if it did not wait. */
};

G_DEFINE_FINAL_TYPE(BlackboardChoices, blackboard_choices, GTK_TYPE_BOX)

/* The waiting step adds nothing to the one before it, so the options are offered at both. */
static bool is_offering(BlackboardChoices *self)
{
    return self->options->len > 0 && self->workspace->position > workspace_last_step(self->workspace) - 2;
}

static void set_mark(BlackboardChoices *self, int mark)
{
    self->mark = mark;
    GtkFlowBoxChild *child = NULL;
    for (int k = 0; (child = gtk_flow_box_get_child_at_index(self->board_options, k)); k++)
        widget_set_class(gtk_flow_box_child_get_child(child), "marked", k == mark);
}

static void take(BlackboardChoices *self, int option)
{
    g_autofree char *number =
        g_strdup_printf("%d", g_array_index(self->options, ChoiceOption, option).value + 1);
    self->mark = option;
    gtk_widget_activate_action(GTK_WIDGET(self), "win.choose", "s", number);
}

static void click(BlackboardChoices *self, GtkWidget *button)
{
    take(self, gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(button))));
}

bool blackboard_choices_go_on(BlackboardChoices *self)
{
    if (!is_offering(self))
        return false;
    if (self->mark == NO_MARK)
        set_mark(self, 0);
    else
        take(self, self->mark);
    return true;
}

bool blackboard_choices_go_back(BlackboardChoices *self)
{
    if (self->made->len == 0)
        return false;
    MadeChoice latest = g_array_index(self->made, MadeChoice, self->made->len - 1);
    bool is_just_after = is_offering(self) ? workspace_last_step(self->workspace) - 1 <= latest.step
                                           : self->workspace->position < latest.step;
    if (!is_just_after)
        return false;
    self->next_mark = latest.option + 1;
    gtk_widget_activate_action(GTK_WIDGET(self), "win.take-back", NULL);
    return true;
}

bool blackboard_choices_move_mark(BlackboardChoices *self, int by)
{
    int count = (int)self->options->len;
    if (!is_offering(self))
        return false;
    if (self->mark == NO_MARK)
        set_mark(self, by > 0 ? 0 : count - 1);
    else
        set_mark(self, (self->mark + by + count) % count);
    return true;
}

bool blackboard_choices_take_number(BlackboardChoices *self, int number)
{
    const char *names[MAX_SHOWN];
    for (guint k = 0; k < self->options->len; k++)
        names[k] = g_array_index(self->options, ChoiceOption, k).markup;
    int option = is_offering(self) ? option_with_number(names, (int)self->options->len, number) : -1;
    if (option >= 0)
        take(self, option);
    return option >= 0;
}

/* A choice may also be made in the figure, so it is noticed by what it does to the run. */
static void note_choices(BlackboardChoices *self, const Trace *trace)
{
    int count = trace ? trace->problem->settings.choice_count : 0;
    if (count > self->choice_count && self->waiting_step >= 0)
        g_array_append_vals(self->made, &(MadeChoice){.step = self->waiting_step, .option = self->mark}, 1);
    else if (count < self->choice_count)
        g_array_set_size(self->made, MAX(0, (int)self->made->len - (self->choice_count - count)));
    self->choice_count = count;
    self->waiting_step = workspace_awaits_choice(self->workspace) ? workspace_last_step(self->workspace) : -1;
}

static void show_solution(BlackboardChoices *self)
{
    const Trace *trace = self->workspace->analysis ? self->workspace->analysis->trace : NULL;
    const ManualChoice *choice = trace ? family_controls(trace->method)->choice : NULL;
    note_choices(self, trace);
    arena_free(self->arena);
    self->arena = arena_new();
    self->options = arena_list(self->arena, sizeof(ChoiceOption));
    for (GtkFlowBoxChild *child; (child = gtk_flow_box_get_child_at_index(self->board_options, 0));)
        gtk_flow_box_remove(self->board_options, GTK_WIDGET(child));
    if (choice && workspace_awaits_choice(self->workspace))
        gtk_label_set_text(self->board_question, choice->offer(self->arena, trace, self->options));
    g_array_set_size(self->options, MIN(self->options->len, MAX_SHOWN));
    for (guint k = 0; k < self->options->len; k++) {
        GtkWidget *label = math_label_new(19, FALSE);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);
        gtk_widget_set_halign(label, GTK_ALIGN_CENTER);
        math_label_set(MATH_LABEL(label), g_array_index(self->options, ChoiceOption, k).markup);
        connect_swapped(button, "clicked", click, self);
        gtk_flow_box_append(self->board_options, button);
        gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
    }
    bool has_mark = self->next_mark != NO_MARK && self->options->len > 0;
    set_mark(self, has_mark ? self->next_mark % (int)self->options->len : NO_MARK);
    self->next_mark = NO_MARK;
}

static void show_position(BlackboardChoices *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), is_offering(self));
}

static void forget_choices(BlackboardChoices *self)
{
    g_array_set_size(self->made, 0);
    self->waiting_step = -1;
    self->next_mark = NO_MARK;
}

void blackboard_choices_bind(BlackboardChoices *self, Workspace *workspace)
{
    self->workspace = object_hold(self, workspace);
    connect_swapped(workspace, "loaded", forget_choices, self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
    connect_swapped(workspace, "position-changed", show_position, self);
}

static void finalize(GObject *object)
{
    arena_free(OPTISKOP_BLACKBOARD_CHOICES(object)->arena);
    G_OBJECT_CLASS(blackboard_choices_parent_class)->finalize(object);
}

static void blackboard_choices_class_init(BlackboardChoicesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    template_set(widget_class, "blackboard_choices");
    gtk_widget_class_bind_template_child(widget_class, BlackboardChoices, board_question);
    gtk_widget_class_bind_template_child(widget_class, BlackboardChoices, board_options);
}

static void blackboard_choices_init(BlackboardChoices *self)
{
    template_init(GTK_WIDGET(self));
    self->arena = arena_new();
    self->options = arena_list(self->arena, sizeof(ChoiceOption));
    self->made = arena_list(object_arena(self), sizeof(MadeChoice));
    self->mark = NO_MARK;
    forget_choices(self);
}
