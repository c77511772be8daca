#include "app/panels/presentation_panel.h"

#include "app/widgets/control_grid.h"
#include "app/widgets/template.h"

enum { MAX_SLIDERS = 4 };

struct _PresentationPanel {
    GtkBox parent;
    BlackboardView *blackboard;
    BlackboardChoices *board_choices;
    ControlGrid *sliders;
};

G_DEFINE_FINAL_TYPE(PresentationPanel, presentation_panel, GTK_TYPE_BOX)

static void follow_visibility(PresentationPanel *self)
{
    control_grid_set_paused(self->sliders, !gtk_widget_get_visible(GTK_WIDGET(self)));
}

void presentation_panel_bind(PresentationPanel *self, Workspace *workspace)
{
    blackboard_view_bind(self->blackboard, workspace);
    blackboard_choices_bind(self->board_choices, workspace);
    control_grid_bind(self->sliders, workspace);
    g_signal_connect(self, "notify::visible", G_CALLBACK(follow_visibility), NULL);
    follow_visibility(self);
}

BlackboardView *presentation_panel_blackboard(PresentationPanel *self)
{
    return self->blackboard;
}

BlackboardChoices *presentation_panel_choices(PresentationPanel *self)
{
    return self->board_choices;
}

static void presentation_panel_class_init(PresentationPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(blackboard_view_get_type());
    g_type_ensure(blackboard_choices_get_type());
    g_type_ensure(control_grid_get_type());
    template_set(widget_class, "presentation_panel");
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, blackboard);
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, board_choices);
    gtk_widget_class_bind_template_child(widget_class, PresentationPanel, sliders);
}

static void presentation_panel_init(PresentationPanel *self)
{
    template_init(GTK_WIDGET(self));
    control_grid_limit_to_sliders(self->sliders, MAX_SLIDERS);
}
