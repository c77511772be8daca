#include "problem/settings.h"

typedef struct {
    const char *english, *swedish;
} Word;

static const Word keys[SETTING_COUNT] = {
    [SETTING_FORMAT] = {"format", "format"},
    [SETTING_TITLE] = {"title", "titel"},
    [SETTING_NOTE] = {"note", "anteckning"},
    [SETTING_METHOD] = {"method", "metod"},
    [SETTING_START] = {"start", "start"},
    [SETTING_VARIABLES] = {"variables", "variabler"},
    [SETTING_WINDOW] = {"window", "fönster"},
    [SETTING_AXES] = {"axes", "axlar"},
    [SETTING_VIEW] = {"view", "vy"},
    [SETTING_HIDE] = {"hide", "dölj"},
    [SETTING_ITERATIONS] = {"iterations", "iterationer"},
    [SETTING_TOLERANCE] = {"tolerance", "tolerans"},
    [SETTING_BASIS] = {"basis", "bas"},
    [SETTING_PIVOT] = {"pivot", "pivot"},
    [SETTING_CHOICES] = {"choices", "val"},
    [SETTING_TABLEAUX] = {"tableaux", "tablåer"},
    [SETTING_BASIC_SOLUTIONS] = {"basic-solutions", "baslösningar"},
    [SETTING_SIGN] = {"sign", "tecken"},
    [SETTING_TURN] = {"turn", "vridning"},
    [SETTING_PROBE] = {"probe", "sond"},
    [SETTING_SECTION] = {"section", "snitt"},
    [SETTING_PIN] = {"pin", "fäst"},
    [SETTING_BOTH] = {"both", "båda"},
    [SETTING_INNER] = {"inner", "inre"},
    [SETTING_MU] = {"mu", "my"},
    [SETTING_P] = {"p", "p"},
    [SETTING_BARRIER] = {"barrier", "barriär"},
    [SETTING_RELAX] = {"relax", "relaxera"},
    [SETTING_U] = {"u", "u"},
    [SETTING_STEP_RULE] = {"step-rule", "stegregel"},
    [SETTING_STEP] = {"step", "steg"},
    [SETTING_DATA] = {"data", "data"},
};

static const struct {
    SettingKey key;
    int choice;
    Word word;
} choices[] = {
    {SETTING_VIEW, VIEW_PLANE, {"plane", "plan"}},
    {SETTING_VIEW, VIEW_SURFACE, {"surface", "yta"}},
    {SETTING_VIEW, VIEW_DUAL, {"dual", "dual"}},
    {SETTING_VIEW, VIEW_CONVERGENCE, {"convergence", "konvergens"}},
    {SETTING_VIEW, VIEW_LINE_SEARCH, {"line-search", "linjesökning"}},
    {SETTING_VIEW, VIEW_DIRECTION, {"direction", "riktning"}},
    {SETTING_VIEW, VIEW_SPACE, {"space", "rum"}},
    {SETTING_VIEW, VIEW_STRUCTURE, {"structure", "struktur"}},
    {SETTING_VIEW, VIEW_DATA, {"data", "data"}},
    {SETTING_VIEW, VIEW_PROBE, {"probe", "sond"}},
    {SETTING_VIEW, VIEW_SECTION, {"section", "snitt"}},
    {SETTING_VIEW, VIEW_COMPARE, {"compare", "jämför"}},
    {SETTING_VIEW, VIEW_BASINS, {"basins", "attraktionsområden"}},
    {SETTING_VIEW, VIEW_DUAL_SURFACE, {"dual-surface", "dualyta"}},
    {SETTING_HIDE, LAYER_TITLE, {"title", "titel"}},
    {SETTING_HIDE, LAYER_CONTOURS, {"contours", "nivåkurvor"}},
    {SETTING_HIDE, LAYER_REGION, {"region", "område"}},
    {SETTING_HIDE, LAYER_LABELS, {"labels", "etiketter"}},
    {SETTING_HIDE, LAYER_PATH, {"path", "bana"}},
    {SETTING_HIDE, LAYER_STEP, {"step", "steg"}},
    {SETTING_HIDE, LAYER_OPTIMUM, {"optimum", "optimum"}},
    {SETTING_HIDE, LAYER_COMING, {"coming", "kommande"}},
    {SETTING_BOTH, 0, {"no", "nej"}},
    {SETTING_BOTH, 1, {"yes", "ja"}},
    {SETTING_INNER, INNER_HIDDEN, {"hidden", "dold"}},
    {SETTING_INNER, INNER_NEWTON, {"newton", "newton"}},
    {SETTING_INNER, INNER_STEEPEST_DESCENT, {"steepest-descent", "brantaste-lutning"}},
    {SETTING_PIVOT, PIVOT_DANTZIG, {"dantzig", "dantzig"}},
    {SETTING_PIVOT, PIVOT_BLAND, {"bland", "bland"}},
    {SETTING_PIVOT, PIVOT_MANUAL, {"manual", "manuell"}},
    {SETTING_TABLEAUX, 0, {"no", "nej"}},
    {SETTING_TABLEAUX, 1, {"yes", "ja"}},
    {SETTING_BASIC_SOLUTIONS, 0, {"no", "nej"}},
    {SETTING_BASIC_SOLUTIONS, 1, {"yes", "ja"}},
    {SETTING_SIGN, SIGN_PLUS, {"plus", "plus"}},
    {SETTING_SIGN, SIGN_MINUS, {"minus", "minus"}},
    {SETTING_BARRIER, BARRIER_INVERSE, {"inverse", "invers"}},
    {SETTING_BARRIER, BARRIER_LOG, {"log", "logaritmisk"}},
    {SETTING_STEP_RULE, STEP_RULE_POLYAK, {"polyak", "polyak"}},
    {SETTING_STEP_RULE, STEP_RULE_HARMONIC, {"harmonic", "harmonisk"}},
    {SETTING_STEP_RULE, STEP_RULE_CONSTANT, {"constant", "konstant"}},
};

static bool is_word(Word word, const char *text)
{
    return g_str_equal(word.english, text) || g_str_equal(word.swedish, text);
}

SettingKey setting_key_of(const char *word)
{
    if (g_str_equal(word, "μ"))
        return SETTING_MU;
    SettingKey key = 0;
    while (key < SETTING_COUNT && !is_word(keys[key], word))
        key++;
    return key;
}

const char *setting_name(SettingKey key, bool swedish)
{
    return swedish ? keys[key].swedish : keys[key].english;
}

bool setting_belongs_to_run(SettingKey key)
{
    return key == SETTING_METHOD || key == SETTING_START ||
           (key >= SETTING_ITERATIONS && key <= SETTING_CHOICES) ||
           (key >= SETTING_MU && key <= SETTING_STEP);
}

bool setting_is_text(SettingKey key)
{
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
        if (choices[i].key == key)
            return true;
    return key == SETTING_PIN || key == SETTING_TITLE || key == SETTING_NOTE || key == SETTING_METHOD ||
           key == SETTING_FORMAT;
}

int setting_choice_of(SettingKey key, const char *word)
{
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
        if (choices[i].key == key && is_word(choices[i].word, word))
            return choices[i].choice;
    return -1;
}

const char *setting_choice_in_swedish(SettingKey key, int choice)
{
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
        if (choices[i].key == key && choices[i].choice == choice)
            return choices[i].word.swedish;
    return NULL;
}

const char *setting_choice_name(SettingKey key, int choice)
{
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
        if (choices[i].key == key && choices[i].choice == choice)
            return choices[i].word.english;
    return NULL;
}
