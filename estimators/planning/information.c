/* The mean outer product of the score, by Gauss-Legendre quadrature over the standardised exposure
 * at which the part fails in each step, plus the run-out's share. */
#include "estimators/planning/information.h"

#include <math.h>

#include <gsl/gsl_integration.h>

#include "estimators/core/damage.h"
#include "estimators/core/likelihood.h"

enum {
    PANEL_POINTS = 8,
};

/* So many points on panels this wide give about seven digits. */
static const double PANEL_WIDTH = 2;

Unknowns unknowns_of(const Problem *problem, const bool *varies)
{
    const Model *model = &problem->model;
    const bool knows_slope =
        model->slope.kind != SLOPE_FITTED && !priors_have(&problem->priors, PRIOR_SLOPE);
    Unknowns unknowns = {
        .has_scale = isnan(model_known_shape(model)) && isnan(model->cv),
    };
    for (size_t j = 0; j < model->stress_count; j++) {
        if (varies[j] && !(knows_slope && j == life_slope_index(model))) {
            unknowns.stresses[unknowns.stress_count++] = j;
        }
    }
    return unknowns;
}

size_t unknowns_count(const Unknowns *unknowns)
{
    return 1 + unknowns->stress_count + (unknowns->has_scale ? 1 : 0);
}

/* A specimen on its way through a step. Exposures are in units of exp(location). */
typedef struct {
    Expectation *expectation;
    const Unknowns *unknowns;
    Family family;
    double scale;
    double rate;
    double covariates[MAX_STRESSES];
    double earlier_exposure;
    double earlier_covariates[MAX_STRESSES]; /* their mean, weighed by exposure */
} Passage;

static double mean_covariate(const Passage *passage, size_t axis, double exposure)
{
    const double now = passage->covariates[axis];
    const double earlier_share = exposure > 0 ? passage->earlier_exposure / exposure : 0;
    return now + earlier_share * (passage->earlier_covariates[axis] - now);
}

/* Adds the tests that end at the score z, by a failure over a span of `width` or by a run-out, and
 * gives their probability. */
static double add_ending(const Passage *passage, Censoring censoring, double z, double width)
{
    const LikelihoodTerm term = likelihood_term(passage->family, censoring, z, z);
    const double probability = width * exp(term.value);
    if (!(probability > 0)) {
        return 0;
    }
    const double exposure = exp(passage->scale * z);
    const double failed = censoring == CENSORING_NONE ? 1 : 0;
    const size_t stress_count = passage->unknowns->stress_count;

    double score[MAX_PARAMETERS] = {-term.by_z / passage->scale};
    for (size_t axis = 0; axis < stress_count; axis++) {
        const double mean = mean_covariate(passage, axis, exposure);
        score[1 + axis] = -score[0] * mean + failed * (passage->covariates[axis] - mean);
    }
    score[1 + stress_count] = -term.by_z * z - failed;

    const size_t size = unknowns_count(passage->unknowns);
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column < size; column++) {
            passage->expectation->information.at[row][column] +=
                probability * score[row] * score[column];
        }
    }
    passage->expectation->cycles +=
        failed * probability * (exposure - passage->earlier_exposure) / passage->rate;
    return probability;
}

static double add_failures(const Passage *passage, double from, double to)
{
    const double high = fmin(to, family_types[passage->family]->highest);
    const double low = fmax(from, fmin(family_types[passage->family]->lowest, high - PANEL_WIDTH));
    const size_t panels = low < high ? (size_t)ceil((high - low) / PANEL_WIDTH) : 0;
    const double panel_width = (high - low) / (double)panels;
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(PANEL_POINTS);
    double probability = 0;
    for (size_t i = 0; i < panels * PANEL_POINTS; i++) {
        const size_t panel = i / PANEL_POINTS;
        const double start = low + (double)panel * panel_width;
        double z = 0;
        double width = 0;
        gsl_integration_glfixed_point(start, start + panel_width, i % PANEL_POINTS, &z, &width,
                                      rule);
        probability += add_ending(passage, CENSORING_NONE, z, width);
    }
    gsl_integration_glfixed_table_free(rule);
    return probability;
}

static double score_at(const Passage *passage, double exposure)
{
    return log(exposure) / passage->scale;
}

static void pass_step(Passage *passage, const Truth *truth, const Step *step)
{
    const Unknowns *unknowns = passage->unknowns;
    passage->rate = exp(truth_log_rate(truth, step) - truth->life.location);
    for (size_t axis = 0; axis < unknowns->stress_count; axis++) {
        const size_t stress = unknowns->stresses[axis];
        passage->covariates[axis] =
            damage_covariate(&truth->stresses[stress], step->stress[stress]);
    }

    const double end =
        isnan(step->cycles) ? HUGE_VAL : passage->earlier_exposure + step->cycles * passage->rate;
    const double z = score_at(passage, end);
    passage->expectation->failures +=
        add_failures(passage, score_at(passage, passage->earlier_exposure), z);
    if (isfinite(end)) {
        passage->expectation->cycles += step->cycles * exp(family_log_survival(passage->family, z));
    }
    for (size_t axis = 0; axis < unknowns->stress_count; axis++) {
        passage->earlier_covariates[axis] = mean_covariate(passage, axis, end);
    }
    passage->earlier_exposure = end;
}

Expectation information_expected(const Truth *truth, const Unknowns *unknowns, const Step *steps,
                                 size_t step_count)
{
    Expectation expectation = {0};
    Passage passage = {
        .expectation = &expectation,
        .unknowns = unknowns,
        .family = family_of(truth->life.distribution),
        .scale = truth->life.scale,
    };
    for (size_t k = 0; k < step_count; k++) {
        pass_step(&passage, truth, &steps[k]);
        if (k == 0) {
            expectation.first_step_failures = expectation.failures;
        }
    }
    const double z = score_at(&passage, passage.earlier_exposure);
    if (isfinite(z)) {
        add_ending(&passage, CENSORING_RIGHT, z, 1);
    }
    return expectation;
}

void information_add(Matrix *sum, const Matrix *information, double weight)
{
    for (size_t row = 0; row < MAX_PARAMETERS; row++) {
        for (size_t column = 0; column < MAX_PARAMETERS; column++) {
            sum->at[row][column] += weight * information->at[row][column];
        }
    }
}

double information_log_determinant(const Matrix *information, size_t size)
{
    Matrix factor;
    if (!matrix_cholesky(&factor, information, size)) {
        return -HUGE_VAL;
    }
    double sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += 2 * log(factor.at[i][i]);
    }
    return sum;
}

double information_variance(const Matrix *information, const double *weights, size_t size)
{
    Matrix factor;
    if (!matrix_cholesky(&factor, information, size)) {
        return HUGE_VAL;
    }
    double solution[MAX_PARAMETERS];
    matrix_solve(solution, &factor, weights, size);
    double variance = 0;
    for (size_t i = 0; i < size; i++) {
        variance += weights[i] * solution[i];
    }
    return variance;
}
