#include "support.h"

#include "base/i18n.h"
#include "problem/source.h"

/* Returns the rows of a line y = k·t + m as "t y, t y". */
static char *rows_of(const Problem *problem)
{
    GString *rows = g_string_new(NULL);
    for (int i = 0; problem->n == 2 && i < problem->residual_count; i++) {
        g_autoptr(Arena) arena = arena_new();
        Function model = function_new(arena, problem->residuals[i].right);
        g_string_append_printf(rows, "%s%.10g %.10g", i ? ", " : "", function_value(&model, (double[]){1, 0}),
                               problem->residuals[i].left->value);
    }
    return g_string_free(rows, FALSE);
}

static void assert_problem_has(const char *text, const char *rows, const char *note)
{
    g_autoptr(Problem) problem = read_valid(text);
    g_autofree char *actual = rows_of(problem);
    const char *remark = problem->remark_count > 0 ? problem->remarks[0].text : "";
    if (!g_str_equal(actual, rows) || (note && (*note ? !strstr(remark, note) : *remark != '\0')))
        g_error("%s\nhas the rows %s, and the note “%s”", text, actual, remark);
}

/* The note is "" if there must be none. */
static void assert_rows(const char *table, const char *rows, const char *note)
{
    g_autofree char *text = g_strconcat("fit y = k*t + m\ndata:\n", table, NULL);
    assert_problem_has(text, rows, note);
}

static void assert_file_has(const char *table, const char *rows)
{
    g_auto(Diagnostic) error = {0};
    g_autofree char *text = source_convert("a.csv", table, &error);
    if (text)
        assert_problem_has(text, rows, NULL);
    else
        g_error("%s\nis refused: %s", table, error.message);
}

static void assert_table_refused(const char *table, const char *expected)
{
    g_autofree char *text = g_strconcat("fit y = k*t + m\ndata:\n", table, NULL);
    assert_refused(text, expected);
}

static void test_layouts(void)
{
    static const char *const tables[] = {
        "t,y,note\n10,2.5,ok\n20,4,\n30,6",
        ",t,y\n0,10,2.5\n1,20,4\n2,30,6",
        "Unnamed: 0,t,y\n0,10,2.5\n1,20,4\n2,30,6",
        "\"\",\"t\",\"y\"\n\"1\",10,2.5\n\"2\",20,4\n\"3\",30,6",
        ";;;\n;t;y;\n;10;2,5;\n;20;4;\n;30;6;",
        "Cooling, run 2\n\nt,y\n10,2.5\n20,4\n30,6",
        "Title: Cooling at T = 20\nName;Anna\nRoom;21\nt;y\n10;2,5\n20;4\n30;6",
        "Cooling experiment\nt y\n10 2,5\n20 4\n30 6",
        "Measured,,\nname,t,y\n\"Berg, A\",10,2.5\n\"said \"\"a < b\"\"\",20,4\n\"two\nlines\",30,6",
        "Sample name\tt\ty\nA 1\t10\t2.5\nmax\t20\t4\nB: 3\t30\t6",
        "Sample #,t,y\nA#1,10,2.5\nx=2,20,4\ni,30,6",
        "t/s\ty/m\n10\t2,5\n20\t4\n30\t6",
        "Lab 1\nt [s],y [m/s]\n10,2.5\n20,4\n30,6",
        "t (s)  y (m s)\n10  2.5\n20  4\n30  6",
        "t,y\ns,m\n10,2.5\n20,4\n30,6",
        "t, y\n10, 2,5\n20, 4\n30, 6",
        "| **t** | $y$ |\n|:--|--:|\n| 10 | 2.5 |\n| 20 | 4 |\n| 30 | 6 |",
        "t | y\n--|--\n10 | 2.5\n20 | 4\n30 | 6",
        "t & y \\\\\n\\hline\n10 & 2.5 \\\\\n20 & 4 \\\\\n30 & 6",
        "# t y\n1.0e+01 2.5e+00\n2.0e+01 4.0e+00\n3.0e+01 6.0e+00",
        "#,t,y\n1,10,2.5\n2,20,4\n3,30,6",
        "t 10 20 30\ny 2.5 4 6",
        "| t | 10 | 20 | 30 |\n|--|--|--|--|\n| y | 2.5 | 4 | 6 |",
        "┌──┬──┐\n│ t │ y │\n├──┼──┤\n│ 10 │ 2.5 │\n│ 20 │ 4 │\n│ 30 │ 6 │\n└──┴──┘",
        "day;t;y;Length in m\n05.01.2024;10;2,5;1\n06.01.2024;20;4;1\n07.01.2024;30;6;1",
        "t;10;20;30\ny;2,5;4;6",
        "t y note\n10 2.5 very good\n20 4\n30 6 ok",
        "t y\n10\t2.5\n20 4 # typed\n# 25 9\n#26 9\n\t30\t\t6",
        "t,y\n10,2.5\nt,y\n20,4\n30,6",
        "t;y;z\n10;2,5;#N/A\n20;4;#DIV/0!\n30;6;",
        "t,y,y/t,,z,z\n10,2.5,1,1,1,1\n20,4,1,1,1,1\n30,6,1,1,1,1",
        "n,t,y\n1,10,2.5\n#2,15,9\n3,20,4\n4,30,6",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(tables); k++) {
        assert_rows(tables[k], "10 2.5, 20 4, 30 6", "");
        assert_file_has(tables[k], "10 2.5, 20 4, 30 6");
    }
}

static void test_noted_readings(void)
{
    static const char *const tables[][2] = {
        {"t,y\n10,2.5\n15,\n20,4\n30,6", "no value for y"},
        {"t y\n10 2.5\nNaN 3\n20 4\n25 NA\n30 6", "2 rows"},
        {"t;y\n10;2,5\n20;4\n#N/A;5\n30;6", "no value for t"},
        {"    t    y\n0  10  2.5\n4  20  4.0\n7  30  6.0", "one cell more"},
        {"\"t\" \"y\"\n\"1\" 10 2.5\n\"2\" 20 4\n\"3\" 30 6", "one cell more"},
        {"id,t,y\n#1,10,2.5\n#2,20,4\nx,30,6", "read as data"},
        {"id,t,y\n#1,10,2.5\n#2,20,4\n#3,30,6", "read as data"},
        {"name,t,y\na,10,2.5\nb,20,4\nc,30,6\nTotal,60,12.5", "Total"},
        {"t,y\n10,2.5\n20,4\n30,6\nMeasured in May", "Measured in May"},
        {"Time t (s);Height y (m)\n10;2,5\n20;4\n30;6", "read as t"},
        {"Time (t),Height (y),Length (m)\n10,2.5,1\n20,4,1\n30,6,1", "read as t"},
        {"t;y\n10;2,5 %\n20;4 %\n30;6 %", "“%”"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(tables); k++) {
        assert_rows(tables[k][0], "10 2.5, 20 4, 30 6", tables[k][1]);
        assert_file_has(tables[k][0], "10 2.5, 20 4, 30 6");
    }
}

static void test_numbers(void)
{
    assert_rows("t;y\n1;1.234,5\n2;2.000\n3;−1\u00a0000,5", "1 1234.5, 2 2000, 3 -1000.5", "");
    assert_rows("t,y\n1,\"1,234.5\"\n2,\"2,000\"\n3,+1E3", "1 1234.5, 2 2000, 3 1000", "");
    assert_rows("t,y\n1,\"1,250\"\n2,\"2,5\"", "1 1.25, 2 2.5", "");
    assert_file_has("t;y\n1;1,250\n2;2,500", "1 1.25, 2 2.5");
    assert_table_refused("t,y\n1,\"1,250\"\n2,\"2,500\"", "4:1: “1.250” or “1250”");
    assert_table_refused("t,y\n1,2,5\n2,4,1\n3,6,2", "4:1: differ in length");
    assert_table_refused("t y z\n1 2 3\n2 5", "5:1: differ in length");
    assert_table_refused("t;y\n1;2 m\n2;30 cm", "5:1: another unit");
    assert_table_refused("t,y\n2024-01-05,2\n2024-01-06,3", "4:1: not a number");
    assert_table_refused("t,y,y\n1,2,3", "3:1: twice");
}

static void test_what_follows_the_table(void)
{
    g_autoptr(Problem) problem =
        read_valid("fit y = k*t + m\ndata:\nt,y\n1,2\n2,4\ns.t.\nk, m >= 0,5\nstart: 1,2\nm integer");
    g_assert_cmpint(problem->data_rows, ==, 2);
    g_assert_cmpint(problem->m, ==, 2);
    g_assert_true(problem->settings.start[1] == 2 && problem->integer[1]);
    assert_problem_has("data:\nt y\n1 2\n2 4\nfit y = k*t + m", "1 2, 2 4", "");
    assert_table_refused("t y\n1 2\nmethd: newton", "5:1: did you mean");
}

static void test_files(void)
{
    assert_file_has("10,2.5\n20,4", "10 2.5, 20 4");
    assert_file_has("10;2,5\n20;4", "10 2.5, 20 4");
    assert_file_has("id,Mass (kg),e,max\n1,10,2.5,7\n2,20,4,8", "10 2.5, 20 4");
    assert_file_has("y,k,x\n2.5,0,10\n4,0,20", "10 2.5, 20 4");
    assert_file_has("date,m,Sepal.Length\n2024-01-05,10,2.5\n2024-01-06,20,4", "10 2.5, 20 4");
    language_set("sv");
    assert_file_has("t,y\n1.125,2.5\n2,4.125", "1.125 2.5, 2 4.125");
    language_set("en");
    g_auto(Diagnostic) error = {0};
    g_autofree char *text = source_convert("a.csv", "Lab #3;\nTid (s);Höjd\n1;2,5\n2;3", &error);
    g_assert_true(g_str_has_prefix(text, "title: Lab #3\n"));
    g_assert_true(g_str_has_suffix(text, "fit Höjd = k*Tid + m\n\ndata:\nTid (s)\tHöjd\n1\t2.5\n2\t3\n"));
    g_assert_null(source_convert("a.csv", "t,y\n1,2\n2,4\n3,six\n4,8", &error));
    assert_diagnostic("t,y\n1,2\n2,4\n3,six\n4,8", &error, "4:1: “six”");
    diagnostic_clear(&error);
    g_assert_null(source_convert("a.csv", "", &error));
    assert_diagnostic("", &error, "1:1: no column of numbers");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/layouts", test_layouts);
    g_test_add_func("/table/noted-readings", test_noted_readings);
    g_test_add_func("/table/numbers", test_numbers);
    g_test_add_func("/table/what-follows-the-table", test_what_follows_the_table);
    g_test_add_func("/table/files", test_files);
    return g_test_run();
}
