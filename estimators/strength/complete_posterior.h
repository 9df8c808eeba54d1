/* The reference posterior of a fitted slope, where every specimen broke at known cycles. */
#pragma once

#include "estimators/strength/model.h"

/* For a normal or lognormal strength whose scatter is fitted, at a constant cv. */
bool complete_posterior_applies(const StrengthModel *model);

/* In the model's coordinates. `log_slope` gives that axis's limits, and a guess of where its mass
 * lies. False if it could not be integrated. */
bool complete_posterior(Posterior *posterior, StrengthModel *model, Coordinate log_slope,
                        Arena *arena);
