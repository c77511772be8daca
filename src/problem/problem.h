/* A problem as it was read. It is immutable and counted, so threads can share it. */
#pragma once

#include "math/function.h"
#include "problem/settings.h"
#include "problem/structure.h"

enum {
    FORMAT_VERSION = 1,
    MAX_TEXT_BYTES = 4 << 20,
    MAX_NESTING = 200,
    MAX_VARIABLES = 500,
    MAX_CONSTRAINTS = 2000,
    MAX_DATA_ROWS = 20000,
};

typedef enum { RELATION_AT_MOST, RELATION_AT_LEAST, RELATION_EQUAL } Relation;

typedef struct {
    const char *name; /* or NULL */
    const Expr *left, *right;
    Function g; /* g ≤ 0, or g = 0: left − right, but right − left for ≥ */
    Span left_span, right_span;
    Span span; /* all that was written; `x, y >= 0` is the span of two constraints */
    Relation relation;
    bool in_vector;    /* one row of a constraint in matrix notation, or it has its numbers from vectors */
    bool is_implied;   /* the text does not spell it out: an index, a word or a format stands for it */
    const char *array; /* the vector that an index took its constant side from, or NULL */
    int entry;         /* the place there, from 0 */
} Constraint;

typedef struct {
    const char *name;
    double value;
    double low, high; /* the slider's range */
    bool has_range;   /* written in the text */
    Span span;        /* of the value */
} Parameter;

typedef enum { GOAL_MINIMIZE, GOAL_MAXIMIZE, GOAL_SOLVE, GOAL_FIT } Goal;

typedef struct {
    Span span;
    const char *text;
    const char *lone_name; /* a variable that may be meant as a parameter, or NULL */
    Fix fix;               /* its strings are in the problem's arena */
} Remark;

typedef struct {
    Arena *arena;
    const char *text;

    int n;
    const char **names;
    const bool *integer;

    Goal goal;
    const char *objective_name; /* the z of `max z = …`, or NULL */
    Span objective_span;
    bool objective_from_matrices;
    Function objective; /* in the user's sense */
    Function f;         /* minimised: the objective, negated for a max */

    int equation_count; /* of `solve`, or the one model of `fit` */
    const Constraint *equations;
    int data_rows;
    int residual_count; /* the equations, or the model at each row; only their sides are set */
    const Constraint *residuals;
    const char *const *columns; /* the names of the data's, ending with NULL */

    int m;             /* all constraints */
    int written_count; /* those written; the bounds of binary variables follow them */
    const Constraint *constraints;

    const Structure *structure; /* that the program was made from, or NULL */

    int parameter_count;
    const Parameter *parameters;

    Settings settings;

    int remark_count; /* readings that the user should know of */
    const Remark *remarks;
} Problem;

Problem *problem_new(const char *text);
Problem *problem_ref(const Problem *problem);
void problem_unref(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_unref)

/* -1 for a max, else 1: f = sign · objective. */
int problem_sign(const Problem *problem);
bool problem_has_linear_constraints(const Problem *problem);
bool problem_is_linear(const Problem *problem);
bool problem_has_integers(const Problem *problem);
bool problem_region_is_convex(const Problem *problem);
bool problem_is_convex(const Problem *problem);
/* Whether every coefficient is rational, so that an exact method gives exact answers. */
bool problem_is_exact(const Problem *problem);

/* Whether its variables are also bound to be a path or a spanning tree, which no constraint says. */
static inline bool problem_is_on_graph(const Problem *problem)
{
    return problem->structure && problem->structure->edge_sets;
}

/* Whether the objective is half a sum of squared residuals, as it is after `solve` and `fit`. */
static inline bool problem_is_least_squares(const Problem *problem)
{
    return problem->goal == GOAL_SOLVE || problem->goal == GOAL_FIT;
}

static inline bool constraint_is_equality(const Constraint *constraint)
{
    return constraint->relation == RELATION_EQUAL;
}

/* The variable of an inequality that is a simple bound, else NO_VARIABLE. */
int constraint_bounded_variable(const Constraint *constraint);
