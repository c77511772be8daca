#include "app/style_switch.h"

#include "app/model/preferences.h"

#include <adwaita.h>

/* An unknown name counts as the system's style. */
static void apply(GSimpleAction *action, const char *name)
{
    AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;
    if (g_strcmp0(name, "light") == 0)
        scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
    else if (g_strcmp0(name, "dark") == 0)
        scheme = ADW_COLOR_SCHEME_FORCE_DARK;
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), scheme);
    g_simple_action_set_state(action,
                              g_variant_new_string(scheme == ADW_COLOR_SCHEME_DEFAULT ? "system" : name));
}

static void choose(GSimpleAction *action, GVariant *name)
{
    preferences_set_style(g_variant_get_string(name, NULL));
    apply(action, g_variant_get_string(name, NULL));
}

void style_switch_attach(GtkApplication *application)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful("style", G_VARIANT_TYPE_STRING, g_variant_new_string("system"));
    g_autofree char *remembered = preferences_style();
    if (remembered)
        apply(action, remembered);
    g_signal_connect(action, "change-state", G_CALLBACK(choose), NULL);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
}
