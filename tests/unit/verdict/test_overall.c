/* Seeded studies of the verdict on a component. It prints the table of docs/components.md. */
#include <stdio.h>
#include <stdlib.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>

#include "estimators/risk/stress_strength.h"
#include "estimators/verdict/overall.h"
#include "tests/support/testing.h"

enum {
    MOST_CASES = 10,
    USUAL_RUNS = 100, /* RUNS in the environment gives more */
};

static const double STRENGTH_CV = 0.08;
static const double LIFE_SCALE = 0.4;
static const double TARGET_LIFE = 1000;

typedef enum {
    NORMAL_STRENGTHS,
    LOGNORMAL_LIVES,
    WEIBULL_LIVES, /* which the campaign takes for lognormal */
} Parts;

typedef struct {
    const char *name;
    size_t specimens;
    size_t case_count;
    double first_share; /* of the true hazard; the other cases have equal shares of the rest */
    double risk;        /* allowed: overall, or with `has_own_risks` in each case */
    Parts parts;
    bool has_own_risks;
} Design;

typedef struct {
    double passed;
    double refused;
} Rates;

static Problem strength_case(const Design *design, double true_risk, gsl_rng *random)
{
    Problem problem = problem_default(PROTOCOL_LOCATI_PLUS);
    problem.target.fn = problem.model.stresses[0].use = 100;
    problem.target.risk = true_risk;
    const double mean =
        stress_strength_required_mean(DISTRIBUTION_NORMAL, STRENGTH_CV, &problem.target);
    const double size = (double)design->specimens;
    const double sd = STRENGTH_CV * mean;
    problem.sample.kind = SAMPLE_SUMMARY;
    problem.sample.summary.size = design->specimens;
    problem.sample.summary.mean = mean + gsl_ran_gaussian(random, sd / sqrt(size));
    problem.sample.summary.sd = sd * sqrt(gsl_ran_chisq(random, size - 1) / (size - 1));
    return problem;
}

static Problem life_case(const Design *design, double true_risk, gsl_rng *random, Arena *arena)
{
    Step *steps = ARENA_NEW(arena, Step, design->specimens);
    Specimen *specimens = ARENA_NEW(arena, Specimen, design->specimens);
    for (size_t i = 0; i < design->specimens; i++) {
        const double score = design->parts == LOGNORMAL_LIVES
                                 ? gsl_ran_ugaussian(random) - gsl_cdf_ugaussian_Pinv(true_risk)
                                 : log(gsl_ran_exponential(random, 1) / -log1p(-true_risk));
        steps[i] = (Step){.load = NAN, .cycles = TARGET_LIFE * exp(LIFE_SCALE * score)};
        specimens[i] = (Specimen){.steps = &steps[i],
                                  .step_count = 1,
                                  .outcome = OUTCOME_FAILURE,
                                  .cycles_from = NAN,
                                  .count = 1};
    }
    Problem problem = problem_default(PROTOCOL_LIFE_TEST);
    problem.sample = (Sample){
        .kind = SAMPLE_CYCLES, .specimens = specimens, .specimen_count = design->specimens};
    problem.target.cycles = TARGET_LIFE;
    return problem;
}

static double true_risk_of(const Design *design, size_t index, double factor)
{
    if (design->has_own_risks) {
        return factor * design->risk;
    }
    const double share = index == 0 ? design->first_share
                                    : (1 - design->first_share) / (double)(design->case_count - 1);
    return 1 - pow(1 - factor * design->risk, share);
}

static Verdict judge_one(const Design *design, double factor, gsl_rng *random, Arena *arena)
{
    Problem *problems = ARENA_NEW(arena, Problem, design->case_count);
    Decision *decisions = ARENA_NEW(arena, Decision, design->case_count);
    DecidedCase cases[MOST_CASES];
    for (size_t i = 0; i < design->case_count; i++) {
        const double risk = true_risk_of(design, i, factor);
        problems[i] = design->parts == NORMAL_STRENGTHS ? strength_case(design, risk, random)
                                                        : life_case(design, risk, random, arena);
        problems[i].target.risk = design->risk;
        decisions[i] = decision_reach(&problems[i], EFFORT_BOUNDS, arena);
        cases[i] = (DecidedCase){"", &problems[i], &decisions[i]};
    }
    const Target target = {.risk = design->has_own_risks ? (double)NAN : design->risk,
                           .confidence = 0.9};
    return overall_decide(cases, design->case_count, &target, arena).verdict;
}

static int run_count(void)
{
    const char *runs = getenv("RUNS");
    return runs != NULL ? (int)strtol(runs, NULL, 10) : USUAL_RUNS;
}

/* Of components whose true risk is `factor` times that allowed. */
static Rates rates_of(const Design *design, double factor)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    Arena *arena = arena_new();
    Rates rates = {0};
    for (int run = 0; run < run_count(); run++) {
        const Verdict verdict = judge_one(design, factor, random, arena);
        rates.passed += (verdict == VERDICT_QUALIFIED) * 100.0 / run_count();
        rates.refused += (verdict == VERDICT_NOT_QUALIFIED) * 100.0 / run_count();
        arena_reset(arena);
    }
    arena_free(arena);
    gsl_rng_free(random);
    return rates;
}

static void a_borderline_component_is_seldom_passed_or_refused(void **state)
{
    (void)state;
    static const Design designs[] = {
        {"3 equal strengths", 7, 3, 1.0 / 3, 1e-6, NORMAL_STRENGTHS, false},
        {"3 equal strengths", 100, 3, 1.0 / 3, 1e-6, NORMAL_STRENGTHS, false},
        {"3 strengths, one with 99.99 % of the risk", 30, 3, 0.9999, 1e-6, NORMAL_STRENGTHS, false},
        {"10 equal strengths", 30, 10, 0.1, 1e-6, NORMAL_STRENGTHS, false},
        {"10 strengths, each with its own risk", 7, 10, 0.1, 1e-6, NORMAL_STRENGTHS, true},
        {"2 equal lognormal lives", 10, 2, 0.5, 0.01, LOGNORMAL_LIVES, false},
        {"2 equal Weibull lives, taken for lognormal", 10, 2, 0.5, 0.01, WEIBULL_LIVES, false},
    };
    /* 12 % and 5 %, and two standard errors of so many runs. */
    const double noise = 2 * 100 * sqrt(0.1 * 0.9 / run_count());
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        const Design *design = &designs[i];
        const Rates border = rates_of(design, 1);
        const Rates good = rates_of(design, 0.01);
        printf("| %s | %zu | %.1f %% | %.1f %% | %.0f %% | %.1f %% |\n", design->name,
               design->specimens, border.passed, border.refused, good.passed, good.refused);
        assert_true(border.refused <= 12 + noise && good.refused <= 5);
        assert_true(design->parts == WEIBULL_LIVES || border.passed <= 12 + noise);
    }
    assert_true(rates_of(&designs[1], 0.01).passed > 90);
    assert_true(rates_of(&designs[1], 100).refused > 90);
}

int main(void)
{
    gsl_set_error_handler_off();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_borderline_component_is_seldom_passed_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
