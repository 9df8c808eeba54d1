#include "estimators/bayes/inference.h"

#include <math.h>
#include <string.h>

typedef enum {
    WITH_ALL_PRIORS,
    WITHOUT_OUTERMOST_PRIOR,
} PriorsTaken;

/* Likelihood times priors, with one axis moved outermost. */
typedef struct {
    Density density;
    const Inference *inference;
    size_t outermost;
    PriorsTaken use;
    /* The last log prior at each place, as only the innermost changes from most points to the next.
     */
    double coordinates[INTEGRATOR_MOST_DIMENSIONS];
    double log_priors[INTEGRATOR_MOST_DIMENSIONS];
} JointDensity;

Unknown unknown_new(const Priors *priors, PriorName name, Link link, double low, double high)
{
    const Belief belief = belief_of(priors, name);
    Unknown unknown = {prior_names[name], link, belief, belief, low, high, NAN, {0}};

    /* A prior that lies beyond the reference range widens it. */
    if (unknown_has_prior(&unknown)) {
        const double least = belief.shape == BELIEF_NORMAL ? -HUGE_VAL : belief.mean / 2;
        const double one_end = unknown_coordinate(&unknown, fmax(belief.mean - belief.sd, least));
        const double other_end = unknown_coordinate(&unknown, belief.mean + belief.sd);
        unknown.low = fmin(low, fmin(one_end, other_end));
        unknown.high = fmax(high, fmax(one_end, other_end));
    }
    return unknown;
}

double unknown_value(const Unknown *unknown, double coordinate)
{
    if (unknown->link == LINK_IDENTITY) {
        return coordinate;
    }
    return exp(unknown->link == LINK_EXPONENTIAL ? coordinate : -coordinate);
}

double unknown_coordinate(const Unknown *unknown, double value)
{
    if (unknown->link == LINK_IDENTITY) {
        return value;
    }
    return unknown->link == LINK_EXPONENTIAL ? log(value) : -log(value);
}

bool unknown_has_prior(const Unknown *unknown)
{
    return unknown->stated.shape != BELIEF_FLAT;
}

/* The model's axis that stands at this place in the order of integration. */
static size_t model_axis(const JointDensity *joint, size_t place)
{
    if (place == joint->density.dimension - 1) {
        return joint->outermost;
    }
    return place < joint->outermost ? place : place + 1;
}

static bool uses_prior(const JointDensity *joint, size_t axis)
{
    const bool is_left_out = joint->use == WITHOUT_OUTERMOST_PRIOR && axis == joint->outermost;
    return !is_left_out && unknown_has_prior(&joint->inference->unknowns[axis]);
}

/* As a density of the coordinate. */
static double log_prior_at(const Unknown *unknown, double coordinate)
{
    const double log_density =
        belief_log_density(&unknown->used, unknown_value(unknown, coordinate));
    if (unknown->link == LINK_IDENTITY) {
        return log_density;
    }
    return log_density + (unknown->link == LINK_EXPONENTIAL ? coordinate : -coordinate);
}

/* Also puts the point in the model's order. */
static inline double log_prior_of(double *model_point, JointDensity *joint, const double *point)
{
    double log_prior = 0;
    for (size_t place = 0; place < joint->density.dimension; place++) {
        const size_t axis = model_axis(joint, place);
        model_point[axis] = point[place];
        if (point[place] != joint->coordinates[place] && uses_prior(joint, axis)) {
            joint->coordinates[place] = point[place];
            joint->log_priors[place] =
                log_prior_at(&joint->inference->unknowns[axis], point[place]);
        }
        log_prior += joint->log_priors[place];
    }
    return log_prior;
}

static double joint_log_value(Density *density, const double *point)
{
    Density *likelihood = ((JointDensity *)density)->inference->likelihood;
    double model_point[MAX_PARAMETERS] = {0};
    const double log_prior = log_prior_of(model_point, (JointDensity *)density, point);
    return log_prior + likelihood->log_value(likelihood, model_point);
}

static FirstAxis joint_first_axis(Density *density, const double *point)
{
    Density *likelihood = ((JointDensity *)density)->inference->likelihood;
    double model_point[MAX_PARAMETERS] = {0};
    const double log_prior = log_prior_of(model_point, (JointDensity *)density, point);
    FirstAxis axis = likelihood->first_axis(likelihood, model_point);
    axis.log_mass += log_prior;
    return axis;
}

static double joint_first_at_score(Density *density, double score)
{
    Density *likelihood = ((JointDensity *)density)->inference->likelihood;
    return likelihood->first_at_score(likelihood, score);
}

/* As if likelihood and prior were both normal. */
static Coordinate guess_with_prior(Coordinate guess, const Unknown *unknown)
{
    const Belief *belief = &unknown->used;
    const double start = unknown_coordinate(unknown, belief->mean);
    const double unit = unknown->link == LINK_IDENTITY ? belief->sd : belief->sd / belief->mean;
    const double prior_share = 1 / (1 + pow(unit / guess.unit, 2));

    guess.start += prior_share * (start - guess.start);
    guess.unit = unit * sqrt(prior_share);
    guess.low = fmin(guess.low, unknown->low);
    guess.high = fmax(guess.high, unknown->high);
    return guess;
}

static Coordinate joint_axis(Density *density, size_t place, const double *point)
{
    const JointDensity *joint = (const JointDensity *)density;
    double model_point[MAX_PARAMETERS];
    memcpy(model_point, joint->inference->start, sizeof model_point);
    for (size_t later = place + 1; later < density->dimension; later++) {
        model_point[model_axis(joint, later)] = point[later];
    }

    const size_t axis = model_axis(joint, place);
    const Unknown *unknown = &joint->inference->unknowns[axis];
    Density *likelihood = joint->inference->likelihood;
    Coordinate guess = likelihood->axis(likelihood, axis, model_point);
    if (uses_prior(joint, axis)) {
        return guess_with_prior(guess, unknown);
    }
    if (unknown_has_prior(unknown)) {
        guess.low = unknown->low;
        guess.high = unknown->high;
    }
    return guess;
}

static JointDensity joint_new(const Inference *inference, size_t outermost, PriorsTaken use)
{
    const bool is_closed = inference->likelihood->first_axis != NULL &&
                           !unknown_has_prior(&inference->unknowns[0]) && outermost > 0;
    const Density density = {inference->likelihood->dimension, joint_log_value, joint_axis,
                             is_closed ? joint_first_axis : NULL, joint_first_at_score};
    JointDensity joint = {
        .density = density, .inference = inference, .outermost = outermost, .use = use};
    for (size_t place = 0; place < density.dimension; place++) {
        joint.coordinates[place] = NAN;
    }
    return joint;
}

bool inference_posterior(Posterior *posterior, const Inference *inference, Arena *arena)
{
    JointDensity joint =
        joint_new(inference, inference->likelihood->dimension - 1, WITH_ALL_PRIORS);
    Integral integral;
    const bool is_resolved = integrator_run(&integral, &joint.density, arena);
    *posterior = integral.posterior;
    return is_resolved;
}

bool inference_marginal_posterior(Marginal *marginal, const Inference *inference, size_t axis,
                                  Arena *arena)
{
    JointDensity joint = joint_new(inference, axis, WITH_ALL_PRIORS);
    return integrator_marginal(marginal, &joint.density, arena);
}

bool inference_marginal_likelihood(Marginal *marginal, const Inference *inference, size_t axis,
                                   Arena *arena)
{
    JointDensity joint = joint_new(inference, axis, WITHOUT_OUTERMOST_PRIOR);
    return integrator_marginal(marginal, &joint.density, arena);
}

static double negative_exponential(double x)
{
    return exp(-x);
}

Estimate inference_estimate(const Inference *inference, const Posterior *posterior, size_t axis,
                            double confidence, Arena *arena)
{
    static double (*const links[])(double) = {
        [LINK_IDENTITY] = NULL,
        [LINK_EXPONENTIAL] = exp,
        [LINK_NEGATIVE_EXPONENTIAL] = negative_exponential,
    };
    const Unknown *unknown = &inference->unknowns[axis];
    const double *coordinates = posterior_coordinate(posterior, axis, arena);
    const Estimate bounds = posterior_bounds(posterior, coordinates, estimate_of(NAN), confidence);
    const double one_bound = unknown_value(unknown, bounds.lower);
    const double other_bound = unknown_value(unknown, bounds.upper);

    Estimate estimate = posterior_moments(posterior, coordinates, links[unknown->link]);
    estimate.lower = fmin(one_bound, other_bound);
    estimate.upper = fmax(one_bound, other_bound);
    return estimate;
}
