/* One example in the gallery: its thumbnail, title and note. */
#pragma once

#include "figure/figure.h"
#include "io/examples.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(GalleryCard, gallery_card, OPTISKOP, GALLERY_CARD, GtkButton)

GalleryCard *gallery_card_new(const Example *example);
const Example *gallery_card_example(GalleryCard *self);
/* Returns whether each of the case-folded words occurs in the example, its topic or its method. */
bool gallery_card_matches(GalleryCard *self, char **words);
void gallery_card_show_thumbnail(GalleryCard *self, const Analysis *analysis);
