#include "report/field_list.h"

#include "math/linalg.h"

#include <math.h>

void fields_add(FieldList *fields, const char *name, Shape shape, const double *values, int count)
{
    ReportField field = {.name = name, .shape = shape, .values = values, .count = count};
    g_array_append_val(fields->items, field);
}

void fields_add_number(FieldList *fields, const char *name, double value)
{
    fields_add(fields, name, SHAPE_NUMBER, arena_doubles(fields->arena, &value, 1), 1);
}

void fields_add_word(FieldList *fields, const char *name, const char *word)
{
    ReportField field = {.name = name, .shape = SHAPE_WORD, .count = 1, .word = word};
    g_array_append_val(fields->items, field);
}

void fields_add_index(FieldList *fields, const char *name, int index)
{
    fields_add_number(fields, name, index < 0 ? NAN : index + 1.0);
}

void fields_add_set(FieldList *fields, const char *name, const int *indices, int count)
{
    double *numbers = vector_new(fields->arena, count);
    for (int i = 0; i < count; i++)
        numbers[i] = indices[i] + 1;
    fields_add(fields, name, SHAPE_SET, numbers, count);
}
