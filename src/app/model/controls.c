#include "app/model/controls.h"

#include "app/model/preferences.h"
#include "problem/edit.h"
#include "report/explanation.h"
#include "report/sign.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/equality/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"
#include "solver/solve.h"

enum { MAX_MULTIPLIERS = 8, MAX_TICKED = 12, MAX_PARAMETERS = 100, STOPS = 100 };
/* The share of a logarithmic slider that belongs to 0. */
static const double ZERO_STOP = 0.05;

static void add(GArray *controls, const Notation *notation, Control control)
{
    if (!control.text)
        control.text = markup_to_text(
            notation->arena, arena_printf(notation->arena, "$%s$", show_decimal(notation, control.value)));
    if (!control.id)
        control.id = arena_printf(notation->arena, "%s:%d", setting_name(control.key, false),
                                  control.key == SETTING_U ? control.index : 0);
    g_array_append_val(controls, control);
}

static void add_choice(GArray *controls, const Notation *notation, SettingKey key, const char *name,
                       const char *const *choices, int chosen)
{
    add(controls, notation,
        (Control){CONTROL_CHOICE, .name = name, .key = key, .value = chosen, .choices = choices});
}

static void add_landscape_controls(GArray *controls, const Notation *notation, const Workspace *workspace,
                                   const Method *method)
{
    static const char *const barriers[] = {N_("Inverse"), N_("Logarithmic"), NULL};
    const Settings *settings = &notation->problem->settings;
    int iterate = workspace->analysis
                      ? analysis_landscape_at(workspace->analysis, workspace_position(workspace))
                      : 0,
        index = CLAMP(iterate, 0, MAX(0, settings->mu_count - 1));
    const LandscapeStep *shown =
        workspace->analysis ? landscape_step_of(trace_iterate(workspace->analysis->trace, iterate)) : NULL;
    bool is_penalty = method == &penalty_method;
    add(controls, notation,
        (Control){CONTROL_LOGARITHMIC, .name = "$μ$", .key = SETTING_MU, .index = index,
                  .value = settings->mu_count ? settings->mu[index]
                           : shown            ? shown->mu
                                              : 1,
                  .low = is_penalty ? 0.01 : 1e-4, .high = is_penalty ? 1e4 : 100,
                  .stops_at_zero = is_penalty, .resettable = settings->given[SETTING_MU]});
    static const char *const inner[] = {N_("Hidden"), N_("Newton’s method"), N_("Steepest descent"), NULL};
    if (is_penalty)
        add(controls, notation,
            (Control){CONTROL_LINEAR, .name = "$p$", .key = SETTING_P, .value = settings->p, .low = 1,
                      .high = 4});
    else
        add_choice(controls, notation, SETTING_BARRIER, _("Barrier"), barriers, settings->barrier);
    add_choice(controls, notation, SETTING_INNER, _("Inner steps"), inner, settings->inner);
    if (notation->problem->n == 1)
        add(controls, notation,
            (Control){CONTROL_SWITCH, .name = _("Penalty and barrier together"), .key = SETTING_BOTH,
                      .value = settings->both});
}

static void add_multiplier_controls(GArray *controls, const Notation *notation, const Analysis *analysis)
{
    static const char *const rules[] = {N_("Polyak"), N_("Harmonic"), N_("Constant"), NULL};
    const Problem *problem = notation->problem;
    const Settings *settings = &problem->settings;
    const double *best =
        analysis && analysis->trace->problem == problem ? analysis->trace->outcome.multipliers : NULL;
    double reach = best ? 2 * vector_max_norm(best, problem->m) : 0;
    reach = round_step(fmax(reach > 1e-9 && isfinite(reach) ? reach : 5,
                            vector_max_norm(settings->u, settings->relaxed_count)));
    for (int k = 0; k < MIN(settings->relaxed_count, MAX_MULTIPLIERS); k++) {
        bool is_free = constraint_is_equality(&problem->constraints[settings->relaxed[k]]),
             drawn = analysis && analysis->dual.samples && settings->relaxed_count == 1;
        const char *name =
            settings->relaxed_count == 1 ? "$u$" : arena_printf(notation->arena, "$u_{%d}$", k + 1);
        add(controls, notation,
            (Control){CONTROL_LINEAR, .name = name, .key = SETTING_U, .index = k, .value = settings->u[k],
                      .low = drawn     ? analysis->dual.low
                             : is_free ? -reach
                                       : 0,
                      .high = drawn ? analysis->dual.high : reach});
    }
    add_choice(controls, notation, SETTING_STEP_RULE, _("Step rule"), rules, settings->step_rule);
    if (settings->step_rule != STEP_RULE_POLYAK)
        add(controls, notation,
            (Control){CONTROL_LOGARITHMIC, .name = "$a$", .key = SETTING_STEP, .value = settings->step,
                      .low = 0.01, .high = 100});
    for (int i = 0; i < MIN(problem->written_count, MAX_TICKED); i++)
        add(controls, notation,
            (Control){CONTROL_TICK, arena_printf(notation->arena, "relax:%d", i),
                      arena_printf(notation->arena, _("Relax (%d)"), i + 1), SETTING_RELAX, i,
                      relaxation_relaxes(problem, i)});
}

static const Method *method_in_use(const Workspace *workspace)
{
    const Problem *problem = workspace->problem;
    if (workspace->analysis && workspace->analysis->trace->problem == problem)
        return workspace->analysis->trace->method;
    return problem->settings.method ? method_of_id(problem->settings.method) : method_default(problem);
}

static void add_simplex_controls(GArray *controls, const Notation *notation)
{
    static const char *const pivots[] = {N_("Dantzig"), N_("Bland"), N_("My own choice"), NULL};
    const Settings *settings = &notation->problem->settings;
    const char *basis =
        settings->basis
            ? markup_to_text(notation->arena,
                             arena_printf(notation->arena, "$%s$",
                                          show_basis(notation, settings->basis, settings->basis_count)))
            : "";
    add(controls, notation,
        (Control){CONTROL_POINT, .name = _("Start basis"), .key = SETTING_BASIS,
                  .resettable = settings->basis, .text = basis});
    add_choice(controls, notation, SETTING_PIVOT, _("Pivot rule"), pivots, settings->pivot);
    add(controls, notation,
        (Control){CONTROL_SWITCH, .name = _("Tableaux"), .key = SETTING_TABLEAUX,
                  .value = settings->tableaux});
    add(controls, notation,
        (Control){CONTROL_SWITCH, .name = _("All basic solutions"), .key = SETTING_BASIC_SOLUTIONS,
                  .value = settings->basic_solutions});
}

GArray *controls_of(Arena *arena, const Workspace *workspace)
{
    static const char *const signs[] = {"∇f + Aᵀu = 0", "∇f = Aᵀu", NULL};
    GArray *controls = arena_list(arena, sizeof(Control));
    const Problem *problem = workspace->problem;
    if (!problem)
        return controls;
    Notation notation = notation_for(arena, problem);
    const Method *method = method_in_use(workspace);
    const double *start = problem->settings.start ? problem->settings.start
                          : workspace->analysis && workspace->analysis->trace->problem == problem
                              ? workspace->analysis->trace->start
                              : NULL;
    if (method && method_takes_start(method) && (!problem->structure || start))
        add(controls, &notation,
            (Control){
                CONTROL_POINT, .name = _("Start point"), .key = SETTING_START,
                .resettable = problem->settings.given[SETTING_START],
                .text = start ? markup_to_text(arena, arena_printf(arena, "$%s$",
                                                                   show_point(&notation, start, problem->n)))
                              : ""});
    for (int k = 0; k < MIN(problem->parameter_count, MAX_PARAMETERS); k++) {
        const Parameter *it = &problem->parameters[k];
        add(controls, &notation,
            (Control){CONTROL_LINEAR, arena_printf(arena, "%s", it->name),
                      arena_printf(arena, "$%s$", show_name(&notation, it->name)), SETTING_COUNT, k,
                      it->value, it->low, it->high});
    }
    if (method == &penalty_method || method == &barrier_method)
        add_landscape_controls(controls, &notation, workspace, method);
    else if (method == &subgradient_method)
        add_multiplier_controls(controls, &notation, workspace->analysis);
    else if (method == &simplex_method)
        add_simplex_controls(controls, &notation);
    else if ((method == &null_space_method || method == &lagrange_method) && !problem->structure)
        add_choice(controls, &notation, SETTING_SIGN, _("Sign of $u$"), signs, multiplier_sign_for(problem));
    return controls;
}

GArray *sliders_of(Arena *arena, const Workspace *workspace)
{
    GArray *controls = controls_of(arena, workspace);
    for (guint k = controls->len; k-- > 0;)
        if (!control_slides(&g_array_index(controls, Control, k)))
            g_array_remove_index(controls, k);
    return controls;
}

double control_travel(const Control *control)
{
    double dead = control->stops_at_zero ? ZERO_STOP : 0;
    double share = control->kind == CONTROL_LOGARITHMIC
                       ? log(control->value / control->low) / log(control->high / control->low)
                       : (control->value - control->low) / (control->high - control->low);
    return isfinite(share) ? dead + (1 - dead) * CLAMP(share, 0, 1) : 0;
}

double control_value_at(const Control *control, double travel)
{
    if (control->kind != CONTROL_LOGARITHMIC) {
        double value = round_to(control->low + travel * (control->high - control->low),
                                round_step((control->high - control->low) / (2 * STOPS)));
        return CLAMP(value, control->low, control->high);
    }
    double dead = control->stops_at_zero ? ZERO_STOP : 0,
           value = control->low * pow(control->high / control->low, fmax(0, travel - dead) / (1 - dead));
    return travel < dead / 2 ? 0 : roundest_between(value / 1.04, value * 1.04);
}

/* Sets one entry of the list of μ or u. */
static void set_entry(Workspace *workspace, const Control *control, const char *entry)
{
    const Settings *settings = &workspace->problem->settings;
    const double *values = control->key == SETTING_MU ? settings->mu : settings->u;
    int count = control->key == SETTING_MU ? settings->mu_count : settings->relaxed_count;
    g_autoptr(GString) list = g_string_new(NULL);
    for (int k = 0; k < MAX(1, count); k++) {
        g_autofree char *number =
            k == control->index || count == 0 ? g_strdup(entry) : edit_format_number(values[k]);
        g_string_append_printf(list, "%s%s", k ? ", " : "", number);
    }
    workspace_set(workspace, control->key, list->str);
    if (control->key == SETTING_U)
        workspace_seek_step(workspace, 0, STEP_SUBGRADIENT);
    else
        workspace_seek_step(workspace, control->index,
                            control->index >= count - 1 ? STEP_VERDICT : STEP_LANDSCAPE_MINIMUM);
}

void control_type(Workspace *workspace, const Control *control, const char *typed)
{
    g_autofree char *value = g_strstrip(g_strdup(typed));
    if (control->kind != CONTROL_POINT)
        g_strdelimit(value, ",", '.');
    if (!*value && control->key != SETTING_COUNT)
        workspace_set(workspace, control->key, NULL);
    else if (control->key == SETTING_MU || control->key == SETTING_U)
        set_entry(workspace, control, value);
    else if (control->key != SETTING_COUNT)
        workspace_set(workspace, control->key, value);
    else if (*value)
        workspace_edit(workspace, edit_parameter(workspace->text, control->id, value));
}

/* The sign goes with a course and not with a problem, so it is kept as a preference unless the text has it.
 */
static void choose_sign(Workspace *workspace, MultiplierSign sign)
{
    preferences_set_sign(sign);
    multiplier_sign_prefer(sign);
    workspace_refresh(workspace);
}

/* The multipliers go, since they belong to other constraints now. The last tick cannot be taken away. */
static void tick(Workspace *workspace, int constraint, bool relaxed)
{
    const Problem *problem = workspace->problem;
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < problem->written_count; i++)
        if (i == constraint ? relaxed : relaxation_relaxes(problem, i))
            g_string_append_printf(list, "%s%d", list->len ? ", " : "", i + 1);
    g_autofree char *without_u = edit_setting(workspace->text, SETTING_U, NULL);
    if (list->len > 0)
        workspace_edit(workspace, edit_setting(without_u, SETTING_RELAX, list->str));
    workspace_refresh(workspace);
}

void control_set(Workspace *workspace, const Control *control, double value)
{
    const Problem *problem = workspace_current_problem(workspace);
    g_autofree char *number = edit_format_number(value);
    if (control->key == SETTING_SIGN && !workspace->problem->settings.given[SETTING_SIGN])
        choose_sign(workspace, (MultiplierSign)value);
    else if (control->kind == CONTROL_TICK)
        tick(workspace, control->index, value != 0);
    else if ((control->kind == CONTROL_SWITCH || control->key == SETTING_INNER) && value == 0)
        workspace_set(workspace, control->key, NULL);
    else if (control->kind >= CONTROL_CHOICE)
        workspace_set(workspace, control->key, setting_choice_name(control->key, (int)value));
    else if (control->key == SETTING_COUNT && problem)
        workspace_edit(workspace, edit_slide_parameter(problem, &problem->parameters[control->index], value));
    else
        control_type(workspace, control, number);
}
