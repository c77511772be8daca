#include "solver/registry.h"

#include "base/spelling.h"
#include "solver/method_list.h"

#define ADDRESS_OF_METHOD(name) &name##_method,
static const Method *const methods[] = {FOR_EACH_METHOD(ADDRESS_OF_METHOD)};

int method_count(void)
{
    return G_N_ELEMENTS(methods);
}

const Method *method_at(int index)
{
    return methods[index];
}

/* “Newton’s method”, “Newtons metod” and “Newtonmetoden” all have the stem “newton”. */
static char *stem_of(const char *name)
{
    static const char *const endings[] = {"method",     "metoden",  "metod", "algorithm",
                                          "algoritmen", "algoritm", "s",     "function",
                                          "funktion",   "er",       "en"};
    char *stem = spelling_folded(name);
    for (size_t k = 0; k < G_N_ELEMENTS(endings); k++)
        if (g_str_has_suffix(stem, endings[k]))
            stem[strlen(stem) - strlen(endings[k])] = '\0';
    return stem;
}

static bool has_stem(const Method *method, const char *stem)
{
    g_autofree char *list =
        g_strjoin("|", method->id, method_id_in(method, true), method->name, method->also_called, NULL);
    g_auto(GStrv) names = spelling_names_in(list);
    for (char **name = names; *name; name++) {
        g_autofree char *own = stem_of(*name);
        if (g_str_equal(own, stem))
            return true;
    }
    return false;
}

const Method *method_of_id(const char *id)
{
    for (int index = 0; index < method_count(); index++)
        if (g_str_equal(methods[index]->id, id))
            return methods[index];
    g_autofree char *stem = stem_of(id);
    for (int index = 0; *stem && index < method_count(); index++)
        if (has_stem(methods[index], stem))
            return methods[index];
    return NULL;
}

const char *method_id_in(const Method *method, bool swedish)
{
    return swedish && method->swedish_id ? method->swedish_id : method->id;
}
