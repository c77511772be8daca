/* Rational functions of one variable, as p₀ + p₁u + p₂u² + Σ rₖ/(u − aₖ). */
#pragma once

#include <stdbool.h>

enum { MAX_POLES = 12 };

typedef struct {
    double polynomial[3];
    int pole_count;
    double poles[MAX_POLES], residues[MAX_POLES];
} PartialFractions;

/* Adds residue/(u − pole), to the term that has the same pole if there is one. */
void partial_fractions_add(PartialFractions *function, double residue, double pole);
double partial_fractions_value(const PartialFractions *function, double u);
double partial_fractions_slope(const PartialFractions *function, double u);
bool partial_fractions_has_pole(const PartialFractions *function, double u);
