/* What the user adds to a figure, or changes among its labels. Each is one line of the text. */
#pragma once

#include "problem/problem.h"

enum { MAX_OWN_MARKS = 200, MAX_MARK_TEXT = 200 };

struct OwnMark {
    /* It is the key of a point, a label, an arrow, a curve, or a label that is moved or hidden. */
    SettingKey key;
    const char *text;      /* It is as the user wrote it, without quotes, and may be "". */
    const char *places[2]; /* These are the coordinates as written, or NULL. Only an arrow has two. */
    double at[2][2];
    View view; /* A moved label's place is in this view. The default is the plane of the variables. */

    const char *equation; /* A curve has one, as written. */
    Function function;    /* The curve is where this is 0, or else its graph. */
    bool is_graph;

    Span line, value;
};

/* Returns the number of places that a mark with this key has. */
int own_mark_place_count(SettingKey key);
/* Returns the text in double quotes, with each quote in it doubled. */
const char *own_mark_quoted(Arena *arena, const char *text);

/* Returns a copy of the problem's marks, as an array of OwnMark in the arena, to be changed for edit_marks.
 */
GArray *own_marks_copy(Arena *arena, const Problem *problem);
/* Sets a place of such a copy, with numbers that suit the problem's text. */
void own_mark_set_place(Arena *arena, const Problem *problem, OwnMark *mark, int index, double x, double y);
/* Returns the problem's text with the marks of a changed copy. One whose key is SETTING_COUNT is removed, and
 * those after the problem's own are added. The caller frees the text. */
char *edit_marks(const Problem *problem, const GArray *marks);
/* Returns the text with these names of the two axes, where "" is the usual name. The caller frees it. */
char *edit_axis_names(const char *text, const char *const *names);
