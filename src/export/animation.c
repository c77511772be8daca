#include "export/animation.h"

#include "base/i18n.h"
#include "export/palette.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/families/dual/record.h"
#include "solver/solve.h"

#include <cgif.h>

/* Delays are in hundredths of a second. */
enum { GLIDE_FRAMES = 8, MAX_GLIDING_STEPS = 60, SWEEP_FRAMES = 40, FRAME = 6, DWELL = 70, PAUSE = 200 };

/* SETTING_COUNT for a parameter, and SETTING_FORMAT for what is no slider. */
static SettingKey key_of(const Problem *problem, Sweep sweep, int *entry)
{
    for (int k = 0; k < problem->parameter_count; k++)
        if (g_str_equal(problem->parameters[k].name, sweep.name))
            return SETTING_COUNT;
    guint64 number = 1;
    int count = problem->settings.relaxed_count;
    if (*sweep.name == 'u' && count > 0 &&
        (!sweep.name[1] || g_ascii_string_to_unsigned(sweep.name + 1, 10, 1, count, &number, NULL))) {
        *entry = (int)number - 1;
        return SETTING_U;
    }
    SettingKey key = setting_key_of(sweep.name);
    return key == SETTING_MU || key == SETTING_P || key == SETTING_STEP ? key : SETTING_FORMAT;
}

static char *text_at(const Problem *problem, Sweep sweep, double value)
{
    int entry = 0, count = problem->settings.relaxed_count;
    SettingKey key = key_of(problem, sweep, &entry);
    g_autofree char *number = edit_format_number(value);
    if (key == SETTING_COUNT)
        return edit_parameter(problem->text, sweep.name, number);
    if (key != SETTING_U)
        return edit_setting(problem->text, key, number);
    g_autofree double *u = g_memdup2(problem->settings.u, sizeof(double) * count);
    u[entry] = value;
    g_autofree char *list = edit_format_list(u, count, false);
    return edit_setting(problem->text, key, list);
}

static Trace *trace_at(const Problem *problem, Sweep sweep, double value, Diagnostic *error)
{
    g_autofree char *text = text_at(problem, sweep, value);
    g_autoptr(Problem) changed = problem_read(text, error);
    return changed ? solve(changed, error) : NULL;
}

char *sweep_check(const Problem *problem, Sweep sweep)
{
    if (key_of(problem, sweep, &(int){0}) == SETTING_FORMAT)
        return g_strdup_printf(_("“%s” is no slider: sweep a parameter, mu, p, u or step"), sweep.name);
    g_auto(Diagnostic) error = {0};
    for (int end = 0; end < 2 && !error.message; end++) {
        g_autofree char *text = text_at(problem, sweep, end ? sweep.to : sweep.from);
        g_autoptr(Problem) changed = problem_read(text, &error);
        if (!changed)
            break;
    }
    return g_strdup(error.message);
}

/* μ moves by decades. The value is rounded within the frame's own step, since captions show it. */
static double value_at(const Problem *problem, Sweep sweep, double share)
{
    bool by_decades = key_of(problem, sweep, &(int){0}) == SETTING_MU && sweep.from > 0 && sweep.to > 0;
    double ends[2];
    for (int k = 0; k < 2; k++) {
        double near = CLAMP(share + (k - 0.5) * 0.3 / SWEEP_FRAMES, 0, 1);
        ends[k] = by_decades ? sweep.from * pow(sweep.to / sweep.from, near)
                             : sweep.from + near * (sweep.to - sweep.from);
    }
    return share <= 0   ? sweep.from
           : share >= 1 ? sweep.to
                        : roundest_between(fmin(ends[0], ends[1]), fmax(ends[0], ends[1]));
}

/* The study whose windows all the frames keep, wide enough for both ends of the sweep. */
static Analysis *framed_for_sweep(const Export *export)
{
    const Analysis *own = export->composition.analysis;
    Analysis *framed = analysis_new(own->trace, own, CONTINUITY_ALWAYS);
    for (int end = 0; end < 2; end++) {
        g_auto(Diagnostic) error = {0};
        g_autoptr(Trace) trace =
            trace_at(own->trace->problem, export->sweep, end ? export->sweep.to : export->sweep.from, &error);
        g_autoptr(Analysis) other = trace ? analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD) : NULL;
        if (!other)
            continue;
        Bounds needed = other->framing.essential;
        framing_widen(&framed->framing, (Point){needed.x_min, needed.y_min});
        framing_widen(&framed->framing, (Point){needed.x_max, needed.y_max});
        framed->dual.low = fmin(framed->dual.low, other->dual.low);
        framed->dual.high = fmax(framed->dual.high, other->dual.high);
    }
    return framed;
}

/* NULL if the problem cannot be solved at that share of the way. */
static Figure *sweep_figure(const Export *export, double share)
{
    Composition composition = export_composition(export);
    const Problem *problem = composition.analysis->trace->problem;
    g_auto(Diagnostic) error = {0};
    g_autoptr(Trace) trace =
        trace_at(problem, export->sweep, value_at(problem, export->sweep, share), &error);
    g_autoptr(Analysis) analysis =
        trace ? analysis_new(trace, composition.analysis, CONTINUITY_ALWAYS) : NULL;
    if (!analysis)
        return NULL;
    bool moves_u = key_of(problem, export->sweep, &(int){0}) == SETTING_U;
    int step = moves_u ? 0 : trace_step_count(trace) - 1;
    while (step + 1 < trace_step_count(trace) && trace_step(trace, step + 1).kind <= STEP_SUBGRADIENT)
        step++;
    Figure *figure = NULL;
    composition.analysis = analysis;
    export_compose(&composition, step, &figure);
    return figure;
}

typedef struct {
    const Export *export;
    Composition composition;
    int count, frames_per_step, stride; /* of the steps of a long run, some are left out */
    Figure *figure;
    cairo_surface_t *surface;
} Film;

/* Returns how long it is shown; 0 if there is no such picture. */
static int paint_frame(Film *film, int frame)
{
    int delay = FRAME;
    if (film->export->sweep.name) {
        g_clear_pointer(&film->figure, figure_unref);
        film->figure = sweep_figure(film->export, 1 - fabs(1 - (double)frame / SWEEP_FRAMES));
        delay = frame % SWEEP_FRAMES == 0 ? DWELL : FRAME;
    } else {
        export_compose(&film->composition, (double)frame * film->stride / film->frames_per_step,
                       &film->figure);
        delay = frame == film->count - 1        ? PAUSE
                : frame % film->frames_per_step ? FRAME
                : film->frames_per_step > 1     ? DWELL
                                                : 3 * FRAME;
    }
    if (!film->figure)
        return 0;
    cairo_t *cr = cairo_create(film->surface);
    export_paint(film->export, cr, cairo_image_surface_get_width(film->surface), film->figure);
    cairo_destroy(cr);
    cairo_surface_flush(film->surface);
    return delay;
}

static int append_bytes(void *bytes, const uint8_t *data, const size_t length)
{
    g_byte_array_append(bytes, data, length);
    return 0;
}

static bool encode(Film *film, GByteArray *bytes)
{
    g_autoptr(Arena) arena = arena_new();
    int width = cairo_image_surface_get_width(film->surface),
        height = cairo_image_surface_get_height(film->surface), shown = 0;
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(film->surface);
    Palette *palette = palette_new(arena, film->export->theme);
    for (int k = 0; k < 3; k++)
        if (paint_frame(film, k * (film->count - 1) / 2))
            palette_sample(palette, pixels, width * height);
    CGIF *gif = cgif_newgif(&(CGIF_Config){.pGlobalPalette = palette_settle(palette),
                                           .attrFlags = CGIF_ATTR_IS_ANIMATED,
                                           .width = width,
                                           .height = height,
                                           .numGlobalPaletteEntries = PALETTE_SIZE,
                                           .pWriteFn = append_bytes,
                                           .pContext = bytes});
    guint8 *indices = arena_array(arena, guint8, width * height);
    for (int frame = 0; gif && frame < film->count && export_goes_on(film->export, frame, film->count);
         frame++) {
        int delay = paint_frame(film, frame);
        if (delay == 0)
            continue;
        palette_map(palette, pixels, width * height, indices);
        shown +=
            cgif_addframe(gif, &(CGIF_FrameConfig){.pImageData = indices,
                                                   .delay = delay,
                                                   .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY |
                                                               CGIF_FRAME_GEN_USE_DIFF_WINDOW}) == CGIF_OK;
    }
    return gif && cgif_close(gif) == CGIF_OK && shown > 0;
}

GBytes *animation_render(const Export *export)
{
    Export opaque = *export;
    opaque.transparent = false;
    double unit = page_pixels_per_unit(export->size);
    int steps = trace_step_count(export->composition.analysis->trace);
    Film film = {
        &opaque, export_composition(export), .frames_per_step = steps <= MAX_GLIDING_STEPS ? GLIDE_FRAMES : 1,
        .surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)round(unit * export->size.width),
                                              (int)round(unit * export->size.height))};
    film.stride = (steps + MAX_ANIMATED_STEPS - 1) / MAX_ANIMATED_STEPS;
    film.count = export->sweep.name ? 2 * SWEEP_FRAMES
                                    : (steps + film.stride - 2) / film.stride * film.frames_per_step + 1;
    g_autoptr(Analysis) framed = export->sweep.name ? framed_for_sweep(export) : NULL;
    opaque.composition.analysis = framed ? framed : export->composition.analysis;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    bool encoded = cairo_surface_status(film.surface) == CAIRO_STATUS_SUCCESS && encode(&film, bytes);
    g_clear_pointer(&film.figure, figure_unref);
    cairo_surface_destroy(film.surface);
    return encoded ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
