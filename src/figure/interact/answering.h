/* A click in the figure as the answer to a question. */
#pragma once

#include "figure/figure.h"
#include "report/quiz/question.h"

/* For a set, the answer's choice is the constraint to add or remove. False if the click means nothing here.
 */
bool answer_of_click(Arena *arena, const Figure *figure, const Question *question, Point place,
                     Answer *answer);
