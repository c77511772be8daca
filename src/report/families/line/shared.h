/* What the files of the line family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/line/record.h"

/* A longer list of constraints, trial steps or rows is cut short. */
enum { MAX_LISTED = 6 };

/* This is what is particular to one method of the family. Only `method` and `explain_direction` are required.
 */
typedef struct {
    const Method *method;
    void (*explain_direction)(const ExplanationContext *context);
    /* This words a backtracking that tests something other than f. */
    void (*explain_backtracking)(const ExplanationContext *context);
    /* This adds a remark after the line search. */
    void (*remark_on_step)(const ExplanationContext *context);

    /* The quiz uses the next four. */
    const char *direction_rule; /* A wrong answer gets this reminder. It is untranslated markup. */
    /* For a direction that solves an LP, this returns the LP's value for another d. `slope` is ∇fᵀd, and
     * `t_max` the longest feasible step along d. */
    double (*lp_value)(const double *d, int n, double slope, double t_max);
    bool asks_active;
    bool skips_step_question; /* Its step length cannot reasonably be found by hand. */

    bool uses_residuals;    /* It works on h, with f = ½|h|². */
    bool ignores_gradient;  /* It never uses ∇f. */
    bool allows_violations; /* Its iterates may be infeasible, so g is shown and a direction need not descend.
                             */
} LineMethodReport;

/* Returns NULL if the method has no row, which a test rules out. */
const LineMethodReport *line_method_report(const Method *method);

extern const StepWording line_wordings[];
extern const StepQuestion line_questions[];

/* Returns whether the run ends in this iteration, at a KKT point. */
bool has_converged(const ExplanationContext *context);
/* Returns a column with a component for each variable, as markup. */
const char *column_of(const ExplanationContext *context, const double *values);
/* Returns a matrix as markup, or NULL if the values are NULL or too many. */
const char *matrix_of(const ExplanationContext *context, const double *values, int rows, int columns);
/* Returns the step length after that many halvings, as markup. */
const char *show_halved(const ExplanationContext *context, int halvings);
/* Returns the translated remark that a method for constraints zigzags where none is active. */
const char *zigzag_remark(void);
/* Returns c₁d₁ + c₂d₂ + …, as markup. */
const char *form_in_d(const ExplanationContext *context, const double *coefficients);
/* Returns u₁ = …, u₃ = … for the active constraints. */
const char *active_multipliers(const ExplanationContext *context);

/* These word the steps of SQP. */
void explain_subproblem(const ExplanationContext *context);
void explain_merit_function(const ExplanationContext *context);

/* These word the steps of the step rules. */
void explain_constant_step(const ExplanationContext *context);
void explain_momentum(const ExplanationContext *context);
void explain_trials(const ExplanationContext *context);
/* Returns a line of markup with a trial's t, its test and its result. */
const char *show_trial(const ExplanationContext *context, const TrialTest *test, const Trial *trial);
/* Returns why a step rule stopped the run, or else `general`. */
const char *step_rule_reason(const Notation *notation, const Trace *trace, const char *general);
