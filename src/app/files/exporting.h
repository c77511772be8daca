/* Exports the figure as it is on the screen. */
#pragma once

#include "app/files/document.h"

void exporting_attach(Document *document);
