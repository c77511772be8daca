#include "problem/read/function_names.h"

#include "base/spelling.h"

#include <string.h>

static const struct {
    const char *name;
    DerivedFunction function;
} derived[] = {
    {"sec", DERIVED_SEC},          {"csc", DERIVED_CSC},
    {"cosec", DERIVED_CSC},        {"coth", DERIVED_COTH},
    {"sech", DERIVED_SECH},        {"cbrt", DERIVED_CBRT},
    {"pow", DERIVED_POW},          {"power", DERIVED_POW},
    {"norm", DERIVED_NORM},        {"zeros", DERIVED_ZEROS},
    {"ones", DERIVED_ONES},        {"eye", DERIVED_EYE},
    {"square", DERIVED_SQUARE},    {"dot", DERIVED_DOT},
    {SUM_OF_ENTRIES, DERIVED_SUM}, {PRODUCT_OF_ENTRIES, DERIVED_PRODUCT},
};

static const char *const reserved[] = {"min", "max", "sqrt", "exp",  "ln",     "log", "log10",
                                       "sin", "cos", "tan",  "atan", "arctan", "abs"};

DerivedFunction derived_function_named(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(derived); i++)
        if (g_ascii_strcasecmp(name, derived[i].name) == 0)
            return derived[i].function;
    return DERIVED_NONE;
}

bool is_function_name(const char *name)
{
    return name[0] && name[1] && !g_ascii_isdigit(name[1]) &&
           (operator_named(name) != OP_NUMBER || derived_function_named(name) != DERIVED_NONE);
}

bool is_reserved_function_name(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(reserved); i++)
        if (g_ascii_strcasecmp(name, reserved[i]) == 0)
            return true;
    return false;
}

const char *function_name_near(const char *name)
{
    /* These are functions in their own right, which one of ours would not replace. */
    static const char others[] =
        " sinc sign sgn si ci erf erfc expm1 exp2 exp10 log1p logb logit atan2 arctan2 acot "
        "arccot asec acsc csch cis mod mean cov det inv lb ld cas ";
    static const char *const known[] = {"sqrt", "exp",    "log",    "log10",  "sin",  "cos",
                                        "tan",  "abs",    "min",    "max",    "sinh", "cosh",
                                        "tanh", "arcsin", "arccos", "arctan", "norm"};
    g_autofree char *lower = g_ascii_strdown(name, -1), *padded = g_strdup_printf(" %s ", lower);
    if (strstr(others, padded) || strlen(name) < 3 || strpbrk(name, G_CSET_DIGITS))
        return NULL;
    NearMiss miss = near_miss_for(name);
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++)
        near_miss_consider(&miss, known[i]);
    return miss.best;
}
