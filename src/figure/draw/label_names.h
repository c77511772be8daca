/* The text knows a label by its name: its plain text up to any " = ", or only the number of a constraint. */
#pragma once

#include "problem/own_marks.h"

/* The result is in the arena. */
const char *label_name(Arena *arena, const char *markup);
/* Returns whether a mark is a move or a hiding of the label with this name. Blanks do not matter, nor
 * whether a sign is raised or lowered. */
bool label_change_concerns(const OwnMark *mark, const char *name);
/* Returns whether the text moves a label with this markup, in any view. The problem may be NULL. */
bool label_is_moved(const Problem *problem, const char *markup);
