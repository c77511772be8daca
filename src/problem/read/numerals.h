/* Reads numbers as people write them: 0,5 and 1 000, and the commas that may or may not be decimal ones. */
#pragma once

#include "problem/read/cursor.h"

/* Reads the number at the parser. On an error it returns a value without cells. */
Value parse_numeral(Parser *parser);
/* Whether bare commas separate the items of the list that begins at the parser. */
bool list_commas_separate(Parser *parser, int length);
/* If the error is about a number such as 1,200, gives it the fix of taking the comma out of all of them. */
void fix_doubtful_thousands(Reading *reading);
