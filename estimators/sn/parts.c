/* Moments and risk are integrals over the normal score of the strength. No parameter moves their
 * range, so their derivatives are sums over the same nodes. */
#include "estimators/sn/parts.h"

#include <math.h>

#include "estimators/core/likelihood.h"
#include "estimators/risk/stress_strength.h"
#include "estimators/sn/quadrature.h"

/* A node with less of the integral is left out of its derivatives. */
static const double NEGLIGIBLE_SHARE = 1e-11;

/* Adds the derivatives of f(inner) to the sum, given those of f. */
static inline void add_through(Curvature *restrict sum, const Curvature *restrict inner,
                               double first, double second)
{
    for (size_t i = 0; i < PART_VARIABLES; i++) {
        sum->gradient[i] += first * inner->gradient[i];
#pragma omp simd
        for (size_t j = 0; j < PART_VARIABLES; j++) {
            sum->hessian.at[i][j] +=
                first * inner->hessian.at[i][j] + second * inner->gradient[i] * inner->gradient[j];
        }
    }
}

/* Of ln P(part < load). It is left out where it is below 1e-16 of ln Φ(score). */
ALWAYS_INLINE LikelihoodTerm term_below(const StrengthParts *parts, double z, double score)
{
    const double least = larger(score, 0);
    const bool is_negligible =
        parts->family == FAMILY_NORMAL && z > 0 && z * z > least * least + 75;
    return is_negligible ? (LikelihoodTerm){0}
                         : likelihood_term(parts->family, CENSORING_LEFT, z, 0);
}

/* By implicit differentiation: the parts' log probabilities must keep their sum. */
static void differentiate_log_load(Curvature *curvature, const StrengthParts *parts, double score,
                                   double log_load)
{
    double z[PART_COUNT];
    LikelihoodTerm terms[PART_COUNT];
    double rise = 0;
    for (size_t k = 0; k < PART_COUNT; k++) {
        z[k] = (log_load - parts->of[k].location) / parts->of[k].scale;
        terms[k] = term_below(parts, z[k], score);
        rise += terms[k].by_z / parts->of[k].scale;
    }
    for (size_t k = 0; k < PART_COUNT; k++) {
        curvature->gradient[2 * k] = terms[k].by_z / (parts->of[k].scale * rise);
        curvature->gradient[2 * k + 1] = z[k] * curvature->gradient[2 * k];
    }
    for (size_t k = 0; k < PART_COUNT; k++) {
        const double precision = 1 / parts->of[k].scale;
        double moves[PART_VARIABLES]; /* of z */
        for (size_t i = 0; i < PART_VARIABLES; i++) {
            const double own = i == 2 * k ? 1 : i == 2 * k + 1 ? z[k] : 0;
            moves[i] = (curvature->gradient[i] - own) * precision;
        }
        const double bend = terms[k].by_z_z / rise;
        for (size_t i = 0; i < PART_VARIABLES; i++) {
            curvature->hessian.at[i][2 * k + 1] += curvature->gradient[2 * k] * moves[i];
            curvature->hessian.at[2 * k + 1][i] += curvature->gradient[2 * k] * moves[i];
            for (size_t j = 0; j < PART_VARIABLES; j++) {
                curvature->hessian.at[i][j] -= bend * moves[i] * moves[j];
            }
        }
    }
}

/* ln P(failed) is concave in ln load, so Halley's method rises to the root from a start below it.
 * After a step of 1e-4 of the narrower part's scale, it is within about 1e-12 of that. The scores
 * take their steps together, so that none waits for its own last one. */
static void log_loads_at(double *log_loads, const StrengthParts *parts, const double *scores,
                         size_t count)
{
    const LogStrength *of = parts->of;
    const double precisions[PART_COUNT] = {1 / of[0].scale, 1 / of[1].scale};
    const double last_step = 1e-4 * smaller(of[0].scale, of[1].scale);
    double wanted[QUADRATURE_MOST_NODES];
    size_t open[QUADRATURE_MOST_NODES];
    for (size_t i = 0; i < count; i++) {
        const double z = family_at_score(parts->family, scores[i]);
        log_loads[i] = larger(of[0].location + z * of[0].scale, of[1].location + z * of[1].scale);
        wanted[i] = normal_log_survival(-scores[i]);
        open[i] = i;
    }
    for (int round = 0; round < 50 && count > 0; round++) {
        const size_t open_count = count;
        count = 0;
        for (size_t place = 0; place < open_count; place++) {
            const size_t i = open[place];
            double miss = wanted[i];
            double rise = 0;
            double bend = 0;
            for (size_t k = 0; k < PART_COUNT; k++) {
                const LikelihoodTerm term =
                    term_below(parts, (log_loads[i] - of[k].location) * precisions[k], scores[i]);
                miss -= term.value;
                rise += term.by_z * precisions[k];
                bend += term.by_z_z * precisions[k] * precisions[k];
            }
            const double squared = rise * rise;
            const double step =
                squared > 0 ? miss * rise / larger(squared + miss * bend / 2, squared / 2) : 0;
            log_loads[i] += step;
            open[count] = i;
            count += fabs(step) > last_step;
        }
    }
}

double parts_log_load(Curvature *curvature, const StrengthParts *parts, double score)
{
    double log_load = 0;
    log_loads_at(&log_load, parts, &score, 1);
    if (curvature != NULL) {
        differentiate_log_load(curvature, parts, score, log_load);
    }
    return log_load;
}

double parts_log_moment(Curvature *curvature, const StrengthParts *parts, bool is_sd)
{
    double scores[LAST_MOMENT_NODE - FIRST_MOMENT_NODE + 1];
    double log_loads[COUNT_OF(scores)];
    for (size_t i = 0; i < COUNT_OF(scores); i++) {
        scores[i] = ((int)i + FIRST_MOMENT_NODE) * MOMENT_STEP;
    }
    log_loads_at(log_loads, parts, scores, COUNT_OF(scores));
    const double log_median = log_loads[-FIRST_MOMENT_NODE];

    /* The first two moments of strength / median − 1. */
    Curvature first = {0};
    Curvature second = {0};
    for (size_t i = 0; i < COUNT_OF(scores); i++) {
        const double weight = MOMENT_STEP * exp(normal_log_density(scores[i]));
        const double ratio = exp(log_loads[i] - log_median);
        first.value += weight * (ratio - 1);
        second.value += weight * (ratio - 1) * (ratio - 1);
        if (curvature != NULL) {
            Curvature of_load = {0};
            differentiate_log_load(&of_load, parts, scores[i], log_loads[i]);
            add_through(&first, &of_load, weight * ratio, weight * ratio);
            add_through(&second, &of_load, 2 * weight * ratio * (ratio - 1),
                        2 * weight * ratio * (2 * ratio - 1));
        }
    }

    const double mean = 1 + first.value;
    const double variance = second.value - first.value * first.value;
    if (curvature != NULL && is_sd) {
        add_through(&second, &first, -2 * first.value, -2);
        add_through(curvature, &second, 0.5 / variance, -0.5 / (variance * variance));
    } else if (curvature != NULL) {
        add_through(curvature, &first, 1 / mean, -1 / (mean * mean));
    }
    return log_median + (is_sd ? log(variance) / 2 : log(mean));
}

/* Over the score of the greater part or, where they are added, over that of each in turn. */
typedef struct {
    Integrand integrand;
    const StrengthParts *parts;
    const ServiceLoad *load;
    double limit_score; /* the one given, with that limit, where the line's score is free */
    double limit;
} PartsRisk;

/* Of the greater part, or of the line that is added to the limit. */
static void free_logs_at(double *logs, const PartsRisk *risk, const double *scores, size_t count)
{
    const LogStrength *line = &risk->parts->of[1];
    for (size_t i = 0; i < count && risk->parts->are_added; i++) {
        logs[i] = line->location + scores[i] * line->scale;
    }
    if (!risk->parts->are_added) {
        log_loads_at(logs, risk->parts, scores, count);
    }
}

static void given_strength(double *values, const Integrand *integrand, const double *scores,
                           size_t count)
{
    const PartsRisk *risk = (const PartsRisk *)integrand;
    free_logs_at(values, risk, scores, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = normal_log_density(scores[i]) +
                    service_load_log_exceedance(risk->load, risk->limit + exp(values[i]));
    }
}

static PartsRisk with_limit(const PartsRisk *risk, double score)
{
    const LogStrength *limit = &risk->parts->of[0];
    return (PartsRisk){{.width = 1, .log_values = given_strength},
                       risk->parts,
                       risk->load,
                       score,
                       exp(limit->location + score * limit->scale)};
}

static double given_limit(const Integrand *integrand, double score)
{
    const PartsRisk given = with_limit((const PartsRisk *)integrand, score);
    Quadrature nodes;
    return normal_log_density(score) + quadrature_run(&nodes, &given.integrand);
}

static void differentiate_strength(Curvature *strength, const PartsRisk *risk, double score,
                                   double free_log)
{
    if (!risk->parts->are_added) {
        Curvature of_log = {0};
        differentiate_log_load(&of_log, risk->parts, score, free_log);
        strength->value = exp(free_log);
        add_through(strength, &of_log, strength->value, strength->value);
        return;
    }
    const double scores[PART_COUNT] = {risk->limit_score, score};
    const double values[PART_COUNT] = {risk->limit, exp(free_log)};
    for (size_t k = 0; k < PART_COUNT; k++) {
        const size_t location = 2 * k;
        const size_t scale = location + 1;
        strength->value += values[k];
        strength->gradient[location] = strength->hessian.at[location][location] = values[k];
        strength->gradient[scale] = values[k] * scores[k];
        strength->hessian.at[location][scale] = strength->gradient[scale];
        strength->hessian.at[scale][location] = strength->gradient[scale];
        strength->hessian.at[scale][scale] = strength->gradient[scale] * scores[k];
    }
}

/* Adds the derivatives of that share of the risk, over the whole risk. */
static void differentiate_risk(Curvature *sum, const PartsRisk *risk, const Quadrature *nodes,
                               double share)
{
    double free_logs[QUADRATURE_MOST_NODES];
    free_logs_at(free_logs, risk, nodes->x, nodes->count);
    for (size_t i = 0; i < nodes->count; i++) {
        const double weight = share * nodes->shares[i];
        if (weight > NEGLIGIBLE_SHARE && risk->integrand.log_values == NULL) {
            const PartsRisk given = with_limit(risk, nodes->x[i]);
            Quadrature inner;
            quadrature_run(&inner, &given.integrand);
            differentiate_risk(sum, &given, &inner, weight);
        } else if (weight > NEGLIGIBLE_SHARE) {
            Curvature strength = {0};
            differentiate_strength(&strength, risk, nodes->x[i], free_logs[i]);
            const double step = 1e-3 * smaller(risk->load->population.sd, strength.value);
            const double middle = service_load_log_exceedance(risk->load, strength.value);
            const double above = service_load_log_exceedance(risk->load, strength.value + step);
            const double below = service_load_log_exceedance(risk->load, strength.value - step);
            const double slope = (above - below) / (2 * step);
            const double bend = (above - 2 * middle + below) / (step * step);
            add_through(sum, &strength, weight * slope, weight * (bend + slope * slope));
        }
    }
}

double parts_index(Curvature *curvature, const StrengthParts *parts, const ServiceLoad *load)
{
    const PartsRisk risk = {
        {given_limit, 0, 1, parts->are_added ? NULL : given_strength}, parts, .load = load};
    Quadrature nodes;
    const double log_risk = quadrature_run(&nodes, &risk.integrand);
    const double index = index_of_log_probability(log_risk);
    const bool is_held = index != -normal_score_of_log(log_risk);
    if (curvature != NULL && !is_held) {
        Curvature of_risk = {0};
        differentiate_risk(&of_risk, &risk, &nodes, 1);
        const double hazard = normal_tail(index).hazard;
        add_through(curvature, &of_risk, -1 / hazard, index / (hazard * hazard));
    }
    return index;
}
