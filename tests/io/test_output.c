#include "io/output.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

enum { NOBODY = 65534 };

static void assert_holds(const char *name, const char *expected)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(name, &contents, NULL, NULL));
    g_assert_cmpstr(contents, ==, expected);
}

static const char *save(const char *name, const char *text)
{
    return output_write_file(name, text, strlen(text));
}

static void test_links_stay(void)
{
    g_assert_null(save("a", "the old text"));
    g_assert_cmpint(link("a", "hard") | symlink("a", "soft") | g_chmod("a", 0640), ==, 0);
    g_assert_null(save("soft", "new"));
    assert_holds("hard", "new");
    g_assert_null(save("hard", "newer and longer"));
    assert_holds("a", "newer and longer");
    GStatBuf status;
    g_assert_true(g_stat("a", &status) == 0 && (status.st_mode & 0777) == 0640);
    g_assert_cmpint(g_unlink("a") | g_unlink("hard") | g_unlink("soft"), ==, 0);
}

static void test_owner_stays(void)
{
    if (geteuid() != 0) {
        g_test_skip("only root can give a file away");
        return;
    }
    g_assert_null(save("a", "old"));
    g_assert_cmpint(chown("a", NOBODY, NOBODY), ==, 0);
    g_assert_null(save("a", "new"));
    GStatBuf status;
    g_assert_true(g_stat("a", &status) == 0 && status.st_uid == NOBODY && status.st_gid == NOBODY);
    assert_holds("a", "new");
    g_unlink("a");
}

/* Root may write anywhere, so it gives up its rights for a while. */
static void test_read_only_folder(void)
{
    g_assert_null(save("a", "old"));
    g_assert_null(save("locked", "old"));
    g_assert_cmpint(g_chmod("a", 0666) | g_chmod("locked", 0444) | g_chmod(".", 0555), ==, 0);
    uid_t real = getuid();
    if (real == 0 && seteuid(NOBODY) != 0)
        g_test_skip("root cannot become another user here");
    if (geteuid() != 0) {
        g_assert_null(save("a", "new"));
        g_assert_cmpstr(save("locked", "new"), ==, "permission is denied");
        g_assert_cmpstr(save("b", "new"), ==, "permission is denied");
        assert_holds("a", "new");
    }
    g_assert_cmpint(seteuid(real) | g_chmod(".", 0755), ==, 0);
    assert_holds("locked", "old");
    g_assert_cmpint(g_unlink("a") | g_unlink("locked"), ==, 0);
}

static void test_a_failure_loses_nothing(void)
{
    g_assert_null(save("single", "old"));
    g_assert_null(save("linked", "old"));
    g_assert_cmpint(link("linked", "hard"), ==, 0);
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 8, .rlim_max = before.rlim_max});
    const char *text = "more than eight bytes";
    const char *failures[] = {save("single", text), save("linked", text), save("fresh", text)};
    setrlimit(RLIMIT_FSIZE, &before);
    for (size_t k = 0; k < G_N_ELEMENTS(failures); k++)
        g_assert_cmpstr(failures[k], ==, "the file is too large");
    assert_holds("single", "old");
    assert_holds("hard", "old");
    g_assert_cmpint(g_unlink("single") | g_unlink("linked") | g_unlink("hard"), ==, 0);
    g_autoptr(GDir) left = g_dir_open(".", 0, NULL);
    g_assert_cmpstr(g_dir_read_name(left), ==, NULL);
    g_assert_cmpstr(save("none/a", text), ==, "there is no such file or folder");
    g_assert_cmpstr(save(".", text), ==, "it is a folder");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    signal(SIGXFSZ, SIG_IGN);
    g_autofree char *folder = g_dir_make_tmp("optiskop-XXXXXX", NULL);
    g_assert_cmpint(g_chdir(folder), ==, 0);
    g_test_add_func("/output/links-stay", test_links_stay);
    g_test_add_func("/output/owner-stays", test_owner_stays);
    g_test_add_func("/output/read-only-folder", test_read_only_folder);
    g_test_add_func("/output/a-failure-loses-nothing", test_a_failure_loses_nothing);
    int status = g_test_run();
    g_rmdir(folder);
    return status;
}
