#include "estimators/verdict/decision.h"
#include "tests/support/life_trials.h"
#include "tests/unit/life/campaigns.h"

/* χ² quantiles, from R. */
static const double HIGH_WITH_2 = 4.605170186;
static const double HIGH_WITH_8 = 13.361566137;
static const double LOW_WITH_6 = 2.2041306565;

static Decision decide(void **state, const char *text)
{
    const Problem *problem = life_campaign(state, text);
    return decision_reach(problem, EFFORT_BOUNDS, ((CampaignFixture *)*state)->arena);
}

static double probability_bound(const Decision *decision)
{
    return decision->judgement.criteria.of[CRITERION_FAILURE_PROBABILITY].value.upper;
}

#define SIX_RUNOUTS                                                                                \
    "model: {shape: 2, slope: 5}\ntarget: {fn: 200, cycles: 200000, risk: 0.01}\n"                 \
    "results: [{load: 300, cycles: 400000, outcome: runout, count: 6}]\n"

static void a_known_shape_decides_without_failures(void **state)
{
    const Decision decision = decide(state, SIX_RUNOUTS);
    const double lives = 2 * pow(1.5, 5);
    assert_ptr_equal(decision.estimator, &constant_rate_estimator);
    assert_close(probability_bound(&decision), -expm1(-HIGH_WITH_2 / 2 / (6 * lives * lives)),
                 1e-8);
    assert_int_equal(decision.verdict, VERDICT_QUALIFIED);
}

static void an_estimate_of_zero_qualifies_nothing(void **state)
{
    assert_int_equal(decide(state, SIX_RUNOUTS "decision: {basis: estimates}\n").verdict,
                     VERDICT_INCONCLUSIVE);
    assert_int_equal(
        decide(state, SIX_RUNOUTS "decision: {basis: estimates, estimator: success-run}\n").verdict,
        VERDICT_INCONCLUSIVE);
}

static void the_exponential_fit_has_the_bounds_of_a_constant_rate(void **state)
{
    const Problem *problem = life_campaign(state, "target: {cycles: 10, risk: 0.1}\nresults:\n"
                                                  "- {cycles: 100, outcome: failure, count: 3}\n"
                                                  "- {cycles: 350, outcome: runout, count: 2}\n");
    const Fit counted = fit_of(state, &constant_rate_estimator, problem);
    assert_close(fit_parameter(&counted, "rate").estimate, 3e-3, 1e-12);
    assert_close(fit_parameter(&counted, "rate").upper, HIGH_WITH_8 / 2000, 1e-8);
    assert_close(fit_parameter(&counted, "rate").lower, LOW_WITH_6 / 2000, 1e-8);

    const Fit fitted = fit_of(state, &life_exponential_estimator, problem);
    assert_close(fit_parameter(&fitted, "mean_life").lower, 2000 / HIGH_WITH_8, 1e-3);
    assert_close(fit_parameter(&fitted, "mean_life").upper, 2000 / LOW_WITH_6, 1e-3);
}

static Decision decide_success_run(void **state, const char *rows)
{
    return decide(state, arena_format(((CampaignFixture *)*state)->arena,
                                      "target: {cycles: 1000, risk: 0.1}\n"
                                      "decision: {estimator: success-run}\nresults: [%s]\n",
                                      rows));
}

static void ninety_ninety_takes_twenty_two_successes(void **state)
{
    assert_int_equal(
        decide_success_run(state, "{cycles: 1000, outcome: runout, count: 22}").verdict,
        VERDICT_QUALIFIED);
    assert_int_equal(decide_success_run(state, "{cycles: 1000, outcome: runout, count: 21}, "
                                               "{cycles: 999, outcome: runout, count: 50}")
                         .verdict,
                     VERDICT_INCONCLUSIVE);
}

/* 2 of 20, from binom.test in R. */
static void a_success_run_counts_only_early_failures(void **state)
{
    const Decision decision = decide_success_run(
        state,
        "{cycles: 400, outcome: failure}, {cycles_from: 900, cycles: 1100, outcome: failure}, "
        "{cycles: 1500, outcome: failure, count: 17}, {cycles_from: 1000, cycles: 1100, outcome: "
        "failure}");
    assert_close(probability_bound(&decision), 0.244765317129, 1e-8);
}

#define TIGHT_LIVES                                                                                \
    "target: {fn: 1, cycles: 1, risk: 0.05}\nresults:\n"                                           \
    "- {load: 2, cycles: 900, outcome: failure}\n- {load: 2, cycles: 1000, outcome: failure}\n"    \
    "- {load: 2, cycles: 1150, outcome: failure}\n- {load: 4, cycles: 110, outcome: failure}\n"    \
    "- {load: 4, cycles: 125, outcome: failure}\n- {load: 4, cycles: 140, outcome: failure}\n"

/* The line through the two levels gives 8,000 cycles in service. A slope of 6 gives twenty times as
 * many. */
static void a_rejected_assumption_withholds_a_pass(void **state)
{
    Arena *arena = ((CampaignFixture *)*state)->arena;
    Problem problem = *life_campaign(state, "model: {slope: 6}\n" TIGHT_LIVES);
    const Decision confirmed = decision_reach(&problem, EFFORT_BOUNDS, arena);
    assert_non_null(remarks_find(&confirmed.findings, "assumption-rejected"));
    assert_int_equal(confirmed.verdict, VERDICT_QUALIFIED);

    problem.target.cycles = 10000;
    problem.target.risk = 0.2;
    const Decision withheld = decision_reach(&problem, EFFORT_BOUNDS, arena);
    assert_string_equal(withheld.cause.code, "assumption-rejected");
    assert_string_equal(withheld.cause.values[0].text, "slope");
}

/* With a lognormal load too, ln life in service is normal, with variance σ² + b² ln(1 + cv²). */
static void a_scattered_load_widens_life(void **state)
{
    Problem problem = *life_campaign(state, TIGHT_LIVES);
    problem.target.cycles = 2000;
    problem.target.service = (Service){.source = SERVICE_FROM_MOMENTS,
                                       .distribution = DISTRIBUTION_LOGNORMAL,
                                       .mean = 0.9,
                                       .sd = 0.18,
                                       .events = NAN};
    const Fit fit = fit_of(state, &life_lognormal_estimator, &problem);
    const double slope = fit_parameter(&fit, "slope").estimate;
    const double load_variance = log(1.04);
    const double centre =
        fit_parameter(&fit, "location").estimate - slope * (log(0.9) - load_variance / 2);
    const double spread = hypot(fit_parameter(&fit, "scale").estimate, slope * sqrt(load_variance));
    assert_close(fit.reliability_index.estimate, (centre - log(2000)) / spread, 1e-9);
    assert_true(fit.reliability_index.lower < fit.reliability_index.estimate);
}

static void a_harmless_runout_changes_no_bound(void **state)
{
    const Decision plain = decide(state, TIGHT_LIVES);
    const Decision added =
        decide(state, TIGHT_LIVES "- {load: 1.1, cycles: 20, outcome: runout}\n");
    assert_close(added.judgement.fit.reliability_index.lower,
                 plain.judgement.fit.reliability_index.lower, 0.01);
}

static void a_part_at_the_risk_passes_one_time_in_ten(void **state)
{
    (void)state;
    enum {
        CAMPAIGNS = 500
    };
    const double margin = 3 * sqrt(0.1 * 0.9 / CAMPAIGNS);
    const LifeTrial complete = {"", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 7, 1, false, 0};
    const TrialRates exact = life_trial_rates(&complete, CAMPAIGNS, 1);
    assert_within(exact.qualified, 0.1, margin);
    assert_within(exact.rejected, 0.1, margin);
    assert_within(exact.mean_life_misses, 0.1, margin);
    assert_within(exact.scale_misses, 0.1, margin);

    const LifeTrial stopped = {"", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 12, 0.4, false, 0};
    const TrialRates censored = life_trial_rates(&stopped, CAMPAIGNS, 2);
    assert_true(censored.qualified > 0.02 && censored.qualified < 0.1 + margin);
    assert_true(censored.mean_life_misses < 0.1 + margin);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        campaign_test(a_known_shape_decides_without_failures),
        campaign_test(an_estimate_of_zero_qualifies_nothing),
        campaign_test(the_exponential_fit_has_the_bounds_of_a_constant_rate),
        campaign_test(ninety_ninety_takes_twenty_two_successes),
        campaign_test(a_success_run_counts_only_early_failures),
        campaign_test(a_rejected_assumption_withholds_a_pass),
        campaign_test(a_scattered_load_widens_life),
        campaign_test(a_harmless_runout_changes_no_bound),
        cmocka_unit_test(a_part_at_the_risk_passes_one_time_in_ten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
