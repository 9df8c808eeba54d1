/* With these priors the bounds are exact for a location-scale model without run-outs (Lawless 2003,
 * appendix E). docs/life.md gives their measured coverage otherwise, and when each method is used.
 */
#include "estimators/life/posterior.h"

#include <math.h>

#include "estimators/core/span.h"

/* The integrator visits about this many nodes on each axis, each at the cost of every row. */
static const double NODES_PER_AXIS = 20;
static const double MOST_TERMS = 2e7;

/* In eV, well below that of any known mechanism. */
static const double LOWEST_ENERGY = 0.02;

/* In the coordinates of the model's points. */
typedef struct {
    Density density;
    LifeModel *model;
    const LifeMaximum *found;
    double lowest[MAX_PARAMETERS]; /* above 0 where the prior is flat in the logarithm from there */
    Matrix precisions; /* each row: of that axis and the later ones, the earlier integrated out */
} LifeDensity;

static size_t scale_axis(const LifeModel *model)
{
    return 1 + model->fitted_count;
}

static bool is_stepped(const Sample *sample, size_t stress)
{
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        for (size_t k = 1; k < specimen->step_count; k++) {
            if (specimen->steps[k].stress[stress] != specimen->steps[0].stress[stress]) {
                return true;
            }
        }
    }
    return false;
}

/* Under steps, a larger coefficient and a larger scale explain the results almost equally well, and
 * a flat prior drifts that way. Gives the lowest value of a prior that is flat in the logarithm
 * instead, or 0 for a flat one. */
static double lowest_coefficient(const LifeModel *model, const LifeMaximum *found, size_t axis)
{
    if (isfinite(found->coordinates[axis].low)) {
        return found->coordinates[axis].low;
    }
    const size_t stress = model->fitted[axis - 1];
    const bool is_energy = stress_law_is_thermal(model->stresses[stress].law) &&
                           found->maximum.point[axis] > LOWEST_ENERGY;
    return is_energy && is_stepped(&model->problem->sample, stress) ? LOWEST_ENERGY : 0;
}

static double log_prior_at(const LifeDensity *reference, const double *point)
{
    double log_prior = 0;
    for (size_t axis = 1; axis < scale_axis(reference->model); axis++) {
        log_prior -= reference->lowest[axis] > 0 ? log(point[axis]) : 0;
    }
    return log_prior;
}

static double reference_log_density(Density *density, const double *point)
{
    LifeDensity *reference = (LifeDensity *)density;
    Objective *likelihood = &reference->model->objective;
    return likelihood->value(likelihood, point) + log_prior_at(reference, point);
}

static FirstAxis location_axis(Density *density, const double *point)
{
    LifeDensity *reference = (LifeDensity *)density;
    const LifeLaw law = life_model_law(reference->model, point);
    FirstAxis axis = life_location_axis(reference->model, &law);
    axis.log_mass += log_prior_at(reference, point);
    axis.origin += point[0] - law.location;
    return axis;
}

static double location_at_score(Density *density, double score)
{
    return life_location_at_score(((LifeDensity *)density)->model, score);
}

/* The normal approximation's conditional, stretched with the scale as a regression's would be. */
static Coordinate reference_axis(Density *density, size_t axis, const double *point)
{
    const LifeDensity *reference = (const LifeDensity *)density;
    const LifeModel *model = reference->model;
    const double *mode = reference->found->maximum.point;
    const double *precisions = reference->precisions.at[axis];
    const size_t last = scale_axis(model);
    const double stretch = model->fits_scale && axis < last ? exp(point[last] - mode[last]) : 1;

    Coordinate guess = reference->found->coordinates[axis];
    guess.low = reference->lowest[axis] > 0 ? reference->lowest[axis] : guess.low;
    guess.start = mode[axis];
    for (size_t later = axis + 1; later < density->dimension; later++) {
        const double move = later == last ? stretch - 1 : point[later] - mode[later];
        guess.start -= move * precisions[later] / precisions[axis];
    }
    guess.start = clamp(guess.start, guess.low, guess.high);
    guess.unit = fmin(stretch / sqrt(precisions[axis]), (guess.high - guess.low) / 4);
    return guess;
}

static LifeDensity reference_density(LifeModel *model, const LifeMaximum *found)
{
    const size_t dimension = model->objective.dimension;
    LifeDensity reference = {.density = {dimension, reference_log_density, reference_axis,
                                         life_location_is_closed(model) ? location_axis : NULL,
                                         location_at_score},
                             .model = model,
                             .found = found};
    for (size_t axis = 1; axis < scale_axis(model); axis++) {
        reference.lowest[axis] = lowest_coefficient(model, found, axis);
    }

    Matrix *precisions = &reference.precisions;
    Matrix factor;
    if (matrix_cholesky(&factor, &found->maximum.covariance, dimension)) {
        matrix_invert(precisions, &factor, dimension);
    }

    /* Gaussian elimination integrates out one axis after another. */
    for (size_t axis = 0; axis < dimension; axis++) {
        for (size_t row = axis + 1; row < dimension; row++) {
            const double share = precisions->at[row][axis] / precisions->at[axis][axis];
            for (size_t column = axis; column < dimension; column++) {
                precisions->at[row][column] -= share * precisions->at[axis][column];
            }
        }
    }
    return reference;
}

bool life_posterior_is_proper(const LifeModel *model)
{
    double bracketed = 0;
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        const Observation *observation = &model->observations[i];
        if (observation->censoring == CENSORING_NONE ||
            observation->censoring == CENSORING_INTERVAL) {
            bracketed += observation->weight;
        }
    }
    return !model->fits_scale || bracketed >= (double)model->objective.dimension;
}

static LifePosterior posterior_of(const Posterior *grid, const LifeModel *model, const char *method,
                                  Arena *arena)
{
    LifeLaw *laws = ARENA_NEW(arena, LifeLaw, grid->point_count);
    for (size_t i = 0; i < grid->point_count; i++) {
        if (grid->weights[i] > 0) {
            laws[i] = life_model_law(model, &grid->points[i * grid->dimension]);
        }
    }
    return (LifePosterior){*grid, laws, method};
}

bool life_normal_posterior(LifePosterior *posterior, const LifeModel *model,
                           const LifeMaximum *found, Arena *arena)
{
    Posterior grid;
    const Maximum *maximum = &found->maximum;
    if (!posterior_normal(&grid, model->objective.dimension, maximum->point, &maximum->covariance,
                          arena)) {
        return false;
    }
    *posterior = posterior_of(&grid, model, "laplace", arena);
    return true;
}

/* Laplace's method for all but the scale, which is then integrated in full. It keeps the heavy
 * tails of a small sample, and is exact for lognormal lives without censoring. */
typedef struct {
    Density density;
    LifeDensity reference;
} ScaleDensity;

typedef struct {
    Maximum maximum;
    Matrix factor; /* of its covariance */
} ConditionalNormal;

static bool approximate_at_scale(ConditionalNormal *normal, LifeDensity *reference,
                                 double log_scale)
{
    const size_t last = scale_axis(reference->model);
    double point[MAX_PARAMETERS] = {0};
    Coordinate coordinates[MAX_PARAMETERS];
    point[last] = log_scale;
    coordinates[last] = coordinate_fixed(log_scale);
    for (size_t axis = last; axis-- > 0;) {
        point[axis] = reference_axis(&reference->density, axis, point).start;
        const double unit = reference->found->coordinates[axis].unit;
        coordinates[axis] = coordinate_free(
            point[axis], unit * fmax(exp(log_scale) / reference->found->law.scale, 1));
    }
    optimiser_maximise(&normal->maximum, &reference->model->objective, coordinates);
    return normal->maximum.status == MAXIMUM_FOUND &&
           matrix_cholesky(&normal->factor, &normal->maximum.covariance, last);
}

static double scale_log_density(Density *density, const double *point)
{
    LifeDensity *reference = &((ScaleDensity *)density)->reference;
    ConditionalNormal normal;
    if (!approximate_at_scale(&normal, reference, point[0])) {
        return -HUGE_VAL;
    }
    double log_mass = normal.maximum.value;
    for (size_t axis = 0; axis < scale_axis(reference->model); axis++) {
        log_mass += log(normal.factor.at[axis][axis]);
    }
    return log_mass;
}

static Coordinate scale_guess(Density *density, size_t axis, const double *point)
{
    (void)axis;
    LifeDensity *reference = &((ScaleDensity *)density)->reference;
    return reference_axis(&reference->density, scale_axis(reference->model), point);
}

/* Fills the points that share one knot of the last axis. */
static void tabulate_normal(const Posterior *grid, size_t knot, const ConditionalNormal *normal)
{
    const size_t last = grid->dimension - 1;
    const size_t block = grid->point_count / grid->knot_count;
    for (size_t i = knot * block; i < (knot + 1) * block; i++) {
        double *point = &grid->points[i * grid->dimension];
        size_t rest = i;
        for (size_t column = 0; column < last; column++) {
            const double score = posterior_knot_score(rest % grid->knot_count, grid->knot_count);
            rest /= grid->knot_count;
            point[column] += normal->maximum.point[column];
            for (size_t row = column; row < last; row++) {
                point[row] += normal->factor.at[row][column] * score;
            }
        }
        point[last] = normal->maximum.point[last];
    }
}

static bool integrate_scale_alone(LifePosterior *posterior, const LifeDensity *reference,
                                  Arena *arena)
{
    ScaleDensity density = {{1, scale_log_density, .axis = scale_guess}, *reference};
    Marginal marginal;
    if (!integrator_marginal(&marginal, &density.density, arena)) {
        return false;
    }

    const size_t dimension = reference->density.dimension;
    const Posterior grid = posterior_new(dimension, posterior_usual_knots(dimension), arena);
    double probabilities[POSTERIOR_MOST_KNOTS];
    double log_scales[POSTERIOR_MOST_KNOTS];
    for (size_t knot = 0; knot < grid.knot_count; knot++) {
        probabilities[knot] = normal_cdf(posterior_knot_score(knot, grid.knot_count));
    }
    marginal_integrate(log_scales, &marginal, probabilities, grid.knot_count);
    for (size_t knot = 0; knot < grid.knot_count; knot++) {
        ConditionalNormal normal;
        if (!approximate_at_scale(&normal, &density.reference, log_scales[knot])) {
            return false;
        }
        tabulate_normal(&grid, knot, &normal);
    }
    *posterior = posterior_of(&grid, reference->model, "nested-laplace", arena);
    return true;
}

static bool is_affordable(const LifeModel *model)
{
    const size_t dimension = model->objective.dimension;
    const double rows = (double)model->problem->sample.specimen_count;
    return dimension <= 2 || rows * pow(NODES_PER_AXIS, (double)dimension) <= MOST_TERMS;
}

bool life_reference_posterior(LifePosterior *posterior, LifeModel *model, const LifeMaximum *found,
                              Arena *arena)
{
    if (sample_failures(&model->problem->sample) >= LAPLACE_FAILURES) {
        return life_normal_posterior(posterior, model, found, arena);
    }
    LifeDensity reference = reference_density(model, found);
    if (!is_affordable(model)) {
        return model->fits_scale ? integrate_scale_alone(posterior, &reference, arena)
                                 : life_normal_posterior(posterior, model, found, arena);
    }

    Integral integral;
    if (!integrator_run(&integral, &reference.density, arena)) {
        return false;
    }
    *posterior = posterior_of(&integral.posterior, model, "reference-posterior", arena);
    return true;
}
