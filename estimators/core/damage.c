/* The cumulative exposure model of Nelson, Accelerated Testing (1990), chapter 10, with the laws of
 * his chapter 2. It is exact but for rounding. */
#include "estimators/core/damage.h"

#include <math.h>

static const double BOLTZMANN_EV_PER_KELVIN = 8.617333262e-5;

double damage_covariate(const Stress *stress, double value)
{
    if (stress->law == LAW_POWER) {
        return log(value / stress->use);
    }
    if (stress_law_is_thermal(stress->law)) {
        const double use_kelvin = stress->use + ZERO_CELSIUS;
        const double test_kelvin = value + ZERO_CELSIUS;
        return (1 / use_kelvin - 1 / test_kelvin) / BOLTZMANN_EV_PER_KELVIN;
    }
    return value - stress->use;
}

double damage_offset(const Stress *stress, double value)
{
    if (stress->law != LAW_EYRING) {
        return 0;
    }
    return log((value + ZERO_CELSIUS) / (stress->use + ZERO_CELSIUS));
}

double damage_log_factor(const Stress *stress, double coefficient, double value)
{
    return coefficient * damage_covariate(stress, value) + damage_offset(stress, value);
}

const StressHistory *damage_histories(const Sample *sample, const Stress *stresses,
                                      size_t stress_count, Arena *arena)
{
    size_t step_count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        step_count += sample->specimens[i].step_count;
    }

    StressHistory *histories = ARENA_NEW(arena, StressHistory, sample->specimen_count);
    double *covariates = ARENA_NEW(arena, double, step_count *stress_count);
    double *offsets = ARENA_NEW(arena, double, step_count);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const double log_cycles = log(specimen_total_cycles(specimen));
        histories[i] = (StressHistory){specimen, stress_count, covariates, offsets, log_cycles};
        for (size_t k = 0; k < specimen->step_count; k++) {
            for (size_t j = 0; j < stress_count; j++) {
                *covariates++ = damage_covariate(&stresses[j], specimen->steps[k].stress[j]);
                *offsets += damage_offset(&stresses[j], specimen->steps[k].stress[j]);
            }
            offsets++;
        }
    }
    return histories;
}

static double step_log_rate(const StressHistory *history, const double *coefficients, size_t step)
{
    const double *covariates = &history->covariates[step * history->stress_count];
    double log_rate = history->offsets[step];
    for (size_t j = 0; j < history->stress_count; j++) {
        log_rate += coefficients[j] * covariates[j];
    }
    return log_rate;
}

static double step_cycles(const Specimen *specimen, size_t step, ExposureEnd end)
{
    const bool is_cut_short = end == UNTIL_LAST_SEEN_WHOLE && step + 1 == specimen->step_count;
    return is_cut_short ? specimen->cycles_from : specimen->steps[step].cycles;
}

double damage_log_rate(const StressHistory *history, const double *coefficients)
{
    return step_log_rate(history, coefficients, history->specimen->step_count - 1);
}

/* A sum of cycles · exp(log_rate), kept relative to its largest rate. */
typedef struct {
    double log_rate;
    double cycles;
} MinerSum;

static void miner_add(MinerSum *sum, double cycles, double log_rate)
{
    if (cycles == 0) {
        return;
    }
    if (sum->cycles == 0) {
        *sum = (MinerSum){log_rate, cycles};
    } else if (log_rate > sum->log_rate) {
        *sum = (MinerSum){log_rate, cycles + sum->cycles * exp(sum->log_rate - log_rate)};
    } else {
        sum->cycles += cycles * exp(log_rate - sum->log_rate);
    }
}

double damage_log_exposure(const StressHistory *history, const double *coefficients,
                           ExposureEnd end)
{
    const Specimen *specimen = history->specimen;
    if (specimen->step_count == 1 && end == UNTIL_END) {
        return history->log_total_cycles + step_log_rate(history, coefficients, 0);
    }

    MinerSum sum = {0};
    for (size_t k = 0; k < specimen->step_count; k++) {
        miner_add(&sum, step_cycles(specimen, k, end), step_log_rate(history, coefficients, k));
    }
    return sum.log_rate + log(sum.cycles);
}

/* They are the mean and covariance of the covariates, each step weighed by its share of damage. */
void damage_derivatives(ExposureDerivatives *derivatives, const StressHistory *history,
                        const double *coefficients, ExposureEnd end)
{
    const Specimen *specimen = history->specimen;
    const size_t stress_count = history->stress_count;
    const double log_exposure = damage_log_exposure(history, coefficients, end);
    *derivatives = (ExposureDerivatives){0};

    double total_share = 0;
    for (size_t k = 0; k < specimen->step_count; k++) {
        const double log_rate = step_log_rate(history, coefficients, k);
        const double share = step_cycles(specimen, k, end) * exp(log_rate - log_exposure);
        if (!(share > 0)) {
            continue;
        }
        const double earlier_share = total_share;
        total_share += share;

        double offsets[MAX_STRESSES];
        for (size_t i = 0; i < stress_count; i++) {
            offsets[i] = history->covariates[k * stress_count + i] - derivatives->gradient[i];
            derivatives->gradient[i] += offsets[i] * share / total_share;
            for (size_t j = 0; j <= i; j++) {
                derivatives->hessian[i][j] +=
                    offsets[i] * offsets[j] * share * earlier_share / total_share;
                derivatives->hessian[j][i] = derivatives->hessian[i][j];
            }
        }
    }
}

double damage_equivalent_strength(const Specimen *specimen, double slope, double cycles)
{
    const double last_load = specimen_last_step(specimen)->load;
    MinerSum sum = {0};
    for (size_t k = 0; k < specimen->step_count; k++) {
        const Step *step = &specimen->steps[k];
        miner_add(&sum, step->cycles, slope * log(step->load / last_load));
    }
    return last_load * exp((sum.log_rate + log(sum.cycles / cycles)) / slope);
}
