#include "app/window/clicker.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/widget.h"

static bool activate(MainWindow *self, const char *action)
{
    return gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
}

static BlackboardChoices *choices_of(MainWindow *self)
{
    return presentation_panel_choices(self->presentation_panel);
}

/* On the blackboard, the step that waits for a choice and the one before it are one. */
static bool last_steps_are_one(const Workspace *workspace)
{
    return workspace_is_presenting(workspace) && workspace_awaits_choice(workspace);
}

static void forward(MainWindow *self)
{
    Workspace *workspace = self->workspace;
    int step = (int)floor(timeline_bar_target(self->timeline)), last = workspace_last_step(workspace);
    if (workspace_is_opening(workspace))
        return;
    if (workspace_is_presenting(workspace) && blackboard_choices_go_on(choices_of(self)))
        return;
    if (workspace->is_quizzing && (step < last || workspace->withheld == 0))
        activate(self, "win.reveal");
    else if (step < last)
        activate(self, "win.next-step");
    else if (!last_steps_are_one(workspace) && !workspace_reveal_optimum(workspace))
        workspace_show_part(workspace, workspace->part + 1, ENTER_AT_START);
    if (last_steps_are_one(workspace) && !workspace_is_opening(workspace) && step + 2 == last)
        activate(self, "win.next-step");
}

static void back(MainWindow *self)
{
    Workspace *workspace = self->workspace;
    int step = (int)ceil(timeline_bar_target(self->timeline)), asked = workspace->withheld;
    if (workspace_is_opening(workspace))
        return;
    if (workspace_is_presenting(workspace) && blackboard_choices_go_back(choices_of(self)))
        return;
    if (last_steps_are_one(workspace) && step == workspace_last_step(workspace))
        workspace_seek(workspace, --step);
    if (step > 0) {
        activate(self, "win.previous-step");
        return;
    }
    activate(self, "win.ask-again");
    if (workspace->withheld == asked)
        workspace_show_part(workspace, workspace->part - 1, ENTER_AT_END);
}

static const struct {
    guint key;
    const char *action;
} keys[] = {
    {GDK_KEY_Right, "win.forward"},
    {GDK_KEY_Down, "win.forward"},
    {GDK_KEY_Left, "win.back"},
    {GDK_KEY_Up, "win.back"},
    {GDK_KEY_Home, "win.first-step"},
    {GDK_KEY_End, "win.last-step"},
    {GDK_KEY_BackSpace, "win.take-back"},
    {GDK_KEY_Escape, "win.present"},
    {GDK_KEY_plus, "win.larger"},
    {GDK_KEY_equal, "win.larger"},
    {GDK_KEY_KP_Add, "win.larger"},
    {GDK_KEY_minus, "win.smaller"},
    {GDK_KEY_KP_Subtract, "win.smaller"},
    {GDK_KEY_s, "win.spotlight"},
    {GDK_KEY_v, "win.next-view"},
    {GDK_KEY_b, "win.next-view"},
    {GDK_KEY_period, "win.next-view"},
    {GDK_KEY_q, "win.your-turn"},
    {GDK_KEY_o, "win.show-optimum"},
    {GDK_KEY_l, "win.list-parts"},
    {GDK_KEY_n, "win.next-part"},
    {GDK_KEY_p, "win.previous-part"},
    {GDK_KEY_k, "win.keep"},
};

/* The third button of a clicker sends B or a full stop. */
static bool press_option_key(MainWindow *self, guint key)
{
    int digit = g_unichar_digit_value(gdk_keyval_to_unicode(key));
    if (digit > 0)
        return blackboard_choices_take_number(choices_of(self), digit) ||
               quiz_panel_take_number(self->quiz, digit);
    if (key == GDK_KEY_Up)
        return blackboard_choices_move_mark(choices_of(self), -1);
    if (key == GDK_KEY_Down || key == GDK_KEY_b || key == GDK_KEY_period)
        return blackboard_choices_move_mark(choices_of(self), 1);
    bool is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    if (!is_enter || GTK_IS_BUTTON(gtk_window_get_focus(GTK_WINDOW(self))))
        return false;
    return blackboard_choices_go_on(choices_of(self)) ||
           (self->workspace->is_quizzing && activate(self, "win.check"));
}

/* A field keeps what can be typed in it, and the arrows once it has text. */
static bool belongs_to_field(GtkEditable *field, guint key)
{
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        return *gtk_editable_get_text(field) != '\0';
    return key != GDK_KEY_Home && key != GDK_KEY_Up && key != GDK_KEY_Down;
}

static gboolean press_key(MainWindow *self, guint key, guint code, GdkModifierType modifiers)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    bool is_shifted_arrow = (modifiers & GDK_SHIFT_MASK) && !gdk_keyval_to_unicode(key);
    if (!workspace_is_presenting(self->workspace) || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) ||
        is_shifted_arrow || GTK_IS_TEXT_VIEW(focus) ||
        (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)) ||
        (GTK_IS_EDITABLE(focus) && belongs_to_field(GTK_EDITABLE(focus), key)))
        return FALSE;
    key = gdk_keyval_to_lower(key);
    if (press_option_key(self, key))
        return TRUE;
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
        if (keys[k].key == key)
            return activate(self, keys[k].action);
    return FALSE;
}

void window_clicker_attach(MainWindow *self)
{
    GtkEventController *controller = widget_add_controller(self, gtk_event_controller_key_new());
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    connect_swapped(controller, "key-pressed", press_key, self);
    action_add(G_ACTION_MAP(self), "forward", G_CALLBACK(forward), self);
    action_add(G_ACTION_MAP(self), "back", G_CALLBACK(back), self);
}
