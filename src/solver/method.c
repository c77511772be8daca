#include "solver/method.h"

#include "base/i18n.h"

const char *method_name(const Method *method)
{
    return _(method->name);
}

bool method_takes_start(const Method *method)
{
    return method->start != START_NONE;
}

bool method_obeys(const Method *method, SettingKey key)
{
    for (const SettingKey *obeyed = method->settings; *obeyed != SETTING_COUNT; obeyed++)
        if (*obeyed == key)
            return true;
    return false;
}

int method_step_rank(const Method *method, StepKind kind)
{
    int rank = 0;
    while (method->steps[rank] != kind && method->steps[rank] != STEP_VERDICT)
        rank++;
    return rank;
}

const StepType *method_step_type(const Method *method, StepKind kind)
{
    static const StepType verdict = {.id = "verdict"};
    return kind == STEP_VERDICT ? &verdict : &method->family->step_types[kind];
}
