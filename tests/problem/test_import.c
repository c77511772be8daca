#include "support.h"

#include "problem/source.h"

static char *converted(const char *file_name, const char *contents)
{
    g_auto(Diagnostic) error = {0};
    char *text = source_convert(file_name, contents, &error);
    if (!text)
        g_error("line %d: %s, in\n%s", text_position(contents, error.span.start).line, error.message,
                contents);
    return text;
}

static void assert_lp(const char *contents, const char *clean)
{
    g_autofree char *text = converted("a.lp", contents);
    assert_same_problem(text, clean);
}

static void assert_mps(const char *contents, const char *clean)
{
    g_autofree char *text = converted("A.MPS", contents);
    assert_same_problem(text, clean);
}

static void assert_not_converted(const char *file_name, const char *contents, const char *expected)
{
    g_auto(Diagnostic) error = {0};
    g_autofree char *text = source_convert(file_name, contents, &error);
    assert_diagnostic(contents, &error, expected);
    g_assert_null(text);
}

static void test_lp(void)
{
    assert_lp("\\ one\n\\* two\nlines *\\\nMAXIMIZE\n obj: 3 x+2y - .5e1 z + 7\nSubject  To\n c1:\n"
              "+1 x\n-0.1 y\n=< -4 \\ why\n - x + z > 1\nEnd",
              "max 3x + 2y - 5z + 7\nx - 0.1y <= -4\nz - x >= 1\nx, y, z >= 0");
    assert_lp("min x st\nr: -5 <= x - y <= 5\nx + 2 = 3\n0 x >= -inf\ne: >= -1\nend",
              "min x\n-5 <= x - y <= 5\nx = 1\n0 >= -1\nx, y >= 0");
    assert_lp("min\ns.t.\nbounds\na free\n-inf <= b <= 4\nc = 2\nd >= -1\n3 >= f\n1 <= g <= +Infinity\n"
              "-1e30 <= h\nend",
              "min 0a\nb <= 4\nc = 2\nd >= -1\n0 <= f <= 3\ng >= 1\nh free");
    assert_lp("max x + y + z\nst\nbounds\nz = 1\ngeneral\nx\nbinary\ny z\nsemi-continuous\nend",
              "max x + y + z\nz = 1\nx >= 0\nx, z integer\ny binary");
    assert_lp("min bin + gen\nst\n bin >= 1\nend: gen >= 2\ngenerals\n bin\nend",
              "min bin + gen\nbin >= 1\ngen >= 2\nbin, gen >= 0\nbin integer");
}

static void assert_mps_sections(const char *sections, const char *constraints)
{
    g_autofree char *contents =
        g_strconcat("ROWS\n N f\n L l\n G g\n E e\nCOLUMNS\n x f 1 l 1\n x g 1 e 1\n", sections, NULL);
    g_autofree char *clean = g_strconcat("min x\n", constraints, NULL);
    assert_mps(contents, clean);
}

static void assert_mps_bounds(const char *bounds, const char *constraints)
{
    g_autofree char *contents = g_strconcat("ROWS\n N f\nCOLUMNS\n x f 1\nBOUNDS\n", bounds, NULL);
    g_autofree char *clean = g_strconcat("min x\n", constraints, NULL);
    assert_mps(contents, clean);
}

static void test_mps(void)
{
    assert_mps("* note\nOBJSENSE\n MAX\nNAME demo\nROWS\n L 1\n\n N *F*\n N spare\nCOLUMNS\n"
               " x 1 0.1 *F* 2.\n x spare 9\nRHS\n 1 1.5D1 *F* 4\nRANGES\nENDATA",
               "max 2x - 4\n0.1x <= 15\nx >= 0");
    assert_mps("NAME\nOBJSENSE MAXIMIZE\nROWS\nN f\nG c\nCOLUMNS\nx\tf\t1\tc\t1 $ why\nRHS\nRHS c 4\nENDATA",
               "max x\nx >= 4\nx >= 0");
    assert_mps("*SENSE:Maximize\nROWS\n N f\nCOLUMNS\n x f 1\nQUADOBJ\nENDATA", "max x\nx >= 0");
    assert_mps("ROWS\n N  COST\n L  MY ROW\nCOLUMNS\n"
               "    MY X      COST                1.   MY ROW              2.\nRHS\n"
               "              MY ROW              3.\nBOUNDS\n UP BND 1     MY X                4.\n"
               "ENDATA",
               "min MY_X\n2MY_X <= 3\n0 <= MY_X <= 4");
    assert_mps("ROWS\n N f\nCOLUMNS\n M 'MARKER' 'INTORG'\n x f 1\n y f 1\n M 'MARKER' 'INTEND'\n"
               " z f 1\nBOUNDS\n PL B x\nENDATA",
               "min x + y + z\nx, z >= 0\nx integer\ny binary");
}

static void test_lp_as_its_makers_define_it(void)
{
    assert_lp(
        "max x + y\nSubject To:\n c: x + y <= 5 d: x <= 3\nbounds\n x <= 2 -1 <= y <= 1e+20 z free w = 1\nint\n x\nend",
        "max x + y + 0z\nx + y <= 5\nx <= 3\n0 <= x <= 2\ny >= -1\nw = 1\nx integer\nvariables: x, y, z, w");
    assert_lp("max x + y\nst\n c: x + y <= 1e20\ngeneral x end", "max x + y\nx, y >= 0\nx integer");
}

static void test_a_variable_called_int(void)
{
    g_autofree char *text = converted("a.lp", "max int\nst\nint <= 2\nbounds\nint free\ngeneral\nint\nend");
    g_autoptr(Problem) problem = read_valid(text);
    g_assert_true(problem->n == 1 && problem->m == 1 && problem->integer[0]);
}

static void test_mps_as_its_makers_define_it(void)
{
    assert_mps(
        "NAME\nOBJSEN\n MAX\nOBJNAME g\nROWS\n N  f $first\n N  g\n L  $c\nCOLUMNS\n"
        "              $ no entry here\n"
        "    x         f                   7.   g                   2.\n"
        "              $c                  3.   $the third\n"
        "              'MARKER'                 'INTORG'\n"
        "    y         g                   1.\n"
        "              f                   1.   $c                  1.\n"
        "RHS\n    b         $c                  6.\n    other     $c                  9.\n              g 5\n"
        "BOUNDS\n UP one       y                   4.\n UP two       y                   8.\nENDATA\nnotes follow",
        "max 2x + y\n3x + y <= 6\n0 <= y <= 4\nx >= 0\ny integer");
    assert_mps("ROWS\n N  f\nCOLUMNS\n"
               "    x         f                   1.                                    SEQ00010\nENDATA",
               "min x\nx >= 0");
    assert_mps_sections("RHS\n b l 5000000 g -1e20\nRANGES\n r l 1e20", "x <= 5000000\nx = 0\nx >= 0");
}

static void assert_note(const char *file_name, const char *contents, const char *part)
{
    g_autofree char *text = converted(file_name, contents);
    g_autoptr(Problem) problem = read_valid(text);
    if (part)
        g_assert_nonnull(strstr(problem->settings.note, part));
    else
        g_assert_null(problem->settings.note);
}

static void test_readings_are_noted(void)
{
    assert_note("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1\nENDATA", "is minimised");
    assert_note("a.mps", "OBJSENSE MIN\nROWS\n N f\nCOLUMNS\n x f 1\nENDATA", NULL);
    assert_note("a.mps", "*SENSE:Minimize\nROWS\n N f\nCOLUMNS\n x f 1\nENDATA", NULL);
    assert_note("a.mps", "ROWS\n N f\n L c\nCOLUMNS\n x f 1\nRHS\n A c 1\n B c 2\nENDATA",
                "only the first, “A”");
    assert_note("a.lp", "min x\nst\nbounds\nx <= -1\nend", "negative upper bound");
    assert_note("a.lp", "min x\nst\nbounds\n-2 <= x <= -1\nend", NULL);
}

static void test_mps_ranges(void)
{
    assert_mps_sections("ENDATA", "x <= 0\nx >= 0\nx = 0\nx >= 0");
    assert_mps_sections("RHS\n b l 5 g 5\n b e 5\nRANGES\n r l -2 g -2\n r e 2",
                        "3 <= x <= 5\n5 <= x <= 7\n5 <= x <= 7\nx >= 0");
    assert_mps_sections("RANGES\n r l 2 g 0\n r e -2\nRHS\n b e 5",
                        "-2 <= x <= 0\nx = 0\n3 <= x <= 5\nx >= 0");
}

static void test_mps_bounds(void)
{
    assert_mps_bounds("LO b x -1\n UP b x 2", "-1 <= x <= 2");
    assert_mps_bounds(" UP x 2", "0 <= x <= 2");
    assert_mps_bounds(" UP b x -2", "x <= -2");
    assert_mps_bounds(" LO b x 0\n UP b x -2", "0 <= x <= -2");
    assert_mps_bounds(" FX b x 3", "x = 3");
    assert_mps_bounds(" FR x", "x free");
    assert_mps_bounds(" MI b x\n UP b x 1e30", "x free");
    assert_mps_bounds(" UP b x 1\n PL b x", "x >= 0");
    assert_mps_bounds(" LO b x -Inf\n UP b x 1", "x <= 1");
    assert_mps_bounds(" BV b x 1", "x binary");
    assert_mps_bounds(" LI b x 2\n UI b x 5", "2 <= x <= 5 integer");
}

static void test_names_are_mapped_visibly(void)
{
    g_autofree char *text =
        converted("a.lp", "min x(1) + x1 + buy[a-b,c] + e + sin + max + x_1 + xy + x + y + x2 + c_i\n"
                          "st\ntitle: x + c_i >= 1\n7: x >= 2\nend");
    g_autoptr(Problem) problem = read_valid(text);
    static const char *const expected[] = {"x1_x1", "x1", "buy_a_b_c", "e_x2", "sin_x3", "max_x4",
                                           "x1_x5", "xy", "x",         "y",    "x2",     "c_i"};
    g_assert_cmpint(problem->n, ==, G_N_ELEMENTS(expected));
    for (size_t j = 0; j < G_N_ELEMENTS(expected); j++)
        g_assert_cmpstr(problem->names[j], ==, expected[j]);
    g_assert_true(problem_is_linear(problem));
    g_assert_cmpint(problem->m, ==, 2 + problem->n);
    g_assert_cmpstr(problem->constraints[0].name, ==, "title_r1");
    g_assert_cmpstr(problem->constraints[1].name, ==, "r7");
    g_assert_nonnull(strstr(text, "# buy_a_b_c is “buy[a-b,c]” in the file\n"));
    g_assert_null(strstr(text, "cut short"));
}

static void test_missing_end_is_noted(void)
{
    g_autofree char *text = converted("a.lp", "min x\nst\nx >= 1");
    g_assert_nonnull(strstr(text, "cut short"));
}

static void test_long_rows(void)
{
    g_autoptr(GString) sum = g_string_new(NULL);
    for (int j = 1; j <= MAX_VARIABLES; j++)
        g_string_append_printf(sum, " %c %d x%d", j % 3 ? '-' : '+', j, j);
    g_autofree char *contents =
        g_strdup_printf("min%s\nst\n%s <= 1\n%s >= 0\nend", sum->str, sum->str, sum->str);
    g_autofree char *clean = g_strdup_printf("min%s\n%s <= 1\n%s >= 0\nx >= 0", sum->str, sum->str, sum->str);
    assert_lp(contents, clean);
    g_autofree char *too_many = g_strdup_printf("min%s\n+ y", sum->str);
    assert_not_converted("a.lp", too_many, "2:3: 500");
}

static void test_lp_refusals(void)
{
    assert_not_converted("a.lp", "max: 3x + 2y;", "1:1: not the CPLEX LP format");
    assert_not_converted("a.lp", "min x + [ x^2 ] / 2", "1:9: quadratic terms");
    assert_not_converted("a.lp", "min x\nst\nb = 1 -> x <= 2", "3:7: indicator constraints");
    assert_not_converted("a.lp", "min x\nst\nsemi-continuous\n x", "3:1: semi-continuous");
    assert_not_converted("a.lp", "min x\nst\nSOS\n s: S1:: x:1", "3:1: special ordered sets");
    assert_not_converted("a.lp", "min x\nst\nLazy Constraints\n x <= 1", "3:1: lazy constraints");
    assert_not_converted("a.lp", "min multi-objectives", "1:5: several objectives");
    assert_not_converted("a.lp", "min x\nst\nx <= 2 y", "3:8: end of the line");
    assert_not_converted("a.lp", "min x\nst\nbounds\nx <= 2 y\nend", "5:1: <=");
    assert_not_converted("a.lp", "min x\nst\nx y <= 2", "3:3: <=");
    assert_not_converted("a.lp", "min 1,5x", "1:6: found “,”");
    assert_not_converted("a.lp", "min x\nst\n1 <= x >= 2", "3:8: end of the line");
    assert_not_converted("a.lp", "min x\nst\nx >= inf", "3:6: finite");
    assert_not_converted("a.lp", "min 1e999 x", "1:5: too large");
    assert_not_converted("a.lp", "min x\nend\nx >= 1", "3:1: end of the file");
    assert_not_converted("a.lp", "min\nend", "1:1: no variables");
}

static void test_mps_refusals(void)
{
    assert_not_converted("a.mps", "hello there", "1:1: section");
    assert_not_converted("a.mps", "ROWS\n X f", "2:2: N, L, G, E");
    assert_not_converted("a.mps", "ROWS\n N f\n L f", "3:4: defined twice");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x g 1", "4:4: ROWS");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1,5", "4:6: a number");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1 f 2", "4:8: defined twice");
    assert_not_converted("a.mps", "OBJNAME\n c\nROWS\n N f\n L c", "2:2: an N row");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1\nENDATA\nNAME\nQSECTION\n x x 1",
                         "7:1: quadratic terms");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1\nBOUNDS\n UP b y 1", "6:7: COLUMNS");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1\nBOUNDS\n SC b x 1", "6:2: semi-continuous");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1\nQUADOBJ\n x x 1", "5:1: quadratic terms");
    assert_not_converted("a.mps", "ROWS\n N f\nCOLUMNS\n x f 1\nINDICATORS\n IF f x 1", "5:1: indicator");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/import/lp", test_lp);
    g_test_add_func("/import/mps", test_mps);
    g_test_add_func("/import/lp-as-its-makers-define-it", test_lp_as_its_makers_define_it);
    g_test_add_func("/import/mps-as-its-makers-define-it", test_mps_as_its_makers_define_it);
    g_test_add_func("/import/a-variable-called-int", test_a_variable_called_int);
    g_test_add_func("/import/readings-are-noted", test_readings_are_noted);
    g_test_add_func("/import/mps-ranges", test_mps_ranges);
    g_test_add_func("/import/mps-bounds", test_mps_bounds);
    g_test_add_func("/import/names-are-mapped-visibly", test_names_are_mapped_visibly);
    g_test_add_func("/import/missing-end-is-noted", test_missing_end_is_noted);
    g_test_add_func("/import/long-rows", test_long_rows);
    g_test_add_func("/import/lp-refusals", test_lp_refusals);
    g_test_add_func("/import/mps-refusals", test_mps_refusals);
    return g_test_run();
}
