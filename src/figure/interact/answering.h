/* A click in the figure as the answer to a question. */
#pragma once

#include "figure/figure.h"
#include "report/quiz/question.h"

/* Returns whether a click in the plane can stand for an answer that is otherwise typed. */
bool answer_can_be_clicked(const Analysis *analysis, const Question *question);
/* Returns false if the click means nothing here. For a set, the answer's choice is the constraint to add or
 * remove. */
bool answer_of_click(Arena *arena, const Figure *figure, const Question *question, Point place,
                     Answer *answer);
