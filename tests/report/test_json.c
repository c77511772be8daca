#include "../solver/runs.h"
#include "base/i18n.h"
#include "report/json.h"
#include "report/json_writer.h"

#include <json-glib/json-glib.h>

static JsonNode *parsed(const char *text)
{
    g_autoptr(GError) error = NULL;
    JsonNode *root = json_from_string(text, &error);
    g_assert_no_error(error);
    return root;
}

static JsonNode *result_of(const char *method, const char *text)
{
    g_autoptr(Trace) trace = solved(method, text);
    g_autofree char *json = report_json(trace);
    return parsed(json);
}

/* `expected` lists all that the path matches. */
static void assert_path(JsonNode *root, const char *path, const char *expected)
{
    g_autoptr(JsonNode) matches = json_path_query(path, root, NULL);
    g_autofree char *actual = json_to_string(matches, FALSE);
    g_assert_cmpstr(actual, ==, expected);
}

static void test_simplex(void)
{
    g_autoptr(JsonNode) root = result_of(NULL, "max x + y\n2x + 4y <= 3\nx, y >= 0");
    assert_path(root, "$.status", "[\"optimal\"]");
    assert_path(root, "$.variables", "[[\"x\",\"y\"]]");
    assert_path(root, "$.objective", "[1.5]");
    assert_path(root, "$.exact.x", "[[\"3/2\",\"0\"]]");
    assert_path(root, "$.multipliers", "[[0.5,0,1]]");
    assert_path(root, "$.iterations[*].basis", "[[3],[1]]");
    assert_path(root, "$.iterations[*].leaving", "[3,null]");
}

static void test_line_steps(void)
{
    g_autoptr(JsonNode) root = result_of("zoutendijk", "max -(x - 2)^2\nx >= 0\nstart: 0");
    assert_path(root, "$.iterations[0].gradient", "[[-4]]");
    assert_path(root, "$.iterations[0].active", "[[1]]");
    assert_path(root, "$.iterations[0].t_max", "[null]");
    assert_path(root, "$.iterations[0].objective", "[-4]");
}

static void test_bounds_in_the_users_sense(void)
{
    g_autoptr(JsonNode) root = result_of(NULL, "max 3a + 2b\n2a + 2b <= 3\na, b binary\niterations: 0");
    assert_path(root, "$.iterations[0].dual", "[5]");
    assert_path(root, "$.lower_bound", "[3]");
    assert_path(root, "$.upper_bound", "[5]");
    assert_path(root, "$.bounds_proven", "[true]");
}

static void test_without_an_optimum(void)
{
    g_autoptr(JsonNode) empty = result_of("penalty", "min x\nx >= 2\nx <= 1");
    assert_path(empty, "$.x", "[null]");
    assert_path(empty, "$.iterations", "[[]]");
    g_autoptr(JsonNode) unbounded = result_of(NULL, "min x\nx <= 1");
    assert_path(unbounded, "$.ray", "[[-1]]");
}

static void test_only_the_message_is_translated(void)
{
    const char *text = "min x^2\nx >= 1\nmu: 0.5";
    language_set("sv");
    g_autoptr(JsonNode) swedish = result_of("penalty", text);
    language_set("en");
    g_autoptr(JsonNode) english = result_of("penalty", text);
    g_assert_false(json_node_equal(swedish, english));
    json_object_remove_member(json_node_get_object(swedish), "message");
    json_object_remove_member(json_node_get_object(english), "message");
    g_assert_true(json_node_equal(swedish, english));
}

static void test_writer_round_trip(void)
{
    const char *text = "\"å\\\n\t\x01";
    const double values[] = {0.1, 1.0 / 3, -2.5e-300, 1e22, 123456789.125};
    JsonWriter writer = {g_string_new(NULL)};
    json_open(&writer, NULL, '{');
    json_string(&writer, "text", text);
    json_numbers(&writer, "values", values, G_N_ELEMENTS(values));
    json_close(&writer, '}');
    g_autoptr(JsonNode) root = parsed(writer.out->str);
    g_string_free(writer.out, TRUE);
    JsonObject *object = json_node_get_object(root);
    g_assert_cmpstr(json_object_get_string_member(object, "text"), ==, text);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        g_assert_cmpfloat(json_array_get_double_element(json_object_get_array_member(object, "values"), i),
                          ==, values[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/json/simplex", test_simplex);
    g_test_add_func("/json/line-steps", test_line_steps);
    g_test_add_func("/json/bounds-in-the-users-sense", test_bounds_in_the_users_sense);
    g_test_add_func("/json/without-an-optimum", test_without_an_optimum);
    g_test_add_func("/json/only-the-message-is-translated", test_only_the_message_is_translated);
    g_test_add_func("/json/writer-round-trip", test_writer_round_trip);
    return g_test_run();
}
