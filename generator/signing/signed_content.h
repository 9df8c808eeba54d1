/* A signature, with the bytes that it speaks for. */
#pragma once

#include <time.h>

#include "generator/support/files.h"

typedef struct {
    Bytes head;
    Bytes tail;      /* what follows a signature that stands inside its file */
    bool holds_time; /* a PDF states its signing time itself; elsewhere the signature does */
    time_t time;
} SignedContent;

typedef enum {
    SIGNATURE_OWN,        /* in the one form that qualify writes */
    SIGNATURE_FOREIGN,    /* added to a PDF by another program */
    SIGNATURE_TIME_STAMP, /* likewise; its CMS is an authority's token */
} SignatureKind;

typedef struct {
    SignedContent content;
    Bytes cms; /* DER */
    SignatureKind kind;
    const char *role; /* of a signature that follows another in a PDF; NULL if it states none */
    size_t length;    /* of a PDF, as it was when this signature was made */
} Signature;

/* What a search of a file for its own signature found. */
typedef enum {
    SIGNATURE_FOUND,
    SIGNATURE_ABSENT,
    SIGNATURE_DAMAGED,
    SIGNATURE_FOLLOWED, /* by bytes that it does not cover */
} SignatureSearch;
