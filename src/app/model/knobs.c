#include "app/model/knobs.h"

#include "app/model/preferences.h"
#include "problem/edit.h"
#include "report/sign.h"
#include "report/steps/steps.h"
#include "solver/relaxation.h"
#include "solver/solve.h"

enum { MOST_MULTIPLIERS = 8, MOST_TICKED = 12, MOST_PARAMETERS = 100, STOPS = 100 };
/* The share of a logarithmic slider that belongs to 0. */
static const double ZERO_STOP = 0.05;

static void add(GArray *knobs, const Notation *notation, Knob knob)
{
    if (!knob.text)
        knob.text = markup_to_text(notation->arena,
                                   arena_printf(notation->arena, "$%s$", show_decimal(notation, knob.value)));
    if (!knob.id)
        knob.id = arena_printf(notation->arena, "%s:%d", setting_name(knob.key, false),
                               knob.key == SETTING_U ? knob.index : 0);
    g_array_append_val(knobs, knob);
}

static void add_choice(GArray *knobs, const Notation *notation, SettingKey key, const char *name,
                       const char *const *choices, int chosen)
{
    add(knobs, notation, (Knob){KNOB_CHOICE, .name = name, .key = key, .value = chosen, .choices = choices});
}

static void add_landscape_knobs(GArray *knobs, const Notation *notation, const Workspace *workspace,
                                Method method)
{
    static const char *const barriers[] = {N_("Inverse"), N_("Logarithmic"), NULL};
    const Settings *settings = &notation->problem->settings;
    int iterate = workspace->study ? study_landscape_at(workspace->study, workspace_moment(workspace)) : 0,
        index = CLAMP(iterate, 0, MAX(0, settings->mu_count - 1));
    const LandscapeStep *shown =
        workspace->study ? trace_iterate(workspace->study->trace, iterate)->landscape : NULL;
    bool is_penalty = method == METHOD_PENALTY;
    add(knobs, notation,
        (Knob){KNOB_LOGARITHMIC, .name = "$μ$", .key = SETTING_MU, .index = index,
               .value = settings->mu_count ? settings->mu[index]
                        : shown            ? shown->mu
                                           : 1,
               .low = is_penalty ? 0.01 : 1e-4, .high = is_penalty ? 1e4 : 100, .stops_at_zero = is_penalty,
               .resettable = settings->given[SETTING_MU]});
    static const char *const inner[] = {N_("Hidden"), N_("Newton’s method"), N_("Steepest descent"), NULL};
    if (is_penalty)
        add(knobs, notation,
            (Knob){KNOB_LINEAR, .name = "$p$", .key = SETTING_P, .value = settings->p, .low = 1, .high = 4});
    else
        add_choice(knobs, notation, SETTING_BARRIER, _("Barrier"), barriers, settings->barrier);
    add_choice(knobs, notation, SETTING_INNER, _("Inner steps"), inner, settings->inner);
    if (notation->problem->n == 1)
        add(knobs, notation,
            (Knob){KNOB_SWITCH, .name = _("Penalty and barrier together"), .key = SETTING_BOTH,
                   .value = settings->both});
}

static void add_multiplier_knobs(GArray *knobs, const Notation *notation, const Study *study)
{
    static const char *const rules[] = {N_("Polyak"), N_("Harmonic"), N_("Constant"), NULL};
    const Problem *problem = notation->problem;
    const Settings *settings = &problem->settings;
    const double *best = study && study->trace->problem == problem ? study->trace->outcome.multipliers : NULL;
    double reach = best ? 2 * vector_max_norm(best, problem->m) : 0;
    reach = round_step(fmax(reach > 1e-9 && isfinite(reach) ? reach : 5,
                            vector_max_norm(settings->u, settings->relaxed_count)));
    for (int k = 0; k < MIN(settings->relaxed_count, MOST_MULTIPLIERS); k++) {
        bool is_free = constraint_is_equality(&problem->constraints[settings->relaxed[k]]),
             drawn = study && study->dual.samples && settings->relaxed_count == 1;
        const char *name =
            settings->relaxed_count == 1 ? "$u$" : arena_printf(notation->arena, "$u_{%d}$", k + 1);
        add(knobs, notation,
            (Knob){KNOB_LINEAR, .name = name, .key = SETTING_U, .index = k, .value = settings->u[k],
                   .low = drawn     ? study->dual.low
                          : is_free ? -reach
                                    : 0,
                   .high = drawn ? study->dual.high : reach});
    }
    add_choice(knobs, notation, SETTING_STEP_RULE, _("Step rule"), rules, settings->step_rule);
    if (settings->step_rule != STEP_RULE_POLYAK)
        add(knobs, notation,
            (Knob){KNOB_LOGARITHMIC, .name = "$a$", .key = SETTING_STEP, .value = settings->step, .low = 0.01,
                   .high = 100});
    for (int i = 0; i < MIN(problem->written_count, MOST_TICKED); i++)
        add(knobs, notation,
            (Knob){KNOB_TICK, arena_printf(notation->arena, "relax:%d", i),
                   arena_printf(notation->arena, _("Relax (%d)"), i + 1), SETTING_RELAX, i,
                   relaxation_relaxes(problem, i)});
}

static Method method_in_use(const Workspace *workspace)
{
    const Problem *problem = workspace->problem;
    if (workspace->study && workspace->study->trace->problem == problem)
        return workspace->study->trace->method;
    return problem->settings.method ? method_of_id(problem->settings.method) : method_default(problem);
}

static void add_simplex_knobs(GArray *knobs, const Notation *notation)
{
    static const char *const pivots[] = {N_("Dantzig"), N_("Bland"), N_("My own choice"), NULL};
    const Settings *settings = &notation->problem->settings;
    const char *basis =
        settings->basis
            ? markup_to_text(notation->arena,
                             arena_printf(notation->arena, "$%s$",
                                          show_basis(notation, settings->basis, settings->basis_count)))
            : "";
    add(knobs, notation,
        (Knob){KNOB_POINT, .name = _("Start basis"), .key = SETTING_BASIS, .resettable = settings->basis,
               .text = basis});
    add_choice(knobs, notation, SETTING_PIVOT, _("Pivot rule"), pivots, settings->pivot);
    add(knobs, notation,
        (Knob){KNOB_SWITCH, .name = _("Tableaux"), .key = SETTING_TABLEAUX, .value = settings->tableaux});
    add(knobs, notation,
        (Knob){KNOB_SWITCH, .name = _("All basic solutions"), .key = SETTING_BASIC_SOLUTIONS,
               .value = settings->basic_solutions});
}

GArray *knobs_of(Arena *arena, const Workspace *workspace)
{
    static const char *const signs[] = {"∇f + Aᵀu = 0", "∇f = Aᵀu", NULL};
    GArray *knobs = arena_list(arena, sizeof(Knob));
    const Problem *problem = workspace->problem;
    if (!problem)
        return knobs;
    Notation notation = notation_for(arena, problem);
    Method method = method_in_use(workspace);
    const double *start = problem->settings.start ? problem->settings.start
                          : workspace->study && workspace->study->trace->problem == problem
                              ? workspace->study->trace->start
                              : NULL;
    if (method < METHOD_COUNT && method_takes_start(method) && (!problem->structure || start))
        add(knobs, &notation,
            (Knob){KNOB_POINT, .name = _("Start point"), .key = SETTING_START,
                   .resettable = problem->settings.given[SETTING_START],
                   .text = start
                               ? markup_to_text(arena, arena_printf(arena, "$%s$",
                                                                    show_point(&notation, start, problem->n)))
                               : ""});
    for (int k = 0; k < MIN(problem->parameter_count, MOST_PARAMETERS); k++) {
        const Parameter *it = &problem->parameters[k];
        add(knobs, &notation,
            (Knob){KNOB_LINEAR, arena_printf(arena, "%s", it->name),
                   arena_printf(arena, "$%s$", show_name(&notation, it->name)), SETTING_COUNT, k, it->value,
                   it->low, it->high});
    }
    if (method == METHOD_PENALTY || method == METHOD_BARRIER)
        add_landscape_knobs(knobs, &notation, workspace, method);
    else if (method == METHOD_SUBGRADIENT)
        add_multiplier_knobs(knobs, &notation, workspace->study);
    else if (method == METHOD_SIMPLEX)
        add_simplex_knobs(knobs, &notation);
    else if ((method == METHOD_NULL_SPACE || method == METHOD_LAGRANGE) && !problem->structure)
        add_choice(knobs, &notation, SETTING_SIGN, _("Sign of $u$"), signs, multiplier_sign_for(problem));
    return knobs;
}

GArray *sliders_of(Arena *arena, const Workspace *workspace)
{
    GArray *knobs = knobs_of(arena, workspace);
    for (guint k = knobs->len; k-- > 0;)
        if (!knob_slides(&g_array_index(knobs, Knob, k)))
            g_array_remove_index(knobs, k);
    return knobs;
}

double knob_travel(const Knob *knob)
{
    double dead = knob->stops_at_zero ? ZERO_STOP : 0;
    double share = knob->kind == KNOB_LOGARITHMIC ? log(knob->value / knob->low) / log(knob->high / knob->low)
                                                  : (knob->value - knob->low) / (knob->high - knob->low);
    return isfinite(share) ? dead + (1 - dead) * CLAMP(share, 0, 1) : 0;
}

double knob_value_at(const Knob *knob, double travel)
{
    if (knob->kind != KNOB_LOGARITHMIC) {
        double value = round_to(knob->low + travel * (knob->high - knob->low),
                                round_step((knob->high - knob->low) / (2 * STOPS)));
        return CLAMP(value, knob->low, knob->high);
    }
    double dead = knob->stops_at_zero ? ZERO_STOP : 0,
           value = knob->low * pow(knob->high / knob->low, fmax(0, travel - dead) / (1 - dead));
    return travel < dead / 2 ? 0 : roundest_between(value / 1.04, value * 1.04);
}

/* Sets one entry of the list of μ or u. */
static void set_entry(Workspace *workspace, const Knob *knob, const char *entry)
{
    const Settings *settings = &workspace->problem->settings;
    const double *values = knob->key == SETTING_MU ? settings->mu : settings->u;
    int count = knob->key == SETTING_MU ? settings->mu_count : settings->relaxed_count;
    g_autoptr(GString) list = g_string_new(NULL);
    for (int k = 0; k < MAX(1, count); k++) {
        g_autofree char *number =
            k == knob->index || count == 0 ? g_strdup(entry) : edit_format_number(values[k]);
        g_string_append_printf(list, "%s%s", k ? ", " : "", number);
    }
    workspace_set(workspace, knob->key, list->str);
    if (knob->key == SETTING_U)
        workspace_seek_step(workspace, 0, STEP_SUBGRADIENT);
    else
        workspace_seek_step(workspace, knob->index,
                            knob->index >= count - 1 ? STEP_VERDICT : STEP_LANDSCAPE_MINIMUM);
}

void knob_type(Workspace *workspace, const Knob *knob, const char *typed)
{
    g_autofree char *value = g_strstrip(g_strdup(typed));
    if (knob->kind != KNOB_POINT)
        g_strdelimit(value, ",", '.');
    if (!*value && knob->key != SETTING_COUNT)
        workspace_set(workspace, knob->key, NULL);
    else if (knob->key == SETTING_MU || knob->key == SETTING_U)
        set_entry(workspace, knob, value);
    else if (knob->key != SETTING_COUNT)
        workspace_set(workspace, knob->key, value);
    else if (*value)
        workspace_edit(workspace, edit_parameter(workspace->text, knob->id, value));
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

void knob_turn(Workspace *workspace, const Knob *knob, double value)
{
    const Problem *problem = workspace_current_problem(workspace);
    g_autofree char *number = edit_format_number(value);
    if (knob->key == SETTING_SIGN && !workspace->problem->settings.given[SETTING_SIGN])
        choose_sign(workspace, (MultiplierSign)value);
    else if (knob->kind == KNOB_TICK)
        tick(workspace, knob->index, value != 0);
    else if ((knob->kind == KNOB_SWITCH || knob->key == SETTING_INNER) && value == 0)
        workspace_set(workspace, knob->key, NULL);
    else if (knob->kind >= KNOB_CHOICE)
        workspace_set(workspace, knob->key, setting_choice_name(knob->key, (int)value));
    else if (knob->key == SETTING_COUNT && problem)
        workspace_edit(workspace, edit_slide_parameter(problem, &problem->parameters[knob->index], value));
    else
        knob_type(workspace, knob, number);
}
