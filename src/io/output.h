/* Writes a file whole or not at all. */
#pragma once

#include "export/export.h"

/* These return NULL on success, and otherwise the translated cause; any file that was there is then as it
 * was. A file keeps its owner, group, mode and links, and its folder need not be writable. */
const char *output_write_file(const char *path, const void *data, size_t length);
const char *output_write_figure(const char *path, const Export *export);
