/* Solving a text, and checking what comes of it. A NULL method is the one in the text, or the default. */
#pragma once

#include "solver/solve.h"

/* Fails the test if there is no trace. */
Trace *solved(const char *method, const char *text);
void assert_reason(const char *method, const char *text, Reason reason);
void assert_optimum(const char *method, const char *text, Status status, double objective);
/* `expected` is "line:column: part of the message". */
void assert_not_run(const char *method, const char *text, const char *expected);

/* Fails the test if a method stopped or refused its start (a NULL trace), unless `may_stop` has its id. That
 * is a list with spaces between the ids, or NULL. */
void expect_verdict(const char *problem_name, const Method *method, const Trace *trace, const char *may_stop);

const Iterate *last_iterate(const Trace *trace);

/* Relative above 1, and absolute below. */
void assert_all_near(const char *what, const double *actual, const double *expected, size_t count,
                     double tolerance);
#define assert_within(tolerance, actual, ...)                                                                \
    assert_all_near(G_STRLOC ": " #actual, (actual), (const double[]){__VA_ARGS__},                          \
                    sizeof((double[]){__VA_ARGS__}) / sizeof(double), (tolerance))
#define assert_vector(actual, ...) assert_within(1e-9, actual, __VA_ARGS__)
#define assert_near(actual, expected) assert_vector(&(double){actual}, expected)
