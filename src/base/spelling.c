#include "base/spelling.h"

#include "base/i18n.h"

enum { MAX_WORD_LENGTH = 32 };

static int lower_letters(const char *word, gunichar *letters)
{
    int count = 0;
    for (; *word && count < MAX_WORD_LENGTH; word = g_utf8_next_char(word))
        letters[count++] = g_unichar_tolower(g_utf8_get_char(word));
    return count;
}

/* Insertions, deletions, replacements and swaps of neighbours each cost 1. */
static int edit_distance(const char *first, const char *second)
{
    gunichar a[MAX_WORD_LENGTH], b[MAX_WORD_LENGTH];
    int m = lower_letters(first, a), n = lower_letters(second, b);
    int cost[MAX_WORD_LENGTH + 1][MAX_WORD_LENGTH + 1] = {{0}};
    for (int i = 0; i <= m; i++)
        for (int j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int gap = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            cost[i][j] = MIN(gap, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[m][n];
}

NearMiss near_miss_for(const char *typed)
{
    long length = g_utf8_strlen(typed, -1);
    int allowed = (length > 1) + (length > 5);
    return (NearMiss){.typed = typed, .best = NULL, .distance = allowed + 1};
}

void near_miss_consider(NearMiss *miss, const char *candidate)
{
    int distance = edit_distance(miss->typed, candidate);
    if (distance < miss->distance) {
        miss->best = candidate;
        miss->distance = distance;
    }
}

char *spelling_folded(const char *text)
{
    g_autofree char *decomposed = g_utf8_normalize(text, -1, G_NORMALIZE_NFKD);
    GString *folded = g_string_new(NULL);
    for (const char *p = decomposed ? decomposed : ""; *p; p = g_utf8_next_char(p))
        if (g_unichar_isalnum(g_utf8_get_char(p)))
            g_string_append_unichar(folded, g_unichar_tolower(g_utf8_get_char(p)));
    return g_string_free(folded, FALSE);
}

GStrv spelling_names_in(const char *list)
{
    g_auto(GStrv) written = g_strsplit(list ? list : "", "|", -1);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (char **name = written; *name; name++)
        g_strv_builder_add_many(names, *name, translate_into("sv", *name), NULL);
    return g_strv_builder_end(names);
}
