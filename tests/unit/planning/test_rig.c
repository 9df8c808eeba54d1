#include "estimators/core/damage.h"
#include "estimators/planning/scatter.h"
#include "estimators/verdict/decision.h"
#include "tests/unit/planning/parts.h"

static Problem settled(ProtocolType type, Levels *levels, Truth *truth, Arena *arena)
{
    Problem problem = problem_default(type);
    problem.model.slope = slope_stated(8);
    *truth = strength_truth(&problem, 100, NAN);
    *levels = (Levels){0};
    assert_true(rig_settle_protocol(&problem, levels, truth, arena));
    return problem;
}

static void the_rig_never_departs_from_its_protocol(void **state)
{
    for (ProtocolType type = 0; type <= PROTOCOL_CONSTANT_AMPLITUDE; type++) {
        Levels levels;
        Truth truth;
        Problem problem = settled(type, &levels, &truth, *state);
        problem.sample = simulated(&problem, &truth, levels, stream_of(1, type), 200, *state);
        assert_int_equal(protocol_departures(&problem, *state).count, 0);
    }
}

/* Whatever the loads were, a failure's equivalent strength is the strength that the part drew. */
static void every_protocol_breaks_a_part_at_its_strength(void **state)
{
    for (ProtocolType type = 0; type <= PROTOCOL_CONSTANT_AMPLITUDE; type++) {
        Levels levels;
        Truth truth;
        Problem problem = settled(type, &levels, &truth, *state);
        const Sample sample = simulated(&problem, &truth, levels, stream_of(2, 0), 50, *state);
        const Population normal = population_from_moments(DISTRIBUTION_NORMAL, 100, 8);
        Stream stream = stream_of(2, 0);
        for (size_t i = 0; i < sample.specimen_count; i++) {
            const double strength = population_quantile(&normal, stream_uniform(&stream));
            const double borne = damage_equivalent_strength(&sample.specimens[i], 8, 1e6);
            if (sample.specimens[i].outcome == OUTCOME_FAILURE) {
                assert_close(borne, strength, 1e-12);
            } else {
                assert_true(borne < strength);
            }
        }
    }
}

static void a_risk_sets_the_mean(void **state)
{
    (void)state;
    Problem problem = problem_default(PROTOCOL_LOCATI);
    problem.target.fn = 100;
    /* By scipy, the root of Φ((61.92 − m) / √((0.08 m)² + 9.288²)) = 1e-6. */
    assert_within(strength_truth(&problem, NAN, 1e-6).strength.mean, 127.4911, 1e-4);
}

/* R: x <- c(3, 1, 4, 1, 5, 9, 2, 6); quantile(x, c(.05, .25, .5, .75, .95)); sd(x) */
static void a_scatter_agrees_with_r(void **state)
{
    (void)state;
    double values[] = {3, 1, NAN, 4, 1, 5, 9, HUGE_VAL, 2, 6};
    const Scatter scatter = scatter_of(values, COUNT_OF(values), 4);
    const double quantiles[] = {1, 1.75, 3.5, 5.25, 7.95};
    assert_int_equal(scatter.count, 8);
    for (size_t i = 0; i < COUNT_OF(quantiles); i++) {
        assert_within(scatter.quantiles[i], quantiles[i], 1e-12);
    }
    assert_within(scatter.bias, -0.125, 1e-12);
    assert_within(scatter.sd, 2.748376, 1e-6);
    assert_within(scatter.rmse, sqrt(53.0 / 8), 1e-12);
}

/* The share of borderline parts that pass at one of these counts, each judged as if it were the
 * only one. */
static double share_passed_by_peeking(const size_t *counts, size_t count, Arena *arena)
{
    const size_t runs = 600;
    Problem problem = problem_default(PROTOCOL_LOCATI_PLUS);
    problem.target.fn = 100;
    problem.target.risk = 1e-6;
    const Truth truth = strength_truth(&problem, NAN, 1e-6);
    Levels levels = {0};
    rig_settle_protocol(&problem, &levels, &truth, arena);

    size_t passes = 0;
    for (size_t run = 0; run < runs; run++) {
        arena_reset(arena);
        problem.sample = simulated(&problem, &truth, levels, stream_of(3, run), 20, arena);
        problem.protocol.look_count = 0;
        Verdict verdict = VERDICT_INCONCLUSIVE;
        for (size_t i = 0; i < count && verdict != VERDICT_QUALIFIED; i++) {
            problem.sample.specimen_count = counts[i];
            const Judgement judgement = decision_judge(&problem, EFFORT_BOUNDS, arena);
            verdict = criteria_verdict(&judgement.criteria);
        }
        passes += verdict == VERDICT_QUALIFIED;
    }
    return (double)passes / (double)runs;
}

/* The reason for planned looks. The design's own simulation gave 27 % and 22 %; the margin is three
 * standard errors of this one. */
static void peeking_passes_a_borderline_part_far_too_often(void **state)
{
    const size_t each_result[] = {2, 3, 4, 5, 6, 7};
    const size_t added_parts[] = {7, 10, 14, 20};
    assert_within(share_passed_by_peeking(each_result, COUNT_OF(each_result), *state), 0.27, 0.054);
    assert_within(share_passed_by_peeking(added_parts, COUNT_OF(added_parts), *state), 0.22, 0.051);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rig_never_departs_from_its_protocol),
        cmocka_unit_test(every_protocol_breaks_a_part_at_its_strength),
        cmocka_unit_test(a_risk_sets_the_mean),
        cmocka_unit_test(a_scatter_agrees_with_r),
        cmocka_unit_test(peeking_passes_a_borderline_part_far_too_often),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
