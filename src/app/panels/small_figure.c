#include "app/panels/small_figure.h"

#include "app/widgets/canvas.h"
#include "app/widgets/template.h"
#include "base/i18n.h"

struct _SmallFigure {
    GtkBox parent;
    GtkLabel *caption;
    Canvas *small_canvas;
};

G_DEFINE_FINAL_TYPE(SmallFigure, small_figure, GTK_TYPE_BOX)

void small_figure_show(SmallFigure *self, const Workspace *workspace, View view)
{
    gtk_widget_set_visible(GTK_WIDGET(self), view != VIEW_DEFAULT);
    if (view == VIEW_DEFAULT) {
        canvas_show(self->small_canvas, &(Composition){0}, (TimelinePosition){0});
        return;
    }
    const Analysis *analysis = workspace->analysis;
    TimelinePosition position = workspace_position(workspace);
    int earlier = view_earlier_iterate(view, analysis, position);
    g_autofree char *dated = g_strdup_printf(_("%s, iteration %d"), view_name(view, analysis), earlier + 1);
    gtk_label_set_text(self->caption, earlier < 0 ? view_name(view, analysis) : dated);
    canvas_show(
        self->small_canvas,
        &(Composition){
            .analysis = analysis, .view = view, .small = true, .hidden = workspace_hidden_layers(workspace)},
        position);
}

void small_figure_set_height(SmallFigure *self, int height)
{
    gtk_widget_set_size_request(GTK_WIDGET(self->small_canvas), -1, height);
}

static void small_figure_class_init(SmallFigureClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(canvas_get_type());
    template_set(widget_class, "small_figure");
    gtk_widget_class_bind_template_child(widget_class, SmallFigure, caption);
    gtk_widget_class_bind_template_child(widget_class, SmallFigure, small_canvas);
}

static void small_figure_init(SmallFigure *self)
{
    template_init(GTK_WIDGET(self));
}
