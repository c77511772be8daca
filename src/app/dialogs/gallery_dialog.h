/* The gallery: the examples by topic, with thumbnails and a search. The signal "chosen" gives an example's
 * name. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(GalleryDialog, gallery_dialog, OPTISKOP, GALLERY_DIALOG, AdwWindow)

/* Returns a hidden dialog that `parent` owns. */
GalleryDialog *gallery_dialog_new(GtkWindow *parent);
void gallery_dialog_present(GalleryDialog *self);
