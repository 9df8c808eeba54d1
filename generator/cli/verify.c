#include <string.h>

#include "generator/cli/command.h"
#include "generator/cli/terminal.h"
#include "generator/dossier/inspection.h"
#include "generator/dossier/recompute.h"
#include "generator/signing/pdf_attachments.h"
#include "generator/signing/trust.h"
#include "generator/support/text.h"

static const Option trust_option = {
    .name = "trust",
    .kind = VALUE_FILE,
    .value_name = "CERT",
    .help = "the certificate that you trust, such as the signer's ca.crt",
    .required = true,
};

static const Option recompute_option = {
    .name = "recompute",
    .help = "also rerun the enclosed inputs and compare the numbers",
};

static void print_row(const char *label, const char *text)
{
    printf("  %-12s %s\n", label, text);
}

static void print_heading(const Invocation *invocation, Tone tone, const char *answer)
{
    printf("%s %s\n", terminal_toned(invocation->arena, tone, answer),
           text_printable(invocation->arena, invocation->operands[0]));
}

static ExitStatus answer_no(const Invocation *invocation)
{
    print_heading(invocation, TONE_BAD, "NOT VERIFIED");
    return STATUS_NEGATIVE;
}

static const char *describe_scope(Arena *arena, const Inspection *inspection)
{
    if (inspection->form == DOSSIER_FOLDER) {
        return arena_format(arena, "all %zu files; none was added or removed",
                            inspection->files.count);
    }
    return inspection->form == DOSSIER_PDF ? "every byte of the PDF, with its attachments"
                                           : "every byte of the page";
}

static void print_attestation(Arena *arena, const Inspection *inspection)
{
    const Attestation *attestation = &inspection->attestation;
    const time_t now = time(NULL);
    const Signer *signer = &attestation->signer;
    print_row("Signed by", signer->name);
    if (strcmp(signer->subject, arena_format(arena, "CN=%s", signer->name)) != 0) {
        print_row("Full name", signer->subject);
    }
    print_row("Fingerprint", signer->fingerprint);
    print_row("Trusted via", attestation->anchor);
    print_row("Signed on", arena_format(arena, "%s; this time is the signer's own claim",
                                        time_describe(arena, attestation->claimed_time)));
    if (attestation->expiry <= now) {
        print_row("Certificate",
                  arena_format(arena, "expired on %s, but was valid at the claimed time",
                               time_describe(arena, attestation->expiry)));
    }
    print_row("Unchanged", describe_scope(arena, inspection));
}

static const char *describe_discrepancy(Arena *arena, const Discrepancy *discrepancy)
{
    const char *values =
        arena_format(arena, "%s is stated as %s, but recomputes as %s", discrepancy->field,
                     discrepancy->stated, discrepancy->recomputed);
    return discrepancy->correction == NULL
               ? values
               : arena_format(arena, "%s, by the correction '%s'", values, discrepancy->correction);
}

static void print_corrections(Arena *arena, const Recomputation *recomputation)
{
    const Discrepancies *corrected = &recomputation->corrected;
    if (corrected->count == 0) {
        return;
    }
    print_row("Corrected",
              arena_format(
                  arena, "%zu values since qualify %s; the manual's page on compatibility says why",
                  corrected->count + corrected->unlisted_count,
                  text_printable(arena, recomputation->stated_version)));
    for (size_t i = 0; i < corrected->count; i++) {
        print_row("", describe_discrepancy(arena, &corrected->items[i]));
    }
}

static void report_discrepancies(const Recomputation *recomputation, Location location,
                                 Diagnostics *diagnostics)
{
    const Discrepancies *faults = &recomputation->faults;
    for (size_t i = 0; i < faults->count; i++) {
        diagnostics_error(diagnostics, location, "%s",
                          describe_discrepancy(diagnostics->arena, &faults->items[i]));
    }
    const char *version = recomputation->stated_version;
    const bool is_other_version = version != NULL && strcmp(version, QUALIFY_VERSION) != 0;
    diagnostics_error(
        diagnostics, location,
        "the signature holds, but the enclosed inputs do not give %zu of the values; %s",
        faults->count + faults->unlisted_count,
        is_other_version
            ? arena_format(diagnostics->arena, "try qualify %s, which built the dossier", version)
            : "ask the signer to explain");
}

/* Runs only once the signature has passed, and on the bytes that passed. */
static bool recompute(Recomputation *recomputation, const Invocation *invocation,
                      const Inspection *inspection)
{
    Arena *arena = invocation->arena;
    Diagnostics *diagnostics = invocation->diagnostics;
    const char *path = invocation->operands[0];
    DossierFiles files = inspection->files;
    if (inspection->form == DOSSIER_PDF &&
        !pdf_read_attachments(&files, arena, inspection->files.items[0].content, path,
                              diagnostics)) {
        return false;
    }
    if (!dossier_recompute(recomputation, arena, files, path, diagnostics)) {
        return false;
    }
    if (recomputation->faults.count > 0) {
        report_discrepancies(recomputation, (Location){.file = path}, diagnostics);
    }
    return recomputation->faults.count == 0;
}

static ExitStatus run_verify(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    Diagnostics *diagnostics = invocation->diagnostics;
    g_autoptr(Certificates) trusted =
        trust_load(invocation_value(invocation, &trust_option), diagnostics);
    if (trusted == NULL) {
        return STATUS_ERROR;
    }

    const Verifier verifier = {trusted, arena, diagnostics};
    Inspection inspection;
    const InspectionStatus status =
        dossier_inspect(&inspection, &verifier, invocation->operands[0]);
    if (status != INSPECTION_PASSED) {
        return status == INSPECTION_REFUSED ? answer_no(invocation) : STATUS_ERROR;
    }

    const bool recomputes = invocation_has(invocation, &recompute_option);
    if (recomputes && inspection.form == DOSSIER_HTML) {
        diagnostics_error(
            diagnostics, (Location){.file = invocation->operands[0]},
            "an HTML page encloses no inputs to recompute; give the PDF or the folder");
        return STATUS_ERROR;
    }
    Recomputation recomputation = {0};
    if (recomputes && !recompute(&recomputation, invocation, &inspection)) {
        answer_no(invocation);
        print_corrections(arena, &recomputation);
        return STATUS_NEGATIVE;
    }

    print_heading(invocation, TONE_GOOD, "VERIFIED");
    print_attestation(arena, &inspection);
    if (recomputes) {
        print_row("Recomputed", arena_format(arena, "the enclosed inputs give the same %zu values",
                                             recomputation.compared_count));
        print_corrections(arena, &recomputation);
    }
    return STATUS_DONE;
}

const Command verify_command = {
    .name = "verify",
    .operands = "DOSSIER",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Check who signed a dossier, and that nothing has changed",
    .description =
        "Checks a dossier's folder, its PDF or its HTML file. It passes only if the signer's "
        "certificate leads to the one that you trust, and no byte or file was changed, added or "
        "removed. Otherwise, and for an unsigned draft, the exit status is 1.\n\n"
        "The signing time is the signer's own claim. Certificates are judged at that time, so a "
        "stored dossier still verifies once they have expired.",
    .options = (const Option *const[]){&trust_option, &recompute_option, NULL},
    .examples =
        (const char *const[]){"qualify verify out/arm --trust ca.crt",
                              "qualify verify dossier.pdf --trust ca.crt --recompute", NULL},
    .run = run_verify,
};
