/* Markup as LaTeX that pdflatex can set with no package but amsmath. The results are in the arena. */
#pragma once

#include "base/arena.h"

const char *markup_to_latex(Arena *arena, const char *markup);
/* The same, but lines may also break at commas, and what cannot be broken is the argument of the document's
 * \fit. */
const char *markup_to_latex_paragraph(Arena *arena, const char *markup);
/* Escapes any text so that it stays text. A sign that LaTeX's own fonts lack is written as its code point. */
const char *text_to_latex(Arena *arena, const char *text);
