/* What the report knows of a family of methods. Each family has one such table in families/<family>/report.c,
 * and the rest of the report asks it. Only `steps` is required; what is NULL adds nothing. */
#pragma once

#include "report/explanation.h"
#include "report/field_list.h"
#include "report/fold_row.h"
#include "report/json_writer.h"

typedef struct Exploration Exploration;
typedef struct Question Question;
typedef struct Answer Answer;
typedef struct Feedback Feedback;

typedef struct {
    StepKind kind;
    bool restates_problem; /* The step only rewrites the problem, so the blackboard soon leaves it out. */
    /* Sets the title of the context's section, and adds its lines. */
    void (*explain)(const ExplanationContext *context);
} StepWording;

typedef struct {
    StepKind kind;
    /* Fills in the question, or leaves it as it is if there is nothing to ask this time. */
    void (*ask)(const ExplanationContext *context, Question *question);
    Feedback (*mark)(const ExplanationContext *context, const Answer *answer);
} StepQuestion;

/* These are a family's additions to the verdict. Texts are translated, and are static or in the notation's
 * arena. */
typedef struct {
    /* Returns the title in place of the status's, or NULL. */
    const char *(*claim)(const Trace *trace);
    /* Returns the reason as markup. It may be `general`, the usual wording, or replace or continue that. */
    const char *(*reason)(const Notation *notation, const Trace *trace, const char *general);
    /* Adds the remarks that end the reason, with sentence_append. */
    void (*add_remarks)(GString *text, const Notation *notation, const Trace *trace);
    /* Adds lines after the point and its value. */
    void (*add_lines)(Section *section, const Notation *notation, const Trace *trace);
    bool has_exact_values; /* A tiny value is a true one, and is not shown as 0. */
    bool
        shows_contradiction; /* The multipliers of an infeasible problem give a sum Σuᵢgᵢ that is constant. */
} VerdictNotes;

/* A family whose iterates are minimisers for values of μ or u has both functions. */
typedef struct {
    /* Fills the context's section, and sets the advice, and the heading as mathematical markup. */
    void (*explore)(const ExplanationContext *context, Exploration *exploration);
    /* Returns whether the text lists every value, and leaves none for the method to choose. */
    bool (*has_set_values)(const Trace *trace);
    /* Returns the step at which the text's own value has been worked out, if the run goes on from that value
     * to others; else -1. It may be NULL. */
    int (*step_of_set_value)(const Trace *trace);
    bool ends_every_run; /* The verdict's figure shows an earlier value than the last, which must be named. */
} ExplorationNotes;

/* These shape the table that stands for the middle of a long run. Without them it has the JSON's numbers. */
typedef struct {
    /* Returns plain text for the iterations from `first` to `last`. */
    const char *(*heading)(Arena *arena, int first, int last);
    void (*fill_row)(FoldRow *row, const ExplanationContext *context);
    /* Returns whether the iteration keeps its row when there is no room for all. */
    bool (*is_notable)(const Trace *trace, int iterate);
    /* Returns a sentence on an iteration that the table would not do justice to, or NULL. */
    const char *(*remark)(const ExplanationContext *context);
} FoldNotes;

typedef struct {
    const StepWording *steps;      /* The list ends with a row of zeros. */
    const StepQuestion *questions; /* So does this one. */
    /* A family with a table of its methods has this, which returns whether the method has its row. */
    bool (*has_row)(const Method *method);
    /* Returns the heading in place of “Iteration k”, or NULL. */
    const char *(*iteration_heading)(Arena *arena, const Trace *trace, int iterate);
    /* Words one whole iteration briefly, when the run is a part of another method's step. The minimised
     * function is called `function`. */
    void (*explain_inner_iteration)(const ExplanationContext *context, const char *function);
    /* Adds an iterate's JSON and CSV fields, after x and the objective. The iterate has a record. */
    void (*add_fields)(FieldList *fields, const Trace *trace, const Iterate *iterate);
    /* Writes the JSON fields of the whole run. */
    void (*write_json)(JsonWriter *writer, const Trace *trace);
    bool uses_derivatives; /* Its first step begins with the gradients and the Hessian as formulas. */
    FoldNotes fold;
    VerdictNotes verdict;
    ExplorationNotes exploration;
} FamilyReport;

extern const FamilyReport pivot_report, equality_report, kkt_report, line_report, interior_report,
    penalty_report, dual_report, tree_report;

/* Returns NULL only if the family has no row in the table, which a test rules out. */
const FamilyReport *family_report(const Method *method);
/* These return NULL if the method's family has no row for that step. */
const StepWording *step_wording(const Method *method, StepKind kind);
const StepQuestion *step_question(const Method *method, StepKind kind);
