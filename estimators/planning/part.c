/* On a strength campaign every part has the same S-N curve, moved along the load axis by its own
 * strength, so that bending the curve leaves the stated distribution of strength true. On a life
 * campaign the curve is moved along the life axis. part_failure_chance inverts part_log_life. */
#include "estimators/planning/part.h"

#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/core/lanes.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/span.h"

/* "High load" is where the median life is this many times shorter: 50,000 cycles for a million. */
static const double HIGH_LOAD_LIFE_RATIO = 20;

/* A strength ratio acts on life through the slope. */
static double weak_log_loss(const Truth *truth)
{
    const double power = truth_is_strength(truth) ? truth->life.coefficients[0] : 1;
    return -power * log(truth->irregular.weak_ratio);
}

void part_draw(Part *part, const Truth *truth, Stream *stream)
{
    const Irregularities *irregular = &truth->irregular;
    part->truth = truth;
    part->log_life = truth_log_life(truth, stream_uniform(stream));
    const bool is_weak =
        irregular->weak_share > 0 && stream_uniform(stream) < irregular->weak_share;
    part->log_weakness = is_weak ? weak_log_loss(truth) : 0;
    part->life_score = irregular->life_scale > 0 ? normal_quantile(stream_uniform(stream)) : 0;
}

/* Box and Cox's transform of a ratio of loads, given as its logarithm. */
static double curved(double log_ratio, double curvature)
{
    return curvature == 0 ? log_ratio : expm1(curvature * log_ratio) / curvature;
}

/* The scatter, as a share of that at low load, where ln(median life) has fallen by so much. */
static double scatter_share(const Truth *truth, double fall)
{
    const double at_high_load = truth->irregular.high_load_scatter;
    return at_high_load > 0 ? pow(at_high_load, clamp(fall / log(HIGH_LOAD_LIFE_RATIO), 0, 1)) : 1;
}

/* truth_log_rate of a life campaign, with the load's term curved. */
static double curved_log_rate(const Truth *truth, const Step *step)
{
    const double straight = truth_log_rate(truth, step);
    if (truth->irregular.curvature == 0) {
        return straight;
    }
    const size_t index = truth->load_index;
    const double log_ratio = damage_covariate(&truth->stresses[index], step->stress[index]);
    return straight + truth->life.coefficients[index] *
                          (curved(log_ratio, truth->irregular.curvature) - log_ratio);
}

static double irregular_strength_log_life(const Part *part, const Step *step)
{
    const Truth *truth = part->truth;
    const Irregularities *irregular = &truth->irregular;
    const double slope = truth->life.coefficients[0];
    const double median = truth_log_life(truth, 0.5);
    const double log_line_cycles = log(truth->line_cycles);

    /* Falls in ln life from line_cycles, along the straight line: the median's, then this part's.
     */
    const double fall =
        log_line_cycles - (median - part->log_weakness - truth_log_rate(truth, step));
    const double own_fall = fall - scatter_share(truth, fall) * (part->log_life - median);
    if (irregular->knee > 0 && own_fall <= 0) {
        return HUGE_VAL;
    }
    if (irregular->life_scale > 0) {
        return log_line_cycles - fall + irregular->life_scale * part->life_score;
    }
    return log_line_cycles - slope * curved(own_fall / slope, irregular->curvature);
}

static double known_log_rate(KnownRates *known, const Truth *truth, const Step *step)
{
    const double load = step->stress[0];
    if (truth->stress_count != 1 || load == 0) {
        return curved_log_rate(truth, step);
    }
    const size_t place =
        (bits_of(load) * 0x9e3779b97f4a7c15U >> 32U) * REMEMBERED_RATES >> 32U; /* Knuth's hash */
    if (known->loads[place] != load) {
        known->loads[place] = load;
        known->log_rates[place] = curved_log_rate(truth, step);
    }
    return known->log_rates[place];
}

double part_log_life(const Part *part, const Step *step, KnownRates *known)
{
    const Truth *truth = part->truth;
    if (truth_is_strength(truth) && !truth_is_regular(truth)) {
        return irregular_strength_log_life(part, step);
    }
    return part->log_life - part->log_weakness - known_log_rate(known, truth, step);
}

static double strength_failure_chance(const Truth *truth, double load, double cycles)
{
    const Irregularities *irregular = &truth->irregular;
    const double slope = truth->life.coefficients[0];
    const double median = population_at_score(&truth->strength, 0);
    const double fall = slope * log(load / median);
    const double fall_to_cycles = log(truth->line_cycles / cycles);
    if (irregular->life_scale > 0) {
        const double above_limit = exp(population_log_cdf(&truth->strength, load));
        return above_limit * normal_cdf((fall - fall_to_cycles) / irregular->life_scale);
    }
    const double deviation = (fall - fmax(fall_to_cycles, 0)) / scatter_share(truth, fall);
    return exp(population_log_cdf(&truth->strength, median * exp(deviation / slope)));
}

static double life_failure_chance(const Truth *truth, double load, double cycles)
{
    Step step = {.load = load};
    for (size_t j = 0; j < truth->stress_count; j++) {
        step.stress[j] = j == truth->load_index && !isnan(load) ? load : truth->stresses[j].use;
    }
    const double score = life_law_score(&truth->life, cycles * exp(curved_log_rate(truth, &step)));
    return exp(family_log_cdf(family_of(truth->life.distribution), score));
}

double part_failure_chance(const Truth *truth, double load, double cycles)
{
    const double share = truth->irregular.weak_share;
    const double ratio = share > 0 ? truth->irregular.weak_ratio : 1;
    if (truth_is_strength(truth)) {
        return (1 - share) * strength_failure_chance(truth, load, cycles) +
               share * strength_failure_chance(truth, load / ratio, cycles);
    }
    return (1 - share) * life_failure_chance(truth, load, cycles) +
           share * life_failure_chance(truth, load, cycles / ratio);
}
