#include "estimators/bayes/prior_record.h"

#include <math.h>

#include <gsl/gsl_sort_double.h>

#include "estimators/core/span.h"

enum {
    POINTS_PER_CURVE = 41,
    CURVE_COUNT = 3,
    POINT_COUNT = POINTS_PER_CURVE * CURVE_COUNT,
};

static Span central_span(const Unknown *unknown, const Marginal *marginal, double tail)
{
    const double probabilities[] = {tail, 1 - tail};
    double ends[2] = {0};
    marginal_integrate(ends, marginal, probabilities, 2);
    const double one = unknown_value(unknown, ends[0]);
    const double other = unknown_value(unknown, ends[1]);
    return (Span){fmin(one, other), fmax(one, other)};
}

/* Prior, posterior and the whole each get their own points, so that a narrow curve keeps its shape.
 * A likelihood that says little is shown only near the other two. */
static void choose_values(double *values, const Unknown *unknown, const Marginal *posterior)
{
    const Belief *prior = &unknown->stated;
    const double least = prior->shape == BELIEF_NORMAL ? -HUGE_VAL : prior->mean / 100;
    Span spans[CURVE_COUNT] = {
        {fmax(prior->mean - 3.3 * prior->sd, least), prior->mean + 3.6 * prior->sd},
        central_span(unknown, posterior, 0.0005),
    };
    const Span both = {fmin(spans[0].low, spans[1].low), fmax(spans[0].high, spans[1].high)};
    const Span likely = central_span(unknown, &unknown->likelihood, 0.01);
    const double reach = (both.high - both.low) / 2;
    spans[2].low = fmin(both.low, fmax(likely.low, both.low - reach));
    spans[2].high = fmax(both.high, fmin(likely.high, both.high + reach));

    for (size_t i = 0; i < POINT_COUNT; i++) {
        const double share = (double)(i % POINTS_PER_CURVE) / (POINTS_PER_CURVE - 1);
        values[i] = span_at(spans[i / POINTS_PER_CURVE], share);
    }
    gsl_sort(values, 1, POINT_COUNT);
}

static void record_curves(Record *record, const Unknown *unknown, const Marginal *posterior)
{
    double values[POINT_COUNT];
    choose_values(values, unknown, posterior);
    const double log_posterior_mass = marginal_integrate(NULL, posterior, NULL, 0);
    const double log_likelihood_mass = marginal_integrate(NULL, &unknown->likelihood, NULL, 0);

    /* The likelihood has no scale of its own, so it is given an area of 1 over the values shown. */
    double likelihoods[POINT_COUNT];
    double area = 0;
    for (size_t i = 0; i < POINT_COUNT; i++) {
        const double coordinate = unknown_coordinate(unknown, values[i]);
        likelihoods[i] =
            exp(marginal_log_density(&unknown->likelihood, coordinate) - log_likelihood_mass);
        area += i > 0 ? (values[i] - values[i - 1]) * (likelihoods[i] + likelihoods[i - 1]) / 2 : 0;
    }

    RECORD_SERIES(record, arena_format(record->arena, "priors.%s.curves", unknown->name), "value",
                  "prior", "weighted_prior", "likelihood", "posterior");
    for (size_t i = 0; i < POINT_COUNT; i++) {
        const double coordinate = unknown_coordinate(unknown, values[i]);
        const double stretch = unknown->link == LINK_IDENTITY ? 1 : values[i];
        RECORD_CELLS(record, values[i], exp(belief_log_density(&unknown->stated, values[i])),
                     exp(belief_log_density(&unknown->used, values[i])),
                     likelihoods[i] / (area > 0 ? area : 1),
                     exp(marginal_log_density(posterior, coordinate) - log_posterior_mass) /
                         stretch);
    }
}

static void record_field(Record *record, const char *parent, const Unknown *unknown,
                         const char *field, double number)
{
    record_number(record, arena_format(record->arena, "%s.%s.%s", parent, unknown->name, field),
                  number);
}

void prior_record(Fit *fit, const Inference *inference)
{
    Record *record = &fit->record;
    for (size_t axis = 0; axis < inference->likelihood->dimension; axis++) {
        const Unknown *unknown = &inference->unknowns[axis];
        if (!unknown_has_prior(unknown)) {
            continue;
        }
        const char *density = unknown->stated.shape == BELIEF_GAMMA ? "gamma" : "normal";
        record_text(record, arena_format(fit->arena, "priors.%s.distribution", unknown->name),
                    density);
        record_field(record, "priors", unknown, "mean", unknown->stated.mean);
        record_field(record, "priors", unknown, "sd", unknown->stated.sd);
        record_field(record, "priors", unknown, "compatibility", unknown->compatibility);
        record_field(record, "priors", unknown, "weighted_sd", unknown->used.sd);
        record_field(record, "parameters", unknown, "compatibility", unknown->compatibility);

        Marginal posterior;
        if (inference_marginal_posterior(&posterior, inference, axis, fit->arena)) {
            record_curves(record, unknown, &posterior);
        }
    }
}
