#include "problem/edit.h"
#include "problem/lecture.h"
#include "problem/read/read.h"

static const char LECTURE[] = "title: Week 3\n"
                              "\n"
                              "--- First\n"
                              "let a = 2 in [1, 9]\n"
                              "let b = 2a\n"
                              "min (x - b)^2 + y^2\n"
                              "x + y <= 3\n"
                              "start: (0, 1)\n"
                              "view: surface\n"
                              "at: 2\n"
                              "note: Only here.\n"
                              "\n"
                              "--- Second ---\n"
                              "let a = 3  # larger\n"
                              "start: (1, 1)\n"
                              "\n"
                              "--- Third\n"
                              "view:\n"
                              "\n"
                              "--- Fourth\n"
                              "max z\n"
                              "z <= 1\n";

static Problem *read_part(const char *text, int index)
{
    g_autoptr(Arena) arena = arena_new();
    g_auto(Diagnostic) error = {0};
    Lecture lecture = lecture_split(arena, text);
    Problem *problem = problem_read(lecture_part_text(&lecture, index).text, &error);
    g_assert_cmpstr(error.message, ==, NULL);
    return problem;
}

static void test_one_part(void)
{
    static const char *const texts[] = {
        "",
        "min x^2\n---\nx >= 1",
        "min x^2\n------- ----\n",
        "fit y = a x\ndata:\nx | y\n--- | ---\n1 | 2\n",
        "fit y = a x\ndata:\nx y\n1 2\n--- 3\n",
        "min x ---y\n",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(texts); k++) {
        g_autoptr(Arena) arena = arena_new();
        Lecture lecture = lecture_split(arena, texts[k]);
        g_assert_false(lecture_has_headings(&lecture));
        g_assert_cmpstr(lecture_part_text(&lecture, 0).text, ==, texts[k]);
    }
}

static void test_inheritance(void)
{
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, LECTURE);
    g_assert_cmpint(lecture.count, ==, 4);
    g_assert_cmpstr(lecture.title, ==, "Week 3");
    g_assert_cmpint(lecture_part_at(&lecture, (int)(strstr(LECTURE, "--- Third") - LECTURE)), ==, 2);
    g_autoptr(Problem) first = read_part(LECTURE, 0), second = read_part(LECTURE, 1),
                       third = read_part(LECTURE, 2), fourth = read_part(LECTURE, 3);
    g_assert_cmpstr(second->settings.title, ==, "Second");
    g_assert_cmpint(first->settings.at, ==, 2);
    g_assert_false(second->settings.at || second->settings.note);
    g_assert_cmpfloat(second->parameters[0].high, ==, 9);
    g_assert_cmpfloat(second->parameters[1].value, ==, 6);
    g_assert_cmpint(second->settings.view, ==, VIEW_SURFACE);
    g_assert_cmpfloat(third->settings.start[0], ==, 1);
    g_assert_cmpint(third->settings.view, ==, VIEW_DEFAULT);
    g_assert_null(fourth->settings.start);
    g_assert_cmpint(fourth->n, ==, 1);
}

static void test_preamble(void)
{
    g_autoptr(Problem) shared = read_part("let a = 4\n--- A\nmin x^2\n--- B\nmin (x - a)^2", 1);
    g_assert_cmpint(shared->n, ==, 1);
    g_autoptr(Problem) untitled = read_part("min x^2\n--- B\nx >= 1", 0),
                       added = read_part("min x^2\n--- B\nx >= 1", 1);
    g_assert_cmpint(untitled->m, ==, 0);
    g_assert_cmpint(added->m, ==, 1);
}

static void test_error_positions(void)
{
    static const char text[] =
        "--- A\nlet a = 1\nmin a x^2\n--- B\n\nlet a = 2 ? 3\n--- C\nmin y^2\nstart: ?\n";
    const TextPosition expected[] = {{6, 11}, {9, 8}};
    for (int k = 0; k < 2; k++) {
        g_autoptr(Arena) arena = arena_new();
        g_auto(Diagnostic) error = {0};
        Lecture lecture = lecture_split(arena, text);
        PartText part = lecture_part_text(&lecture, k + 1);
        g_assert_null(problem_read(part.text, &error));
        TextPosition position = text_position(text, part_span_in_lecture(&part, error.span).start);
        g_assert_cmpint(position.line, ==, expected[k].line);
        g_assert_cmpint(position.column, ==, expected[k].column);
    }
}

/* Checks that the edit of a part changes the lecture in this one place. It frees `edited`. */
static void assert_edit(int index, char *edited, const char *before, const char *after)
{
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, LECTURE);
    g_autofree char *changed = lecture_with_part(&lecture, index, arena_own(arena, edited, g_free));
    GString *expected = g_string_append(arena_string(arena), LECTURE);
    g_assert_cmpint(g_string_replace(expected, before, after, 0), ==, 1);
    g_assert_cmpstr(changed, ==, expected->str);
}

static void test_edits(void)
{
    g_autoptr(Problem) first = read_part(LECTURE, 0), second = read_part(LECTURE, 1),
                       third = read_part(LECTURE, 2);
    assert_edit(0, edit_move_constraint(first, 0, 5), "y <= 3", "y <= 5");
    assert_edit(1, edit_parameter(second->text, "a", "7"), "a = 3  #", "a = 7 in [1, 9]  #");
    assert_edit(1, edit_setting(second->text, SETTING_VIEW, NULL), "(1, 1)\n", "(1, 1)\nview:\n");
    assert_edit(1, edit_setting(second->text, SETTING_START, "(0, 1)"), "start: (1, 1)\n", "");
    assert_edit(2, edit_setting(third->text, SETTING_START, "(2, 0)"), "view:\n", "view:\nstart: (2, 0)\n");

    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, LECTURE);
    g_autofree char *moved = edit_move_constraint(third, 0, 5),
                    *whole = lecture_with_part(&lecture, 2, moved);
    g_assert_cmpmem(whole, lecture.parts[2].body.start, LECTURE, lecture.parts[2].body.start);
    g_autoptr(Problem) again = read_part(whole, 2);
    g_assert_cmpfloat(again->constraints[0].right->value, ==, 5);
    g_assert_cmpfloat(again->parameters[0].value, ==, 3);
}

static void test_adding_and_joining(void)
{
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, "title: T\nmin x^2\n");
    g_autofree char *added = lecture_with_added_part(&lecture, "Later", "title: T\nmin x^2\nstart: 3\n");
    g_assert_cmpstr(added, ==, "title: T\nmin x^2\n\n--- Later\nstart: 3\n");
    g_autofree char *joined = lecture_join((const char *[]){"min y^2", added}, (const char *[]){"a", "b"}, 2);
    g_assert_cmpstr(joined, ==, "--- a\nmin y^2\n\n--- T\nmin x^2\n\n--- Later\nmin x^2\n\nstart: 3\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lecture/one-part", test_one_part);
    g_test_add_func("/lecture/inheritance", test_inheritance);
    g_test_add_func("/lecture/preamble", test_preamble);
    g_test_add_func("/lecture/error-positions", test_error_positions);
    g_test_add_func("/lecture/edits", test_edits);
    g_test_add_func("/lecture/adding-and-joining", test_adding_and_joining);
    return g_test_run();
}
