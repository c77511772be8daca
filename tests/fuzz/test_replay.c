/* The fuzzers' seeds and findings. A file whose name starts with “refused” must be refused. */
#include "exercise.h"

static void test_file(const void *path)
{
    g_autofree char *bytes = NULL, *name = g_path_get_basename(path);
    gsize length = 0;
    g_assert_true(g_file_get_contents(path, &bytes, &length, NULL));
    Reach reach = exercise(name, bytes, length, 240);
    if (g_str_has_prefix(name, "refused"))
        g_assert_cmpint(reach, <, REACH_TRACE);
    else
        g_assert_cmpint(reach, ==, REACH_FIGURES);
}

static void add_folder(const char *folder)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "fuzz", folder, NULL);
    g_autoptr(GDir) files = g_dir_open(path, 0, NULL);
    g_assert_nonnull(files);
    for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files)) {
        g_autofree char *test = g_strdup_printf("/%s/%s", folder, name);
        g_test_add_data_func_full(test, g_build_filename(path, name, NULL), test_file, g_free);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_folder("seeds");
    add_folder("findings");
    return g_test_run();
}
