/* Two more parts, broken as anchors, for a Locati campaign whose verdict hangs on its slope. */
#pragma once

#include "estimators/verdict/decision.h"

typedef struct {
    size_t count; /* 0 if there is no proposal */
    double load;
    double cycles; /* that each would last at the slope assumed so far */
    /* With the slope then fitted. They come from few draws, and are good to about a tenth. */
    double chance_settled; /* of either verdict */
    double chance_qualified;
} AnchorProposal;

AnchorProposal anchors_propose(const Decision *decision, Arena *arena);
