#include "app/panels/quiz_panel.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/panels/option_number.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "figure/interact/answering.h"

struct _QuizPanel {
    GtkBox parent;
    MathLabel *prompt, *feedback;
    GtkFlowBox *options;
    GtkEntry *typed_answer;
    GtkButton *check, *reveal;

    Workspace *workspace;
    Canvas *canvas; /* A click in it may be an answer. */
    GSimpleAction *toggle;
    Arena *arena; /* It holds the question and keeps its trace. */
    Question question;
    GtkWidget *buttons[MAX_OPTIONS + 1];
    bool has_passed_first; /* The first step has no place before it on the timeline. */
    int right_count, wrong_count;
};

G_DEFINE_FINAL_TYPE(QuizPanel, quiz_panel, GTK_TYPE_BOX)

static void show_feedback(QuizPanel *self, const char *tone, const char *markup)
{
    /* An empty line stays, so that the figure does not jump. */
    math_label_set(self->feedback, markup ? markup : " ");
    gtk_widget_set_css_classes(GTK_WIDGET(self->feedback), (const char *[]){tone, NULL});
}

static bool is_typed_answer(AnswerKind kind)
{
    return kind == ANSWER_NUMBER || kind == ANSWER_DIRECTION || kind == ANSWER_POINT;
}

/* A single choice is marked as soon as it is clicked. */
static bool needs_check_button(AnswerKind kind)
{
    return kind == ANSWER_SET || is_typed_answer(kind);
}

static void show_options(QuizPanel *self)
{
    const Question *question = &self->question;
    for (int k = 0; k <= MAX_OPTIONS; k++) {
        bool is_offered = question->kind != ANSWER_NONE && k < question->option_count;
        gtk_widget_set_visible(gtk_widget_get_parent(self->buttons[k]), is_offered);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->buttons[k]), FALSE);
        math_label_set(MATH_LABEL(gtk_button_get_child(GTK_BUTTON(self->buttons[k]))),
                       is_offered ? question->options[k].name : NULL);
    }
    bool is_typed = is_typed_answer(question->kind);
    gtk_widget_set_visible(GTK_WIDGET(self->options), !is_typed && question->kind != ANSWER_NONE);
    gtk_widget_set_visible(GTK_WIDGET(self->typed_answer), is_typed);
    if (is_typed)
        gtk_entry_set_placeholder_text(self->typed_answer,
                                       answer_can_be_clicked(self->workspace->analysis, question)
                                           ? _("Type, or click in the figure")
                                           : _("Type the answer"));
    gtk_widget_set_visible(GTK_WIDGET(self->check), needs_check_button(question->kind));
    gtk_widget_set_hexpand(GTK_WIDGET(self->reveal), question->kind == ANSWER_NONE);
    gtk_button_set_label(self->reveal, question->kind == ANSWER_NONE ? _("Next Step") : _("Show Me"));
}

void quiz_panel_take_focus(QuizPanel *self)
{
    if (workspace_is_presenting(self->workspace) && is_typed_answer(self->question.kind))
        gtk_entry_grab_focus_without_selecting(self->typed_answer);
    else
        widget_focus_figure(self);
}

bool quiz_panel_take_number(QuizPanel *self, int number)
{
    const Question *question = &self->question;
    const char *names[MAX_OPTIONS + 1];
    for (int k = 0; k < question->option_count; k++)
        names[k] = question->options[k].name;
    int option =
        question->kind == ANSWER_NONE ? -1 : option_with_number(names, question->option_count, number);
    if (option >= 0)
        g_signal_emit_by_name(self->buttons[option], "clicked");
    return option >= 0;
}

/* The editor and the sliders keep the keyboard while they change the run. */
static bool may_take_focus(QuizPanel *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    return !GTK_IS_TEXT_VIEW(focus) && !self->workspace->dragging;
}

static void ask(QuizPanel *self)
{
    Workspace *workspace = self->workspace;
    gtk_widget_set_visible(GTK_WIDGET(self), workspace->is_quizzing && workspace->analysis);
    if (!workspace->is_quizzing || !workspace->analysis) {
        self->question = (Question){0};
        workspace_withhold(workspace, NOTHING_WITHHELD);
        return;
    }
    const Trace *trace = workspace->analysis->trace;
    self->has_passed_first = self->has_passed_first || workspace->position > 0;
    g_autoptr(Arena) arena = arena_new();
    int step = !self->has_passed_first && question_at(arena, trace, 0).kind != ANSWER_NONE
                   ? 0
                   : (int)floor(workspace->position) + 1;
    if (self->question.trace == trace && workspace->withheld == step)
        return;
    bool is_over = step > workspace_last_step(workspace);
    self->question =
        question_at(arena, arena_own(arena, trace_ref(trace), (GDestroyNotify)trace_unref), step);
    g_clear_pointer(&self->arena, arena_free);
    self->arena = g_steal_pointer(&arena);
    const char *prompt = self->question.prompt;
    if (is_over)
        prompt = arena_printf(self->arena, _("The run is over. Right answers: %d. Wrong answers: %d."),
                              self->right_count, self->wrong_count);
    else if (self->question.kind == ANSWER_NONE)
        prompt = _("The next step follows by calculation.");
    math_label_set(self->prompt, prompt);
    show_options(self);
    if (workspace->withheld != step)
        gtk_editable_set_text(GTK_EDITABLE(self->typed_answer), "");
    if (workspace_is_presenting(workspace) && may_take_focus(self))
        quiz_panel_take_focus(self);
    gtk_widget_set_visible(GTK_WIDGET(self->reveal), !is_over);
    workspace_withhold(workspace, step);
}

static void advance(QuizPanel *self)
{
    bool was_first = self->workspace->withheld == 0;
    self->has_passed_first = true;
    widget_focus_figure(self);
    if (was_first)
        ask(self);
    else
        gtk_widget_activate_action(GTK_WIDGET(self), "win.next-step", NULL);
}

static void reveal(QuizPanel *self)
{
    show_feedback(self, "neutral", NULL);
    advance(self);
}

/* The question is set aside while the step glides in, so that a second click does not skip another. */
static void mark(QuizPanel *self, Answer answer)
{
    g_autoptr(Arena) arena = arena_new();
    Feedback feedback = answer_mark(arena, &self->question, answer);
    show_feedback(
        self, feedback.is_right ? "success" : "error",
        arena_printf(arena, feedback.is_right ? _("Right. %s") : _("Not quite. %s"), feedback.reason));
    if (feedback.is_right) {
        self->right_count++;
        self->question.kind = ANSWER_NONE;
        advance(self);
    } else {
        self->wrong_count++;
    }
}

static void check(QuizPanel *self)
{
    g_autoptr(Arena) arena = arena_new();
    g_auto(Diagnostic) error = {0};
    bool set[MAX_OPTIONS + 1];
    for (int k = 0; k <= MAX_OPTIONS; k++)
        set[k] = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->buttons[k]));
    Answer answer = {.set = set};
    if (!needs_check_button(self->question.kind))
        return;
    if (self->question.kind == ANSWER_SET ||
        answer_read(arena, &self->question, gtk_editable_get_text(GTK_EDITABLE(self->typed_answer)), &answer,
                    &error))
        mark(self, answer);
    else
        show_feedback(self, "warning", markup_escape(arena, error.message));
}

static void choose(QuizPanel *self, GtkWidget *button)
{
    if (self->question.kind != ANSWER_CHOICE)
        return;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), FALSE);
    int k = gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(button)));
    mark(self, (Answer){.choice = self->question.options[k].value});
}

static void answer_at(QuizPanel *self, GVariant *place)
{
    g_autoptr(Arena) arena = arena_new();
    const Figure *figure = canvas_figure(self->canvas);
    Answer answer = {0};
    Point at;
    g_variant_get(place, "(dd)", &at.x, &at.y);
    if (self->question.kind == ANSWER_NONE || !figure ||
        figure->backdrop->composition.analysis->trace != self->question.trace ||
        !answer_of_click(arena, figure, &self->question, at, &answer))
        return;
    if (self->question.kind == ANSWER_SET) {
        GtkToggleButton *option = GTK_TOGGLE_BUTTON(self->buttons[answer.choice]);
        gtk_toggle_button_set_active(option, !gtk_toggle_button_get_active(option));
    } else {
        mark(self, answer);
    }
}

static void start_over(QuizPanel *self)
{
    self->has_passed_first = false;
    self->right_count = self->wrong_count = 0;
    gtk_editable_set_text(GTK_EDITABLE(self->typed_answer), "");
    show_feedback(self, "neutral", NULL);
}

static void ask_again(QuizPanel *self)
{
    start_over(self);
    ask(self);
}

static void toggle_quiz(QuizPanel *self)
{
    start_over(self);
    workspace_set_quizzing(self->workspace, action_is_on(self->toggle));
    if (workspace_is_presenting(self->workspace))
        quiz_panel_take_focus(self);
}

void quiz_panel_bind(QuizPanel *self, Workspace *workspace, GActionMap *actions, Canvas *canvas)
{
    self->workspace = object_hold(self, workspace);
    self->canvas = object_hold(self, canvas);
    self->toggle = action_add_toggle(actions, "your-turn", G_CALLBACK(toggle_quiz), self);
    action_add_with_parameter(actions, "answer-at", "(dd)", G_CALLBACK(answer_at), self);
    action_add(actions, "check", G_CALLBACK(check), self);
    action_add(actions, "ask-again", G_CALLBACK(ask_again), self);
    action_add(actions, "reveal", G_CALLBACK(reveal), self);
    connect_swapped(workspace, "loaded", start_over, self);
    connect_swapped(workspace, "position-changed", ask, self);
}

static void finalize(GObject *object)
{
    QuizPanel *self = OPTISKOP_QUIZ_PANEL(object);
    g_clear_pointer(&self->arena, arena_free);
    G_OBJECT_CLASS(quiz_panel_parent_class)->finalize(object);
}

static void quiz_panel_class_init(QuizPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(math_label_get_type());
    template_set(widget_class, "quiz_panel");
    gtk_widget_class_bind_template_child(widget_class, QuizPanel, prompt);
    gtk_widget_class_bind_template_child(widget_class, QuizPanel, feedback);
    gtk_widget_class_bind_template_child(widget_class, QuizPanel, options);
    gtk_widget_class_bind_template_child(widget_class, QuizPanel, typed_answer);
    gtk_widget_class_bind_template_child(widget_class, QuizPanel, check);
    gtk_widget_class_bind_template_child(widget_class, QuizPanel, reveal);
}

static void quiz_panel_init(QuizPanel *self)
{
    template_init(GTK_WIDGET(self));
    for (int k = 0; k <= MAX_OPTIONS; k++) {
        GtkWidget *label = math_label_new(18, FALSE);
        gtk_widget_set_halign(label, GTK_ALIGN_CENTER);
        self->buttons[k] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, NULL);
        connect_swapped(self->buttons[k], "clicked", choose, self);
        gtk_flow_box_append(self->options, self->buttons[k]);
        gtk_widget_set_focusable(gtk_widget_get_parent(self->buttons[k]), FALSE);
    }
    connect_swapped(self->typed_answer, "activate", check, self);
}
