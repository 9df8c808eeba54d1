#include "estimators/core/family.h"

#include <math.h>

/* After Mächler (2012), to full precision. */
double log_complement(double x)
{
    return x > -M_LN2 ? log(-expm1(x)) : log1p(-exp(x));
}

double log_sum(double one, double other)
{
    const double larger = fmax(one, other);
    return isinf(larger) ? larger : larger + log1p(exp(fmin(one, other) - larger));
}

static double log_difference(double log_larger, double log_smaller)
{
    if (!(log_smaller < log_larger)) {
        return -HUGE_VAL;
    }
    return log_larger + log_complement(log_smaller - log_larger);
}

double family_log_interval(Family family, double from, double to)
{
    if (from + to > 0) {
        return log_difference(family_log_survival(family, from), family_log_survival(family, to));
    }
    return log_difference(family_log_cdf(family, to), family_log_cdf(family, from));
}

double family_hazard(Family family, double z)
{
    return -family_types[family]->log_survival_derivatives(z, family_log_survival(family, z)).first;
}
