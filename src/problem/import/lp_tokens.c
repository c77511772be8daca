#include "problem/import/lp_tokens.h"

#include <string.h>

static bool ends_word(const char *p)
{
    return !*p || g_unichar_isspace(g_utf8_get_char(p));
}

/* \ comments out a line. So does \*, unless a *\ closes it before any other backslash. */
static const char *skip_comment(const char *p)
{
    const char *backslash = p[1] == '*' ? strchr(p + 1, '\\') : NULL;
    return backslash && backslash > p + 2 && backslash[-1] == '*' ? backslash + 1 : p + strcspn(p, "\n");
}

static const char *number_end(const char *p)
{
    p += strspn(p, G_CSET_DIGITS ".");
    if (g_ascii_tolower(*p) != 'e')
        return p;
    const char *digits = p + 1 + (p[1] == '+' || p[1] == '-');
    return g_ascii_isdigit(*digits) ? digits + strspn(digits, G_CSET_DIGITS) : p;
}

/* Inside brackets a sign is part of the name: x[-1] and ship(a-b). */
static const char *name_end(const char *p)
{
    for (int depth = 0; !ends_word(p) && !strchr(depth > 0 ? "<>=\\" : "<>=\\+-*^:", *p);
         p = g_utf8_next_char(p))
        depth += (*p == '[' || *p == '(') - (*p == ']' || *p == ')');
    return p;
}

static const char *scan(const char *p, LpToken *token)
{
    if (g_ascii_isdigit(*p) || (*p == '.' && g_ascii_isdigit(p[1]))) {
        token->kind = LP_NUMBER;
        return number_end(p);
    }
    if (p[0] == '-' && p[1] == '>') {
        token->kind = LP_ARROW;
        return p + 2;
    }
    if (strchr("<>=", *p)) {
        bool two = p[1] == '=' || (*p == '=' && (p[1] == '<' || p[1] == '>'));
        char sign = p[*p == '=' && two];
        token->kind = LP_RELATION;
        token->relation = RELATION_EQUAL;
        if (sign != '=')
            token->relation = sign == '<' ? RELATION_AT_MOST : RELATION_AT_LEAST;
        return p + 1 + two;
    }
    if (strchr("+-:*^[],", *p)) {
        token->kind = strchr("+-", *p) ? LP_SIGN : LP_OTHER;
        if (*p == ':')
            token->kind = LP_COLON;
        return p + 1;
    }
    token->kind = LP_NAME;
    return name_end(p);
}

LpToken lp_token_from(const char *contents, int offset)
{
    LpToken token = {.begins_line = offset == 0};
    const char *p = contents + offset;
    while (*p && (*p == '\\' || ends_word(p))) {
        token.begins_line = token.begins_line || *p == '\n';
        p = *p == '\\' ? skip_comment(p) : g_utf8_next_char(p);
    }
    if (!*p)
        return (LpToken){.kind = LP_END, .span = {offset, offset}, .begins_line = true};
    const char *end = scan(p, &token);
    token.span = (Span){(int)(p - contents), (int)(end - contents)};
    return token;
}
