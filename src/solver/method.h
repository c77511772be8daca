/* What a method is: a constant table that belongs to a family. Everything else asks the table. */
#pragma once

#include "problem/problem.h"

typedef struct Step Step;
typedef struct Trace Trace;

/* The index of a family in the tables of the report, the figure and the window. */
typedef enum {
    FAMILY_PIVOT,
    FAMILY_EQUALITY,
    FAMILY_KKT,
    FAMILY_LINE,
    FAMILY_PENALTY,
    FAMILY_INTERIOR,
    FAMILY_DUAL,
    FAMILY_TREE,
    FAMILY_COUNT,
} FamilyId;

/* One of the steps that a family's record.h names, or the verdict, with which every run ends. The families
 * number their steps apart, so kinds of two families cannot be compared. */
typedef int StepKind;
enum { STEP_VERDICT = -1 };

typedef struct {
    const char *id;
    bool moves_point;      /* After it, the method stands at the next iterate. */
    bool precedes_iterate; /* After it, the method has not yet reached its iteration's iterate. */
} StepType;

/* Methods that record the same things, and so share their wording and their drawing. */
typedef struct {
    FamilyId id;
    const StepType *step_types; /* The index is a StepKind. */
    size_t record_size;         /* This many bytes are kept for a whole run. */
    bool is_direct;             /* Its methods do not iterate, and all their steps count as iteration 0. */
    StepKind step_at_iterate;   /* At this step of an iteration, a method stands at its iterate. */
    /* If it is not NULL, this sets what is particular to the family in a step that is about to be added. */
    void (*complete_step)(const Trace *trace, Step *step);
} Family;

/* A method starts from no point at all, or from any point, a feasible one or a strictly feasible one. */
typedef enum { START_NONE, START_ANYWHERE, START_FEASIBLE, START_INTERIOR } StartNeed;

typedef struct {
    const char *id;          /* This is the value of the setting `method`. */
    const char *name;        /* It is untranslated. */
    const char *swedish_id;  /* A Swedish text gets this for the id, unless it is NULL. */
    const char *also_called; /* `method` may have these names, parted by `|`, besides the ids and the name. */
    const Family *family;
    StartNeed start;
    bool backtracks;           /* Its direction is the whole step to a model's solution, halved as needed. */
    bool handles_integers;     /* Other methods solve only the continuous relaxation. */
    bool handles_graphs;       /* It can keep the variables to a path or a spanning tree. */
    bool has_safeguarded_form; /* It obeys the trace's `is_safeguarded`, which is slower but more robust. */
    bool restarts_if_infeasible; /* Another default start may lead it to the feasible region. */
    const void *variant; /* If the family's methods share code, its record.h says what tells them apart. */
    const SettingKey *settings; /* It obeys these; the list ends with SETTING_COUNT. */
    const StepKind *steps;      /* They come in this order within an iteration, and end with STEP_VERDICT. */
    /* Returns why the method cannot be used on this kind of problem, translated; or NULL if it can. */
    const char *(*check_applicable)(const Problem *problem);
    /* If it is not NULL, this returns why one of the method's own settings does nothing with the value or the
     * problem at hand, translated; or NULL if it is obeyed. */
    const char *(*why_idle)(const Problem *problem, SettingKey key);
    /* Fills the trace and concludes it; or returns false with an error. */
    bool (*run)(Trace *trace, Diagnostic *error);
} Method;

/* Returns the name in the current language. */
const char *method_name(const Method *method);
bool method_takes_start(const Method *method);
/* Returns whether the setting changes the method's run, or how the run is shown. */
bool method_obeys(const Method *method, SettingKey key);
/* Returns the step's place in the method's order, from 0. A step that is not the method's counts as the
 * verdict. */
int method_step_rank(const Method *method, StepKind kind);
const StepType *method_step_type(const Method *method, StepKind kind);
