#include "app/toolkit_language.h"

#include "base/i18n.h"

#include <glib/gstdio.h>
#include <gtk/gtk.h>
#include <libintl.h>
#include <locale.h>

#define SWEDISH "sv_SE.UTF-8"
#define BUILT_IN_LOCALE "/usr/lib/locale/C.utf8"

/* gettext translates in any locale that is not named C. So where no Swedish locale is installed, glibc's
 * built-in one is loaded under the Swedish name. */
static void borrow_locale(void)
{
    g_autofree char *folder = g_dir_make_tmp("optiskop-XXXXXX", NULL),
                    *earlier = g_strdup(g_getenv("LOCPATH"));
    g_autofree char *link = folder ? g_build_filename(folder, SWEDISH, NULL) : NULL;
    if (!link)
        return;
    g_autoptr(GFile) file = g_file_new_for_path(link);
    if (g_file_make_symbolic_link(file, BUILT_IN_LOCALE, NULL, NULL)) {
        g_setenv("LOCPATH", folder, TRUE);
        setlocale(LC_MESSAGES, SWEDISH);
        if (earlier)
            g_setenv("LOCPATH", earlier, TRUE);
        else
            g_unsetenv("LOCPATH");
        g_unlink(link);
    }
    g_rmdir(folder);
}

void toolkit_follow_language(void)
{
    gtk_disable_setlocale();
    if (!setlocale(LC_ALL, "") || g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
        setlocale(LC_CTYPE, "C.UTF-8");
    g_setenv("LANGUAGE", language_code(), TRUE);
    if (g_str_equal(language_code(), "sv") && !setlocale(LC_MESSAGES, SWEDISH) &&
        g_str_has_prefix(setlocale(LC_MESSAGES, NULL), "C"))
        borrow_locale();
}
