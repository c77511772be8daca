#include "solver/nlp/candidates.h"

#include <math.h>

double *start_candidate(Arena *arena, const double *centre, int n, int k)
{
    static const double shifts[] = {0, 1, 0.5, 2, -1, 0.1, 10, -10};
    double *x = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        /* After the shifts come points of the golden-ratio sequence, rounded to halves and ever further out.
         */
        double spread = 2 * fmod((k * n + j) * (j + 1) * 0.6180339887498949, 1) - 1;
        x[j] = centre[j] + (k < (int)G_N_ELEMENTS(shifts) ? shifts[k] : round(spread * pow(1.2, k)) / 2);
    }
    return x;
}
