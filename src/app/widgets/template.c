#include "app/widgets/template.h"

#include "base/i18n.h"
#include "interface-resource.h"

typedef enum { TEXT_PROPERTY, TEXT_ACCESSIBLE_LABEL, TEXT_MENU } TextKind;

/* The strings are interned, and last as long as the class. */
typedef struct {
    TextKind kind;
    const char *object; /* This is its id, or NULL for the template's own widget. */
    const char *property, *message;
} Text;

/* Copies a template, gives each object an id, and lists the translatable texts. */
typedef struct {
    GString *copy;
    GArray *texts;
    GQueue objects; /* These are the ids of the open objects, the innermost first. */
    int generated_ids;
    bool awaits_message;
} Scanner;

static GQuark texts_quark(void)
{
    return g_quark_from_static_string("optiskop-template-texts");
}

static const char *attribute(const char **names, const char **values, const char *name)
{
    for (int k = 0; names[k]; k++)
        if (g_str_equal(names[k], name))
            return g_intern_string(values[k]);
    return NULL;
}

static void start_element(GMarkupParseContext *context, const char *element, const char **names,
                          const char **values, void *data, GError **error)
{
    Scanner *scanner = data;
    const char *id = attribute(names, values, "id");
    g_string_append_printf(scanner->copy, "<%s", element);
    for (int k = 0; names[k]; k++) {
        g_autofree char *pair = g_markup_printf_escaped(" %s=\"%s\"", names[k], values[k]);
        if (!g_str_equal(names[k], "translatable"))
            g_string_append(scanner->copy, pair);
    }
    if (g_str_equal(element, "object")) {
        if (!id) {
            g_autofree char *generated = g_strdup_printf("object-%d", ++scanner->generated_ids);
            id = g_intern_string(generated);
            g_string_append_printf(scanner->copy, " id=\"%s\"", id);
        }
        g_queue_push_head(&scanner->objects, (char *)id);
    } else if (g_str_equal(element, "menu")) {
        g_array_append_vals(scanner->texts, &(Text){.kind = TEXT_MENU, .object = id}, 1);
    } else if (g_str_equal(element, "property") && attribute(names, values, "translatable")) {
        const char *parent = g_markup_parse_context_get_element_stack(context)->next->data;
        Text text = {.kind = g_str_equal(parent, "accessibility") ? TEXT_ACCESSIBLE_LABEL : TEXT_PROPERTY,
                     .object = g_queue_peek_head(&scanner->objects),
                     .property = attribute(names, values, "name")};
        g_array_append_val(scanner->texts, text);
        scanner->awaits_message = true;
    }
    g_string_append_c(scanner->copy, '>');
}

static void end_element(GMarkupParseContext *context, const char *element, void *data, GError **error)
{
    Scanner *scanner = data;
    if (g_str_equal(element, "object"))
        g_queue_pop_head(&scanner->objects);
    g_string_append_printf(scanner->copy, "</%s>", element);
}

static void read_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                      GError **error)
{
    Scanner *scanner = data;
    g_autofree char *message = g_strndup(text, length), *escaped = g_markup_escape_text(message, -1);
    if (scanner->awaits_message)
        g_array_index(scanner->texts, Text, scanner->texts->len - 1).message = g_intern_string(message);
    scanner->awaits_message = false;
    g_string_append(scanner->copy, escaped);
}

void template_set(GtkWidgetClass *class, const char *name)
{
    static const GMarkupParser parser = {
        .start_element = start_element, .end_element = end_element, .text = read_text};
    g_autofree char *path = g_strdup_printf(APP_PATH "/%s.ui", name);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) source = g_resource_lookup_data(interface_get_resource(), path, 0, &error);
    Scanner scanner = {.copy = g_string_new(NULL), .texts = g_array_new(FALSE, FALSE, sizeof(Text))};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &scanner, NULL);
    if (!source || !g_markup_parse_context_parse(context, g_bytes_get_data(source, NULL),
                                                 (gssize)g_bytes_get_size(source), &error))
        g_error("%s: %s", path, error->message);
    g_autoptr(GBytes) copy = g_string_free_to_bytes(scanner.copy);
    gtk_widget_class_set_template(class, copy);
    g_autoptr(GHashTable) bound = g_hash_table_new(NULL, NULL);
    for (guint k = 0; k < scanner.texts->len; k++) {
        const char *id = g_array_index(scanner.texts, Text, k).object;
        if (id && g_hash_table_add(bound, (char *)id))
            gtk_widget_class_bind_template_child_full(class, id, FALSE, 0);
    }
    g_type_set_qdata(G_TYPE_FROM_CLASS(class), texts_quark(), scanner.texts);
}

static void translate_menu(GMenu *menu)
{
    for (int k = 0; k < g_menu_model_get_n_items(G_MENU_MODEL(menu)); k++) {
        g_autoptr(GMenuItem) item = g_menu_item_new_from_model(G_MENU_MODEL(menu), k);
        g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(G_MENU_MODEL(menu), k);
        while (g_menu_link_iter_next(links)) {
            g_autoptr(GMenuModel) linked = g_menu_link_iter_get_value(links);
            translate_menu(G_MENU(linked));
        }
        g_autofree char *label = NULL;
        if (!g_menu_item_get_attribute(item, G_MENU_ATTRIBUTE_LABEL, "s", &label) ||
            g_str_equal(label, translate(label)))
            continue;
        g_menu_item_set_label(item, translate(label));
        g_menu_insert_item(menu, k + 1, item);
        g_menu_remove(menu, k);
    }
}

static void translate_text(GObject *object, const Text *text)
{
    const char *translated = translate(text->message);
    /* A button that has only an icon is known to a screen reader by its tooltip. */
    bool names_button =
        (GTK_IS_BUTTON(object) || GTK_IS_MENU_BUTTON(object)) && g_str_equal(text->property, "tooltip-text");
    if (text->kind == TEXT_PROPERTY)
        g_object_set(object, text->property, translated, NULL);
    if (text->kind == TEXT_ACCESSIBLE_LABEL || names_button)
        gtk_accessible_update_property(GTK_ACCESSIBLE(object), GTK_ACCESSIBLE_PROPERTY_LABEL, translated, -1);
}

void template_init(GtkWidget *widget)
{
    GType type = G_OBJECT_TYPE(widget);
    const GArray *texts = g_type_get_qdata(type, texts_quark());
    gtk_widget_init_template(widget);
    for (guint k = 0; k < texts->len; k++) {
        const Text *text = &g_array_index(texts, Text, k);
        GObject *object =
            text->object ? gtk_widget_get_template_child(widget, type, text->object) : G_OBJECT(widget);
        if (text->kind == TEXT_MENU)
            translate_menu(G_MENU(object));
        else
            translate_text(object, text);
    }
}
