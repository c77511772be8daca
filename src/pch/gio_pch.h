/* The libraries precompile this, since reading it is a third of the work for most of their files. */
#include <gio/gio.h>
#include <gmp.h>
#include <math.h>
