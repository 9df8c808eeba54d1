/* The verdict of a component, from those of its k load cases.
 *
 * It is qualified if every case is. That needs no allowance for their number, as all must pass
 * (R. L. Berger, Technometrics 24, 1982). Any one can refuse it, so a refusal must also hold at the
 * confidence 1 − (1 − γ)/k (Bonferroni).
 *
 * An overall risk is held against 1 − Π(1 − p), the chance of failing in any of the cases if they
 * are independent. Its upper bound takes every p at its upper bound at once, which errs on the safe
 * side; its lower bound takes each at the confidence of a refusal. test_overall.c measures both. */
#pragma once

#include "estimators/verdict/decision.h"

typedef struct {
    const char *name;
    const Problem *problem;
    const Decision *decision;
} DecidedCase;

/* What a case brings to the whole. */
typedef struct {
    bool refuses; /* it is not qualified, even at the confidence of a refusal */
    /* With an overall risk: the failure probability, with its bounds as they enter the whole. */
    Estimate probability;
} CaseShare;

typedef struct {
    Verdict verdict;
    Remark cause;
    bool interim;
    double refusal_confidence;
    Criterion probability; /* binding if there is an overall risk */
    const CaseShare *shares;
} Overall;

/* Of the target only the risk, which may be NAN, and the confidence count. */
Overall overall_decide(const DecidedCase *cases, size_t count, const Target *target, Arena *arena);
