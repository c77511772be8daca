/* The steps and the record of the methods that go from basis to basis. Only the family's own files include
 * this. */
#pragma once

#include "solver/lp/sensitivity.h"
#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_STANDARD_FORM,
    STEP_BASIC_SOLUTIONS,
    STEP_BASIS,
    STEP_ENTERING,
    STEP_RATIO_TEST,
    STEP_EXCHANGE,
    STEP_DUAL_PROGRAM,
    STEP_RANGES,
};

extern const Family pivot_family;
extern const StepKind pivot_steps[];

/* Returns NULL for an iterate of another family. */
static inline const Pivot *pivot_of(const Iterate *iterate)
{
    return iterate_record(iterate, &pivot_family);
}

/* This is kept for a whole run. */
typedef struct {
    const StandardForm *form;
    const Sensitivity *sensitivity; /* It is NULL unless the run ends at an optimum. */
    const GArray *basic_solutions;  /* They are NULL unless asked for and few enough. */
} PivotRecord;

/* It is empty for a trace of another family. */
static inline const PivotRecord *pivot_record(const Trace *trace)
{
    static const PivotRecord none;
    return trace->method->family == &pivot_family ? trace->record : &none;
}
