/* Lets a digit key choose among options. */
#pragma once

/* Returns the index of the option that has this number in its name, as x₃ and (3) have 3. If no name has a
 * number, the options count from 1. Returns -1 if there is none. The names are markup. */
int option_with_number(const char *const *names, int count, int number);
