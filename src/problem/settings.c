#include "problem/settings.h"

#include "base/i18n.h"

#include <float.h>
#include <math.h>

static const SettingChoice switches[] = {
    {false, {"no", "nej"}},
    {true, {"yes", "ja"}},
    {0},
};

static const SettingChoice pivot_rules[] = {
    {PIVOT_DANTZIG, {"dantzig", "dantzig"}},
    {PIVOT_BLAND, {"bland", "bland"}},
    {PIVOT_MANUAL, {"manual", "manuell"}},
    {0},
};

static const SettingChoice barriers[] = {
    {BARRIER_INVERSE, {"inverse", "invers"}},
    {BARRIER_LOG, {"log", "logaritmisk"}},
    {0},
};

static const SettingChoice step_rules[] = {
    {STEP_RULE_POLYAK, {"polyak", "polyak"}},
    {STEP_RULE_HARMONIC, {"harmonic", "harmonisk"}},
    {STEP_RULE_CONSTANT, {"constant", "konstant"}},
    {0},
};

static const SettingChoice signs[] = {
    {SIGN_PLUS, {"plus", "plus"}},
    {SIGN_MINUS, {"minus", "minus"}},
    {0},
};

static const SettingChoice inner_methods[] = {
    {INNER_HIDDEN, {"hidden", "dold"}},
    {INNER_NEWTON, {"newton", "newton"}},
    {INNER_STEEPEST_DESCENT, {"steepest-descent", "brantaste-lutning"}},
    {0},
};

static const SettingChoice views[] = {
    {VIEW_PLANE, {"plane", "plan"}},
    {VIEW_SURFACE, {"surface", "yta"}},
    {VIEW_DUAL, {"dual", "dual"}},
    {VIEW_CONVERGENCE, {"convergence", "konvergens"}},
    {VIEW_LINE_SEARCH, {"line-search", "linjesökning"}},
    {VIEW_DIRECTION, {"direction", "riktning"}},
    {VIEW_SPACE, {"space", "rum"}},
    {VIEW_STRUCTURE, {"structure", "struktur"}},
    {VIEW_DATA, {"data", "data"}},
    {VIEW_DUAL_SURFACE, {"dual-surface", "dualyta"}},
    {VIEW_PROBE, {"probe", "sond"}},
    {VIEW_SECTION, {"section", "snitt"}},
    {VIEW_COMPARE, {"compare", "jämför"}},
    {VIEW_BASINS, {"basins", "attraktionsområden"}},
    {0},
};

static const SettingChoice layers[] = {
    {LAYER_TITLE, {"title", "titel"}},
    {LAYER_CONTOURS, {"contours", "nivåkurvor"}},
    {LAYER_REGION, {"region", "område"}},
    {LAYER_LABELS, {"labels", "etiketter"}},
    {LAYER_PATH, {"path", "bana"}},
    {LAYER_STEP, {"step", "steg"}},
    {LAYER_OPTIMUM, {"optimum", "optimum"}},
    {LAYER_COMING, {"coming", "kommande"}},
    {0},
};

#define FIELD(name) offsetof(Settings, name)

static const SettingType types[SETTING_COUNT] = {
    [SETTING_FORMAT] = {.words = {"format", "format"},
                        .scope = SCOPE_PROBLEM,
                        .kind = VALUE_VERSION,
                        .is_reserved = true},
    [SETTING_TITLE] = {.words = {"title", "titel"},
                       .scope = SCOPE_PROBLEM,
                       .kind = VALUE_PROSE,
                       .field = FIELD(title),
                       .is_reserved = true},
    [SETTING_NOTE] = {.words = {"note", "anteckning"},
                      .scope = SCOPE_PROBLEM,
                      .kind = VALUE_PROSE,
                      .field = FIELD(note),
                      .is_reserved = true},
    [SETTING_VARIABLES] = {.words = {"variables", "variabler"},
                           .scope = SCOPE_PROBLEM,
                           .kind = VALUE_NAMES,
                           .is_reserved = true},
    [SETTING_DATA] = {.words = {"data", "data"},
                      .scope = SCOPE_PROBLEM,
                      .kind = VALUE_TABLE,
                      .is_reserved = true},

    [SETTING_METHOD] = {.words = {"method", "metod"},
                        .scope = SCOPE_RUN,
                        .kind = VALUE_METHOD,
                        .field = FIELD(method),
                        .is_reserved = true},
    [SETTING_START] = {.words = {"start", "start"},
                       .scope = SCOPE_RUN,
                       .kind = VALUE_POINT,
                       .field = FIELD(start),
                       .is_reserved = true},
    [SETTING_ITERATIONS] =
        {.words = {"iterations", "iterationer"},
         .scope = SCOPE_RUN,
         .kind = VALUE_WHOLE,
         .field = FIELD(iterations),
         .allowed = {0, MAX_ITERATIONS,
                     N_("the number of iterations is a whole number, and the limit is 100000")},
         .initial = 200,
         .is_reserved = true},
    [SETTING_TOLERANCE] = {.words = {"tolerance", "tolerans"},
                           .scope = SCOPE_RUN,
                           .kind = VALUE_NUMBER,
                           .field = FIELD(tolerance),
                           .allowed = {DBL_MIN, 1, N_("the tolerance is above 0 and at most 1")},
                           .initial = 1e-8,
                           .is_reserved = true},
    [SETTING_BASIS] = {.words = {"basis", "bas"},
                       .scope = SCOPE_RUN,
                       .kind = VALUE_COLUMNS,
                       .field = FIELD(basis),
                       .count_field = FIELD(basis_count),
                       .is_reserved = true},
    [SETTING_PIVOT] = {.words = {"pivot", "pivot"},
                       .scope = SCOPE_RUN,
                       .kind = VALUE_CHOICE,
                       .field = FIELD(pivot),
                       .choices = pivot_rules,
                       .is_reserved = true},
    [SETTING_CHOICES] = {.words = {"choices", "val"},
                         .scope = SCOPE_RUN,
                         .kind = VALUE_COLUMNS,
                         .field = FIELD(choices),
                         .count_field = FIELD(choice_count),
                         .is_reserved = true},
    [SETTING_MU] = {.words = {"mu", "my"},
                    .scope = SCOPE_RUN,
                    .kind = VALUE_NUMBERS,
                    .field = FIELD(mu),
                    .count_field = FIELD(mu_count),
                    .allowed = {0, INFINITY, N_("μ cannot be negative")},
                    .is_reserved = true},
    [SETTING_P] = {.words = {"p", "p"},
                   .scope = SCOPE_RUN,
                   .kind = VALUE_NUMBER,
                   .field = FIELD(p),
                   .allowed = {1, INFINITY, N_("the exponent p is at least 1")},
                   .initial = 2},
    [SETTING_BARRIER] = {.words = {"barrier", "barriär"},
                         .scope = SCOPE_RUN,
                         .kind = VALUE_CHOICE,
                         .field = FIELD(barrier),
                         .choices = barriers,
                         .is_reserved = true},
    [SETTING_RELAX] = {.words = {"relax", "relaxera"},
                       .scope = SCOPE_RUN,
                       .kind = VALUE_CONSTRAINTS,
                       .field = FIELD(relaxed),
                       .count_field = FIELD(relaxed_count),
                       .is_reserved = true},
    [SETTING_U] = {.words = {"u", "u"}, .scope = SCOPE_RUN, .kind = VALUE_MULTIPLIERS, .field = FIELD(u)},
    [SETTING_STEP_RULE] = {.words = {"step-rule", "stegregel"},
                           .scope = SCOPE_RUN,
                           .kind = VALUE_CHOICE,
                           .field = FIELD(step_rule),
                           .choices = step_rules,
                           .is_reserved = true},
    [SETTING_STEP] = {.words = {"step", "steg"},
                      .scope = SCOPE_RUN,
                      .kind = VALUE_NUMBER,
                      .field = FIELD(step),
                      .allowed = {DBL_MIN, INFINITY, N_("the step must be positive")},
                      .initial = 1,
                      .is_reserved = true},

    [SETTING_TABLEAUX] = {.words = {"tableaux", "tablåer"},
                          .scope = SCOPE_STEPS,
                          .kind = VALUE_SWITCH,
                          .field = FIELD(tableaux),
                          .choices = switches,
                          .is_reserved = true},
    [SETTING_BASIC_SOLUTIONS] = {.words = {"basic-solutions", "baslösningar"},
                                 .scope = SCOPE_STEPS,
                                 .kind = VALUE_SWITCH,
                                 .field = FIELD(basic_solutions),
                                 .choices = switches,
                                 .is_reserved = true},
    [SETTING_SIGN] = {.words = {"sign", "tecken"},
                      .scope = SCOPE_STEPS,
                      .kind = VALUE_CHOICE,
                      .field = FIELD(sign),
                      .choices = signs,
                      .is_reserved = true},
    [SETTING_BOTH] = {.words = {"both", "båda"},
                      .scope = SCOPE_STEPS,
                      .kind = VALUE_SWITCH,
                      .field = FIELD(both),
                      .choices = switches,
                      .is_reserved = true},
    [SETTING_INNER] = {.words = {"inner", "inre"},
                       .scope = SCOPE_STEPS,
                       .kind = VALUE_CHOICE,
                       .field = FIELD(inner),
                       .choices = inner_methods,
                       .is_reserved = true},

    [SETTING_WINDOW] = {.words = {"window", "fönster"},
                        .scope = SCOPE_DISPLAY,
                        .kind = VALUE_BOUNDS,
                        .field = FIELD(window),
                        .is_reserved = true},
    [SETTING_AXES] = {.words = {"axes", "axlar"},
                      .scope = SCOPE_DISPLAY,
                      .kind = VALUE_AXES,
                      .field = FIELD(axes),
                      .is_reserved = true},
    [SETTING_VIEW] = {.words = {"view", "vy"},
                      .scope = SCOPE_DISPLAY,
                      .kind = VALUE_CHOICE,
                      .field = FIELD(view),
                      .choices = views,
                      .is_reserved = true},
    [SETTING_HIDE] = {.words = {"hide", "dölj"},
                      .scope = SCOPE_DISPLAY,
                      .kind = VALUE_CHOICE_SET,
                      .field = FIELD(hidden),
                      .choices = layers,
                      .is_reserved = true},
    [SETTING_TURN] = {.words = {"turn", "vridning"},
                      .scope = SCOPE_DISPLAY,
                      .kind = VALUE_ANGLES,
                      .field = FIELD(turn),
                      .allowed = {-360, 360, N_("the two angles are in degrees, within ±360")},
                      .is_reserved = true},
    [SETTING_PROBE] = {.words = {"probe", "sond"},
                       .scope = SCOPE_DISPLAY,
                       .kind = VALUE_POINT,
                       .field = FIELD(probe),
                       .is_reserved = true},
    [SETTING_SECTION] = {.words = {"section", "snitt"},
                         .scope = SCOPE_DISPLAY,
                         .kind = VALUE_DIRECTION,
                         .field = FIELD(section),
                         .is_reserved = true},
    [SETTING_PIN] = {.words = {"pin", "fäst"},
                     .scope = SCOPE_DISPLAY,
                     .kind = VALUE_LINES,
                     .field = FIELD(pins),
                     .count_field = FIELD(pin_count),
                     .allowed = {0, MAX_PINS, N_("at most 5 runs can be pinned")},
                     .is_reserved = true},
};

const SettingType *setting_type(SettingKey key)
{
    return &types[key];
}

static bool is_written_as(SettingWords words, const char *word)
{
    return g_str_equal(words.english, word) || g_str_equal(words.swedish, word);
}

SettingKey setting_key_of(const char *word)
{
    if (g_str_equal(word, "μ"))
        return SETTING_MU;
    SettingKey key = 0;
    while (key < SETTING_COUNT && !is_written_as(types[key].words, word))
        key++;
    return key;
}

const char *setting_name(SettingKey key, bool swedish)
{
    return swedish ? types[key].words.swedish : types[key].words.english;
}

bool setting_belongs_to_run(SettingKey key)
{
    return key != SETTING_COUNT && types[key].scope == SCOPE_RUN;
}

bool setting_is_text(SettingKey key)
{
    ValueKind kind = types[key].kind;
    return types[key].choices || kind == VALUE_VERSION || kind == VALUE_PROSE || kind == VALUE_LINES ||
           kind == VALUE_METHOD;
}

int setting_choice_of(SettingKey key, const char *word)
{
    for (const SettingChoice *choice = types[key].choices; choice && choice->words.english; choice++)
        if (is_written_as(choice->words, word))
            return choice->value;
    return -1;
}

static SettingWords words_of_choice(SettingKey key, int value)
{
    for (const SettingChoice *choice = types[key].choices; choice && choice->words.english; choice++)
        if (choice->value == value)
            return choice->words;
    return (SettingWords){0};
}

const char *setting_choice_name(SettingKey key, int choice)
{
    return words_of_choice(key, choice).english;
}

const char *setting_choice_in_swedish(SettingKey key, int choice)
{
    return words_of_choice(key, choice).swedish;
}
