/* The curves and points of the life charts. */
#pragma once

#include "estimators/life/inference.h"

enum {
    LIFE_QUANTILE_COUNT = 19,
};

/* Rising, from below the risk to 99.9 %. */
double life_plotted_probability(size_t index, double risk);

/* The series `quantiles`, from the life at each of those probabilities. */
void life_record_quantiles(Record *record, const Estimate *lives, double risk);

/* The results on probability paper: in service, and for each tested condition; and their hazard. */
void life_record_points(Record *record, const LifeModel *model, const LifeLaw *law);

/* Both of the above, and life against each stress. */
void life_record_plots(Fit *fit, const LifeInference *inference);
