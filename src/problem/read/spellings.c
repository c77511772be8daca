#include "problem/read/spellings.h"

#include <string.h>

/* Longer spellings come before their beginnings. */
static const Spelling symbols[] = {
    // clang-format off
    {"{,}", TOKEN_COMMA, NULL},   {"∞", TOKEN_WORD, "inf"},
    {"->", TOKEN_ARROW, NULL},    {"→", TOKEN_ARROW, NULL},     {"⟶", TOKEN_ARROW, NULL},
    {"!=", TOKEN_NOT_EQUAL, NULL}, {"<>", TOKEN_NOT_EQUAL, NULL}, {"≠", TOKEN_NOT_EQUAL, NULL},
    {".*", TOKEN_TIMES, "."},     {"./", TOKEN_DIVIDE, "."},    {".^", TOKEN_CARET, "."},
    {".'", TOKEN_PRIME, NULL},    {"@", TOKEN_TIMES, "@"},      {"_", TOKEN_SUBSCRIPT, NULL},
    {"∑", TOKEN_SUM, SUM_OF_ENTRIES}, {"∏", TOKEN_SUM, PRODUCT_OF_ENTRIES}, {"∀", TOKEN_FOR_ALL, NULL},
    {"〖", TOKEN_OPEN_BRACE, NULL}, {"〗", TOKEN_CLOSE_BRACE, NULL}, {"⟨", TOKEN_OPEN, "dot"},
    {"⟩", TOKEN_CLOSE, NULL},     {"ℕ", TOKEN_WORD, "N"},       {"𝔹", TOKEN_WORD, "B"},
    {"⋯", TOKEN_ELLIPSIS, NULL},  {"∊", TOKEN_ELEMENT_OF, NULL}, {"∧", TOKEN_SEMICOLON, NULL},
    {"≔", TOKEN_EQUAL, NULL},     {"＝", TOKEN_EQUAL, NULL},     {"＋", TOKEN_PLUS, NULL},
    {"－", TOKEN_MINUS, NULL},     {"‒", TOKEN_MINUS, NULL},     {"，", TOKEN_COMMA, NULL},
    {"⪯", TOKEN_AT_MOST, NULL},   {"≼", TOKEN_AT_MOST, NULL},   {"≺", TOKEN_AT_MOST, "<"},
    {"⪰", TOKEN_AT_LEAST, NULL},  {"≽", TOKEN_AT_LEAST, NULL},  {"≻", TOKEN_AT_LEAST, ">"},
    {"< =", TOKEN_AT_MOST, NULL}, {"> =", TOKEN_AT_LEAST, NULL},
    /* These are the characters of the Symbol font, as old slides and PDFs give them. */
    {"\uf0a3", TOKEN_AT_MOST, NULL}, {"\uf0b3", TOKEN_AT_LEAST, NULL}, {"\uf03d", TOKEN_EQUAL, NULL},
    {"\uf02b", TOKEN_PLUS, NULL}, {"\uf02d", TOKEN_MINUS, NULL}, {"\uf0ce", TOKEN_ELEMENT_OF, NULL},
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
    {"...", TOKEN_ELLIPSIS, NULL}, {"..", TOKEN_ELLIPSIS, NULL}, {".", TOKEN_DOT, NULL},
    {"∈", TOKEN_ELEMENT_OF, NULL}, {"√", TOKEN_ROOT, NULL},     {"π", TOKEN_WORD, "pi"},
    {"ℤ", TOKEN_WORD, "Z"},       {"ℝ", TOKEN_WORD, "R"},       {"½", TOKEN_FRACTION, "1/2"},
    {"⅓", TOKEN_FRACTION, "1/3"}, {"⅔", TOKEN_FRACTION, "2/3"}, {"¼", TOKEN_FRACTION, "1/4"},
    {"¾", TOKEN_FRACTION, "3/4"}, {"⅕", TOKEN_FRACTION, "1/5"}, {"⅙", TOKEN_FRACTION, "1/6"},
    {"⅛", TOKEN_FRACTION, "1/8"}, {"…", TOKEN_ELLIPSIS, NULL},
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
    {"zeta", TOKEN_WORD, "ζ"},     {"chi", TOKEN_WORD, "χ"},      {"ell", TOKEN_WORD, "ℓ"},
    {"Sigma", TOKEN_WORD, "Σ"},    {"Delta", TOKEN_WORD, "Δ"},    {"Omega", TOKEN_WORD, "Ω"},
    {"sum", TOKEN_SUM, SUM_OF_ENTRIES}, {"prod", TOKEN_SUM, PRODUCT_OF_ENTRIES}, {"forall", TOKEN_FOR_ALL, NULL},
    {"leqq", TOKEN_AT_MOST, NULL}, {"geqq", TOKEN_AT_LEAST, NULL}, {"coloneqq", TOKEN_EQUAL, NULL},
    {"preceq", TOKEN_AT_MOST, NULL}, {"succeq", TOKEN_AT_LEAST, NULL}, {"ne", TOKEN_NOT_EQUAL, NULL},
    {"neq", TOKEN_NOT_EQUAL, NULL}, {"to", TOKEN_ARROW, NULL},    {"rightarrow", TOKEN_ARROW, NULL},
    {"mid", TOKEN_BAR, NULL},      {"colon", TOKEN_COLON, NULL},  {"dotsc", TOKEN_ELLIPSIS, NULL},
    {"dotsb", TOKEN_ELLIPSIS, NULL}, {"langle", TOKEN_OPEN, "dot"}, {"rangle", TOKEN_CLOSE, NULL},
    {"lbrace", TOKEN_OPEN_BRACE, NULL}, {"rbrace", TOKEN_CLOSE_BRACE, NULL}, {"st", TOKEN_SUBJECT_TO, NULL},
    {"minimize", TOKEN_WORD, "min"}, {"maximize", TOKEN_WORD, "max"}, {"T", TOKEN_WORD, "T"},
    {"R", TOKEN_WORD, "R"},        {"Z", TOKEN_WORD, "Z"},        {"N", TOKEN_WORD, "N"},
    {"land", TOKEN_SEMICOLON, NULL}, {"wedge", TOKEN_SEMICOLON, NULL}, {"cfrac", TOKEN_FRAC, NULL},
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
    {KEYWORD_AND, " and ", " och samt "},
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

/* A word that could also be a name joins two parts only before a colon, a line end or the start of a formula.
 */
#define BEFORE_FORMULA "(?=\\h*+[:}]|\\h++(?:[\\pL\\d(\\[|‖∑\\\\$]|[-−][^\\s]))"
#define AS_A_HEADING "(?=\\h*+[:}])"
#define A_RING "(?:å|a\\x{30a})"
#define A_DOTS "(?:ä|a\\x{308})"
#define O_DOTS "(?:ö|o\\x{308})"

/* Matches a phrase at the start of the text, and returns its length in bytes. `groups` gets a bit for each of
 * the first two groups that took part. */
static int match_phrase(const GRegex *pattern, const char *text, int *groups)
{
    enum { LONGEST_PHRASE = 64 };
    const char *end = text;
    for (int i = 0; i < LONGEST_PHRASE && *end; i++)
        end = g_utf8_next_char(end);
    g_autoptr(GMatchInfo) match = NULL;
    int length = 0;
    if (!g_regex_match_full(pattern, text, end - text, 0, 0, &match, NULL))
        return 0;
    for (int group = 1; group <= 2; group++) {
        int start = -1;
        g_match_info_fetch_pos(match, group, &start, NULL);
        *groups |= start >= 0 ? group : 0;
    }
    g_match_info_fetch_pos(match, 0, NULL, &length);
    return length;
}

int spelling_of_subject_to(const char *text, bool *swedish)
{
    static const char phrases[] =
        "^(?:s\\.(?:\\h|\\\\[, ]|~)?t\\b\\.?|s/t" BEFORE_FORMULA "|"
        "(?:(?:subject(?:ed)?|subj\\.?|sub\\.?|s\\.)\\h+to|under(?=\\h+(?:the\\h+)?(?:following\\h+)?(?:con|restr)))\\b"
        "(?:\\h+(?:the\\h+)?(?:following\\h+)?(?:constraints?|conditions?|restrictions?)\\b)?|"
        "(?:such|so|given|provided)\\h+that\\b|where\\b|"
        "(?:with|given)(?:\\h+the)?\\h+(?:constraints?|conditions?)\\b|constraints?" AS_A_HEADING
        "|constraints(?=\\h*+(?:\\n|\\z))|"
        "(?:on|over|in)\\h+the\\h+(?:unit\\h+)?(?:line|circle|dis[ck]|curve|ellipse|ellipsoid|parabola|surface|ball|plane|sphere|region|set|domain)\\b"
        "(?:\\h+(?:given|defined|described)\\h+by\\b(?:\\h+the\\h+(?:inequalit(?:y|ies)|equations?|constraints?)\\b)?)?|"
        "(?:with|when|given|over|provided)" BEFORE_FORMULA "|"
        "((?:d" A_RING "|[dn]" A_DOTS "r)(?![\\pL\\d_])|s" A_RING "(?:dan[at]?)?\\h+att\\b|givet\\h+att\\b|"
        "(?:under|med|givet)\\h+(?:f" O_DOTS "ljande\\h+)?(?:bi)?villkor(?:en|et)?\\b|"
        "(?:p" A_RING "|i|" O_DOTS "ver)\\h+(?:omr" A_RING "det|m" A_DOTS
        "ngden|linjen|(?:enhets)?(?:cirkeln|cirkelskivan|sf" A_DOTS
        "ren|klotet)|kurvan|ellips(?:skiva|e)n|ytan|planet)\\b"
        "(?:\\h+som\\h+(?:ges|definieras|beskrivs)\\h+av\\b(?:\\h+(?:olikhete(?:n|rna)|ekvatione(?:n|rna)|(?:bi)?villkore[nt])\\b)?)?|"
        "under\\h+f" O_DOTS "ruts" A_DOTS "ttning(?:en)?\\h+att\\b|u\\.b\\.(?:v\\.)?|"
        "(?:bi)?villkor(?:en)?(?=\\h*+(?:[:}\\n]|\\z))|(?:da|om|med|givet|" O_DOTS
        "ver)(?=\\h++[\\pL\\d(\\[][^\\n]*?[<>=≤≥∈\\]])))";
    static GRegex *pattern = NULL;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(&pattern, g_regex_new(phrases, G_REGEX_CASELESS, 0, NULL));
    int groups = 0;
    if (!strchr("sduwncgopmbvi\xc3", g_ascii_tolower(*text)) || !*text || g_ascii_isdigit(text[1]))
        return 0;
    int length = match_phrase(pattern, text, &groups);
    *swedish = groups & 1;
    return length;
}

int spelling_of_for_all(const char *text, bool *swedish, bool *says_all)
{
    static GRegex *pattern = NULL;
    if (g_once_init_enter(&pattern))
        g_once_init_leave(
            &pattern, g_regex_new("^(?:for|(f" O_DOTS
                                  "r))(?:(\\h*(?:all|alla|each|every|varje|samtliga)\\b)|" BEFORE_FORMULA ")",
                                  G_REGEX_CASELESS, 0, NULL));
    int groups = 0, length = g_ascii_tolower(*text) == 'f' ? match_phrase(pattern, text, &groups) : 0;
    *swedish = groups & 1;
    *says_all = groups & 2;
    return length;
}

static char plain_script(gunichar c, const char *scripts, const char *plain)
{
    const char *found = c > 0x7f ? g_utf8_strchr(scripts, -1, c) : NULL;
    return plain[found ? g_utf8_pointer_to_offset(scripts, found) : (long)strlen(plain)];
}

char plain_subscript(gunichar c)
{
    return plain_script(c, "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₗₘₙₜₓ", "0123456789+-=ijklmntx");
}

char plain_superscript(gunichar c)
{
    return plain_script(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻᵗⁿᵖᵐⁱ", "0123456789+-()xyztnpmi");
}

gunichar plain_letter(gunichar c)
{
    bool styled = (c >= 0x1d400 && c <= 0x1d7cb) || c == 0x210e || c == 0x212f || c == 0xb5;
    gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    return styled && g_unichar_fully_decompose(c, TRUE, plain, G_N_ELEMENTS(plain)) == 1 ? plain[0] : c;
}
