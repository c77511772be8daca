/* The KKT conditions at a point of the user's choice, each ticked or crossed. */
#pragma once

#include "report/json_writer.h"
#include "report/section.h"
#include "solver/trace.h"
#include "solver/verify/probe.h"

/* The result is in the arena. */
Section probe_checklist(Arena *arena, const Problem *problem, const Probe *probe);
/* These check the point of the setting `probe`, which must be given. The first writes out every number, in
 * the arena. */
Section probe_worked(Arena *arena, const Trace *trace);
void probe_write_json(JsonWriter *writer, const Trace *trace);
/* Returns a few translated words on what a KKT point has been shown to be. */
const char *class_of_point(const Problem *problem, Reason reason);
