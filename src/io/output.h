/* Writes a file whole or not at all. */
#pragma once

#include "export/export.h"

/* NULL on success; otherwise the cause, translated, and any file that was there is as it was. */
const char *output_write_file(const char *path, const void *data, size_t length);
const char *output_write_figure(const char *path, const Export *export);
