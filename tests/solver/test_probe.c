/* The KKT conditions at points of every kind. */
#include "runs.h"

#include "../problem/support.h"
#include "solver/verify/probe.h"

#define SQUARE "min (x - 2)^2 + (y - 1/2)^2\n0 <= x <= 1\n0 <= y <= 1"

static Probe probed(Arena *arena, const char *text, double x, double y)
{
    g_autoptr(Problem) problem = read_valid(text);
    Program program = program_of(arena, problem);
    return probe_at(arena, &program, arena_doubles(arena, (double[]){x, y}, 2), 1e-8);
}

static void test_optimum(void)
{
    g_autoptr(Arena) arena = arena_new();
    Probe probe = probed(arena, SQUARE, 1, 0.5);
    g_assert_true(probe.balances && probe.active[1] && !probe.active[0] && !probe.irregular);
    g_assert_true(probe.violated < 0 && probe.negative < 0);
    assert_vector(probe.multipliers, 0, 2, 0, 0);
    g_assert_cmpint(probe.outcome.reason, ==, REASON_CONVEX);
}

static void test_each_condition_fails(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_assert_cmpint(probed(arena, SQUARE, 2, 0.5).violated, ==, 1);
    Probe edge = probed(arena, SQUARE, 1, 0.25), corner = probed(arena, SQUARE, 1, 1);
    g_assert_false(edge.balances);
    assert_vector(edge.residual, 0, -0.5);
    g_assert_true(corner.balances);
    g_assert_cmpint(corner.negative, ==, 3);
    assert_vector(corner.multipliers, 0, 2, 0, -1);
    g_assert_false(outcome_is_kkt_point(&corner.outcome));
}

static void test_second_order(void)
{
    g_autoptr(Arena) arena = arena_new();
    const char *circle = "min x + y\nx^2 + y^2 = 2";
    g_assert_cmpint(probed(arena, circle, -1, -1).outcome.reason, ==, REASON_CONVEX_LAGRANGIAN);
    Probe top = probed(arena, circle, 1, 1);
    g_assert_cmpint(top.negative, ==, -1);
    g_assert_cmpint(top.outcome.reason, ==, REASON_WRONG_EXTREME);
}

static void test_irregular_points(void)
{
    g_autoptr(Arena) arena = arena_new();
    Probe cusp = probed(arena, "min -x\ny <= (1 - x)^3\ny >= 0", 1, 0);
    g_assert_true(cusp.irregular && !cusp.balances);
    g_assert_false(probed(arena, "min x + y\nx, y >= 0\nx + y >= 0", 0, 0).irregular);
    /* The normals (−1, −10⁻⁴) and (1, 0) are far from opposite in units where y is 1. */
    g_assert_false(probed(arena, "min y\nx*y >= 10000\nx <= 1", 1, 10000).irregular);
    g_assert_false(probed(arena, "min ln(x) + y", -1, 0).at.finite);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/probe/optimum", test_optimum);
    g_test_add_func("/probe/each-condition-fails", test_each_condition_fails);
    g_test_add_func("/probe/second-order", test_second_order);
    g_test_add_func("/probe/irregular-points", test_irregular_points);
    return g_test_run();
}
