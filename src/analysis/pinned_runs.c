#include "analysis/pinned_runs.h"

#include "base/i18n.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/nlp/minimize.h"
#include "solver/solve.h"

/* A refined end within this relative distance is the run's own, and no other minimum. */
static const double SAME_LIMIT = 1e-3;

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
    Trace *trace = changed && !error->message ? solve_without_search(changed, error) : NULL;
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
                                   SAME_LIMIT * (1 + vector_norm(own->x, trace->problem->n));
    if (outcome_is_kkt_point(own) && !agrees)
        return own->x;
    return outcome_is_kkt_point(&refined) ? refined.x : NULL;
}

GArray *pinned_runs_of(Arena *arena, const Trace *trace, const GArray *earlier)
{
    const Problem *problem = trace->problem;
    GArray *pinned_runs = arena_list(arena, sizeof(PinnedRun));
    for (int k = 0; k <= problem->settings.pin_count; k++) {
        g_auto(Diagnostic) error = {0};
        PinnedRun pinned = {.trace = trace};
        if (k < problem->settings.pin_count)
            pinned.trace = run_pin(arena, problem, problem->settings.pins[k], earlier, &error);
        if (pinned.trace)
            pinned.limit = limit_of(arena, pinned.trace);
        else
            pinned.error = arena_printf(arena, _("Pin %d cannot be run: %s"), k + 1, error.message);
        g_array_append_val(pinned_runs, pinned);
    }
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
    g_autoptr(GString) pin = g_string_append(g_string_new("method: "),
                                             method_id_in(trace->method, edit_writes_swedish(problem->text)));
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
