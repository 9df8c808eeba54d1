/* Gehan's rank estimator of the acceleration. Over all pairs, it minimises by how much one
 * specimen is known to have outlived the other in ln W. That loss is convex but has corners, so
 * they are rounded, and less so each time. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/life/estimators.h"
#include "estimators/life/maximum.h"
#include "estimators/life/survival_report.h"

enum {
    /* The cost grows with the square of the rows. */
    MOST_ROWS = 1000,
    ROUNDINGS = 8,
    COVARIANCE_ROUNDS = 4,
};

/* Each round sharpens the corners by this factor, which leaves its maximum within a few Newton
 * steps of the last. */
static const double ROUNDING_FACTOR = 0.2;

typedef struct {
    Objective objective; /* of the fitted coefficients */
    LifeModel *model;
    double rounding;
    double unit; /* of the loss, which makes it about a log-likelihood */
} GehanLoss;

typedef struct {
    double lead; /* of the survivor's ln W over the other's at failure */
    double weight;
    double offsets[MAX_STRESSES]; /* its gradient */
} Pair;

static LifeLaw law_at(const LifeModel *model, const double *coefficients)
{
    LifeLaw law = model->known;
    for (size_t j = 0; j < model->fitted_count; j++) {
        law.coefficients[model->fitted[j]] = coefficients[j];
    }
    return law;
}

/* False where the pair says nothing of the coefficients. */
static inline bool pair_of(Pair *pair, const LifeModel *model, size_t failed, size_t survivor)
{
    const Observation *one = &model->observations[failed];
    const Observation *other = &model->observations[survivor];
    if (one->censoring == CENSORING_RIGHT) {
        return false;
    }
    pair->lead = other->response - one->response;
    pair->weight = one->weight * other->weight;
    bool differs = false;
    for (size_t j = 0; j < model->fitted_count; j++) {
        pair->offsets[j] = model->histories[survivor].covariates[model->fitted[j]] -
                           model->histories[failed].covariates[model->fitted[j]];
        differs |= pair->offsets[j] != 0;
    }
    return differs;
}

static inline void add_outer_product(Matrix *sum, const double *vector, size_t size, double factor)
{
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column < size; column++) {
            sum->at[row][column] += factor * vector[row] * vector[column];
        }
    }
}

/* Of minus the loss, with max(0, d) rounded to (d + √(d² + rounding²)) / 2. */
static void loss_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    const GehanLoss *loss = (const GehanLoss *)objective;
    const LifeLaw law = law_at(loss->model, point);
    life_model_observe(loss->model, &law);
    *curvature = (Curvature){0};

    const size_t count = loss->model->problem->sample.specimen_count;
    const double squared = loss->rounding * loss->rounding;
    for (size_t failed = 0; failed < count; failed++) {
        for (size_t survivor = 0; survivor < count; survivor++) {
            Pair pair;
            if (!pair_of(&pair, loss->model, failed, survivor)) {
                continue;
            }
            const double root = sqrt(pair.lead * pair.lead + squared);
            const double inverse = 1 / root;
            const double weight = -0.5 * pair.weight * loss->unit;
            curvature->value += weight * (pair.lead + root);
            for (size_t j = 0; j < objective->dimension; j++) {
                curvature->gradient[j] += weight * (1 + pair.lead * inverse) * pair.offsets[j];
            }
            add_outer_product(&curvature->hessian, pair.offsets, objective->dimension,
                              weight * squared * inverse * inverse * inverse);
        }
    }
}

/* Gives the loss. */
static double minimise_loss(double *coefficients, LifeModel *model, const LifeMaximum *start)
{
    const double size = (double)sample_size(&model->problem->sample);
    GehanLoss loss = {
        .objective = {.dimension = model->fitted_count, .curvature = loss_curvature},
        .model = model,
        .rounding = start->law.scale / 2,
        .unit = 1 / (size * start->law.scale),
    };
    Coordinate coordinates[MAX_PARAMETERS];
    for (size_t j = 0; j < model->fitted_count; j++) {
        coefficients[j] = start->maximum.point[1 + j];
    }
    Maximum maximum;
    for (int i = 0; i < ROUNDINGS; i++) {
        for (size_t j = 0; j < model->fitted_count; j++) {
            coordinates[j] = coordinate_free(coefficients[j], start->coordinates[1 + j].unit);
        }
        optimiser_maximise(&maximum, &loss.objective, coordinates);
        for (size_t j = 0; j < model->fitted_count; j++) {
            coefficients[j] = maximum.point[j];
        }
        loss.rounding *= ROUNDING_FACTOR;
    }
    return -maximum.value / loss.unit;
}

/* The sandwich covariance, with each pair smoothed by the uncertainty that the covariance so far
 * gives it (Brown and Wang, 2007). */
static bool refine_covariance(Matrix *covariance, const LifeModel *model, Arena *arena)
{
    const size_t size = model->fitted_count;
    const size_t count = model->problem->sample.specimen_count;
    double *pulls = ARENA_NEW(arena, double, count *size);
    Matrix bread = {0};
    for (size_t failed = 0; failed < count; failed++) {
        for (size_t survivor = 0; survivor < count; survivor++) {
            Pair pair;
            if (!pair_of(&pair, model, failed, survivor)) {
                continue;
            }
            const double spread =
                sqrt(matrix_between(covariance, pair.offsets, pair.offsets, size));
            const double density = exp(family_log_density(FAMILY_NORMAL, pair.lead / spread));
            add_outer_product(&bread, pair.offsets, size, pair.weight * density / spread);
            for (size_t j = 0; j < size && pair.lead > 0; j++) {
                pulls[failed * size + j] += pair.weight * pair.offsets[j];
                pulls[survivor * size + j] += pair.weight * pair.offsets[j];
            }
        }
    }

    Matrix factor;
    if (!matrix_cholesky(&factor, &bread, size)) {
        return false;
    }
    *covariance = (Matrix){0};
    for (size_t i = 0; i < count; i++) {
        double influence[MAX_PARAMETERS];
        matrix_solve(influence, &factor, &pulls[i * size], size);
        add_outer_product(covariance, influence, size, 1 / model->observations[i].weight);
    }
    return matrix_cholesky(&factor, covariance, size);
}

/* Many tied lives pin the loss in a corner, and each round then takes the variances nearer to 0. */
static bool is_collapsing(const Matrix *covariance, const Matrix *before, size_t size)
{
    for (size_t j = 0; j < size; j++) {
        if (covariance->at[j][j] < before->at[j][j] / 2) {
            return true;
        }
    }
    return false;
}

static void add_coefficients(Fit *fit, LifeModel *model, const LifeLaw *law,
                             const LifeMaximum *start, Effort effort)
{
    Matrix covariance = {0};
    for (size_t row = 0; row < model->fitted_count; row++) {
        for (size_t column = 0; column < model->fitted_count; column++) {
            covariance.at[row][column] = start->maximum.covariance.at[1 + row][1 + column];
        }
    }
    life_model_observe(model, law);
    bool has_errors = effort >= EFFORT_BOUNDS;
    Matrix before_last = covariance;
    for (int i = 0; i < COVARIANCE_ROUNDS && has_errors; i++) {
        before_last = covariance;
        has_errors = refine_covariance(&covariance, model, fit->arena);
    }
    has_errors = has_errors && !is_collapsing(&covariance, &before_last, model->fitted_count);

    const Problem *problem = model->problem;
    const double failures = (double)sample_failures(&problem->sample);
    const double quantile = student_quantile(problem->target.confidence,
                                             fmax(failures - 1 - (double)model->fitted_count, 1));
    for (size_t j = 0; j < model->fitted_count; j++) {
        const double se = has_errors ? sqrt(covariance.at[j][j]) : (double)NAN;
        fit_add_parameter(fit, life_coefficient_name(&problem->model, model->fitted[j]),
                          estimate_symmetric(law->coefficients[model->fitted[j]], se, quantile));
    }
}

/* The loss has a finite minimum where the lognormal likelihood has a finite maximum. */
static void fit_semiparametric(Fit *fit, const Problem *problem, Effort effort)
{
    LifeModel model = life_model_new(problem, DISTRIBUTION_LOGNORMAL, fit->arena);
    LifeMaximum start;
    life_maximise(&start, &model, fit->arena);
    if (start.reason.code != NULL) {
        fit_not_identifiable(fit, start.reason);
        return;
    }

    double coefficients[MAX_PARAMETERS] = {0};
    record_number(&fit->record, "workings.loss", minimise_loss(coefficients, &model, &start));
    const LifeLaw law = law_at(&model, coefficients);
    add_coefficients(fit, &model, &law, &start, effort);
    survival_report(fit, &model, &law, effort);
    if (fit->status == FIT_OK) {
        fit->bounds_method = "sandwich";
    }
}

static Remark obstacle(const Problem *problem)
{
    const Remark general = life_campaign_obstacle(problem);
    if (general.code != NULL) {
        return general;
    }
    if (life_knows_acceleration(problem)) {
        return (Remark){.code = "needs-fitted-acceleration"};
    }
    if (sample_has_steps(&problem->sample)) {
        return (Remark){.code = "needs-constant-stresses"};
    }
    if (sample_has_intervals(&problem->sample)) {
        return (Remark){.code = "needs-exact-cycles"};
    }
    if (problem->sample.specimen_count > MOST_ROWS) {
        return (Remark){"too-many-to-rank", {remark_count("most", MOST_ROWS)}};
    }
    return general;
}

const Estimator life_semiparametric_estimator = {
    .name = "life-semiparametric",
    .obstacle = obstacle,
    .fit = fit_semiparametric,
};
