#include "app/widgets/layout.h"

#include "app/widgets/canvas.h"
#include "app/widgets/math_label.h"
#include "base/i18n.h"

#include "interface-resource.h"

#include <gtksourceview/gtksource.h>

static gboolean translate_match(const GMatchInfo *match, GString *out, void *data)
{
    g_autofree char *english = g_match_info_fetch(match, 1),
                    *translated = g_markup_escape_text(translate(english), -1);
    g_string_append_printf(out, ">%s", translated);
    return FALSE;
}

/* A button that has only an icon is known to a screen reader by its tooltip. */
static void name_by_tooltip(void *object, void *unused)
{
    const char *tooltip =
        GTK_IS_BUTTON(object) || GTK_IS_MENU_BUTTON(object) ? gtk_widget_get_tooltip_text(object) : NULL;
    if (tooltip)
        gtk_accessible_update_property(object, GTK_ACCESSIBLE_PROPERTY_LABEL, tooltip, -1);
}

/* GtkBuilder would translate through libc's gettext, which needs the locale (see base/i18n.h). */
void layout_add(GtkBuilder *layout, const char *name)
{
    g_autofree char *path = g_strdup_printf(APP_PATH "/%s.ui", name);
    g_autoptr(GBytes) source = g_resource_lookup_data(interface_get_resource(), path, 0, NULL);
    g_autoptr(GRegex) pattern = g_regex_new(" translatable=\"yes\">([^<]*)", 0, 0, NULL);
    g_autofree char *translated =
        g_regex_replace_eval(pattern, g_bytes_get_data(source, NULL), -1, 0, 0, translate_match, NULL, NULL);
    g_autoptr(GError) error = NULL;
    if (!gtk_builder_add_from_string(layout, translated, -1, &error))
        g_error("%s: %s", path, error->message);
    g_autoptr(GSList) objects = gtk_builder_get_objects(layout);
    g_slist_foreach(objects, name_by_tooltip, NULL);
}

GtkBuilder *layout_load(void)
{
    static const char *const panels[][3] = {{"problem", "problem_panel", "left"},
                                            {"figure", "figure_panel", "middle"},
                                            {"steps", "step_panel", "right"}};
    g_type_ensure(canvas_get_type());
    g_type_ensure(math_label_get_type());
    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    GtkBuilder *layout = gtk_builder_new();
    layout_add(layout, "window");
    for (size_t k = 0; k < G_N_ELEMENTS(panels); k++) {
        layout_add(layout, panels[k][0]);
        gtk_box_append(layout_get(layout, panels[k][2]), layout_get(layout, panels[k][1]));
    }
    return layout;
}

void *layout_get(GtkBuilder *layout, const char *id)
{
    GObject *object = gtk_builder_get_object(layout, id);
    g_return_val_if_fail(object, NULL);
    return object;
}

void layout_install_style(void)
{
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, APP_PATH "/window.css");
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                     APP_PATH "/icons");
}

void widget_set_class(void *widget, const char *name, gboolean present)
{
    (present ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void *widget_control(void *widget, void *controller)
{
    gtk_widget_add_controller(widget, controller);
    return controller;
}
