/* What the files of the equality family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/equality/record.h"

extern const StepWording equality_wordings[];

/* Words the solution of a truss or a network in its own terms. */
void explain_structure(const ExplanationContext *context);
/* Returns markup that says why a truss or a network has no equilibrium. */
const char *structure_conflict(Arena *arena, const Trace *trace);
/* Returns markup that says why the displacements or potentials are not unique, beyond a network's choice of
 * ground. Returns NULL if they are unique. */
const char *structure_freedom(const Trace *trace);
