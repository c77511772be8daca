/* The names of the functions that a problem can use. */
#pragma once

#include "math/operator.h"

/* A function that the reader writes out in terms of the operators. */
typedef enum {
    DERIVED_NONE,
    DERIVED_SEC,
    DERIVED_CSC,
    DERIVED_COTH,
    DERIVED_SECH,
    DERIVED_CBRT,
    DERIVED_SQUARE,
    DERIVED_POW,
    DERIVED_NORM,
    DERIVED_DOT,
    DERIVED_SUM,
    DERIVED_PRODUCT,
    DERIVED_ZEROS,
    DERIVED_ONES,
    DERIVED_EYE,
} DerivedFunction;

/* The words that stand for the sum and the product of a vector's entries. No text can have them as names. */
#define SUM_OF_ENTRIES "∑"
#define PRODUCT_OF_ENTRIES "∏"

DerivedFunction derived_function_named(const char *name);
/* Whether it names an operator or a derived function. */
bool is_function_name(const char *name);
/* Whether the name is always a function's. The others, such as `norm` and `cot`, may also name variables. */
bool is_reserved_function_name(const char *name);
/* Returns the function that was probably meant by a misspelt name, or NULL. */
const char *function_name_near(const char *name);
