#include "estimators/life/plots.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/span.h"
#include "estimators/life/estimates.h"
#include "estimators/life/levels.h"
#include "estimators/life/survival_report.h"

enum {
    TAIL_QUANTILES = 3,
    MOST_POINTS = 300, /* in one series */
    STRESS_VALUES = 7,
    MOST_SPANS = 8,  /* of the observed hazard */
    LEAST_DROPS = 3, /* in each; fewer would show only noise */
};

/* The evenly spaced quantiles run from 0.1 % to 99.9 %. */
static const double BODY_SCORE = 3.1;

double life_plotted_probability(size_t index, double risk)
{
    if (index < TAIL_QUANTILES) {
        const double lowest = fmin(normal_quantile(fmin(risk, 0.5) / 30), -BODY_SCORE - 0.6);
        return normal_cdf(lowest - (lowest + BODY_SCORE) * (double)index / TAIL_QUANTILES);
    }
    const double share =
        (double)(index - TAIL_QUANTILES) / (LIFE_QUANTILE_COUNT - TAIL_QUANTILES - 1);
    return normal_cdf(BODY_SCORE * (2 * share - 1));
}

void life_record_quantiles(Record *record, const Estimate *lives, double risk)
{
    RECORD_SERIES(record, "quantiles", "probability", "cycles", "lower", "upper");
    for (size_t row = 0; row < LIFE_QUANTILE_COUNT; row++) {
        RECORD_CELLS(record, life_plotted_probability(row, risk), lives[row].estimate,
                     lives[row].lower, lives[row].upper);
    }
}

/* A known life is drawn half way down its drop, an inspection at the foot (Meeker and Escobar). */
static void record_positions(Record *record, const char *name, Lifetimes lifetimes, double factor)
{
    const SurvivalCurve curve = survival_curve(lifetimes, record->arena);
    const size_t kept = curve.count < MOST_POINTS ? curve.count : MOST_POINTS;
    RECORD_SERIES(record, name, "cycles", "probability");
    for (size_t row = 0; row < kept; row++) {
        const size_t index = thinned_row(row, kept, curve.count);
        const SurvivalStep *step = &curve.steps[index];
        const double before = index > 0 ? step[-1].survival : 1;
        RECORD_CELLS(record, step->to / factor,
                     1 - (step->from < step->to ? step->survival : (before + step->survival) / 2));
    }
}

/* The mean hazard over spans of life that each hold about as many drops of the survival curve. The
 * last drop of a complete sample is left out, as the cumulative hazard there is infinite. */
static void record_observed_hazard(Record *record, Lifetimes lifetimes)
{
    const SurvivalCurve curve = survival_curve(lifetimes, record->arena);
    size_t drops = curve.count;
    while (drops > 0 && !(curve.steps[drops - 1].survival > 0)) {
        drops--;
    }
    const size_t gaps = drops > 0 ? drops - 1 : 0;
    const size_t spans = gaps / LEAST_DROPS < MOST_SPANS ? gaps / LEAST_DROPS : MOST_SPANS;
    RECORD_SERIES(record, "observed_hazard", "cycles_from", "cycles", "hazard");
    for (size_t row = 0; row < spans; row++) {
        const SurvivalStep *from = &curve.steps[row * gaps / spans];
        const SurvivalStep *to = &curve.steps[(row + 1) * gaps / spans];
        RECORD_CELLS(record, from->to, to->to,
                     log(from->survival / to->survival) / (to->to - from->to));
    }
}

void life_record_points(Record *record, const LifeModel *model, const LifeLaw *law)
{
    const Lifetimes all = lifetimes_in_service(model, law, record->arena);
    record_positions(record, "points", all, 1);
    record_observed_hazard(record, all);

    LifeLevels levels;
    life_levels(&levels, model, law);
    Lifetimes some = {ARENA_NEW(record->arena, Lifetime, all.count), 0};
    for (size_t level = 0; level < levels.count && !model->has_steps; level++) {
        some.count = 0;
        for (size_t i = 0; i < all.count; i++) {
            if (life_level_of(&levels, model, model->histories[i].specimen->steps) == level) {
                some.items[some.count++] = all.items[i];
            }
        }
        const LifeProperty acceleration = life_log_acceleration(&levels.items[level].condition);
        record_positions(record, arena_format(record->arena, "condition_points.%zu", level), some,
                         exp(acceleration.of(&acceleration, law)));
    }
}

static Estimate life_at_share(const LifeInference *inference, double share,
                              const LifeCondition *condition, LifeDetail detail)
{
    const LifeProperty life = life_quantile_response(inference->model->family, share, condition);
    return life_from_response(&inference->law, life_infer(inference, life, detail));
}

/* With the other stresses at their use values. */
static void record_stress_curve(Record *record, const LifeInference *inference, size_t index,
                                Span span)
{
    const Stress *stress = &inference->model->stresses[index];
    RECORD_SERIES(record, arena_format(record->arena, "life_stress.%zu.curve", index), "value",
                  "median_life", "lower", "upper", "b10", "b90");
    for (size_t row = 0; row < STRESS_VALUES; row++) {
        const double share = (double)row / (STRESS_VALUES - 1);
        const double value =
            stress->law == LAW_POWER ? span_at_ratio(span, share) : span_at(span, share);
        LifeCondition condition = {0};
        life_condition_set(&condition, inference->model, index, value);
        const Estimate median = life_at_share(inference, 0.5, &condition, DETAIL_BOUNDS);
        RECORD_CELLS(record, value, median.estimate, median.lower, median.upper,
                     life_at_share(inference, 0.1, &condition, DETAIL_VALUE).estimate,
                     life_at_share(inference, 0.9, &condition, DETAIL_VALUE).estimate);
    }
}

/* Each specimen at the last value that the stress had, with the life that does its damage there. */
static void record_stress_points(Record *record, const LifeInference *inference, size_t index)
{
    LifeModel *model = inference->model;
    const size_t count = model->problem->sample.specimen_count;
    const size_t kept = count < MOST_POINTS ? count : MOST_POINTS;
    const Observation *observations = life_model_observe(model, &inference->law);
    RECORD_SERIES(record, arena_format(record->arena, "life_stress.%zu.points", index), "value",
                  "cycles", "failed");
    for (size_t row = 0; row < kept; row++) {
        const size_t i = thinned_row(row, kept, count);
        const double value = specimen_last_step(model->histories[i].specimen)->stress[index];
        const double log_rate =
            damage_log_factor(&model->stresses[index], inference->law.coefficients[index], value);
        RECORD_CELLS(record, value, exp(observations[i].response - log_rate),
                     observations[i].censoring == CENSORING_RIGHT ? 0 : 1);
    }
}

void life_record_plots(Fit *fit, const LifeInference *inference)
{
    Record *record = &fit->record;
    const LifeModel *model = inference->model;
    const double risk = model->problem->target.risk;
    for (size_t row = 0; row < COUNT_OF(fit->reached); row++) {
        const double share = survival_failed_share(row, risk);
        fit->reached[row] =
            isnan(share) ? fit->reached[row] : life_at_share(inference, share, NULL, DETAIL_BOUNDS);
    }
    Estimate lives[LIFE_QUANTILE_COUNT];
    for (size_t row = 0; row < LIFE_QUANTILE_COUNT; row++) {
        lives[row] =
            life_at_share(inference, life_plotted_probability(row, risk), NULL, DETAIL_BOUNDS);
    }
    life_record_quantiles(record, lives, risk);
    life_record_points(record, model, &inference->law);

    for (size_t j = 0; j < model->stress_count; j++) {
        const Span span =
            span_including(span_of_stress(&model->problem->sample, j), model->stresses[j].use);
        if (span.low < span.high) {
            record_stress_curve(record, inference, j, span);
            record_stress_points(record, inference, j);
        }
    }
}
