/* The three signatures of a dossier. Each is dated by the clock, whatever SOURCE_DATE_EPOCH says,
 * because a certificate is judged at that time. Sign the PDF and the HTML before the manifest
 * lists them. */
#pragma once

#include "generator/signing/identity.h"
#include "generator/support/files.h"

/* PAdES baseline B, or T with a time-stamp, over the whole of `pdf`, so attach its files first. */
bool sign_pdf(Bytes *signed_pdf, Arena *arena, Bytes pdf, const Identity *identity,
              Diagnostics *diagnostics);

/* The same, stating a role. A PDF that is signed already keeps its signatures. */
bool sign_pdf_as(Bytes *signed_pdf, Arena *arena, Bytes pdf, const char *role,
                 const Identity *identity, Diagnostics *diagnostics);

/* Adds a last line, a comment that holds the signature of all before it. */
bool sign_html(Bytes *signed_html, Arena *arena, Bytes html, const Identity *identity,
               Diagnostics *diagnostics);

/* The content of MANIFEST_SIGNATURE_NAME: a detached CMS in DER. */
bool sign_manifest(Bytes *signature, Arena *arena, Bytes manifest, const Identity *identity,
                   Diagnostics *diagnostics);
