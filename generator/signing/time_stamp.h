/* An authority's word that some bytes existed at a certain time: a token of RFC 3161. */
#pragma once

#include "generator/signing/cms_claim.h"

typedef struct {
    Certificates *chain; /* the authority first; not yet trusted. The caller frees it in any case */
    time_t time;
    uint64_t nonce; /* of the request that it answers; 0 if it has none, or a longer one */
} TimeStamp;

/* False unless a certificate for time-stamps signed the token, and it is of just these bytes. */
bool time_stamp_open(TimeStamp *stamp, Arena *arena, Bytes token, const SignedContent *stamped);
