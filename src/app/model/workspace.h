/* What a window is working on: the text, its latest solution and the place on the timeline. The panels show
 * it, and change it only through these functions. */
#pragma once

#include "app/model/timer.h"
#include "app/model/worker.h"
#include "figure/figure.h"

#include <gtksourceview/gtksource.h>

typedef enum {
    CHANGE_TEXT = 1 << 0,
    CHANGE_SOLUTION = 1 << 1, /* the problem, the study or the error */
    CHANGE_POSITION = 1 << 2,
    CHANGE_HOVER = 1 << 3, /* or what is withheld */
    CHANGE_PROGRESS = 1 << 4,
    CHANGE_LOADED = 1 << 5, /* another text altogether */
} Change;

enum { NOTHING_WITHHELD = -1 };

typedef struct {
    GtkTextBuffer *buffer;
    char *text;
    Problem *problem;   /* the latest that could be read, or NULL */
    Analysis *analysis; /* the latest that could be solved, or NULL */
    Diagnostic error;   /* of the latest text that has been tried */
    char *usable_start; /* for the setting, where the method refuses the user's start; or NULL */
    double position;
    Hover lit;
    bool dragging, slow, is_quizzing;
    int withheld; /* the step that the user is being asked about */

    Step anchor; /* the step to stay at when the run changes */
    bool is_new_text, is_editing;
    Worker *solver;
    Timer *request, *patience;
    GArray *listeners;
} Workspace;

/* With the text, the history and the place on the timeline of `earlier`, if that is not NULL. */
Workspace *workspace_new(Arena *arena, const Workspace *earlier);
/* After this, no listener is called and nothing is solved. */
void workspace_close(Workspace *workspace);
typedef void (*Listener)(void *data);
void workspace_listen(Workspace *workspace, Change changes, Listener listener, void *data);

/* Starts afresh, with nothing to undo. */
void workspace_load(Workspace *workspace, const char *text);
/* Changes the text to this, which is freed, and may be NULL for no change. */
void workspace_edit(Workspace *workspace, char *text);
/* A NULL value removes the setting. */
void workspace_set(Workspace *workspace, SettingKey key, const char *value);
/* For a change of preferences, which the text does not show. */
void workspace_refresh(Workspace *workspace);
/* The edits of one drag are one step to undo, and the view holds still during them. */
void workspace_set_dragging(Workspace *workspace, bool dragging);

/* The problem, if it is what the text says now; else NULL. */
const Problem *workspace_current_problem(const Workspace *workspace);
bool workspace_is_settled(const Workspace *workspace);

int workspace_last_step(const Workspace *workspace);
void workspace_seek(Workspace *workspace, double position);
/* To that step of this and later runs, or the nearest before it. */
void workspace_seek_step(Workspace *workspace, int iterate, StepKind kind);
void workspace_light(Workspace *workspace, Hover lit);
void workspace_withhold(Workspace *workspace, int step);
/* The latest step that may be shown; -1 if there is none yet. */
int workspace_shown_step(const Workspace *workspace);
/* A bit for each layer that the text or the quiz hides. */
unsigned workspace_hidden(const Workspace *workspace);
/* Of the optimum or the coming steps: whether they are kept back at this place on the timeline. */
bool workspace_keeps_back(const Workspace *workspace, Layer layer);
/* There must be a study. */
TimelinePosition workspace_position(const Workspace *workspace);
