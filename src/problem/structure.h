/* A structure has nodes and members, with one variable for each member. It is a truss or a resistor network,
 * which gives a quadratic program, or a graph in which a path or a spanning tree is chosen. */
#pragma once

#include "problem/diagnostic.h"

typedef enum { STRUCTURE_TRUSS, STRUCTURE_NETWORK, STRUCTURE_PATH, STRUCTURE_TREE } StructureKind;

enum { NO_EQUATION = -1 };

typedef struct {
    const char *name;
    double position[3];
    bool placed;     /* A network's node need not have a position. */
    double load[3];  /* In a network, this is the current that is fed in. */
    Span load_span;  /* The load's value stands here; the span is empty if there is no load. */
    int equation[3]; /* Each direction has this constraint, or NO_EQUATION if it is held. */
} Joint;

typedef struct {
    int from, to;
    double resistance; /* For a bar, this is length/(area·modulus). */
    double battery;    /* It drives a current from `from` to `to`. */
    Span span;
    bool is_directed; /* It is an arc of a graph. */
} Member;

typedef struct {
    StructureKind kind;
    int dimension; /* Each node has this many equations: 2 or 3, and 1 in a network. */
    int joint_count;
    const Joint *joints;
    const Member *members;
    int ends[2];             /* A path runs between these nodes. */
    const GArray *edge_sets; /* A graph has these paths or trees (edge_sets.h); otherwise it is NULL. */
} Structure;
