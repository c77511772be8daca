/* Which views there are of a run, and what they are called. */
#pragma once

#include "figure/analysis.h"

/* Why the view cannot show this run, translated; NULL if it can. */
const char *view_check_applicable(View view, const Analysis *analysis);
/* The view wished for if it can be shown, and otherwise the method's own. */
View view_chosen(View wish, const Analysis *analysis);
/* Translated. */
const char *view_name(View view, const Analysis *analysis);
/* Whether the first view shows all that the second does. */
bool view_includes(View view, View other, const Analysis *analysis);
/* The small figures that may go with the worked steps, by priority, ending with VIEW_DEFAULT. */
const View *views_beside(const Analysis *analysis);
