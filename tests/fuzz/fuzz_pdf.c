#include <stdint.h>
#include <stdlib.h>

#include "generator/signing/pdf_attachments.h"
#include "generator/signing/pdf_revision.h"
#include "generator/signing/pdf_signature.h"
#include "generator/signing/time_stamp.h"
#include "generator/signing/verification.h"
#include "generator/support/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_as_a_dossier(Arena *arena, Bytes pdf, Diagnostics *diagnostics)
{
    DossierFiles files;
    pdf_read_attachments(&files, arena, pdf, "dossier.pdf", diagnostics);

    /* The signed content and its signature account for every byte of the file. */
    Signature signature;
    const SignatureSearch search = pdf_signature_find(&signature, arena, pdf);
    if (search == SIGNATURE_FOUND &&
        !bytes_equal(pdf_signature_insert(arena, &signature.content, signature.cms), pdf)) {
        abort();
    }

    Signatures later = {0};
    if (search == SIGNATURE_FOLLOWED) {
        pdf_later_signatures(&later, arena, pdf, signature.length);
    }
    for (size_t i = 0; i < later.count; i++) {
        CmsClaim claim;
        cms_open_foreign(&claim, arena, &later.items[i]);
        certificates_free(claim.chain);
        TimeStamp stamp;
        time_stamp_open(&stamp, arena, later.items[i].cms, &later.items[i].content);
        certificates_free(stamp.chain);
    }

    const Verifier trusting_nobody = {NULL, arena, diagnostics};
    Attestation attestation;
    if (verify_pdf(&attestation, &trusting_nobody, pdf, "dossier.pdf")) {
        abort();
    }
}

static void update_as_cairo_s_own(Arena *arena, Bytes pdf, Diagnostics *diagnostics)
{
    DossierFile file = {"results.json", BYTES_OF("{}")};
    Bytes attached;
    pdf_attach(&attached, arena, pdf, pdf_pack_attachments(arena, (DossierFiles){&file, 1}),
               diagnostics);

    SignedContent content;
    pdf_signature_prepare(&content, arena, pdf,
                          (PdfSignaturePlan){"Test laboratory", "Role", 0, 16});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Bytes pdf = {(const char *)data, size};
    Arena *arena = arena_new();
    Diagnostics diagnostics = {.arena = arena};
    read_as_a_dossier(arena, pdf, &diagnostics);
    update_as_cairo_s_own(arena, pdf, &diagnostics);
    arena_free(arena);
    return 0;
}
