#include "problem/read/unwrap.h"

#include "problem/read/setting_lines.h"

/* A rule with a replacement overwrites its whole match, and pads it with blanks. One without blanks the
 * groups of its match, or all of the match if it has no group. */
typedef struct {
    const char *pattern, *replacement;
    const char *only_if; /* a pattern that the text must hold, or NULL */
} Rule;

#define KIND_OF_VARIABLE                                                                                             \
    "(?:integ|int\\b|binar|binär|free|fri|unrestr|urs\\b|real|reell|contin|kontin|heltal|whole|non-? ?(?:neg|pos)|" \
    "icke-? ?(?:neg|pos)|positiv|obegr|tecken)"
#define NOT_AN_OPERAND "(?<![\\w)\\]])"

static const Rule rules[] = {
    // clang-format off
    /* These are the comments of other languages. A per cent sign after a number is none. */
    {.pattern = "(?s)/\\*.{0,2000}?\\*/"},
    {.pattern = "\\\\.*", .only_if = "(?is)\\A(?!.*\\\\(?:[lg]eq?|begin|min|max|text)\\b).*?^\\h*+end\\h*+$"},
    {.pattern = "(?<![\\d\\\\])(?<!\\d\\h)%(?!\\h*+\\d+\\h*+[-+<>=)]).*|(?<=\\d\\h)%(?=\\h*+(?!(?:of|av)\\b)\\pL{3})[^<>=≤≥\\n]*+$"},
    {.pattern = "(?<!\\S)//(?!\\h*+\\d+\\h*+(?:$|[-+<>=)])).*|(?<![^\\s;])!(?!=).*"},

    /* Wikipedia gives a formula twice, as loose characters and as LaTeX. */
    {.pattern = "(?s)\\A((?=[^\\\\]*?(?:min|max))[^\\\\\\x01]*)(?=\\{\\\\displaystyle[^\\n]*?(?:min|max))"},

    /* LaTeX spells the Swedish letters with commands. */
    {.pattern = "(?<!\\pL)(\\pL*+)(?:\\{\\\\aa\\}|\\\\aa(?![a-z])(?:\\{\\})?|\\\\r\\{a\\})(\\pL*)", .replacement = "\\1å\\2"},
    {.pattern = "(?<!\\pL)(\\pL*+)\\\\\"(?:a|\\{a\\})(\\pL*)", .replacement = "\\1ä\\2"},
    {.pattern = "(?<!\\pL)(\\pL*+)\\\\\"(?:o|\\{o\\})(\\pL*)", .replacement = "\\1ö\\2"},

    /* These come from Markdown and HTML. */
    {.pattern = "^\\h*+(?:```|~~~).*|^\\h*+(?:[-*_=]\\h*+){3,}+$|`"},
    {.pattern = "^\\h*+>(?!=)", .only_if = "(?i)^\\h*+>.*(?:min|max)"},
    {.pattern = NOT_AN_OPERAND "(\\*\\*|__)(?=[^\\s*])(?:[^*_\\n]|\\*(?!\\*)|_(?!_)){1,400}+(?<=[^\\s*])(\\*\\*|__)(?![\\w(]|-\\d)"},
    {.pattern = "(?<![^\\s(])(\\*)\\pL[\\pL\\d. :]{0,40}(?<! )(\\*)(?=$|[\\s,:.)])"},
    {.pattern = "<sub>(\\w+)</sub>", .replacement = "_{\\1}"},
    {.pattern = "<sup>([^<\\n]+)</sup>", .replacement = "^{\\1}"},
    {.pattern = "&(?:le|lt);=?", .replacement = "<="},
    {.pattern = "&(?:ge|gt);=?", .replacement = ">="},
    {.pattern = "&nbsp;|<br ?/?>$|[\"“”]"},
    {.pattern = "(?<!\\w)(\\pL+)\\\\_(\\w+|\\{[^}\\n]*\\})", .replacement = "\\1_\\2"},
    {.pattern = "\\\\(?=[*<>=])"},

    /* A PDF sets an accent beside its letter, spaces its dots, and puts the limits of a sum on lines of their own. */
    {.pattern = "(?<!\\pL)(\\pL*+) ?[˚\\x{30a}] ?(?<!a\\x{30a})(?<!a\\x{30a} )a(\\pL*)", .replacement = "\\1å\\2"},
    {.pattern = "\\b([dsp])a ?[˚°]", .replacement = "\\1å"},
    {.pattern = "(?<!\\pL)(\\pL*+)(?:¨| \\x{308}) ?a(\\pL*)", .replacement = "\\1ä\\2"},
    {.pattern = "(?<!\\pL)(\\pL*+)(?:¨| \\x{308}) ?o(\\pL*)", .replacement = "\\1ö\\2"},
    {.pattern = "\\.\\h\\.\\h\\.|·\\h?·\\h?·|⋅\\h?⋅\\h?⋅|\\.{4,}+", .replacement = "..."},
    /* It also breaks the line between a power and the subscript under it. */
    {.pattern = "(?<!\\pL)([a-z])([234])\\n(\\d)(?=\\h*+$|\\h++[-+−][^\\n<>=≤≥]*+(?<![-+−])$|\\h*+[<>=≤≥]=?\\h*+[-−]?[\\d.]++,?\\h*+$)", .replacement = "\\1\\3^\\2"},
    {.pattern = "(?:s\\.t\\.|subject to|då)\\h++\\d*+\\K([a-z])([234])\\n(\\d)(?=\\h++[-+−])", .replacement = "\\1\\3^\\2"},
    {.pattern = "\\b([a-z]) 6= ?(?=[a-z]\\b)", .replacement = "\\1!="},
    {.pattern = "(?:^\\w{1,2}(\\n?))?∑\\w{0,2}(\\h*+\\n)?\\h*+[a-z]\\h?=\\h?\\d(\\h*+\\n)?"},
    {.pattern = "^(?i:min|max)\\pL*+(\\h*+\\n)(?=\\h*+[a-z]\\d?(?:, ?[a-z]\\d?)*+(?: ?∈.{1,12})?\\h*+$)"},

    /* These belong to the linear form of Word's equations. */
    {.pattern = "\\((min|max)\\h*\\)┬", .replacement = "\\1_"},
    {.pattern = "(?<=min|max)\\x{2061}?┬", .replacement = "_"},
    {.pattern = "[▒├┤]"},

    /* These belong to a LaTeX document. */
    {.pattern = "^\\h*+\\\\(?:documentclass|usepackage|(?:sub)*section|(?:re)?newcommand|DeclareMathOperator|maketitle).*"},
    {.pattern = "(?<=_\\{)(\\\\(?:text|mathrm|mathit)\\h?\\{)\\w+(\\})(?=\\})"},
    {.pattern = "(?i)(?<![a-z])(\\\\?arg(?:\\h|\\\\[,;!])*+)(?=\\\\?(?:min|max)(?![a-z]))"},
    {.pattern = "(?<=ect|uch|så)(?:\\\\[,;: ]|~)(?=to|that|att)"},

    /* These belong to MATLAB, Python, AMPL and LINGO. */
    {.pattern = "(?<=[-+*/])\\h?(\\.\\.\\.\\h*+\\n)(?!\\h*+[-+*/])|(?<=[\\w)])\\h?(\\.\\.\\.\\h*+\\n)(?=\\h*+[-+*/])"},
    {.pattern = "^\\h*+(?:import \\w.*|from [\\w.]+ import .*|syms .*|(?:(?:clear(?: all)?|clc|close all)[;, ]*)+|"
                "cvx_(?:begin|end).*|solve;|display \\w.*;|(?i:model):|var \\w+(?:\\h?\\{[^}\\n]*\\})?;)\\h*+$"},
    {.pattern = "^\\h*+(var\\h)\\h*+\\w+(\\h?\\{[^}\\n]*\\})?(?=\\h*+(?:[<>]=|integer|binary).*;)"},
    {.pattern = "^\\h*+set(?=\\h+\\w+\\h*+:?=.*;)"},
    {.pattern = "^\\h*+end;?\\h*+$", .only_if = "^\\h*+for \\w\\h*+=\\h*+\\w+:"},
    {.pattern = "^(\\h*+)param(?=\\h+\\w+\\h*+:?=)", .replacement = "\\1let"},
    {.pattern = "\\b(?:np|numpy)\\.(?:as)?(?:array|matrix)(?=\\()|\\b(?:np|numpy|[mM]ath|sp|sympy|scipy|cp|jnp|torch)\\.(?:linalg\\.)?(?=\\pL)"},
    {.pattern = "(?<=[\\w)\\]])(?<!\\b[Ss])\\.T\\b", .replacement = "'"},
    {.pattern = "(?<=[\\w)\\]'])\\h?\\.dot(?=\\()", .replacement = "@"},
    {.pattern = "\\b(\\w+)\\h*+=\\h*+(?:@\\(([\\w, ]+)\\)|lambda ([\\w, ]+):)", .replacement = "\\1(\\2\\3)="},
    {.pattern = "^\\h*+def (\\w+\\([\\w, ]+\\)):\\s*+return\\b", .replacement = "\\1="},
    {.pattern = "(?<=\\d) && (?=\\w[^\\\\\\n]*+$)", .replacement = ",", .only_if = "\\A[^\\\\]*+\\z"},
    {.pattern = "(?i)@gin\\((\\w+)\\)", .replacement = "\\1 int"},
    {.pattern = "(?i)@bin\\((\\w+)\\)", .replacement = "\\1 bin"},
    {.pattern = "(?i)@free\\((\\w+)\\)", .replacement = "\\1 free"},

    /* This is a remark after a long dash or an arrow. */
    {.pattern = "(?<=\\d)\\h++(?:—|←|<--?)\\h*+\\pL{3}[\\pL\\h.,'-]*+\\d?$"},

    /* These words only join the parts of a sentence. */
    {.pattern = "(?i)(?<=constraint|condition)s?( that)\\b|(?<=and )(the non-?negativity \\pL+:?)(?=\\h+\\pL)"},
    {.pattern = "(?<=[\\w)\\]²])\\. (?=M(?:in|ax)im)", .replacement = "\n"},
    {.pattern = "(?i)(?<=\\h)(?:eq|eqn|ekv)\\.(?=\\h?\\(\\d)|[①-⑳]"},
    {.pattern = "(?i)^\\h*+(?:solve|lös)((?: (?:the|following|system|of|equations?|följande|ekvation\\pL*|systemet))++)"},
    {.pattern = "(?i)\\b(?:is |must be )?(?:less than or equal to|at most|(?:är )?högst)(?=\\h+-?\\d)", .replacement = "<="},
    {.pattern = "(?i)\\b(?:is |must be )?(?:greater than or equal to|at least|(?:är )?minst)(?=\\h+-?\\d)", .replacement = ">="},
    {.pattern = "(?i)(?<=\\h)(?:are|is|är|(?:must|should|to) be|(?:ska|skall|måste) vara)(?: an?| ett| all| both| alla| båda)?(?=\\h+" KIND_OF_VARIABLE ")"},
    {.pattern = "(?i)\\b(non|icke)[-‐‑ ](neg|pos)(\\pL*)", .replacement = "\\1\\2\\3"},
    {.pattern = "(?i)\\b" KIND_OF_VARIABLE "\\pL*+([- ](?:in sign|i tecken|till tecken\\pL*|variab\\pL+|valued|values|numbers?|tal))\\b"},
    {.pattern = "(?i)(?<=\\h)(?:with respect to|w\\.r\\.t\\.?|med avseende på|m\\.a\\.p\\.?) \\pL\\d*(?:(?:, ?| and | och )\\pL\\d*)*+\\b(?!\\h*+[∈<>≤≥])"},
    // clang-format on
};

/* This byte stands in for what no rule may touch. */
enum { MASK = 1 };
/* The result is kept for this many of the latest texts. */
enum { REMEMBERED = 8 };

typedef struct {
    GRegex *pattern, *only_if;
} CompiledRule;

static const CompiledRule *compiled_rules(void)
{
    static CompiledRule compiled[G_N_ELEMENTS(rules)];
    static gsize done = 0;
    if (g_once_init_enter(&done)) {
        for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
            compiled[i].pattern = g_regex_new(rules[i].pattern, G_REGEX_MULTILINE, 0, NULL);
            compiled[i].only_if =
                rules[i].only_if ? g_regex_new(rules[i].only_if, G_REGEX_MULTILINE, 0, NULL) : NULL;
        }
        g_once_init_leave(&done, 1);
    }
    return compiled;
}

static void overwrite(char *copy, const GMatchInfo *match, int group, const char *replacement)
{
    int start = -1, end = -1, length = (int)strlen(replacement);
    if (!g_match_info_fetch_pos(match, group, &start, &end) || start < 0 || length > end - start)
        return;
    for (int i = 0; i < end - start; i++)
        copy[start + i] = (char)(i < length ? replacement[i] : ' ');
}

static void apply_to_match(const Rule *rule, const GRegex *pattern, const GMatchInfo *match, char *copy)
{
    int groups = g_regex_get_capture_count(pattern);
    if (rule->replacement) {
        g_autofree char *replacement = g_match_info_expand_references(match, rule->replacement, NULL);
        overwrite(copy, match, 0, replacement);
        return;
    }
    for (int group = groups > 0; group <= groups; group++)
        overwrite(copy, match, group, "");
}

static void apply(const Rule *rule, const CompiledRule *compiled, char *copy, size_t length)
{
    if (!g_regex_match_full(compiled->pattern, copy, (gssize)length, 0, 0, NULL, NULL) ||
        (compiled->only_if && !g_regex_match_full(compiled->only_if, copy, (gssize)length, 0, 0, NULL, NULL)))
        return;
    g_autofree char *before = g_strdup(copy);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match_full(compiled->pattern, before, (gssize)length, 0, 0, &match, NULL);
    for (; g_match_info_matches(match); g_match_info_next(match, NULL))
        apply_to_match(rule, compiled->pattern, match, copy);
}

/* Returns the spans of the settings, the data and the comments. */
static GArray *protected_spans(Arena *arena, const char *text)
{
    GArray *spans = arena_list(arena, sizeof(Span));
    Lexer lexer = {.arena = arena, .text = text, .at = text, .tokens = arena_list(arena, sizeof(Token))};
    while (*lexer.at && lexer.tokens->len <= MAX_TOKENS) {
        const char *from = lexer.at;
        bool is_setting = !is_line_end(*from) && lex_setting_line(&lexer);
        bool read_whole_lines = is_setting && lexer.at[-1] == '\n';
        if (!is_setting || !(read_whole_lines || !*lexer.at || *lexer.at == '\n'))
            from = lexer.at + strcspn(lexer.at, "#\n");
        if (!read_whole_lines)
            lexer.at += strcspn(lexer.at, "\n");
        Span span = {(int)(from - text), (int)(lexer.at - text) - read_whole_lines};
        if (span.end > span.start)
            g_array_append_val(spans, span);
        lexer.at += !read_whole_lines && *lexer.at;
    }
    return spans;
}

/* Word parts the rows of an array of equations with @, and so those of a matrix, whose entries it parts with
 * &. */
static void unwrap_word_arrays(char *copy)
{
    static const char equations[] = "█(", matrix[] = "■(";
    for (char *p = strchr(copy, *matrix); p; p = strchr(p + 1, *matrix)) {
        bool is_matrix = starts_with(p, matrix);
        if (!is_matrix && !starts_with(p, equations))
            continue;
        if (!is_matrix && p > copy && p[-1] == '{')
            p[-1] = ' ';
        for (size_t i = 1; i < strlen(matrix); i++)
            *p++ = ' ';
        *p = is_matrix ? '[' : ' ';
        for (int depth = 1; depth > 0 && p[1] && p[1] != '\n';) {
            p++;
            depth += (*p == '(') - (*p == ')');
            if (*p == '@')
                *p = is_matrix ? ';' : '\n';
            else if (depth == 0)
                *p = is_matrix ? ']' : ' ';
        }
    }
}

/* A drag reads the same text several times in each frame, and the rules are most of the reading. */
static void apply_rules(char *copy, size_t length)
{
    static GMutex lock;
    static char *befores[REMEMBERED], *afters[REMEMBERED];
    static int next;
    bool is_known = false;
    g_mutex_lock(&lock);
    for (int k = 0; k < REMEMBERED && !is_known; k++) {
        is_known = g_strcmp0(befores[k], copy) == 0;
        if (is_known)
            memcpy(copy, afters[k], length);
    }
    g_mutex_unlock(&lock);
    if (is_known)
        return;
    char *before = g_strdup(copy);
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        apply(&rules[i], &compiled_rules()[i], copy, length);
    g_mutex_lock(&lock);
    g_free(befores[next]);
    g_free(afters[next]);
    befores[next] = before;
    afters[next] = g_memdup2(copy, length + 1);
    next = (next + 1) % REMEMBERED;
    g_mutex_unlock(&lock);
}

const char *unwrap(Arena *arena, const char *text)
{
    size_t length = strlen(text);
    char *copy = arena_strndup(arena, text, length);
    const GArray *spans = protected_spans(arena, text);
    const Span *first = (const Span *)spans->data, *end = first + spans->len;
    /* The mask begins with a line end, so that a rule sees a line end where its comment begins. */
    for (const Span *span = first; span < end; span++)
        for (int i = span->start; i < span->end; i++)
            copy[i] = i == span->start ? '\n' : MASK;
    unwrap_word_arrays(copy);
    apply_rules(copy, length);
    for (const Span *span = first; span < end; span++)
        for (int i = span->start; i < span->end; i++)
            copy[i] = text[i];
    return copy;
}
