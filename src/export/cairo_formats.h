/* The formats that Cairo writes. Each function returns new bytes, or NULL if Cairo fails. */
#pragma once

#include "export/request.h"

GBytes *pdf_render(const Export *export);
GBytes *png_render(const Export *export);
