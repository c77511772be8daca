#include "export/sweep.h"

#include "base/i18n.h"
#include "figure/key_steps.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/solve.h"

/* A value may be moved within this share of a frame's step, to a number that reads well in a caption. */
static const double ROUNDING_ROOM = 0.3;

typedef struct {
    bool exists;
    SettingKey key; /* It is SETTING_COUNT for a parameter. */
    int entry;      /* This component of u is swept. */
} Slider;

static Slider slider_of(const Problem *problem, Sweep sweep)
{
    for (int k = 0; k < problem->parameter_count; k++)
        if (g_str_equal(problem->parameters[k].name, sweep.name))
            return (Slider){.exists = true, .key = SETTING_COUNT};
    guint64 number = 1;
    int count = problem->settings.relaxed_count;
    if (*sweep.name == 'u' && count > 0 &&
        (!sweep.name[1] || g_ascii_string_to_unsigned(sweep.name + 1, 10, 1, count, &number, NULL)))
        return (Slider){.exists = true, .key = SETTING_U, .entry = (int)number - 1};
    SettingKey key = setting_key_of(sweep.name);
    return (Slider){.exists = key == SETTING_MU || key == SETTING_P || key == SETTING_STEP, .key = key};
}

static char *text_at(const Problem *problem, Sweep sweep, double value)
{
    int count = problem->settings.relaxed_count;
    Slider slider = slider_of(problem, sweep);
    g_autofree char *number = edit_format_number(value);
    if (slider.key == SETTING_COUNT)
        return edit_parameter(problem->text, sweep.name, number);
    if (slider.key != SETTING_U)
        return edit_setting(problem->text, slider.key, number);
    g_autofree double *u = g_memdup2(problem->settings.u, sizeof(double) * count);
    u[slider.entry] = value;
    g_autofree char *list = edit_format_list(u, count, false);
    return edit_setting(problem->text, slider.key, list);
}

static Trace *trace_at(const Problem *problem, Sweep sweep, double value, Diagnostic *error)
{
    g_autofree char *text = text_at(problem, sweep, value);
    g_autoptr(Problem) changed = problem_read(text, error);
    return changed ? solve(changed, error) : NULL;
}

char *sweep_check(const Problem *problem, Sweep sweep)
{
    if (!slider_of(problem, sweep).exists)
        return g_strdup_printf(_("“%s” is no slider: sweep a parameter, mu, p, u or step"), sweep.name);
    g_auto(Diagnostic) error = {0};
    for (int end = 0; end < 2 && !error.message; end++) {
        g_autofree char *text = text_at(problem, sweep, end ? sweep.to : sweep.from);
        g_autoptr(Problem) changed = problem_read(text, &error);
        if (!changed)
            break;
    }
    return g_strdup(error.message);
}

/* μ moves by decades, and any other slider moves evenly. */
static double interpolate(const Problem *problem, Sweep sweep, double share)
{
    share = CLAMP(share, 0, 1);
    if (slider_of(problem, sweep).key == SETTING_MU && sweep.from > 0 && sweep.to > 0)
        return sweep.from * pow(sweep.to / sweep.from, share);
    return sweep.from + share * (sweep.to - sweep.from);
}

static double value_at(const Problem *problem, Sweep sweep, double share)
{
    if (share <= 0)
        return sweep.from;
    if (share >= 1)
        return sweep.to;
    double room = 0.5 * ROUNDING_ROOM / SWEEP_FRAMES;
    double before = interpolate(problem, sweep, share - room),
           after = interpolate(problem, sweep, share + room);
    return roundest_between(fmin(before, after), fmax(before, after));
}

Analysis *sweep_analysis_new(const Export *export)
{
    const Analysis *own = export->composition.analysis;
    Analysis *framed = analysis_new(own->trace, own, CONTINUITY_ALWAYS);
    for (int end = 0; end < 2; end++) {
        g_auto(Diagnostic) error = {0};
        g_autoptr(Trace) trace =
            trace_at(own->trace->problem, export->sweep, end ? export->sweep.to : export->sweep.from, &error);
        g_autoptr(Analysis) other = trace ? analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD) : NULL;
        if (!other)
            continue;
        Bounds needed = other->framing.essential;
        framing_widen(&framed->framing, (Point){needed.x_min, needed.y_min});
        framing_widen(&framed->framing, (Point){needed.x_max, needed.y_max});
        framed->dual.low = fmin(framed->dual.low, other->dual.low);
        framed->dual.high = fmax(framed->dual.high, other->dual.high);
    }
    return framed;
}

Figure *sweep_figure_new(const Export *export, double share)
{
    Composition composition = export_composition(export);
    const Problem *problem = composition.analysis->trace->problem;
    g_auto(Diagnostic) error = {0};
    g_autoptr(Trace) trace =
        trace_at(problem, export->sweep, value_at(problem, export->sweep, share), &error);
    g_autoptr(Analysis) analysis =
        trace ? analysis_new(trace, composition.analysis, CONTINUITY_ALWAYS) : NULL;
    if (!analysis)
        return NULL;
    int step = slider_of(problem, export->sweep).key == SETTING_U ? key_step_index_for_multipliers(trace)
                                                                  : trace_step_count(trace) - 1;
    composition.keeps_axes = true;
    Figure *figure = NULL;
    composition.analysis = analysis;
    export_compose(&composition, step, &figure);
    return figure;
}
