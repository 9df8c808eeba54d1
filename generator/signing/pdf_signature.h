/* The place of a signature in a PDF (ISO 32000-1, 12.8; ETSI EN 319 142-1): a string of
 * hexadecimal digits, padded with zeros, in a file whose every other byte is signed. */
#pragma once

#include "generator/signing/signed_content.h"
#include "renderers/pdf/objects/file.h"

typedef struct {
    const char *signer;
    const char *role; /* of an approver; NULL for the signer */
    time_t time;
    size_t room; /* for the CMS, in bytes */
} PdfSignaturePlan;

/* Adds an invisible signature field. False if the PDF cannot be read. */
bool pdf_signature_prepare(SignedContent *content, Arena *arena, Bytes pdf, PdfSignaturePlan plan);

/* The CMS must fit in the plan's room. */
Bytes pdf_signature_insert(Arena *arena, const SignedContent *prepared, Bytes cms);

/* The signer's, which is the first. It needs no cross-reference table, so it finds the signature
 * whatever was appended since. */
SignatureSearch pdf_signature_find(Signature *signature, Arena *arena, Bytes pdf);

/* That of a signature's dictionary in `pdf`, whichever program wrote it. */
SignatureSearch pdf_signature_read(Signature *signature, Arena *arena, Bytes pdf,
                                   PdfValue dictionary);
