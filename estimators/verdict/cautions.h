/* What a reader should know before signing, though it does not change the verdict. */
#pragma once

#include "estimators/verdict/slope_sweep.h"

/* Parts that broke before the target life in service conditions, and F_n typed for a load that must
 * be borne. These come first on page one. */
Remarks cautions_gravest(const Decision *decision, Arena *arena);

/* `fits` are in the order of the catalogue. */
Remarks cautions_of_estimates(const Decision *decision, const Fit *fits, Arena *arena);

/* Judges a verdict under the distributions that the campaign does not list, for the reader. */
void cautions_try_distributions(Decision *decision, Arena *arena);

/* The defaults on which a pass rests: it would not stand at another slope from 3 to 15, or under
 * the other distribution of life. The distributions must have been tried. */
Remarks cautions_defaults(const Decision *decision, const SlopeSweep *sweep, Arena *arena);
