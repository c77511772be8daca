/* Turns a truss or a network into min ½xᵀDx − sᵀx with Ax = b. */
#pragma once

#include "problem/read/reading.h"

/* Adds the variables and the constraints, and returns the objective; NULL on an error. */
const Expr *read_structure(Reading *reading, const Statement *heading);
