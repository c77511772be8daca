#include "support.h"

#include "io/examples.h"
#include "problem/read/read.h"
#include "solver/solve.h"

Analysis *analysis_of(const char *text)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(text, &error);
    g_autoptr(Trace) trace = problem ? solve(problem, &error) : NULL;
    g_assert_cmpstr(error.message, ==, NULL);
    return analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD);
}

Analysis *analysis_of_example(const char *name)
{
    g_autofree char *text = example_text(name);
    return analysis_of(text);
}

Figure *figure_of(const Analysis *analysis, View view, int step)
{
    Composition composition = composition_of(analysis, 800, 600);
    composition.view = view_chosen(view, analysis);
    return figure_compose(&composition, timeline_position_at(analysis->trace, step < 0 ? INFINITY : step),
                          NULL);
}

const Frame *frame_of(const Figure *figure, int panel)
{
    return &figure->backdrop->panels[panel].plot.frame;
}

const Item *find_label(const Figure *figure, const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    const Scene *scenes[] = {figure->backdrop->scene, figure->overlay};
    for (int k = 0; k < 2; k++)
        for (guint i = 0; i < scenes[k]->items->len; i++) {
            const Item *item = &g_array_index(scenes[k]->items, Item, i);
            if (item->kind == ITEM_LABEL && strstr(markup_to_text(arena, item->markup), text))
                return item;
        }
    return NULL;
}

bool has_mark(const Figure *figure, int panel, Mark mark, Point at)
{
    const Scene *scenes[] = {figure->backdrop->scene, figure->overlay};
    for (int k = 0; k < 2; k++)
        for (guint i = 0; i < scenes[k]->items->len; i++) {
            const Item *item = &g_array_index(scenes[k]->items, Item, i);
            if (item->kind == ITEM_MARK && item->mark == mark &&
                point_distance(item->at, frame_place(frame_of(figure, panel), at)) < 0.1)
                return true;
        }
    return false;
}

double label_reach(const Item *label, Point axis)
{
    Point along = {cos(label->angle), sin(label->angle)};
    return fabs(point_dot(along, axis)) * label->type.width / 2 +
           fabs(point_dot(point_across(along), axis)) * (label->type.ascent + label->type.descent) / 2;
}

/* Boxes are compared by separating axes. They are larger than the ink, so they may touch. */
bool labels_overlap(const Item *a, const Item *b)
{
    for (int k = 0; k < 4; k++) {
        double angle = (k < 2 ? a : b)->angle + (k % 2) * G_PI / 2;
        Point axis = {cos(angle), sin(angle)};
        if (fabs(point_dot(point_minus(a->at, b->at), axis)) >
            label_reach(a, axis) + label_reach(b, axis) - 3)
            return false;
    }
    return true;
}
