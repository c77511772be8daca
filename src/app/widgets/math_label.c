#include "app/widgets/math_label.h"

#include "figure/draw/paint.h"
#include "report/markup.h"

enum { LINE_GAP = 4, MIN_WIDTH = 120, UNLIMITED = 100000, MAX_LINES = 60 };

struct _MathLabel {
    GtkWidget parent;
    GStrv lines;
    char *text;
    double size;
    bool wraps, shrinks;

    Arena *arena; /* It holds the lines as they were last typeset. */
    Typeset *set;
    int set_width;
    double set_size;
};

G_DEFINE_FINAL_TYPE(MathLabel, math_label, GTK_TYPE_WIDGET)

/* The type grows with the font around it, as for the system's large text. */
static double full_size(MathLabel *label)
{
    const double usual_pixels = 11 * 96 / 72.0;
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(label)));
    double pixels = pango_units_to_double(pango_font_description_get_size(font)) *
                    (pango_font_description_get_size_is_absolute(font) ? 1 : 96 / 72.0);
    return label->size * fmax(1, pixels / usual_pixels);
}

static graphene_size_t lay_out(MathLabel *label, int width, double type_size)
{
    int count = (int)g_strv_length(label->lines);
    if (!label->arena || label->set_width != width || label->set_size != type_size) {
        g_clear_pointer(&label->arena, arena_free);
        label->arena = arena_new();
        label->set = arena_array(label->arena, Typeset, count);
        label->set_width = width;
        label->set_size = type_size;
        for (int i = 0; i < count; i++)
            label->set[i] = typeset_paragraph(label->arena, label->lines[i], type_size, width);
    }
    graphene_size_t size = {0, 0};
    for (int i = 0; i < count; i++) {
        size.width = fmax(size.width, ceil(label->set[i].width));
        size.height += ceil(label->set[i].ascent) + ceil(label->set[i].descent) + (i > 0) * LINE_GAP;
    }
    return size;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int across, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline)
{
    MathLabel *label = MATH_LABEL(widget);
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *minimum = label->wraps ? MIN_WIDTH : (int)lay_out(label, UNLIMITED, full_size(label)).width;
    else if (label->shrinks)
        *minimum = 0;
    else
        *minimum =
            (int)lay_out(label, label->wraps && across > 0 ? across : UNLIMITED, full_size(label)).height;
    *natural = *minimum;
}

static GtkSizeRequestMode request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    MathLabel *label = MATH_LABEL(widget);
    int width = label->wraps ? gtk_widget_get_width(widget) : UNLIMITED;
    graphene_size_t size = lay_out(label, width, full_size(label));
    while (label->shrinks && size.height > (float)gtk_widget_get_height(widget) && label->set_size > 8)
        size = lay_out(label, width, 0.92 * label->set_size);
    if (size.width < 1 || size.height < 1)
        return;
    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(-2, -2, size.width + 4, size.height + 4));
    GdkRGBA colour;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    paint_prepare_type(cr);
    for (int i = 0; label->lines[i]; i++) {
        cairo_translate(cr, 0, ceil(label->set[i].ascent));
        typeset_paint(cr, &label->set[i], false);
        cairo_translate(cr, 0, ceil(label->set[i].descent) + LINE_GAP);
    }
    cairo_destroy(cr);
}

static void finalize(GObject *object)
{
    MathLabel *label = MATH_LABEL(object);
    g_clear_pointer(&label->arena, arena_free);
    g_strfreev(label->lines);
    g_free(label->text);
    G_OBJECT_CLASS(math_label_parent_class)->finalize(object);
}

static void math_label_class_init(MathLabelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->measure = measure;
    widget->get_request_mode = request_mode;
    widget->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget, "mathlabel");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void math_label_init(MathLabel *label)
{
    label->lines = g_new0(char *, 1);
    label->text = g_strdup("");
    label->size = 17;
    label->wraps = true;
}

GtkWidget *math_label_new(double size, gboolean wraps)
{
    MathLabel *label = g_object_new(math_label_get_type(), "valign", GTK_ALIGN_CENTER, NULL);
    label->size = size;
    label->wraps = wraps;
    return GTK_WIDGET(label);
}

void math_label_set_lines(MathLabel *label, const char *const *lines, int count)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (int i = 0; i < MIN(count, MAX_LINES); i++)
        g_strv_builder_add(builder, i == MAX_LINES - 1 && count > MAX_LINES ? "…" : lines[i]);
    g_auto(GStrv) kept = g_strv_builder_end(builder);
    if (g_strv_equal((const char *const *)kept, (const char *const *)label->lines))
        return;
    GString *text = g_string_new(NULL);
    for (int i = 0; kept[i]; i++)
        g_string_append_printf(text, "%s%s", i ? "\n" : "", markup_to_text(arena, kept[i]));
    g_strfreev(label->lines);
    g_free(label->text);
    label->lines = g_steal_pointer(&kept);
    label->text = g_string_free(text, FALSE);
    g_clear_pointer(&label->arena, arena_free);
    gtk_accessible_update_property(GTK_ACCESSIBLE(label), GTK_ACCESSIBLE_PROPERTY_LABEL, label->text, -1);
    gtk_widget_queue_resize(GTK_WIDGET(label));
}

void math_label_let_shrink(MathLabel *label, double size)
{
    label->size = size;
    label->shrinks = true;
}

void math_label_set(MathLabel *label, const char *markup)
{
    math_label_set_lines(label, &markup, markup != NULL);
}

const char *math_label_text(MathLabel *label)
{
    return label->text;
}
