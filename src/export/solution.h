/* The worked solution as a whole LaTeX document, with its figure. */
#pragma once

#include "export/export.h"

/* NULL if it is cancelled. */
char *solution_render(const Export *export);
