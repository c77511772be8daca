/* A problem is one of its family's objectives, followed by one of its regions. In both, P is replaced by a
 * whole number from 1 to 5, B by one from 4 to 12, S by a sign, and M by min or max. */
#include "classroom.h"

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

#define BOXES "-P <= x <= P\n-P <= y <= P", "0 <= x <= P\n0 <= y <= P"
#define POLYGONS "Px + Py <= B\nx, y >= 0", "Px + Py <= B\nPx - Py <= P\nx + y >= 1\nx, y >= 0"
#define DISCS "x^2 + y^2 <= B", "(x S P)^2 + Py^2 <= B", "x^2 + y^2 <= B\nPx S Py <= P"

static const struct {
    const char *name;
    const char *const *objectives, *const *regions;
} families[] = {
    {"linear", LIST("M Px S Py"),
     LIST(POLYGONS, "Px S Py >= P\nx, y >= 0", "Px S Py <= P\nPx S Py >= B\nx, y >= 0")},
    {"quadratic", LIST("min P(x S P)^2 + P(y S P)^2", "M Px^2 S Px*y S Py^2 S Px S Py", "M x*y S Px"),
     LIST(BOXES, POLYGONS, DISCS, "Px S Py = P", "x, y >= 0")},
    {"smooth-convex",
     LIST("min exp(x S y) + Px^2 + Py^2", "min ln(exp(Px) + exp(-y) + exp(y - x))",
          "min (x S P)^4 + (x S Py)^2", "min sqrt(P + x^2 + Py^2) S x/2", "min exp(x) + exp(-Px) + y^2 S Py"),
     LIST("", BOXES, POLYGONS, DISCS, "Px S Py = P")},
    {"polynomial",
     LIST("min x^4 - Px^2 S x + y^4 - Py^2 S x*y", "min x^4 + y^4 - Px*y", "M x^3 - Px + Py^2",
          "M x^3 + y^3 - Px*y", "min (x^2 + y - B)^2 + (x + y^2 - B)^2", "M x^2*y S Py",
          "min (x^2 - P)^2 + Py^2 S x*y S x"),
     LIST("", BOXES, POLYGONS, DISCS)},
    {"waves",
     LIST("M sin(Px) + cos(y) S x/B", "M x*y*exp(-x^2 - y^2)", "M sin(x)*cos(y) + (x^2 + y^2)/B",
          "M (x S y)/(P + x^2 + y^2)"),
     LIST(BOXES, POLYGONS, DISCS)},
    {"one-variable",
     LIST("M x^3 S Px^2 S Px", "min x^4 S Px^3 - Px^2 S Px", "M x*exp(-x/P)", "M Psin(x) + x^2/B",
          "M x/(P + x^2)", "M |x^2 - P| S x", "M max(x S P, -Px) - |x - 1|"),
     LIST("-P <= x <= P", "0 <= x <= B", "x^2 <= B")},
    {"poles",
     LIST("min Px + Py + P/x + P/y", "min x^2/y + Py S Px", "min Px*y + B/x + B/y",
          "min P/x + P/y + x + y/B"),
     LIST("x >= 1\ny >= 1", "x + y <= B\nx, y >= 0.1", "P/x + P/y <= P\nx, y >= 0", "x*y >= P\nx, y >= 0")},
    {"roots",
     LIST("max Psqrt(x) + Psqrt(y)", "max x^0.3*y^0.7", "max x^0.P*y^0.P", "M Psqrt(x) S Py",
          "min x^1.5 S Py", "max sqrt(x*y) - x/B", "min Psqrt(x) + Psqrt(y)"),
     LIST(POLYGONS, "Px + Py = B\nx, y >= 0", "x^2 + y^2 <= B\nx, y >= 0")},
    {"logarithms",
     LIST("max Pln(x) + Pln(y)", "min x*ln(x) + y*ln(y) S x", "max ln(1 + Px) + Pln(1 + y) - x",
          "max ln(x*y) - y/P", "M Pln(x) S y"),
     LIST(POLYGONS, "x + y = P\nx, y >= 0", "x^2 + y^2 <= B\nx, y >= 0")},
    {"convex-kinks",
     LIST("min P|x S P| + P|y S P| + |x S y|", "max min(Px, Py)", "min max(x S P, Py, -x - y)",
          "min (x S P)^2 + (y S P)^2 + P|x| + P|y|", "min max(x^2 + y^2, (x - P)^2 + (y S P)^2)",
          "M Px S Py"),
     LIST("", POLYGONS, DISCS, "|x S P| + P|y| <= P", "max(|x|, |y S P|) <= P", "Px S Py = P")},
    {"distances",
     LIST("min Psqrt(x^2 + y^2) + Psqrt((x - P)^2 + y^2) + Psqrt((x S P)^2 + (y - P)^2)",
          "min Psqrt((x - 1)^2 + (y - 1)^2) + (x S P)^2 + y^2", "min Bsqrt(x^2 + (y S P)^2) S x + |y|"),
     LIST("", BOXES, POLYGONS, "sqrt((x - 1)^2 + y^2) <= P")},
    {"other-kinks",
     LIST("max |x S P| + P|y S 1|", "min x^2 + y^2 + min(0, Px S y)", "M |x*y - P| S x",
          "M |x| - P|y - 1| S x*y", "min min((x - P)^2, (x + 1)^2 + 1) + |y - 1|"),
     LIST(BOXES, POLYGONS, DISCS, "|x| + |y| = P")},
    {"cusps", LIST("min (x + P)^2 + Py^2", "min Px S Py", "M Px + y^2"),
     LIST("y <= x^3/P\ny >= 0\nx <= P", "y^2 <= x^3\nx <= P", "y <= (P - x)^3\nx, y >= 0")},
    {"equalities",
     LIST("M Px S Py", "M x*y", "min (x S P)^2 + y^2", "M x^2 S Py^2 S x", "M x^2*y", "M exp(x S y)"),
     LIST("x^2 + y^2 = B", "Px^2 + Py^2 = B", "x^2 + x*y + y^2 = P", "x^4 + y^4 = B", "y = x^2 - P\ny <= P",
          "x*y = P\n0 <= x <= B\n0 <= y <= B")},
    {"three-variables",
     LIST("M x*y*z", "M Px S Py S Pz", "min x^2 + Py^2 + Pz^2 S x*y", "M x*y + Py*z S x",
          "min x*y + Px*z + Py*z"),
     LIST("x^2 + y^2 + z^2 = B", "x + Py + Pz = B\nx, y, z >= 0", "x^2 + Py^2 + z^2 <= B\nx + y + z = 1",
          "x*y + y*z + x*z <= B\n0 <= x, y, z <= P")},
    {"unbounded",
     LIST("min -Px S Py", "min exp(-x) - Py", "max Pln(1 + x^2) + y", "min x^2 - y^3", "min |x S P| - Py",
          "max x*y + sqrt(1 + y^2)"),
     LIST("x, y >= 0", "y >= x^2 S P", "y >= P|x|", "x*y >= P\nx, y >= 0", "y >= exp(-x)\nx >= 0")},
    {"empty", LIST("M Px S Py", "min x^2 + y^4", "M x*y"),
     LIST("x^2 + y^2 <= P\nx + y >= B", "x^2 + y^2 >= B\n|x| + |y| <= 1", "x*y >= B\nx + y <= 3\nx, y >= 0",
          "x^2 + y^2 = P\n(x - B)^2 + y^2 = 1", "y >= x^2 + P\ny <= sin(x) - 1",
          "1/x + 1/y <= 1\nx + y <= 3\nx, y >= 0")},
};

int classroom_family_count(void)
{
    return G_N_ELEMENTS(families);
}

const char *classroom_family_name(int family)
{
    return families[family].name;
}

static void append_one_of(GString *text, GRand *random, const char *const *patterns)
{
    for (const char *c = patterns[g_rand_int_range(random, 0, (int)g_strv_length((char **)patterns))]; *c;
         c++)
        if (*c == 'P' || *c == 'B')
            g_string_append_printf(
                text, "%d", *c == 'P' ? g_rand_int_range(random, 1, 6) : g_rand_int_range(random, 4, 13));
        else if (*c == 'S')
            g_string_append_c(text, g_rand_boolean(random) ? '+' : '-');
        else if (*c == 'M')
            g_string_append(text, g_rand_boolean(random) ? "min" : "max");
        else
            g_string_append_c(text, *c);
    g_string_append_c(text, '\n');
}

char *classroom_problem(GRand *random, int family)
{
    GString *text = g_string_new(NULL);
    append_one_of(text, random, families[family].objectives);
    append_one_of(text, random, families[family].regions);
    return g_string_free(text, FALSE);
}
