/* The one list of methods, in the order in which a course meets them. The row X(name) declares the constant
 * table `name_method`, which the method's own file defines, and enters it in the registry.
 *
 * Only the registry, the defaults and the families include this. Everything else asks a method's table. */
#pragma once

#include "solver/method.h"

// clang-format off
#define FOR_EACH_METHOD(X)  \
    X(simplex)              \
    X(dual_simplex)         \
    X(null_space)           \
    X(lagrange)             \
    X(steepest_descent)     \
    X(newton)               \
    X(conjugate_gradient)   \
    X(quasi_newton)         \
    X(newton_raphson)       \
    X(gauss_newton)         \
    X(kkt)                  \
    X(reformulation)        \
    X(zoutendijk)           \
    X(frank_wolfe)          \
    X(gradient_projection)  \
    X(active_set)           \
    X(sqp)                  \
    X(penalty)              \
    X(barrier)              \
    X(interior_point)       \
    X(branch_and_bound)     \
    X(cutting_planes)       \
    X(subgradient)
// clang-format on

#define DECLARE_METHOD(name) extern const Method name##_method;
FOR_EACH_METHOD(DECLARE_METHOD)
#undef DECLARE_METHOD
