/* The tolerances of the arithmetic and the linear algebra, each with its reason. */
#pragma once

/* A sum of rounded data is 0 if it is below this share of its terms, since irrational constants carry errors
 * that a few operations magnify. */
static const double CANCELLED_BELOW = 1e-11;
/* A smaller product is near underflow as a double, and is computed as a fraction. */
static const double MIN_ROUNDED_PRODUCT = 1e-290;

/* A double is a fraction if it is within this relative distance of it, which allows for some operations. */
static const double FRACTION_TOLERANCE = 1e-13;
/* With larger denominators, too many doubles would pass for fractions by chance. */
enum { MAX_RECOGNISED_DENOMINATOR = 10000 };

/* A singular value below this share of the largest is rounding error. */
static const double RANK_TOLERANCE = 1e-13;
/* A unit row is dependent on others if it is this near their span. The rows are gradients at a computed
 * point, and so carry more error than rounding. */
static const double DEPENDENT_ROW = 1e-9;
/* A Cholesky pivot whose square is below this share of its diagonal entry is rounding error. */
static const double CHOLESKY_PIVOT_TOLERANCE = 1e-14;
/* An entry below this share of a matrix's largest changes no eigenvalue, and its square might underflow. */
static const double NEGLIGIBLE_ENTRY = 1e-100;
/* An eigenvalue beyond this share of the largest has the right sign, whatever the rounding. */
static const double CERTAIN_EIGENVALUE = 1e-9;
