#include "estimators/checks/anderson_darling.h"

#include <math.h>
#include <stdlib.h>

#include <gsl/gsl_rng.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/checks/strata.h"
#include "estimators/core/span.h"

/* The bootstrap stops early once the sample is plainly ordinary: Besag and Clifford, Biometrika 78,
 * 1991. */
enum {
    MOST_RUNS = 999,
    ENOUGH_EXCEEDANCES = 20,
    EXCEEDANCES_TO_PASS = 10,
    SEED = 1,
};

/* Of a sample that no run-out can cut short. Its 1 % point is at least 0.78 from five results on:
 * D'Agostino and Stephens, Goodness-of-Fit Techniques, 1986, tables 4.7 and 4.17. */
static const double PLAINLY_ORDINARY = 0.65;

static int by_response(const void *left, const void *right)
{
    const Observation *one = left;
    const Observation *other = right;
    return order_of_lists((double[]){one->response, one->censoring},
                          (double[]){other->response, other->censoring}, 2);
}

double anderson_darling_statistic(Family family, Observation *residuals, size_t count)
{
    qsort(residuals, count, sizeof *residuals, by_response);

    /* n ∫ (F̂ − u)² / (u (1 − u)) du, piece by piece while F̂ is constant. */
    double integral = 0;
    double failed = 0;
    double log_cdf = -HUGE_VAL;
    double log_survival = 0;
    for (size_t i = 0; i < count; i++) {
        const double next_log_cdf = family_log_cdf(family, residuals[i].response);
        const double next_log_survival = family_log_survival(family, residuals[i].response);
        integral += failed > 0 ? failed * failed * (next_log_cdf - log_cdf) : 0;
        integral -= (1 - failed) * (1 - failed) * (next_log_survival - log_survival);
        log_cdf = next_log_cdf;
        log_survival = next_log_survival;
        if (residuals[i].censoring == CENSORING_NONE) {
            failed += (1 - failed) / (double)(count - i);
        }
    }
    const bool is_complete = residuals[count - 1].censoring == CENSORING_NONE;
    integral -= is_complete ? log_cdf + 1 : exp(log_cdf);
    return (double)count * integral;
}

/* NAN if the sample has no fit. */
static double refitted_statistic(Family family, Observation *sample, size_t size)
{
    const Stratum stratum = {sample, size};
    if (stratum_failures(&stratum) < 2) {
        return NAN;
    }
    const StratumFit fit = stratum_fit(family, &stratum, NAN);
    for (size_t i = 0; i < size; i++) {
        sample[i].response = (sample[i].response - fit.location) / fit.scale;
    }
    return isnan(fit.log_likelihood) ? (double)NAN
                                     : anderson_darling_statistic(family, sample, size);
}

static void draw_sample(Observation *sample, const double *limits, size_t size, Family family,
                        gsl_rng *generator)
{
    for (size_t i = 0; i < size; i++) {
        const double z = family_quantile(family, gsl_rng_uniform_pos(generator));
        const bool fails = z < limits[i];
        sample[i] = (Observation){.censoring = fails ? CENSORING_NONE : CENSORING_RIGHT,
                                  .response = fails ? z : limits[i],
                                  .weight = 1};
    }
}

BootstrapTest anderson_darling_test(const Residuals *residuals, bool is_quick, Arena *arena)
{
    size_t most = 0;
    for (size_t i = 0; i < residuals->count; i++) {
        most += (size_t)residuals->observations[i].weight;
    }
    Observation *sample = ARENA_NEW(arena, Observation, most);
    double *limits = ARENA_NEW(arena, double, most);
    size_t size = 0;
    for (size_t i = 0; i < residuals->count; i++) {
        for (size_t copy = 0; copy < (size_t)residuals->observations[i].weight; copy++) {
            sample[size] = residuals->observations[i];
            sample[size].weight = 1;
            limits[size++] = residuals->limits[i];
        }
    }
    gsl_sort(limits, 1, size); /* so that the order of the specimens does not matter */

    BootstrapTest test = {refitted_statistic(residuals->family, sample, size), NAN, 0};
    if (is_quick && limits[0] == HUGE_VAL && test.statistic < PLAINLY_ORDINARY) {
        return test;
    }
    gsl_rng generator = {gsl_rng_taus2, arena_allocate(arena, 1, gsl_rng_taus2->size)};
    gsl_rng_set(&generator, SEED);
    size_t exceedances = 0;
    for (size_t draw = 0; draw < MOST_RUNS && exceedances < ENOUGH_EXCEEDANCES; draw++) {
        draw_sample(sample, limits, size, residuals->family, &generator);
        const double statistic = refitted_statistic(residuals->family, sample, size);
        test.runs += isnan(statistic) ? 0 : 1;
        exceedances += statistic >= test.statistic ? 1 : 0;
        if (is_quick && exceedances == EXCEEDANCES_TO_PASS) {
            return test;
        }
    }

    if (!isnan(test.statistic)) {
        const double own = exceedances < ENOUGH_EXCEEDANCES ? 1 : 0;
        test.p_value = ((double)exceedances + own) / ((double)test.runs + own);
    }
    return test;
}
