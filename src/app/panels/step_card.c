#include "app/panels/step_card.h"

#include "app/model/object.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "report/explain.h"

struct _StepCard {
    GtkButton parent;
    GtkLabel *title;
    MathLabel *body;

    Workspace *workspace;
    int step;
};

G_DEFINE_FINAL_TYPE(StepCard, step_card, GTK_TYPE_BUTTON)

static void seek(StepCard *self)
{
    workspace_seek(self->workspace, self->step);
}

static void enter(StepCard *self)
{
    if (!self->workspace->analysis)
        return;
    Hover hover = NO_HOVER;
    hover.iterate = trace_step(self->workspace->analysis->trace, self->step).reached;
    workspace_set_hover(self->workspace, hover);
}

static void leave(StepCard *self)
{
    workspace_set_hover(self->workspace, NO_HOVER);
}

void step_card_show_section(StepCard *self, int step, const Section *section)
{
    self->step = step;
    gtk_label_set_text(self->title, section->title);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, section->title, -1);
    math_label_set_lines(self->body, (const char *const *)section->lines->pdata, (int)section->lines->len);
    gtk_widget_set_visible(GTK_WIDGET(self->body), section->lines->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    widget_set_class(self, "current", true);
}

void step_card_show(StepCard *self, int step, int current)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = self->workspace->analysis->trace;
    Section section = explain_step(arena, trace, step);
    if (step > current) {
        g_ptr_array_set_size(section.lines, 0);
        if (trace_step(trace, step).kind == STEP_VERDICT)
            section.title = explain_iteration(arena, trace, -1);
    }
    step_card_show_section(self, step, &section);
    widget_set_class(self, "current", step == current);
}

void step_card_show_hover(StepCard *self)
{
    const Trace *trace = self->workspace->analysis->trace;
    Step step = trace_step(trace, self->step);
    bool gives_iterate = step.reached > step.iterate || step.kind == trace->method->family->step_at_iterate;
    widget_set_class(self, "hovered", gives_iterate && step.reached == self->workspace->hover.iterate);
}

char *step_card_describe(StepCard *self)
{
    return g_strjoin(". ", gtk_label_get_text(self->title), math_label_text(self->body), NULL);
}

void step_card_bind(StepCard *self, Workspace *workspace)
{
    self->workspace = object_hold(self, workspace);
    GtkEventController *motion = widget_add_controller(self, gtk_event_controller_motion_new());
    connect_swapped(motion, "enter", enter, self);
    connect_swapped(motion, "leave", leave, self);
    g_signal_connect(self, "clicked", G_CALLBACK(seek), NULL);
}

static void step_card_class_init(StepCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(math_label_get_type());
    template_set(widget_class, "step_card");
    gtk_widget_class_bind_template_child(widget_class, StepCard, title);
    gtk_widget_class_bind_template_child(widget_class, StepCard, body);
}

static void step_card_init(StepCard *self)
{
    template_init(GTK_WIDGET(self));
}
