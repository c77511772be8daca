/* The runs that an export shows: its own, or one for each part of a lecture. */
#pragma once

#include "export/request.h"
#include "report/blackboard.h"

/* Returns an export of each part alone, as an array of Export that the arena keeps alive. Returns NULL if a
 * part cannot be solved, with a translated message in the arena. */
GArray *export_parts(Arena *arena, const Export *export, const char **message);
/* Returns the title as plain text: the problem's own, or else the method's name. */
const char *export_title(const Export *export);
/* Returns the figure in words, as plain text, for those who cannot see it. It gives no answer away. */
const char *export_description(Arena *arena, const Export *export);
/* Returns the problem as it stands on the blackboard, and last the values of its parameters, for which a
 * slide has no sliders. */
BlackboardProblem export_problem(Arena *arena, const Problem *problem);
