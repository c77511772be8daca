#include "app/application.h"

#include "app/dialogs/dialog.h"
#include "app/heap.h"
#include "app/language_switch.h"
#include "app/model/preferences.h"
#include "app/style_switch.h"
#include "app/toolkit_language.h"
#include "app/toolkit_renderer.h"
#include "app/window/main_window.h"
#include "base/i18n.h"
#include "figure/draw/glyphs.h"
#include "report/sign.h"

#include <stdio.h>

static gboolean warn_of_missing_font(void *application)
{
    GtkWindow *window = gtk_application_get_active_window(application);
    if (window && glyphs_check_math_font())
        toast_show(window, "%s", glyphs_check_math_font());
    return G_SOURCE_REMOVE;
}

/* The fonts are found on the other core while the window is made. */
static void *load_fonts(void *application)
{
    g_autoptr(Arena) arena = arena_new();
    typeset_line(arena, "Optiskop $x_1 + f = (0123456789) ≤ −∇$", SIZE_NORMAL);
    g_idle_add(warn_of_missing_font, application);
    return NULL;
}

static void install_style(void)
{
#ifdef G_OS_WIN32
    g_object_set(gtk_settings_get_default(), "gtk-font-name", "Cantarell, Segoe UI 11", NULL);
#endif
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, APP_PATH "/window.css");
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                     APP_PATH "/icons");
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
    install_style();
    language_switch_attach(application);
    style_switch_attach(application);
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
        Recovery *recovery = recovery_adopt(NULL, &text, &origin);
        if (!recovery)
            return count;
        MainWindow *window = main_window_new(application, recovery);
        document_load(main_window_document(window), text, &origin, false);
        toast_show(GTK_WINDOW(window), "%s", _("Unsaved text has been recovered"));
        gtk_window_present(GTK_WINDOW(window));
        origin_clear(&origin);
    }
}

static void activate(GtkApplication *application, const Launch *launch)
{
    /* A file's own copy is offered in its window, before the others are opened. */
    if (!launch->origin.path && application_recover(application) > 0 && launch->is_default)
        return;
    MainWindow *window = main_window_new(application, NULL);
    Document *document = main_window_document(window);
    document_load(document, launch->text, &launch->origin, !launch->is_piped);
    if (launch->origin.path)
        document_mark_saved(document, launch->stored, &launch->origin);
    if (launch->recent_path)
        preferences_note_recent(launch->recent_path, true);
    if (launch->part > 0)
        workspace_show_part(document->workspace, launch->part, ENTER_AS_USUAL);
    if (launch->presents)
        gtk_widget_activate_action(GTK_WIDGET(window), "win.present", NULL);
    gtk_window_present(GTK_WINDOW(window));
    if (launch->failure)
        alert_show(GTK_WINDOW(window), _("The file could not be opened"), launch->failure);
    if (launch->origin.path) {
        main_window_offer_recovery(window);
        if (application_recover(application) > 0)
            gtk_window_present(GTK_WINDOW(window));
    }
}

void application_prepare(bool has_language)
{
    g_autofree char *preferred = has_language ? NULL : preferences_language();
    if (preferred)
        language_set(preferred);
    toolkit_follow_language();
    toolkit_choose_renderer();
    heap_return_pictures();
    g_set_prgname(APP_ID);
    g_set_application_name("Optiskop");
}

int application_run(const Launch *launch)
{
    if (!gtk_init_check()) {
        /* g_printerr would convert the message to the locale's encoding. */
        fprintf(
            stderr, "%s\n",
            _("optiskop: there is no display to open the window on. Without one, “optiskop export FILE -o figure.pdf” draws the figure and “optiskop solve FILE” prints the solution."));
        return EXIT_FAILURE;
    }
    g_autoptr(GtkApplication) application = application_new();
    g_signal_connect(application, "activate", G_CALLBACK(activate), (void *)launch);
    GThread *fonts = g_thread_new("fonts", load_fonts, application);
    int status = g_application_run(G_APPLICATION(application), 0, NULL);
    g_thread_join(fonts);
    return status;
}
