/* A simulated test rig: it breaks parts of known life under a protocol's own rule. */
#pragma once

#include "estimators/planning/part.h"
#include "estimators/planning/protocol_rule.h"
#include "estimators/planning/stream.h"
#include "estimators/planning/truth.h"

/* The conditions that specimens take in turn, where no rule sets their load. */
typedef struct {
    const Step *items; /* their cycles are not used */
    size_t count;
} Levels;

enum {
    /* A Locati that has not broken its part by then stops it as a run-out. */
    MOST_RIG_STEPS = 256,
};

typedef struct {
    const Problem *problem;
    const Truth *truth;
    Levels levels;
    Stream stream;
    ProtocolRule rule;
    double start;      /* the load at which the last specimen started */
    double load_limit; /* a part that the protocol would take higher stays there */
    Specimen *specimens;
    size_t specimen_count;
    double cycles; /* of all the specimens */
    KnownRates rates;
    Arena *arena;
} Rig;

/* Fills in what a protocol leaves unsaid from the truth: its start, step, profile or levels.
 * They keep within the load limit. False if the step is so large that the start is not above zero.
 */
bool rig_settle_protocol(Problem *problem, Levels *levels, const Truth *truth, Arena *arena);

/* The protocol must be settled, and have its looks. If the problem's sample is of the kind
 * SAMPLE_PASS_FAIL, the results come without their cycles. */
Rig rig_new(const Problem *problem, const Truth *truth, Levels levels, Stream stream, Arena *arena);

/* Tests parts until there are that many results, at most those of the last look. */
Sample rig_test(Rig *rig, size_t specimens);
