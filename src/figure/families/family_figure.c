#include "figure/families/family_figure.h"

static const FamilyFigure *const figures[FAMILY_COUNT] = {
    [FAMILY_PIVOT] = &pivot_figure, [FAMILY_EQUALITY] = &equality_figure,
    [FAMILY_KKT] = &kkt_figure,     [FAMILY_INTERIOR] = &interior_figure,
    [FAMILY_LINE] = &line_figure,   [FAMILY_PENALTY] = &penalty_figure,
    [FAMILY_DUAL] = &dual_figure,   [FAMILY_TREE] = &tree_figure,
};

const FamilyFigure *family_figure(const Method *method)
{
    return figures[method->family->id];
}

const MethodFigure *method_figure(const Method *method)
{
    const MethodFigure *row = family_figure(method)->methods;
    while (row->method && row->method != method)
        row++;
    return row;
}

const FamilyView *family_view(const Method *method, View view)
{
    static const FamilyView none;
    for (const FamilyView *row = family_figure(method)->views; row && row->view != VIEW_DEFAULT; row++)
        if (row->view == view)
            return row;
    return &none;
}
