/* The report's tables have a row for everything that a run can contain. */
#include "report/family.h"
#include "report/reasons.h"
#include "report/verdict.h"
#include "solver/registry.h"

static void test_method_has_its_wording(const void *data)
{
    const Method *method = data;
    const FamilyReport *family = family_report(method);
    if (!family || !family->steps)
        g_error("The family of “%s” has no report", method->id);
    if (family->has_row && !family->has_row(method))
        g_error("“%s” has no complete row in its family's report", method->id);
    for (const StepKind *kind = method->steps; *kind != STEP_VERDICT; kind++) {
        const char *step = method_step_type(method, *kind)->id;
        const StepQuestion *question = step_question(method, *kind);
        if (!step_wording(method, *kind))
            g_error("The step “%s” of “%s” has no wording", step, method->id);
        if (question && !question->mark)
            g_error("The question on the step “%s” of “%s” is not marked", step, method->id);
    }
}

static void test_every_ending_has_its_wording(void)
{
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        if (!reason_has_wording(reason))
            g_error("The reason “%s” has no wording", reason_type(reason)->id);
    for (Status status = 0; status < STATUS_COUNT; status++)
        g_assert_nonnull(status_id(status));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int index = 0; index < method_count(); index++) {
        g_autofree char *path = g_strconcat("/tables/method/", method_at(index)->id, NULL);
        g_test_add_data_func(path, method_at(index), test_method_has_its_wording);
    }
    g_test_add_func("/tables/endings", test_every_ending_has_its_wording);
    return g_test_run();
}
