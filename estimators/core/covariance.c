/* The inverse of the observed information, carried to the parameters by the delta method. A change
 * of variable leaves a correlation as it is, so the fit's standard errors supply the units. */
#include "estimators/core/covariance.h"

#include <math.h>
#include <string.h>

void covariance_add(Covariance *covariance, const char *name, const Estimand *estimand)
{
    const Profile *profile = covariance->profile;
    Curvature curvature;
    estimand_curvature(&curvature, estimand, profile->coordinates, profile->likelihood->dimension,
                       profile->maximum->point);
    memcpy(covariance->gradients[covariance->count], curvature.gradient, sizeof curvature.gradient);
    covariance->names[covariance->count++] = name;
}

void covariance_add_axis(Covariance *covariance, const char *name, size_t axis)
{
    covariance->gradients[covariance->count][axis] = 1;
    covariance->names[covariance->count++] = name;
}

static double between(const Covariance *covariance, size_t row, size_t column)
{
    const Profile *profile = covariance->profile;
    return matrix_between(&profile->maximum->covariance, covariance->gradients[row],
                          covariance->gradients[column], profile->likelihood->dimension);
}

void covariance_record(Fit *fit, const Covariance *covariance)
{
    double stretches[MAX_PARAMETERS];
    for (size_t i = 0; i < covariance->count; i++) {
        stretches[i] =
            fit_parameter(fit, covariance->names[i]).se / sqrt(between(covariance, i, i));
    }
    for (size_t i = 0; i < covariance->count; i++) {
        for (size_t j = 0; j < covariance->count; j++) {
            const double value =
                between(covariance, i < j ? i : j, i < j ? j : i) * (stretches[i] * stretches[j]);
            if (isfinite(value)) {
                const char *name = arena_format(fit->arena, "covariance.%s.%s",
                                                covariance->names[i], covariance->names[j]);
                record_number(&fit->record, name, value);
            }
        }
    }
}
