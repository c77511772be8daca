#include "figure/tools/pinned_runs.h"

#include "base/i18n.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "report/formula.h"
#include "solver/families/penalty/record.h"
#include "solver/nlp/minimize.h"
#include "solver/solve.h"

static const Trace *run_pin(Arena *arena, const Problem *problem, const char *pin, const GArray *earlier,
                            Diagnostic *error)
{
    g_autofree char *text = edit_apply_pin(problem->text, pin, error);
    for (guint k = 0; text && earlier && k + 1 < earlier->len; k++) {
        const Trace *known = g_array_index(earlier, PinnedRun, k).trace;
        if (known && known->problem->n == problem->n && g_str_equal(known->problem->text, text))
            return arena_own(arena, trace_ref(known), (GDestroyNotify)trace_unref);
    }
    g_autoptr(Problem) changed = text ? problem_read(text, error) : NULL;
    if (changed && changed->n != problem->n)
        diagnose(error, (Span){0}, _("it has other variables"));
    Trace *trace = changed && !error->message ? solve(changed, error) : NULL;
    return trace ? arena_own(arena, trace, (GDestroyNotify)trace_unref) : NULL;
}

/* The run's own end is refined, so that its last steps have an error too. */
static const double *limit_of(Arena *arena, const Trace *trace)
{
    const Outcome *own = &trace->outcome;
    if (!own->x || own->ray || own->reason == REASON_DIVERGED || problem_has_integers(trace->problem))
        return outcome_is_minimum(own) ? own->x : NULL;
    if (trace->exact_x && outcome_is_minimum(own))
        return own->x;
    Outcome refined = minimize(arena, &trace->program, own->x);
    bool agrees = refined.x && vector_distance(refined.x, own->x, trace->problem->n) <
                                   1e-3 * (1 + vector_norm(own->x, trace->problem->n));
    return outcome_is_kkt_point(own) && !agrees ? own->x : outcome_is_kkt_point(&refined) ? refined.x : NULL;
}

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
    return trace->method == &penalty_method
               ? arena_printf(notation->arena, "$p = %s$", show_number(notation, trace->problem->settings.p))
               : "";
}

static const char *parameter_trait(const Notation *notation, const Trace *trace, int index)
{
    const Parameter *parameter = &trace->problem->parameters[index];
    return arena_printf(notation->arena, "$%s = %s$", show_name(notation, parameter->name),
                        show_decimal(notation, parameter->value));
}

/* Adds a trait to every name, if it is not the same for all that have it. */
static void name_by(const Notation *notation, GArray *pinned_runs, Trait trait, int index, bool always)
{
    const char *first = NULL;
    for (guint k = 0; k < pinned_runs->len; k++) {
        const Trace *trace = g_array_index(pinned_runs, PinnedRun, k).trace;
        const char *own = trace ? trait(notation, trace, index) : "";
        always = always || (first && *own && !g_str_equal(first, own));
        first = first || !*own ? first : own;
    }
    for (guint k = 0; always && k < pinned_runs->len; k++) {
        PinnedRun *it = &g_array_index(pinned_runs, PinnedRun, k);
        const char *own = it->trace ? trait(notation, it->trace, index) : "";
        it->name = arena_printf(notation->arena, "%s%s%s", it->name, *it->name && *own ? ", " : "", own);
    }
}

GArray *pinned_runs_of(Arena *arena, const Trace *trace, const GArray *earlier)
{
    const Problem *problem = trace->problem;
    GArray *pinned_runs = arena_list(arena, sizeof(PinnedRun));
    for (int k = 0; k <= problem->settings.pin_count; k++) {
        g_auto(Diagnostic) error = {0};
        PinnedRun pinned = {k < problem->settings.pin_count
                                ? run_pin(arena, problem, problem->settings.pins[k], earlier, &error)
                                : trace,
                            ""};
        if (pinned.trace)
            pinned.limit = limit_of(arena, pinned.trace);
        else
            pinned.name = markup_escape(
                arena, arena_printf(arena, _("Pin %d cannot be run: %s"), k + 1, error.message));
        g_array_append_val(pinned_runs, pinned);
    }
    Notation notation = notation_for(arena, problem);
    notation.digits = 4;
    name_by(&notation, pinned_runs, method_trait, 0, true);
    if (problem->n <= 3)
        name_by(&notation, pinned_runs, start_trait, 0, false);
    name_by(&notation, pinned_runs, exponent_trait, 0, false);
    for (int k = 0; k < problem->parameter_count; k++)
        name_by(&notation, pinned_runs, parameter_trait, k, false);
    return pinned_runs;
}

static void add_numbers(GString *pin, const char *name, const char *sign, const double *values, int count)
{
    g_autofree char *list = edit_format_list(values, count, count > 1);
    g_string_append_printf(pin, "; %s%s %s", name, sign, list);
}

char *pinned_runs_add(const Trace *trace)
{
    const Problem *problem = trace->problem;
    const Settings *settings = &problem->settings;
    g_autoptr(GString) pin = g_string_append(g_string_new("method: "), trace->method->id);
    if (trace->start)
        add_numbers(pin, "start", ":", trace->start, problem->n);
    for (int k = 0; k < problem->parameter_count; k++)
        add_numbers(pin, problem->parameters[k].name, " =", &problem->parameters[k].value, 1);
    for (SettingKey key = 0; key < SETTING_COUNT; key++)
        if (settings->given[key] && setting_belongs_to_run(key) && key != SETTING_METHOD &&
            key != SETTING_START) {
            Span span = settings->spans[key];
            g_autofree char *value =
                g_strdelimit(g_strndup(problem->text + span.start, span.end - span.start), "\n", ' ');
            g_string_append_printf(pin, strchr(value, ';') && *value != '(' ? "; %s: (%s)" : "; %s: %s",
                                   setting_name(key, false), value);
        }
    return edit_add_pin(problem->text, pin->str);
}
