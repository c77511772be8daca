#include "report/number_form.h"

/* Returns whether the formula that an equals sign began ends here. */
static bool ends_side(const char *at)
{
    static const char *const ends[] = {"$", "\\quad", "⇒", "≤", "≥", "<", ">", "≈"};
    for (size_t k = 0; k < G_N_ELEMENTS(ends); k++)
        if (g_str_has_prefix(at, ends[k]))
            return true;
    return false;
}

static bool is_number(const char *markup)
{
    return strspn(markup, "0123456789.,−·^{}") == strlen(markup);
}

/* Takes out the marks, and turns the equals signs beside each into ≈. An equation that ends in = 0 keeps its
 * sign, and a rounded number that stands alone in a sentence gets a ≈ before it. */
static char *with_marks_resolved(Arena *arena, const char *line)
{
    GString *out = arena_string(arena);
    gssize equals = -1, formula = -1;
    bool is_rounded = false;
    for (const char *at = line; *at; at++) {
        if (*at == '\\' && at[1] && !g_ascii_isalpha(at[1])) {
            g_string_append_len(out, at++, 2);
        } else if (*at == *ROUNDED_MARK) {
            if (equals >= 0)
                g_string_insert(g_string_erase(out, equals, 1), equals, "≈");
            else if (formula >= 0 && at[1] == '$' && is_number(out->str + formula))
                g_string_insert(out, formula, "≈ ");
            equals = -1;
            is_rounded = true;
        } else if (*at == '=') {
            bool is_approximate = is_rounded && !(g_str_has_prefix(at, "= 0") && strchr(" $", at[3]));
            equals = is_approximate ? -1 : (gssize)out->len;
            g_string_append(out, is_approximate ? "≈" : "=");
            is_rounded = false;
        } else {
            if (ends_side(at)) {
                equals = -1;
                is_rounded = false;
            }
            g_string_append_c(out, *at);
            if (*at == '$')
                formula = formula < 0 ? (gssize)out->len : -1;
        }
    }
    return out->str;
}

typedef struct {
    Arena *arena;
    const Problem *problem;
    SectionWriter write;
    const void *data;
} Request;

typedef struct {
    Section section;
    NumberTally tally;
} Draft;

static Draft draft_in(const Request *request, NumberForm form)
{
    Draft draft = {.section = section_new(request->arena)};
    Notation notation = notation_for(request->arena, request->problem);
    notation.form = form;
    notation.tally = &draft.tally;
    request->write(&draft.section, &notation, request->data);
    draft.section.title = with_marks_resolved(request->arena, draft.section.title);
    for (guint k = 0; k < draft.section.lines->len; k++)
        draft.section.lines->pdata[k] = with_marks_resolved(request->arena, draft.section.lines->pdata[k]);
    return draft;
}

static Section compose(const Request *request)
{
    if (request->problem->settings.numbers != NUMBERS_AUTOMATIC)
        return draft_in(request, request->problem->settings.numbers).section;
    if (notation_for(request->arena, request->problem).decimals) {
        Draft decimals = draft_in(request, NUMBERS_DECIMALS);
        if (!decimals.tally.has_rounded)
            return decimals.section;
    }
    Draft fractions = draft_in(request, NUMBERS_FRACTIONS);
    bool is_mixed = fractions.tally.has_fraction && fractions.tally.has_decimal;
    return is_mixed ? draft_in(request, NUMBERS_DECIMALS).section : fractions.section;
}

Section section_in_one_form(Arena *arena, const Problem *problem, SectionWriter write, const void *data)
{
    return compose(&(Request){.arena = arena, .problem = problem, .write = write, .data = data});
}
