/* Sections whose numbers all have one form, fractions or decimals, with ≈ before each that is rounded. */
#pragma once

#include "report/notation.h"
#include "report/section.h"

/* Sets the section's title and adds its lines. It may be called again, with another form of number. */
typedef void (*SectionWriter)(Section *section, const Notation *notation, const void *data);

/* Returns the section in the arena. It has decimals if the user writes them and none needs rounding, or if
 * some number is no simple fraction. Otherwise it has fractions. The setting `numbers` overrides this. */
Section section_in_one_form(Arena *arena, const Problem *problem, SectionWriter write, const void *data);
