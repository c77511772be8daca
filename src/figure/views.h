/* The table of views: which of them can show a run, what they are called, and which panels they have. */
#pragma once

#include "figure/views/panel.h"

enum { MAX_PANELS = 2 };

/* Returns why the view cannot show this run, translated; NULL if it can. */
const char *view_check_applicable(View view, const Analysis *analysis);
/* Returns the view wished for if it can be shown, and otherwise the method's own. */
View view_chosen(View wish, const Analysis *analysis);
/* Returns the name in the current language. */
const char *view_name(View view, const Analysis *analysis);
/* Returns whether the first view shows all that the second does. */
bool view_includes(View view, View other, const Analysis *analysis);
/* Returns the small figures that may go with the worked steps, by priority, ending with VIEW_DEFAULT. */
const View *views_beside(const Analysis *analysis);
/* Returns all the views in the order in which they are offered, ending with VIEW_DEFAULT. */
const View *views_in_order(void);
/* A tool draws on the plane in place of the run. */
bool view_is_tool(View view);
/* Returns whether the view shows the problem's variables in a window that can be moved and zoomed. */
bool view_has_window(View view);
/* Returns whether the view shows a step that is yet to come, and so would give its answer away. */
bool view_is_still_to_come(View view, const Analysis *analysis, TimelinePosition position);

/* Sets the view's panels, and returns how many there are. */
int view_panels(View view, const Analysis *analysis, bool is_wide, const PanelKind *panels[MAX_PANELS]);
/* Returns NULL unless the view is a tool. */
const Tool *view_tool(View view);
/* Returns whether the view shows one step, and falls back on an earlier iteration where there is none. */
bool view_shows_one_step(View view);
/* Returns whether the view finds its own camera angles. Only then may the best ones be asked for. */
bool view_chooses_angles(View view, const Analysis *analysis);
CameraAngles view_best_angles(View view, const Analysis *analysis);
