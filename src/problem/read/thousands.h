/* Reads the commas of 20,000 and 1,500 as marks of thousands, where a text shows that they are. */
#pragma once

#include "problem/read/transcript.h"

/* The text must have no Swedish keyword and a group 000, and each comma between digits must suit. None may
 * stand in brackets, where it could part the entries of a list. */
void join_thousands(Transcript *transcript);
