/* What the files of the penalty family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/penalty/record.h"

/* This is what is particular to one method of the family. */
typedef struct {
    const Method *method;
    const char *title;  /* This names the function that is minimised. It is untranslated. */
    const char *letter; /* This is that function's symbol. */
    /* Returns the terms that are added to f, as markup that begins with a space and a sign. */
    const char *(*show_terms)(const ExplanationContext *context);
    bool stays_feasible; /* It violates no inequality, and keeps the equalities as constraints. */
} PenaltyMethodReport;

/* Returns NULL if the method has no row, which a test rules out. */
const PenaltyMethodReport *penalty_method_report(const Method *method);

void penalty_explore(const ExplanationContext *context, Exploration *exploration);

extern const StepWording penalty_wordings[];
extern const StepQuestion penalty_questions[];

static inline bool has_equality(const Problem *problem)
{
    for (int i = 0; i < problem->m; i++)
        if (constraint_is_equality(&problem->constraints[i]))
            return true;
    return false;
}
