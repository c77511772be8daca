/* Reads the CPLEX LP format. */
#pragma once

#include "problem/import/model.h"

/* Returns a model in the arena, or NULL with an error. */
Model *model_read_lp(Arena *arena, const char *contents, Diagnostic *error);
