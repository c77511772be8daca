/* The numbers of an iterate under their names, which JSON and CSV share. */
#pragma once

#include "report/field_list.h"
#include "solver/trace.h"

/* Returns an array of ReportField in the arena, with x first. Every iterate of a run has the same names, in
 * the same order. */
GArray *fields_of(Arena *arena, const Trace *trace, const Iterate *iterate);
