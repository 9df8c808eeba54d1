#include "estimators/strength/probit_line.h"

#include <math.h>

#include "estimators/core/likelihood.h"
#include "estimators/strength/pass_fail.h"

/* Where a search starts. */
static const double USUAL_CV = 0.1;

/* The lines origin + Σ point[i] · directions[i]. */
typedef struct {
    Objective objective;
    const ProbitModel *model;
    ProbitLine origin;
    ProbitLine directions[2];
} LineClimb;

ProbitModel probit_model_new(const Model *model, const Sample *trials, Arena *arena)
{
    const TrialLevels tested = pass_fail_levels(trials, arena);
    ProbitLevel *levels = ARENA_NEW(arena, ProbitLevel, tested.count);
    const double centre = (tested.items[0].load + tested.items[tested.count - 1].load) / 2;
    const ProbitModel made = {model->distribution, model->cv, centre, levels, tested.count};
    for (size_t i = 0; i < tested.count; i++) {
        const TrialLevel *level = &tested.items[i];
        levels[i] =
            (ProbitLevel){probit_position(&made, level->load), level->failures, level->runouts};
    }
    return made;
}

double probit_position(const ProbitModel *model, double load)
{
    const double ratio = load / model->centre;
    return distribution_is_logarithmic(model->distribution) ? log(ratio) : ratio - 1;
}

Population probit_population(const ProbitModel *model, ProbitLine line)
{
    const double location = -line.intercept / line.steepness;
    const double scale = 1 / line.steepness;
    if (distribution_is_logarithmic(model->distribution)) {
        return population_from_parameters(model->distribution, log(model->centre) + location,
                                          scale);
    }
    return population_from_parameters(model->distribution, model->centre * (1 + location),
                                      model->centre * scale);
}

ProbitLine probit_towards_stronger(const ProbitModel *model)
{
    const bool sd_follows_mean =
        !isnan(model->known_cv) && !distribution_is_logarithmic(model->distribution);
    return (ProbitLine){-1, sd_follows_mean ? -1 : 0};
}

ProbitLine probit_first_guess(const ProbitModel *model)
{
    const double cv = isnan(model->known_cv) ? USUAL_CV : model->known_cv;
    return (ProbitLine){0, 1 / population_from_moments(model->distribution, 1, cv).scale};
}

double probit_log_likelihood(const ProbitModel *model, ProbitLine line)
{
    const Family family = family_of(model->distribution);
    double sum = 0;
    for (size_t i = 0; i < model->level_count; i++) {
        const ProbitLevel *level = &model->levels[i];
        const double z = line.intercept + line.steepness * level->position;
        sum += level->failures > 0 ? level->failures * family_log_cdf(family, z) : 0;
        sum += level->runouts > 0 ? level->runouts * family_log_survival(family, z) : 0;
    }
    return sum;
}

static inline void add_outcomes(ProbitSums *sums, LikelihoodTerm term, double count,
                                double position)
{
    sums->value += count * term.value;
    sums->gradient = probit_moved(sums->gradient, (ProbitLine){1, position}, count * term.by_z);
    sums->information[0] -= count * term.by_z_z;
    sums->information[1] -= count * term.by_z_z * position;
    sums->information[2] -= count * term.by_z_z * position * position;
}

ALWAYS_INLINE ProbitSums sums_in_family(Family family, const ProbitModel *model, ProbitLine line)
{
    ProbitSums sums = {0};
    for (size_t i = 0; i < model->level_count; i++) {
        const ProbitLevel *level = &model->levels[i];
        const double z = line.intercept + line.steepness * level->position;
        if (level->failures > 0) {
            add_outcomes(&sums, likelihood_term(family, CENSORING_LEFT, z, 0), level->failures,
                         level->position);
        }
        if (level->runouts > 0) {
            add_outcomes(&sums, likelihood_term(family, CENSORING_RIGHT, z, 0), level->runouts,
                         level->position);
        }
    }
    return sums;
}

/* The commonest family gets a loop of its own, whose sums stay in registers. */
ProbitSums probit_sums(const ProbitModel *model, ProbitLine line)
{
    const Family family = family_of(model->distribution);
    return family == FAMILY_NORMAL ? sums_in_family(FAMILY_NORMAL, model, line)
                                   : sums_in_family(family, model, line);
}

double probit_information(const ProbitSums *sums, ProbitLine one, ProbitLine other)
{
    const double across = one.intercept * other.steepness + one.steepness * other.intercept;
    return sums->information[0] * one.intercept * other.intercept + sums->information[1] * across +
           sums->information[2] * one.steepness * other.steepness;
}

static inline ProbitLine line_at(const LineClimb *climb, const double *point)
{
    ProbitLine line = climb->origin;
    for (size_t i = 0; i < climb->objective.dimension; i++) {
        line = probit_moved(line, climb->directions[i], point[i]);
    }
    return line;
}

static double climb_value(Objective *objective, const double *point)
{
    const LineClimb *climb = (const LineClimb *)objective;
    return probit_log_likelihood(climb->model, line_at(climb, point));
}

static void climb_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    const LineClimb *climb = (const LineClimb *)objective;
    const ProbitSums sums = probit_sums(climb->model, line_at(climb, point));
    curvature->value = sums.value;
    for (size_t i = 0; i < objective->dimension; i++) {
        curvature->gradient[i] = probit_dot(sums.gradient, climb->directions[i]);
        for (size_t j = 0; j < objective->dimension; j++) {
            curvature->hessian.at[i][j] =
                -probit_information(&sums, climb->directions[i], climb->directions[j]);
        }
    }
}

/* The distances in that direction that keep the steepness in its range. A known cv needs none but
 * that it stays positive. */
static Coordinate coordinate_along(const LineClimb *climb, ProbitLine direction)
{
    const double steepness = climb->origin.steepness;
    const double unit = 1 / hypot(direction.intercept, direction.steepness / steepness);
    if (direction.steepness == 0) {
        return coordinate_free(0, unit);
    }
    const double flattest = isnan(climb->model->known_cv) ? FLATTEST_PROBIT : 1 / STEEPEST_PROBIT;
    const double to_flattest = (flattest - steepness) / direction.steepness;
    const double to_steepest = (STEEPEST_PROBIT - steepness) / direction.steepness;
    return (Coordinate){0, unit, fmin(to_flattest, to_steepest), fmax(to_flattest, to_steepest)};
}

static double run_climb(ProbitLine *line, LineClimb *climb, double tolerance)
{
    Coordinate coordinates[COUNT_OF(climb->directions)];
    for (size_t i = 0; i < climb->objective.dimension; i++) {
        coordinates[i] = coordinate_along(climb, climb->directions[i]);
    }
    Maximum maximum;
    optimiser_approach(&maximum, &climb->objective, coordinates, tolerance);
    *line = line_at(climb, maximum.point);
    return maximum.value;
}

double probit_maximise_along(ProbitLine *line, const ProbitModel *model, ProbitLine direction,
                             double tolerance)
{
    LineClimb climb = {{1, climb_value, climb_curvature}, model, *line, {direction}};
    return run_climb(line, &climb, tolerance);
}

double probit_maximise(ProbitLine *line, const ProbitModel *model, double tolerance)
{
    if (!isnan(model->known_cv)) {
        return probit_maximise_along(line, model, probit_towards_stronger(model), tolerance);
    }
    LineClimb climb = {{2, climb_value, climb_curvature}, model, *line, {{1, 0}, {0, 1}}};
    return run_climb(line, &climb, tolerance);
}
