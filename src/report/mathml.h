/* Markup as HTML, with its mathematics in MathML Core. The results are in the arena. */
#pragma once

#include "base/arena.h"

const char *markup_to_html(Arena *arena, const char *markup);
/* Escapes any text so that it stays text in XML and HTML, also in an attribute. Control characters become
 * spaces. */
const char *text_to_xml(Arena *arena, const char *text);
