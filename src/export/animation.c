#include "export/animation.h"

#include "base/i18n.h"
#include "export/palette.h"
#include "export/sweep.h"

#include <cgif.h>

enum {
    LARGEST_ANIMATION = 4000, /* A side has at most this many pixels. */
    MAX_ANIMATED_STEPS = 300, /* A longer run has some of its steps left out. */
    MAX_GLIDING_STEPS = 60,   /* A longer run jumps from step to step. */
    GLIDE_FRAMES = 8,
    PALETTE_SAMPLES = 3, /* The colours are taken from this many frames. */
};

/* These delays are in hundredths of a second. */
enum { DELAY_GLIDING = 6, DELAY_JUMPING = 18, DELAY_AT_STEP = 70, DELAY_AT_END = 200 };

typedef struct {
    const Export *export;
    Composition composition;
    int frame_count, frames_per_step;
    int stride;             /* One step in this many is shown. */
    const Analysis *framed; /* It has the axes of a sweep. */
    Figure *figure;
    cairo_surface_t *surface;
} Animation;

static int delay_of(const Animation *animation, int frame)
{
    if (animation->export->sweeps[0].name)
        return frame % (animation->frame_count / 2) == 0 ? DELAY_AT_STEP : DELAY_GLIDING;
    if (frame == animation->frame_count - 1)
        return DELAY_AT_END;
    if (animation->frames_per_step == 1)
        return DELAY_JUMPING;
    return frame % animation->frames_per_step == 0 ? DELAY_AT_STEP : DELAY_GLIDING;
}

/* Returns false if the frame has no figure. */
static bool paint_frame(Animation *animation, int frame)
{
    if (animation->export->sweeps[0].name) {
        g_clear_pointer(&animation->figure, figure_unref);
        int turn = animation->frame_count / 2;
        g_autoptr(Analysis) analysis = sweep_analysis_at(animation->export, animation->framed,
                                                         (int[MAX_SWEEPS]){turn - abs(turn - frame)});
        animation->composition.analysis = analysis;
        if (analysis)
            export_compose(&animation->composition, sweep_step(animation->export, analysis->trace),
                           &animation->figure);
    } else {
        export_compose(&animation->composition,
                       (double)frame * animation->stride / animation->frames_per_step, &animation->figure);
    }
    if (!animation->figure)
        return false;
    cairo_t *cr = cairo_create(animation->surface);
    export_paint(animation->export, cr, cairo_image_surface_get_width(animation->surface), animation->figure);
    cairo_destroy(cr);
    cairo_surface_flush(animation->surface);
    return true;
}

static int append_bytes(void *bytes, const uint8_t *data, const size_t length)
{
    g_byte_array_append(bytes, data, length);
    return 0;
}

static bool encode(Animation *animation, GByteArray *bytes)
{
    g_autoptr(Arena) arena = arena_new();
    int width = cairo_image_surface_get_width(animation->surface),
        height = cairo_image_surface_get_height(animation->surface), shown = 0;
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(animation->surface);
    Palette *palette = palette_new(arena, animation->export->theme);
    for (int k = 0; k < PALETTE_SAMPLES; k++)
        if (paint_frame(animation, k * (animation->frame_count - 1) / (PALETTE_SAMPLES - 1)))
            palette_sample(palette, pixels, width * height);
    CGIF *gif = cgif_newgif(&(CGIF_Config){.pGlobalPalette = palette_finish(palette),
                                           .attrFlags = CGIF_ATTR_IS_ANIMATED,
                                           .width = width,
                                           .height = height,
                                           .numGlobalPaletteEntries = PALETTE_SIZE,
                                           .pWriteFn = append_bytes,
                                           .pContext = bytes});
    guint8 *indices = arena_array(arena, guint8, width * height);
    for (int frame = 0; gif && frame < animation->frame_count &&
                        export_report_progress(animation->export, frame, animation->frame_count);
         frame++) {
        if (!paint_frame(animation, frame))
            continue;
        palette_map(palette, pixels, width * height, indices);
        shown +=
            cgif_addframe(gif, &(CGIF_FrameConfig){.pImageData = indices,
                                                   .delay = delay_of(animation, frame),
                                                   .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY |
                                                               CGIF_FRAME_GEN_USE_DIFF_WINDOW}) == CGIF_OK;
    }
    return gif && cgif_close(gif) == CGIF_OK && shown > 0;
}

char *animation_check(const Export *export)
{
    PageSize size = export->size;
    if (fmax(size.width, size.height) * page_pixels_per_unit(size) > LARGEST_ANIMATION)
        return g_strdup_printf(_("a GIF is at most %d pixels wide and high"), LARGEST_ANIMATION);
    return NULL;
}

GBytes *animation_render(const Export *export)
{
    Export opaque = *export;
    opaque.transparent = false;
    double unit = page_pixels_per_unit(export->size);
    int steps = trace_step_count(export_trace(export));
    Animation animation = {.export = &opaque,
                           .composition = export_composition(export),
                           .frames_per_step = steps <= MAX_GLIDING_STEPS ? GLIDE_FRAMES : 1,
                           .surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24,
                                                                 (int)round(unit * export->size.width),
                                                                 (int)round(unit * export->size.height))};
    animation.composition.keeps_axes = true;
    animation.stride = (steps + MAX_ANIMATED_STEPS - 1) / MAX_ANIMATED_STEPS;
    animation.frame_count =
        export->sweeps[0].name
            ? 2 * (sweep_value_count(export, 0) - 1)
            : (steps + animation.stride - 2) / animation.stride * animation.frames_per_step + 1;
    g_autoptr(Analysis) framed = export->sweeps[0].name ? sweep_analysis_new(export) : NULL;
    animation.framed = framed;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    bool encoded =
        cairo_surface_status(animation.surface) == CAIRO_STATUS_SUCCESS && encode(&animation, bytes);
    g_clear_pointer(&animation.figure, figure_unref);
    cairo_surface_destroy(animation.surface);
    return encoded ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
