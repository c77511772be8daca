/* “Your turn”: the question about the next step, the answer, and what was wrong with it. */
#include "app/panels/panels.h"
#include "app/widgets/canvas.h"
#include "app/widgets/math_label.h"
#include "base/i18n.h"
#include "figure/interact/answering.h"

typedef struct {
    const Shell *shell;
    Workspace *workspace;
    Arena *arena; /* of the question, whose trace it keeps */
    Question question;
    GtkWidget *options[MAX_OPTIONS + 1];
    bool has_passed_first; /* the first step has no place before it on the timeline */
    int right_count, wrong_count;
} Quiz;

static void show_feedback(const Quiz *quiz, const char *tone, const char *markup)
{
    GtkWidget *label = shell_get(quiz->shell, "feedback");
    math_label_set(MATH_LABEL(label),
                   markup ? markup : " "); /* the line stays, so that the figure does not jump */
    gtk_widget_set_css_classes(label, (const char *[]){tone, NULL});
}

static void show_options(const Quiz *quiz)
{
    const Question *question = &quiz->question;
    for (int k = 0; k <= MAX_OPTIONS; k++) {
        bool is_offered = question->kind != ANSWER_NONE && k < question->option_count;
        gtk_widget_set_visible(gtk_widget_get_parent(quiz->options[k]), is_offered);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(quiz->options[k]), FALSE);
        math_label_set(MATH_LABEL(gtk_button_get_child(GTK_BUTTON(quiz->options[k]))),
                       is_offered ? question->options[k].name : NULL);
    }
    bool is_typed = question->kind >= ANSWER_NUMBER;
    gtk_widget_set_visible(shell_get(quiz->shell, "options"), !is_typed && question->kind != ANSWER_NONE);
    gtk_widget_set_visible(shell_get(quiz->shell, "typed_answer"), is_typed);
    gtk_widget_set_visible(shell_get(quiz->shell, "check"), question->kind >= ANSWER_SET);
    gtk_editable_set_text(shell_get(quiz->shell, "typed_answer"), "");
    gtk_widget_set_hexpand(shell_get(quiz->shell, "reveal"), question->kind == ANSWER_NONE);
    gtk_button_set_label(shell_get(quiz->shell, "reveal"),
                         question->kind == ANSWER_NONE ? _("Next Step") : _("Show Me"));
}

static void pose(void *data)
{
    Quiz *quiz = data;
    Workspace *workspace = quiz->workspace;
    gtk_widget_set_visible(shell_get(quiz->shell, "quiz"), workspace->is_quizzing && workspace->analysis);
    if (!workspace->is_quizzing || !workspace->analysis) {
        quiz->question = (Question){0};
        workspace_withhold(workspace, NOTHING_WITHHELD);
        return;
    }
    const Trace *trace = workspace->analysis->trace;
    quiz->has_passed_first = quiz->has_passed_first || workspace->position > 0;
    g_autoptr(Arena) arena = arena_new();
    int step = !quiz->has_passed_first && question_at(arena, trace, 0).kind != ANSWER_NONE
                   ? 0
                   : (int)floor(workspace->position) + 1;
    if (quiz->question.trace == trace && workspace->withheld == step)
        return;
    bool is_over = step > workspace_last_step(workspace);
    quiz->question =
        question_at(arena, arena_own(arena, trace_ref(trace), (GDestroyNotify)trace_unref), step);
    g_clear_pointer(&quiz->arena, arena_free);
    quiz->arena = g_steal_pointer(&arena);
    math_label_set(shell_get(quiz->shell, "question"),
                   is_over                              ? arena_printf(quiz->arena,
                                                                       _("The run is over. Right answers: %d. Wrong answers: %d."),
                                                                       quiz->right_count, quiz->wrong_count)
                   : quiz->question.kind == ANSWER_NONE ? _("The next step follows by calculation.")
                                                        : quiz->question.prompt);
    show_options(quiz);
    gtk_widget_set_visible(shell_get(quiz->shell, "reveal"), !is_over);
    workspace_withhold(workspace, step);
}

static void go_on(Quiz *quiz)
{
    bool was_first = quiz->workspace->withheld == 0;
    quiz->has_passed_first = true;
    gtk_widget_grab_focus(shell_get(quiz->shell, "canvas"));
    if (was_first)
        pose(quiz);
    else
        gtk_widget_activate_action(GTK_WIDGET(quiz->shell->window), "win.next-step", NULL);
}

static void reveal(void *quiz)
{
    show_feedback(quiz, "neutral", NULL);
    go_on(quiz);
}

/* The question is set aside while the step glides in, so that a second click does not skip another. */
static void judge(Quiz *quiz, Answer answer)
{
    g_autoptr(Arena) arena = arena_new();
    Feedback feedback = answer_mark(arena, &quiz->question, answer);
    show_feedback(
        quiz, feedback.is_right ? "success" : "error",
        arena_printf(arena, feedback.is_right ? _("Right. %s") : _("Not quite. %s"), feedback.reason));
    *(feedback.is_right ? &quiz->right_count : &quiz->wrong_count) += 1;
    if (feedback.is_right) {
        quiz->question.kind = ANSWER_NONE;
        go_on(quiz);
    }
}

static void check(void *data)
{
    Quiz *quiz = data;
    g_autoptr(Arena) arena = arena_new();
    g_auto(Diagnostic) error = {0};
    bool set[MAX_OPTIONS + 1];
    for (int k = 0; k <= MAX_OPTIONS; k++)
        set[k] = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(quiz->options[k]));
    Answer answer = {.set = set};
    if (quiz->question.kind < ANSWER_SET)
        return;
    if (quiz->question.kind == ANSWER_SET ||
        answer_read(arena, &quiz->question, gtk_editable_get_text(shell_get(quiz->shell, "typed_answer")),
                    &answer, &error))
        judge(quiz, answer);
    else
        show_feedback(quiz, "warning", markup_escape(arena, error.message));
}

static void choose(GtkWidget *button, Quiz *quiz)
{
    if (quiz->question.kind != ANSWER_CHOICE)
        return;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), FALSE);
    int k = gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(gtk_widget_get_parent(button)));
    judge(quiz, (Answer){quiz->question.options[k].value});
}

static void answer_at(GSimpleAction *action, GVariant *place, Quiz *quiz)
{
    g_autoptr(Arena) arena = arena_new();
    const Figure *figure = canvas_figure(shell_get(quiz->shell, "canvas"));
    Answer answer = {0};
    Point at;
    g_variant_get(place, "(dd)", &at.x, &at.y);
    if (quiz->question.kind == ANSWER_NONE || !figure ||
        figure->backdrop->composition.analysis->trace != quiz->question.trace ||
        !answer_of_click(arena, figure, &quiz->question, at, &answer))
        return;
    if (quiz->question.kind == ANSWER_SET) {
        GtkToggleButton *option = GTK_TOGGLE_BUTTON(quiz->options[answer.choice]);
        gtk_toggle_button_set_active(option, !gtk_toggle_button_get_active(option));
    } else {
        judge(quiz, answer);
    }
}

static void start_over(void *data)
{
    Quiz *quiz = data;
    quiz->has_passed_first = false;
    quiz->right_count = quiz->wrong_count = 0;
    show_feedback(quiz, "neutral", NULL);
}

static void set_quizzing(void *data, bool is_on)
{
    Quiz *quiz = data;
    quiz->workspace->is_quizzing = is_on;
    start_over(quiz);
    workspace_seek(quiz->workspace, is_on ? 0 : quiz->workspace->position);
}

static void quiz_clear(void *data)
{
    g_clear_pointer(&((Quiz *)data)->arena, arena_free);
}

void quiz_attach(const Shell *shell)
{
    Quiz *quiz = arena_item(shell->arena, Quiz);
    *quiz = (Quiz){shell, shell->workspace};
    arena_own(shell->arena, quiz, quiz_clear);
    for (int k = 0; k <= MAX_OPTIONS; k++) {
        quiz->options[k] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", math_label_new(18, FALSE), NULL);
        gtk_widget_set_halign(gtk_button_get_child(GTK_BUTTON(quiz->options[k])), GTK_ALIGN_CENTER);
        g_signal_connect(quiz->options[k], "clicked", G_CALLBACK(choose), quiz);
        gtk_flow_box_append(shell_get(shell, "options"), quiz->options[k]);
        gtk_widget_set_focusable(gtk_widget_get_parent(quiz->options[k]), FALSE);
    }
    g_autoptr(GSimpleAction) clicking = g_simple_action_new("answer-at", G_VARIANT_TYPE("(dd)"));
    g_signal_connect(clicking, "activate", G_CALLBACK(answer_at), quiz);
    g_action_map_add_action(G_ACTION_MAP(shell->window), G_ACTION(clicking));
    g_signal_connect_swapped(shell_get(shell, "typed_answer"), "activate", G_CALLBACK(check), quiz);
    shell_add_switch(shell, "your-turn", set_quizzing, quiz);
    shell_add_action(shell, "check", check, quiz);
    shell_add_action(shell, "reveal", reveal, quiz);
    workspace_listen(shell->workspace, CHANGE_LOADED, start_over, quiz);
    workspace_listen(shell->workspace, CHANGE_POSITION, pose, quiz);
}
