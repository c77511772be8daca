/* The steps and the record of the search through the cases of the KKT conditions. Only the family's own files
 * include this. */
#pragma once

#include "solver/method_list.h"
#include "solver/nlp/nonsmooth.h"
#include "solver/trace.h"

enum {
    STEP_CONDITIONS,
    STEP_CASE, /* Its `part` is the index of the case. */
    STEP_KKT_POINTS,
    STEP_REWRITING,
    STEP_PIECE, /* Its `part` is the index of the piece. */
};

extern const Family kkt_family;
extern const StepKind kkt_steps[];

/* This is a solution of one case's equations. */
typedef struct {
    const double *x, *u;
    int violated, negative; /* These are the first constraints that fail KKT1 and KKT4, or -1. */
} KktCandidate;

typedef struct {
    const int *active;
    int active_count;
    bool is_linear; /* If not, the equations are solved numerically, from many starts. */
    GArray *candidates;
} KktCase;

/* An iterate is a KKT point, and this is its record. */
typedef struct {
    Reason reason; /* The optimality check gave this. */
} KktPoint;

/* Returns NULL for an iterate of another family. */
static inline const KktPoint *kkt_point_of(const Iterate *iterate)
{
    return iterate_record(iterate, &kkt_family);
}

/* This is kept for a whole run. */
typedef struct {
    GArray *cases; /* The iterates are the KKT points that these give, best first. */
    /* The smooth reformulation has these in place of the cases. */
    const GArray *pieces;
    const PieceSolution *solutions;
    bool has_distances;
    const double
        *slopes; /* With one variable and a kink at the optimum, these are f′ to its left and right. */
} KktRecord;

/* It is empty for a trace of another family. */
static inline const KktRecord *kkt_record(const Trace *trace)
{
    static const KktRecord none;
    return trace->method->family == &kkt_family ? trace->record : &none;
}
