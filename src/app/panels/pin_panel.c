#include "app/panels/pin_panel.h"

#include "analysis/pinned_runs.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/template.h"
#include "problem/edit.h"

struct _PinPanel {
    GtkBox parent;
    Workspace *workspace;
    GSimpleAction *pin, *unpin;
};

G_DEFINE_FINAL_TYPE(PinPanel, pin_panel, GTK_TYPE_BOX)

static void pin(PinPanel *self)
{
    const Trace *trace = workspace_current_trace(self->workspace);
    if (trace)
        workspace_edit(self->workspace, pinned_runs_add(trace));
}

static void unpin(PinPanel *self)
{
    workspace_edit(self->workspace, edit_remove_pins(self->workspace->text));
}

static void show_solution(PinPanel *self)
{
    const Analysis *analysis = self->workspace->analysis;
    gtk_widget_set_visible(GTK_WIDGET(self), analysis && composition_of(analysis, 0, 0).view == VIEW_COMPARE);
    if (!analysis)
        return;
    g_simple_action_set_enabled(self->pin, analysis->trace->problem->settings.pin_count < MAX_PINS);
    g_simple_action_set_enabled(self->unpin, analysis->trace->problem->settings.pin_count > 0);
}

void pin_panel_bind(PinPanel *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    self->pin = action_add(actions, "pin", G_CALLBACK(pin), self);
    self->unpin = action_add(actions, "unpin", G_CALLBACK(unpin), self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
}

static void pin_panel_class_init(PinPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "pin_panel");
}

static void pin_panel_init(PinPanel *self)
{
    template_init(GTK_WIDGET(self));
}
