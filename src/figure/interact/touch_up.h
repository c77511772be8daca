/* Pointing at labels and at the user's own marks, and the edits that follow. Each edit returns a new text,
 * which the caller frees, or NULL if it cannot be made. */
#pragma once

#include "figure/figure.h"
#include "figure/marks/label_changes.h"

/* What the pointer is on. It lives as long as its figure, and has nothing set if there is nothing. */
typedef struct {
    const NamedLabel *label;
    const OwnMark *mark; /* With a label, it is the mark that the label belongs to, or NULL. */
    int end;             /* This is the place of the mark that moves, or -1 for all of them. */
} Target;

const Problem *figure_problem(const Figure *figure);
Target target_at(const Figure *figure, Point place);
/* A curve follows its equation, so only its name can be dragged. */
bool target_is_draggable(Target target);
/* Returns whether the target's label has been moved from where it was put. */
bool target_is_moved(const Figure *figure, Target target);
/* Returns the panel in which marks can be added, or NULL. */
const Panel *figure_marked_panel(const Figure *figure);

char *target_drag(const Figure *figure, Target target, Point offset);
char *target_hide_label(const Figure *figure, Target target);
char *target_restore_label(const Figure *figure, Target target);
char *target_remove_mark(const Figure *figure, Target target);
/* The equation counts only for a curve. */
char *target_rename_mark(const Figure *figure, Target target, const char *text, const char *equation);

/* Adds a point, a label, an arrow or a curve at a place in the scene. */
char *touch_up_add(const Figure *figure, SettingKey key, Point place, const char *text, const char *equation);
char *touch_up_show_labels(const Problem *problem);
/* Returns the first capital letter that names no mark yet, or 'P'. */
char touch_up_free_letter(const Problem *problem);
/* Returns the equation of a horizontal line by the place, to begin a curve from; or NULL. The caller frees
 * it. */
char *touch_up_sample_curve(const Figure *figure, Point place);
