/* Neither verdict may rest on a model that the results reject. For each such doubt a model that
 * fits better is judged too, and the verdict stands only if that confirms it. */
#pragma once

#include "estimators/verdict/decision.h"

/* Why the verdict of the criteria is withheld; no code if it stands. The models that were tried are
 * added to the decision's alternatives. Its tests and checks must have been run. */
Remark doubts_settle(Decision *decision, Verdict verdict, Arena *arena);
