/* Which views there are of a run, and what they are called. */
#pragma once

#include "figure/study.h"

/* Why the view cannot show this run, translated; NULL if it can. */
const char *view_objection(View view, const Study *study);
/* The view wished for if it can be shown, and otherwise the method's own. */
View view_chosen(View wish, const Study *study);
/* Translated. */
const char *view_name(View view, const Study *study);
/* Whether the first view shows all that the second does. */
bool view_includes(View view, View other, const Study *study);
/* The small figures that may go with the worked steps, by priority, ending with VIEW_DEFAULT. */
const View *views_beside(const Study *study);
