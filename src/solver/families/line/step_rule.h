/* The step rules of the methods without constraints, and the settings that choose and tune them. */
#pragma once

#include "solver/families/line/record.h"

/* This is the `variant` of a method that obeys `step-rule`. */
typedef struct {
    StepRule usual; /* It has this rule unless the text chooses another. */
    bool takes_momentum;
    /* On a convex quadratic with these extreme curvatures, returns the constant step beyond which the method
     * diverges. It is NULL if there is no such formula. */
    double (*step_limit)(const Settings *settings, double least, double largest);
} LineVariant;

typedef struct {
    void (*choose_length)(Trace *trace, void *state, const double *x, LineStep *line);
    /* Returns whether the rule would let t pass. It is NULL for a rule that tests no trials. */
    bool (*accepts)(const Trace *trace, const Iterate *iterate, double t);
    StepKind step; /* The trace gets this step. */
    bool obeys_step, tests_decrease, tests_curvature;
    bool is_blind; /* It moves whatever happens to f, and Newton's directions are left unmodified. */
} LineRule;

/* Returns the rule that a method of the family follows with these settings. */
StepRule line_rule_chosen(const Method *method, const Settings *settings);
/* Returns NULL for a rule that is not for this family. */
const LineRule *line_rule(StepRule rule);
const LineRule *line_rule_of(const Trace *trace);

/* This is a Descent's `step_length`, which follows the chosen rule. */
void step_by_rule(Trace *trace, void *state, const double *x, LineStep *line);
/* Returns the test of the Armijo or the Wolfe rule along an iterate's direction. It borrows the vectors. */
TrialTest line_trial_test(const Trace *trace, const Iterate *iterate);

/* Returns the constant step beyond which the method diverges, if f is a convex quadratic; or else NaN. */
double line_step_limit(const Method *method, const Problem *problem);
/* This is a `step_limit`: a step t along Newton's direction multiplies the error by 1 − t. */
double newton_step_limit(const Settings *settings, double least, double largest);

/* These are the `settings` of such a method, and its `why_idle`. */
extern const SettingKey step_rule_settings[];
const char *step_rule_why_idle(const Problem *problem, SettingKey key);
