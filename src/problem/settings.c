#include "problem/settings.h"

#include "base/i18n.h"
#include "base/spelling.h"

#include <float.h>
#include <math.h>

static const SettingChoice switches[] = {
    {false, {"no", "nej", "off|false|av|0"}},
    {true, {"yes", "ja", "on|true|på|1"}},
    {0},
};

static const SettingChoice artificial_variables[] = {
    {ARTIFICIAL_ALL, {"all", "alla", "In every row|i varje rad"}},
    {ARTIFICIAL_NEEDED, {"needed", "nödvändiga", "Where needed|där de behövs"}},
    {0},
};

static const SettingChoice pivot_rules[] = {
    {PIVOT_DANTZIG, {"dantzig", "dantzig"}},
    {PIVOT_BLAND, {"bland", "bland"}},
    {PIVOT_MANUAL, {"manual", "manuell", "My own choice|eget val|egen|own"}},
    {0},
};

static const SettingChoice barriers[] = {
    {BARRIER_INVERSE, {"inverse", "invers"}},
    {BARRIER_LOG, {"log", "logaritmisk", "Logarithmic"}},
    {0},
};

static const SettingChoice step_rules[] = {
    {STEP_RULE_POLYAK, {"polyak", "polyak"}},       {STEP_RULE_HARMONIC, {"harmonic", "harmonisk"}},
    {STEP_RULE_CONSTANT, {"constant", "konstant"}}, {STEP_RULE_EXACT, {"exact", "exakt"}},
    {STEP_RULE_HALVING, {"halving", "halvering"}},  {STEP_RULE_ARMIJO, {"armijo", "armijo"}},
    {STEP_RULE_WOLFE, {"wolfe", "wolfe"}},          {0},
};

static const SettingChoice branch_rules[] = {
    {BRANCH_FIRST, {"first", "första", "First fractional"}},
    {BRANCH_MOST_FRACTIONAL, {"most-fractional", "mest-fraktionell"}},
    {BRANCH_MANUAL, {"manual", "manuell", "My own choice|eget val|egen|own"}},
    {0},
};

static const SettingChoice branch_sides[] = {
    {BRANCH_DOWN, {"down", "ned", "ner|nedåt"}},
    {BRANCH_UP, {"up", "upp", "uppåt"}},
    {0},
};

static const SettingChoice search_orders[] = {
    {SEARCH_DEPTH, {"depth", "djup", "Depth first"}},
    {SEARCH_BEST, {"best", "bäst", "Best bound|best first|bäst först"}},
    {SEARCH_BREADTH, {"breadth", "bredd", "Breadth first"}},
    {0},
};

static const SettingChoice signs[] = {
    {SIGN_PLUS, {"plus", "plus", "+|∇f + Aᵀu = 0"}},
    {SIGN_MINUS, {"minus", "minus", "-|−|∇f = Aᵀu"}},
    {0},
};

static const SettingChoice number_forms[] = {
    {NUMBERS_AUTOMATIC, {"automatic", "automatiskt", "auto"}},
    {NUMBERS_FRACTIONS, {"fractions", "bråk", "fraction"}},
    {NUMBERS_DECIMALS, {"decimals", "decimaler", "decimal|decimaltal"}},
    {0},
};

static const SettingChoice steps_shown[] = {
    {STEPS_FOLDED, {"folded", "hopfällda", NULL}},
    {STEPS_ALL, {"all", "alla", NULL}},
    {0},
};

static const SettingChoice inner_methods[] = {
    {INNER_HIDDEN, {"hidden", "dold", "Hidden|dolda|no|nej"}},
    {INNER_NEWTON, {"newton", "newton", "Newton’s method"}},
    {INNER_STEEPEST_DESCENT,
     {"steepest-descent", "brantaste-lutning", "Steepest descent|brantaste lutningen"}},
    {0},
};

static const SettingChoice views[] = {
    {VIEW_PLANE, {"plane", "plan", "Graph|2D"}},
    {VIEW_SURFACE, {"surface", "yta"}},
    {VIEW_DUAL, {"dual", "dual"}},
    {VIEW_CONVERGENCE, {"convergence", "konvergens"}},
    {VIEW_LINE_SEARCH, {"line-search", "linjesökning", "Ratio test|Along ξ|Along the line"}},
    {VIEW_DIRECTION, {"direction", "riktning", "Direction LP"}},
    {VIEW_SPACE, {"space", "rum", "3D"}},
    {VIEW_STRUCTURE, {"structure", "struktur", "Truss|Network|Edges"}},
    {VIEW_DATA, {"data", "data"}},
    {VIEW_DUAL_SURFACE, {"dual-surface", "dualyta"}},
    {VIEW_PROBE, {"probe", "sond", "KKT Probe|KKT-sond|KKT-test"}},
    {VIEW_SECTION, {"section", "snitt"}},
    {VIEW_COMPARE, {"compare", "jämför"}},
    {VIEW_PRODUCTS, {"products", "produkter"}},
    {VIEW_BASINS, {"basins", "attraktionsområden"}},
    {VIEW_TREE, {"tree", "träd"}},
    {VIEW_VALUE, {"value", "värde", "Optimal Value|optimalvärde"}},
    {VIEW_IMAGE, {"image", "bild", "Image Set|bildmängd"}},
    {VIEW_DUAL_PROGRAM, {"dual-program", "dualproblem", "Dual LP"}},
    {0},
};

static const SettingChoice layers[] = {
    {LAYER_TITLE, {"title", "titel", "rubrik"}},
    {LAYER_CONTOURS, {"contours", "nivåkurvor", "Level Curves"}},
    {LAYER_REGION, {"region", "område", "Feasible Region"}},
    {LAYER_LABELS, {"labels", "etiketter", "Names of Constraints|names|namn"}},
    {LAYER_PATH, {"path", "bana", "Path So Far|väg|vägen"}},
    {LAYER_STEP, {"step", "steg", "Marks of the Step"}},
    {LAYER_OPTIMUM, {"optimum", "optimum"}},
    {LAYER_COMING, {"coming", "kommande", "Coming Steps"}},
    {LAYER_HULL, {"hull", "hölje", "Integer Hull|heltalshölje"}},
    {0},
};

#define FIELD(name) offsetof(Settings, name)

static const SettingType types[SETTING_COUNT] = {
    [SETTING_FORMAT] = {.words = {"format", "format"},
                        .scope = SCOPE_PROBLEM,
                        .kind = VALUE_VERSION,
                        .is_reserved = true},
    [SETTING_TITLE] = {.words = {"title", "titel", "rubrik"},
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
    [SETTING_START] =
        {.words =
             {"start", "start",
              "Start point|starting point|initial point|startvärde|startvärden|startlösning|startgissning"},
         .scope = SCOPE_RUN,
         .kind = VALUE_POINT,
         .field = FIELD(start),
         .is_reserved = true},
    [SETTING_ITERATIONS] =
        {.words = {"iterations", "iterationer", "max iterations|antal iterationer"},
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
    [SETTING_BASIS] = {.words = {"basis", "bas", "Start basis|starting basis"},
                       .scope = SCOPE_RUN,
                       .kind = VALUE_COLUMNS,
                       .field = FIELD(basis),
                       .count_field = FIELD(basis_count),
                       .is_reserved = true},
    [SETTING_PIVOT] = {.words = {"pivot", "pivot", "Pivot rule|pivoteringsregel"},
                       .scope = SCOPE_RUN,
                       .kind = VALUE_CHOICE,
                       .field = FIELD(pivot),
                       .choices = pivot_rules,
                       .is_reserved = true},
    [SETTING_ARTIFICIAL] = {.words = {"artificial", "artificiella",
                                      "Artificial variables|artificiella variabler"},
                            .scope = SCOPE_RUN,
                            .kind = VALUE_CHOICE,
                            .field = FIELD(artificial),
                            .choices = artificial_variables},
    [SETTING_CHOICES] = {.words = {"choices", "val"},
                         .scope = SCOPE_RUN,
                         .kind = VALUE_COLUMNS,
                         .field = FIELD(choices),
                         .count_field = FIELD(choice_count),
                         .is_reserved = true},
    [SETTING_MU] = {.words = {"mu", "my", "μ|µ"},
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
    [SETTING_RELAX] = {.words = {"relax", "relaxera", "relaxed|relaxerade"},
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
    [SETTING_DECREASE] = {.words = {"decrease", "minskning"},
                          .scope = SCOPE_RUN,
                          .kind = VALUE_NUMBER,
                          .field = FIELD(decrease),
                          .allowed = {DBL_MIN, 1 - DBL_EPSILON, N_("the share is above 0 and below 1")},
                          .initial = 0.1},
    [SETTING_CURVATURE] = {.words = {"curvature", "krökning"},
                           .scope = SCOPE_RUN,
                           .kind = VALUE_NUMBER,
                           .field = FIELD(curvature),
                           .allowed = {DBL_MIN, 1 - DBL_EPSILON, N_("the share is above 0 and below 1")},
                           .initial = 0.9},
    [SETTING_MOMENTUM] = {.words = {"momentum", "tröghet"},
                          .scope = SCOPE_RUN,
                          .kind = VALUE_NUMBER,
                          .field = FIELD(momentum),
                          .allowed = {0, 1, N_("the momentum is between 0 and 1")}},
    [SETTING_STEP] = {.words = {"step", "steg"},
                      .scope = SCOPE_RUN,
                      .kind = VALUE_NUMBER,
                      .field = FIELD(step),
                      .allowed = {DBL_MIN, INFINITY, N_("the step must be positive")},
                      .initial = 1,
                      .is_reserved = true},
    [SETTING_BRANCH] = {.words = {"branch", "förgrena", "Branch on|branching|förgrening"},
                        .scope = SCOPE_RUN,
                        .kind = VALUE_CHOICE,
                        .field = FIELD(branch),
                        .choices = branch_rules},
    [SETTING_SIDE] = {.words = {"side", "sida", "First side"},
                      .scope = SCOPE_RUN,
                      .kind = VALUE_CHOICE,
                      .field = FIELD(side),
                      .choices = branch_sides},
    [SETTING_SEARCH] = {.words = {"search", "sökning", "Search order"},
                        .scope = SCOPE_RUN,
                        .kind = VALUE_CHOICE,
                        .field = FIELD(search),
                        .choices = search_orders},
    [SETTING_NODE_LIMIT] = {.words = {"node-limit", "nodgräns"},
                            .scope = SCOPE_RUN,
                            .kind = VALUE_WHOLE,
                            .field = FIELD(node_limit),
                            .allowed = {1, 1000000,
                                        N_("the limit on nodes is a whole number from 1 to 1000000")},
                            .initial = 200000},

    [SETTING_TABLEAUX] = {.words = {"tableaux", "tablåer", "tableau|tableaus|tablå"},
                          .scope = SCOPE_STEPS,
                          .kind = VALUE_SWITCH,
                          .field = FIELD(tableaux),
                          .choices = switches,
                          .is_reserved = true},
    [SETTING_BASIC_SOLUTIONS] = {.words = {"basic-solutions", "baslösningar", "All basic solutions"},
                                 .scope = SCOPE_STEPS,
                                 .kind = VALUE_SWITCH,
                                 .field = FIELD(basic_solutions),
                                 .choices = switches,
                                 .is_reserved = true},
    [SETTING_SIGN] = {.words = {"sign", "tecken", "Sign of $u$"},
                      .scope = SCOPE_STEPS,
                      .kind = VALUE_CHOICE,
                      .field = FIELD(sign),
                      .choices = signs,
                      .is_reserved = true},
    [SETTING_BOTH] = {.words = {"both", "båda", "Penalty and barrier together"},
                      .scope = SCOPE_STEPS,
                      .kind = VALUE_SWITCH,
                      .field = FIELD(both),
                      .choices = switches,
                      .is_reserved = true},
    [SETTING_INNER] = {.words = {"inner", "inre", "Inner steps"},
                       .scope = SCOPE_STEPS,
                       .kind = VALUE_CHOICE,
                       .field = FIELD(inner),
                       .choices = inner_methods,
                       .is_reserved = true},
    [SETTING_NUMBERS] = {.words = {"numbers", "talform"},
                         .scope = SCOPE_DISPLAY,
                         .kind = VALUE_CHOICE,
                         .field = FIELD(numbers),
                         .choices = number_forms},
    [SETTING_DIGITS] = {.words = {"digits", "siffror", "värdesiffror"},
                        .scope = SCOPE_DISPLAY,
                        .kind = VALUE_WHOLE,
                        .field = FIELD(digits),
                        .allowed = {2, 12, N_("the number of digits is a whole number from 2 to 12")},
                        .initial = 6},
    [SETTING_STEPS] = {.words = {"steps", "utskrift"},
                       .scope = SCOPE_DISPLAY,
                       .kind = VALUE_CHOICE,
                       .field = FIELD(steps),
                       .choices = steps_shown},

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
    [SETTING_PROBE] = {.words = {"probe", "sond", "KKT Probe|KKT-sond|KKT-test"},
                       .scope = SCOPE_DISPLAY,
                       .kind = VALUE_POINT,
                       .field = FIELD(probe),
                       .is_reserved = true},
    [SETTING_SECTION] = {.words = {"section", "snitt"},
                         .scope = SCOPE_DISPLAY,
                         .kind = VALUE_DIRECTION,
                         .field = FIELD(section),
                         .is_reserved = true},
    [SETTING_VARY] = {.words = {"vary", "variera"},
                      .scope = SCOPE_DISPLAY,
                      .kind = VALUE_QUANTITY,
                      .field = FIELD(vary)},
    [SETTING_LEVEL] = {.words = {"level-line", "nivålinje"},
                       .scope = SCOPE_DISPLAY,
                       .kind = VALUE_NUMBER,
                       .field = FIELD(level),
                       .allowed = {-1e100, 1e100, N_("the level is too large")}},
    [SETTING_AT] = {.words = {"at", "vid"},
                    .scope = SCOPE_DISPLAY,
                    .kind = VALUE_WHOLE,
                    .field = FIELD(at),
                    .allowed = {1, G_MAXINT, N_("the step is a whole number from 1")}},
    [SETTING_PIN] = {.words = {"pin", "fäst"},
                     .scope = SCOPE_DISPLAY,
                     .kind = VALUE_LINES,
                     .field = FIELD(pins),
                     .count_field = FIELD(pin_count),
                     .allowed = {0, MAX_PINS, N_("at most 5 runs can be pinned")},
                     .is_reserved = true},

    [SETTING_POINT] = {.words = {"point", "punkt"}, .scope = SCOPE_DISPLAY, .kind = VALUE_MARK},
    [SETTING_LABEL] = {.words = {"label", "etikett"}, .scope = SCOPE_DISPLAY, .kind = VALUE_MARK},
    [SETTING_ARROW] = {.words = {"arrow", "pil"}, .scope = SCOPE_DISPLAY, .kind = VALUE_MARK},
    [SETTING_CURVE] = {.words = {"curve", "kurva"}, .scope = SCOPE_DISPLAY, .kind = VALUE_MARK},
    [SETTING_MOVE_LABEL] = {.words = {"move-label", "flytta-etikett"},
                            .scope = SCOPE_DISPLAY,
                            .kind = VALUE_MARK},
    [SETTING_HIDE_LABEL] = {.words = {"hide-label", "dölj-etikett"},
                            .scope = SCOPE_DISPLAY,
                            .kind = VALUE_MARK},
    [SETTING_LEVELS] = {.words = {"levels", "nivåer"},
                        .scope = SCOPE_DISPLAY,
                        .kind = VALUE_LEVELS,
                        .field = FIELD(levels),
                        .count_field = FIELD(level_count),
                        .allowed = {-1e100, 1e100, N_("there are at most 50 levels, each within ±1e100")}},
    [SETTING_AXIS_NAMES] = {.words = {"axis-names", "axelnamn"},
                            .scope = SCOPE_DISPLAY,
                            .kind = VALUE_AXIS_NAMES,
                            .field = FIELD(axis_names)},
    [SETTING_GRID] = {.words = {"grid", "rutnät"},
                      .scope = SCOPE_DISPLAY,
                      .kind = VALUE_SWITCH,
                      .field = FIELD(has_grid),
                      .choices = switches},
    [SETTING_LEGEND] = {.words = {"key", "teckenförklaring", "legend"},
                        .scope = SCOPE_DISPLAY,
                        .kind = VALUE_SWITCH,
                        .field = FIELD(has_key),
                        .choices = switches},
};

const SettingType *setting_type(SettingKey key)
{
    return &types[key];
}

/* A key keeps its accents, since `fast:` may name a constraint and `fäst:` is a setting. */
static char *key_form(const char *word)
{
    g_autofree char *composed = g_utf8_normalize(word, -1, G_NORMALIZE_NFC);
    GString *form = g_string_new(NULL);
    for (const char *p = composed ? composed : ""; *p; p = g_utf8_next_char(p))
        if (*p != '$')
            g_string_append_unichar(form, strchr(" _", *p) ? '-' : g_unichar_tolower(g_utf8_get_char(p)));
    return g_string_free(form, FALSE);
}

static void *index_keys(void *unused)
{
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const SettingType *type = types; type < types + SETTING_COUNT; type++) {
        g_auto(GStrv) others = spelling_names_in(type->words.also);
        for (char **other = others; *other; other++)
            g_hash_table_insert(index, key_form(*other), (void *)type);
        g_hash_table_insert(index, key_form(type->words.english), (void *)type);
        g_hash_table_insert(index, key_form(type->words.swedish), (void *)type);
    }
    return index;
}

SettingKey setting_key_of(const char *word)
{
    static GOnce once = G_ONCE_INIT;
    g_autofree char *form = key_form(word);
    const SettingType *type = g_hash_table_lookup(g_once(&once, index_keys, NULL), form);
    return type ? (SettingKey)(type - types) : SETTING_COUNT;
}

bool setting_word_is_reserved(const char *word)
{
    SettingKey key = setting_key_of(word);
    if (key == SETTING_COUNT || !types[key].is_reserved)
        return false;
    return g_str_equal(word, types[key].words.english) || g_str_equal(word, types[key].words.swedish) ||
           g_str_equal(word, "μ");
}

bool setting_word_is_swedish(const char *word)
{
    SettingKey key = setting_key_of(word);
    if (key == SETTING_COUNT)
        return false;
    g_autofree char *form = key_form(word);
    bool is_swedish = g_str_equal(form, types[key].words.swedish);
    g_auto(GStrv) names = spelling_names_in(types[key].words.also);
    for (char **name = names; *name; name += 2) {
        g_autofree char *translated = key_form(name[1]);
        is_swedish = is_swedish || (!g_str_equal(name[0], name[1]) && g_str_equal(form, translated));
    }
    return is_swedish && !g_str_equal(form, types[key].words.english);
}

const char *setting_name(SettingKey key, bool swedish)
{
    return swedish ? types[key].words.swedish : types[key].words.english;
}

bool setting_belongs_to_run(SettingKey key)
{
    return key != SETTING_COUNT && types[key].scope == SCOPE_RUN;
}

bool setting_has_quotes(SettingKey key)
{
    return types[key].kind == VALUE_MARK || types[key].kind == VALUE_AXIS_NAMES;
}

bool setting_is_text(SettingKey key)
{
    ValueKind kind = types[key].kind;
    return setting_has_quotes(key) || types[key].choices || kind == VALUE_VERSION || kind == VALUE_PROSE ||
           kind == VALUE_LINES || kind == VALUE_METHOD || kind == VALUE_QUANTITY;
}

static bool is_same_name(const char *name, const char *word)
{
    g_autofree char *first = spelling_folded(name), *second = spelling_folded(word);
    return *first ? g_str_equal(first, second) : g_str_equal(name, word);
}

int setting_choice_of(SettingKey key, const char *word)
{
    const SettingChoice *choices = types[key].choices;
    for (const SettingChoice *choice = choices; choice && choice->words.english; choice++)
        if (is_same_name(choice->words.english, word) || is_same_name(choice->words.swedish, word))
            return choice->value;
    for (const SettingChoice *choice = choices; choice && choice->words.english; choice++) {
        g_auto(GStrv) others = spelling_names_in(choice->words.also);
        for (char **other = others; *other; other++)
            if (is_same_name(*other, word))
                return choice->value;
    }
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
