#include "problem/read/cursor.h"

#include "base/i18n.h"

bool parser_accept(Parser *parser, TokenKind kind)
{
    if (parser->at->kind != kind)
        return false;
    parser->at++;
    return true;
}

bool parser_expected(Parser *parser, const char *expected)
{
    Reading *reading = parser->reading;
    const Token *token = parser->at;
    const char *found = reading_quote(reading, token->span);
    if (token->kind == TOKEN_END)
        return diagnose(reading->error, token->span, _("expected %s before the end of the line"), expected);
    if (token->kind == TOKEN_BAD && *token->text)
        return diagnose(reading->error, token->span, "%s", token->text);
    if (token->kind == TOKEN_ELLIPSIS)
        return diagnose(reading->error, token->span,
                        _("it is not clear what the dots stand for; write them as in x1 + … + x4"));
    if (token->kind == TOKEN_BAD || token->kind == TOKEN_NOT_EQUAL)
        return diagnose(reading->error, token->span, _("“%s” means nothing in a problem"), found);
    return diagnose(reading->error, token->span, _("expected %s, but found “%s”"), expected, found);
}

bool parser_finish(Parser *parser)
{
    if (token_nesting(parser->at) < 0)
        return diagnose(parser->reading->error, parser->at->span, _("this bracket closes nothing"));
    return parser->at->kind == TOKEN_END || parser_expected(parser, _("an operator or the end of the line"));
}
