#include "math/partial_fractions.h"

void partial_fractions_add(PartialFractions *function, double residue, double pole)
{
    int k = 0;
    while (k < function->pole_count && function->poles[k] != pole)
        k++;
    if (residue == 0 || k == MAX_POLES)
        return;
    if (k == function->pole_count) {
        function->poles[function->pole_count++] = pole;
        function->residues[k] = 0;
    }
    function->residues[k] += residue;
}

double partial_fractions_value(const PartialFractions *function, double u)
{
    double value = function->polynomial[0] + u * (function->polynomial[1] + u * function->polynomial[2]);
    for (int k = 0; k < function->pole_count; k++)
        value += function->residues[k] / (u - function->poles[k]);
    return value;
}

double partial_fractions_slope(const PartialFractions *function, double u)
{
    double slope =
        function->polynomial[1] + (function->polynomial[2] == 0 ? 0 : 2 * u * function->polynomial[2]);
    for (int k = 0; k < function->pole_count; k++)
        slope -= function->residues[k] / ((u - function->poles[k]) * (u - function->poles[k]));
    return slope;
}

bool partial_fractions_has_pole(const PartialFractions *function, double u)
{
    for (int k = 0; k < function->pole_count; k++)
        if (function->poles[k] == u)
            return true;
    return false;
}
