#include "generator/signing/sign.h"

#include "generator/signing/cms.h"
#include "generator/signing/html_signature.h"
#include "generator/signing/pdf_signature.h"

bool sign_pdf_as(Bytes *signed_pdf, Arena *arena, Bytes pdf, const char *role,
                 const Identity *identity, Diagnostics *diagnostics)
{
    const PdfSignaturePlan plan = {
        .signer = identity_signer(arena, identity).name,
        .role = role,
        .time = time(NULL),
        .room = cms_size_bound(arena, identity),
    };
    SignedContent content;
    if (!pdf_signature_prepare(&content, arena, pdf, plan)) {
        return FAIL(diagnostics, (Location){0},
                    "cannot add a signature to the PDF; report this with the output of "
                    "'qualify --version'");
    }
    Bytes cms;
    if (!cms_sign(&cms, arena, &content, identity, diagnostics)) {
        return false;
    }
    *signed_pdf = pdf_signature_insert(arena, &content, cms);
    return true;
}

bool sign_pdf(Bytes *signed_pdf, Arena *arena, Bytes pdf, const Identity *identity,
              Diagnostics *diagnostics)
{
    return sign_pdf_as(signed_pdf, arena, pdf, NULL, identity, diagnostics);
}

bool sign_html(Bytes *signed_html, Arena *arena, Bytes html, const Identity *identity,
               Diagnostics *diagnostics)
{
    const SignedContent content = {.head = html_signature_prepare(arena, html), .time = time(NULL)};
    Bytes cms;
    if (!cms_sign(&cms, arena, &content, identity, diagnostics)) {
        return false;
    }
    *signed_html = html_signature_append(arena, content.head, cms);
    return true;
}

bool sign_manifest(Bytes *signature, Arena *arena, Bytes manifest, const Identity *identity,
                   Diagnostics *diagnostics)
{
    const SignedContent content = {.head = manifest, .time = time(NULL)};
    return cms_sign(signature, arena, &content, identity, diagnostics);
}
