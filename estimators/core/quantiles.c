#include "estimators/core/quantiles.h"

#include <math.h>
#include <stdbool.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "estimators/core/family.h"

/* From here on Wilson and Hilferty's cube is good to seven digits. */
static const double MANY_DEGREES = 1e4;

/* In spreads of ln x. The error left is about the cube of the last step. */
static const double LAST_HALLEY_STEP = 1e-4;

enum {
    MOST_HALLEY_STEPS = 50,
};

double student_quantile(double probability, double degrees_of_freedom)
{
    return gsl_cdf_tdist_Pinv(probability, degrees_of_freedom);
}

/* Halley's step in ln x, towards where the logarithm of the nearer tail is `wanted`. */
static double halley_step(double log_x, double degrees, double wanted, bool is_lower_tail)
{
    const double x = exp(log_x);
    const double tail = is_lower_tail ? gsl_cdf_chisq_P(x, degrees) : gsl_cdf_chisq_Q(x, degrees);
    const double slope = (is_lower_tail ? x : -x) * gsl_ran_chisq_pdf(x, degrees) / tail;
    const double newton = (wanted - log(tail)) / slope;
    const double bending = newton * ((degrees - x) / 2 - slope) / 2;
    return fabs(bending) < 0.5 ? newton / (1 + bending) : newton;
}

double chi_square_at_score(double score, double degrees_of_freedom)
{
    const double variance = 2 / (9 * degrees_of_freedom);
    const double cube_root = fmax(1 - variance + score * sqrt(variance), 0.05);
    const double approximation = degrees_of_freedom * cube_root * cube_root * cube_root;
    if (degrees_of_freedom > MANY_DEGREES) {
        return approximation;
    }

    const double wanted = family_log_survival(FAMILY_NORMAL, fabs(score));
    double log_x = log(approximation);
    for (int i = 0; i < MOST_HALLEY_STEPS; i++) {
        const double step = halley_step(log_x, degrees_of_freedom, wanted, score < 0);
        log_x += step;
        if (!(fabs(step) > LAST_HALLEY_STEP * sqrt(variance))) {
            return exp(log_x);
        }
    }
    return NAN;
}

double chi_square_quantile(double probability, double degrees_of_freedom)
{
    return chi_square_at_score(normal_quantile(probability), degrees_of_freedom);
}
