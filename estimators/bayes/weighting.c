/* The compatibility factor of docs/priors.md, from each parameter's marginal likelihood, and as
 * accurate as that: see core/integrator.c. */
#include "estimators/bayes/weighting.h"

#include <math.h>

#include <gsl/gsl_integration.h>
#include <gsl/gsl_sort_double.h>

enum {
    /* The prior's own breakpoints lie one sd apart. */
    SDS_BELOW = 6,
    SDS_ABOVE = 10,
    POINTS_PER_CELL = 3, /* of Gauss-Legendre, which is ample for cells so narrow */
};

/* A variance raised a thousandfold is as good as no prior. */
static const double LEAST_COMPATIBILITY = 0.001;
/* For normal curves, the prior then lies 1.8 of their joint sds from the results. */
static const double CONFLICT = 0.2;

typedef struct {
    Objective objective;
    const Unknown *unknown;
    double peak;  /* of the log-likelihood */
    double shift; /* of the prior */
} Agreement;

static double agreement_at(double value, void *state)
{
    const Agreement *agreement = state;
    const Unknown *unknown = agreement->unknown;
    const double log_likelihood =
        marginal_log_density(&unknown->likelihood, unknown_coordinate(unknown, value));
    return exp(log_likelihood - agreement->peak +
               belief_log_density(&unknown->stated, value - agreement->shift));
}

/* ln C(δ). Either curve may be far narrower than the other, so both give breakpoints. */
static double log_agreement(Objective *objective, const double *shift)
{
    Agreement *agreement = (Agreement *)objective;
    agreement->shift = *shift;
    const Unknown *unknown = agreement->unknown;
    const Belief *belief = &unknown->stated;
    const double least = belief->shape == BELIEF_NORMAL ? -HUGE_VAL : 0;
    const double low = *shift + fmax(belief->mean - SDS_BELOW * belief->sd, least);
    const double high = *shift + belief->mean + SDS_ABOVE * belief->sd;

    double breakpoints[MARGINAL_MOST_NODES + SDS_BELOW + SDS_ABOVE + 1];
    size_t count = 0;
    for (int sds = -SDS_BELOW; sds <= SDS_ABOVE; sds++) {
        breakpoints[count++] = fmax(*shift + belief->mean + sds * belief->sd, low);
    }
    for (size_t i = 0; i < unknown->likelihood.count; i++) {
        const double value = unknown_value(unknown, unknown->likelihood.x[i]);
        if (value > low && value < high) {
            breakpoints[count++] = value;
        }
    }
    gsl_sort(breakpoints, 1, count);

    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(POINTS_PER_CELL);
    const gsl_function integrand = {agreement_at, agreement};
    double sum = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        const bool is_positive = unknown->link == LINK_IDENTITY || breakpoints[i] > 0;
        if (is_positive && breakpoints[i + 1] > breakpoints[i]) {
            sum += gsl_integration_glfixed(&integrand, breakpoints[i], breakpoints[i + 1], rule);
        }
    }
    gsl_integration_glfixed_table_free(rule);
    return log(sum);
}

/* K = C(0) / max C, where C(δ) is the likelihood averaged over the prior shifted by δ. */
static double compatibility_of(const Unknown *unknown)
{
    const Marginal *likelihood = &unknown->likelihood;
    size_t likeliest = 0;
    for (size_t i = 0; i < likelihood->count; i++) {
        likeliest = likelihood->log_density[i] > likelihood->log_density[likeliest] ? i : likeliest;
    }
    Agreement agreement = {
        {1, log_agreement, NULL}, unknown, likelihood->log_density[likeliest], 0};

    const double no_shift = 0;
    const double as_stated = log_agreement(&agreement.objective, &no_shift);
    const double onto_peak =
        unknown_value(unknown, likelihood->x[likeliest]) - unknown->stated.mean;
    const Coordinate shift = coordinate_free(onto_peak, unknown->stated.sd + fabs(onto_peak) / 10);
    Maximum best;
    optimiser_maximise(&best, &agreement.objective, &shift);

    /* The best value seen will do, as on a plateau there is no strict maximum. */
    const double compatibility = exp(as_stated - fmax(best.value, as_stated));
    return compatibility > LEAST_COMPATIBILITY ? compatibility : LEAST_COMPATIBILITY;
}

/* Of those not yet settled, which it works out afresh. */
static bool find_least_compatible(Unknown **least, Inference *inference, const bool *is_settled,
                                  Arena *arena)
{
    *least = NULL;
    for (size_t axis = 0; axis < inference->likelihood->dimension; axis++) {
        Unknown *unknown = &inference->unknowns[axis];
        if (is_settled[axis] || !unknown_has_prior(unknown)) {
            continue;
        }
        if (!inference_marginal_likelihood(&unknown->likelihood, inference, axis, arena)) {
            return false;
        }
        unknown->compatibility = compatibility_of(unknown);
        *least =
            *least == NULL || unknown->compatibility < (*least)->compatibility ? unknown : *least;
    }
    return true;
}

static void note_conflicts(Fit *fit, const Inference *inference, bool is_weighted)
{
    for (size_t axis = 0; axis < inference->likelihood->dimension; axis++) {
        const Unknown *unknown = &inference->unknowns[axis];
        if (unknown->compatibility < CONFLICT) {
            REMARKS_ADD(&fit->findings, fit->arena, "prior-conflict",
                        remark_text("parameter", unknown->name),
                        remark_number("compatibility", unknown->compatibility),
                        remark_text("weighting", is_weighted ? "on" : "off"));
        }
    }
}

/* The worst goes first and the others are then judged again, so that one wrong prior does not
 * blame the rest. */
bool weighting_apply(Inference *inference, Fit *fit, const Priors *priors, Effort effort)
{
    if (!priors->weighting && effort < EFFORT_FULL) {
        return true;
    }

    bool is_settled[INTEGRATOR_MOST_DIMENSIONS] = {false};
    Unknown *least = NULL;
    do {
        if (!find_least_compatible(&least, inference, is_settled, fit->arena)) {
            return false;
        }
        if (least != NULL && priors->weighting) {
            least->used = belief_weakened(&least->stated, least->compatibility);
            is_settled[least - inference->unknowns] = true;
        }
    } while (least != NULL && priors->weighting);

    note_conflicts(fit, inference, priors->weighting);
    return true;
}
