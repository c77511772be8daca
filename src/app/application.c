#include "app/application.h"

#include "app/files/opening.h"
#include "app/language_switch.h"
#include "app/model/preferences.h"
#include "app/toolkit_language.h"
#include "app/toolkit_renderer.h"
#include "app/window.h"
#include "base/i18n.h"
#include "cli/input.h"
#include "io/examples.h"
#include "report/sign.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define FIRST_EXAMPLE "zoutendijk"

/* What the command line asks for. */
typedef struct {
    const Options *options;
    char *stored, *text; /* before and after the overrides */
    Origin origin;
} Launch;

/* The fonts are found on the other core while the window is made. */
static void *load_fonts(void *unused)
{
    g_autoptr(Arena) arena = arena_new();
    typeset_line(arena, "Optiskop $x_1 + f = (0123456789) ≤ −∇$", SIZE_NORMAL);
    return NULL;
}

/* Left to itself, glibc moves buffers of a picture's size into each thread's heap, and the holes that they
 * leave add up during a drag. */
static void keep_pictures_off_the_heap(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 8 << 20);
#endif
}

static void start_up(GtkApplication *application)
{
    static const char *const shortcuts[][4] = {
        {"win.new", "<Control>n"},
        {"win.open", "<Control>o"},
        {"win.save", "<Control>s"},
        {"win.save-as", "<Control><Shift>s"},
        {"win.export", "<Control>e"},
        {"win.gallery", "<Control>g"},
        {"win.present", "F5"},
        {"win.your-turn", "<Control>t"},
        {"win.shortcuts", "<Control>question"},
        {"win.undo", "<Control>z"},
        {"win.redo", "<Control><Shift>z", "<Control>y"},
        {"win.zoom-in", "<Control>plus", "<Control>equal"},
        {"win.zoom-out", "<Control>minus"},
        {"win.fit", "<Control>0"},
        {"win.toggle-left", "F9"},
        {"win.toggle-right", "<Shift>F9"},
        {"win.reference", "F1"},
        {"window.close", "<Control>w", "<Control>q"},
    };
    gtk_source_init();
    layout_install_style();
    language_switch_attach(application);
    multiplier_sign_prefer(preferences_sign());
    for (size_t k = 0; k < G_N_ELEMENTS(shortcuts); k++)
        gtk_application_set_accels_for_action(application, shortcuts[k][0], &shortcuts[k][1]);
}

GtkApplication *application_new(void)
{
    GtkApplication *application = GTK_APPLICATION(adw_application_new(APP_ID, G_APPLICATION_NON_UNIQUE));
    g_signal_connect(application, "startup", G_CALLBACK(start_up), NULL);
    return application;
}

int application_recover(GtkApplication *application)
{
    for (int count = 0;; count++) {
        g_autofree char *text = NULL;
        Origin origin = {0};
        Recovery *recovery = recovery_adopt(&text, &origin);
        if (!recovery)
            return count;
        Document *document = window_new(application, recovery);
        document_load(document, text, &origin, false);
        shell_toast(document->shell, "%s", _("Unsaved text has been recovered"));
        gtk_window_present(document->shell->window);
        origin_clear(&origin);
    }
}

static void activate(GtkApplication *application, const Launch *launch)
{
    const Options *options = launch->options;
    if (application_recover(application) > 0 && !options->file && !options->example && !options->present &&
        options->overrides->len == 0)
        return;
    Document *document = window_new(application, NULL);
    document_load(document, launch->text, &launch->origin, g_strcmp0(options->file, "-") != 0);
    if (launch->origin.path)
        document_mark_saved(document, launch->stored, &launch->origin);
    if (options->file && !g_str_equal(options->file, "-")) {
        g_autofree char *path = g_canonicalize_filename(options->file, NULL);
        preferences_note_recent(path, true);
    }
    shell_set_switch(document->shell, "present", options->present != NULL);
    gtk_window_present(document->shell->window);
}

static bool prepare(Launch *launch)
{
    const Options *options = launch->options;
    g_autofree char *message = NULL;
    if (options->file) {
        launch->stored = open_file(options->file, &launch->origin, &message);
    } else {
        launch->stored = options->example ? input_text(options) : example_text(FIRST_EXAMPLE);
    }
    if (message)
        print_error("%s", message);
    launch->text = launch->stored ? input_override(options, launch->stored) : NULL;
    if (launch->text && !gtk_init_check()) {
        print_error(
            "%s",
            _("optiskop: there is no display to open the window on. Without one, “optiskop export FILE -o figure.pdf” draws the figure and “optiskop solve FILE” prints the solution."));
        return false;
    }
    return launch->text != NULL;
}

int application_run(const Options *options)
{
    g_autofree char *preferred = options->language ? NULL : preferences_language();
    if (preferred)
        language_set(preferred);
    toolkit_follow_language();
    toolkit_choose_renderer();
    keep_pictures_off_the_heap();
    g_set_prgname(APP_ID);
    g_set_application_name("Optiskop");
    Launch launch = {options};
    int status = EXIT_REFUSED;
    if (prepare(&launch)) {
        g_autoptr(GtkApplication) application = application_new();
        g_signal_connect(application, "activate", G_CALLBACK(activate), &launch);
        GThread *fonts = g_thread_new("fonts", load_fonts, NULL);
        status = g_application_run(G_APPLICATION(application), 0, NULL);
        g_thread_join(fonts);
    }
    origin_clear(&launch.origin);
    g_free(launch.stored);
    g_free(launch.text);
    return status;
}
