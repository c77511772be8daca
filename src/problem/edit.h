/* Changes a problem's text, and keeps its comments and layout. The caller frees each text that is returned.
 */
#pragma once

#include "problem/problem.h"

/* Returns whether the edits write Swedish words into this text. */
bool edit_writes_swedish(const char *text);
/* Sets `key: value`, or removes the line if value is NULL. The text need not be a valid problem. The value is
 * given in English, with numbers as edit_format_list writes them, and is put into Swedish for a Swedish text.
 */
char *edit_setting(const char *text, SettingKey key, const char *value);
/* Does the same with a value that the user wrote, which stays as it is. */
char *edit_setting_as_typed(const char *text, SettingKey key, const char *value);
/* Adds one more line of a setting that may have several. */
char *edit_add_setting(const char *text, SettingKey key, const char *value);
/* Sets the value of a `let`. Returns NULL if there is none of that name. */
char *edit_parameter(const char *text, const char *name, const char *value);
/* Sets a slider's value, and writes down the range that it has, so that the range stays. */
char *edit_slide_parameter(const Problem *problem, const Parameter *parameter, double value);
/* Makes a variable, or an unknown name, a parameter. */
char *edit_add_parameter(const char *text, const char *name);

/* Returns where the setting or the parameter of this name stands, or an empty span. */
Span edit_find(const char *text, const char *name);
Span edit_find_setting(const char *text, SettingKey key);
/* Returns what goes when a statement is removed: its line, unless a comment is on it. */
Span edit_span_to_remove(const char *text, Span span);

/* Returns whether a constraint is linear and written so that its right-hand side can be changed. */
bool edit_can_move_constraint(const Problem *problem, int index);
/* Does the same for a constraint that need not be linear. */
bool edit_can_set_bound(const Problem *problem, int index);
/* Returns the parameter that is all of the constraint's constant side, or NULL. */
const Parameter *edit_bound_parameter(const Problem *problem, int index);
/* Returns the number that a move changes, and how much g rises when it rises by 1. */
double edit_constraint_bound(const Problem *problem, int index, double *slope);
char *edit_move_constraint(const Problem *problem, int index, double bound);
/* Gives two variables of a linear objective new coefficients. */
char *edit_turn_objective(const Problem *problem, const int variables[2], const double coefficients[2]);

/* The pin is given in English, as in `method: newton; start: (1, 2); a = 3`. */
char *edit_add_pin(const char *text, const char *pin);
char *edit_remove_pins(const char *text);
/* Returns the text of a pinned run, which has only the pin's settings of a method. Returns NULL, with an
 * error, if the pin names something else. */
char *edit_apply_pin(const char *text, const char *pin, Diagnostic *error);

/* Changes a load that is written. */
char *edit_load(const Problem *problem, int joint, const double *load);
/* Keeps the first of the user's pivot choices, and adds a column unless that is -1. */
char *edit_choices(const Problem *problem, int kept, int added);

/* These write numbers with a point, in a form that every text reads alike. */
char *edit_format_number(double value);
char *edit_format_list(const double *values, int count, bool bracketed);
char *edit_format_window(Bounds window);
