/* Meeker and Escobar (1998), chapter 8. Each term has the accuracy of its distribution's tails. */
#include "estimators/core/likelihood.h"

#include <math.h>

#include <gsl/gsl_cdf.h>

Censoring censoring_of(const Specimen *specimen)
{
    if (specimen->outcome == OUTCOME_RUNOUT) {
        return CENSORING_RIGHT;
    }
    if (isnan(specimen->cycles_from)) {
        return CENSORING_NONE;
    }
    const bool was_never_seen_whole = specimen->cycles_from == 0 && specimen->step_count == 1;
    return was_never_seen_whole ? CENSORING_LEFT : CENSORING_INTERVAL;
}

ALWAYS_INLINE double sum_of_terms(Family family, const Observation *observations, size_t count,
                                  double location, double scale)
{
    const double precision = 1 / scale;
    const double log_scale = log(scale);

    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const Observation *observation = &observations[i];
        const double z = (observation->response - location) * precision;
        const double z_from = (observation->response_from - location) * precision;
        double term = likelihood_log_term(family, observation->censoring, z, z_from);
        if (observation->censoring == CENSORING_NONE) {
            term += observation->log_jacobian - log_scale;
        }
        sum += observation->weight * term;
    }
    return sum;
}

/* In blocks: the rounding of one long sum would drown the differences that give the curvature. */
double likelihood_log(Family family, const Observation *observations, size_t count, double location,
                      double scale)
{
    const size_t block = 512;
    double sum = 0;
    for (size_t first = 0; first < count; first += block) {
        const size_t length = count - first < block ? count - first : block;
        /* The commonest family gets a loop of its own, without calls. */
        sum += family == FAMILY_NORMAL
                   ? sum_of_terms(FAMILY_NORMAL, observations + first, length, location, scale)
                   : sum_of_terms(family, observations + first, length, location, scale);
    }
    return isnan(sum) ? -HUGE_VAL : sum;
}

/* Of ln P in one end of P's interval; `sign` is +1 for the upper end and −1 for the lower. */
static Derivatives end_derivatives(const FamilyType *family, double z, double log_probability,
                                   double sign)
{
    const double first = sign * exp(family->log_density(z) - log_probability);
    if (first == 0 || isnan(first)) {
        return (Derivatives){0, 0};
    }
    return (Derivatives){first, first * (family->log_density_derivatives(z).first - first)};
}

LikelihoodTerm likelihood_any_term(Family family, Censoring censoring, double z, double z_from)
{
    const FamilyType *type = family_types[family];
    const double value = likelihood_log_term(family, censoring, z, z_from);
    const Derivatives end = censoring == CENSORING_NONE ? type->log_density_derivatives(z)
                            : censoring == CENSORING_RIGHT
                                ? type->log_survival_derivatives(z, value)
                                : end_derivatives(type, z, value, 1);
    LikelihoodTerm term = {.value = value, .by_z = end.first, .by_z_z = end.second};
    if (censoring == CENSORING_INTERVAL) {
        const Derivatives from = end_derivatives(type, z_from, value, -1);
        term.by_from = from.first;
        term.by_from_from = from.second;
        term.by_z_from = -end.first * from.first;
    }
    return term;
}

double likelihood_ratio_p_value(double gain, size_t degrees_of_freedom)
{
    if (isnan(gain)) {
        return NAN;
    }
    return gsl_cdf_chisq_Q(2 * fmax(gain, 0), (double)degrees_of_freedom);
}
