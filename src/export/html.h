/* A whole run or lecture as one web page that needs no network. */
#pragma once

#include "export/request.h"

/* Returns new bytes, or NULL if the work is cancelled. */
GBytes *html_render(const Export *export);
