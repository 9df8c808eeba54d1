#include "estimators/strength/anchors.h"

#include <math.h>

#include "estimators/core/damage.h"

/* Over the load that the other parts bore. At a slope of 15 the rule asks for about 1.2. */
static const double LEAST_LEVER = 1.1;

/* The mean constant load that does the damage of the parts that climbed in their own cycles. If
 * none got past its first step, the lowest load. */
static double climbers_load(const Sample *sample)
{
    double sum = 0;
    double count = 0;
    double lowest = NAN;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        lowest = fmin(lowest, specimen->steps[0].load);
        if (specimen->step_count > 1) {
            sum +=
                damage_equivalent_strength(specimen, USUAL_SLOPE, specimen_total_cycles(specimen));
            count++;
        }
    }
    return count > 0 ? sum / count : lowest;
}

bool specimen_is_anchor(const Specimen *specimen, double least_load)
{
    return specimen->step_count == 1 && specimen->steps[0].load >= least_load;
}

double anchors_least_load(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    if (!protocol_has_anchors(&problem->protocol) || sample->kind != SAMPLE_CYCLES) {
        return NAN;
    }
    const double least_load = LEAST_LEVER * climbers_load(sample);
    size_t broken = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (specimen_is_anchor(specimen, least_load) && specimen->outcome == OUTCOME_FAILURE) {
            broken += specimen->count;
        }
    }
    return broken >= 2 ? least_load : (double)NAN;
}
