/* The steps and the record of the direct methods for a quadratic objective with linear equalities. Only the
 * family's own files include this. */
#pragma once

#include "solver/method_list.h"
#include "solver/nlp/equality_qp.h"
#include "solver/trace.h"

enum {
    STEP_QP_FORM,
    STEP_KKT_SYSTEM,
    STEP_ELIMINATION,
    STEP_KKT_SOLUTION,
    STEP_CURVATURE,
    STEP_ALSO_BY_NULL_SPACE,
    STEP_NULL_SPACE,
    STEP_TO_FEASIBLE,
    STEP_REDUCED_HESSIAN,
    STEP_REDUCED_SYSTEM,
    STEP_ALONG_NULL_SPACE,
    STEP_QP_MULTIPLIERS,
    STEP_ALSO_BY_ELIMINATION,
    STEP_INTERPRETATION,
};

extern const Family equality_family;
extern const StepKind equality_steps[];

/* This is kept for a whole run. */
typedef struct {
    const EqualityQp *qp;
} EqualityRecord;

/* It is empty for a trace of another family. */
static inline const EqualityRecord *equality_record(const Trace *trace)
{
    static const EqualityRecord none;
    return trace->method->family == &equality_family ? trace->record : &none;
}
