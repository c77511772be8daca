/* Writes pieces of the problem language, such that the reader gives them back exactly. */
#pragma once

#include "problem/problem.h"

void write_rational(GString *out, const Rational *value);
/* As a short decimal or a simple fraction, if it is one to rounding error. */
void write_real(GString *out, double value);
/* " + 3x1", or the constant if name is NULL. */
void write_term(GString *out, bool first, const Rational *coefficient, const char *name);
void write_relation(GString *out, Relation relation);
void write_expr(GString *out, const Expr *expr);
