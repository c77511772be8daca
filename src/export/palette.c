#include "export/palette.h"

#include <math.h>
#include <stdlib.h>

enum { SHADES = 7, CACHE_BITS = 16, RGB = 0xffffff, SAMPLE_STRIDE = 7 };

/* The commonest colours are kept exactly. A rarer one is kept only if its squared distance from the palette
 * exceeds this. */
enum { EXACT_COLOURS = 40, LEAST_SQUARED_DISTANCE = 12 };

struct Palette {
    guint8 colours[PALETTE_SIZE][3];
    int count;
    GArray *sample;
    guint32 *cache; /* An entry has a colour in its upper bytes, and its index + 1 in the lowest. */
};

Palette *palette_new(Arena *arena, Theme theme)
{
    Palette *palette = arena_item(arena, Palette);
    palette->sample = arena_list(arena, sizeof(guint32));
    palette->cache = arena_array(arena, guint32, 1 << CACHE_BITS);
    Colour paper = theme_colour(theme, ROLE_PAPER, false);
    /* The paper is role 0 and needs one entry. Every other role gets shades for its lines and for its type.
     */
    for (int k = 2 * SHADES - 1; k < 2 * SHADES * ROLE_COUNT; k++) {
        Colour full = theme_colour(theme, k / (2 * SHADES), k / SHADES % 2);
        double share = (k % SHADES + 1.0) / SHADES;
        guint8 *colour = palette->colours[palette->count++];
        colour[0] = (guint8)round(255 * (paper.red + share * (full.red - paper.red)));
        colour[1] = (guint8)round(255 * (paper.green + share * (full.green - paper.green)));
        colour[2] = (guint8)round(255 * (paper.blue + share * (full.blue - paper.blue)));
    }
    return palette;
}

void palette_sample(Palette *palette, const guint32 *pixels, int count)
{
    for (int i = 0; i < count; i += SAMPLE_STRIDE)
        g_array_append_vals(palette->sample, &(guint32){pixels[i] & RGB}, 1);
}

static int nearest(const Palette *palette, guint32 pixel, int *distance)
{
    int best = 0;
    *distance = G_MAXINT;
    for (int k = 0; k < palette->count; k++) {
        int sum = 0;
        for (int channel = 0; channel < 3; channel++) {
            int difference = palette->colours[k][channel] - (int)(pixel >> (16 - 8 * channel) & 255);
            sum += difference * difference;
        }
        best = sum < *distance ? k : best;
        *distance = MIN(*distance, sum);
    }
    return best;
}

static int ascending(const void *a, const void *b)
{
    return (*(const guint32 *)a > *(const guint32 *)b) - (*(const guint32 *)a < *(const guint32 *)b);
}

typedef struct {
    guint32 rarity, colour; /* The rarity comes first, since `ascending` sorts by it. */
} Tally;

guint8 *palette_finish(Palette *palette)
{
    g_autoptr(GArray) tallies = g_array_new(FALSE, FALSE, sizeof(Tally));
    g_array_sort(palette->sample, ascending);
    const guint32 *sample = (const guint32 *)palette->sample->data;
    for (guint first = 0, end = 0; first < palette->sample->len; first = end) {
        while (end < palette->sample->len && sample[end] == sample[first])
            end++;
        g_array_append_vals(tallies, &(Tally){.rarity = G_MAXUINT32 - (end - first), .colour = sample[first]},
                            1);
    }
    g_array_sort(tallies, ascending);
    for (guint k = 0; k < tallies->len && palette->count < PALETTE_SIZE; k++) {
        guint32 colour = g_array_index(tallies, Tally, k).colour;
        int distance = 0;
        nearest(palette, colour, &distance);
        for (int channel = 0; channel < 3; channel++)
            palette->colours[palette->count][channel] = colour >> (16 - 8 * channel) & 255;
        palette->count += distance > (k < EXACT_COLOURS ? 0 : LEAST_SQUARED_DISTANCE);
    }
    return palette->colours[0];
}

void palette_map(Palette *palette, const guint32 *pixels, int count, guint8 *indices)
{
    for (int i = 0, distance = 0; i < count; i++) {
        guint32 colour = pixels[i] & RGB,
                *known =
                    &palette->cache[(guint32)(colour * G_GUINT64_CONSTANT(2654435761)) >> (32 - CACHE_BITS)];
        if (*known >> 8 != colour || (*known & 255) == 0)
            *known = colour << 8 | (nearest(palette, colour, &distance) + 1);
        indices[i] = (*known & 255) - 1;
    }
}
