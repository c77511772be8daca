/* The KKT conditions at a point of the user's choice, each ticked or crossed. */
#pragma once

#include "problem/problem.h"
#include "report/section.h"
#include "solver/verify/probe.h"

/* The result is in the arena. */
Section probe_checklist(Arena *arena, const Problem *problem, const Probe *probe);
/* Returns a few translated words on what a KKT point has been shown to be. */
const char *class_of_point(const Problem *problem, Reason reason);
