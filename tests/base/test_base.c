#include "base/arena.h"
#include "base/i18n.h"
#include "base/spelling.h"

#include <string.h>

static void test_arena_memory(void)
{
    enum { COUNT = 300 };
    g_autoptr(Arena) arena = arena_new();
    unsigned char *blocks[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        blocks[i] = arena_alloc(arena, i * 13);
        g_assert_cmpuint(GPOINTER_TO_SIZE(blocks[i]) % _Alignof(double), ==, 0);
        for (size_t k = 0; k < i * 13; k++)
            g_assert_cmpint(blocks[i][k], ==, 0);
        memset(blocks[i], (int)i, i * 13);
    }
    for (size_t i = 0; i < COUNT; i++)
        for (size_t k = 0; k < i * 13; k++)
            g_assert_cmpint(blocks[i][k], ==, i % 256);
    g_assert_cmpstr(arena_strndup(arena, "simplex", 3), ==, "sim");
    g_assert_cmpstr(arena_printf(arena, "x%d", 12), ==, "x12");
    g_assert_cmpfloat(arena_doubles(arena, (double[]){1, 2.5}, 2)[1], ==, 2.5);
}

static GString *destroyed;

static void note_destruction(void *name)
{
    g_string_append(destroyed, name);
}

static void test_arena_destroys_newest_first(void)
{
    g_autoptr(GString) order = destroyed = g_string_new(NULL);
    Arena *arena = arena_new();
    arena_own(arena, arena_strndup(arena, "a", 1), note_destruction);
    arena_own(arena, arena_strndup(arena, "b", 1), note_destruction);
    g_assert_cmpstr(order->str, ==, "");
    arena_free(arena);
    g_assert_cmpstr(order->str, ==, "ba");
}

static const char *nearest(const char *typed)
{
    static const char *const words[] = {"method", "sqrt", "fönster", "p", "iterations"};
    NearMiss miss = near_miss_for(typed);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        near_miss_consider(&miss, words[i]);
    return miss.best;
}

static void test_near_miss(void)
{
    g_assert_cmpstr(nearest("methd"), ==, "method");
    g_assert_cmpstr(nearest("SQTR"), ==, "sqrt");
    g_assert_cmpstr(nearest("fonster"), ==, "fönster");
    g_assert_cmpstr(nearest("itteration"), ==, "iterations");
    g_assert_null(nearest("q"));
    g_assert_null(nearest("chairs"));
    g_assert_null(nearest("a_word_that_is_much_longer_than_any_that_the_table_of_costs_holds"));
}

static void test_languages(void)
{
    g_assert_cmpstr(language_code(), ==, "en");
    g_assert_false(language_uses_decimal_comma());
    g_assert_true(language_set("sv"));
    g_assert_false(language_set("de"));
    g_assert_cmpstr(language_code(), ==, "sv");
    g_assert_true(language_uses_decimal_comma());
    g_assert_cmpstr(translate(""), ==, "");
    g_assert_cmpstr(translate("not in any catalog"), ==, "not in any catalog");
    g_assert_cmpstr(translate_plural("one gnu", "many gnus", 1), ==, "one gnu");
    g_assert_cmpstr(translate_plural("one gnu", "many gnus", 0), ==, "many gnus");
    g_assert_true(language_set("en"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arena/memory", test_arena_memory);
    g_test_add_func("/arena/destroys-newest-first", test_arena_destroys_newest_first);
    g_test_add_func("/spelling/near-miss", test_near_miss);
    g_test_add_func("/i18n/languages", test_languages);
    return g_test_run();
}
