#include <string.h>

#include "generator/cli/trust_report.h"
#include "generator/recompute/recompute.h"
#include "generator/signing/pdf_attachments.h"
#include "generator/support/text.h"

static const Option approvals_option = {
    .name = "approvals",
    .kind = VALUE_COUNT,
    .help = "also require approvals by N trusted people other than the signer",
};

static const Option recompute_option = {
    .name = "recompute",
    .help = "also rerun the enclosed inputs and compare the numbers",
};

static ExitStatus answer_no(const Invocation *invocation)
{
    trust_report_heading(invocation, TONE_BAD, "NOT VERIFIED");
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

static bool has_approvals(const Invocation *invocation, const Inspection *inspection)
{
    const size_t required = invocation_count(invocation, &approvals_option, 0);
    const size_t count = inspection_approver_count(inspection);
    if (count >= required) {
        return true;
    }
    const char *advice = inspection->form == DOSSIER_HTML
                             ? "a page holds none, so give the PDF or the folder"
                             : "ask for one with 'qualify approve'";
    for (size_t i = 0; i < inspection->pdf.later_count; i++) {
        if (!inspection->covers_all[i] && !inspection->pdf.later[i].is_time_stamp) {
            advice = "one is of the PDF only, so verify that file, or have the folder approved";
        }
    }
    return FAIL(invocation->diagnostics, (Location){.file = invocation->operands[0]},
                "the dossier has %zu of the %zu approvals required, by different people "
                "other than its signer; %s",
                count, required, advice);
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
    trust_report_row(
        "Corrected",
        arena_format(arena,
                     "%zu values since qualify %s; the manual's page on compatibility says why",
                     corrected->count + corrected->unlisted_count,
                     text_printable(arena, recomputation->stated_version)));
    for (size_t i = 0; i < corrected->count; i++) {
        trust_report_row("", describe_discrepancy(arena, &corrected->items[i]));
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
    g_autoptr(Certificates) trusted = invocation_trusted(invocation);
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

    if (!has_approvals(invocation, &inspection)) {
        return answer_no(invocation);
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

    trust_report_heading(invocation, TONE_GOOD, "VERIFIED");
    trust_report_signatures(arena, &inspection);
    trust_report_row("Unchanged", describe_scope(arena, &inspection));
    if (recomputes) {
        trust_report_row("Recomputed",
                         arena_format(arena, "the enclosed inputs give the same %zu values",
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
        "Every approval and time-stamp must be trusted too. Certificates are judged at the signing "
        "time, so a stored "
        "dossier still verifies once they have expired. That time is the signer's own claim unless "
        "a time-stamp proves it.",
    .options = (const Option *const[]){&trust_option, &approvals_option, &recompute_option, NULL},
    .examples =
        (const char *const[]){
            "qualify verify out/arm --trust ca.crt",
            "qualify verify dossier.pdf --trust ca.crt --recompute",
            "qualify verify out/arm --trust lab.crt --trust office.crt --approvals 1", NULL},
    .run = run_verify,
};
