#include "solver/registry.h"

#include "solver/method_list.h"

#define ADDRESS_OF_METHOD(name) &name##_method,
static const Method *const methods[] = {FOR_EACH_METHOD(ADDRESS_OF_METHOD)};

int method_count(void)
{
    return G_N_ELEMENTS(methods);
}

const Method *method_at(int index)
{
    return methods[index];
}

const Method *method_of_id(const char *id)
{
    for (int index = 0; index < method_count(); index++)
        if (g_str_equal(methods[index]->id, id))
            return methods[index];
    return NULL;
}
