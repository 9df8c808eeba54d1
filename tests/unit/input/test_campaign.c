#include "tests/support/campaign_fixture.h"

#define NAMED "component: {name: Arm}\n"
#define TARGET "target: {fn: 10, risk: 1e-6}\n"
#define LOCATI NAMED "protocol: {type: locati}\n"
#define STRENGTH LOCATI TARGET
#define ACCELERATED NAMED "protocol: {type: accelerated-life}\n"
#define LIFE ACCELERATED "target: {cycles: 100, risk: 0.1}\n"
#define HOT_ROWS                                                                                   \
    "results:\n- {load: 5, temperature: 80, cycles: 10, outcome: failure}\n"                       \
    "- {load: 7, temperature: 60, cycles: 20, outcome: failure}\n"

static void records_the_defaults_that_it_uses(void **state)
{
    CampaignFixture *fixture = *state;
    const Problem *problem = campaign_fixture_accept(
        fixture, NAMED "protocol: {type: StairCase}\ntarget: {fn: 10, risk: 1 ppm, cycles: 2e6}");
    assert_within(problem->protocol.runout, 2e6, 0);
    assert_within(problem->model.slope.value, 8, 0);
    assert_within(problem->model.stresses[0].use, 10, 0);
    assert_within(problem->target.confidence, 0.9, 0);
    assert_int_equal(problem->sample.specimen_count, 0);

    static const char *const defaults[] = {
        "protocol.runout", "protocol.specimens", "model.slope",    "model.distribution",
        "model.scatter",   "target.confidence",  "target.service", "decision.basis",
    };
    assert_int_equal(fixture->campaign.defaults.count, COUNT_OF(defaults));
    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        assert_true(campaign_has_default(&fixture->campaign, defaults[i]));
    }
}

static void tells_locati_plus_from_locati(void **state)
{
    const Problem *problem =
        campaign_fixture_accept(*state, NAMED TARGET "protocol: {type: Locati+}");
    assert_int_equal(problem->protocol.type, PROTOCOL_LOCATI_PLUS);
}

static void reads_the_step_from_the_levels(void **state)
{
    const Problem *problem = campaign_fixture_accept(
        *state, STRENGTH "results:\n"
                         "- {specimen: a, load: 13,1, cycles: 300000, outcome: runout}\n"
                         "- {specimen: a, load: 13,8, cycles: 1000, outcome: failure}\n"
                         "- {specimen: b, load: 12,9, cycles: 300000, outcome: runout}\n"
                         "- {specimen: b, load: 13,6, cycles: 300000, outcome: runout}\n"
                         "- {specimen: b, load: 13,9, cycles: 5000, outcome: failure}\n");
    assert_within(problem->protocol.step, 0.7, 0);

    problem = campaign_fixture_accept(
        *state, NAMED TARGET "protocol: {type: staircase}\nresults: [{load: 14, outcome: O},"
                             " {load: 16, outcome: X}, {load: 14, outcome: X}]");
    assert_within(problem->protocol.step, 2, 0);
}

static void applies_a_layout_to_rows(void **state)
{
    const Problem *problem = campaign_fixture_accept(
        *state, STRENGTH "results:\n  cycles: cumulative\n  cycles_scale: 1 000\n  failure: 1\n  "
                         "runout: [0]\n  rows:\n"
                         "  - {specimen: a, load: 13, cycles: 300, outcome: 0}\n"
                         "  - {specimen: a, load: 14, cycles: 420, outcome: 1}\n");
    assert_int_equal(problem->sample.specimens[0].outcome, OUTCOME_FAILURE);
    assert_within(problem->sample.specimens[0].steps[1].cycles, 120000, 0);
}

static void reads_a_summary(void **state)
{
    const Problem *problem = campaign_fixture_accept(
        *state, NAMED TARGET "protocol: {type: step-stress}\nresults: {n: 7, mean: 15, cv: 6 %}");
    assert_int_equal(problem->sample.kind, SAMPLE_SUMMARY);
    assert_int_equal(problem->sample.summary.size, 7);
    assert_close(problem->sample.summary.sd, 0.9, 1e-15);
    assert_int_equal(problem->model.slope.kind, SLOPE_STATED);
}

static void notices_loads_in_another_unit(void **state)
{
    CampaignFixture *fixture = *state;
    campaign_fixture_accept(fixture, STRENGTH "results: {n: 7, mean: 15000, sd: 900}");
    assert_non_null(remarks_find(&fixture->campaign.findings, "loads-far-from-service"));
    campaign_fixture_accept(fixture, STRENGTH "results: {n: 7, mean: 150, sd: 9}");
    assert_int_equal(fixture->campaign.findings.count, 0);
}

static void gives_stresses_their_use_values(void **state)
{
    static const char target[] =
        ACCELERATED "target: {cycles: 100, risk: 0.1, fn: 2, conditions: {temperature: -10}}\n";
    static const char *const results[] = {"", "results: []", HOT_ROWS};
    CampaignFixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        const char *text = arena_format(fixture->arena, "%s%s", target, results[i]);
        const Model *model = &campaign_fixture_accept(fixture, text)->model;
        assert_int_equal(model->stress_count, 2);
        assert_within(model->stresses[0].use, 2, 0);
        assert_int_equal(model->stresses[1].law, LAW_ARRHENIUS);
        assert_within(model->stresses[1].use, -10, 0);
    }
    assert_int_equal(campaign_fixture_accept(fixture, LIFE)->model.stress_count, 0);
}

static void turns_an_interval_into_moments(void **state)
{
    const Priors *priors =
        &campaign_fixture_accept(
             *state, STRENGTH "priors: {mean: [12, 18], cv: {mean: 7 %, sd: 2 %}, weighting: no}")
             ->priors;
    assert_within(priors->of[PRIOR_MEAN].mean, 15, 0);
    assert_close(priors->of[PRIOR_MEAN].sd, sqrt(3), 1e-15);
    assert_within(priors->of[PRIOR_CV].sd, 0.02, 0);
    assert_false(priors->weighting);
}

static void spans_the_static_strength_rules(void **state)
{
    /* By hand. Rm 600: 240, 360, 313. Re 450: 202.5, 382.5, 343.5. Both: 330. */
    static const struct {
        const char *strengths;
        const char *measure;
        double low;
        double high;
    } cases[] = {
        {"tensile_strength: 600", "amplitude", 240, 360},
        {"tensile_strength: 600", "range", 480, 720},
        {"tensile_strength: 300", "amplitude", 120, 217},
        {"yield_strength: 200", "amplitude", 90, 236},
        {"tensile_strength: 600, yield_strength: 450", "amplitude", 202.5, 382.5},
    };
    CampaignFixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text =
            arena_format(fixture->arena,
                         "component: {name: Shaft, %s}\nunits: {load: MPa, measure: %s}\n"
                         "protocol: {type: locati}\npriors: {mean: from-static-strength}\n" TARGET,
                         cases[i].strengths, cases[i].measure);
        const Prior *prior = &campaign_fixture_accept(fixture, text)->priors.of[PRIOR_MEAN];
        assert_close(prior->low, cases[i].low, 1e-14);
        assert_close(prior->high, cases[i].high, 1e-14);
    }
}

static void reports_every_error_in_the_order_of_the_file(void **state)
{
    CampaignFixture *fixture = *state;
    const char *path = campaign_fixture_write(fixture, "bad.yaml",
                                              "report: {paper: a5}\n"
                                              "target: {fn: -1, risk: 1e-6}\n"
                                              "protocol:\n  type: locati\n  stp: 1\n"
                                              "component: {phase: Final}\n");
    assert_false(campaign_fixture_read(fixture, (CampaignRequest){.path = path}));

    static const size_t places[][2] = {{1, 17}, {2, 14}, {5, 3}, {6, 1}};
    assert_int_equal(fixture->diagnostics.count, COUNT_OF(places));
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        assert_int_equal(fixture->diagnostics.items[i].location.line, places[i][0]);
        assert_int_equal(fixture->diagnostics.items[i].location.column, places[i][1]);
    }
}

static const char *const refusals[][2] = {
    {"", "is empty"},
    {"load,cycles\n1,2\n", "not a campaign"},
    {"format: 2\nanything: else", "upgrade"},
    {STRENGTH "modle: {slope: 8}", "did you mean 'model'?"},
    {STRENGTH "model: {slope:8}", "space after the colon"},
    {STRENGTH "model: 8", "must hold keys"},
    {STRENGTH "slope: 8", "belongs under 'model'"},
    {LOCATI "target: {fn: 10, risk: 1e-6, runout: 2e6}", "belongs under 'protocol'"},
    {"component: {name: Arm, left}\nprotocol: {type: locati}\n" TARGET, "comma in quotes"},
    {"component: {name: Arm, tensile_strength: 5, yield_strength: 6}\nprotocol: {type: "
     "locati}\n" TARGET,
     "above the tensile"},
    {NAMED TARGET "protocol: {type: stairkase}", "did you mean 'staircase'?"},
    {NAMED TARGET "protocol: {type: locati, specimens: [7, 7]}", "must rise"},
    {NAMED TARGET "protocol: {type: locati, specimens: 6.5}", "whole number"},
    {NAMED TARGET "protocol: {type: step-stress, steps: [{load: 2}, {load: 1}]}", "only the last"},
    {LOCATI "target: {fn: 10}", "'target.risk' is missing"},
    {LOCATI "target: {risk: 1e-6}", "'target.fn' is missing"},
    {LOCATI "target: {fn: 10, risk: 0.6}", "at most 0.5"},
    {LOCATI "target: {fn: 10, risk: 1e-6, confidence: 90}", "write 90 %"},
    {LOCATI "target: {fn: 10, risk: 1e-6, design_cv: 0.22}", "no mean strength"},
    {LOCATI "target: {fn: 10, risk: 1e-6, conditions: {temperature: 20}}", "for a life campaign"},
    {LOCATI "target: {risk: 1e-6, service: {mean: 6}}", "'target.service.sd' is missing"},
    {LOCATI "target: {risk: 1e-6, service: {mean: 6, sd: 1, cv: 0.1}}", "one way"},
    {LOCATI "target: {fn: 10, risk: 1e-6, service: {distribution: weibull}}", "'mean' and 'sd'"},
    {STRENGTH "model: {slope: 0.125}", "at least 1"},
    {STRENGTH "model: {slope: free}", "or fit"},
    {STRENGTH "model: {distribution: exponential}", "cannot be 'exponential'"},
    {STRENGTH "model: {shape: 2}", "for a life campaign"},
    {STRENGTH "model: {slope: fit}\nresults: {n: 7, mean: 15, sd: 1}", "on a summary"},
    {STRENGTH "model: {slope: [5, 10]}\nresults: {n: 7, mean: 15, sd: 1}", "on a summary"},
    {STRENGTH "results: {n: 7, mean: 15}", "'results.sd' is missing"},
    {STRENGTH "results: {n: 7, mean: 15, sd: 1, cv: 0.1}", "keep one"},
    {STRENGTH "results: {sheet: 2}", "'results.file' is missing"},
    {STRENGTH "results: [12]", "row without keys"},
    {STRENGTH "results: absent.csv", "cannot read"},
    {STRENGTH "decision: {estimator: strength-mel}", "did you mean 'strength-mle'?"},
    {STRENGTH "decision: {estimator: dixon-mood}", "needs a staircase"},
    {STRENGTH "decision: {estimator: equivalent-strength}\nmodel: {slope: fit}", "needs a stated"},
    {STRENGTH "results: {rows: [], file: a.csv}", "keep one"},
    {STRENGTH "priors: {mean: 15}", "how uncertain"},
    {STRENGTH "priors: {mean: [17, 13]}", "reversed"},
    {STRENGTH "priors: {sd: [-1, 1]}", "at least 0"},
    {STRENGTH "priors: {cv: [0.04, 10]}", "write 10 %"},
    {STRENGTH "priors: {mean: {mean: 15, sd: 0}}", "above 0"},
    {STRENGTH "priors: {slope: [0.1, 0.2]}", "outside 1 to 100"},
    {STRENGTH "priors: {sd: [1, 2], cv: [0.04, 0.1]}", "keep one"},
    {STRENGTH "priors: {mean: [13, 17], log_a: [30, 40]}", "keep one"},
    {STRENGTH "priors: {cv: [0.04, 0.1]}\nmodel: {cv: 0.08}", "fixes the scatter"},
    {STRENGTH "priors: {location: [5, 7]}", "for a life campaign"},
    {STRENGTH "priors: {mean: from-static-strength}", "no static strength"},
    {"component: {name: Arm, tensile_strength: 600}\nunits: {load: kN}\nprotocol: {type: locati}\n"
     "priors: {mean: from-static-strength}\n" TARGET,
     "loads are in kN"},
    {ACCELERATED "target: {risk: 0.1}", "'target.cycles' is missing"},
    {ACCELERATED "target: {cycles: 1, risk: 0.1, max_cv: 0.1}", "for a strength campaign"},
    {ACCELERATED "target: {cycles: 1, risk: 0.1, conditions: {temperature: -300}}",
     "above -273.15"},
    {ACCELERATED "target: {cycles: 1, risk: 0.1, conditions: {humidity: 50}}", "not a stress"},
    {ACCELERATED "target: {cycles: 1, risk: 0.1, fn: 2}\n" HOT_ROWS,
     "conditions.temperature' is missing"},
    {ACCELERATED "target: {cycles: 1, risk: 0.1, conditions: {temperature: 20}}\n" HOT_ROWS,
     "'target.fn' is missing"},
    {LIFE "model: {shape: 2, distribution: lognormal}", "Weibull"},
    {LIFE "model: {stresses: {cycles: power}}", "name is taken"},
    {LIFE "results: {n: 7, mean: 15, sd: 1}", "life campaign cannot use"},
    {LIFE "priors: {mean: [13, 17]}", "for a strength campaign"},
    {LIFE "priors: {shape: [1, 3]}", "for a Weibull life"},
    {LIFE "priors: {activation_energy: [0.2, 0.5]}", "nothing to act on"},
    {LIFE "decision: {estimator: probit}", "no verdict on a life campaign"},
};

static void gives_one_clear_error_for_one_mistake(void **state)
{
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        campaign_fixture_refuse(*state, refusals[i][0], refusals[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        campaign_test(records_the_defaults_that_it_uses),
        campaign_test(tells_locati_plus_from_locati),
        campaign_test(reads_the_step_from_the_levels),
        campaign_test(applies_a_layout_to_rows),
        campaign_test(reads_a_summary),
        campaign_test(notices_loads_in_another_unit),
        campaign_test(gives_stresses_their_use_values),
        campaign_test(turns_an_interval_into_moments),
        campaign_test(spans_the_static_strength_rules),
        campaign_test(reports_every_error_in_the_order_of_the_file),
        campaign_test(gives_one_clear_error_for_one_mistake),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
