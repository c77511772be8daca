#include "app/model/preferences.h"

#include <gio/gio.h>

enum { MAX_RECENT = 10 };

static char *preferences_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "optiskop", "preferences.ini", NULL);
}

/* The file is read anew for each change, since other windows write it too. Keys that we do not know are kept.
 */
static GKeyFile *load(void)
{
    g_autofree char *path = preferences_path();
    GKeyFile *file = g_key_file_new();
    g_key_file_load_from_file(file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    return file;
}

/* A failure is not worth an interruption: the defaults serve next time. */
static void store(GKeyFile *file)
{
    g_autofree char *path = preferences_path(), *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    g_key_file_save_to_file(file, path, NULL);
}

/* Returns the user's choice, or else the site's default where the schema is installed, or else NULL. */
static char *notation_choice(const char *key)
{
    g_autoptr(GKeyFile) file = load();
    char *own = g_key_file_get_string(file, "notation", key, NULL);
    GSettingsSchemaSource *source = own ? NULL : g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) schema = source ? g_settings_schema_source_lookup(source, APP_ID, TRUE) : NULL;
    g_autoptr(GSettings) defaults =
        schema && g_settings_schema_has_key(schema, key) ? g_settings_new_full(schema, NULL, NULL) : NULL;
    return defaults ? g_settings_get_string(defaults, key) : own;
}

static int size_or(GKeyFile *file, const char *key, int fallback)
{
    int size = g_key_file_get_integer(file, "window", key, NULL);
    return size >= 200 && size <= 8000 ? size : fallback;
}

static bool flag_or(GKeyFile *file, const char *key, bool fallback)
{
    g_autoptr(GError) error = NULL;
    bool flag = g_key_file_get_boolean(file, "window", key, &error);
    return error ? fallback : flag;
}

WindowState preferences_window(void)
{
    g_autoptr(GKeyFile) file = load();
    return (WindowState){.width = size_or(file, "width", 1500),
                         .height = size_or(file, "height", 900),
                         .left_width = size_or(file, "left-width", 0),
                         .right_width = size_or(file, "right-width", 0),
                         .maximized = flag_or(file, "maximized", false),
                         .left_shown = flag_or(file, "left-shown", true),
                         .right_shown = flag_or(file, "right-shown", true),
                         .statement_shown = flag_or(file, "statement-shown", false)};
}

void preferences_set_window(WindowState state)
{
    g_autoptr(GKeyFile) file = load();
    g_key_file_set_integer(file, "window", "width", state.width);
    g_key_file_set_integer(file, "window", "height", state.height);
    g_key_file_set_integer(file, "window", "left-width", state.left_width);
    g_key_file_set_integer(file, "window", "right-width", state.right_width);
    g_key_file_set_boolean(file, "window", "maximized", state.maximized);
    g_key_file_set_boolean(file, "window", "left-shown", state.left_shown);
    g_key_file_set_boolean(file, "window", "right-shown", state.right_shown);
    g_key_file_set_boolean(file, "window", "statement-shown", state.statement_shown);
    store(file);
}

MultiplierSign preferences_sign(void)
{
    g_autofree char *sign = notation_choice("sign");
    return g_strcmp0(sign, "minus") == 0 ? SIGN_MINUS : SIGN_PLUS;
}

void preferences_set_sign(MultiplierSign sign)
{
    g_autoptr(GKeyFile) file = load();
    g_key_file_set_string(file, "notation", "sign", setting_choice_name(SETTING_SIGN, sign));
    store(file);
}

char *preferences_language(void)
{
    return notation_choice("language");
}

void preferences_set_language(const char *code)
{
    g_autoptr(GKeyFile) file = load();
    g_key_file_set_string(file, "notation", "language", code);
    store(file);
}

char *preferences_style(void)
{
    g_autoptr(GKeyFile) file = load();
    return g_key_file_get_string(file, "window", "style", NULL);
}

void preferences_set_style(const char *style)
{
    g_autoptr(GKeyFile) file = load();
    g_key_file_set_string(file, "window", "style", style);
    store(file);
}

double preferences_presentation_size(void)
{
    g_autoptr(GKeyFile) file = load();
    double size = g_key_file_get_double(file, "presentation", "size", NULL);
    return size > 0 ? size : 1;
}

void preferences_set_presentation_size(double size)
{
    g_autoptr(GKeyFile) file = load();
    g_key_file_set_double(file, "presentation", "size", size);
    store(file);
}

/* The paths are stored as URIs, since a path need not be UTF-8. */
GStrv preferences_recent(void)
{
    g_autoptr(GKeyFile) file = load();
    g_auto(GStrv) uris = g_key_file_get_string_list(file, "files", "recent", NULL, NULL);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (int k = 0; uris && uris[k] && k < MAX_RECENT; k++) {
        g_autofree char *path = g_filename_from_uri(uris[k], NULL, NULL);
        if (path)
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

void preferences_note_recent(const char *path, bool keep)
{
    g_auto(GStrv) earlier = preferences_recent();
    g_autoptr(GPtrArray) uris = g_ptr_array_new_with_free_func(g_free);
    if (keep)
        g_ptr_array_add(uris, g_filename_to_uri(path, NULL, NULL));
    for (char **it = earlier; *it && uris->len < MAX_RECENT; it++)
        if (!g_str_equal(*it, path))
            g_ptr_array_add(uris, g_filename_to_uri(*it, NULL, NULL));
    g_autoptr(GKeyFile) file = load();
    g_key_file_set_string_list(file, "files", "recent", (const char *const *)uris->pdata, uris->len);
    store(file);
}
