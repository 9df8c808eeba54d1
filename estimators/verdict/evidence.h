/* Whether the results say enough for a verdict. Rows that say nothing do not count. */
#pragma once

#include "estimators/verdict/judgement.h"

/* The specimens, less the run-outs that were stopped almost at once or ran at almost no load. */
size_t evidence_specimens(const Judgement *judgement, Arena *arena);

/* Whether the scatter comes from these results alone. */
bool evidence_gives_scatter(const Judgement *judgement);

/* Why the fit cannot decide, whatever its criteria say; no code if it can. */
Remark evidence_lacking(const Judgement *judgement, Arena *arena);
