/* Reads a graph whose paths or spanning trees are the set X, with a binary variable for each edge. */
#pragma once

#include "problem/read/reading.h"

/* Defines the variables, and each attribute of the edges as its sum over the chosen ones. Returns the cost;
 * NULL on an error. */
const Expr *read_graph(Reading *reading, const Statement *heading);
