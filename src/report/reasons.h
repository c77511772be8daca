/* The usual wording of each reason for which a run ends. A family may add to it. */
#pragma once

#include "report/notation.h"
#include "solver/trace.h"

bool reason_has_wording(Reason reason);
/* Returns translated markup, which is static or in the notation's arena. */
const char *reason_wording(const Notation *notation, const Trace *trace);
