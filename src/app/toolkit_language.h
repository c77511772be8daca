/* Makes GTK's own texts, as in the file chooser, follow our language as far as the system allows. */
#pragma once

/* Replaces GTK's call to setlocale. It changes the environment, so it comes before any thread starts. */
void toolkit_follow_language(void);
