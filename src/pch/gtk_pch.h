/* The window precompiles this, since reading it is most of the work for its files. */
#include <adwaita.h>
#include <gtksourceview/gtksource.h>
