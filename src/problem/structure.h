/* Nodes and members, with one variable a member: a truss or a resistor network, which is a quadratic program;
 * or a graph in which a path or a spanning tree is chosen. */
#pragma once

#include "problem/diagnostic.h"

typedef enum { STRUCTURE_TRUSS, STRUCTURE_NETWORK, STRUCTURE_PATH, STRUCTURE_TREE } StructureKind;

enum { NO_EQUATION = -1 };

typedef struct {
    const char *name;
    double position[3];
    bool placed;     /* a network's node need not have a position */
    double load[3];  /* or in a network, the current that is fed in */
    Span load_span;  /* of the value; empty if there is none */
    int equation[3]; /* the constraint of each direction, or of a network's node; NO_EQUATION where it is held
                      */
} Joint;

typedef struct {
    int from, to;
    double resistance; /* for a bar, length/(area·modulus) */
    double battery;    /* drives a current from `from` to `to` */
    Span span;
    bool is_directed; /* an arc of a graph */
} Member;

typedef struct {
    StructureKind kind;
    int dimension; /* equations for each node: 2 or 3, and 1 in a network */
    int joint_count;
    const Joint *joints;
    const Member *members;
    int ends[2];             /* of a path */
    const GArray *edge_sets; /* of a graph: its paths or trees (see edge_sets.h); else NULL */
} Structure;
