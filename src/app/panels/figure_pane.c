/* The large figure, and what the pointer does in it. */
#include "app/panels/panels.h"
#include "app/widgets/canvas.h"
#include "app/widgets/math_label.h"
#include "figure/interact/drag.h"
#include "problem/edit.h"
#include "solver/families/dual/record.h"

enum { REACH = 13, CLICK_SLOP = 3, ZOOM_PAUSE = 350 };
static const double ZOOM_STEP = 1.25;

typedef struct {
    const Shell *shell;
    Workspace *workspace;
    Canvas *canvas;
    Point pointer;

    Figure *grabbed;      /* as it was when the drag began, or NULL */
    const Handle *handle; /* NULL for a pan */
    Point grabbed_at;
    bool has_moved;

    bool has_own_window; /* one that is not in the solved text yet */
    Frame own;
    bool has_own_turn;
    CameraAngles turn;
    double pinch;
    Timer *zoom_pause;
} FigurePane;

static void show_figure(void *data)
{
    FigurePane *pane = data;
    const Analysis *analysis = pane->workspace->analysis;
    Composition composition = analysis ? composition_of(analysis, 0, 0) : (Composition){0};
    if (pane->has_own_window) {
        composition.has_window = true;
        composition.window = pane->own.bounds;
    }
    composition.turn = pane->has_own_turn ? pane->turn : composition.turn;
    composition.is_moving = (pane->grabbed && pane->has_moved) || timer_is_running(pane->zoom_pause);
    composition.hidden = workspace_hidden(pane->workspace);
    canvas_show(pane->canvas, &composition,
                analysis ? workspace_position(pane->workspace) : (TimelinePosition){0});
    gtk_widget_set_visible(shell_get(pane->shell, "fit"),
                           composition.has_window &&
                               (composition.view == VIEW_PLANE || composition.view == VIEW_DUAL ||
                                composition.view >= VIEW_PROBE));
}

static void show_solution(void *data)
{
    FigurePane *pane = data;
    if (workspace_is_settled(pane->workspace) && !pane->grabbed && !timer_is_running(pane->zoom_pause) &&
        !pane->workspace->error.message)
        pane->has_own_window = pane->has_own_turn = false;
    widget_set_class(pane->canvas, "stale", pane->workspace->error.message != NULL);
}

static void forget_window(void *data)
{
    FigurePane *pane = data;
    pane->has_own_window = pane->has_own_turn = false;
    timer_stop(pane->zoom_pause);
}

static void show_progress(void *data)
{
    const FigurePane *pane = data;
    gtk_widget_set_visible(shell_get(pane->shell, "working"), pane->workspace->slow);
}

static void write_window(void *data)
{
    FigurePane *pane = data;
    g_autofree char *window = edit_format_window(pane->own.bounds);
    workspace_set(pane->workspace, SETTING_WINDOW, window);
    show_figure(pane);
}

static void fit(void *data)
{
    FigurePane *pane = data;
    forget_window(pane);
    workspace_set(pane->workspace, SETTING_WINDOW, NULL);
    show_figure(pane);
}

static void move_window(FigurePane *pane, Rect area, Bounds bounds)
{
    pane->has_own_window = true;
    pane->own = (Frame){area, bounds};
    show_figure(pane);
}

static void move_camera(FigurePane *pane, CameraAngles turn)
{
    pane->has_own_turn = true;
    pane->turn = turn;
    show_figure(pane);
}

/* About the middle, if `about` is NOWHERE. */
static bool zoom(FigurePane *pane, Point about, double factor)
{
    const Figure *figure = canvas_figure(pane->canvas);
    const Panel *panel = !figure                  ? NULL
                         : point_is_finite(about) ? figure_panel_at(figure, about)
                                                  : figure->backdrop->panels;
    if (!panel || panel->slice.n == 0 || pane->grabbed)
        return false;
    Frame frame = timer_is_running(pane->zoom_pause) ? pane->own : panel->plot.frame;
    move_window(pane, frame.area,
                window_zoomed(&frame, point_is_finite(about) ? about : rect_centre(frame.area), factor));
    timer_restart(pane->zoom_pause, ZOOM_PAUSE);
    return true;
}

static void zoom_in(void *pane)
{
    zoom(pane, NOWHERE, ZOOM_STEP);
}

static void zoom_out(void *pane)
{
    zoom(pane, NOWHERE, 1 / ZOOM_STEP);
}

static gboolean scroll(GtkEventControllerScroll *controller, double dx, double dy, FigurePane *pane)
{
    double notches = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 30;
    return zoom(pane, pane->pointer, pow(ZOOM_STEP, -notches));
}

static void begin_pinch(FigurePane *pane)
{
    pane->pinch = 1;
    g_clear_pointer(&pane->grabbed, figure_unref);
    workspace_set_dragging(pane->workspace, false);
}

static void pinch(FigurePane *pane, double scale)
{
    zoom(pane, pane->pointer, scale / pane->pinch);
    pane->pinch = scale;
}

static Point in_scene(const FigurePane *pane, double x, double y)
{
    return (Point){x / canvas_zoom(pane->canvas), y / canvas_zoom(pane->canvas)};
}

/* A drag or a click rewrites the text that the figure was made from, so that must still be the text. */
static bool is_current(const FigurePane *pane, const Figure *figure)
{
    return g_str_equal(figure->backdrop->composition.analysis->trace->problem->text, pane->workspace->text);
}

static bool can_drag(const FigurePane *pane, const Figure *figure, const Handle *handle)
{
    return handle && drag_is_possible(figure, handle) && is_current(pane, figure);
}

static int index_if(const Handle *handle, HandleKind kind)
{
    return handle && handle->kind == kind ? handle->index : NOT_HOVERED;
}

static void point_at(FigurePane *pane, double x, double y)
{
    g_autoptr(Arena) arena = arena_new();
    const Figure *figure = canvas_figure(pane->canvas);
    pane->pointer = in_scene(pane, x, y);
    const char *readout = figure ? figure_readout(arena, figure, pane->pointer) : NULL;
    math_label_set(shell_get(pane->shell, "readout"), readout);
    if (pane->grabbed)
        return;
    const Handle *handle = figure ? figure_handle_at(figure, pane->pointer, REACH) : NULL;
    bool clickable = handle && handle->kind >= HANDLE_CHOICE && handle->kind <= HANDLE_ITERATE;
    workspace_light(pane->workspace,
                    (Hover){index_if(handle, HANDLE_CONSTRAINT), index_if(handle, HANDLE_ITERATE),
                            index_if(handle, HANDLE_BASIS)});
    gtk_widget_set_cursor_from_name(GTK_WIDGET(pane->canvas), can_drag(pane, figure, handle) ? "grab"
                                                              : clickable                    ? "pointer"
                                                              : readout                      ? "crosshair"
                                                              : figure && figure->backdrop->panels[0].camera
                                                                  ? "move"
                                                                  : NULL);
}

static void stop_pointing(FigurePane *pane)
{
    point_at(pane, NAN, NAN);
}

static void begin_drag(FigurePane *pane, double x, double y)
{
    const Figure *figure = canvas_figure(pane->canvas);
    gtk_widget_grab_focus(GTK_WIDGET(pane->canvas));
    g_clear_pointer(&pane->grabbed, figure_unref);
    if (!figure)
        return;
    pane->grabbed = figure_ref(figure);
    pane->grabbed_at = in_scene(pane, x, y);
    pane->has_moved = false;
    pane->handle = figure_handle_at(figure, pane->grabbed_at, REACH);
}

static void drag(FigurePane *pane, double dx, double dy)
{
    Point offset = in_scene(pane, dx, dy);
    if (!pane->grabbed || (!pane->has_moved && hypot(dx, dy) < CLICK_SLOP))
        return;
    if (!pane->has_moved) {
        pane->has_moved = true;
        pane->handle = can_drag(pane, pane->grabbed, pane->handle) ? pane->handle : NULL;
        workspace_set_dragging(pane->workspace, pane->handle != NULL);
        gtk_widget_set_cursor_from_name(GTK_WIDGET(pane->canvas), "grabbing");
        if (pane->handle && pane->handle->kind == HANDLE_MULTIPLIER)
            workspace_seek_step(pane->workspace, 0, STEP_SUBGRADIENT);
    }
    const Panel *panel = figure_panel_at(pane->grabbed, pane->grabbed_at);
    if (pane->handle)
        workspace_edit(pane->workspace, drag_to(pane->grabbed, pane->handle, pane->grabbed_at,
                                                point_step(pane->grabbed_at, 1, offset)));
    else if (panel && panel->slice.n > 0)
        move_window(pane, panel->plot.frame.area, window_panned(&panel->plot.frame, offset));
    else if (panel && panel->camera)
        move_camera(pane, turn_dragged(pane->grabbed->backdrop->composition.turn, offset));
}

static void write_turn(FigurePane *pane)
{
    g_autofree char *angles = edit_format_list((double[]){pane->turn.around, pane->turn.above}, 2, false);
    workspace_set(pane->workspace, SETTING_TURN, angles);
}

static void click(FigurePane *pane, const Figure *figure, const Handle *handle)
{
    if (handle->kind == HANDLE_START || handle->kind == HANDLE_MULTIPLIER || handle->kind == HANDLE_ITERATE)
        workspace_seek_step(pane->workspace, handle->index,
                            figure->backdrop->composition.analysis->trace->method->family->step_at_iterate);
    else if (is_current(pane, figure))
        workspace_edit(pane->workspace, drag_click(figure, handle));
}

static void end_drag(FigurePane *pane)
{
    g_autoptr(Figure) grabbed = g_steal_pointer(&pane->grabbed);
    workspace_set_dragging(pane->workspace, false);
    gtk_widget_set_cursor(GTK_WIDGET(pane->canvas), NULL);
    if (!grabbed)
        return;
    if (pane->has_moved && !pane->handle && pane->has_own_window)
        write_window(pane);
    else if (pane->has_moved && pane->has_own_turn)
        write_turn(pane);
    else if (!pane->has_moved && pane->workspace->is_quizzing)
        gtk_widget_activate_action(GTK_WIDGET(pane->canvas), "win.answer-at", "(dd)", pane->grabbed_at.x,
                                   pane->grabbed_at.y);
    else if (!pane->has_moved && pane->handle)
        click(pane, grabbed, pane->handle);
    show_figure(pane);
}

static void connect_pointer(FigurePane *pane)
{
    GtkEventController *motion = widget_control(pane->canvas, gtk_event_controller_motion_new());
    GtkGesture *dragging = widget_control(pane->canvas, gtk_gesture_drag_new()),
               *pinching = widget_control(pane->canvas, gtk_gesture_zoom_new());
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(point_at), pane);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(point_at), pane);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(stop_pointing), pane);
    g_signal_connect_swapped(dragging, "drag-begin", G_CALLBACK(begin_drag), pane);
    g_signal_connect_swapped(dragging, "drag-update", G_CALLBACK(drag), pane);
    g_signal_connect_swapped(dragging, "drag-end", G_CALLBACK(end_drag), pane);
    g_signal_connect_swapped(pinching, "begin", G_CALLBACK(begin_pinch), pane);
    g_signal_connect_swapped(pinching, "scale-changed", G_CALLBACK(pinch), pane);
    g_signal_connect(
        widget_control(pane->canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL)),
        "scroll", G_CALLBACK(scroll), pane);
}

static void figure_pane_clear(void *data)
{
    g_clear_pointer(&((FigurePane *)data)->grabbed, figure_unref);
}

void figure_pane_attach(const Shell *shell)
{
    FigurePane *pane = arena_item(shell->arena, FigurePane);
    *pane = (FigurePane){shell, shell->workspace, shell_get(shell, "canvas"), .pointer = NOWHERE,
                         .zoom_pause = timer_new(shell->arena, write_window, pane)};
    arena_own(shell->arena, pane, figure_pane_clear);
    shell_add_action(shell, "fit", fit, pane);
    shell_add_action(shell, "zoom-in", zoom_in, pane);
    shell_add_action(shell, "zoom-out", zoom_out, pane);
    connect_pointer(pane);
    show_figure(pane);
    workspace_listen(shell->workspace, CHANGE_LOADED, forget_window, pane);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, pane);
    workspace_listen(shell->workspace, CHANGE_POSITION | CHANGE_HOVER, show_figure, pane);
    workspace_listen(shell->workspace, CHANGE_PROGRESS, show_progress, pane);
}
