/* The real program, watched from within. It prints “shown”, the place of the start point and the size of the
 * figure when the first figure is drawn, and then for each pointer event of a drag the microseconds until its
 * figure is painted and until it is drawn. */
#include "app/application.h"
#include "app/window/main_window.h"
#include "cli/input.h"

#include <stdio.h>

static struct {
    MainWindow *window;
    Workspace *workspace;
    gint64 moved, painted;
    char *painted_text;
    bool is_shown;
} watch;

static void note_event(void *unused)
{
    if (watch.is_shown && !watch.moved)
        watch.moved = g_get_monotonic_time();
}

/* A figure counts only if it shows another text than the one before it. */
static void note_painting(Canvas *canvas)
{
    const char *text = canvas_figure(canvas)->backdrop->composition.analysis->trace->problem->text;
    if (g_strcmp0(text, watch.painted_text) == 0)
        return;
    g_free(watch.painted_text);
    watch.painted_text = g_strdup(text);
    watch.painted = g_get_monotonic_time();
}

static void note_frame(GdkFrameClock *clock)
{
    Canvas *canvas = main_window_canvas(watch.window);
    if (watch.painted && !watch.is_shown) {
        const Figure *figure = canvas_figure(canvas);
        const Panel *panel = figure->backdrop->panels;
        Point at = frame_place(&panel->plot.frame,
                               slice_project(&panel->slice, watch.workspace->analysis->trace->start));
        gtk_widget_translate_coordinates(GTK_WIDGET(canvas), GTK_WIDGET(watch.window),
                                         canvas_zoom(canvas) * at.x, canvas_zoom(canvas) * at.y, &at.x,
                                         &at.y);
        printf("shown %d %d %d %d\n", (int)at.x, (int)at.y, gtk_widget_get_width(GTK_WIDGET(canvas)),
               gtk_widget_get_height(GTK_WIDGET(canvas)));
        watch.is_shown = true;
    } else if (watch.moved && watch.painted > watch.moved) {
        printf("%d %d\n", (int)(watch.painted - watch.moved), (int)(g_get_monotonic_time() - watch.moved));
        watch.moved = 0;
    }
    fflush(stdout);
}

static gboolean notice_window(GSignalInvocationHint *hint, guint count, const GValue *values, void *unused)
{
    GtkWidget *widget = g_value_get_object(values);
    if (!ADW_IS_APPLICATION_WINDOW(widget))
        return TRUE;
    watch.window = OPTISKOP_MAIN_WINDOW(widget);
    watch.workspace = main_window_document(watch.window)->workspace;
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    gtk_event_controller_set_propagation_phase(drag, GTK_PHASE_CAPTURE);
    g_signal_connect(drag, "drag-update", G_CALLBACK(note_event), NULL);
    gtk_widget_add_controller(widget, drag);
    g_signal_connect(main_window_canvas(watch.window), "painted", G_CALLBACK(note_painting), NULL);
    g_signal_connect_after(gtk_widget_get_frame_clock(widget), "after-paint", G_CALLBACK(note_frame), NULL);
    return FALSE;
}

int main(int argc, char **argv)
{
    g_auto(Options) options = {0};
    g_type_class_ref(GTK_TYPE_WIDGET);
    g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, notice_window, NULL, NULL);
    if (!options_parse(&options, argc, argv))
        return EXIT_USAGE;
    application_prepare(options.language != NULL);
    g_auto(Launch) launch = {0};
    return input_launch(&options, &launch) ? application_run(&launch) : EXIT_REFUSED;
}
