/* The text that an exported figure carries, so that it can be opened again. */
#pragma once

#include "export/request.h"

/* Returns the text without its comments. The caller frees it. */
char *text_without_comments(const char *text);
/* Returns the block of problem/embedded.h, which the caller frees. It is empty if the user has asked for no
 * text, or if the figure hides the answer, which the text would give away. */
char *carried_text_block(const Export *export, const char *prefix);
