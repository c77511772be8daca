/* Reads the texts of written.txt, which imitate how people type and paste, and compares each with what it
 * means. A case is `===`, the text, and then `---` with the same problem in plain form, or `--- refused` with
 * a part of the message and perhaps the plain form of the text that its fix gives. */
#include "support.h"

#include <stdio.h>

static char *fault_of_refusal(const char *text, const char *part, const char *mended)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(text, &error);
    if (problem) {
        g_autofree char *description = describe(problem);
        return g_strdup_printf("MISREAD as %s", description);
    }
    if (!strstr(error.message, part))
        return g_strdup_printf("refused with another message: %s", error.message);
    if (!*mended)
        return NULL;
    if (!error.fix.replacement)
        return g_strdup("refused without a fix");
    g_autofree char *fixed = fix_apply(&error.fix, text);
    return difference_in_meaning(fixed, mended);
}

static void test_texts(void)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "problem", "written.txt", NULL),
                                      &contents, NULL, NULL));
    g_auto(GStrv) cases = g_regex_split_simple("^===\\n", contents, G_REGEX_MULTILINE, 0);
    g_assert_cmpuint(g_strv_length(cases), >, 1);
    for (char **text = cases + 1; *text; text++) {
        char *divider = g_strrstr(*text, "\n---"), *heading = divider + strlen("\n---"),
             *plain = strchr(heading, '\n');
        *divider = *plain++ = '\0';
        g_autofree char *fault =
            g_str_has_prefix(heading, " refused")
                ? fault_of_refusal(*text, g_strchug(heading + strlen(" refused")), g_strchomp(plain))
                : difference_in_meaning(*text, plain);
        if (fault) {
            fprintf(stderr, "%s\n    => %s\n\n", *text, fault);
            g_test_fail();
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/written/texts", test_texts);
    return g_test_run();
}
