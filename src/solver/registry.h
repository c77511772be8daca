/* The list of all methods, in the order in which a course meets them. */
#pragma once

#include "solver/method.h"

int method_count(void);
const Method *method_at(int index);
/* Returns NULL if no method has that id. */
const Method *method_of_id(const char *id);
