#include "app/panels/figure_panel.h"

#include "app/model/action.h"
#include "app/model/drag_preview.h"
#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/panels/figure_keys.h"
#include "app/panels/mark_menu.h"
#include "app/widgets/math_label.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "figure/interact/drag.h"
#include "figure/interact/handles.h"
#include "figure/interact/touch_up.h"
#include "figure/key_steps.h"
#include "problem/edit.h"

/* These are distances: how near a handle the pointer must be, and how far it may move in a click. */
enum { REACH = 13, CLICK_SLOP = 3 };
/* A zoom is written into the text after a pause of this many milliseconds. */
enum { ZOOM_PAUSE = 350 };
/* A move of a drag holds its frame back by at most this many microseconds, so that its figure is in it. */
enum { FRAME_WAIT = 12000 };
/* The numbers of an axis lie within this distance of its plot, and a drag from them pans. */
enum { AXIS_MARGIN = 45 };
static const double ZOOM_STEP = 1.25;

struct _FigurePanel {
    GtkBox parent;
    Canvas *canvas;
    MathLabel *readout;
    GtkWidget *working, *fit, *empty;
    GtkPopoverMenu *mark_popover;
    MarkForm *mark_form;

    Workspace *workspace;
    DragPreview *preview;
    Point pointer;

    Figure *grabbed;      /* This is the figure as it was when the drag began, or NULL. */
    const Handle *handle; /* It is NULL for a pan. */
    Target target;        /* If this label or mark can be dragged, it is dragged instead. */
    Point grabbed_at;
    bool has_moved;

    /* A pending window or camera angle is shown, but is not yet in the solved text. */
    bool has_pending_window, has_pending_angles;
    Frame pending_frame;
    CameraAngles pending_angles;
    double pinch;
    Timer *zoom_pause;
};

G_DEFINE_FINAL_TYPE(FigurePanel, figure_panel, GTK_TYPE_BOX)

static void show_figure(FigurePanel *self)
{
    const Analysis *preview = drag_preview_analysis(self->preview),
                   *analysis = preview ? preview : self->workspace->analysis;
    Composition composition = analysis ? composition_of(analysis, 0, 0) : (Composition){0};
    if (self->has_pending_window) {
        composition.has_window = true;
        composition.window = self->pending_frame.bounds;
    }
    composition.turn = self->has_pending_angles ? self->pending_angles : composition.turn;
    composition.is_moving = (self->grabbed && self->has_moved) || timer_is_running(self->zoom_pause);
    composition.hidden = workspace_hidden_layers(self->workspace);
    TimelinePosition position = {0};
    if (analysis)
        position = preview ? workspace_position_in(self->workspace, preview->trace)
                           : workspace_position(self->workspace);
    canvas_show(self->canvas, &composition, position);
    gtk_widget_set_visible(self->fit, composition.has_window && view_has_window(composition.view));
}

static void show_solution(FigurePanel *self)
{
    g_autoptr(Arena) arena = arena_new();
    if (self->grabbed && canvas_figure(self->canvas))
        math_label_set(self->readout, figure_readout(arena, canvas_figure(self->canvas), self->pointer));
    if (workspace_is_settled(self->workspace) && !self->grabbed && !timer_is_running(self->zoom_pause) &&
        !self->workspace->error.message)
        self->has_pending_window = self->has_pending_angles = false;
    gtk_widget_set_visible(self->empty, workspace_is_blank(self->workspace));
    widget_set_class(self->canvas, "stale", self->workspace->error.message != NULL);
}

static void begin_with_sample(FigurePanel *self)
{
    workspace_edit(self->workspace, g_strdup("min x1^2 + 2x2^2\nx1 + x2 >= 1\n"));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-editor", NULL);
}

static void forget_pending(FigurePanel *self)
{
    self->has_pending_window = self->has_pending_angles = false;
    timer_stop(self->zoom_pause);
}

static void write_window(FigurePanel *self)
{
    g_autofree char *window = edit_format_window(self->pending_frame.bounds);
    workspace_set(self->workspace, SETTING_WINDOW, window);
    show_figure(self);
}

static void fit(FigurePanel *self)
{
    forget_pending(self);
    workspace_set(self->workspace, SETTING_WINDOW, NULL);
    show_figure(self);
}

static void move_window(FigurePanel *self, Rect area, Bounds bounds)
{
    self->has_pending_window = true;
    self->pending_frame = (Frame){.area = area, .bounds = bounds};
    show_figure(self);
}

static void move_camera(FigurePanel *self, CameraAngles turn)
{
    self->has_pending_angles = true;
    self->pending_angles = turn;
    show_figure(self);
}

/* Zooms about a point, or about the middle if it is NOWHERE. Returns whether there was anything to zoom. */
static bool zoom(FigurePanel *self, Point about, double factor)
{
    const Figure *figure = canvas_figure(self->canvas);
    if (!figure)
        return false;
    const Panel *panel = point_is_finite(about) ? figure_panel_at(figure, about) : figure->backdrop->panels;
    if (!panel || panel->slice.n == 0 || self->grabbed)
        return false;
    Frame frame = timer_is_running(self->zoom_pause) ? self->pending_frame : panel->plot.frame;
    move_window(self, frame.area,
                window_zoomed(&frame, point_is_finite(about) ? about : rect_centre(frame.area), factor));
    timer_restart(self->zoom_pause, ZOOM_PAUSE);
    return true;
}

static void zoom_in(FigurePanel *self)
{
    zoom(self, NOWHERE, ZOOM_STEP);
}

static void zoom_out(FigurePanel *self)
{
    zoom(self, NOWHERE, 1 / ZOOM_STEP);
}

static gboolean scroll(FigurePanel *self, double dx, double dy, GtkEventControllerScroll *controller)
{
    double notches = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 30;
    return zoom(self, self->pointer, pow(ZOOM_STEP, -notches));
}

static void begin_pinch(FigurePanel *self)
{
    self->pinch = 1;
    g_clear_pointer(&self->grabbed, figure_unref);
    workspace_set_dragging(self->workspace, false);
}

static void pinch(FigurePanel *self, double scale)
{
    zoom(self, self->pointer, scale / self->pinch);
    self->pinch = scale;
}

static Point in_scene(FigurePanel *self, double x, double y)
{
    return (Point){x / canvas_zoom(self->canvas), y / canvas_zoom(self->canvas)};
}

/* A drag or a click rewrites the text that the figure was made from, so that must still be the text. */
static bool is_current(FigurePanel *self, const Figure *figure)
{
    return g_str_equal(figure->backdrop->composition.analysis->trace->problem->text, self->workspace->text);
}

static bool can_drag(FigurePanel *self, const Figure *figure, const Handle *handle)
{
    return handle && drag_is_possible(figure, handle) && is_current(self, figure);
}

/* A label may lie within reach of a line's handle, and wins over it. A point's handle wins over a label. */
static Target draggable_target(FigurePanel *self, const Figure *figure, const Handle *handle, Point place)
{
    if (!is_current(self, figure) || (can_drag(self, figure, handle) && path_length(handle->path) == 0))
        return (Target){0};
    Target target = target_at(figure, place);
    return target_is_draggable(target) ? target : (Target){0};
}

static int index_if(const Handle *handle, HandleKind kind)
{
    return handle && handle->kind == kind ? handle->index : NOT_HOVERED;
}

static const char *cursor_name(FigurePanel *self, const Figure *figure, const Handle *handle,
                               bool has_readout)
{
    if (can_drag(self, figure, handle))
        return "grab";
    if (handle && !handle_type(handle->kind)->is_draggable)
        return "pointer";
    if (has_readout)
        return "crosshair";
    return figure && figure->backdrop->panels[0].camera ? "move" : NULL;
}

static void point_at(FigurePanel *self, double x, double y)
{
    self->pointer = in_scene(self, x, y);
    if (self->grabbed && self->workspace->dragging) /* The readout follows with the panels. */
        return;
    g_autoptr(Arena) arena = arena_new();
    const Figure *figure = canvas_figure(self->canvas);
    const char *readout = figure ? figure_readout(arena, figure, self->pointer) : NULL;
    math_label_set(self->readout, readout);
    if (self->grabbed)
        return;
    const Handle *handle = figure ? figure_handle_at(figure, self->pointer, REACH) : NULL;
    bool is_on_target = figure && target_is_draggable(draggable_target(self, figure, handle, self->pointer));
    if (is_on_target)
        math_label_set(self->readout, _("Drag to move it, or right-click for more"));
    else if (can_drag(self, figure, handle))
        math_label_set(self->readout, handle_hint(figure, handle));
    workspace_set_hover(self->workspace, (Hover){.constraint = MAX(index_if(handle, HANDLE_CONSTRAINT),
                                                                   index_if(handle, HANDLE_COMPLEMENT)),
                                                 .iterate = index_if(handle, HANDLE_ITERATE),
                                                 .basic_solution = index_if(handle, HANDLE_BASIS)});
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas),
                                    is_on_target && (!handle || handle_type(handle->kind)->is_draggable)
                                        ? "grab"
                                        : cursor_name(self, figure, handle, readout != NULL));
}

static void stop_pointing(FigurePanel *self)
{
    point_at(self, NAN, NAN);
}

static void begin_drag(FigurePanel *self, double x, double y)
{
    const Figure *figure = canvas_figure(self->canvas);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    g_clear_pointer(&self->grabbed, figure_unref);
    if (!figure)
        return;
    self->grabbed = figure_ref(figure);
    self->grabbed_at = in_scene(self, x, y);
    self->has_moved = false;
    self->handle = figure_handle_at(figure, self->grabbed_at, REACH);
    self->target = draggable_target(self, figure, self->handle, self->grabbed_at);
}

static const Panel *dragged_panel(FigurePanel *self)
{
    const Panel *panel = figure_panel_at(self->grabbed, self->grabbed_at),
                *first = self->grabbed->backdrop->panels;
    if (!panel && rect_contains(rect_grown(first->plot.frame.area, AXIS_MARGIN), self->grabbed_at))
        return first;
    return panel;
}

static void drag(FigurePanel *self, double dx, double dy)
{
    Point offset = in_scene(self, dx, dy);
    if (!self->grabbed || (!self->has_moved && hypot(dx, dy) < CLICK_SLOP))
        return;
    if (!self->has_moved) {
        self->has_moved = true;
        bool has_target = target_is_draggable(self->target);
        self->handle = !has_target && can_drag(self, self->grabbed, self->handle) ? self->handle : NULL;
        workspace_set_dragging(self->workspace, self->handle || has_target);
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), "grabbing");
        if (self->handle && self->handle->kind == HANDLE_MULTIPLIER)
            workspace_explore(self->workspace, 0,
                              key_step_for_multipliers(self->grabbed->backdrop->composition.analysis->trace));
    }
    const Panel *panel = dragged_panel(self);
    gint64 deadline = g_get_monotonic_time() + FRAME_WAIT;
    if (target_is_draggable(self->target))
        drag_preview_edit(self->preview, target_drag(self->grabbed, self->target, offset), deadline);
    else if (self->handle)
        drag_preview_edit(
            self->preview,
            drag_to(self->grabbed, self->handle, self->grabbed_at, point_step(self->grabbed_at, 1, offset)),
            deadline);
    else if (panel && panel->slice.n > 0)
        move_window(self, panel->plot.frame.area, window_panned(&panel->plot.frame, offset));
    else if (panel && panel->camera)
        move_camera(self, turn_dragged(self->grabbed->backdrop->composition.turn, offset));
    canvas_await(self->canvas, deadline);
}

static void write_angles(FigurePanel *self)
{
    g_autofree char *angles =
        edit_format_list((double[]){self->pending_angles.around, self->pending_angles.above}, 2, false);
    workspace_set(self->workspace, SETTING_TURN, angles);
}

static void click(FigurePanel *self, const Figure *figure, const Handle *handle)
{
    const Analysis *analysis = self->workspace->analysis;
    if (analysis && handle_type(handle->kind)->click_seeks)
        workspace_seek_step(self->workspace, handle->index, analysis->trace->method->family->step_at_iterate);
    else if (is_current(self, figure))
        workspace_edit(self->workspace, drag_click(figure, handle));
}

static void end_drag(FigurePanel *self)
{
    g_autoptr(Figure) grabbed = g_steal_pointer(&self->grabbed);
    workspace_set_dragging(self->workspace, false);
    gtk_widget_set_cursor(GTK_WIDGET(self->canvas), NULL);
    if (!grabbed)
        return;
    if (self->has_moved && !self->handle && self->has_pending_window)
        write_window(self);
    else if (self->has_moved && self->has_pending_angles)
        write_angles(self);
    else if (!self->has_moved && self->workspace->is_quizzing)
        gtk_widget_activate_action(GTK_WIDGET(self->canvas), "win.answer-at", "(dd)", self->grabbed_at.x,
                                   self->grabbed_at.y);
    else if (!self->has_moved && self->handle)
        click(self, grabbed, self->handle);
    show_figure(self);
}

static void connect_pointer(FigurePanel *self)
{
    GtkEventController *motion = widget_add_controller(self->canvas, gtk_event_controller_motion_new());
    GtkGesture *dragging = widget_add_controller(self->canvas, gtk_gesture_drag_new()),
               *pinching = widget_add_controller(self->canvas, gtk_gesture_zoom_new());
    connect_swapped(motion, "motion", point_at, self);
    connect_swapped(motion, "enter", point_at, self);
    connect_swapped(motion, "leave", stop_pointing, self);
    connect_swapped(dragging, "drag-begin", begin_drag, self);
    connect_swapped(dragging, "drag-update", drag, self);
    connect_swapped(dragging, "drag-end", end_drag, self);
    connect_swapped(pinching, "begin", begin_pinch, self);
    connect_swapped(pinching, "scale-changed", pinch, self);
    connect_swapped(widget_add_controller(
                        self->canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL)),
                    "scroll", scroll, self);
}

void figure_panel_bind(FigurePanel *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    self->preview = object_take(self, drag_preview_new(workspace));
    connect_swapped(self->preview, "changed", show_figure, self);
    object_take(self, figure_keys_new(workspace, self->canvas));
    object_take(self, mark_menu_new(workspace, actions, self->canvas, self->mark_popover, self->mark_form));
    connect_pointer(self);
    canvas_show_handles(self->canvas);
    action_add(actions, "sample", G_CALLBACK(begin_with_sample), self);
    g_object_bind_property(workspace, "busy", self->working, "visible", G_BINDING_SYNC_CREATE);
    action_add(actions, "fit", G_CALLBACK(fit), self);
    action_add(actions, "zoom-in", G_CALLBACK(zoom_in), self);
    action_add(actions, "zoom-out", G_CALLBACK(zoom_out), self);
    connect_swapped(workspace, "loaded", forget_pending, self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
    connect_swapped(workspace, "position-changed", show_figure, self);
    connect_swapped(workspace, "hover-changed", show_figure, self);
    show_figure(self);
}

Canvas *figure_panel_canvas(FigurePanel *self)
{
    return self->canvas;
}

static void finalize(GObject *object)
{
    FigurePanel *self = OPTISKOP_FIGURE_PANEL(object);
    g_clear_pointer(&self->grabbed, figure_unref);
    G_OBJECT_CLASS(figure_panel_parent_class)->finalize(object);
}

static void figure_panel_class_init(FigurePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(canvas_get_type());
    g_type_ensure(math_label_get_type());
    g_type_ensure(mark_form_get_type());
    template_set(widget_class, "figure_panel");
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, canvas);
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, readout);
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, working);
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, fit);
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, empty);
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, mark_popover);
    gtk_widget_class_bind_template_child(widget_class, FigurePanel, mark_form);
}

static void figure_panel_init(FigurePanel *self)
{
    template_init(GTK_WIDGET(self));
    self->pointer = NOWHERE;
    self->zoom_pause = timer_new(self, G_CALLBACK(write_window));
}
