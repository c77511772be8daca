/* The worked solution as a whole LaTeX document, with its figure. */
#pragma once

#include "export/request.h"

/* The caller frees the text. Returns NULL if the work is cancelled. */
char *latex_document(const Export *export);
