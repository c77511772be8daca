#include "problem/read/structure_words.h"

static const char *const words[WORD_COUNT][2] = {
    [WORD_TRUSS] = {"truss", "fackverk"},
    [WORD_NETWORK] = {"network", "nätverk"},
    [WORD_NODE] = {"node", "nod"},
    [WORD_SUPPORT] = {"support", "stöd"},
    [WORD_HOLDS] = {"holds", "håller"},
    [WORD_BAR] = {"bar", "stång"},
    [WORD_LOAD] = {"load", "last"},
    [WORD_AREA] = {"area", "area"},
    [WORD_MODULUS] = {"modulus", "modul"},
    [WORD_LINK] = {"link", "länk"},
    [WORD_SOURCE] = {"source", "källa"},
    [WORD_CURRENT] = {"current", "ström"},
    [WORD_RESISTANCE] = {"resistance", "resistans"},
    [WORD_BATTERY] = {"battery", "batteri"},
    [WORD_PATH] = {"path", "väg"},
    [WORD_TREE] = {"tree", "träd"},
    [WORD_ARC] = {"arc", "båge"},
    [WORD_EDGE] = {"edge", "kant"},
    [WORD_COST] = {"cost", "kostnad"},
};

static StructureWord find(const Token *token, int language)
{
    g_autofree char *text = token->kind == TOKEN_WORD ? g_utf8_strdown(token->text, -1) : NULL;
    for (StructureWord word = 0; text && word < WORD_COUNT; word++)
        if (g_strcmp0(text, words[word][language]) == 0)
            return word;
    return WORD_NONE;
}

StructureWord structure_word_of(const Token *token)
{
    StructureWord english = find(token, 0);
    return english ? english : find(token, 1);
}

bool structure_heading_is_swedish(const Token *heading)
{
    return find(heading, 1) != WORD_NONE;
}

const Token *structure_heading(const Token *tokens)
{
    bool skipping = false;
    int depth = 0;
    for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
        depth += token_nesting(token);
        skipping = token->kind == TOKEN_NEWLINE
                       ? skipping && depth > 0
                       : skipping || token->kind == TOKEN_SETTING || token->keyword == KEYWORD_LET;
        if (skipping || token->kind == TOKEN_NEWLINE)
            continue;
        const Token *next = token + 1 + (token[1].kind == TOKEN_COLON);
        StructureWord word = structure_word_of(token);
        if (word == WORD_PATH)
            return (next->kind == TOKEN_WORD || next->kind == TOKEN_NUMBER) ? token : NULL;
        return (word == WORD_TRUSS || word == WORD_NETWORK || word == WORD_TREE) && token_ends_line(next)
                   ? token
                   : NULL;
    }
    return NULL;
}
