/* The table of what each family adds to the window. */
#pragma once

#include "app/families/family.h"

/* Never returns NULL: a family with no controls of its own has an empty entry. */
const FamilyControls *family_controls(const Method *method);
