/* The step rules of the subgradient method. */
#pragma once

#include "solver/families/dual/record.h"

typedef struct {
    bool needs_upper_bound; /* The harmonic rule is used until a feasible point is known. */
    bool ignores_blocked;   /* |ξ| leaves out the components that the projection on u ≥ 0 blocks. */
    /* Returns t for the trace's latest iteration, whose record is `step`. `norm` is |ξ|. */
    double (*length)(const Trace *trace, const DualStep *step, double norm);
} DualStepRule;

const DualStepRule *dual_step_rule(StepRule rule);
/* Returns the rule of the setting, or Polyak's if that one is for other methods. */
StepRule dual_step_rule_chosen(const Settings *settings);
