/* The worked steps of the current iteration, and the small figures that belong to them. */
#include "app/panels/panels.h"
#include "app/widgets/canvas.h"
#include "app/widgets/math_label.h"
#include "base/i18n.h"
#include "report/explain.h"
#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/line/record.h"
#include "solver/families/pivot/record.h"

enum { SMALL_FIGURES = 2, LEAST_FIGURE_HEIGHT = 140 };

typedef struct Steps Steps;

typedef struct {
    Steps *owner;
    GtkWidget *button, *title, *body;
    int step;
} Card;

struct Steps {
    const Shell *shell;
    Workspace *workspace;
    GPtrArray *cards;
    const Card *current;
    int shown_step;
    unsigned shown_hidden;
    Timer *arranging;
};

static void open_card(Card *card)
{
    workspace_seek(card->owner->workspace, card->step);
}

static void enter_card(Card *card)
{
    Workspace *workspace = card->owner->workspace;
    if (workspace->analysis)
        workspace_light(
            workspace,
            (Hover){NOT_HOVERED, trace_step(workspace->analysis->trace, card->step).reached, NOT_HOVERED});
}

static void leave_card(Card *card)
{
    workspace_light(card->owner->workspace, NO_HOVER);
}

static Card *card_at(Steps *steps, int index)
{
    if (index < (int)steps->cards->len)
        return steps->cards->pdata[index];
    Card *card = arena_item(steps->shell->arena, Card);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    *card = (Card){steps, g_object_new(GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, NULL),
                   g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, NULL), math_label_new(17, TRUE)};
    gtk_widget_add_css_class(card->button, "step");
    gtk_box_append(GTK_BOX(box), card->title);
    gtk_box_append(GTK_BOX(box), card->body);
    gtk_box_append(shell_get(steps->shell, "cards"), card->button);
    g_signal_connect_swapped(card->button, "clicked", G_CALLBACK(open_card), card);
    GtkEventController *motion = widget_control(card->button, gtk_event_controller_motion_new());
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(enter_card), card);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(leave_card), card);
    g_ptr_array_add(steps->cards, card);
    return card;
}

/* A step that is still to come shows only its title. */
static void fill_card(Card *card, Arena *arena, const Trace *trace, int step, int current)
{
    Section section = explain_step(arena, trace, step);
    bool is_verdict = trace_step(trace, step).kind == STEP_VERDICT;
    card->step = step;
    gtk_label_set_text(GTK_LABEL(card->title),
                       is_verdict && step > current ? explain_iteration(arena, trace, -1) : section.title);
    math_label_set_lines(MATH_LABEL(card->body), (const char *const *)section.lines->pdata,
                         step > current ? 0 : (int)section.lines->len);
    gtk_widget_set_visible(card->body, step <= current);
    gtk_widget_set_visible(card->button, TRUE);
    widget_set_class(card->button, "current", step == current);
}

/* For a screen reader, the figure is its current step in words. */
static void describe_figure(const Steps *steps, const Card *card)
{
    g_autofree char *words =
        g_strjoin(". ", gtk_label_get_text(shell_get(steps->shell, "iteration")),
                  gtk_label_get_text(GTK_LABEL(card->title)), math_label_text(MATH_LABEL(card->body)), NULL);
    gtk_accessible_update_property(shell_get(steps->shell, "canvas"), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   words, -1);
}

static void show_cards(Steps *steps)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = steps->workspace->analysis ? steps->workspace->analysis->trace : NULL;
    int current = steps->shown_step, iterate = trace ? trace_step(trace, current).iterate : -1, count = 0;
    gtk_label_set_text(shell_get(steps->shell, "iteration"),
                       trace ? explain_iteration(arena, trace, iterate) : "");
    int last = workspace_keeps_back(steps->workspace, LAYER_COMING) ? current
                                                                    : workspace_last_step(steps->workspace);
    for (int step = trace ? trace_first_step_of(trace, iterate) : 0;
         trace && step <= last && trace_step(trace, step).iterate == iterate; step++) {
        Card *card = card_at(steps, count++);
        fill_card(card, arena, trace, step, current);
        gtk_accessible_update_property(GTK_ACCESSIBLE(card->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       gtk_label_get_text(GTK_LABEL(card->title)), -1);
        if (step == current)
            describe_figure(steps, steps->current = card);
    }
    for (; count < (int)steps->cards->len; count++)
        gtk_widget_set_visible(card_at(steps, count)->button, FALSE);
    timer_start(steps->arranging, 60); /* when the cards have their sizes */
}

static bool has_room_for_two(const Steps *steps)
{
    return gtk_widget_get_height(shell_get(steps->shell, "step_panel")) >= 740;
}

/* These figures show a whole step at once, and would give its answer away. */
static bool is_still_to_come(const Workspace *workspace, View view)
{
    const Trace *trace = workspace->analysis->trace;
    StepKind kind = view == VIEW_DIRECTION                 ? STEP_DIRECTION
                    : pivot_record(trace)->form            ? STEP_RATIO_TEST
                    : equality_record(trace)->qp           ? STEP_ALONG_NULL_SPACE
                    : trace->method == &subgradient_method ? STEP_SUBGRADIENT
                                                           : STEP_LINE_SEARCH;
    return view != VIEW_CONVERGENCE && workspace_keeps_back(workspace, LAYER_COMING) &&
           workspace_position(workspace).kind < kind;
}

static void show_small_figures(const Steps *steps)
{
    static const char *const ids[SMALL_FIGURES][3] = {{"small_box_1", "small_name_1", "small_1"},
                                                      {"small_box_2", "small_name_2", "small_2"}};
    const Analysis *analysis = steps->workspace->analysis;
    const View *view = analysis ? views_beside(analysis) : (const View[]){VIEW_DEFAULT};
    for (int k = 0; k < SMALL_FIGURES; k++) {
        while (*view != VIEW_DEFAULT &&
               (view_check_applicable(*view, analysis) || is_still_to_come(steps->workspace, *view) ||
                view_includes(composition_of(analysis, 0, 0).view, *view, analysis)))
            view++;
        bool shown = *view != VIEW_DEFAULT && (k == 0 || has_room_for_two(steps));
        gtk_widget_set_visible(shell_get(steps->shell, ids[k][0]), shown);
        if (shown) {
            int earlier = view_earlier_iterate(*view, analysis, workspace_position(steps->workspace));
            g_autofree char *dated =
                g_strdup_printf(_("%s, iteration %d"), view_name(*view, analysis), earlier + 1);
            gtk_label_set_text(shell_get(steps->shell, ids[k][1]),
                               earlier < 0 ? view_name(*view, analysis) : dated);
            canvas_show(shell_get(steps->shell, ids[k][2]),
                        &(Composition){analysis, *view++, .small = true,
                                       .hidden = workspace_hidden(steps->workspace)},
                        workspace_position(steps->workspace));
        } else {
            canvas_show(shell_get(steps->shell, ids[k][2]), &(Composition){0}, (TimelinePosition){0});
        }
    }
}

/* Gives the small figures their share of the height, and brings the current step into view. */
static void arrange(void *data)
{
    const Steps *steps = data;
    show_small_figures(steps);
    int height = gtk_widget_get_height(shell_get(steps->shell, "step_panel")) * 21 / 100;
    gtk_widget_set_size_request(shell_get(steps->shell, "small_1"), -1, MAX(LEAST_FIGURE_HEIGHT, height));
    gtk_widget_set_size_request(shell_get(steps->shell, "small_2"), -1, MAX(LEAST_FIGURE_HEIGHT, height));
    graphene_rect_t bounds;
    if (steps->current &&
        gtk_widget_compute_bounds(steps->current->button, shell_get(steps->shell, "step_list"), &bounds))
        gtk_adjustment_clamp_page(
            gtk_scrolled_window_get_vadjustment(shell_get(steps->shell, "step_scroller")),
            bounds.origin.y - 4, bounds.origin.y + bounds.size.height + 8);
}

static void arrange_soon(Steps *steps)
{
    timer_start(steps->arranging, 0);
}

static void show_solution(void *data)
{
    Steps *steps = data;
    const Analysis *analysis = steps->workspace->analysis;
    const char *note = analysis ? analysis->trace->problem->settings.note : NULL;
    steps->shown_step = G_MININT;
    gtk_label_set_text(shell_get(steps->shell, "note"), note ? note : "");
    gtk_widget_set_visible(shell_get(steps->shell, "note"), note != NULL);
    widget_set_class(shell_get(steps->shell, "step_panel"), "stale", steps->workspace->error.message != NULL);
}

static void show_position(void *data)
{
    Steps *steps = data;
    int step = workspace_shown_step(steps->workspace);
    if (step != steps->shown_step || steps->shown_hidden != workspace_hidden(steps->workspace)) {
        steps->shown_step = step;
        steps->shown_hidden = workspace_hidden(steps->workspace);
        show_cards(steps);
    }
    show_small_figures(steps);
}

static void show_light(void *data)
{
    const Steps *steps = data;
    const Workspace *workspace = steps->workspace;
    if (steps->shown_step != workspace_shown_step(workspace))
        show_position(data);
    for (guint k = 0; workspace->analysis && k < steps->cards->len; k++) {
        const Card *card = steps->cards->pdata[k];
        Step step = trace_step(workspace->analysis->trace, card->step);
        bool gives_it = step.reached > step.iterate ||
                        step.kind == workspace->analysis->trace->method->family->step_at_iterate;
        widget_set_class(card->button, "lit", gives_it && step.reached == workspace->lit.iterate);
    }
}

void steps_attach(const Shell *shell)
{
    Steps *steps = arena_item(shell->arena, Steps);
    *steps = (Steps){shell, shell->workspace, arena_pointers(shell->arena),
                     .arranging = timer_new(shell->arena, arrange, steps)};
    g_signal_connect_swapped(gtk_scrolled_window_get_vadjustment(shell_get(shell, "step_scroller")),
                             "changed", G_CALLBACK(arrange_soon), steps);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, steps);
    workspace_listen(shell->workspace, CHANGE_POSITION, show_position, steps);
    workspace_listen(shell->workspace, CHANGE_HOVER | CHANGE_POSITION, show_light, steps);
}
