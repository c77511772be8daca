/* A truss or a resistor network, from which the reader makes a quadratic program with one variable a member.
 */
#pragma once

#include "problem/diagnostic.h"

typedef enum { STRUCTURE_TRUSS, STRUCTURE_NETWORK } StructureKind;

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
} Member;

typedef struct {
    StructureKind kind;
    int dimension; /* equations for each node: 2 or 3, and 1 in a network */
    int joint_count;
    const Joint *joints;
    const Member *members;
} Structure;
