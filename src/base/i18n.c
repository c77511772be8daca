#include "base/i18n.h"

#include "catalogs.h"

#include <string.h>

typedef struct {
    const char *code;
    bool decimal_comma;
    GHashTable *catalog; /* It is loaded on first use, and never freed. */
} Language;

static Language languages[] = {{.code = "en"}, {.code = "sv", .decimal_comma = true}};
static Language *current = &languages[0];

/* A .mo file begins with these words; each table has a length and an offset for every message. */
enum { MO_MAGIC, MO_REVISION, MO_COUNT, MO_ORIGINALS, MO_TRANSLATIONS };

static guint32 mo_word(const char *mo, size_t offset, size_t index)
{
    guint32 word = 0;
    memcpy(&word, mo + offset + index * sizeof word, sizeof word);
    return word;
}

static GHashTable *load_catalog(const char *code)
{
    GHashTable *catalog = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *path = g_strdup_printf("/io/github/optiskop/Optiskop/po/%s.mo", code);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(catalogs_get_resource(), path, 0, NULL);
    if (!bytes)
        return catalog;
    const char *mo = g_bytes_get_data(bytes, NULL); /* It is not compressed, so it outlives `bytes`. */
    for (size_t i = 0; i < mo_word(mo, 0, MO_COUNT); i++)
        g_hash_table_insert(catalog, (char *)mo + mo_word(mo, mo_word(mo, 0, MO_ORIGINALS), 2 * i + 1),
                            (char *)mo + mo_word(mo, mo_word(mo, 0, MO_TRANSLATIONS), 2 * i + 1));
    return catalog;
}

static GHashTable *catalog_of(Language *language)
{
    if (g_once_init_enter(&language->catalog))
        g_once_init_leave(&language->catalog, load_catalog(language->code));
    return language->catalog;
}

static Language *find_language(const char *code)
{
    for (size_t i = 0; i < G_N_ELEMENTS(languages); i++)
        if (g_str_equal(languages[i].code, code))
            return &languages[i];
    return NULL;
}

static const Language *current_language(void)
{
    return g_atomic_pointer_get(&current);
}

bool language_set(const char *code)
{
    Language *language = find_language(code);
    if (!language)
        return false;
    catalog_of(language);
    g_atomic_pointer_set(&current, language);
    return true;
}

const char *language_code(void)
{
    return current_language()->code;
}

const char *language_of_environment(void)
{
    for (const char *const *name = g_get_language_names(); *name; name++) {
        const Language *language = find_language(*name);
        if (language)
            return language->code;
    }
    return languages[0].code;
}

bool language_uses_decimal_comma(void)
{
    return current_language()->decimal_comma;
}

static const char *look_up(const char *message)
{
    GHashTable *catalog = g_atomic_pointer_get(&current_language()->catalog);
    return catalog && *message ? g_hash_table_lookup(catalog, message) : NULL;
}

const char *translate(const char *message)
{
    const char *translation = look_up(message);
    return translation ? translation : message;
}

const char *translate_into(const char *code, const char *message)
{
    Language *language = find_language(code);
    const char *translation =
        language && *message ? g_hash_table_lookup(catalog_of(language), message) : NULL;
    return translation ? translation : message;
}

/* Both languages have one form for 1 and one for the rest; a .mo file has them one after the other. */
const char *translate_plural(const char *one, const char *many, long count)
{
    const char *forms = look_up(one);
    if (!forms)
        return count == 1 ? one : many;
    return count == 1 ? forms : forms + strlen(forms) + 1;
}
