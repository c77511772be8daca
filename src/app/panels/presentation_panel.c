#include "app/panels/presentation_panel.h"

#include "app/model/object.h"
#include "app/widgets/control_grid.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "report/explain.h"

enum { MAX_SLIDERS = 4 };

struct _PresentationPanel { // NOLINT(bugprone-reserved-identifier): GObject's convention
    GtkBox parent;
    GtkLabel *step_iteration, *step_title;
    MathLabel *step_body;
    ControlGrid *sliders;

    Workspace *workspace;
};

G_DEFINE_FINAL_TYPE(PresentationPanel, presentation_panel, GTK_TYPE_BOX)

static void show_step(PresentationPanel *self)
{
    const Workspace *workspace = self->workspace;
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    g_autoptr(Arena) arena = arena_new();
    int step = workspace_shown_step(workspace);
    const Trace *trace = workspace->analysis && step >= 0 ? workspace->analysis->trace : NULL;
    Section section = trace ? explain_step(arena, trace, step) : section_new(arena);
    gtk_label_set_text(self->step_iteration,
                       trace ? explain_iteration(arena, trace, trace_step(trace, step).iterate) : "");
    gtk_label_set_text(self->step_title, trace ? section.title : "");
    math_label_set_lines(self->step_body, (const char *const *)section.lines->pdata, (int)section.lines->len);
}

static void follow_visibility(PresentationPanel *self)
{
    control_grid_set_paused(self->sliders, !gtk_widget_get_visible(GTK_WIDGET(self)));
    show_step(self);
}

void presentation_panel_bind(PresentationPanel *self, Workspace *workspace)
{
    self->workspace = object_hold(self, workspace);
    control_grid_bind(self->sliders, workspace);
    connect_swapped(workspace, "position-changed", show_step, self);
    connect_swapped(workspace, "hover-changed", show_step, self);
    g_signal_connect(self, "notify::visible", G_CALLBACK(follow_visibility), NULL);
    follow_visibility(self);
}

static void presentation_panel_class_init(PresentationPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(math_label_get_type());
    g_type_ensure(control_grid_get_type());
    template_set(widget_class, "presentation_panel");
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, step_iteration);
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, step_title);
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, step_body);
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, sliders);
}

static void presentation_panel_init(PresentationPanel *self)
{
    template_init(GTK_WIDGET(self));
    math_label_let_shrink(self->step_body, 21);
    control_grid_limit_to_sliders(self->sliders, MAX_SLIDERS);
}
