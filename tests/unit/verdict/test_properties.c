/* Properties of the decision rule, on seeded campaigns. */
#include <string.h>

#include <gsl/gsl_randist.h>

#include "estimators/analysis/analysis.h"
#include "estimators/catalogue.h"
#include "tests/support/life_trials.h"
#include "tests/support/testing.h"

enum {
    CAMPAIGNS = 60,
};

static const LifeTrial trials[] = {
    {"complete", DISTRIBUTION_LOGNORMAL, TRIAL_ONE_CONDITION, 7, 1, false, 0},
    {"larger", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 20, 1, false, 0},
    {"stopped", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 20, 0.3, false, 0},
    {"known shape", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 10, 0.2, true, 0},
};

static Problem strength_campaign(gsl_rng *random, Arena *arena)
{
    Problem problem = problem_default(PROTOCOL_CONSTANT_AMPLITUDE);
    problem.model.slope = slope_stated(8);
    problem.model.stresses[0].use = problem.target.fn = 10;
    problem.target.risk = 1e-6;
    const size_t count = 5 + gsl_rng_uniform_int(random, 12);
    Specimen *specimens = ARENA_NEW(arena, Specimen, count);
    for (size_t i = 0; i < count; i++) {
        Step *step = ARENA_NEW(arena, Step, 1);
        const double strength = 15 + gsl_ran_gaussian(random, 0.8);
        *step = (Step){16, 1e6 * pow(strength / 16, 8), {16}};
        specimens[i] = (Specimen){.steps = step,
                                  .step_count = 1,
                                  .outcome = OUTCOME_FAILURE,
                                  .cycles_from = NAN,
                                  .count = 1};
    }
    problem.sample = (Sample){.specimens = specimens, .specimen_count = count};
    return problem;
}

/* Parts that are often good enough to pass. */
static Problem draw(size_t index, gsl_rng *random, Arena *arena)
{
    const size_t kind = index % (COUNT_OF(trials) + 1);
    if (kind == COUNT_OF(trials)) {
        return strength_campaign(random, arena);
    }
    Problem problem = life_trial_draw(&trials[kind], random, arena);
    problem.target.cycles /= 3;
    return problem;
}

/* One part lasts up to three times as long, or does not break, or a survivor of the target joins.
 */
static Problem with_better_result(Problem problem, gsl_rng *random, Arena *arena)
{
    const size_t count = problem.sample.specimen_count;
    Specimen *specimens = ARENA_NEW(arena, Specimen, count + 1);
    memcpy(specimens, problem.sample.specimens, count * sizeof *specimens);
    Specimen *changed = &specimens[gsl_rng_uniform_int(random, count)];
    const unsigned long change = gsl_rng_uniform_int(random, 3);
    if (change == 2) {
        specimens[count] = *changed;
        changed = &specimens[problem.sample.specimen_count++];
        changed->count = 1;
    }
    Step *step = ARENA_NEW(arena, Step, 1);
    *step = changed->steps[0];
    step->cycles *= 1 + 2 * gsl_rng_uniform(random);
    changed->steps = step;
    changed->outcome = change == 0 ? changed->outcome : OUTCOME_RUNOUT;
    problem.sample.specimens = specimens;
    return problem;
}

static void a_better_result_never_loses_a_pass_to_a_guard(void **state)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    size_t compared = 0;
    for (size_t i = 0; i < (size_t)10 * CAMPAIGNS; i++) {
        arena_reset(*state);
        const Problem problem = draw(i, random, *state);
        if (decision_reach(&problem, EFFORT_BOUNDS, *state).verdict != VERDICT_QUALIFIED) {
            continue;
        }
        const Problem better = with_better_result(problem, random, *state);
        const Decision after = decision_reach(&better, EFFORT_BOUNDS, *state);
        assert_int_not_equal(after.verdict, VERDICT_NOT_QUALIFIED);
        if (criteria_verdict(&after.judgement.criteria) == VERDICT_QUALIFIED) {
            assert_int_equal(after.verdict, VERDICT_QUALIFIED);
            compared++;
        }
    }
    assert_true(compared > CAMPAIGNS);
    gsl_rng_free(random);
}

static void the_verdict_is_the_same_at_every_effort(void **state)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (size_t i = 0; i < CAMPAIGNS; i++) {
        arena_reset(*state);
        const Problem problem = with_better_result(draw(i, random, *state), random, *state);
        assert_string_equal(decision_reach(&problem, EFFORT_BOUNDS, *state).cause.code,
                            decision_reach(&problem, EFFORT_FULL, *state).cause.code);
    }
    gsl_rng_free(random);
}

static bool is_outside(Estimate value)
{
    return value.estimate < value.lower - 1e-6 * fabs(value.lower) ||
           value.estimate > value.upper + 1e-6 * fabs(value.upper);
}

static void an_estimate_outside_its_bounds_is_a_finding(void **state)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    size_t outside = 0;
    for (size_t i = 0; i < CAMPAIGNS / 2; i++) {
        arena_reset(*state);
        Problem problem = draw(i, random, *state);
        problem.target.confidence = i % 2 == 0 ? 0.9 : 0.55;
        const Analysis analysis = analysis_run(&problem, *state);
        for (size_t k = 0; k < catalogue_count(); k++) {
            const Fit *fit = &analysis.fits[k];
            bool has_stray = is_outside(fit->reliability_index);
            for (size_t j = 0; j < fit->parameter_count; j++) {
                has_stray = has_stray || is_outside(fit->parameters[j].value);
            }
            assert_true(!has_stray || fit_has_stray_estimate(fit));
            if (has_stray && catalogue_at(k) == analysis.decision.estimator) {
                assert_non_null(remarks_find(&analysis.findings, "estimate-outside-bounds"));
                outside++;
            }
        }
    }
    assert_true(outside > 0);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_better_result_never_loses_a_pass_to_a_guard),
        cmocka_unit_test(the_verdict_is_the_same_at_every_effort),
        cmocka_unit_test(an_estimate_outside_its_bounds_is_a_finding),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
