/* The rule of each protocol: the level at which the next specimen starts, and where a campaign
 * departed from it. */
#pragma once

#include "estimators/core/problem.h"
#include "estimators/core/remark.h"
#include "estimators/core/span.h"

/* Slopes of metal parts, from welds to smooth specimens. A few results may suggest any other. */
extern const Span ANCHOR_SLOPES;

/* What a rule remembers of the specimens so far. */
typedef struct {
    const Problem *problem;
    const Specimen *rows; /* the results, of which it has taken `row_count` */
    size_t row_count;
    size_t specimens;
    double staircase_load; /* where a staircase goes next */
    double slope;          /* of the equivalent strengths, and for the next anchor */
    double strength_sum;
} ProtocolRule;

/* Whether each specimen's level follows from the results before it. */
bool protocol_has_rule(ProtocolType type);

/* How many steps below the mean strength a specimen starts. */
double protocol_steps_below(ProtocolType type);

/* Whether the specimen that follows so many others is to be an anchor. */
bool protocol_wants_anchor(const Protocol *protocol, size_t specimens_before);

/* The lower of the rig's limit and the yield strength; NAN without either. */
double protocol_load_limit(const Problem *problem);

/* Each call to advance takes the next of `rows`, which may be filled in as the test goes. */
ProtocolRule protocol_rule_start(const Problem *problem, const Specimen *rows);
void protocol_rule_advance(ProtocolRule *rule);

/* The rule after all of the problem's results. */
ProtocolRule protocol_rule_now(const Problem *problem);

/* Never above the load limit. NAN where the protocol has no rule for it, or lacks its start or
 * step. */
double protocol_rule_load(const ProtocolRule *rule);

/* The same, after all of the problem's results. */
double protocol_next_load(const Problem *problem);

/* At most one for each specimen. */
Remarks protocol_departures(const Problem *problem, Arena *arena);

/* For page one: loads above the yield strength, and that there are departures. */
Remarks protocol_findings(const Problem *problem, const Remarks *departures, Arena *arena);
