/* In a large sample the threshold comes so near the first failure that a difference would step
 * over it, so the derivatives are analytic. */
#include <math.h>

#include "estimators/sn/castillo_canteli.h"

/* ln(V − λ), which has the extreme-value distribution; −∞ where nothing fails. */
static double response(const CurveLaw *law, double excess, double log_cycles)
{
    const double product = (log_cycles - law->at[LAW_LOG_LEAST_LIFE]) * excess;
    const double beyond = product - law->at[LAW_THRESHOLD];
    return excess > 0 && beyond > 0 ? log(beyond) : -HUGE_VAL;
}

static double level_log_likelihood(const CurveLaw *law, const FieldLevel *level, double scale)
{
    const double excess = log(level->load) - law->at[LAW_LOG_LIMIT];
    const double log_excess = log(excess);
    double sum = 0;
    for (size_t i = 0; i < level->count; i++) {
        Observation observation = level->observations[i];
        observation.response = response(law, excess, observation.response);
        observation.log_jacobian = log_excess - observation.response;
        if (observation.censoring == CENSORING_INTERVAL) {
            observation.response_from = response(law, excess, observation.response_from);
        }
        sum += likelihood_log(FAMILY_EXTREME_VALUE, &observation, 1, law->at[LAW_LOG_SCALE], scale);
    }
    return sum;
}

/* Under a shape of 1 the likelihood grows without end as the threshold nears a failure. */
static double log_likelihood(const CurveLaw *law, const SnField *field)
{
    if (!(law->at[LAW_LOG_SHAPE] > 0)) {
        return -HUGE_VAL;
    }
    const double scale = exp(-law->at[LAW_LOG_SHAPE]);
    double sum = 0;
    for (size_t i = 0; i < field->level_count && isfinite(sum); i++) {
        sum += level_log_likelihood(law, &field->levels[i], scale);
    }
    return sum;
}

/* One end of an observation: y = ln(V − λ) and z = β (y − ln δ), with their gradients. */
typedef struct {
    double z;
    double inverse; /* 1/(V − λ) */
    double of_y[CURVE_MOST_PARAMETERS];
    double of_z[CURVE_MOST_PARAMETERS];
} ObservationEnd;

/* An end short of the threshold has z = −∞, which no small change moves. */
static ObservationEnd end_at(const CurveLaw *law, double shape, double excess, double log_cycles)
{
    const double y = response(law, excess, log_cycles);
    ObservationEnd end = {.z = shape * (y - law->at[LAW_LOG_SCALE])};
    if (isinf(y)) {
        return end;
    }
    const double life = log_cycles - law->at[LAW_LOG_LEAST_LIFE];
    end.inverse = 1 / (life * excess - law->at[LAW_THRESHOLD]);
    end.of_y[LAW_LOG_LEAST_LIFE] = -excess * end.inverse;
    end.of_y[LAW_THRESHOLD] = -end.inverse;
    end.of_y[LAW_LOG_LIMIT] = -life * end.inverse;
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        end.of_z[i] = shape * end.of_y[i];
    }
    end.of_z[LAW_LOG_SCALE] = -shape;
    end.of_z[LAW_LOG_SHAPE] = end.z;
    return end;
}

/* These fill the Hessian's lower triangle. */
static void add_product(Curvature *sum, double factor, const double *one, const double *other)
{
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        for (size_t j = 0; j <= i; j++) {
            sum->hessian.at[i][j] += factor * one[i] * other[j];
        }
    }
}

/* `by_y` and `by_z` are the term's first derivatives; y stands in the Jacobian. */
static void add_end(Curvature *sum, const ObservationEnd *end, double shape, double by_y,
                    double by_z)
{
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        sum->gradient[i] += by_y * end->of_y[i] + by_z * end->of_z[i];
        sum->hessian.at[LAW_LOG_SHAPE][i] += by_z * end->of_z[i];
    }
    const double through_y = by_y + shape * by_z;
    add_product(sum, -through_y, end->of_y, end->of_y);
    sum->hessian.at[LAW_LOG_LIMIT][LAW_LOG_LEAST_LIFE] += through_y * end->inverse;
}

static void add_observation(Curvature *sum, const CurveLaw *law, double shape, double excess,
                            const Observation *observation)
{
    const Censoring censoring = observation->censoring;
    const double weight = observation->weight;
    const ObservationEnd to = end_at(law, shape, excess, observation->response);
    ObservationEnd from = {0};
    if (censoring == CENSORING_INTERVAL) {
        from = end_at(law, shape, excess, observation->response_from);
    }
    const LikelihoodTerm term = likelihood_term(FAMILY_EXTREME_VALUE, censoring, to.z, from.z);

    add_end(sum, &to, shape, censoring == CENSORING_NONE ? -weight : 0, weight * term.by_z);
    add_product(sum, weight * term.by_z_z, to.of_z, to.of_z);
    if (censoring == CENSORING_NONE) {
        sum->gradient[LAW_LOG_SHAPE] += weight;
        sum->gradient[LAW_LOG_LIMIT] -= weight / excess;
        sum->hessian.at[LAW_LOG_LIMIT][LAW_LOG_LIMIT] -= weight / (excess * excess);
    } else if (censoring == CENSORING_INTERVAL) {
        add_end(sum, &from, shape, 0, weight * term.by_from);
        add_product(sum, weight * term.by_from_from, from.of_z, from.of_z);
        add_product(sum, weight * term.by_z_from, to.of_z, from.of_z);
        add_product(sum, weight * term.by_z_from, from.of_z, to.of_z);
    }
}

static void curvature_at(Curvature *curvature, const CurveLaw *law, const SnField *field)
{
    *curvature = (Curvature){.value = log_likelihood(law, field)};
    const double shape = exp(law->at[LAW_LOG_SHAPE]);
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        const double excess = log(level->load) - law->at[LAW_LOG_LIMIT];
        for (size_t k = 0; k < level->count; k++) {
            add_observation(curvature, law, shape, excess, &level->observations[k]);
        }
    }
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        for (size_t j = 0; j < i; j++) {
            curvature->hessian.at[j][i] = curvature->hessian.at[i][j];
        }
    }
}

static double score_at(const CurveLaw *law, double load, double log_cycles)
{
    const double excess = log(load) - law->at[LAW_LOG_LIMIT];
    const double z =
        (response(law, excess, log_cycles) - law->at[LAW_LOG_SCALE]) * exp(law->at[LAW_LOG_SHAPE]);
    return extreme_value_family.score_at(z);
}

const CurveScatter castillo_canteli_scatter = {log_likelihood, curvature_at, score_at};
