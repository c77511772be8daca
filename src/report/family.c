#include "report/family.h"

static const FamilyReport *const reports[FAMILY_COUNT] = {
    [FAMILY_PIVOT] = &pivot_report, [FAMILY_EQUALITY] = &equality_report,
    [FAMILY_KKT] = &kkt_report,     [FAMILY_INTERIOR] = &interior_report,
    [FAMILY_LINE] = &line_report,   [FAMILY_PENALTY] = &penalty_report,
    [FAMILY_DUAL] = &dual_report,   [FAMILY_TREE] = &tree_report,
};

const FamilyReport *family_report(const Method *method)
{
    return reports[method->family->id];
}

const StepWording *step_wording(const Method *method, StepKind kind)
{
    for (const StepWording *row = family_report(method)->steps; row->explain; row++)
        if (row->kind == kind)
            return row;
    return NULL;
}

const StepQuestion *step_question(const Method *method, StepKind kind)
{
    for (const StepQuestion *row = family_report(method)->questions; row && row->ask; row++)
        if (row->kind == kind)
            return row;
    return NULL;
}
