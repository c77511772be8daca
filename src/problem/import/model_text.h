/* Writes a model in the problem language. */
#pragma once

#include "problem/import/model.h"

/* Returns a text that the caller frees, or NULL with an error if it would exceed a limit. */
char *model_write(const Model *model, Diagnostic *error);
