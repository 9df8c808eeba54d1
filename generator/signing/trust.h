/* The certificates that the reader of a dossier trusts. The system's own play no part. */
#pragma once

#include "generator/signing/certificates.h"

/* Adds those of a file. Each counts, be it a root, an intermediate or a signer. */
bool trust_load(Certificates *trusted, const char *path, Diagnostics *diagnostics);

typedef enum {
    TRUST_GRANTED,
    TRUST_STRANGER,
    TRUST_INVALID,
} TrustStatus;

typedef struct {
    TrustStatus status;
    const char *reason; /* unless granted */
    const char *anchor; /* when granted: the name on the trusted certificate */
    time_t expiry;      /* when granted: of the first certificate on the way there to expire */
} TrustJudgement;

/* Whether the chain, signer first, led to a trusted certificate at `time`. */
TrustJudgement trust_judge(Arena *arena, Certificates *trusted, Certificates *chain, time_t time);

/* The same for a reader who trusts the last certificate of the chain. */
TrustJudgement trust_judge_alone(Arena *arena, Certificates *chain, time_t time);
