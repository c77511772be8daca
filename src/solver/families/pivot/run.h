/* What the runs of the pivot family's methods share. */
#pragma once

#include "solver/families/pivot/record.h"

/* Returns the problem's linear program, in the arena, with each row turned as it was written. */
LinearProgram written_program_of(Arena *arena, const Problem *problem);
/* Returns false with an error unless the setting `basis` is a basis of the form. */
bool check_given_basis(const StandardForm *form, const Settings *settings, BasisCheck *check,
                       Diagnostic *error);
/* Returns the options that the settings ask for, with an empty list of pivots and no basis. */
PivotOptions pivot_options_of(const Trace *trace);

/* Adds a basis as an iterate, after the steps that come before the first one. */
void pivot_add_iterate(Trace *trace, const Pivot *pivot);
/* Notes where the run ended, and what the user would choose next. */
void pivot_note_last(Trace *trace, const Pivot *last);
/* Adds what an optimal basis tells, and concludes the trace. */
void pivot_conclude(Trace *trace, LinearSolution solution);

/* This is the `why_idle` of a setting that all the family's methods have. */
const char *pivot_why_idle(const Problem *problem, SettingKey key);
