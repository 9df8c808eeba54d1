/* Detached CMS signatures (RFC 5652) with the attributes of CAdES (ETSI EN 319 122-1).
 *
 * Much of a CMS lies outside what its signature covers, and parsers forgive changes there. So the
 * envelope is written here, in one form, and cms_open writes it again to compare every byte. */
#pragma once

#include "generator/signing/cms_claim.h"
#include "generator/signing/identity.h"

/* Unless the content holds the signing time, the signature states `content->time`. It is
 * time-stamped if the identity names an authority. */
bool cms_sign(Bytes *cms, Arena *arena, const SignedContent *content, const Identity *identity,
              Diagnostics *diagnostics);

/* No signature by this identity is longer. */
size_t cms_size_bound(Arena *arena, const Identity *identity);

CmsStatus cms_open(CmsClaim *claim, Arena *arena, const Signature *signature);
