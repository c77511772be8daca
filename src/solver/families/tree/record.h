/* The steps and the record of branch and bound. Only the family's own files include this. Values are those of
 * the minimised form unless a comment says otherwise. */
#pragma once

#include "math/exact.h"
#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_DIVISIBILITY,
    STEP_CHOOSE_NODE,
    STEP_NODE_PIVOT, /* Its part is the index of the node's tableau. */
    STEP_SOLVE_NODE,
    STEP_COMPARE,
    STEP_BRANCH,
    STEP_CLOSE,
};

extern const Family tree_family;
extern const StepKind tree_steps[];

enum { NO_NODE = -1, SIDE_COUNT = 2 };

/* This is xⱼ ≤ k on the down side, and xⱼ ≥ k + 1 on the up side. */
typedef struct {
    int variable;
    BranchSide side;
    double k;
} Branching;

static inline double branching_limit(Branching branching)
{
    return branching.side == BRANCH_UP ? branching.k + 1 : branching.k;
}

typedef enum {
    RELAXATION_EMPTY,
    RELAXATION_GLOBAL,
    RELAXATION_LOCAL, /* It has a feasible point, whose value is not shown to be a bound. */
    RELAXATION_UNBOUNDED,
    RELAXATION_FAILED, /* No point was found, but there may be one. */
} RelaxationEnd;

typedef enum {
    OUTCOME_BRANCHED,
    OUTCOME_EMPTY,
    OUTCOME_BOUND,
    OUTCOME_INTEGER,
    OUTCOME_OPEN, /* It could not be closed or branched, or it waits for the user's choice. */
} NodeOutcome;

/* This is a tableau before a dual pivot, with a column for each non-basic variable that is not fixed.
 * Variables are numbered: first the problem's n, then a slack for each of its m constraints, and then a slack
 * for each branching from the root down. */
typedef struct {
    int rows, columns;
    const int *basic, *non_basic;
    Matrix cells; /* b̄ is the last column, and the reduced costs and −f are the last row. */
    int leaving;  /* This is a row. */
    int entering; /* This is a column, or -1 if the leaving row proves the node empty. */
    const Rational *ratio;
    const double *x;
} NodeTableau;

typedef struct {
    int parent, depth;
    int children[SIDE_COUNT]; /* The index is a BranchSide. A child that was never solved is NO_NODE. */
    BranchSide side;          /* It is this child of its parent. */
    RelaxationEnd end;
    NodeOutcome outcome;
    int variable;   /* It is branched on this variable, */
    double k;       /* between k and k + 1. */
    int best;       /* This node has the best point once this one is done; or it is NO_NODE. */
    int waiting;    /* So many other nodes wait when it is chosen. */
    bool ends_dive; /* It is chosen against the order, since the last node was very deep. */
    int pivots;     /* Its relaxation took so many. */
    double bound;   /* It is the relaxation's value if that is global, and otherwise the parent's bound. */
    double rounded_bound;
    double lower;           /* No point is better than this, by what is known once the node is done. */
    const bool *fractional; /* It has an entry for each variable, or is NULL if there is no point. */
    const double *u, *g;    /* They have an entry for each of the record's `rows`, or are NULL. */
    const Rational *exact;  /* This is x and then the user's objective. Only early nodes keep it. */
    const GArray *tableaux; /* They are NULL unless asked for and small enough. */
} TreeNode;

/* Returns NULL for an index out of range. */
static inline const TreeNode *tree_node(const Trace *trace, int index)
{
    return iterate_record(trace_iterate(trace, index), &tree_family);
}

/* An equation in integers, scaled to aᵀx = b with integer a and b, where a's divisor does not divide b. */
typedef struct {
    int constraint;
    const Rational *coefficients, *limit, *divisor;
} Indivisible;

/* This is kept for a whole run. */
typedef struct {
    const int *rows; /* These constraints are not simple bounds. */
    int row_count;
    bool rounds_bounds;             /* The objective is an integer at integer points. */
    bool is_exact;                  /* The relaxations are solved by exact pivots. */
    bool is_cut_short;              /* A limit ended the run while nodes waited. */
    bool bounds_proven;             /* No node was left on the strength of a local solution. */
    const Indivisible *indivisible; /* It is NULL unless that ends the run. */
} TreeRecord;

/* It is empty for a trace of another family. */
static inline const TreeRecord *tree_record(const Trace *trace)
{
    static const TreeRecord none;
    return trace->method->family == &tree_family ? trace->record : &none;
}

/* Returns what leads from a branched node to one of its children. */
static inline Branching tree_branching(const TreeNode *parent, BranchSide side)
{
    return (Branching){.variable = parent->variable, .side = side, .k = parent->k};
}

/* Returns the node with the best point before this one is solved, or NO_NODE. */
int tree_best_before(const Trace *trace, int node);
/* Gives the bounds on the optimum in the user's sense, once a node is done. */
void tree_bounds(const Trace *trace, int node, double *lower, double *upper);
/* Returns how many of the user's choices of a branching variable the run has followed. */
int tree_choices_made(const Trace *trace);
/* Returns the node at which the user is to choose a branching variable, or NO_NODE. */
int tree_node_awaiting_choice(const Trace *trace);
