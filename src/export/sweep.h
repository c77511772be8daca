/* The figures of a problem that is solved again for each value of a slider. */
#pragma once

#include "export/request.h"
#include "report/notation.h"
#include "report/section.h"

enum { MAX_SWEEP_VALUES = 500 };

/* Returns why the export's sweeps cannot be made, translated, or NULL if they can. The caller frees the text.
 */
char *sweep_check(const Export *export);
/* Drops the sweeps of sliders that the export's problem lacks, as one part of a lecture may. */
void sweep_keep_own_sliders(Export *export);

/* Returns how many values a slider takes, which is 1 if the export has no such sweep. */
int sweep_value_count(const Export *export, int slider);
/* These return a slider's name as markup, and one of its values as plain text, in the notation's arena. */
const char *sweep_symbol(const Notation *notation, Sweep sweep);
const char *sweep_value_text(const Notation *notation, const Export *export, int slider, int index);

/* Returns a new analysis whose axes are wide enough for the ends of the sweeps. */
Analysis *sweep_analysis_new(const Export *export);
/* Returns a new analysis with the axes of `framed` and each slider at the value with that index, or NULL if
 * the problem cannot be solved there. */
Analysis *sweep_analysis_at(const Export *export, const Analysis *framed, const int indices[MAX_SWEEPS]);
/* Returns the step of such a run that shows the sliders' values. */
int sweep_step(const Export *export, const Trace *trace);
/* Returns what there is to say at that step: of the value of μ or u if there is one, and else the step
 * itself. */
Section sweep_section(Arena *arena, const Trace *trace, int step);
/* Returns the run that the sweeps vary, which the caller owns. It is `trace`, unless a swept setting changes
 * the default method, as u does for an integer problem. */
Trace *sweep_run_new(const Export *export, const Trace *trace);
