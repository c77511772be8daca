/* Finds the methods of method_list.h by their place in it, or by their id. */
#pragma once

#include "solver/method.h"

int method_count(void);
const Method *method_at(int index);
/* Returns NULL if no method has that id. */
const Method *method_of_id(const char *id);
