#include "app/panels/steps_panel.h"

#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/panels/choice_panel.h"
#include "app/panels/small_figure.h"
#include "app/panels/step_card.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "report/explain.h"
#include "report/exploration.h"

enum { MIN_FIGURE_HEIGHT = 140, HEIGHT_FOR_TWO_FIGURES = 740 };

struct _StepsPanel {
    GtkBox parent;
    GtkLabel *iteration, *note;
    GtkScrolledWindow *step_scroller;
    GtkWidget *step_list;
    GtkBox *cards;
    ChoicePanel *choice_panel;
    SmallFigure *first_figure, *second_figure;

    Workspace *workspace;
    Canvas *canvas;       /* This is the large figure, which the current step describes. */
    GPtrArray *card_list; /* Cards are reused, and hidden while they are not needed. */
    StepCard *current;
    int shown_step, shown_explored;
    unsigned shown_hidden;
    Timer *arranging;
};

G_DEFINE_FINAL_TYPE(StepsPanel, steps_panel, GTK_TYPE_BOX)

static StepCard *card_at(StepsPanel *self, guint index)
{
    if (index == self->card_list->len) {
        StepCard *card = g_object_new(step_card_get_type(), NULL);
        step_card_bind(card, self->workspace);
        gtk_box_append(self->cards, GTK_WIDGET(card));
        g_ptr_array_add(self->card_list, card);
    }
    return self->card_list->pdata[index];
}

/* For a screen reader, the figure is its current step in words. */
static void describe_figure(StepsPanel *self)
{
    g_autofree char *step = step_card_describe(self->current),
                    *words = g_strjoin(". ", gtk_label_get_text(self->iteration), step, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, words,
                                   -1);
}

/* Shows one value of μ or u, and the verdict if the run has one of its own. Returns the number of cards. */
static int show_exploration(StepsPanel *self)
{
    g_autoptr(Arena) arena = arena_new();
    Exploration exploration = exploration_of(arena, self->workspace->analysis->trace, self->shown_explored);
    gtk_label_set_text(self->iteration, exploration.heading);
    self->current = card_at(self, 0);
    step_card_show_section(self->current, self->shown_step, &exploration.section);
    describe_figure(self);
    if (workspace_replaces_verdict(self->workspace) || self->workspace->dragging)
        return 1;
    step_card_show(card_at(self, 1), self->shown_step, self->shown_step);
    widget_set_class(card_at(self, 1), "current", false);
    return 2;
}

/* Shows the steps of the current iteration. Returns the number of cards. */
static int show_iteration(StepsPanel *self)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = self->workspace->analysis ? self->workspace->analysis->trace : NULL;
    int current = self->shown_step, iterate = trace ? trace_step(trace, current).iterate : -1, count = 0;
    gtk_label_set_text(self->iteration, trace ? explain_iteration(arena, trace, iterate) : "");
    int last =
        workspace_withholds(self->workspace, LAYER_COMING) ? current : workspace_last_step(self->workspace);
    for (int step = trace ? trace_first_step_of(trace, iterate) : 0;
         trace && step <= last && trace_step(trace, step).iterate == iterate; step++) {
        StepCard *card = card_at(self, count++);
        step_card_show(card, step, current);
        if (step == current) {
            self->current = card;
            describe_figure(self);
        }
    }
    return count;
}

static void show_cards(StepsPanel *self)
{
    int count = self->shown_explored >= 0 ? show_exploration(self) : show_iteration(self);
    for (; count < (int)self->card_list->len; count++)
        gtk_widget_set_visible(GTK_WIDGET(card_at(self, count)), FALSE);
    timer_start(self->arranging, 60); /* The cards have their sizes by then. */
}

static bool is_worth_showing(const Workspace *workspace, View view)
{
    const Analysis *analysis = workspace->analysis;
    if (view_check_applicable(view, analysis) ||
        view_includes(composition_of(analysis, 0, 0).view, view, analysis))
        return false;
    return !workspace_withholds(workspace, LAYER_COMING) ||
           !view_is_still_to_come(view, analysis, workspace_position(workspace));
}

static void show_small_figures(StepsPanel *self)
{
    const Analysis *analysis = self->workspace->analysis;
    View shown[] = {VIEW_DEFAULT, VIEW_DEFAULT};
    int count = 0, room = gtk_widget_get_height(GTK_WIDGET(self)) >= HEIGHT_FOR_TWO_FIGURES ? 2 : 1;
    /* The small figures are about the run, and would take the room of the value that is explored. */
    bool shows_run = analysis && !workspace_replaces_verdict(self->workspace) &&
                     (room > 1 || workspace_explored_iterate(self->workspace) < 0);
    for (const View *view = shows_run ? views_beside(analysis) : NULL;
         view && *view != VIEW_DEFAULT && count < room; view++)
        if (is_worth_showing(self->workspace, *view))
            shown[count++] = *view;
    small_figure_show(self->first_figure, self->workspace, shown[0]);
    small_figure_show(self->second_figure, self->workspace, shown[1]);
}

/* Gives the small figures their share of the height, and brings the current step into view. */
static void arrange(StepsPanel *self)
{
    show_small_figures(self);
    int height = gtk_widget_get_height(GTK_WIDGET(self)) * 21 / 100;
    small_figure_set_height(self->first_figure, MAX(MIN_FIGURE_HEIGHT, height));
    small_figure_set_height(self->second_figure, MAX(MIN_FIGURE_HEIGHT, height));
    graphene_rect_t bounds;
    if (self->current && gtk_widget_compute_bounds(GTK_WIDGET(self->current), self->step_list, &bounds))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->step_scroller),
                                  bounds.origin.y - 4, bounds.origin.y + bounds.size.height + 8);
}

static void arrange_soon(StepsPanel *self)
{
    timer_start(self->arranging, 0);
}

static void show_solution(StepsPanel *self)
{
    const Analysis *analysis = self->workspace->analysis;
    const char *note = analysis ? analysis->trace->problem->settings.note : NULL;
    self->shown_step = G_MININT;
    gtk_label_set_text(self->note, note ? note : "");
    gtk_widget_set_visible(GTK_WIDGET(self->note), note != NULL);
    widget_set_class(self, "stale", self->workspace->error.message != NULL);
}

static void show_position(StepsPanel *self)
{
    int step = workspace_shown_step(self->workspace), explored = workspace_explored_iterate(self->workspace);
    if (step != self->shown_step || explored != self->shown_explored ||
        self->shown_hidden != workspace_hidden_layers(self->workspace)) {
        self->shown_step = step;
        self->shown_explored = explored;
        self->shown_hidden = workspace_hidden_layers(self->workspace);
        show_cards(self);
    }
    show_small_figures(self);
}

static void show_hover(StepsPanel *self)
{
    if (self->shown_step != workspace_shown_step(self->workspace))
        show_position(self);
    for (guint k = 0; self->workspace->analysis && k < self->card_list->len; k++)
        step_card_show_hover(self->card_list->pdata[k]);
}

void steps_panel_bind(StepsPanel *self, Workspace *workspace, GActionMap *actions, Canvas *canvas)
{
    self->workspace = object_hold(self, workspace);
    self->canvas = object_hold(self, canvas);
    choice_panel_bind(self->choice_panel, workspace, actions);
    connect_swapped(gtk_scrolled_window_get_vadjustment(self->step_scroller), "changed", arrange_soon, self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
    connect_swapped(workspace, "position-changed", show_position, self);
    connect_swapped(workspace, "position-changed", show_hover, self);
    connect_swapped(workspace, "hover-changed", show_hover, self);
}

static void steps_panel_class_init(StepsPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(choice_panel_get_type());
    g_type_ensure(small_figure_get_type());
    template_set(widget_class, "steps_panel");
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, iteration);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, note);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, step_scroller);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, step_list);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, cards);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, choice_panel);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, first_figure);
    gtk_widget_class_bind_template_child(widget_class, StepsPanel, second_figure);
}

static void steps_panel_init(StepsPanel *self)
{
    template_init(GTK_WIDGET(self));
    self->card_list = arena_pointers(object_arena(self));
    self->arranging = timer_new(self, G_CALLBACK(arrange));
}
