/* Reads the values that have quoted texts: the user's own marks and the names of the axes. */
#pragma once

#include "problem/read/reading.h"

/* These store the value in the problem's settings. They return false, with an error, if it is faulty. */
bool read_own_mark(Reading *reading, const Statement *statement);
bool read_axis_names(Reading *reading, const Statement *statement);

/* Tells the user that a line such as `curve: y = x^2` is a constraint, and how to make it a mark. */
void remark_on_curve_constraints(Reading *reading);
