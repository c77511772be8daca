#include "figure/views/pinned_names.h"

#include "base/i18n.h"
#include "report/formula.h"

/* Returns markup for one property of a run, or "" if the run lacks it. */
typedef const char *(*Trait)(const Notation *notation, const Trace *trace, int index);

static const char *method_trait(const Notation *notation, const Trace *trace, int index)
{
    return markup_escape(notation->arena, method_name(trace->method));
}

static const char *start_trait(const Notation *notation, const Trace *trace, int index)
{
    return trace->start ? arena_printf(notation->arena, _("from $%s$"),
                                       show_point(notation, trace->start, trace->problem->n))
                        : "";
}

static const char *exponent_trait(const Notation *notation, const Trace *trace, int index)
{
    return method_obeys(trace->method, SETTING_P)
               ? arena_printf(notation->arena, "$p = %s$", show_number(notation, trace->problem->settings.p))
               : "";
}

static const char *parameter_trait(const Notation *notation, const Trace *trace, int index)
{
    const Parameter *parameter = &trace->problem->parameters[index];
    return arena_printf(notation->arena, "$%s = %s$", show_name(notation, parameter->name),
                        show_decimal(notation, parameter->value));
}

typedef struct {
    Notation notation;
    const GArray *runs;
    const char **names;
} Naming;

/* Adds a trait to every name, if it is not the same for all that have it. */
static void name_by(const Naming *naming, Trait trait, int index, bool always)
{
    Arena *arena = naming->notation.arena;
    const char **traits = arena_array(arena, const char *, naming->runs->len), *first = NULL;
    bool differs = false;
    for (guint k = 0; k < naming->runs->len; k++) {
        const Trace *trace = g_array_index(naming->runs, PinnedRun, k).trace;
        traits[k] = trace ? trait(&naming->notation, trace, index) : "";
        if (*traits[k] && !first)
            first = traits[k];
        differs = differs || (*traits[k] && g_strcmp0(first, traits[k]) != 0);
    }
    for (guint k = 0; (always || differs) && k < naming->runs->len; k++)
        naming->names[k] = arena_printf(arena, "%s%s%s", naming->names[k],
                                        *naming->names[k] && *traits[k] ? ", " : "", traits[k]);
}

const char **pinned_names_of(Arena *arena, const Problem *problem, const GArray *pinned_runs)
{
    Naming naming = {.notation = notation_for(arena, problem),
                     .runs = pinned_runs,
                     .names = arena_array(arena, const char *, pinned_runs->len)};
    naming.notation.digits = 4;
    for (guint k = 0; k < pinned_runs->len; k++) {
        const char *error = g_array_index(pinned_runs, PinnedRun, k).error;
        naming.names[k] = error ? markup_escape(arena, error) : "";
    }
    name_by(&naming, method_trait, 0, true);
    if (problem->n <= 3)
        name_by(&naming, start_trait, 0, false);
    name_by(&naming, exponent_trait, 0, false);
    for (int k = 0; k < problem->parameter_count; k++)
        name_by(&naming, parameter_trait, k, false);
    return naming.names;
}
