/* The window that lists the keys. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(ShortcutsDialog, shortcuts_dialog, OPTISKOP, SHORTCUTS_DIALOG, AdwWindow)
