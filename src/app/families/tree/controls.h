/* The window's table for branch and bound. */
#pragma once

#include "app/families/family.h"

extern const FamilyControls tree_controls;
