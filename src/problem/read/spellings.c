#include "problem/read/spellings.h"

#include <string.h>

/* Longer spellings come before their beginnings. */
static const Spelling symbols[] = {
    // clang-format off
    {"{,}", TOKEN_COMMA, NULL},   {"∞", TOKEN_WORD, "inf"},
    {"<=", TOKEN_AT_MOST, NULL},  {"=<", TOKEN_AT_MOST, NULL},  {"<", TOKEN_AT_MOST, "<"},
    {"≤", TOKEN_AT_MOST, NULL},   {"⩽", TOKEN_AT_MOST, NULL},   {"≦", TOKEN_AT_MOST, NULL},
    {">=", TOKEN_AT_LEAST, NULL}, {"=>", TOKEN_AT_LEAST, NULL}, {">", TOKEN_AT_LEAST, ">"},
    {"≥", TOKEN_AT_LEAST, NULL},  {"⩾", TOKEN_AT_LEAST, NULL},  {"≧", TOKEN_AT_LEAST, NULL},
    {"==", TOKEN_EQUAL, NULL},    {":=", TOKEN_EQUAL, NULL},    {"=", TOKEN_EQUAL, NULL},
    {"**", TOKEN_CARET, NULL},    {"^", TOKEN_CARET, NULL},     {"ˆ", TOKEN_CARET, NULL},
    {"+", TOKEN_PLUS, NULL},      {"-", TOKEN_MINUS, NULL},     {"−", TOKEN_MINUS, NULL},
    {"–", TOKEN_MINUS, NULL},     {"—", TOKEN_MINUS, NULL},     {"‐", TOKEN_MINUS, NULL},
    {"‑", TOKEN_MINUS, NULL},     {"*", TOKEN_TIMES, NULL},     {"·", TOKEN_TIMES, NULL},
    {"⋅", TOKEN_TIMES, NULL},     {"×", TOKEN_TIMES, NULL},     {"∗", TOKEN_TIMES, NULL},
    {"∙", TOKEN_TIMES, NULL},     {"/", TOKEN_DIVIDE, NULL},    {"÷", TOKEN_DIVIDE, NULL},
    {"⁄", TOKEN_DIVIDE, NULL},    {"∕", TOKEN_DIVIDE, NULL},    {"'", TOKEN_PRIME, NULL},
    {"’", TOKEN_PRIME, NULL},     {"′", TOKEN_PRIME, NULL},     {"ᵀ", TOKEN_PRIME, NULL},
    {"´", TOKEN_PRIME, NULL},     {"⊤", TOKEN_WORD, "T"},       {"(", TOKEN_OPEN, NULL},
    {")", TOKEN_CLOSE, NULL},     {"[", TOKEN_OPEN_SQUARE, NULL}, {"]", TOKEN_CLOSE_SQUARE, NULL},
    {"{", TOKEN_OPEN_BRACE, NULL}, {"}", TOKEN_CLOSE_BRACE, NULL}, {"|", TOKEN_BAR, NULL},
    {"∣", TOKEN_BAR, NULL},       {"‖", TOKEN_BAR, NULL},       {"∥", TOKEN_BAR, NULL},
    {",", TOKEN_COMMA, NULL},     {";", TOKEN_SEMICOLON, NULL}, {":", TOKEN_COLON, NULL},
    {"...", TOKEN_ELLIPSIS, NULL}, {"…", TOKEN_ELLIPSIS, NULL}, {".", TOKEN_DOT, NULL},
    {"∈", TOKEN_ELEMENT_OF, NULL}, {"√", TOKEN_ROOT, NULL},     {"π", TOKEN_WORD, "pi"},
    {"ℤ", TOKEN_WORD, "Z"},       {"ℝ", TOKEN_WORD, "R"},       {"½", TOKEN_FRACTION, "1/2"},
    {"⅓", TOKEN_FRACTION, "1/3"}, {"⅔", TOKEN_FRACTION, "2/3"}, {"¼", TOKEN_FRACTION, "1/4"},
    {"¾", TOKEN_FRACTION, "3/4"}, {"⅕", TOKEN_FRACTION, "1/5"}, {"⅙", TOKEN_FRACTION, "1/6"},
    {"⅛", TOKEN_FRACTION, "1/8"},
    // clang-format on
};

static const Spelling commands[] = {
    // clang-format off
    {"le", TOKEN_AT_MOST, NULL},   {"leq", TOKEN_AT_MOST, NULL},  {"leqslant", TOKEN_AT_MOST, NULL},
    {"ge", TOKEN_AT_LEAST, NULL},  {"geq", TOKEN_AT_LEAST, NULL}, {"geqslant", TOKEN_AT_LEAST, NULL},
    {"lt", TOKEN_AT_MOST, "<"},    {"gt", TOKEN_AT_LEAST, ">"},   {"cdot", TOKEN_TIMES, NULL},
    {"times", TOKEN_TIMES, NULL},  {"ast", TOKEN_TIMES, NULL},    {"div", TOKEN_DIVIDE, NULL},
    {"frac", TOKEN_FRAC, NULL},    {"dfrac", TOKEN_FRAC, NULL},   {"tfrac", TOKEN_FRAC, NULL},
    {"sqrt", TOKEN_ROOT, NULL},    {"in", TOKEN_ELEMENT_OF, NULL}, {"prime", TOKEN_PRIME, NULL},
    {"vert", TOKEN_BAR, NULL},     {"lvert", TOKEN_BAR, NULL},    {"rvert", TOKEN_BAR, NULL},
    {"Vert", TOKEN_BAR, NULL},     {"lVert", TOKEN_BAR, NULL},    {"rVert", TOKEN_BAR, NULL},
    {"|", TOKEN_BAR, NULL},        {"{", TOKEN_OPEN_BRACE, NULL}, {"}", TOKEN_CLOSE_BRACE, NULL},
    {"dots", TOKEN_ELLIPSIS, NULL}, {"ldots", TOKEN_ELLIPSIS, NULL}, {"cdots", TOKEN_ELLIPSIS, NULL},
    {"min", TOKEN_WORD, "min"},    {"max", TOKEN_WORD, "max"},    {"exp", TOKEN_WORD, "exp"},
    {"ln", TOKEN_WORD, "ln"},      {"log", TOKEN_WORD, "log"},    {"sin", TOKEN_WORD, "sin"},
    {"cos", TOKEN_WORD, "cos"},    {"tan", TOKEN_WORD, "tan"},    {"arctan", TOKEN_WORD, "atan"},
    {"pi", TOKEN_WORD, "pi"},      {"top", TOKEN_WORD, "T"},      {"intercal", TOKEN_WORD, "T"},
    {"alpha", TOKEN_WORD, "α"},    {"beta", TOKEN_WORD, "β"},     {"gamma", TOKEN_WORD, "γ"},
    {"delta", TOKEN_WORD, "δ"},    {"epsilon", TOKEN_WORD, "ε"},  {"varepsilon", TOKEN_WORD, "ε"},
    {"eta", TOKEN_WORD, "η"},      {"theta", TOKEN_WORD, "θ"},    {"kappa", TOKEN_WORD, "κ"},
    {"lambda", TOKEN_WORD, "λ"},   {"mu", TOKEN_WORD, "μ"},       {"nu", TOKEN_WORD, "ν"},
    {"xi", TOKEN_WORD, "ξ"},       {"rho", TOKEN_WORD, "ρ"},      {"sigma", TOKEN_WORD, "σ"},
    {"tau", TOKEN_WORD, "τ"},      {"phi", TOKEN_WORD, "φ"},      {"varphi", TOKEN_WORD, "φ"},
    {"psi", TOKEN_WORD, "ψ"},      {"omega", TOKEN_WORD, "ω"},    {"infty", TOKEN_WORD, "inf"},
    // clang-format on
};

static const struct {
    Keyword keyword;
    const char *english, *swedish; /* each word between spaces */
} keywords[] = {
    {KEYWORD_MIN, " min minimize minimise ", " minimera "},
    {KEYWORD_MAX, " max maximize maximise ", " maximera "},
    {KEYWORD_LET, " let ", " låt "},
    {KEYWORD_IN, " in ", " i "},
    {KEYWORD_SOLVE, " solve ", " lös "},
    {KEYWORD_FIT, " fit ", " anpassa "},
    {KEYWORD_INTEGER, " integer integers int ", " heltal heltaliga "},
    {KEYWORD_BINARY, " binary ", " binär binära binärt "},
    {KEYWORD_FREE, " free ", " fri fria "},
    {KEYWORD_AND, " and ", " och "},
};

const Spelling *spelling_of_symbol(const char *text)
{
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (*text == *symbols[i].written &&
            strncmp(text, symbols[i].written, strlen(symbols[i].written)) == 0)
            return &symbols[i];
    return NULL;
}

const Spelling *spelling_of_command(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i].written))
            return &commands[i];
    return NULL;
}

Keyword spelling_of_keyword(const char *lower_case, bool *swedish)
{
    char word[16];
    if (g_snprintf(word, sizeof word, " %s ", lower_case) >= (int)sizeof word)
        return KEYWORD_NONE;
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++) {
        bool is_swedish = strstr(keywords[i].swedish, word);
        if (is_swedish || strstr(keywords[i].english, word)) {
            *swedish = is_swedish && keywords[i].keyword != KEYWORD_IN; /* i is also a name */
            return keywords[i].keyword;
        }
    }
    return KEYWORD_NONE;
}

int spelling_of_subject_to(const char *text, bool *swedish)
{
    static GRegex *pattern = NULL;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(
            &pattern,
            g_regex_new(
                "^(?:s\\.(?:\\h|\\\\[, ]|~)?t\\b\\.?|(?:subject|subj\\.)\\h+to\\b|such\\h+that\\b|where\\b|"
                "((?:d(?:å|a\\x{30a})|[dn](?:ä|a\\x{308})r)(?![\\pL\\d_])|s(?:å|a\\x{30a})\\h+att\\b|"
                "under\\h+(?:bi)?villkor(?:en|et)?\\b))",
                G_REGEX_CASELESS, 0, NULL));
    if (!strchr("sduwn", g_ascii_tolower(*text)))
        return 0;
    const char *end = text;
    for (int i = 0; i < 24 && *end; i++)
        end = g_utf8_next_char(end);
    g_autoptr(GMatchInfo) match = NULL;
    int length = 0;
    if (g_regex_match_full(pattern, text, end - text, 0, 0, &match, NULL)) {
        g_match_info_fetch_pos(match, 0, NULL, &length);
        *swedish = g_match_info_get_match_count(match) > 1;
    }
    return length;
}

static char plain_script(gunichar c, const char *scripts, const char *plain)
{
    const char *found = c > 0x7f ? g_utf8_strchr(scripts, -1, c) : NULL;
    return plain[found ? g_utf8_pointer_to_offset(scripts, found) : (long)strlen(plain)];
}

char plain_subscript(gunichar c)
{
    return plain_script(c, "₀₁₂₃₄₅₆₇₈₉", "0123456789");
}

char plain_superscript(gunichar c)
{
    return plain_script(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻᵗⁿᵖ", "0123456789+-()xyztnp");
}

gunichar plain_letter(gunichar c)
{
    bool styled = (c >= 0x1d400 && c <= 0x1d7cb) || c == 0x210e || c == 0x212f || c == 0xb5;
    gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    return styled && g_unichar_fully_decompose(c, TRUE, plain, G_N_ELEMENTS(plain)) == 1 ? plain[0] : c;
}
