/* Checking what the worked solution of a problem says. */
#pragma once

#include "../solver/runs.h"
#include "export/text.h"

/* The parts, which end with NULL, must come in this order, and no markup may be left. A thin space counts as
 * a space. */
static inline void assert_parts(const char *method, const char *text, const char *const *parts)
{
    g_autoptr(Trace) trace = solved(method, text);
    g_autofree char *raw = report_text(trace);
    g_autoptr(GString) report = g_string_new(raw);
    g_string_replace(report, "\u2009", " ", 0);
    g_assert_null(strpbrk(report->str, "\\$"));
    for (const char *rest = report->str; *parts; parts++)
        if (!(rest = strstr(rest, *parts)))
            g_error("“%s” is missing from\n%s", *parts, report->str);
}
