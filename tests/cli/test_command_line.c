/* The program itself, run as a script would run it. */
#include "base/arena.h"

#include <glib/gstdio.h>
#include <sys/wait.h>

typedef struct {
    int status;
    const char *out, *error;
} Run;

static Arena *arena;

/* A shell command in the test's own folder, where `optiskop` is the built program, with no display. */
static Run run(const char *command)
{
    const char *script = arena_printf(
        arena,
        "unset DISPLAY WAYLAND_DISPLAY LANGUAGE LC_ALL LC_MESSAGES; export LANG=C XDG_RUNTIME_DIR=$PWD XDG_CACHE_HOME=$PWD/.cache\noptiskop() { \"$OPTISKOP\" \"$@\"; }\n%s",
        command);
    char *out = NULL, *error = NULL;
    int status = 0;
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    g_assert_true(g_spawn_sync(g_get_user_data_dir(), (char *[]){"/bin/sh", "-c", (char *)script, NULL}, NULL,
                               0, NULL, NULL, &out, &error, &status, NULL));
    return (Run){WEXITSTATUS(status), arena_own(arena, out, g_free), arena_own(arena, error, g_free)};
}

static void check(const char *command, int status, const char *pattern)
{
    Run result = run(command);
    if (result.status != status ||
        !g_regex_match_simple(pattern, status == 0 ? result.out : result.error, 0, 0))
        g_error("“%s” gave %d, not %d with /%s/:\n%s%s", command, result.status, status, pattern, result.out,
                result.error);
}

static void test_lists(void)
{
    check("optiskop methods", 0, "^simplex\tSimplex method\n");
    check("optiskop examples", 0, "\nzoutendijk\tFeasible directions\n");
    check("optiskop --version", 0, "^Optiskop \\d");
    check("optiskop --help", 0, "optiskop export FILE");
}

static void test_every_method_has_an_example(void)
{
    check(
        "for e in $(optiskop examples | cut -f1); do optiskop solve --example $e --format json; done >all 2>notes; cat notes\n"
        "for m in $(optiskop methods | cut -f1); do grep -q \"\\\"method\\\" *: *\\\"$m\\\"\" all || echo $m; done",
        0, "^$");
}

static void test_formats_for_notes(void)
{
    check("optiskop solve --example one-step --format csv --lang sv", 0, "^k;x1;x2;.*\r\n1;1;0;");
    check("optiskop solve --example one-step --format latex", 0,
          "(?s)^.documentclass.*tikzpicture.*Iteration 2");
    check("optiskop export --example penalty -o a.gif --size 340x260 --sweep mu=0.1..10 && head -c 6 a.gif",
          0, "GIF89a");
    check("optiskop export --example penalty -o a.gif --sweep q=0..1", 1, "“q” is no slider");
    check("optiskop export --example penalty -o a.gif --sweep p=0..2", 1, "p is at least 1");
    check("optiskop export --example penalty -o a.svg --sweep mu=1..2", 2, "gives a GIF");
    check("optiskop export --example penalty -o a.pdf --size 6x4cm --type-size 30", 1, "type must be");
    check("optiskop export --example penalty -o a.png --transparent && od -An -j25 -N1 -tu1 a.png", 0, "6");
    check("optiskop solve --example penalty --present", 2, "does not go");
    check("optiskop solve --example penalty --set hide=optimum,x", 1, "“x” is not one of title");
}

static void test_overrides(void)
{
    check("optiskop solve --example simplex --set a=10", 0, "z\\S* = 40\n");
    check("echo 'max x + z\n0 <= x, z <= 1' | optiskop solve -", 0, "max v = x \\+ z");
    check("echo 'min (x-2)^2' | optiskop solve - --start 7", 0, "x⁽¹⁾ = 7");
    check("optiskop solve --example simplex --set b=1", 1, "no setting or parameter “b”");
    check("optiskop solve --example newton --method simplex", 1, "--method.*linear");
}

static void test_errors_have_a_place(void)
{
    check("printf 'min x\\nx >= * 2\\n' >p.opt; optiskop solve p.opt", 1, "^p.opt:2:6: ");
    check("optiskop solve missing.opt", 1, "^missing.opt: .*no such file");
    check("optiskop solve", 2, "--help");
    check("optiskop solve --example simplex --format xml", 2, "xml");
}

static void test_no_display(void)
{
    check("optiskop", 1, "no display.*optiskop export");
}

static void test_swedish_without_its_locale(void)
{
    check("optiskop solve --example newton --lang sv", 0, "Newtons metod(.|\n)*\\(−1,2; 1\\)");
    check("LANG=sv_SE.UTF-8 optiskop methods", 0, "Simplexmetoden");
    check("LANG=sv_SE.UTF-8 optiskop methods --lang en", 0, "Simplex method");
}

static void test_export_formats(void)
{
    check("optiskop export --example barrier -o a.png --size 300x200 && od -An -tu1 -j16 -N8 a.png", 0,
          "0 +0 +1 +44 +0 +0 +0 +200");
    check("optiskop export --example barrier -o a.svg --size 4x3in && head -2 a.svg", 0,
          "width=\"288pt\" height=\"216pt\"");
    check("optiskop export --example one-variable -o a.pdf --step all && grep -ac '/Type /Page\\b' a.pdf", 0,
          "^7\n");
}

static void test_export_is_repeatable(void)
{
    check(
        "for f in svg pdf png; do for n in a b; do optiskop export --example knapsack -o $n.$f; done; cmp a.$f b.$f || exit; done\n"
        "optiskop export --example knapsack --step 2 -o b.png; cmp -s a.png b.png || echo differs",
        0, "^differs\n");
}

#define LECTURE                                                                                              \
    "printf -- '--- A\\nlet a = 2\\nmin (x - a)^2\\n--- B\\nlet a = 5\\nat: 2\\n--- C\\nmin x +* 1\\n' >l.opt\n"

static void test_parts(void)
{
    check(LECTURE "optiskop solve l.opt", 0, "x\\S* = 2,");
    check("optiskop solve l.opt --part 2", 0, "x\\S* = 5,");
    check("optiskop solve l.opt --part 2 --set a=7", 0, "x\\S* = 7,");
    check("optiskop solve l.opt --part 3", 1, "^l.opt:8:");
    check("optiskop export l.opt --part 4 -o a.svg", 1, "no part 4; the last is part 3");
    check("optiskop solve l.opt --part 0", 2, "a number from 1");
}

static void test_export_draws_the_step_of_a_part(void)
{
    check(
        LECTURE
        "draw() { out=$1; shift; optiskop export l.opt --part 2 --no-source --size 300x200 -o $out.svg \"$@\"; }\n"
        "draw at; draw second --step 2; draw first --step 1; draw beyond --set at=99; draw last --set at=\n"
        "cmp at.svg second.svg && cmp beyond.svg last.svg && ! cmp -s at.svg first.svg && ! cmp -s at.svg last.svg",
        0, "^$");
}

static void test_several_files(void)
{
    check(LECTURE "echo 'min x^2' >b.opt; optiskop l.opt b.opt --part 5", 1, "no part 5; the last is part 4");
    check("optiskop l.opt b.opt --part 4", 1, "^optiskop: [^\n]*no display");
    check("optiskop l.opt missing.opt", 1, "^missing.opt: .*no such file");
    check("optiskop solve l.opt b.opt", 2, "one argument too many: “b.opt”");
}

static void test_export_refusals(void)
{
    check("optiskop export --example simplex -o a.bmp", 2, "\\.svg, \\.pdf");
    check("optiskop export --example simplex -o a.png --step all", 2, "PDF");
    check("optiskop export --example simplex -o a.png --size 0x0", 2, "0x0");
    check("optiskop export --example simplex -o a.png --step 99", 1, "no step 99");
    check("optiskop export --example simplex -o a.png --view dual", 1, "subgradient");
    check("optiskop export --example simplex -o no/a.png", 1, "no/a.png: .*no such file");
    check("ls", 0, "^$");
}

static void test_failed_export_leaves_the_old_file(void)
{
    check("echo old >a.svg; ulimit -f 4; optiskop export --example simplex -o a.svg", 1, "too large");
    check("cat a.svg; ls -A | grep -v cache", 0, "^old\na.svg\n$");
    check("ln -s /dev/full b.svg; optiskop export --example simplex -o b.svg", 1, "disk is full");
}

static void test_notes(void)
{
    check("printf 'min x^2\\npivot: bland' | optiskop solve - 2>&1 >out", 0,
          "^-:2:1: note: “pivot: bland” does nothing");
    check("echo 'min x^2' | optiskop solve - --set mu=2 2>&1 >out", 0, "^-: --set mu=2: note: ");
    check("printf 'ROWS\\n N f\\nCOLUMNS\\n x f 1\\nENDATA' >a.mps; optiskop solve a.mps 2>&1 >out", 0,
          "^a.mps: note: .*minimised");
}

static void test_tables(void)
{
    check("printf ',t,y\\r\\n0,1,3\\r\\n1,2,5\\r\\n' >a.csv; optiskop solve a.csv", 0, "y = k ?·?t \\+ m");
    check("printf 'PK\\3\\4xl/\\0' >a.xlsx; optiskop solve a.xlsx", 1, "paste");
}

static void test_no_control_characters(void)
{
    check(
        "E=$(printf '\\033'); printf \"title: a$E[2J\\nnote: $E\\nmin x^2\" >\"$E.opt\"; printf \"method: $E\\nmin x\" >b.opt\n"
        "{ for f in text json csv latex; do optiskop solve \"$E.opt\" --format $f --set pivot=bland; done\n"
        "optiskop solve b.opt; optiskop solve \"${E}none\"; optiskop \"--$E\"; optiskop solve b.opt --set \"$E=1\"\n"
        "optiskop export \"$E.opt\" -o \"$E/a.svg\"; } >all 2>&1; grep -c \"$E\" all; grep -c ␛ all",
        0, "^0\n[1-9]");
}

static void test_export_follows_a_link(void)
{
    check(
        "echo old >a.svg; chmod 640 a.svg; ln -s a.svg b.svg; optiskop export --example simplex -o b.svg; stat -c %A a.svg b.svg; head -c5 a.svg",
        0, "^-rw-r-----\nl.*\n<\\?xml");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_autoptr(Arena) owned = arena = arena_new();
    g_test_add_func("/cli/lists", test_lists);
    g_test_add_func("/cli/every-method-has-an-example", test_every_method_has_an_example);
    g_test_add_func("/cli/formats-for-notes", test_formats_for_notes);
    g_test_add_func("/cli/overrides", test_overrides);
    g_test_add_func("/cli/errors-have-a-place", test_errors_have_a_place);
    g_test_add_func("/cli/no-display", test_no_display);
    g_test_add_func("/cli/swedish-without-its-locale", test_swedish_without_its_locale);
    g_test_add_func("/cli/export-formats", test_export_formats);
    g_test_add_func("/cli/export-is-repeatable", test_export_is_repeatable);
    g_test_add_func("/cli/parts", test_parts);
    g_test_add_func("/cli/export-draws-the-step-of-a-part", test_export_draws_the_step_of_a_part);
    g_test_add_func("/cli/several-files", test_several_files);
    g_test_add_func("/cli/export-refusals", test_export_refusals);
    g_test_add_func("/cli/failed-export-leaves-the-old-file", test_failed_export_leaves_the_old_file);
    g_test_add_func("/cli/notes", test_notes);
    g_test_add_func("/cli/tables", test_tables);
    g_test_add_func("/cli/no-control-characters", test_no_control_characters);
    g_test_add_func("/cli/export-follows-a-link", test_export_follows_a_link);
    return g_test_run();
}
