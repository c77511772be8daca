#include "export/sweep.h"

#include "base/i18n.h"
#include "figure/key_steps.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "report/explain.h"
#include "report/exploration.h"
#include "report/formula.h"
#include "report/markup.h"
#include "solver/solve.h"

/* A value may be moved within this share of a frame's step, to a number that reads well in a caption. */
static const double ROUNDING_ROOM = 0.3;
/* A sweep takes so many values unless it says otherwise. */
enum { VALUES_OF_ONE_SLIDER = 21, VALUES_OF_TWO_SLIDERS = 7, VALUES_OF_ANIMATION = 41 };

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
    bool is_number =
        setting_belongs_to_run(key) && key != SETTING_TOLERANCE && setting_type(key)->kind == VALUE_NUMBER;
    return (Slider){.exists = is_number || key == SETTING_MU ||
                              (key == SETTING_LEVEL && problem_is_linear(problem)),
                    .key = key};
}

/* A parameter and the level line move whatever the method is. */
static bool slider_acts_on(Slider slider, const Method *method)
{
    return slider.key == SETTING_COUNT || slider.key == SETTING_LEVEL || method_obeys(method, slider.key);
}

static char *text_with(const Problem *problem, Sweep sweep, double value)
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

Trace *sweep_run_new(const Export *export, const Trace *trace)
{
    for (int k = 0; k < MAX_SWEEPS && export->sweeps[k].name; k++) {
        Slider slider = slider_of(trace->problem, export->sweeps[k]);
        if (!slider.exists || slider_acts_on(slider, trace->method))
            continue;
        g_auto(Diagnostic) error = {0};
        g_autofree char *text = text_with(trace->problem, export->sweeps[k], export->sweeps[k].from);
        g_autoptr(Problem) problem = problem_read(text, &error);
        g_autoptr(Trace) other = problem ? solve(problem, &error) : NULL;
        if (other && method_obeys(other->method, slider.key))
            return g_steal_pointer(&other);
    }
    return trace_ref(trace);
}

void sweep_keep_own_sliders(Export *export)
{
    const Trace *trace = export_trace(export);
    int kept = 0;
    for (int k = 0; k < MAX_SWEEPS; k++) {
        Sweep sweep = export->sweeps[k];
        Slider slider = sweep.name ? slider_of(trace->problem, sweep) : (Slider){0};
        export->sweeps[k] = (Sweep){0};
        if (slider.exists && slider_acts_on(slider, trace->method))
            export->sweeps[kept++] = sweep;
    }
}

int sweep_value_count(const Export *export, int slider)
{
    if (!export->sweeps[slider].name)
        return 1;
    if (export->sweeps[slider].count > 0)
        return export->sweeps[slider].count;
    if (export->format == FORMAT_GIF)
        return VALUES_OF_ANIMATION;
    return export->sweeps[1].name ? VALUES_OF_TWO_SLIDERS : VALUES_OF_ONE_SLIDER;
}

/* μ moves by decades, and any other slider moves evenly. */
static double interpolate(const Problem *problem, Sweep sweep, double share)
{
    share = CLAMP(share, 0, 1);
    if (slider_of(problem, sweep).key == SETTING_MU && sweep.from > 0 && sweep.to > 0)
        return sweep.from * pow(sweep.to / sweep.from, share);
    return sweep.from + share * (sweep.to - sweep.from);
}

static double value_at(const Export *export, int slider, int index)
{
    const Problem *problem = export_trace(export)->problem;
    Sweep sweep = export->sweeps[slider];
    int last = sweep_value_count(export, slider) - 1;
    if (index <= 0)
        return sweep.from;
    if (index >= last)
        return sweep.to;
    double before = interpolate(problem, sweep, (index - ROUNDING_ROOM / 2) / last),
           after = interpolate(problem, sweep, (index + ROUNDING_ROOM / 2) / last);
    return roundest_between(fmin(before, after), fmax(before, after));
}

const char *sweep_symbol(const Notation *notation, Sweep sweep)
{
    SettingKey key = slider_of(notation->problem, sweep).key;
    if (key == SETTING_STEP)
        return _("Step length");
    return arena_printf(notation->arena, "$%s$", key == SETTING_MU ? "μ" : show_name(notation, sweep.name));
}

const char *sweep_value_text(const Notation *notation, const Export *export, int slider, int index)
{
    const char *number = show_decimal(notation, value_at(export, slider, index));
    return markup_to_text(notation->arena, arena_printf(notation->arena, "$%s$", number));
}

/* Returns a new problem, or NULL and an error. */
static Problem *problem_at(const Export *export, const int indices[MAX_SWEEPS], Diagnostic *error)
{
    Problem *problem = problem_ref(export_trace(export)->problem);
    for (int k = 0; problem && k < MAX_SWEEPS && export->sweeps[k].name; k++) {
        g_autofree char *text = text_with(problem, export->sweeps[k], value_at(export, k, indices[k]));
        problem_unref(problem);
        problem = problem_read(text, error);
    }
    return problem;
}

static Trace *trace_at(const Export *export, const int indices[MAX_SWEEPS])
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_at(export, indices, &error);
    return problem ? solve(problem, &error) : NULL;
}

/* The bits of `corner` choose the first or the last value of each slider. */
static void set_corner(const Export *export, int corner, int indices[MAX_SWEEPS])
{
    for (int k = 0; k < MAX_SWEEPS; k++)
        indices[k] = corner >> k & 1 ? sweep_value_count(export, k) - 1 : 0;
}

static int corner_count(const Export *export)
{
    return export->sweeps[1].name ? 4 : 2;
}

char *sweep_check(const Export *export)
{
    for (int k = 0; k < MAX_SWEEPS && export->sweeps[k].name; k++)
        if (!slider_of(export_trace(export)->problem, export->sweeps[k]).exists)
            return g_strdup_printf(_("“%s” is no slider: sweep a parameter, mu, p, u or step"),
                                   export->sweeps[k].name);
    if (sweep_value_count(export, 0) * sweep_value_count(export, 1) > MAX_SWEEP_VALUES)
        return g_strdup_printf(_("the sliders can have at most %d positions together"), MAX_SWEEP_VALUES);
    for (int corner = 0, indices[MAX_SWEEPS]; corner < corner_count(export); corner++) {
        g_auto(Diagnostic) error = {0};
        set_corner(export, corner, indices);
        g_autoptr(Problem) changed = problem_at(export, indices, &error);
        if (!changed)
            return g_strdup(error.message);
    }
    return NULL;
}

Analysis *sweep_analysis_new(const Export *export)
{
    const Analysis *own = export->composition.analysis;
    Analysis *framed = analysis_new(own->trace, own, CONTINUITY_ALWAYS);
    for (int corner = 0, indices[MAX_SWEEPS]; corner < corner_count(export); corner++) {
        set_corner(export, corner, indices);
        g_autoptr(Trace) trace = trace_at(export, indices);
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

Analysis *sweep_analysis_at(const Export *export, const Analysis *framed, const int indices[MAX_SWEEPS])
{
    g_autoptr(Trace) trace = trace_at(export, indices);
    return trace ? analysis_new(trace, framed, CONTINUITY_ALWAYS) : NULL;
}

int sweep_step(const Export *export, const Trace *trace)
{
    for (int k = 0; k < MAX_SWEEPS && export->sweeps[k].name; k++)
        if (slider_of(trace->problem, export->sweeps[k]).key == SETTING_U)
            return key_step_index_for_multipliers(trace);
    return trace_step_count(trace) - 1;
}

Section sweep_section(Arena *arena, const Trace *trace, int step)
{
    Step it = trace_step(trace, step);
    if (!exploration_applies(trace) || it.iterate < 0 ||
        (it.kind == STEP_VERDICT && !exploration_ends_run(trace)))
        return explain_step(arena, trace, step);
    Exploration exploration = exploration_of(arena, trace, it.iterate);
    exploration.section.title = exploration.heading;
    return exploration.section;
}
