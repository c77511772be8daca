/* The numbers in the worked steps of every method. Each follows from the method's formulas, as the comments
 * show. */
#include "says.h"

#define BOWL "min x^2 + 2y^2\n"
#define TRIANGLE "min (x - 4)^2 + (y - 2)^2\nx + y <= 4\nx, y >= 0\nstart: (0, 4)"

enum { MAX_PARTS = 16 };

/* A part that ends with a newline is the end of its line, so that no further digit can follow. */
static const struct {
    const char *method, *text;
    const char *parts[MAX_PARTS];
} cases[] = {
    /* With β = (1, 4), 6y₁ + y₂ = −5 and y₂ = 0. With β = (1, 2), 4y₁ + 2y₂ = −4 in place of the second. */
    {"simplex",
     "max 5x1 + 4x2\n6x1 + 4x2 <= 24\nx1 + 2x2 <= 6\nx1, x2 >= 0",
     {"r₁ = −5 is the most negative", "min{24/6, 6/1} = 4\n", "β = (1, 4)", "= (4, 2)ᵀ   z = 20\n",
      "y = (−5/6, 0)ᵀ", "= (−2/3, 5/6)ᵀ", "= (2/3, 4/3)ᵀ", "= 3/2\n", "x⁽³⁾ = (3, 3/2)", "y = (−3/4, −1/2)ᵀ",
      "z* = 21\n"}},
    /* The second row gives x = 3 − 2y/3 + s₄/3, so r = (5 − 4/3, 2/3) and s₃ = −5 + 10y/3 + s₄/3. */
    {"dual-simplex",
     "min 2x + 5y\nx + 4y >= 8\n3x + 2y >= 9\nx, y >= 0",
     {"s₄ = −9 is the most negative", "−3x − 2y + s₄ = −9", "min{2/3, 5/2} = 2/3\n", "x⁽²⁾ = (3, 0)",
      "= (11/3, 2/3)ᵀ", "s₃ = −5 is the most negative", "= 11/10\n", "x⁽³⁾ = (2, 3/2)", "λᵢ = yᵢ = uᵢ",
      "z* = 23/2\n"}},
    /* With y ≤ 1, 6x + 4 = 24 gives x = 10/3. With y ≥ 2, x + 4 = 6 gives x = 2. */
    {"branch-and-bound",
     "max 5x + 4y\n6x + 4y <= 24\nx + 2y <= 6\nx, y >= 0, integer",
     {"= (3, 3/2),   z = 21\n", "y ≤ 1 and y ≥ 2.", "= (10/3, 1),   z = 62/3\n", "have z ≤ 20.",
      "x ≤ 3 and x ≥ 4.", "= (3, 1),   z = 19\n", "= (4, 0),   z = 20\n", "= (2, 2),   z = 18\n", "18 ≤ 20",
      "z* = 20\n"}},
    /* Seven times the first row plus the second is 22y + 7s₃ + s₄ = 77. */
    {"cutting-planes",
     "max 7x + 9y\n-x + 3y <= 6\n7x + y <= 35\nx, y >= 0, integer",
     {"x⁽¹⁾ = (9/2, 7/2)", "y + (7/22)s₃ + (1/22)s₄ = 7/2\n", "(7/22)s₃ + (1/22)s₄ ≥ 1/2\n", "y ≤ 3\n",
      "x⁽²⁾ = (32/7, 3)", "x + y ≤ 7\n", "z* = 55\n"}},
    /* With x = (3, 0) + v(−1, 1), f′(v) = 6v − 6. */
    {"null-space",
     BOWL "x + y = 3",
     {"H = [2  0; 0  4]", "= (3, 0)ᵀ", "Z = [−1; 1]", "ZᵀHZ = 6\n", "6 v = 6 ⇒ v = 1\n", "Zv = (2, 1)ᵀ",
      "Hx + c = (4, 4)ᵀ", "u = −4\n", "f* = 6\n"}},
    /* x = −u/2 and y = −u/4 give −3u/4 = 3. */
    {"lagrange",
     BOWL "x + y = 3",
     {"[2  0  1; 0  4  1; 1  1  0]", "= [0; 0; 3]", "3/4 u = −3\n", "u = −4\n", "x = (2, 1)ᵀ", "ZᵀHZ = 6\n",
      "f* = 6\n"}},
    /* φ(t) = (2 − 4t)² + 2(1 − 4t)². */
    {"steepest-descent",
     BOWL "start: (2, 1)",
     {"f = 6\n", "∇f = (4, 4)ᵀ", "d = −∇f = (−4, −4)ᵀ", "48t² − 32t + 6\n", "t = 1/3\n", "td = (2/3, −1/3)",
      "f = 2/3\n", "∇f = (4/3, −4/3)ᵀ", "td = (2/9, 1/9)"}},
    /* d = −(4x³/12x², 2y/2) = −(x/3, y). */
    {"newton",
     "min x^4 + y^2\nstart: (3, 1)",
     {"∇f = (108, 2)ᵀ", "[108  0; 0  2]", "d = (−1, −1)ᵀ", "t = 1: f = 16 < 82,", "td = (2, 0)",
      "[48  0; 0  2]", "d = (−2/3, 0)ᵀ"}},
    /* The first step is that of steepest descent. Then β = (32/9)/32. */
    {"conjugate-gradient",
     BOWL "start: (2, 1)",
     {"t = 1/3\n", "∇f = (4/3, −4/3)ᵀ", "= 1/9\n", "= (−16/9, 8/9)ᵀ", "t = 3/8\n", "td = (0, 0)"}},
    /* B = I + [2 4; 4 8]/3 − [1 1; 1 1]/2, whose determinant is 3. */
    {"quasi-newton",
     BOWL "start: (2, 1)",
     {"d = (−4, −4)ᵀ", "s = (−4/3, −4/3)ᵀ", "y = (−8/3, −16/3)ᵀ", "B = [7/6  5/6; 5/6  19/6]",
      "d = (−16/9, 8/9)ᵀ", "t = 3/8\n"}},
    /* 6d₁ + 2d₂ = −5 and d₁ + 3d₂ = −1 give d = −(13, 1)/16. */
    {"newton-raphson",
     "solve\nx^2 + y^2 = 5\nx*y = 2\nstart: (3, 1)",
     {"f = 13\n", "h = (5, 1)ᵀ", "∇h = [6  2; 1  3]", "d = (−13/16, −1/16)ᵀ", "td = (35/16, 15/16)"}},
    /* h = (x² − 1, x − 2), so 17d = −4·3, and the neglected term is 3·2. */
    {"gauss-newton",
     "solve\nx^2 = 1\nx = 2\nstart: 2",
     {"f = 9/2\n", "h = (3, 0)ᵀ", "∇hᵀh = 12\n", "∇h = [4; 1]", "∇hᵀ∇h = 17\n", "d = −12/17\n", "∇²hᵢ = 6.",
      "td = 22/17\n"}},
    /* On the line, x = 2 − u/2 and y = 1 − u/2 sum to 1. */
    {"kkt",
     "min (x - 2)^2 + (y - 1)^2\nx + y <= 1",
     {"2x − 4 + u₁ = 0", "2y − 2 + u₁ = 0", "x = (2, 1)\n", "KKT1 fails: g₁ = 2\n", "x = (1, 0)   u₁ = 2\n",
      "(1, 0)   f = 2:"}},
    /* At (2, 2), d₂ ≤ 0 leaves d = (−1, 0), along which φ(t) = (1 − t)² + 1. */
    {"zoutendijk",
     "min (x - 1)^2 + (y - 3)^2\ny <= 2\nx, y >= 0\nstart: (0, 0)",
     {"∇f = (−2, −6)ᵀ", "d = (1, 1)ᵀ   z = −8 < 0", "min{2/1} = 2\n", "2t² − 8t + 10\n", "td = (2, 2)",
      "∇f = (2, −2)ᵀ", "d = (−1, 0)ᵀ   z = −2 < 0", "t² − 2t + 2\n", "td = (1, 2)", "u = (2, 0, 0)"}},
    /* The bound is 5 + (−2, −4)·(2, 2), and φ(t) = (2t − 1)² + (2t − 2)². */
    {"frank-wolfe",
     "min (x - 1)^2 + (y - 2)^2\n0 <= x, y <= 2\nstart: (0, 0)",
     {"∇f = (−2, −4)ᵀ", "y = (2, 2)   d = y − x = (2, 2)ᵀ", "= −7.", "8t² − 12t + 5\n", "t = 3/4\n",
      "td = (3/2, 3/2)"}},
    /* −8 + u₁ − u₂ = 0 and 4 + u₁ = 0. The projection of (8, −4) on x + y = 0 is (6, −6). */
    {"gradient-projection",
     TRIANGLE,
     {"∇f = (−8, 4)ᵀ", "u₁ = −4, u₂ = −12\n", "(2) is released", "−P∇f = (6, −6)ᵀ", "min{4/6} = 2/3\n",
      "72t² − 72t + 20\n", "t = 1/2\n", "td = (3, 1)", "u₁ = 2\n"}},
    /* The multipliers are the same, and the minimum on x + y = 4 is (3, 1). */
    {"active-set",
     TRIANGLE,
     {"u₁ = −4, u₂ = −12\n", "Working set: (1)\n", "d = (3, −3)ᵀ", "min{4/3} = 4/3\n", "18t² − 36t + 20\n",
      "t = 1\n", "td = (3, 1)", "u₁ = 2\n"}},
    /* The slopes beside x = 2 are 1 − 1 − 1 and 1 + 1 − 1. */
    {"reformulation",
     "min |x - 1| + |x - 2| + |x - 5|",
     {"t₁ stands for |x − 1|.", "f = t₁ + t₂ + t₃\n", "x − 5 ≤ t₃\n", "= (2, 1, 0, 3) with f = 4.",
      "∂f = [−1, 1]\n"}},
    /* 12d₁ + 4 + u = 0, 2d₂ + 2 + u = 0 and d₁ + d₂ = −1 give u = −4/7 and d = −(2, 5)/7. */
    {"sqp",
     "min x^4 + y^2\nx + y = 1\nstart: (1, 1)",
     {"∇f = (4, 2)ᵀ", "g = 1\n", "[12  0; 0  2]", "d = (−2/7, −5/7)ᵀ", "u₁ = −4/7\n", "t = 1\n",
      "td = (5/7, 2/7)"}},
    /* x(μ) = 2μ/(1 + μ), and u ≈ 2μg. */
    {"penalty",
     "min x^2\nx >= 2\nmu: 1, 7",
     {"x(1) = 1\n", "f = 1   P = 2\n", "g = 1\n", "u ≈ 2\n", "x(7) = 7/4\n", "f = 49/16   P = 7/2\n",
      "g = 1/4\n", "u ≈ 7/2\n"}},
    /* 4 = μ/(x − 1)², which is also the estimate of u. */
    {"barrier",
     "min 4x\nx >= 1\nmu: 1, 1/4",
     {"x(1) = 3/2\n", "f = 6   B = 8\n", "g = −1/2\n", "u ≈ 4\n", "= 5/4\n", "f = 5   B = 6\n", "u ≈ 4\n"}},
    /* The equations are −Δu = −1/2, Δs = Δx and Δs/2 + 2Δu = −1/2. */
    {"interior-point",
     "min x\nx >= 0\nstart: 2\nu: 1/2\nmu: 1/2",
     {"Δx = −3\n", "Δs = −3\n", "Δu = 1/2\n", "= 2/3"}},
    /* x(u) = (u/2, u/4), so φ(u) = 3u − 3u²/8 and ξ = 3 − 3u/4. */
    {"subgradient",
     BOWL "x + y >= 3\nu: 2\nstep-rule: constant\nstep: 1",
     {"u⁽¹⁾ = 2\n", "= (1, 1/2)   φ(u) = 9/2\n", "φ(u) = 3u − (3/8)u²", "9/2 ≤ v*", ") = 3/2\n",
      "t = a = 1\n", "u + tξ) = 7/2\n", "= (7/4, 7/8)   φ(u) = 189/32\n"}},
};

static void test_numbers(const void *data)
{
    const Method *method = data;
    int found = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++)
        if (g_str_equal(cases[k].method, method->id)) {
            g_assert_true(cases[k].parts[0] && !cases[k].parts[MAX_PARTS - 1]);
            assert_parts(method->id, cases[k].text, cases[k].parts);
            found++;
        }
    if (found == 0)
        g_error("No case checks the worked steps of “%s”", method->id);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int index = 0; index < method_count(); index++) {
        g_autofree char *path = g_strconcat("/steps/", method_at(index)->id, NULL);
        g_test_add_data_func(path, method_at(index), test_numbers);
    }
    return g_test_run();
}
