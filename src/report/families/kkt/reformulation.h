/* The worked steps of the smooth reformulation. */
#pragma once

#include "report/explanation.h"

void explain_rewriting(const ExplanationContext *context);
void explain_piece(const ExplanationContext *context);
/* Adds the subdifferential at the optimum to the verdict, if the run has recorded it. */
void add_subdifferential(Section *section, const Notation *notation, const Trace *trace);
