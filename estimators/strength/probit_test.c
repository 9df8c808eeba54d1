#include "estimators/strength/probit_test.h"

#include <math.h>
#include <stdint.h>

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <gsl/gsl_statistics_double.h>

enum {
    TESTED_TABLE_BITS = 12,
    FEW_PARTS = 6,
};

static const unsigned long SEED = 1;

/* Of the maxima, in log-likelihood. */
static const double TOLERANCE = 2e-3;

/* A campaign that repeats the real one's outcomes must count, so its root may fall this short. */
static const double TIE = 0.003;

/* The score statistic costs no fit, and is seldom below 0.7 of the likelihood root, the ratio in a
 * far tail. A campaign whose score is below this share of the root is not fitted. */
static const double SCREEN = 0.6;

/* A level that a campaign may visit, with what one part there adds at the hypothesis's line. */
typedef struct {
    double chance; /* of a failure */
    ProbitSums failure;
    ProbitSums runout;
    /* Of a level with few parts: that the rarer outcome comes at most 0, 1, 2, ... times. */
    double at_most[FEW_PARTS];
} Rung;

/* A short campaign has few possible tables, so each is tested once. */
typedef struct {
    uint64_t fingerprint; /* 0: none yet */
    bool reaches;
} TestedTable;

typedef struct {
    const ProbitDesign *design;
    const ProbitHypothesis *hypothesis;
    gsl_rng *random;
    Rung *rungs;
    ProbitLevel *levels; /* one for each rung */
    size_t rung_count;
    TestedTable *tested; /* by the top bits of the fingerprint */
} Bootstrap;

static bool goes_up_and_down(const Sample *trials)
{
    for (size_t i = 1; i < trials->specimen_count; i++) {
        const Specimen *before = &trials->specimens[i - 1];
        const double rise = trials->specimens[i].steps[0].load - before->steps[0].load;
        if (before->count > 1 || (before->outcome == OUTCOME_FAILURE ? rise >= 0 : rise <= 0)) {
            return false;
        }
    }
    return true;
}

/* The median move between two parts; NAN if the level never changed. */
static double usual_step(const ProbitModel *model, const Sample *trials, Arena *arena)
{
    double *moves = ARENA_NEW(arena, double, trials->specimen_count);
    size_t count = 0;
    for (size_t i = 1; i < trials->specimen_count; i++) {
        moves[count] = fabs(probit_position(model, trials->specimens[i].steps[0].load) -
                            probit_position(model, trials->specimens[i - 1].steps[0].load));
        count += moves[count] > 0 ? 1 : 0;
    }
    return count > 0 ? gsl_stats_median(moves, 1, count) : (double)NAN;
}

ProbitDesign probit_design_of(const ProbitModel *model, const Protocol *protocol,
                              const Sample *trials, Arena *arena)
{
    const bool is_staircase = protocol_is_staircase(protocol->type) || goes_up_and_down(trials);
    return (ProbitDesign){
        .model = model,
        .parts = sample_size(trials),
        .step = is_staircase ? usual_step(model, trials, arena) : (double)NAN,
        .start = probit_position(model, trials->specimens[0].steps[0].load),
    };
}

static ProbitSums sums_of_level(ProbitModel model, ProbitLevel level, ProbitLine line)
{
    model.levels = &level;
    model.level_count = 1;
    return probit_sums(&model, line);
}

static void tabulate_binomial(Rung *rung, double parts)
{
    const double rarer = fmin(rung->chance, 1 - rung->chance);
    double exactly = pow(1 - rarer, parts);
    double sum = 0;
    for (int count = 0; count < FEW_PARTS; count++) {
        sum += exactly;
        rung->at_most[count] = count < parts ? sum : 1;
        exactly *= rarer / (1 - rarer) * (parts - count) / (count + 1);
    }
}

/* For few parts it is the same draw as GSL's, which would work out those chances every time. */
static double draw_failures(gsl_rng *random, const Rung *rung, double parts)
{
    if (parts > FEW_PARTS || parts == 0) {
        return gsl_ran_binomial(random, rung->chance, (unsigned)parts);
    }
    const double uniform = gsl_rng_uniform(random);
    int count = 0;
    for (size_t i = 0; i < FEW_PARTS; i++) {
        count += uniform >= rung->at_most[i];
    }
    return rung->chance > 0.5 ? parts - count : count;
}

/* A staircase starts on the middle rung, and cannot reach the ends. */
static void lay_rungs(Bootstrap *bootstrap, Arena *arena)
{
    const ProbitDesign *design = bootstrap->design;
    const ProbitModel *model = design->model;
    const ProbitLine line = bootstrap->hypothesis->line;
    bootstrap->rung_count = isnan(design->step) ? model->level_count : 2 * design->parts + 1;
    bootstrap->rungs = ARENA_NEW(arena, Rung, bootstrap->rung_count);
    bootstrap->levels = ARENA_NEW(arena, ProbitLevel, bootstrap->rung_count);
    for (size_t i = 0; i < bootstrap->rung_count; i++) {
        const double steps = (double)i - (double)design->parts;
        const double position =
            isnan(design->step) ? model->levels[i].position : design->start + steps * design->step;
        Rung *rung = &bootstrap->rungs[i];
        rung->failure = sums_of_level(*model, (ProbitLevel){position, 1, 0}, line);
        rung->runout = sums_of_level(*model, (ProbitLevel){position, 0, 1}, line);
        rung->chance = exp(rung->failure.value);
        bootstrap->levels[i].position = position;
        if (isnan(design->step)) {
            tabulate_binomial(rung, model->levels[i].failures + model->levels[i].runouts);
        }
    }
}

static ProbitModel run_at_same_levels(const Bootstrap *bootstrap)
{
    ProbitModel campaign = *bootstrap->design->model;
    for (size_t i = 0; i < campaign.level_count; i++) {
        const double parts = campaign.levels[i].failures + campaign.levels[i].runouts;
        ProbitLevel *level = &bootstrap->levels[i];
        level->failures = draw_failures(bootstrap->random, &bootstrap->rungs[i], parts);
        level->runouts = parts - level->failures;
    }
    campaign.levels = bootstrap->levels;
    return campaign;
}

static ProbitModel run_staircase(const Bootstrap *bootstrap)
{
    ProbitLevel *levels = bootstrap->levels;
    for (size_t i = 0; i < bootstrap->rung_count; i++) {
        levels[i].failures = 0;
        levels[i].runouts = 0;
    }
    size_t rung = bootstrap->rung_count / 2;
    size_t lowest = rung;
    size_t highest = rung;
    for (size_t i = 0; i < bootstrap->design->parts; i++) {
        lowest = rung < lowest ? rung : lowest;
        highest = rung > highest ? rung : highest;
        const size_t failed = gsl_rng_uniform(bootstrap->random) < bootstrap->rungs[rung].chance;
        levels[rung].failures += (double)failed;
        levels[rung].runouts += (double)(1 - failed);
        rung = rung + 1 - 2 * failed;
    }
    ProbitModel campaign = *bootstrap->design->model;
    campaign.levels = &levels[lowest];
    campaign.level_count = highest - lowest + 1;
    return campaign;
}

static inline void add_sums(ProbitSums *total, const ProbitSums *one, double count)
{
    if (count == 0) {
        return; /* an outcome that cannot happen has no finite sums */
    }
    total->value += count * one->value;
    total->gradient = probit_moved(total->gradient, one->gradient, count);
    for (size_t i = 0; i < COUNT_OF(total->information); i++) {
        total->information[i] += count * one->information[i];
    }
}

static ProbitSums sums_at_hypothesis(const Bootstrap *bootstrap, const ProbitModel *campaign)
{
    const Rung *rungs = &bootstrap->rungs[campaign->levels - bootstrap->levels];
    ProbitSums sums = {0};
    for (size_t i = 0; i < campaign->level_count; i++) {
        add_sums(&sums, &rungs[i].failure, campaign->levels[i].failures);
        add_sums(&sums, &rungs[i].runout, campaign->levels[i].runouts);
    }
    return sums;
}

/* Rao's score statistic, with the tangent's direction as the nuisance. It says nothing where the
 * likeliest line on the tangent is held by the end of the steepness's range. */
static bool has_low_score(const ProbitSums *sums, const ProbitHypothesis *hypothesis,
                          const ProbitLine *tangent, double root)
{
    const ProbitLine normal = hypothesis->normal;
    double score = probit_dot(sums->gradient, normal);
    double information = probit_information(sums, normal, normal);
    if (tangent != NULL) {
        const double along = probit_information(sums, *tangent, *tangent);
        const double across = probit_information(sums, *tangent, normal);
        const double distance = probit_dot(sums->gradient, *tangent) / along;
        const double steepness = probit_moved(hypothesis->line, *tangent, distance).steepness;
        if (!(steepness > FLATTEST_PROBIT && steepness < STEEPEST_PROBIT)) {
            return false;
        }
        score -= across * distance;
        information -= across * across / along;
    }
    return score < SCREEN * root * sqrt(information);
}

static bool reaches(const Bootstrap *bootstrap, const ProbitModel *campaign, double root)
{
    const ProbitHypothesis *hypothesis = bootstrap->hypothesis;
    const ProbitLine tangent = {hypothesis->normal.steepness, -hypothesis->normal.intercept};
    const bool has_nuisance = isnan(campaign->known_cv);
    const ProbitSums sums = sums_at_hypothesis(bootstrap, campaign);
    if (has_low_score(&sums, hypothesis, has_nuisance ? &tangent : NULL, root)) {
        return false;
    }

    ProbitLine line = hypothesis->line;
    const double held =
        has_nuisance ? probit_maximise_along(&line, campaign, tangent, TOLERANCE) : sums.value;
    const double freed = probit_maximise(&line, campaign, TOLERANCE);
    const ProbitLine departure = probit_moved(line, hypothesis->line, -1);
    return probit_dot(departure, hypothesis->normal) > 0 && sqrt(2 * (freed - held)) > root - TIE;
}

/* Knuth's multiplicative hash, over the first rung and the counts. */
static uint64_t fingerprint_of(const Bootstrap *bootstrap, const ProbitModel *campaign)
{
    const uint64_t multiplier = 0x9e3779b97f4a7c15U;
    uint64_t hash = 1 + (uint64_t)(campaign->levels - bootstrap->levels);
    for (size_t i = 0; i < campaign->level_count; i++) {
        hash = (hash * multiplier + (uint32_t)campaign->levels[i].failures) * multiplier;
        hash += (uint32_t)campaign->levels[i].runouts;
    }
    return hash * multiplier;
}

double probit_p_value(const ProbitDesign *design, const ProbitHypothesis *hypothesis, double root,
                      size_t campaigns)
{
    Arena *scratch = arena_new();
    gsl_rng random = {gsl_rng_taus2, arena_allocate(scratch, 1, gsl_rng_taus2->size)};
    gsl_rng_set(&random, SEED);
    Bootstrap bootstrap = {.design = design, .hypothesis = hypothesis, .random = &random};
    bootstrap.tested = ARENA_NEW(scratch, TestedTable, 1U << TESTED_TABLE_BITS);
    lay_rungs(&bootstrap, scratch);

    size_t count = 0;
    for (size_t i = 0; i < campaigns; i++) {
        const ProbitModel campaign =
            isnan(design->step) ? run_at_same_levels(&bootstrap) : run_staircase(&bootstrap);
        const uint64_t fingerprint = fingerprint_of(&bootstrap, &campaign);
        TestedTable *table = &bootstrap.tested[fingerprint >> (64U - TESTED_TABLE_BITS)];
        if (table->fingerprint != fingerprint) {
            *table = (TestedTable){fingerprint, reaches(&bootstrap, &campaign, root)};
        }
        count += table->reaches ? 1 : 0;
    }
    arena_free(scratch);
    return ((double)count + 0.5) / ((double)campaigns + 1);
}
