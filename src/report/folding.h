/* The table that stands for the middle iterations of a long run. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

/* The iterations from `first` up to but not including `end` are folded. */
typedef struct {
    int first, end;
} Fold;

/* The fold is empty if the run is short, or the text says `steps: all`. */
Fold fold_of(const Trace *trace);
/* These return the heading as plain text, and the table, in the arena. */
const char *fold_heading(Arena *arena, const Trace *trace, Fold fold);
Section fold_table(Arena *arena, const Trace *trace, Fold fold);
