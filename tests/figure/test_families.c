/* The tables of the figure are complete, and no family's drawing asks for a step that its methods lack. */
#include "figure/views.h"
#include "solver/optiskop.h"
#include "solver/registry.h"

static void test_every_method_has_its_drawing(void)
{
    for (int k = 0; k < method_count(); k++) {
        const Method *method = method_at(k);
        if (!family_figure(method) || method_figure(method)->method != method)
            g_test_fail_printf("%s has no row in figure/families", method->id);
    }
}

static void test_small_figures_wait_for_a_step_of_the_method(void)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read("min x^2", &error);
    for (int k = 0; k < method_count(); k++) {
        const Method *method = method_at(k);
        const FamilyView *view = family_view(method, VIEW_LINE_SEARCH);
        if (!view->step)
            continue;
        StepKind step = view->step(&(Trace){.method = method, .problem = problem});
        if (method_step_rank(method, step) == method_step_rank(method, STEP_VERDICT))
            g_test_fail_printf("%s lacks the step that its line view shows", method->id);
    }
}

static void test_every_view_is_offered_once(void)
{
    int offers[VIEW_COUNT] = {0};
    for (const View *view = views_in_order(); *view != VIEW_DEFAULT; view++)
        offers[*view]++;
    for (int view = 0; view < VIEW_COUNT; view++)
        g_assert_cmpint(offers[view], ==, view != VIEW_DEFAULT);
}

static void test_every_handle_has_its_type(void)
{
    for (int kind = 0; kind < HANDLE_KIND_COUNT; kind++)
        g_assert_cmpint(handle_type(kind)->kind, ==, kind);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/families/every-method-has-its-drawing", test_every_method_has_its_drawing);
    g_test_add_func("/families/small-figures-wait", test_small_figures_wait_for_a_step_of_the_method);
    g_test_add_func("/families/every-view-is-offered-once", test_every_view_is_offered_once);
    g_test_add_func("/families/every-handle-has-its-type", test_every_handle_has_its_type);
    return g_test_run();
}
