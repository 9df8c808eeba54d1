#include "estimators/core/profile.h"
#include "estimators/life/estimates.h"
#include "estimators/life/inference.h"
#include "tests/support/life_trials.h"
#include "tests/unit/life/campaigns.h"

/* Made up: two stresses, counts, and every kind of censoring. */
static const char MIXED[] =
    "target: {fn: 150, conditions: {temperature: 25}, cycles: 20000, risk: 0.01}\n"
    "results:\n"
    "- {load: 200, temperature: 40, cycles: 9000, outcome: runout, count: 3}\n"
    "- {load: 200, temperature: 40, cycles: 7400, outcome: failure}\n"
    "- {load: 200, temperature: 90, cycles: 3100, outcome: failure}\n"
    "- {load: 200, temperature: 90, cycles_from: 2000, cycles: 4000, outcome: failure, count: 2}\n"
    "- {load: 260, temperature: 40, cycles: 2900, outcome: failure}\n"
    "- {load: 260, temperature: 40, cycles: 2000, outcome: runout}\n"
    "- {load: 260, temperature: 90, cycles_from: 0, cycles: 600, outcome: failure}\n"
    "- {load: 260, temperature: 90, cycles: 820, outcome: failure}\n"
    "- {load: 320, temperature: 40, cycles: 1150, outcome: failure}\n"
    "- {load: 320, temperature: 40, cycles_from: 500, cycles: 1000, outcome: failure}\n"
    "- {load: 320, temperature: 90, cycles: 190, outcome: failure, count: 2}\n"
    "- {load: 320, temperature: 90, cycles_from: 100, cycles: 300, outcome: failure}\n";

/* The expected values are those of survreg in R's survival package. */
static void agrees_with_survreg(void **state)
{
    static const struct {
        const Estimator *estimator;
        double location, slope, energy, scale, log_likelihood, location_se, slope_se;
    } expected[] = {
        {&life_lognormal_estimator, 11.38952082, 5.37545980, 0.28160370, 0.19752936, -50.75594970,
         0.20841281, 0.32277613},
        {&life_weibull_estimator, 11.61744698, 5.51134767, 0.29210859, 0.16420556, -50.25908478,
         0.29428546, 0.36534356},
        {&life_exponential_estimator, 12.72737512, 6.45655521, 0.39757382, 1, -64.09126974,
         1.03538491, 1.42924143},
    };
    const Problem *problem = life_campaign(state, MIXED);
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const Fit fit = fit_of(state, expected[i].estimator, problem);
        assert_close(fit_parameter(&fit, "location").estimate, expected[i].location, 1e-7);
        assert_close(fit_parameter(&fit, "slope").estimate, expected[i].slope, 1e-7);
        assert_close(fit_parameter(&fit, "activation_energy").estimate, expected[i].energy, 1e-6);
        assert_close(fit_parameter(&fit, "scale").estimate, expected[i].scale, 1e-6);
        assert_within(fit.log_likelihood, expected[i].log_likelihood, 1e-7);
        assert_close(fit_parameter(&fit, "location").se, expected[i].location_se, 1e-5);
        assert_close(fit_parameter(&fit, "slope").se, expected[i].slope_se, 1e-5);
    }

    const Fit normal = fit_campaign(state, &life_normal_estimator,
                                    "target: {cycles: 3, risk: 0.1}\n" TWENTY_ONE_PARTS);
    assert_close(fit_parameter(&normal, "location").estimate, 25.687138016, 1e-7);
    assert_close(fit_parameter(&normal, "scale").estimate, 15.374295275, 1e-7);
    assert_within(normal.log_likelihood, -44.289741577, 1e-7);
}

static Problem in_other_units(const Problem *problem, double life, double load, Arena *arena)
{
    Specimen *specimens = ARENA_NEW(arena, Specimen, problem->sample.specimen_count);
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        Step *step = ARENA_NEW(arena, Step, 1);
        specimens[i] = problem->sample.specimens[i];
        *step = specimens[i].steps[0];
        step->cycles *= life;
        step->stress[0] *= load;
        specimens[i].steps = step;
        specimens[i].cycles_from *= life;
    }
    Problem scaled = *problem;
    scaled.sample.specimens = specimens;
    scaled.model.stresses[0].use *= load;
    scaled.target.cycles *= life;
    return scaled;
}

static void units_change_no_bound(void **state)
{
    const Problem *problem = life_campaign(state, MIXED);
    const Problem scaled = in_other_units(problem, 1e-9, 1e12, ((CampaignFixture *)*state)->arena);
    const Fit plain = fit_of(state, &life_weibull_estimator, problem);
    const Fit other = fit_of(state, &life_weibull_estimator, &scaled);
    assert_close(other.reliability_index.lower, plain.reliability_index.lower, 1e-4);
    assert_close(fit_parameter(&other, "b10").lower, 1e-9 * fit_parameter(&plain, "b10").lower,
                 1e-4);
}

static void assert_derivatives(Objective *objective, double *point)
{
    const double step = 1e-6;
    Curvature at;
    objective->curvature(&at, objective, point);
    assert_close(at.value, objective->value(objective, point), 1e-12);
    for (size_t i = 0; i < objective->dimension; i++) {
        Curvature above;
        Curvature below;
        point[i] += step;
        objective->curvature(&above, objective, point);
        point[i] -= 2 * step;
        objective->curvature(&below, objective, point);
        point[i] += step;
        assert_close(at.gradient[i], (above.value - below.value) / (2 * step), 1e-5);
        for (size_t j = 0; j < objective->dimension; j++) {
            assert_close(at.hessian.at[i][j], (above.gradient[j] - below.gradient[j]) / (2 * step),
                         1e-5);
        }
    }
}

static void derivatives_hold_under_steps_and_inspections(void **state)
{
    const Problem *problem = life_campaign(state, MIXED);
    Arena *arena = ((CampaignFixture *)*state)->arena;
    const size_t count = problem->sample.specimen_count;
    Specimen *specimens = ARENA_NEW(arena, Specimen, count);
    for (size_t i = 0; i < count; i++) {
        Step *steps = ARENA_NEW(arena, Step, 2);
        specimens[i] = problem->sample.specimens[i];
        steps[0] = problem->sample.specimens[(i + 5) % count].steps[0];
        steps[1] = specimens[i].steps[0];
        specimens[i].steps = steps;
        specimens[i].step_count = 2;
    }
    Problem stepped = *problem;
    stepped.sample.specimens = specimens;

    for (Distribution law = DISTRIBUTION_LOGNORMAL; law <= DISTRIBUTION_EXPONENTIAL; law++) {
        LifeModel constant = life_model_new(problem, law, arena);
        LifeModel changing = life_model_new(&stepped, law, arena);
        assert_derivatives(&constant.objective, (double[]){7.2, 4, 0.2, -0.4});
        assert_derivatives(&changing.objective, (double[]){7.2, 4, 0.2, -0.4});
    }
}

static double second_coordinate(const Estimand *estimand, const double *point)
{
    (void)estimand;
    return exp(point[1] / 10);
}

static void profile_bounds_follow_a_change_of_variable(void **state)
{
    const Problem *problem = life_campaign(state, MIXED);
    Arena *arena = ((CampaignFixture *)*state)->arena;
    LifeModel model = life_model_new(problem, DISTRIBUTION_WEIBULL, arena);
    LifeMaximum found;
    life_maximise(&found, &model, arena);

    const Profile profile = life_profile(&model, &found);
    const Estimate bent = profile_bounds(&profile, &(Estimand){second_coordinate});
    const Estimate profiled = profile_coordinate(&profile, 1);
    assert_close(10 * log(bent.lower), profiled.lower, 1e-4);
    assert_close(10 * log(bent.upper), profiled.upper, 1e-4);
}

/* ln lives have mean 5.324398 and sd 0.4814205. The bound on P_f is R's noncentral t. */
static void a_complete_lognormal_sample_gets_its_exact_bounds(void **state)
{
    const Fit fit =
        fit_campaign(state, &life_lognormal_estimator,
                     "target: {cycles: 50, risk: 0.1}\nresults:\n"
                     "- {cycles: 120, outcome: failure}\n- {cycles: 150, outcome: failure}\n"
                     "- {cycles: 190, outcome: failure}\n- {cycles: 260, outcome: failure}\n"
                     "- {cycles: 410, outcome: failure}\n");
    assert_within(fit_parameter(&fit, "location").lower, 5.324398 - 1.533206 * 0.4814205 / sqrt(5),
                  1e-3);
    assert_close(fit_failure_probability(&fit).upper, 0.0825198, 3e-3);
}

static void hazard_and_residual_life_match_closed_forms(void **state)
{
    (void)state;
    const LifeLaw exponential = {DISTRIBUTION_EXPONENTIAL, log(200), 1, 0, {0}};
    assert_close(life_law_hazard(&exponential, 70), 1.0 / 200, 1e-12);
    assert_close(life_law_mean_residual_life(&exponential, 70), 200, 1e-10);
    assert_close(life_law_mean_residual_life(&exponential, 1e6), 200, 1e-10);

    /* Shape 2, at the characteristic life: e · √π/2 · erfc(1). */
    const LifeLaw weibull = {DISTRIBUTION_WEIBULL, 0, 0.5, 0, {0}};
    assert_close(life_law_mean_residual_life(&weibull, 1), M_E * sqrt(M_PI) / 2 * erfc(1), 1e-10);

    /* At the median: 2 · exp(1/2) · Φ(1) − 1. */
    const LifeLaw lognormal = {DISTRIBUTION_LOGNORMAL, 0, 1, 0, {0}};
    assert_close(life_law_mean_residual_life(&lognormal, 1), 2 * sqrt(M_E) * 0.841344746 - 1, 1e-8);
    assert_close(life_law_hazard(&lognormal, 1), sqrt(2 / M_PI), 1e-12);
}

static void assert_reason(void **state, const char *rows, const char *code)
{
    const char *text = arena_format(
        ((CampaignFixture *)*state)->arena,
        "target: {fn: 1, conditions: {temperature: 20}, cycles: 10, risk: 0.1}\nresults:\n%s",
        rows);
    const Problem *problem = life_campaign(state, text);
    const Fit lognormal = fit_of(state, &life_lognormal_estimator, problem);
    const Fit weibull = fit_of(state, &life_weibull_estimator, problem);
    assert_int_equal(lognormal.status, FIT_NOT_IDENTIFIABLE);
    assert_int_equal(weibull.status, FIT_NOT_IDENTIFIABLE);
    assert_string_equal(lognormal.reason.code, code);
    assert_string_equal(weibull.reason.code, code);
}

#define THREE_FAILURES(condition)                                                                  \
    "- {" condition ", cycles: 40, outcome: failure}\n"                                            \
    "- {" condition ", cycles: 55, outcome: failure}\n"                                            \
    "- {" condition ", cycles: 90, outcome: failure}\n"

static void says_why_there_is_no_estimate(void **state)
{
    assert_reason(state, "- {load: 1, temperature: 20, cycles: 40, outcome: failure}\n",
                  "too-few-failures");
    assert_reason(state, "- {load: 1, temperature: 20, cycles: 40, outcome: failure, count: 4}\n",
                  "no-life-scatter");
    assert_reason(state, THREE_FAILURES("load: 2, temperature: 20"), "one-load-level");
    assert_reason(state, THREE_FAILURES("load: 1, temperature: 80"), "stress-not-varied");
    assert_reason(state,
                  THREE_FAILURES("load: 3, temperature: 20") "- {load: 2, temperature: 20, cycles: "
                                                             "100, outcome: runout}\n",
                  "no-finite-life-maximum");
    assert_reason(state,
                  THREE_FAILURES("load: 2, temperature: 50")
                      THREE_FAILURES("load: 3, temperature: 80"),
                  "confounded-stresses");
}

static void names_only_the_confounded_stresses(void **state)
{
    const Fit fit =
        fit_campaign(state, &life_lognormal_estimator,
                     "model: {stresses: {a: linear, b: linear, c: linear}}\n"
                     "target: {conditions: {a: 0, b: 0, c: 0}, cycles: 10, risk: "
                     "0.1}\nresults:\n" THREE_FAILURES("a: 1, b: 1, c: 2")
                         THREE_FAILURES("a: 1, b: 2, c: 2") THREE_FAILURES("a: 2, b: 1, c: 4"));
    assert_string_equal(fit.reason.values[0].text, "a, c");
}

static void recovers_a_threshold(void **state)
{
    Arena *arena = ((CampaignFixture *)*state)->arena;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    const LifeTrial trial = {"", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 1000, 1, false, 0};
    Problem problem = life_trial_draw(&trial, random, arena);
    gsl_rng_free(random);

    /* One more specimen is stopped below the threshold. */
    Specimen *specimens = ARENA_NEW(arena, Specimen, trial.specimens + 1);
    Step *steps = ARENA_NEW(arena, Step, trial.specimens + 1);
    for (size_t i = 0; i <= trial.specimens; i++) {
        const bool fails = i < trial.specimens;
        steps[i].cycles = fails ? problem.sample.specimens[i].steps[0].cycles + 2e6 : 1e5;
        specimens[i] = (Specimen){&steps[i], 1, fails ? OUTCOME_FAILURE : OUTCOME_RUNOUT,
                                  .cycles_from = NAN, .count = 1};
    }
    problem.sample = (Sample){.specimens = specimens, .specimen_count = trial.specimens + 1};

    const Fit fit = fit_of(state, &life_weibull3_estimator, &problem);
    assert_close(fit_parameter(&fit, "threshold").estimate, 2e6, 0.02);
    assert_close(fit_parameter(&fit, "shape").estimate, 2, 0.08);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        campaign_test(agrees_with_survreg),
        campaign_test(units_change_no_bound),
        campaign_test(derivatives_hold_under_steps_and_inspections),
        campaign_test(profile_bounds_follow_a_change_of_variable),
        campaign_test(a_complete_lognormal_sample_gets_its_exact_bounds),
        cmocka_unit_test(hazard_and_residual_life_match_closed_forms),
        campaign_test(says_why_there_is_no_estimate),
        campaign_test(names_only_the_confounded_stresses),
        campaign_test(recovers_a_threshold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
