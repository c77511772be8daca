/* What `meson install` gives the desktop and the shell, and the examples in the manual. */
#include "base/arena.h"

#include <glib/gstdio.h>

static Arena *arena;

/* In a folder of its own, with $ROOT the source tree. It must succeed. */
static const char *run(const char *command)
{
    const char *script = arena_printf(arena,
                                      "set -e; ROOT=$G_TEST_SRCDIR/..; ID=$ROOT/data/" APP_ID
                                      "; optiskop() { \"$OPTISKOP\" \"$@\"; }\n%s",
                                      command);
    char *out = NULL, *errors = NULL;
    int status = 0;
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    g_assert_true(g_spawn_sync(g_get_user_data_dir(),
                               (char *[]){"env", "XDG_CACHE_HOME=.cache", "bash", "-c", (char *)script, NULL},
                               NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &errors, &status, NULL));
    arena_own(arena, errors, g_free);
    if (status != 0)
        g_error("%s\nfailed:\n%s%s", command, out, errors);
    return arena_own(arena, out, g_free);
}

/* The project has no home page, which is the one thing that the validator misses. */
static void test_files_are_valid(void)
{
    g_assert_cmpstr(run("desktop-file-validate $ID.desktop"), ==, "");
    g_assert_cmpstr(
        run("appstreamcli validate --no-net $ID.metainfo.xml >report || true\n"
            "grep -q Validation report; grep '^[EW]:' report | grep -v url-homepage-missing || true"),
        ==, "");
    run("glib-compile-schemas --strict --dry-run $ROOT/data; xmllint --noout $ID.xml\n"
        "grep -q 'release version=\"" APP_VERSION "\"' $ID.metainfo.xml");
}

static void test_missing_math_font_is_said(void)
{
    g_assert_cmpstr(run("optiskop export --example simplex -o a.svg 2>&1"), ==, "");
    g_assert_cmpstr(
        run("folder=$(dirname $(fc-match -f %{file} Cantarell))\n"
            "echo \"<fontconfig><dir>$folder</dir><cachedir>$PWD</cachedir></fontconfig>\" >fonts.conf\n"
            "FONTCONFIG_FILE=$PWD/fonts.conf optiskop export --example simplex -o b.svg --lang en 2>&1\n"
            "test -s b.svg"),
        ==, "optiskop: The STIX fonts are missing, so formulas are set in another font\n");
}

static void test_every_view_is_listed_everywhere(void)
{
    g_assert_cmpstr(
        run("views=$(grep -o 'VIEW_[A-Z_]*, {\"[a-z-]*' $ROOT/src/problem/settings.c | cut -d'\"' -f2)\n"
            "[ -n \"$views\" ]; optiskop --help --lang en >en; optiskop --help --lang sv >sv\n"
            "tr -d '\\\\' <$ROOT/data/optiskop.1 >man\n"
            "for view in $views; do for file in en sv man $ROOT/data/optiskop.bash $ROOT/docs/settings.md; do\n"
            "  grep -q -w -e $view $file || echo $view $file\n"
            "done; done"),
        ==, "");
}

static void test_every_option_is_known_everywhere(void)
{
    g_assert_cmpstr(
        run("options=$(grep -o 'name = \"--[a-z-]*' $ROOT/src/cli/options.c | cut -c9-); [ -n \"$options\" ]\n"
            "for option in $options; do\n"
            "  grep -q -e $option $ROOT/data/optiskop.bash || echo completion $option\n"
            "  tr -d '\\\\' <$ROOT/data/optiskop.1 | grep -q -e $option || echo man $option\n"
            "done"),
        ==, "");
    g_assert_cmpstr(run(". $ROOT/data/optiskop.bash; COMP_WORDS=(optiskop solve --method zou) COMP_CWORD=3\n"
                        "_optiskop optiskop; echo $COMPREPLY"),
                    ==, "zoutendijk\n");
}

/* A block marked `opt` is a problem, and the commands after it know it as problem.opt. */
static void test_manual_examples_run(void)
{
    g_autoptr(GRegex) block =
        g_regex_new("^```(opt|sh)\n(.*?)^```", G_REGEX_MULTILINE | G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int count = 0;
    for (g_regex_match(block, run("cat $ROOT/README.md $ROOT/docs/*.md"), 0, &match);
         g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_auto(GStrv) parts = g_match_info_fetch_all(match);
        g_auto(GStrv) lines = g_strsplit(parts[2], "\n", -1);
        if (g_str_equal(parts[1], "opt"))
            run(arena_printf(arena, "cat >problem.opt <<'END'\n%sEND\noptiskop export problem.opt -o a.svg",
                             parts[2]));
        for (char **line = lines; *line; line++)
            if (g_str_has_prefix(*line, "optiskop solve") || g_str_has_prefix(*line, "optiskop export"))
                run(*line);
        count++;
    }
    g_assert_cmpint(count, >=, 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    arena = arena_new();
    g_test_add_func("/installed/files-are-valid", test_files_are_valid);
    g_test_add_func("/installed/views", test_every_view_is_listed_everywhere);
    g_test_add_func("/installed/missing-math-font-is-said", test_missing_math_font_is_said);
    g_test_add_func("/installed/every-option-is-known-everywhere", test_every_option_is_known_everywhere);
    g_test_add_func("/installed/manual-examples-run", test_manual_examples_run);
    int status = g_test_run();
    arena_free(arena);
    return status;
}
