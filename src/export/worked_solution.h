/* The one walk over a worked solution, which every format that writes it out shares. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

/* The walk calls these in the order of the document, each with the caller's data. Texts are plain, and texts
 * and sections last only during the call. */
typedef struct {
    /* The title and the note may each be NULL. */
    void (*introduction)(void *data, const char *title, const char *note);
    void (*statement)(void *data, Section statement);
    void (*method)(void *data, const char *name);
    void (*iteration)(void *data, const char *heading);
    /* `index` is the step's position on the timeline. */
    void (*step)(void *data, int index, Section step);
    void (*verdict)(void *data, int index, Section verdict);
} SolutionWriter;

/* Returns false if the work was cancelled before the end. */
bool worked_solution_walk(const Trace *trace, const SolutionWriter *writer, void *data);
