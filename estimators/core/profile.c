/* A profile bound is the quantity's extreme over the region where the log-likelihood is within z²/2
 * of its maximum (Meeker and Escobar 1998, appendix B.6). That region is often a long bent ridge,
 * cut by a limit, so the optimiser pushes the quantity outwards against a logarithmic barrier at
 * its edge (Fiacco and McCormick 1968). The shortfall is proportional to the barrier's weight, and
 * extrapolating from two light barriers gives the extreme to about 1e-4 standard errors. */
#include "estimators/core/profile.h"

#include <math.h>
#include <string.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/span.h"

/* As shares of the distance from the estimate to the bound. */
static const double BARRIER_WEIGHTS[] = {0.25, 0.03, 0.004};

/* On a level ridge the standard error, and so the first guess of that distance, is far too large.
 * While the last barrier is this many times too heavy, lighter ones follow. */
static const double TOO_HEAVY = 4;
static const int MOST_LIGHTER_BARRIERS = 4;

/* Newton's decrement, which is about twice the rise still to come, in barrier weights. */
static const double NEAR_ENOUGH = 1e-5;

/* Ten times the accuracy, as a share of that distance. If the quantity is so far beyond the bound
 * at another point of the region, the search ended in the wrong branch, and starts again there. */
static const double CLEARLY_BEYOND = 1e-3;

/* A limit holds a bound back if moving it by 1 would move the bound by this share of the distance.
 */
static const double HELD_BACK = 0.05;

typedef struct {
    Objective objective;
    const Profile *profile;
    const Estimand *estimand;
    Side side;
    double estimate;
    double lowest_log_likelihood;
    double gain; /* of the objective, for a unit of the quantity; the barrier's weight is 1 */
    double highest;
    /* A stage starts at the point that was last tried, with another gain. */
    double last_point[MAX_PARAMETERS];
    double last_slack; /* 0 until there is one */
    double last_value;
} Push;

typedef struct {
    Estimand estimand;
    Objective *likelihood;
} LikelihoodEstimand;

typedef struct {
    Estimand estimand;
    size_t axis;
} CoordinateEstimand;

static void differentiate(Curvature *curvature, const Profile *profile, const Estimand *estimand,
                          const double *point)
{
    if (profile->differentiate != NULL) {
        profile->differentiate(curvature, estimand, point);
    } else {
        estimand_curvature(curvature, estimand, profile->coordinates,
                           profile->likelihood->dimension, point);
    }
}

static double likelihood_at(const Estimand *estimand, const double *point)
{
    Objective *likelihood = ((const LikelihoodEstimand *)estimand)->likelihood;
    return likelihood->value(likelihood, point);
}

static void differentiate_likelihood(Curvature *curvature, const Profile *profile,
                                     const double *point)
{
    Objective *likelihood = profile->likelihood;
    if (likelihood->curvature != NULL) {
        likelihood->curvature(curvature, likelihood, point);
    } else {
        const LikelihoodEstimand wrapped = {{likelihood_at}, likelihood};
        estimand_curvature(curvature, &wrapped.estimand, profile->coordinates,
                           likelihood->dimension, point);
    }
}

static double push_value(Objective *objective, const double *point)
{
    Push *push = (Push *)objective;
    const size_t size = objective->dimension * sizeof(double);
    if (!(push->last_slack > 0) || memcmp(point, push->last_point, size) != 0) {
        Objective *likelihood = push->profile->likelihood;
        push->last_slack = likelihood->value(likelihood, point) - push->lowest_log_likelihood;
        if (!(push->last_slack > 0)) {
            return -HUGE_VAL;
        }
        push->last_value = push->estimand->at(push->estimand, point);
        memcpy(push->last_point, point, size);
    }
    return push->gain * (push->last_value - push->estimate) + log(push->last_slack);
}

/* The optimiser never moves to a lower point, so that one needs no derivatives. */
static void push_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    Push *push = (Push *)objective;
    curvature->value = push_value(objective, point);
    if (!(curvature->value > push->highest)) {
        return;
    }

    Curvature likelihood = {0};
    Curvature estimand;
    differentiate_likelihood(&likelihood, push->profile, point);
    differentiate(&estimand, push->profile, push->estimand, point);
    if (!isfinite(likelihood.value) || !isfinite(estimand.value)) {
        curvature->value = NAN;
        return;
    }

    push->highest = curvature->value;
    const double slack = likelihood.value - push->lowest_log_likelihood;
    for (size_t i = 0; i < objective->dimension; i++) {
        const double pull = likelihood.gradient[i] / slack;
        curvature->gradient[i] = push->gain * estimand.gradient[i] + pull;
        for (size_t j = 0; j < objective->dimension; j++) {
            curvature->hessian.at[i][j] =
                push->gain * estimand.hessian.at[i][j] +
                (likelihood.hessian.at[i][j] - pull * likelihood.gradient[j]) / slack;
        }
    }
}

/* Of a coordinate and a quantity that has this gradient. */
static double covariance_with(const Profile *profile, size_t axis, const double *gradient)
{
    double covariance = 0;
    for (size_t j = 0; j < profile->likelihood->dimension; j++) {
        covariance += profile->maximum->covariance.at[axis][j] * gradient[j];
    }
    return covariance;
}

static double variance_of(const Profile *profile, const double *gradient)
{
    double variance = 0;
    for (size_t i = 0; i < profile->likelihood->dimension; i++) {
        variance += gradient[i] * covariance_with(profile, i, gradient);
    }
    return variance;
}

/* What the coordinates on a limit, which have no variance, may add to a quantity's. */
static double variance_of_held(const Profile *profile, const double *gradient)
{
    double variance = 0;
    for (size_t i = 0; i < profile->likelihood->dimension; i++) {
        if (profile->maximum->on_edge[i]) {
            variance += pow(gradient[i] * profile->coordinates[i].unit, 2);
        }
    }
    return variance / fmax(profile->failures, 1);
}

Estimate profile_estimate(const Profile *profile, const Estimand *estimand)
{
    const double *point = profile->maximum->point;
    Curvature curvature;
    differentiate(&curvature, profile, estimand, point);
    const double variance = variance_of(profile, curvature.gradient);
    const bool is_held = variance <= 1e-9 * variance_of_held(profile, curvature.gradient);
    return (Estimate){estimand->at(estimand, point), is_held ? (double)NAN : sqrt(variance), NAN,
                      NAN};
}

static bool is_held_back(const Push *push, const double *point, double distance)
{
    const Profile *profile = push->profile;
    Curvature barrier = {0};
    Push unmoved = *push;
    unmoved.highest = -HUGE_VAL;
    for (size_t i = 0; i < push->objective.dimension; i++) {
        const bool is_at_limit =
            (profile->low_is_arbitrary[i] && point[i] <= profile->coordinates[i].low) ||
            (profile->high_is_arbitrary[i] && point[i] >= profile->coordinates[i].high);
        if (is_at_limit && unmoved.highest == -HUGE_VAL) {
            push_curvature(&barrier, &unmoved.objective, point);
        }
        if (is_at_limit && fabs(barrier.gradient[i] / push->gain) > HELD_BACK * distance) {
            return true;
        }
    }
    return false;
}

/* `stretch` times as far from the maximum as `towards`. */
static void stretch_to(double *point, const Profile *profile, const double *towards, double stretch)
{
    const double *best = profile->maximum->point;
    for (size_t i = 0; i < profile->likelihood->dimension; i++) {
        const Coordinate *coordinate = &profile->coordinates[i];
        point[i] =
            clamp(best[i] + stretch * (towards[i] - best[i]), coordinate->low, coordinate->high);
    }
}

/* Moves `point` there, if the region reaches so far. */
static void try_stretch(double *point, Push *push, const double *towards, double stretch)
{
    double tried[MAX_PARAMETERS] = {0};
    stretch_to(tried, push->profile, towards, stretch);
    if (isfinite(push_value(&push->objective, tried))) {
        memcpy(point, tried, sizeof tried);
    }
}

/* Where that stage's barrier holds the search under a normal likelihood, as a share of the way from
 * the maximum to the bound. */
static double share_reached(size_t stage)
{
    return hypot(1, BARRIER_WEIGHTS[stage]) - BARRIER_WEIGHTS[stage];
}

static bool push_once(double *point, Push *push, double weight)
{
    Coordinate coordinates[MAX_PARAMETERS];
    for (size_t i = 0; i < push->objective.dimension; i++) {
        coordinates[i] = push->profile->coordinates[i];
        coordinates[i].start = point[i];
    }
    push->gain = push->side / weight;
    push->highest = -HUGE_VAL;

    Maximum reached;
    optimiser_approach(&reached, &push->objective, coordinates, NEAR_ENOUGH);
    memcpy(point, reached.point, sizeof reached.point);
    return reached.status != MAXIMUM_NONE;
}

/* Moves `point` to the extreme. `distance` is a first guess of how far the quantity will move. */
static double push_to_edge(double *point, Push *push, size_t first_stage, double distance)
{
    double value = push->estimate;
    double weight = HUGE_VAL;
    double extreme = NAN;
    for (size_t stage = first_stage; stage < COUNT_OF(BARRIER_WEIGHTS); stage++) {
        if (stage > first_stage) {
            try_stretch(point, push, point, share_reached(stage) / share_reached(stage - 1));
        }
        const double lighter = fmin(BARRIER_WEIGHTS[stage] * distance, weight / 2);
        if (!push_once(point, push, lighter)) {
            return NAN;
        }
        const double further = push->estimand->at(push->estimand, point);
        extreme = further + (further - value) * lighter / (weight - lighter);
        value = further;
        weight = lighter;
        distance = fmax(distance, fabs(value - push->estimate));
    }
    if (is_held_back(push, point, distance)) {
        return NAN;
    }

    const double lightest = BARRIER_WEIGHTS[COUNT_OF(BARRIER_WEIGHTS) - 1];
    for (int i = 0; i < MOST_LIGHTER_BARRIERS; i++) {
        const bool is_too_heavy = weight > TOO_HEAVY * lightest * fabs(value - push->estimate);
        if (!is_too_heavy || !push_once(point, push, weight / 8)) {
            break;
        }
        const double further = push->estimand->at(push->estimand, point);
        extreme = further + (further - value) / 7;
        value = further;
        weight /= 8;
    }
    return extreme;
}

/* An extreme that was found at a higher confidence lies outside the region, and is drawn in. Gives
 * the quantity there. */
static double enter_region(double *point, const Push *push, ProfileExtreme *extreme)
{
    static const double stretches[PROFILE_STRETCHES] = {1, 0.95, 0.8, 0.5};
    Objective *likelihood = push->profile->likelihood;
    for (size_t i = 0; i < PROFILE_STRETCHES; i++) {
        stretch_to(point, push->profile, extreme->point, stretches[i]);
        if (extreme->known_count == i) {
            extreme->log_likelihoods[extreme->known_count++] = likelihood->value(likelihood, point);
        }
        const bool is_inside = extreme->log_likelihoods[i] > push->lowest_log_likelihood;
        const double value = is_inside ? push->estimand->at(push->estimand, point) : (double)NAN;
        if (isfinite(value)) {
            return value;
        }
    }
    stretch_to(point, push->profile, extreme->point, 0);
    return push->estimate;
}

static double push_from_extremes(Extremes *extremes, Push *push, double bound)
{
    for (size_t i = 0; i < extremes->count && !isnan(bound); i++) {
        double point[MAX_PARAMETERS] = {0};
        const double value = enter_region(point, push, &extremes->items[i]);
        const double distance = fabs(value - push->estimate);
        if (push->side * (value - bound) > CLEARLY_BEYOND * distance) {
            const double further = push_to_edge(point, push, 1, distance);
            bound = push->side * (value - further) > 0 ? value : further;
        }
    }
    return bound;
}

double profile_bound(const Profile *profile, const Estimand *estimand, Side side)
{
    const Maximum *maximum = profile->maximum;
    Curvature curvature;
    differentiate(&curvature, profile, estimand, maximum->point);
    const double score = normal_quantile(profile->confidence);
    const double se = sqrt(variance_of(profile, curvature.gradient) +
                           variance_of_held(profile, curvature.gradient));
    if (!(se > 0)) {
        return NAN;
    }
    double normal_extreme[MAX_PARAMETERS] = {0};
    for (size_t i = 0; i < profile->likelihood->dimension; i++) {
        const Coordinate *coordinate = &profile->coordinates[i];
        const double shift = side * score * covariance_with(profile, i, curvature.gradient) / se;
        normal_extreme[i] = clamp(maximum->point[i] + shift, coordinate->low, coordinate->high);
    }
    if (score < 0.01 || profile->is_normal) {
        const bool is_held = isnan(profile_estimate(profile, estimand).se);
        return is_held ? (double)NAN : estimand->at(estimand, normal_extreme);
    }

    Push push = {
        .objective = {profile->likelihood->dimension, push_value, push_curvature},
        .profile = profile,
        .estimand = estimand,
        .side = side,
        .estimate = curvature.value,
        .lowest_log_likelihood = maximum->value - score * score / 2,
    };
    double point[MAX_PARAMETERS];
    memcpy(point, maximum->point, sizeof point);
    try_stretch(point, &push, normal_extreme, share_reached(0));
    double bound = push_to_edge(point, &push, 0, score * se);

    Extremes *extremes = profile->extremes;
    if (extremes != NULL) {
        bound = push_from_extremes(extremes, &push, bound);
        if (extremes->count < PROFILE_MOST_EXTREMES &&
            isfinite(push_value(&push.objective, point))) {
            memcpy(extremes->items[extremes->count++].point, point, sizeof point);
        }
    }
    return bound;
}

Estimate profile_bounds(const Profile *profile, const Estimand *estimand)
{
    Estimate estimate = profile_estimate(profile, estimand);
    if (isfinite(estimate.estimate)) {
        estimate.lower = profile_bound(profile, estimand, SIDE_LOWER);
        estimate.upper = profile_bound(profile, estimand, SIDE_UPPER);
    }
    return estimate;
}

static double coordinate_at(const Estimand *estimand, const double *point)
{
    return point[((const CoordinateEstimand *)estimand)->axis];
}

Estimate profile_coordinate(const Profile *profile, size_t axis)
{
    const CoordinateEstimand wrapped = {{coordinate_at}, axis};
    const Coordinate *limits = &profile->coordinates[axis];
    Estimate estimate = profile_bounds(profile, &wrapped.estimand);
    estimate.lower = estimate.lower < limits->low ? limits->low : estimate.lower;
    estimate.upper = estimate.upper > limits->high ? limits->high : estimate.upper;
    return estimate;
}
