#include <string.h>

#include "generator/cli/options.h"
#include "generator/cli/trust_report.h"
#include "generator/dossier/approval.h"
#include "generator/signing/manifest.h"
#include "generator/signing/trust.h"
#include "generator/support/paths.h"

enum {
    LONGEST_ROLE = 200, /* characters */
};

static const Option role_option = {
    .name = "role",
    .kind = VALUE_TEXT,
    .value_name = "TEXT",
    .help = "the capacity in which you approve, such as 'Head of validation'",
    .fallback = "Approver",
};

static bool read_role(const char **role, const Invocation *invocation)
{
    const char *given = invocation_value(invocation, &role_option);
    *role = g_strstrip(arena_format(invocation->arena, "%s",
                                    signer_text_line(invocation->arena, given, strlen(given))));
    if (**role != '\0' && g_utf8_validate(given, -1, NULL) &&
        g_utf8_strlen(*role, -1) <= LONGEST_ROLE) {
        return true;
    }
    return FAIL(
        invocation->diagnostics, (Location){0},
        "--role takes 1 to %d characters of UTF-8; write one such as --role 'Head of validation'",
        LONGEST_ROLE);
}

static void warn_of_limits(const Verifier *verifier, const ApprovalRequest *request,
                           DossierForm form)
{
    Arena *arena = verifier->arena;
    const Location location = {.file = request->path};
    if (trust_judge(arena, verifier->trusted, request->identity->chain, time(NULL)).status !=
        TRUST_GRANTED) {
        diagnostics_warning(verifier->diagnostics, location,
                            "the approver is not under --trust, and 'qualify verify' now needs "
                            "both; send your readers the approver's ca.crt too");
    }
    if (form == DOSSIER_PDF &&
        path_is_taken(path_join(arena, path_parent(arena, request->path), MANIFEST_NAME))) {
        diagnostics_warning(verifier->diagnostics, location,
                            "this approves the PDF, but not the other files of its folder; approve "
                            "the folder for those");
    }
}

static ExitStatus approve(const Invocation *invocation, const ApprovalRequest *request)
{
    Arena *arena = invocation->arena;
    g_autoptr(Certificates) trusted = invocation_trusted(invocation);
    if (trusted == NULL) {
        return STATUS_ERROR;
    }
    const Verifier verifier = {trusted, arena, invocation->diagnostics};
    Inspection inspection;
    const InspectionStatus status = dossier_approve(&inspection, &verifier, request);
    if (status == INSPECTION_UNREADABLE) {
        return STATUS_ERROR;
    }
    if (status == INSPECTION_REFUSED) {
        trust_report_heading(invocation, TONE_BAD, "NOT APPROVED");
        return STATUS_NEGATIVE;
    }

    trust_report_heading(invocation, TONE_GOOD, "APPROVED");
    trust_report_signatures(arena, &inspection);
    if (inspection.pdf.later_count == 0) {
        putchar('\n');
    }
    trust_report_row("Approved by", identity_signer(arena, request->identity).name);
    trust_report_row("Role", request->role);
    warn_of_limits(&verifier, request, inspection.form);
    return STATUS_DONE;
}

static ExitStatus run_approve(const Invocation *invocation)
{
    ApprovalRequest request = {.path = invocation->operands[0]};
    Identity *identity = NULL;
    if (!read_role(&request.role, invocation) || !invocation_identity(&identity, invocation)) {
        return STATUS_ERROR;
    }
    if (identity == NULL) {
        return REFUSE(invocation,
                      "an approval is a signature; give the approver's --key and --cert");
    }
    request.identity = identity;
    const ExitStatus status = approve(invocation, &request);
    identity_free(identity);
    return status;
}

const Command approve_command = {
    .name = "approve",
    .operands = "DOSSIER",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Add a second person's approval to a signed dossier",
    .description =
        "Verifies a dossier's folder or its PDF, and then adds your signature and role to it, in "
        "place. "
        "The earlier signatures stay valid, and no page changes. If the dossier does not verify, "
        "nothing is added and the exit status is 1.\n\n"
        "The signer cannot approve their own dossier. 'qualify verify --approvals N' requires the "
        "approvals of N people.",
    .options = (const Option *const[]){&key_option, &certificate_option, &trust_option,
                                       &role_option, &timestamp_option, NULL},
    .examples =
        (const char *const[]){
            "qualify approve out/arm --key me.p12 --trust ca.crt --role 'Design office'", NULL},
    .run = run_approve,
};
