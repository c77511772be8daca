/* What a window is working on: the text, its latest solution and the position on the timeline. The panels
 * read its fields, and change them only through these functions.
 *
 * The text may be a lecture. Then `text` is its current part, as a problem of its own: that is what is
 * solved, what spans refer to and what workspace_edit changes. The buffer always has the whole lecture.
 *
 * Signals:
 *   text-changed      The text was edited.
 *   loaded            Another text, or another part, replaced it.
 *   solution-changed  The problem, the analysis or the error is new. "position-changed" always follows.
 *   position-changed  The position on the timeline moved.
 *   hover-changed     The pointer is over something else, or another step is withheld.
 * The property "busy" is true while a solve has lasted long enough to be noticed. */
#pragma once

#include "app/model/drafts.h"
#include "app/model/timer.h"
#include "app/model/worker.h"
#include "figure/figure.h"
#include "problem/lecture.h"

#include <gtksourceview/gtksource.h>

/* A part opens as a text does, where its steps begin, or at its last step. The first two obey `at:`. */
typedef enum { ENTER_AS_USUAL, ENTER_AT_START, ENTER_AT_END } PartEntry;

G_DECLARE_FINAL_TYPE(Workspace, workspace, OPTISKOP, WORKSPACE, GObject)

struct _Workspace {
    GObject parent;
    GtkTextBuffer *buffer;
    Lecture lecture; /* Its text is the buffer's. */
    int part;
    const char *text;
    Problem *problem;   /* This is the latest that could be read, or NULL. */
    Analysis *analysis; /* This is of the latest problem that could be solved, or NULL. */
    Diagnostic error;   /* It is about the latest text that has been tried. */
    char *usable_start; /* If the method refuses the user's start, this is one that it takes; or NULL. */
    double position;
    Hover hover;
    bool dragging, is_quizzing;
    bool leaves_trail; /* Earlier positions stay in the figure while a slider or the start moves. */
    int withheld;      /* The user is being asked about this step. */

    /* The rest is private. */
    PartText part_text;
    Drafts *drafts; /* It is NULL unless the text is being presented. */
    PartEntry entry;
    bool reveals_optimum;
    Timer *cursor_moved;
    Step anchor; /* The position stays at this step when the run changes. */
    bool is_new_text, is_editing, is_busy, is_closed;
    bool is_exploring; /* The position was reached by setting μ or u, and not by stepping. */
    bool was_typed;    /* The text was typed in or undone since the last solution, which ends a trail. */
    Worker *solver;
    char *coming_text; /* workspace_edit_soon has yet to write this. */
    Timer *request, *busy_timeout, *coming_edit;
};

enum { NOTHING_WITHHELD = -1 };

/* Returns a new workspace. It shares the text and the undo history of `earlier`, and begins at its step,
 * unless that is NULL. */
Workspace *workspace_new(const Workspace *earlier);
/* After this, no signal is emitted and nothing is solved. */
void workspace_close(Workspace *self);

/* Starts afresh, with nothing to undo. */
void workspace_load(Workspace *self, const char *text);
/* Changes the current part to `text`, and frees that. NULL changes nothing. */
void workspace_edit(Workspace *self, char *text);
/* Does the same within a tenth of a second, or when the drag ends. A later edit takes its place. */
void workspace_edit_soon(Workspace *self, char *text);
/* Writes a setting into the text. A NULL value removes it. */
void workspace_set(Workspace *self, SettingKey key, const char *value);
/* Solves the same text again, as is needed when a preference has changed. */
void workspace_refresh(Workspace *self);
/* The edits of one drag are one step to undo, and the view holds still during them. */
void workspace_set_dragging(Workspace *self, bool dragging);

/* Returns the whole text as it is saved, which is without what has been done while presenting. */
const char *workspace_file_text(const Workspace *self);
/* Changes that text to `text`, and frees that. */
void workspace_edit_file(Workspace *self, char *text);
/* These convert between the current part and the buffer. An offset that the part does not use gives -1. */
Span workspace_span_in_buffer(const Workspace *self, Span span);
int workspace_offset_in_part(const Workspace *self, int buffer_offset);
/* Returns the line and the column in the buffer at which a span of the current part begins. */
TextPosition workspace_text_position(const Workspace *self, Span span);

/* Does nothing if there is no such part. */
void workspace_show_part(Workspace *self, int part, PartEntry entry);
/* Adds a last part, which stays also if it is added while presenting. */
void workspace_add_part(Workspace *self, const char *title, const char *problem_text);
/* Returns whether a new text or part has yet to be solved. */
bool workspace_is_opening(const Workspace *self);

/* From now on changes are temporary, and each run opens at its first step. */
void workspace_begin_presenting(Workspace *self);
/* Brings back the text as it was prepared. */
void workspace_end_presenting(Workspace *self);
bool workspace_is_presenting(const Workspace *self);
/* Returns the whole text with the temporary changes of every part. The caller frees it. */
char *workspace_presented_text(const Workspace *self);

/* Returns the problem if it was read from the present text, and otherwise NULL. */
const Problem *workspace_current_problem(const Workspace *self);
/* Returns the run if it is of the present text, and otherwise NULL. */
const Trace *workspace_current_trace(const Workspace *self);
/* Returns whether no edit or solve is running or waiting. */
bool workspace_is_solved(const Workspace *self);
/* Returns whether it is solved, and the part has followed the cursor too. */
bool workspace_is_settled(const Workspace *self);
bool workspace_is_blank(const Workspace *self);

int workspace_last_step(const Workspace *self);
void workspace_seek(Workspace *self, double position);
/* Moves to that step, or the nearest before it, in this and later runs of the same method. */
void workspace_seek_step(Workspace *self, int iterate, StepKind kind);
/* Does the same after μ or u has been set. The panels are then about that value until the position moves. */
void workspace_explore(Workspace *self, int iterate, StepKind kind);
/* Returns the iterate whose μ or u the panels describe with exploration_of, or -1 if they show worked steps.
 */
int workspace_explored_iterate(const Workspace *self);
/* Returns whether that description also takes the place of the run's verdict. */
bool workspace_replaces_verdict(const Workspace *self);
/* Starts or ends a trail. */
void workspace_set_trail(Workspace *self, bool leaves_trail);
/* Returns the position as a figure needs it. There must be an analysis. */
TimelinePosition workspace_position(const Workspace *self);
/* Returns the position that another run of the method would get. */
TimelinePosition workspace_position_in(const Workspace *self, const Trace *trace);
void workspace_set_hover(Workspace *self, Hover hover);

/* Starts the quiz from the first step, or ends it. */
void workspace_set_quizzing(Workspace *self, bool is_quizzing);
/* Hides the step that the user is asked about, which may be NOTHING_WITHHELD. */
void workspace_withhold(Workspace *self, int step);
/* Returns the latest step that may be shown, or -1 if there is none yet. */
int workspace_shown_step(const Workspace *self);
/* Returns a bit for each layer that the text or the quiz hides. */
unsigned workspace_hidden_layers(const Workspace *self);
/* A run that stops short does not show a hidden optimum at its end. This shows it there, until the position
 * moves. Returns false if there is nothing more to show. */
bool workspace_reveal_optimum(Workspace *self);
/* Returns whether the run waits for the user's own choice. */
bool workspace_awaits_choice(const Workspace *self);
/* Returns whether LAYER_OPTIMUM or LAYER_COMING is hidden at the present position. */
bool workspace_withholds(const Workspace *self, Layer layer);
