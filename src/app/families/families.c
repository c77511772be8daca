#include "app/families/families.h"

#include "app/families/tree/controls.h"

const FamilyControls *family_controls(const Method *method)
{
    static const FamilyControls none,
        *const families[FAMILY_COUNT] = {
            [FAMILY_PIVOT] = &pivot_controls,       [FAMILY_LINE] = &line_controls,
            [FAMILY_INTERIOR] = &interior_controls, [FAMILY_PENALTY] = &penalty_controls,
            [FAMILY_DUAL] = &dual_controls,         [FAMILY_TREE] = &tree_controls,
        };
    return families[method->family->id] ? families[method->family->id] : &none;
}
