/* Reads the sections and commands of a text in the format of LINDO, LINGO or CPLEX. */
#pragma once

#include "problem/read/transcript.h"

/* If the text is in such a format, rewrites its tokens in the problem language and sets `transcript->format`.
 */
void translate_solver_format(Transcript *transcript);
