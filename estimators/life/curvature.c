/* A specimen's term depends on the point through z = (response − location) / scale alone, or for
 * an interval through two such scores, so the chain rule does all the work. */
#include "estimators/life/curvature.h"

#include <math.h>

#include "estimators/life/model.h"

typedef struct {
    Curvature *curvature; /* only the Hessian's lower triangle is summed */
    const LifeModel *model;
    size_t dimension;
    LifeLaw law;
    double precision;
} Summation;

typedef struct {
    double z;
    double gradient[MAX_PARAMETERS];
} Score;

/* `moves` is the gradient of ln W in all the coefficients. */
static inline void set_score(Score *score, const Summation *sum, double response,
                             const double *moves)
{
    const LifeModel *model = sum->model;
    score->z = (response - sum->law.location) * sum->precision;
    score->gradient[0] = -sum->precision;
    for (size_t j = 0; j < model->fitted_count; j++) {
        score->gradient[1 + j] = (moves[model->fitted[j]] - model->centres[j]) * sum->precision;
    }
    score->gradient[1 + model->fitted_count] = -score->z;
}

static inline void add_in_dimension(Curvature *restrict curvature, const Score *restrict score,
                                    double first, double second, size_t dimension)
{
#pragma GCC unroll 3
    for (size_t row = 0; row < dimension; row++) {
        const double along = score->gradient[row];
        curvature->gradient[row] += first * along;
#pragma GCC unroll 3
        for (size_t column = 0; column <= row; column++) {
            curvature->hessian.at[row][column] += second * along * score->gradient[column];
        }
    }
}

/* Adds a function of one score, given its first and second derivatives in it. With one fitted
 * coefficient, the commonest case, the constant lets the loops unroll. */
static inline void add_through(const Summation *sum, const Score *score, double first,
                               double second)
{
    if (sum->dimension == 3) {
        add_in_dimension(sum->curvature, score, first, second, 3);
    } else {
        add_in_dimension(sum->curvature, score, first, second, sum->dimension);
    }
}

static void add_across(const Summation *sum, const Score *one, const Score *other, double second)
{
    for (size_t row = 0; row < sum->dimension; row++) {
        for (size_t column = 0; column <= row; column++) {
            sum->curvature->hessian.at[row][column] +=
                second * (one->gradient[row] * other->gradient[column] +
                          other->gradient[row] * one->gradient[column]);
        }
    }
}

/* Under changing stresses, ln W bends in the coefficients. */
static void add_bending(const Summation *sum, const ExposureDerivatives *exposure, double factor)
{
    const LifeModel *model = sum->model;
    for (size_t row = 0; row < model->fitted_count; row++) {
        for (size_t column = 0; column <= row; column++) {
            sum->curvature->hessian.at[1 + row][1 + column] +=
                factor * exposure->hessian[model->fitted[row]][model->fitted[column]];
        }
    }
}

static inline LikelihoodTerm add_term(const Summation *sum, const Observation *observation,
                                      const double *moves, const double *moves_from)
{
    Score end;
    set_score(&end, sum, observation->response, moves);
    const double z_from = (observation->response_from - sum->law.location) * sum->precision;
    const LikelihoodTerm term =
        likelihood_term(sum->model->family, observation->censoring, end.z, z_from);

    const double weight = observation->weight;
    sum->curvature->value += weight * term.value;
    add_through(sum, &end, weight * term.by_z, weight * term.by_z_z);
    if (term.by_from != 0) {
        Score from;
        set_score(&from, sum, observation->response_from, moves_from);
        add_through(sum, &from, weight * term.by_from, weight * term.by_from_from);
        add_across(sum, &end, &from, weight * term.by_z_from);
    }
    return term;
}

/* The gradient of the Jacobians, ln rate − ln W, goes into `jacobian_gradient`. */
static void add_stepped(const Summation *sum, double *jacobian_gradient,
                        const Observation *observation, const StressHistory *history)
{
    const LifeModel *model = sum->model;
    ExposureDerivatives end;
    damage_derivatives(&end, history, sum->law.coefficients, UNTIL_END);
    ExposureDerivatives from = end;
    if (observation->censoring == CENSORING_INTERVAL) {
        damage_derivatives(&from, history, sum->law.coefficients, UNTIL_LAST_SEEN_WHOLE);
    }

    const double weight = observation->weight;
    const LikelihoodTerm term = add_term(sum, observation, end.gradient, from.gradient);
    add_bending(sum, &end, weight * term.by_z * sum->precision);
    add_bending(sum, &from, weight * term.by_from * sum->precision);
    if (observation->censoring == CENSORING_NONE) {
        const double *last_step =
            &history->covariates[(history->specimen->step_count - 1) * history->stress_count];
        for (size_t j = 0; j < model->fitted_count; j++) {
            const size_t stress = model->fitted[j];
            jacobian_gradient[1 + j] += weight * (last_step[stress] - end.gradient[stress]);
        }
        add_bending(sum, &end, -weight);
    }
}

/* Every derivative of z is itself in proportion to 1 / scale, so differentiating it in ln scale
 * changes its sign. Summed over the specimens, that is the gradient so far. */
static void add_scale_terms(const Summation *sum, double exact_failures)
{
    Curvature *curvature = sum->curvature;
    const size_t last = sum->dimension - 1;
    for (size_t column = 0; column <= last; column++) {
        curvature->hessian.at[last][column] -= curvature->gradient[column];
    }
    curvature->gradient[last] -= exact_failures;
}

void life_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    LifeModel *model = (LifeModel *)objective;
    const LifeLaw law = life_model_law(model, point);
    const Summation sum = {curvature, model, objective->dimension, law, 1 / law.scale};
    const Observation *observations = life_model_observe(model, &law);
    *curvature = (Curvature){0};

    double exact_failures = 0;
    double jacobian_gradient[MAX_PARAMETERS] = {0};
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        const Observation *observation = &observations[i];
        const StressHistory *history = &model->histories[i];
        if (observation->censoring == CENSORING_RIGHT && isinf(observation->response)) {
            continue; /* stopped below the threshold, which says nothing */
        }
        if (history->specimen->step_count > 1 && model->fitted_count > 0) {
            add_stepped(&sum, jacobian_gradient, observation, history);
        } else {
            add_term(&sum, observation, history->covariates, history->covariates);
        }
        if (observation->censoring == CENSORING_NONE) {
            exact_failures += observation->weight;
            curvature->value += observation->weight * observation->log_jacobian;
        }
    }

    curvature->value -= exact_failures * log(law.scale);
    if (model->fits_scale) {
        add_scale_terms(&sum, exact_failures);
    }
    for (size_t row = 0; row < sum.dimension; row++) {
        curvature->gradient[row] += jacobian_gradient[row];
        for (size_t column = 0; column < row; column++) {
            curvature->hessian.at[column][row] = curvature->hessian.at[row][column];
        }
    }
}
