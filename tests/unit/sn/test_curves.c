/* The S-N curves on simulated results. Lives are drawn by this file's own formulas. */
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

#include "estimators/catalogue.h"
#include "estimators/core/profile.h"
#include "estimators/risk/stress_strength.h"
#include "estimators/sn/bounds.h"
#include "estimators/sn/castillo_canteli.h"
#include "estimators/sn/design_curve.h"
#include "estimators/sn/estimators.h"
#include "estimators/sn/knee.h"
#include "estimators/sn/random_limit.h"
#include "estimators/sn/strength.h"
#include "estimators/sn/tolerance.h"
#include "tests/support/testing.h"

typedef double (*Life)(double load, gsl_rng *random);

enum {
    COVERAGE_RUNS = 500,
};

static const double RUNOUT = 1e7;

static double basquin_life(double load, gsl_rng *random)
{
    return 1e6 * pow(330 / load, 8) * exp(gsl_ran_gaussian(random, 0.4));
}

static double bastenaire_life(double load, gsl_rng *random)
{
    const double median = exp(17.5 - 0.004 * (load - 300)) / (load - 300) - 3e4;
    return median * exp(gsl_ran_gaussian(random, 0.2));
}

static double castillo_canteli_life(double load, gsl_rng *random)
{
    return exp(8 + (1.6 + gsl_ran_weibull(random, 0.7, 3)) / log(load / 230));
}

static double random_limit_life(double load, gsl_rng *random)
{
    const double excess = load - exp(5.7 + gsl_ran_gaussian(random, 0.04));
    return excess > 0 ? exp(21 - 2 * log(excess) + gsl_ran_gaussian(random, 0.3)) : HUGE_VAL;
}

static Problem simulated(Life life, size_t count, unsigned long seed, Arena *arena)
{
    static const double loads[] = {305, 325, 360, 420, 510, 600};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Specimen *specimens = ARENA_NEW(arena, Specimen, count);
    Step *steps = ARENA_NEW(arena, Step, count);
    for (size_t i = 0; i < count; i++) {
        const double load = loads[i % COUNT_OF(loads)];
        const double cycles = fmin(life(load, random), RUNOUT);
        const Outcome outcome = cycles < RUNOUT ? OUTCOME_FAILURE : OUTCOME_RUNOUT;
        steps[i] = (Step){load, cycles, {load}};
        specimens[i] = (Specimen){&steps[i], 1, outcome, .cycles_from = NAN, .count = 1};
    }
    gsl_rng_free(random);

    Problem problem = problem_default(PROTOCOL_CONSTANT_AMPLITUDE);
    problem.sample = (Sample){.specimens = specimens, .specimen_count = count};
    problem.target.fn = 280;
    return problem;
}

/* Within three standard errors, which must themselves be small enough to mean something. */
static void assert_recovers(const Fit *fit, const char *name, double truth, double widest_se)
{
    const Estimate found = fit_parameter(fit, name);
    assert_within(found.se, 0, widest_se);
    assert_within(found.estimate, truth, 3 * found.se);
}

static void test_bastenaire_recovers_its_parameters(void **state)
{
    const Problem problem = simulated(bastenaire_life, 6000, 1, *state);
    const Fit fit = estimator_run(&bastenaire_estimator, &problem, EFFORT_ESTIMATES, *state);
    assert_recovers(&fit, "decay", 0.004, 2e-4);
    assert_recovers(&fit, "life_offset", 3e4, 3e3);
    assert_recovers(&fit, "log_c", 17.5, 0.02);
    assert_recovers(&fit, "fatigue_limit", 300, 0.2);
    assert_recovers(&fit, "scale", 0.2, 0.003);
}

static void test_castillo_canteli_recovers_its_parameters(void **state)
{
    const Problem problem = simulated(castillo_canteli_life, 6000, 2, *state);
    const Fit fit = estimator_run(&castillo_canteli_estimator, &problem, EFFORT_ESTIMATES, *state);
    assert_recovers(&fit, "log_least_life", 8, 0.05);
    assert_recovers(&fit, "fatigue_limit", 230, 1.5);
    assert_recovers(&fit, "threshold", 1.6, 0.06);
    assert_recovers(&fit, "scale", 0.7, 0.03);
    assert_recovers(&fit, "shape", 3, 0.1);
}

static void test_random_limit_recovers_its_parameters_up_to_its_cap(void **state)
{
    Problem problem = simulated(random_limit_life, 1001, 3, *state);
    Fit fit = estimator_run(&random_limit_estimator, &problem, EFFORT_ESTIMATES, *state);
    assert_int_equal(fit.status, FIT_NOT_APPLICABLE);

    problem.sample.specimen_count = 1000;
    fit = estimator_run(&random_limit_estimator, &problem, EFFORT_ESTIMATES, *state);
    assert_recovers(&fit, "log_a", 21, 0.3);
    assert_recovers(&fit, "slope", 2, 0.06);
    assert_recovers(&fit, "scale", 0.3, 0.015);
    assert_recovers(&fit, "limit_location", 5.7, 0.01);
    assert_recovers(&fit, "limit_scale", 0.04, 0.003);
}

static void assert_derivatives_match_differences(const CurveScatter *scatter, CurveLaw law)
{
    const Observation observations[] = {
        {CENSORING_NONE, 14, 0, 0, 1},      {CENSORING_RIGHT, 16, 0, 0, 3},
        {CENSORING_LEFT, 13, 0, 0, 1},      {CENSORING_INTERVAL, 15, 14.5, 0, 2},
        {CENSORING_INTERVAL, 14, 11, 0, 1}, {CENSORING_RIGHT, 11, 0, 0, 1},
    };
    const FieldLevel level = {320, log(320), observations, COUNT_OF(observations)};
    const SnField field = {.levels = &level, .level_count = 1};
    Curvature exact;
    scatter->curvature(&exact, &law, &field);

    const double step = 1e-5;
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        CurveLaw moved = law;
        Curvature above;
        Curvature below;
        moved.at[i] = law.at[i] + step;
        scatter->curvature(&above, &moved, &field);
        moved.at[i] = law.at[i] - step;
        scatter->curvature(&below, &moved, &field);
        assert_close(exact.gradient[i], (above.value - below.value) / (2 * step), 1e-5);
        for (size_t j = 0; j < CURVE_MOST_PARAMETERS; j++) {
            const double second = (above.gradient[j] - below.gradient[j]) / (2 * step);
            assert_close(exact.hessian.at[i][j], second, 1e-5);
        }
    }
}

static void test_analytic_derivatives_match_differences(void **state)
{
    (void)state;
    assert_derivatives_match_differences(&random_limit_scatter,
                                         (CurveLaw){.at = {21, 2, log(0.3), 5.7, log(0.04)}});
    assert_derivatives_match_differences(&castillo_canteli_scatter,
                                         (CurveLaw){.at = {8, 1.5, log(0.7), log(230), log(3)}});
}

/* Twice the fall of the log-likelihood with the fatigue limit held there. */
static double deviance_at_limit(const CurveMaximum *found, double limit)
{
    Coordinate coordinates[MAX_PARAMETERS];
    for (size_t i = 0; i < stromeyer_curve.dimension; i++) {
        coordinates[i] = found->surface.coordinates[i];
    }
    coordinates[POINT_GAP] = coordinate_fixed(log1p(-limit / found->surface.field->lowest_failed));
    SurfaceLikelihood likelihood = surface_likelihood(&found->surface);
    likelihood.objective.curvature = NULL;
    Maximum held;
    optimiser_maximise(&held, &likelihood.objective, coordinates);
    return 2 * (found->maximum.value - held.value);
}

static void assert_same_curvature(const Surface *surface, const double *point,
                                  const Curvature *found, const Estimand *estimand)
{
    Curvature expected;
    estimand_curvature(&expected, estimand, surface->coordinates, CURVE_MOST_PARAMETERS, point);
    assert_within(found->value, expected.value, 1e-10);
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        assert_within(found->gradient[i], expected.gradient[i],
                      1e-5 * (1 + fabs(expected.gradient[i])));
        for (size_t j = 0; j < CURVE_MOST_PARAMETERS; j++) {
            const double unit = surface->coordinates[i].unit * surface->coordinates[j].unit;
            assert_within(found->hessian.at[i][j], expected.hessian.at[i][j],
                          1e-4 * (1 / unit + fabs(expected.hessian.at[i][j])));
        }
    }
}

static double log_likelihood_of(const CurveProperty *property, const CurveLaw *law)
{
    return law->curve->scatter->log_likelihood(law, property->field);
}

static StrengthParts added_parts(const CurveLaw *law, double log_cycles)
{
    StrengthParts parts = knee_curve.parts(law, log_cycles);
    parts.of[1].location -= 2;
    parts.are_added = true;
    return parts;
}

/* Near the knee, where both parts count; and with them added, as under a random limit. */
static void test_derivatives_in_the_parts_match_differences(void **state)
{
    Problem problem = simulated(random_limit_life, 60, 3, *state);
    problem.target.cycles = 3e6;
    SnField field = field_of(&problem, *state);
    Curve added = knee_curve;
    added.parts = added_parts;
    const CurveProperty properties[] = {
        property_reliability_index(&problem.target), property_log_mean_strength(&problem.target),
        property_log_strength_sd(&problem.target), property_log_load(log(3e6), -2)};
    for (int variant = 0; variant < 3; variant++) {
        field.family = variant == 1 ? FAMILY_EXTREME_VALUE : FAMILY_NORMAL;
        Surface surface = {.curve = variant == 2 ? &added : &knee_curve, .field = &field};
        knee_coordinates(surface.coordinates, &field);
        double point[MAX_PARAMETERS] = {0};
        for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
            point[i] = surface.coordinates[i].start;
        }
        Curvature found;
        surface_curvature(&found, &surface, point);
        const CurveProperty likelihood = {.of = log_likelihood_of, .field = &field};
        SurfaceEstimand wrapped = surface_estimand(&surface, &likelihood);
        assert_same_curvature(&surface, point, &found, &wrapped.estimand);
        for (size_t i = 0; i < COUNT_OF(properties); i++) {
            wrapped = surface_estimand(&surface, &properties[i]);
            surface_differentiate(&found, &wrapped.estimand, point);
            assert_same_curvature(&surface, point, &found, &wrapped.estimand);
        }
    }
}

/* One run-out at the lowest level fixes only the share of limits above that load. The limit and its
 * scatter then lie on a ridge, and the bound on the scatter is the end of its range. */
static void test_a_bound_follows_a_ridge_to_its_end(void **state)
{
    Problem problem = simulated(basquin_life, 16, 1, *state);
    Specimen *specimens = sample_edit(&problem.sample, *state);
    Step steps[16];
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const double load = 400 + 20 * (double)(i % 4);
        const double life = 8e5 * pow(400 / load, 6) * exp(0.3 * sin((double)i));
        steps[i] = (Step){load, i == 0 ? RUNOUT : life, {load}};
        specimens[i].steps = &steps[i];
        specimens[i].outcome = i == 0 ? OUTCOME_RUNOUT : OUTCOME_FAILURE;
    }
    const Fit fit = estimator_run(&knee_estimator, &problem, EFFORT_BOUNDS, *state);
    assert_close(fit_parameter(&fit, "limit_scale").upper, 0.5, 2e-3);
}

static void test_a_kept_index_is_that_of_a_new_fit(void **state)
{
    Problem problem = simulated(random_limit_life, 30, 3, *state);
    problem.model.slope = slope_fitted();
    problem.protocol.runout = problem.target.cycles = RUNOUT;
    problem.target.fn = 220;
    Problem varied = problem;
    varied.target.fn = 240;
    varied.target.confidence = 0.8;
    static const char *const names[] = {"sn-knee", "strength-mle", "probit"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Estimator *estimator = estimator_named(names[i]);
        const Fit fit = estimator_run(estimator, &problem, EFFORT_BOUNDS, *state);
        assert_non_null(fit.kept_index);
        const Estimate again = estimator_index_again(&fit, &varied, EFFORT_BOUNDS, *state);
        const Fit anew = estimator_run(estimator, &varied, EFFORT_BOUNDS, *state);
        assert_within(again.lower, anew.reliability_index.lower, 1e-6);
        assert_within(again.upper, anew.reliability_index.upper, 1e-6);
    }
}

static void test_bounds_match_the_profile_of_a_coordinate(void **state)
{
    const Problem problem = simulated(random_limit_life, 24, 4, *state);
    const SnField field = field_of(&problem, *state);
    CurveMaximum found;
    curve_maximise(&found, &stromeyer_curve, &field, *state);
    assert_null(found.reason.code);

    CurveRegion region = {.found = &found, .confidence = 0.95};
    const CurveProperty limit = property_parameter(LAW_LIMIT);
    const double z_95 = 1.6448536;
    assert_within(sqrt(deviance_at_limit(&found, curve_bound(&region, &limit, SIDE_LOWER))), z_95,
                  1e-3);
    assert_within(sqrt(deviance_at_limit(&found, curve_bound(&region, &limit, SIDE_UPPER))), z_95,
                  1e-3);
}

static void test_basquin_risk_is_that_of_a_lognormal_strength(void **state)
{
    const Service services[] = {
        {.distribution = DISTRIBUTION_NORMAL, .mean = 100, .sd = 15, .events = NAN},
        {.distribution = DISTRIBUTION_LOGNORMAL, .mean = 60, .sd = 60, .events = NAN},
        {.distribution = DISTRIBUTION_WEIBULL, .mean = 170, .sd = 25, .events = 1000},
        {.distribution = DISTRIBUTION_NORMAL, .mean = 260, .sd = 1.2, .events = NAN},
        {.distribution = DISTRIBUTION_NORMAL, .mean = 260, .sd = 0.05, .events = NAN},
        {.distribution = DISTRIBUTION_NORMAL, .mean = 260, .sd = 0, .events = NAN},
    };
    Problem problem = simulated(basquin_life, 18, 5, *state);
    for (size_t i = 0; i < COUNT_OF(services); i++) {
        problem.target.service = services[i];
        problem.target.service.source = SERVICE_FROM_MOMENTS;
        const Fit fit = estimator_run(&basquin_estimator, &problem, EFFORT_ESTIMATES, *state);
        const Population strength =
            population_from_moments(DISTRIBUTION_LOGNORMAL, fit_parameter(&fit, "mean").estimate,
                                    fit_parameter(&fit, "sd").estimate);
        const ServiceLoad load = service_load_of(&problem.target);
        assert_close(fit.reliability_index.estimate,
                     stress_strength_index(&strength, &load, PRECISION_FULL), 1e-6);
    }
}

/* From scipy.stats.nct.ppf. */
static void test_noncentral_t_quantiles(void **state)
{
    (void)state;
    assert_close(noncentral_t_quantile(0.9, 1, 2.85), 22.66311363, 1e-7);
    assert_close(noncentral_t_quantile(0.999, 1, 2.85), 2274.483045, 1e-7);
    assert_close(noncentral_t_quantile(0.5, 5, 4), 4.256529897, 1e-7);
    assert_close(noncentral_t_quantile(0.95, 10, 0.3), 2.171354695, 1e-7);
    assert_close(noncentral_t_quantile(0.99, 123, 18.4), 22.45989375, 1e-7);
    assert_close(noncentral_t_quantile(0.9, 20000, 230), 231.9651088, 1e-7);
}

/* Most of these outlast the test at the two lowest loads. */
static double long_life(double load, gsl_rng *random)
{
    return 10 * basquin_life(load, random);
}

/* The share of campaigns whose design load is below the one that 5 % of parts fail at. */
static double design_coverage(Life life, double median_strength, size_t count, Arena *arena)
{
    const double true_load = median_strength * exp(-1.644854 * 0.4 / 8);
    int covered = 0;
    for (int run = 0; run < COVERAGE_RUNS; run++) {
        const Problem problem = simulated(life, count, 100 + (unsigned long)run, arena);
        const SnField field = field_of(&problem, arena);
        CurveMaximum line;
        curve_maximise(&line, &basquin_curve, &field, arena);
        Record record = {.arena = arena};
        CurveRegion region = curve_region_new(&line, &problem, EFFORT_BOUNDS, arena);
        design_curve_record(&record, &region, &problem.target);
        covered += !(record_find(&record, "design_curve.load") > true_load);
    }
    return covered / (double)COVERAGE_RUNS;
}

static void test_the_design_curve_keeps_its_confidence(void **state)
{
    const double margin = 3 * sqrt(0.9 * 0.1 / COVERAGE_RUNS);
    assert_within(design_coverage(basquin_life, 330, 6, *state), 0.9, margin);
    assert_within(design_coverage(long_life, 330 * pow(10, 0.125), 7, *state), 0.9, margin);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_bastenaire_recovers_its_parameters),
        cmocka_unit_test(test_castillo_canteli_recovers_its_parameters),
        cmocka_unit_test(test_random_limit_recovers_its_parameters_up_to_its_cap),
        cmocka_unit_test(test_analytic_derivatives_match_differences),
        cmocka_unit_test(test_derivatives_in_the_parts_match_differences),
        cmocka_unit_test(test_a_bound_follows_a_ridge_to_its_end),
        cmocka_unit_test(test_a_kept_index_is_that_of_a_new_fit),
        cmocka_unit_test(test_bounds_match_the_profile_of_a_coordinate),
        cmocka_unit_test(test_basquin_risk_is_that_of_a_lognormal_strength),
        cmocka_unit_test(test_noncentral_t_quantiles),
        cmocka_unit_test(test_the_design_curve_keeps_its_confidence),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
