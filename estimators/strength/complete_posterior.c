/* At any one slope the equivalent strengths are a complete normal sample, whose posterior is known
 * (Box and Tiao, Bayesian Inference in Statistical Analysis, section 2.4): with S the sum of
 * squares, S / scale² is χ² with n − 1 degrees of freedom, and the location is normal. So only the
 * slope is integrated, and its density is the product of the Jacobians times S^(−(n − 1)/2). */
#include "estimators/strength/complete_posterior.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/running_moments.h"

enum {
    KNOTS = 19, /* posterior_usual_knots(3); 15 would be six times less accurate */
};

typedef struct {
    Density density;
    StrengthModel *model;
    Coordinate log_slope;
} SlopeDensity;

typedef struct {
    RunningMoments responses;
    double log_jacobian;
} SampleAtSlope;

bool complete_posterior_applies(const StrengthModel *model)
{
    const StrengthLikelihood *likelihood = &model->likelihood;
    const Sample *sample = &likelihood->sample;
    return model->coordinates == COORDINATES_LOCATION_SCALE &&
           family_of(likelihood->distribution) == FAMILY_NORMAL &&
           sample_failures(sample) == sample_size(sample) && !sample_has_intervals(sample);
}

static SampleAtSlope sample_at(StrengthLikelihood *likelihood, double log_slope)
{
    strength_likelihood_set_slope(likelihood, exp(log_slope));
    SampleAtSlope sample = {0};
    for (size_t i = 0; i < likelihood->sample.specimen_count; i++) {
        const Observation *observation = &likelihood->observations[i];
        running_moments_add(&sample.responses, observation->response, observation->weight);
        sample.log_jacobian += observation->weight * observation->log_jacobian;
    }
    return sample;
}

static double slope_log_density(Density *density, const double *point)
{
    StrengthModel *model = ((SlopeDensity *)density)->model;
    const SampleAtSlope sample = sample_at(&model->likelihood, point[0]);
    return strength_model_log_prior(model, point[0]) + sample.log_jacobian -
           (sample.responses.weight - 1) / 2 * log(sample.responses.squares);
}

static Coordinate slope_axis(Density *density, size_t axis, const double *point)
{
    (void)axis;
    (void)point;
    return ((const SlopeDensity *)density)->log_slope;
}

bool complete_posterior(Posterior *posterior, StrengthModel *model, Coordinate log_slope,
                        Arena *arena)
{
    SlopeDensity density = {{1, slope_log_density, .axis = slope_axis}, model, log_slope};
    Marginal marginal;
    if (!integrator_marginal(&marginal, &density.density, arena)) {
        return false;
    }

    const double size = (double)sample_size(&model->likelihood.sample);
    double scores[KNOTS];
    double probabilities[KNOTS];
    double chi_squares[KNOTS];
    for (size_t knot = 0; knot < KNOTS; knot++) {
        scores[knot] = posterior_knot_score(knot, KNOTS);
        probabilities[knot] = normal_cdf(scores[knot]);
        chi_squares[knot] = chi_square_at_score(-scores[knot], size - 1);
    }
    double log_slopes[KNOTS];
    marginal_integrate(log_slopes, &marginal, probabilities, KNOTS);

    *posterior = posterior_new(3, KNOTS, arena);
    double *cell = posterior->points;
    for (size_t slope = 0; slope < KNOTS; slope++) {
        const RunningMoments moments = sample_at(&model->likelihood, log_slopes[slope]).responses;
        for (size_t row = 0; row < KNOTS; row++) {
            const double scale = sqrt(moments.squares / chi_squares[row]);
            const double log_scale = log(scale);
            const double standard_error = scale / sqrt(size);
            for (size_t column = 0; column < KNOTS; column++) {
                *cell++ = moments.mean + scores[column] * standard_error;
                *cell++ = log_scale;
                *cell++ = log_slopes[slope];
            }
        }
    }
    return true;
}
