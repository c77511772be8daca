#include "figure/draw/theme.h"

#include <string.h>

enum { PALETTE_LIGHT, PALETTE_DARK, PALETTE_PRINT, PALETTE_COUNT };

static const struct {
    const char *id; /* It is NULL for a theme that only the desktop chooses. */
    int palette;
    bool has_high_contrast;
} themes[THEME_COUNT] = {
    [THEME_LIGHT] = {.id = "light", .palette = PALETTE_LIGHT},
    [THEME_DARK] = {.id = "dark", .palette = PALETTE_DARK},
    [THEME_PRINT] = {.id = "print", .palette = PALETTE_PRINT},
    [THEME_LIGHT_CONTRAST] = {.palette = PALETTE_LIGHT, .has_high_contrast = true},
    [THEME_DARK_CONTRAST] = {.palette = PALETTE_DARK, .has_high_contrast = true},
};

/* Each colour has a shade for lines and one for type. */
static const unsigned palette[ROLE_COUNT][PALETTE_COUNT][2] = {
    [ROLE_PAPER] = {{0xffffff, 0xffffff}, {0x1e1e1e, 0x1e1e1e}, {0xffffff, 0xffffff}},
    [ROLE_INK] = {{0x1c1c22, 0x1c1c22}, {0xf0f0f2, 0xf0f0f2}, {0x000000, 0x000000}},
    [ROLE_FAINT] = {{0x8b8f9c, 0x565a66}, {0x80848f, 0xb4b8c2}, {0x808080, 0x202020}},
    [ROLE_CONTOUR] = {{0x8d97a8, 0x667083}, {0x6d7788, 0x9fa9ba}, {0x8c8c8c, 0x404040}},
    [ROLE_REGION] = {{0x0072b2, 0x00619a}, {0x56b4e9, 0x7cc6f0}, {0x606060, 0x000000}},
    [ROLE_ACTIVE] = {{0x0b2a6b, 0x0b2a6b}, {0xd4e6ff, 0xd4e6ff}, {0x606060, 0x000000}},
    [ROLE_ITERATE] = {{0xd55e00, 0xbb4f00}, {0xff8a3d, 0xffa263}, {0x000000, 0x000000}},
    [ROLE_GRADIENT] = {{0x009e73, 0x007c5a}, {0x2fd0a0, 0x55ddb4}, {0x505050, 0x000000}},
    [ROLE_MODEL] = {{0xcc79a7, 0xa54a7d}, {0xe89cc8, 0xf0b2d6}, {0x606060, 0x000000}},
    [ROLE_LANDSCAPE] = {{0xb98410, 0x805a00}, {0xc9a24a, 0xe6c677}, {0x909090, 0x000000}},
    [ROLE_OUTSIDE] = {{0xb98410, 0x805a00}, {0xc9a24a, 0xe6c677}, {0xffffff, 0x000000}},
};

Colour theme_colour(Theme theme, Role role, bool for_type)
{
    /* With high contrast, lines take the shade of type, and grey type that of the ink. */
    bool is_high_contrast = themes[theme].has_high_contrast,
         is_grey = role == ROLE_FAINT || role == ROLE_CONTOUR;
    unsigned rgb = palette[is_high_contrast && is_grey && for_type ? ROLE_INK : role][themes[theme].palette]
                          [for_type || is_high_contrast];
    return (Colour){(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0};
}

Theme theme_of_id(const char *id)
{
    for (Theme theme = 0; theme < THEME_COUNT; theme++)
        if (themes[theme].id && strcmp(themes[theme].id, id) == 0)
            return theme;
    return THEME_COUNT;
}

const char *theme_id(Theme theme)
{
    return themes[theme].id;
}
