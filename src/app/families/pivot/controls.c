/* The controls of the simplex method, and the pivots that the user may choose. */
#include "app/families/family.h"

#include "base/i18n.h"
#include "report/standard_form.h"
#include "solver/families/pivot/record.h"

enum { MAX_OFFERED = 200 };

static void add_basis(const ControlList *list)
{
    const Settings *settings = &list->notation->problem->settings;
    const char *basis =
        settings->basis
            ? control_list_text(list, show_basis(list->notation, settings->basis, settings->basis_count))
            : "";
    control_list_add(list, (Control){.kind = CONTROL_POINT,
                                     .name = _("Start basis"),
                                     .key = SETTING_BASIS,
                                     .has_reset = true,
                                     .can_reset = settings->basis,
                                     .text = basis});
}

static void add_pivot_rule(const ControlList *list)
{
    static const char *const names[] = {N_("Dantzig"), N_("Bland"), N_("My own choice"), NULL};
    control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                     .name = _("Pivot rule"),
                                     .key = SETTING_PIVOT,
                                     .value = list->notation->problem->settings.pivot,
                                     .choices = names});
}

static void add_tableaux(const ControlList *list)
{
    control_list_add(list, (Control){.kind = CONTROL_SWITCH,
                                     .name = _("Tableaux"),
                                     .key = SETTING_TABLEAUX,
                                     .value = list->notation->problem->settings.tableaux});
}

static void add_basic_solutions(const ControlList *list)
{
    control_list_add(list, (Control){.kind = CONTROL_SWITCH,
                                     .name = _("All basic solutions"),
                                     .key = SETTING_BASIC_SOLUTIONS,
                                     .value = list->notation->problem->settings.basic_solutions});
}

static bool is_manual(const Trace *trace)
{
    return pivot_record(trace)->form && trace->problem->settings.pivot == PIVOT_MANUAL;
}

static int choices_made(const Trace *trace)
{
    const Pivot *last = pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    return last ? last->choices_before + last->chosen : 0;
}

static void add_option(GArray *options, int column, const char *markup)
{
    g_array_append_vals(options, &(ChoiceOption){.value = column, .markup = markup}, 1);
}

static const char *offer_pivots(Arena *arena, const Trace *trace, GArray *options)
{
    Notation notation = notation_for(arena, trace->problem);
    const Pivot *pivot = pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    notation.digits = 4;
    for (int j = 0; pivot->entering < 0 && j < MIN(pivot->columns, MAX_OFFERED); j++)
        if (basis_row_of(pivot_record(trace)->form, pivot, j) < 0)
            add_option(options, j,
                       arena_printf(arena, "$%s\\quad r = %s$",
                                    show_standard_variable(&notation, pivot_record(trace)->form, j),
                                    show_rational(&notation, &pivot->reduced_costs[j], false)));
    for (int row = 0; pivot->entering >= 0 && row < MIN(pivot_record(trace)->form->rows, MAX_OFFERED); row++)
        if (mpq_sgn(&pivot->column[row]) != 0)
            add_option(
                options, pivot->basis[row],
                arena_printf(arena, "$%s\\quad \\bar{b} = %s\\quad \\bar{a} = %s$",
                             show_standard_variable(&notation, pivot_record(trace)->form, pivot->basis[row]),
                             show_rational(&notation, &pivot->values[row], false),
                             show_rational(&notation, &pivot->column[row], false)));
    return pivot->entering < 0 ? _("Which variable enters?") : _("Which variable leaves?");
}

static const SettingControls settings[] = {
    {.key = SETTING_BASIS, .add = add_basis},
    {.key = SETTING_PIVOT, .add = add_pivot_rule},
    {.key = SETTING_TABLEAUX, .add = add_tableaux},
    {.key = SETTING_BASIC_SOLUTIONS, .add = add_basic_solutions},
    {0},
};

static const ManualChoice choice = {
    .is_manual = is_manual, .count_made = choices_made, .offer = offer_pivots};

const FamilyControls pivot_controls = {.settings = settings, .choice = &choice};
