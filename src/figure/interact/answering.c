#include "figure/interact/answering.h"

#include <float.h>

enum { REACH = 16 };

static bool choose_constraint(const Figure *figure, const Question *question, Point place, Answer *answer)
{
    const Handle *handle = scene_handle_at(figure->backdrop->scene, place, 1.5 * REACH);
    if (!handle || handle->kind != HANDLE_CONSTRAINT)
        return false;
    const FamilyFigure *family = family_figure(question->trace->method);
    int choice = family->choice_of_constraint
                     ? family->choice_of_constraint(question->trace, question->step, handle->index)
                     : -1;
    answer->choice = choice >= 0 ? choice : handle->index;
    return choice >= 0 || question->kind == ANSWER_SET;
}

bool answer_can_be_clicked(const Analysis *analysis, const Question *question)
{
    return analysis->slice.n > 0 && analysis->slice.whole &&
           (question->kind != ANSWER_NUMBER || family_figure(question->trace->method)->direction_of);
}

/* The slack is how far a click may miss, relative to its distance from where the answer is measured. */
bool answer_of_click(Arena *arena, const Figure *figure, const Question *question, Point place,
                     Answer *answer)
{
    if (question->kind == ANSWER_NONE || question->kind == ANSWER_CHOICE || question->kind == ANSWER_SET)
        return choose_constraint(figure, question, place, answer);
    const Panel *panel = figure_panel_at(figure, place);
    if (!panel || panel->slice.n == 0 || !panel->slice.whole)
        return false;
    const Slice *slice = &panel->slice;
    const Frame *frame = &panel->plot.frame;
    const Iterate *iterate = trace_iterate(question->trace, question->step.iterate);
    double *x = vector_new(arena, slice->n),
           reach = REACH * bounds_width(frame->bounds) / rect_width(frame->area);
    slice_lift(slice, frame_read(frame, place), x);
    if (question->kind != ANSWER_POINT)
        vector_axpy(x, x, -1, iterate->x, slice->n);
    double size = vector_norm(question->kind == ANSWER_POINT ? iterate->x : x, slice->n);
    *answer = (Answer){.values = x,
                       .slack = question->kind == ANSWER_POINT ? reach / fmax(size, DBL_MIN)
                                                               : fmin(0.2, reach / size)};
    if (question->kind == ANSWER_NUMBER) {
        const FamilyFigure *family = family_figure(question->trace->method);
        if (!family->direction_of)
            return false;
        const double *d = family->direction_of(iterate);
        x[0] = vector_dot(x, d, slice->n) / vector_dot(d, d, slice->n);
    }
    return size > 0 || question->kind == ANSWER_POINT;
}
