#include "app/panels/mark_menu.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "figure/interact/level_edits.h"
#include "figure/interact/touch_up.h"
#include "problem/edit.h"
#include "problem/read/read.h"

/* These are the fields of the form for a mark, and of that for the levels and the axes. */
enum { FIELD_EQUATION, FIELD_TEXT };
enum { FIELD_LEVELS, FIELD_FIRST_AXIS, FIELD_SECOND_AXIS };

struct _MarkMenu {
    GObject parent;
    Workspace *workspace;
    Canvas *canvas;
    GtkPopoverMenu *popover;
    MarkForm *form;

    Figure *figure; /* This is the figure as it was when the menu opened, or NULL. */
    Point place;
    Target target;
    SettingKey asked; /* The form is about a mark of this kind, or else about SETTING_LEVELS. */
    bool is_new;
};

G_DEFINE_FINAL_TYPE(MarkMenu, mark_menu, G_TYPE_OBJECT)

/* An edit rewrites the text that the figure was made from, so that must still be the text. */
static bool is_current(MarkMenu *self)
{
    return self->figure && g_str_equal(figure_problem(self->figure)->text, self->workspace->text);
}

/* Takes the figure on the screen, and a place in it. NOWHERE stands for its middle, with no target. */
static bool aim(MarkMenu *self, Point place)
{
    const Figure *figure = canvas_figure(self->canvas);
    g_clear_pointer(&self->figure, figure_unref);
    if (!figure)
        return false;
    self->figure = figure_ref(figure);
    self->target = point_is_finite(place) ? target_at(figure, place) : (Target){0};
    self->place = point_is_finite(place) ? place : rect_centre(figure->backdrop->panels[0].plot.frame.area);
    double zoom = canvas_zoom(self->canvas);
    GdkRectangle at = {(int)(zoom * self->place.x), (int)(zoom * self->place.y), 1, 1};
    gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &at);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->form), &at);
    return is_current(self);
}

static GMenuModel *menu_for(MarkMenu *self)
{
    const Figure *figure = self->figure;
    const Panel *panel = figure_marked_panel(figure);
    Target target = self->target;
    bool is_inside = panel && rect_contains(panel->plot.frame.area, self->place),
         is_on_level = level_is_near(figure, self->place);
    const struct {
        int section;
        bool is_offered;
        const char *label, *action;
    } items[] = {
        {0, target.mark, _("Change the Mark…"), "win.change-mark"},
        {0, target.mark, _("Remove the Mark"), "win.remove-mark"},
        {0, target.label, _("Hide the Label"), "win.hide-label"},
        {0, target_is_moved(figure, target), _("Put the Label Back"), "win.restore-label"},
        {1, is_inside, _("Add a Point…"), "win.add-mark::point"},
        {1, is_inside, _("Add a Label…"), "win.add-mark::label"},
        {1, is_inside, _("Add an Arrow…"), "win.add-mark::arrow"},
        {1, is_inside, _("Add a Curve…"), "win.add-mark::curve"},
        {2, is_inside && panel->levels && !is_on_level, _("Add a Level Curve Here"), "win.add-level"},
        {2, is_on_level && panel && panel->levels->len > 1, _("Remove This Level Curve"), "win.remove-level"},
        {2, panel, _("Levels and Axes…"), "win.levels-and-axes"},
        {2, panel, _("Grid"), "win.grid"},
        {2, panel, _("Key"), "win.key"},
        {2, figure_problem(figure)->settings.given[SETTING_HIDE_LABEL], _("Show Hidden Labels"),
         "win.reveal-labels"},
    };
    GMenu *menu = g_menu_new();
    for (size_t k = 0; k < G_N_ELEMENTS(items);) {
        g_autoptr(GMenu) section = g_menu_new();
        for (int number = items[k].section; k < G_N_ELEMENTS(items) && items[k].section == number; k++)
            if (items[k].is_offered)
                g_menu_append(section, items[k].label, items[k].action);
        if (g_menu_model_get_n_items(G_MENU_MODEL(section)) > 0)
            g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    }
    return G_MENU_MODEL(menu);
}

static void open_menu(MarkMenu *self, Point place)
{
    if (!aim(self, place))
        return;
    g_autoptr(GMenuModel) menu = menu_for(self);
    if (g_menu_model_get_n_items(menu) == 0) {
        gtk_widget_activate_action(GTK_WIDGET(self->canvas), "win.toast", "s",
                                   _("Marks can be added in the view of the plane or the graph"));
        return;
    }
    gtk_popover_menu_set_menu_model(self->popover, menu);
    gtk_popover_popup(GTK_POPOVER(self->popover));
}

static void open_in_middle(MarkMenu *self)
{
    open_menu(self, NOWHERE);
}

static void hold(MarkMenu *self, double x, double y)
{
    open_menu(self, (Point){x / canvas_zoom(self->canvas), y / canvas_zoom(self->canvas)});
}

static void click(MarkMenu *self, int presses, double x, double y)
{
    hold(self, x, y);
}

static void ask_about_mark(MarkMenu *self, SettingKey key, const char *text, const char *equation)
{
    self->asked = key;
    FormField fields[MAX_FORM_FIELDS] = {
        [FIELD_EQUATION] = {.name = key == SETTING_CURVE ? _("Equation") : NULL, .value = equation},
        [FIELD_TEXT] = {.name = key == SETTING_LABEL ? _("Text") : _("Name"), .value = text}};
    mark_form_open(self->form, fields, _("Mathematics goes between dollar signs, as in $\\nabla f(x_1)$."));
}

static void add_mark(MarkMenu *self, GVariant *parameter)
{
    SettingKey key = setting_key_of(g_variant_get_string(parameter, NULL));
    if (!is_current(self) || key == SETTING_COUNT || setting_type(key)->kind != VALUE_MARK)
        return;
    char letter[] = {touch_up_free_letter(figure_problem(self->figure)), '\0'};
    g_autofree char *equation = touch_up_sample_curve(self->figure, self->place);
    self->is_new = true;
    ask_about_mark(self, key, key == SETTING_POINT ? letter : NULL, equation);
}

static void change_mark(MarkMenu *self)
{
    const OwnMark *mark = is_current(self) ? self->target.mark : NULL;
    self->is_new = false;
    if (mark)
        ask_about_mark(self, mark->key, mark->text, mark->equation);
}

static void ask_about_levels_and_axes(MarkMenu *self)
{
    if (!is_current(self))
        return;
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = figure_problem(self->figure);
    const Settings *settings = &problem->settings;
    Span levels = settings->spans[SETTING_LEVELS];
    bool is_plane = problem->n > 1;
    FormField fields[MAX_FORM_FIELDS] = {
        [FIELD_LEVELS] = {.name = is_plane ? _("Levels") : NULL,
                          .value =
                              arena_strndup(arena, problem->text + levels.start, levels.end - levels.start),
                          .placeholder = _("Automatic")},
        [FIELD_FIRST_AXIS] = {.name = _("Horizontal axis"),
                              .value = settings->axis_names[0],
                              .placeholder = _("Automatic")},
        [FIELD_SECOND_AXIS] = {
            .name = _("Vertical axis"), .value = settings->axis_names[1], .placeholder = _("Automatic")}};
    self->asked = SETTING_LEVELS;
    mark_form_open(self->form, fields,
                   is_plane
                       ? _("List the levels as in 1, 2, 5. In a name, mathematics goes between dollar signs.")
                       : _("Mathematics goes between dollar signs, as in $\\nabla f(x_1)$."));
}

static char *text_from_form(MarkMenu *self)
{
    g_autoptr(Arena) arena = arena_new();
    const char *texts[MAX_FORM_FIELDS];
    for (int k = 0; k < MAX_FORM_FIELDS; k++)
        texts[k] = arena_own(arena, mark_form_text(self->form, k), g_free);
    if (self->asked == SETTING_LEVELS) {
        g_autofree char *named = edit_axis_names(self->workspace->text, texts + FIELD_FIRST_AXIS);
        return edit_setting_as_typed(named, SETTING_LEVELS,
                                     *texts[FIELD_LEVELS] ? texts[FIELD_LEVELS] : NULL);
    }
    if (self->asked == SETTING_LABEL && !*texts[FIELD_TEXT])
        return self->is_new ? g_strdup(self->workspace->text)
                            : target_remove_mark(self->figure, self->target);
    return self->is_new
               ? touch_up_add(self->figure, self->asked, self->place, texts[FIELD_TEXT],
                              texts[FIELD_EQUATION])
               : target_rename_mark(self->figure, self->target, texts[FIELD_TEXT], texts[FIELD_EQUATION]);
}

/* The form stays open until its texts can be read, and leave the problem itself as it is. */
static void submit(MarkMenu *self)
{
    g_autofree char *text = is_current(self) ? text_from_form(self) : NULL;
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = text ? problem_read(text, &error) : NULL;
    if (problem && problem->m != figure_problem(self->figure)->m)
        diagnose(&error, (Span){0}, _("only numbers can stand here, not variables"));
    if (error.message) {
        mark_form_refuse(self->form, error.message);
        return;
    }
    gtk_popover_popdown(GTK_POPOVER(self->form));
    workspace_edit(self->workspace, g_steal_pointer(&text));
}

static void edit_target(MarkMenu *self, char *(*edit)(const Figure *figure, Target target))
{
    if (is_current(self))
        workspace_edit(self->workspace, edit(self->figure, self->target));
}

static void remove_mark(MarkMenu *self)
{
    edit_target(self, target_remove_mark);
}

static void hide_label(MarkMenu *self)
{
    edit_target(self, target_hide_label);
}

static void restore_label(MarkMenu *self)
{
    edit_target(self, target_restore_label);
}

static void reveal_labels(MarkMenu *self)
{
    if (is_current(self))
        workspace_edit(self->workspace, touch_up_show_labels(figure_problem(self->figure)));
}

static void add_level(MarkMenu *self)
{
    if (is_current(self))
        workspace_edit(self->workspace, level_add(self->figure, self->place));
}

static void remove_level(MarkMenu *self)
{
    if (is_current(self))
        workspace_edit(self->workspace, level_remove(self->figure, self->place));
}

static void focus_figure(MarkMenu *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void connect_input(MarkMenu *self)
{
    GtkGestureSingle *clicking = widget_add_controller(self->canvas, gtk_gesture_click_new()),
                     *holding = widget_add_controller(self->canvas, gtk_gesture_long_press_new());
    gtk_gesture_single_set_button(clicking, GDK_BUTTON_SECONDARY);
    gtk_gesture_single_set_touch_only(holding, TRUE);
    connect_swapped(clicking, "pressed", click, self);
    connect_swapped(holding, "pressed", hold, self);
    gtk_shortcut_controller_add_shortcut(
        widget_add_controller(self->canvas, gtk_shortcut_controller_new()),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("Menu|<Shift>F10"),
                         gtk_named_action_new("win.mark-menu")));
    connect_swapped(self->form, "submitted", submit, self);
    connect_swapped(self->form, "closed", focus_figure, self);
}

MarkMenu *mark_menu_new(Workspace *workspace, GActionMap *actions, Canvas *canvas, GtkPopoverMenu *popover,
                        MarkForm *form)
{
    MarkMenu *self = g_object_new(mark_menu_get_type(), NULL);
    self->workspace = object_hold(self, workspace);
    self->canvas = object_hold(self, canvas);
    self->popover = object_hold(self, popover);
    self->form = object_hold(self, form);
    connect_input(self);
    action_add(actions, "mark-menu", G_CALLBACK(open_in_middle), self);
    action_add_with_parameter(actions, "add-mark", "s", G_CALLBACK(add_mark), self);
    action_add(actions, "change-mark", G_CALLBACK(change_mark), self);
    action_add(actions, "remove-mark", G_CALLBACK(remove_mark), self);
    action_add(actions, "hide-label", G_CALLBACK(hide_label), self);
    action_add(actions, "restore-label", G_CALLBACK(restore_label), self);
    action_add(actions, "reveal-labels", G_CALLBACK(reveal_labels), self);
    action_add(actions, "add-level", G_CALLBACK(add_level), self);
    action_add(actions, "remove-level", G_CALLBACK(remove_level), self);
    action_add(actions, "levels-and-axes", G_CALLBACK(ask_about_levels_and_axes), self);
    return self;
}

static void finalize(GObject *object)
{
    g_clear_pointer(&OPTISKOP_MARK_MENU(object)->figure, figure_unref);
    G_OBJECT_CLASS(mark_menu_parent_class)->finalize(object);
}

static void mark_menu_class_init(MarkMenuClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void mark_menu_init(MarkMenu *self)
{
}
