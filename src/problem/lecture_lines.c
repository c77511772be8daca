#include "problem/lecture_lines.h"

bool statement_is_replaceable(const Statement *statement)
{
    return statement->kind == STATEMENT_SETTING ||
           (statement->kind == STATEMENT_PARAMETER && statement->name);
}

bool statements_define_same(const Statement *a, const Statement *b)
{
    if (a->kind != b->kind || !statement_is_replaceable(a) || !statement_is_replaceable(b))
        return false;
    return a->kind == STATEMENT_SETTING ? a->head->key == b->head->key
                                        : g_str_equal(a->name->text, b->name->text);
}

const Statement *outline_find_same(Outline outline, const Statement *like)
{
    for (int i = 0; i < outline.count; i++)
        if (statements_define_same(&outline.statements[i], like))
            return &outline.statements[i];
    return NULL;
}
