/* Reads the sentences that an exercise has around its formulas. */
#pragma once

#include "problem/read/transcript.h"

/* "Fit the model y = … to the data" and a table become `fit y = …` and `data:`. */
void read_fit_sentence(Transcript *transcript);
/* Tells how to choose the method that a sentence names, unless the text chooses one. */
void remark_on_named_method(Transcript *transcript);
/* Removes the tasks and questions below the objective, such as "a) Write down the KKT conditions". */
void remove_questions(Transcript *transcript);
