/* The controls of the methods that go from basis to basis, and the pivots that the user may choose. */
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

static bool has_needless_artificials(const Trace *trace)
{
    const Pivot *first = pivot_of(trace_iterate(trace, 0));
    for (int i = 0; first && first->phase == 1 && i < first->form->rows; i++)
        if (first->form->unit_columns[i] >= 0)
            return true;
    return false;
}

/* It is offered only where it would spare an artificial variable, or does. */
static void add_artificial(const ControlList *list)
{
    static const char *const names[] = {N_("In every row"), N_("Where needed"), NULL};
    const Settings *settings = &list->notation->problem->settings;
    const Analysis *analysis = list->workspace->analysis;
    if (settings->given[SETTING_ARTIFICIAL] || (analysis && has_needless_artificials(analysis->trace)))
        control_list_add(list, (Control){.kind = CONTROL_CHOICE,
                                         .name = _("Artificial variables"),
                                         .key = SETTING_ARTIFICIAL,
                                         .value = settings->artificial,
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
    return pivot_record(trace)->choices_made;
}

static void add_option(GArray *options, int column, const char *markup)
{
    g_array_append_vals(options, &(ChoiceOption){.value = column, .markup = markup}, 1);
}

/* The second choice of a pivot also shows the entry that would be pivoted on, and needs it not to be 0. */
static void offer_variable(const Notation *notation, const Pivot *pivot, int column, const char *symbol,
                           const Rational *value, const Rational *entry, GArray *options)
{
    if (options->len >= MAX_OFFERED || (entry && mpq_sgn(entry) == 0))
        return;
    Arena *arena = notation->arena;
    add_option(
        options, column,
        arena_printf(
            arena, "$%s\\quad %s = %s%s$", show_standard_variable(notation, pivot->form, column), symbol,
            show_rational(notation, value, false),
            entry ? arena_printf(arena, "\\quad \\bar{a} = %s", show_rational(notation, entry, false)) : ""));
}

static const char *offer_pivots(Arena *arena, const Trace *trace, GArray *options)
{
    Notation notation = notation_for(arena, trace->problem);
    const Pivot *pivot = pivot_record(trace)->last;
    ChoiceKind kind = pivot_record(trace)->next_choice;
    notation.digits = 4;
    if (kind == CHOICE_ENTERING) {
        for (int j = 0; j < pivot->columns; j++)
            if (basis_row_of(pivot->form, pivot, j) < 0)
                offer_variable(&notation, pivot, j, "r", &pivot->reduced_costs[j],
                               pivot->row ? &pivot->row[j] : NULL, options);
        return _("Which variable enters?");
    }
    for (int row = 0; row < pivot->form->rows; row++)
        if (kind == CHOICE_LEAVING || !rational_is_whole(&pivot->values[row]))
            offer_variable(&notation, pivot, pivot->basis[row], "\\bar{b}", &pivot->values[row],
                           pivot->column ? &pivot->column[row] : NULL, options);
    return kind == CHOICE_LEAVING ? _("Which variable leaves?") : _("Which variable’s row gives the cut?");
}

static const SettingControls settings[] = {
    {.key = SETTING_BASIS, .add = add_basis},
    {.key = SETTING_PIVOT, .add = add_pivot_rule},
    {.key = SETTING_ARTIFICIAL, .add = add_artificial},
    {.key = SETTING_TABLEAUX, .add = add_tableaux},
    {.key = SETTING_BASIC_SOLUTIONS, .add = add_basic_solutions},
    {0},
};

static const ManualChoice choice = {
    .is_manual = is_manual, .count_made = choices_made, .offer = offer_pivots, .edit = pivot_edit_choices};

const FamilyControls pivot_controls = {.settings = settings, .choice = &choice};
