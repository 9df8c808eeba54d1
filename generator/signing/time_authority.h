/* Asks a time-stamping authority for a token, over HTTP (RFC 3161, 3.4). This is the program's only
 * use of the network, and it sends a hash and a random number. */
#pragma once

#include <time.h>

#include "generator/support/files.h"

enum {
    LONGEST_TIME_STAMP = 12 * 1024, /* bytes; a token with three RSA certificates takes half */
};

/* Refuses a URL that cannot be asked, without asking it. */
bool time_authority_check(const char *url, Diagnostics *diagnostics);

/* A token for `value` that `verify` accepts once it trusts the authority, and the time in it. */
bool time_authority_stamp(Bytes *token, time_t *time, const char *url, Bytes value,
                          Diagnostics *diagnostics);
