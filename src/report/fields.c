#include "report/fields.h"

#include "report/family.h"

GArray *fields_of(Arena *arena, const Trace *trace, const Iterate *iterate)
{
    const FamilyReport *family = family_report(trace->method);
    FieldList fields = {.arena = arena, .items = arena_list(arena, sizeof(ReportField))};
    fields_add(&fields, "x", SHAPE_BY_VARIABLE, iterate->x, trace->problem->n);
    fields_add_number(&fields, "objective", iterate->objective);
    if (family->add_fields && iterate->record)
        family->add_fields(&fields, trace, iterate);
    return fields.items;
}
