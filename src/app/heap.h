/* Tells glibc what to do with buffers of a picture's size, which GTK allocates for each frame. */
#pragma once

/* Keeps them out of the threads' heaps, where the holes that they leave add up. */
void heap_return_pictures(void);
/* Reuses them, since fresh memory costs a page fault for every thousand pixels. This is for the length of a
 * drag. */
void heap_reuse_pictures(void);
