/* Adds the constraints and the kinds of variable that one line states. */
#pragma once

#include "problem/read/reading.h"

typedef struct {
    Reading *reading;
    const Statement *statement;
    GArray *into;
    GArray *chains;         /* those since the last word such as `integer` */
    GArray *subjects;       /* of Value: the variables that those chains bound */
    bool is_declared;       /* the subjects have been given a kind, so the next chain has new ones */
    guint first_constraint; /* the first that the subjects got */
    long calls;             /* the number of calls of functions before this line */
} ConstraintLine;

/* Each returns false on an error, or if the text must be read again. A number spreads over a vector. */
bool line_add_constraint(ConstraintLine *line, Value left, Relation relation, Value right, Span span);
/* Bounds a subject by a number that a word or a set stands for. */
bool line_add_implied(ConstraintLine *line, Value subject, Relation relation, long bound, Span where);
/* Gives the subjects a kind, such as KEYWORD_INTEGER. */
bool line_declare(ConstraintLine *line, Keyword kind, Span where);

bool value_is_variables(Value value);
