/* Translation. The catalogs are gettext's, but they are built into the program and looked up here:
 * libc's gettext does not translate on a machine without the locale, and cannot switch language safely. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Chooses "en" or "sv". Returns false, and changes nothing, for any other code. */
bool language_set(const char *code);
const char *language_code(void);
/* Returns the first of the user's preferred languages that has a catalog, or "en". */
const char *language_of_environment(void);
bool language_uses_decimal_comma(void);

/* These return the message in the current language, or as it is if it has no translation. It is never freed.
 */
const char *translate(const char *message) G_GNUC_FORMAT(1);
/* Translates into a language that need not be the current one. */
const char *translate_into(const char *code, const char *message);
const char *translate_plural(const char *one, const char *many, long count) G_GNUC_FORMAT(1) G_GNUC_FORMAT(2);

#define _(message) translate(message) // NOLINT(*-reserved-identifier): gettext's convention
#define N_(message) message
