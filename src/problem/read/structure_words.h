/* The words of a truss or a network. They are keywords only there, so other problems can use them as names.
 */
#pragma once

#include "problem/read/lexer.h"

typedef enum {
    WORD_NONE,
    WORD_TRUSS,
    WORD_NETWORK,
    WORD_NODE,
    WORD_SUPPORT,
    WORD_HOLDS,
    WORD_BAR,
    WORD_LOAD,
    WORD_AREA,
    WORD_MODULUS,
    WORD_LINK,
    WORD_SOURCE,
    WORD_CURRENT,
    WORD_RESISTANCE,
    WORD_BATTERY,
    WORD_PATH,
    WORD_TREE,
    WORD_ARC,
    WORD_EDGE,
    WORD_COST,
    WORD_COUNT,
} StructureWord;

StructureWord structure_word_of(const Token *token);
/* The token if `truss`, `network`, `tree` or `path FROM TO` is all of the first line that is no setting or
 * parameter; else NULL.
 */
const Token *structure_heading(const Token *tokens);
static inline bool structure_heading_is_graph(const Token *heading)
{
    StructureWord word = structure_word_of(heading);
    return word == WORD_PATH || word == WORD_TREE;
}

bool structure_heading_is_swedish(const Token *heading);
