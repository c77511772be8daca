/* Finds the methods of method_list.h by their place in it, or by their id. */
#pragma once

#include "solver/method.h"

int method_count(void);
const Method *method_at(int index);
/* Returns the method that has this id, or this name in either language, with or without the word “method”.
 * Returns NULL if there is none. */
const Method *method_of_id(const char *id);
/* Returns the id as it is written into a Swedish or an English text. */
const char *method_id_in(const Method *method, bool swedish);
