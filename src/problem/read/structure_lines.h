/* Reads the lines of a truss or a network into nodes and members whose numbers are still expressions. */
#pragma once

#include "problem/read/reading.h"

typedef struct {
    const char *name;
    Span span;
    Value position, load; /* without cells if not given */
    bool held[3];
} DraftJoint;

/* Area and modulus, or resistance and battery. */
enum { MEMBER_PROPERTIES = 2 };

typedef struct {
    DraftJoint *from, *to;
    const Expr *properties[MEMBER_PROPERTIES]; /* NULL for the default */
    Span span;
} DraftMember;

typedef struct {
    StructureKind kind;
    int dimension; /* of the positions; 0 while there are none */
    GPtrArray *joints;
    GArray *members;
    const Expr *defaults[MEMBER_PROPERTIES];
} Draft;

bool read_structure_lines(Reading *reading, Draft *draft);
