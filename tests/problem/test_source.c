#include "problem/problem.h"
#include "problem/source.h"

static void assert_decoded(const char *text, const char *encoding, const char *expected)
{
    gsize length = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &length, NULL);
    g_assert_nonnull(bytes);
    g_auto(Diagnostic) error = {0};
    g_autofree char *decoded = source_decode(bytes, length, &error);
    g_assert_cmpstr(decoded, ==, expected);
}

static void test_encodings(void)
{
    static const char *const unicode[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    for (size_t i = 0; i < G_N_ELEMENTS(unicode); i++) {
        assert_decoded("min x då x ≥ 1", unicode[i], "min x då x ≥ 1");
        assert_decoded("\ufeffmin x då x ≥ 1", unicode[i], "min x då x ≥ 1");
    }
    assert_decoded("min x² – ½x då", "WINDOWS-1252", "min x² – ½x då");
    assert_decoded("", "UTF-8", "");
}

static void test_line_ends(void)
{
    assert_decoded("a\r\nb\rc\n\r\n\x1a", "UTF-8", "a\nb\nc\n\n");
    assert_decoded("a\r\nb", "UTF-16LE", "a\nb");
}

static void assert_not_decoded(const char *bytes, size_t length, const char *part)
{
    g_auto(Diagnostic) error = {0};
    g_assert_null(source_decode(bytes, length, &error));
    g_assert_nonnull(strstr(error.message, part));
}

static void test_what_is_not_text(void)
{
    assert_not_decoded("min x + y\0 + z", 14, "not text");
    assert_not_decoded("\xff\xfem\0i", 5, "not text");
    assert_not_decoded("PK\3\4\0\0xl/workbook.xml", 21, "paste");
    assert_not_decoded("\x1f\x8b\0", 3, "compressed");
    g_autofree char *large = g_strnfill(MAX_TEXT_BYTES + 1, ' ');
    assert_not_decoded(large, MAX_TEXT_BYTES + 1, "4 MiB");
}

static void test_kinds_of_file(void)
{
    g_assert_true(source_is_foreign("a.b.LP") && source_is_foreign("a.mps") && source_is_foreign("a.CSV"));
    g_assert_false(source_is_foreign("a.lp.opt") || source_is_foreign("lp"));
    g_auto(Diagnostic) error = {0};
    g_autofree char *text = source_convert("a.opt", "min x # kept", &error);
    g_assert_cmpstr(text, ==, "min x # kept");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/source/encodings", test_encodings);
    g_test_add_func("/source/line-ends", test_line_ends);
    g_test_add_func("/source/what-is-not-text", test_what_is_not_text);
    g_test_add_func("/source/kinds-of-file", test_kinds_of_file);
    return g_test_run();
}
