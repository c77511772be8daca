/* The markup of everything that is typeset: prose, with mathematics between dollar signs.
 *
 * In mathematics, letters are italic, a space is a space, and these are understood:
 *   ^{…} _{…} \frac{…}{…} \sqrt{…} \bar{…} \text{upright} \name{italic word} \quad
 *   \fence{(}{…}{)} for brackets that grow, and \matrix{a & b \\ c & d}.
 *   \table{…} is a matrix with a rule under its head, and \tableau{…} one with rules inside all four edges.
 * A backslash before any other sign gives that sign. */
#pragma once

#include "base/arena.h"

typedef enum {
    NODE_ROW,
    NODE_PROSE,
    NODE_ITALIC,
    NODE_UPRIGHT,
    NODE_WORD_SPACE,
    NODE_MATH_SPACE,
    NODE_WIDE_SPACE,
    NODE_SCRIPTS,  /* Its parts are the base, the subscript and the superscript; a missing one is NULL. */
    NODE_FRACTION, /* Its parts are the numerator and the denominator. */
    NODE_ROOT,
    NODE_BAR,
    NODE_FENCE,  /* Its parts are the opening sign, the body and the closing sign. */
    NODE_MATRIX, /* Its parts are the cells, row by row. */
    NODE_TABLE,
    NODE_TABLEAU,
} NodeKind;

typedef struct Node Node;
struct Node {
    NodeKind kind;
    const char *text;
    int count, columns;
    Node **parts;
};

/* Returns a NODE_ROW in the arena. It never fails, since what is not understood is text. */
const Node *markup_parse(Arena *arena, const char *markup);
/* Returns markup that shows the text as it is. */
const char *markup_escape(Arena *arena, const char *text);
/* Returns Unicode text, which is one line unless it has a table. */
const char *markup_to_text(Arena *arena, const char *markup);
