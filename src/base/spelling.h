/* Finds the word that was probably meant. */
#pragma once

#include <glib.h>

typedef struct {
    const char *typed;
    const char *best; /* NULL while no candidate is near */
    int distance;
} NearMiss;

NearMiss near_miss_for(const char *typed);
void near_miss_consider(NearMiss *miss, const char *candidate);
