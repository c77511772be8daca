#include "app/language_switch.h"

#include "app/model/preferences.h"
#include "app/window/main_window.h"
#include "base/i18n.h"
#include "io/examples.h"

/* Returns the example's name if the document is an example that has not been changed, and otherwise NULL. */
static const char *untouched_example(Document *document)
{
    for (const Example *it = examples_with_lectures();
         it->name && !document->origin.name && !document_is_changed(document); it++) {
        g_autofree char *text = example_text(it->name);
        if (g_strcmp0(text, document->saved_text) == 0 &&
            g_str_equal(text, workspace_file_text(document->workspace)))
            return it->name;
    }
    return NULL;
}

/* Each window is built anew around its text, so that none is left half translated. */
static void switch_language(GSimpleAction *action, GVariant *code, GtkApplication *application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    g_autoptr(GPtrArray) examples = g_ptr_array_new();
    for (const GList *link = windows; link; link = link->next)
        g_ptr_array_add(examples, (char *)untouched_example(main_window_document(link->data)));
    if (g_str_equal(g_variant_get_string(code, NULL), language_code()) ||
        !language_set(g_variant_get_string(code, NULL)))
        return;
    preferences_set_language(language_code());
    g_simple_action_set_state(action, code);
    for (guint k = examples->len; k-- > 0;) {
        Document *document = main_window_document(main_window_rebuild(g_list_nth_data(windows, k)));
        g_autofree char *text = examples->pdata[k] ? example_text(examples->pdata[k]) : NULL;
        if (text) {
            workspace_edit_file(document->workspace, g_strdup(text));
            document_mark_saved(document, text, &(Origin){0});
        }
    }
}

void language_switch_attach(GtkApplication *application)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful("language", G_VARIANT_TYPE_STRING,
                                                                   g_variant_new_string(language_code()));
    g_signal_connect(action, "change-state", G_CALLBACK(switch_language), application);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
}
