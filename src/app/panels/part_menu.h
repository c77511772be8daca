/* Names the current part of a lecture, and lists all of them. It is hidden for a text with no parts. */
#pragma once

#include "app/model/workspace.h"

G_DECLARE_FINAL_TYPE(PartMenu, part_menu, OPTISKOP, PART_MENU, GtkBox)

/* The window has one menu for presenting and one for all other times. */
void part_menu_bind(PartMenu *self, Workspace *workspace, bool is_for_presenting);
void part_menu_open(PartMenu *self);
