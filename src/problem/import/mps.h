/* Reads the MPS format, free or fixed, with the extensions of CPLEX. */
#pragma once

#include "problem/import/model.h"

/* Returns a model in the arena, or NULL with an error. */
Model *model_read_mps(Arena *arena, const char *contents, Diagnostic *error);
