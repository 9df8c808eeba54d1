#include "estimators/strength/likelihood.h"

#include <math.h>

#include "estimators/core/span.h"

/* Where results show no scatter yet, a search starts from this. */
static const double USUAL_CV = 0.08;

static Observation observe(const StrengthLikelihood *likelihood, size_t index, Equivalent seen)
{
    const Specimen *specimen = &likelihood->sample.specimens[index];
    Observation observation = {censoring_of(specimen), seen.strength, seen.strength_from,
                               seen.log_jacobian, (double)specimen->count};
    if (likelihood->sample.kind == SAMPLE_PASS_FAIL && specimen->outcome == OUTCOME_FAILURE) {
        observation.censoring = CENSORING_LEFT;
    }
    if (distribution_is_logarithmic(likelihood->distribution)) {
        observation.response = seen.log_strength;
        observation.response_from = seen.strength_from == seen.strength
                                        ? seen.log_strength
                                        : log(larger(seen.strength_from, 0));
        observation.log_jacobian -= observation.response;
    }
    return observation;
}

static Equivalent equivalent_at(const StrengthLikelihood *likelihood, size_t index,
                                double log_slope)
{
    const Specimen *specimen = &likelihood->sample.specimens[index];
    const double last_load = specimen->steps[specimen->step_count - 1].load;
    if (likelihood->sample.kind == SAMPLE_PASS_FAIL) {
        return (Equivalent){last_load, log(last_load), last_load, 0, last_load};
    }

    const StressHistory *history = &likelihood->histories[index];
    const double slope = likelihood->slope;
    const double reference = likelihood->reference_load;
    const double log_exposure = damage_log_exposure(history, &slope, UNTIL_END);
    const double log_ratio = (log_exposure - likelihood->log_cycles) / slope;
    const double strength = reference * exp(log_ratio);
    Equivalent equivalent = {strength, likelihood->log_reference + log_ratio, strength, 0,
                             last_load};
    if (specimen_is_interval(specimen)) {
        const double log_from = damage_log_exposure(history, &slope, UNTIL_LAST_SEEN_WHOLE);
        equivalent.strength_from = reference * exp((log_from - likelihood->log_cycles) / slope);
    } else if (specimen->outcome == OUTCOME_FAILURE) {
        equivalent.log_jacobian =
            equivalent.log_strength - log_slope + damage_log_rate(history, &slope) - log_exposure;
    }
    return equivalent;
}

/* The moments of the equivalent strengths, as if every specimen had failed. */
static void guess_population(StrengthLikelihood *likelihood)
{
    const Sample *sample = &likelihood->sample;
    double mean = sample->kind == SAMPLE_SUMMARY ? sample->summary.mean : 0;
    double variance = sample->kind == SAMPLE_SUMMARY ? pow(sample->summary.sd, 2) : 0;
    double size = 0;
    likelihood->top_strength = mean;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const double strength = likelihood->equivalents[i].strength;
        const double offset = strength - mean;
        size += (double)sample->specimens[i].count;
        const double share = (double)sample->specimens[i].count / size;
        mean += share * offset;
        variance = (1 - share) * (variance + share * offset * offset);
        likelihood->top_strength = larger(strength, likelihood->top_strength);
    }
    const double sd = sqrt(variance) > 1e-9 * mean ? sqrt(variance) : USUAL_CV * mean;
    likelihood->guess = population_from_moments(likelihood->distribution, mean, sd);
}

static void observe_all(StrengthLikelihood *likelihood, double slope)
{
    likelihood->slope = slope;
    const double log_slope = log(slope);
    for (size_t i = 0; i < likelihood->sample.specimen_count; i++) {
        likelihood->equivalents[i] = equivalent_at(likelihood, i, log_slope);
        likelihood->observations[i] = observe(likelihood, i, likelihood->equivalents[i]);
    }
    guess_population(likelihood);
}

void strength_likelihood_set_slope(StrengthLikelihood *likelihood, double slope)
{
    if (likelihood->sample.kind == SAMPLE_CYCLES && slope != likelihood->slope) {
        observe_all(likelihood, slope);
    }
}

StrengthLikelihood strength_likelihood_new(const Problem *problem, const Sample *sample,
                                           Arena *arena)
{
    StrengthLikelihood likelihood = {
        .sample = *sample,
        .distribution = problem->model.distribution,
        .scatter = sample->kind == SAMPLE_CYCLES ? problem->model.scatter : SCATTER_CONSTANT_CV,
        .log_cycles = log(problem->target.cycles),
        .slope = NAN,
        .equivalents = ARENA_NEW(arena, Equivalent, sample->specimen_count),
        .observations = ARENA_NEW(arena, Observation, sample->specimen_count),
    };
    if (sample->kind != SAMPLE_CYCLES) {
        observe_all(&likelihood, NAN);
    } else if (sample->specimen_count > 0) {
        likelihood.reference_load = specimen_last_step(&sample->specimens[0])->load;
        likelihood.log_reference = log(likelihood.reference_load);
        const Stress load = {"load", LAW_POWER, likelihood.reference_load};
        likelihood.histories = damage_histories(sample, &load, 1, arena);
    }
    return likelihood;
}

bool strength_likelihood_has_plateau(const StrengthLikelihood *likelihood)
{
    return likelihood->sample.kind == SAMPLE_PASS_FAIL ||
           likelihood->scatter == SCATTER_CONSTANT_SD;
}

/* With a constant sd, a part lies as far from the mean at N₀ as its last load lies from the mean
 * S-N line at its own life, and that line depends on the mean. */
static void observe_with_constant_sd(StrengthLikelihood *likelihood, double mean)
{
    const bool is_logarithmic = distribution_is_logarithmic(likelihood->distribution);
    for (size_t i = 0; i < likelihood->sample.specimen_count; i++) {
        const Equivalent *plain = &likelihood->equivalents[i];
        const double load = plain->last_load;
        const double line = mean * load / plain->strength;
        const Equivalent shifted = {
            .strength = mean + load - line,
            .log_strength = is_logarithmic ? log(larger(mean + load - line, 0)) : (double)NAN,
            .strength_from = mean + load - mean * load / plain->strength_from,
            .log_jacobian = plain->log_jacobian + log(line / plain->strength),
        };
        likelihood->observations[i] = observe(likelihood, i, shifted);
    }
}

/* Of a normal sample with that mean and sd. */
static double summary_log_likelihood(const Summary *summary, const Population *strength)
{
    const double size = (double)summary->size;
    const double offset = (summary->mean - strength->mean) / strength->sd;
    const double spread = summary->size > 1 ? summary->sd / strength->sd : 0;
    return size * (family_log_density(FAMILY_NORMAL, offset) - log(strength->sd)) -
           (size - 1) * spread * spread / 2;
}

double strength_log_likelihood(StrengthLikelihood *likelihood, const Population *strength,
                               double slope)
{
    if (likelihood->sample.kind == SAMPLE_SUMMARY) {
        return summary_log_likelihood(&likelihood->sample.summary, strength);
    }
    strength_likelihood_set_slope(likelihood, slope);
    if (likelihood->scatter == SCATTER_CONSTANT_SD) {
        observe_with_constant_sd(likelihood, strength->mean);
    }
    return likelihood_log(family_of(likelihood->distribution), likelihood->observations,
                          likelihood->sample.specimen_count, strength->location, strength->scale);
}

/* Of a specimen's response and of its log Jacobian, in ln slope. */
static void differentiate_in_slope(Derivatives *response, Derivatives *jacobian,
                                   const StrengthLikelihood *likelihood, size_t index)
{
    const StressHistory *history = &likelihood->histories[index];
    const Equivalent *equivalent = &likelihood->equivalents[index];
    const double slope = likelihood->slope;
    const double last_step = history->covariates[history->specimen->step_count - 1];
    Derivatives exposure = {last_step, 0};
    if (history->specimen->step_count > 1) {
        ExposureDerivatives stepped;
        damage_derivatives(&stepped, history, &slope, UNTIL_END);
        exposure = (Derivatives){stepped.gradient[0], stepped.hessian[0][0]};
    }

    const double rise = exposure.first - (equivalent->log_strength - likelihood->log_reference);
    const double lead = slope * (last_step - exposure.first);
    *response = (Derivatives){rise, slope * exposure.second - rise};
    *jacobian = (Derivatives){lead - 1, lead - slope * slope * exposure.second};
    if (!distribution_is_logarithmic(likelihood->distribution)) {
        jacobian->first += response->first;
        jacobian->second += response->second;
        *response = (Derivatives){equivalent->strength * rise,
                                  equivalent->strength * (response->second + rise * rise)};
    }
}

void strength_likelihood_curvature(Curvature *curvature, StrengthLikelihood *likelihood,
                                   double location, double scale, bool with_slope)
{
    const Family family = family_of(likelihood->distribution);
    const size_t count = likelihood->sample.specimen_count;
    *curvature = (Curvature){0};
    const double log_scale = log(scale);
    double(*hessian)[MAX_PARAMETERS] = curvature->hessian.at;
    for (size_t i = 0; i < count; i++) {
        const Observation *seen = &likelihood->observations[i];
        const TermDerivatives term = likelihood_derivatives(
            family, seen->censoring, (seen->response - location) / scale, 0, scale);
        const double of_density =
            seen->censoring == CENSORING_NONE ? seen->log_jacobian - log_scale : 0;
        curvature->value += seen->weight * (term.value + of_density);
        curvature->gradient[0] += seen->weight * term.by_location;
        curvature->gradient[1] += seen->weight * term.by_scale;
        hessian[0][0] += seen->weight * term.by_location_location;
        hessian[0][1] += seen->weight * term.by_location_scale;
        hessian[1][1] += seen->weight * term.by_scale_scale;
        if (with_slope) {
            Derivatives response;
            Derivatives jacobian;
            differentiate_in_slope(&response, &jacobian, likelihood, i);
            jacobian = seen->censoring == CENSORING_NONE ? jacobian : (Derivatives){0, 0};
            const double pull = term.by_location_location * response.first;
            curvature->gradient[2] +=
                seen->weight * (jacobian.first - term.by_location * response.first);
            hessian[0][2] -= seen->weight * pull;
            hessian[1][2] -= seen->weight * term.by_location_scale * response.first;
            hessian[2][2] += seen->weight * (jacobian.second + pull * response.first -
                                             term.by_location * response.second);
        }
    }
    hessian[1][0] = hessian[0][1];
    hessian[2][0] = hessian[0][2];
    hessian[2][1] = hessian[1][2];
}
