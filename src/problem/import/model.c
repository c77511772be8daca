#include "problem/import/model.h"

Model *model_read_lp(Arena *arena, const char *contents, Diagnostic *error)
{
    diagnose(error, (Span){0}, "LP files cannot be opened yet");
    return NULL;
}

Model *model_read_mps(Arena *arena, const char *contents, Diagnostic *error)
{
    diagnose(error, (Span){0}, "MPS files cannot be opened yet");
    return NULL;
}

char *model_write(const Model *model, Diagnostic *error)
{
    return NULL;
}
