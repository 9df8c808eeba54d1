/* What was appended to a signed PDF. A later signature leaves the earlier ones valid whatever else
 * comes with it, so the document is compared, object by object, with the one that was signed. */
#pragma once

#include "generator/signing/signed_content.h"

enum {
    MOST_LATER_SIGNATURES = 50,
};

typedef enum {
    REVISION_SOUND,
    REVISION_UNSIGNED, /* no signature covers the last bytes, or they cannot be read */
    REVISION_VISIBLE,  /* a signature takes room on a page, where it could hide anything */
    REVISION_CHANGED,  /* more than a signature came with one */
} RevisionStatus;

typedef struct {
    Signature *items; /* in the order of signing; not yet verified */
    size_t count;
} Signatures;

/* The signatures that follow the first `signed_length` bytes. It is sound if they cover the file to
 * its end, and each adds nothing but its own invisible field. */
RevisionStatus pdf_later_signatures(Signatures *later, Arena *arena, Bytes pdf,
                                    size_t signed_length);
