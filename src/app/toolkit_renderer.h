/* Spares a machine without a graphics card GTK's OpenGL renderer, which the processor would have to emulate.
 */
#pragma once

/* A GSK_RENDERER that the user has set wins. It changes the environment, so it comes before any thread
 * starts. */
void toolkit_choose_renderer(void);
