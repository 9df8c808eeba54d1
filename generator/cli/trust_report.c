#include "generator/cli/trust_report.h"

#include <string.h>

#include "generator/signing/trust.h"
#include "generator/support/text.h"

const Option trust_option = {
    .name = "trust",
    .kind = VALUE_FILE,
    .value_name = "CERT",
    .help = "certificates that you trust, such as the signer's ca.crt; repeat it for approvers and "
            "time-stamping authorities",
    .required = true,
    .repeats = true,
};

Certificates *invocation_trusted(const Invocation *invocation)
{
    g_autoptr(Certificates) trusted = sk_X509_new_null();
    for (size_t i = 0; i < invocation->repeated_count; i++) {
        if (!trust_load(trusted, invocation->repeated[i], invocation->diagnostics)) {
            return NULL;
        }
    }
    return g_steal_pointer(&trusted);
}

void trust_report_heading(const Invocation *invocation, Tone tone, const char *answer)
{
    printf("%s %s\n", terminal_toned(invocation->arena, tone, answer),
           text_printable(invocation->arena, invocation->operands[0]));
}

void trust_report_row(const char *label, const char *text)
{
    printf("  %-12s %s\n", label, text);
}

static void print_certificate(Arena *arena, const Attestation *attestation)
{
    const Signer *signer = &attestation->signer;
    if (strcmp(signer->subject, arena_format(arena, "CN=%s", signer->name)) != 0) {
        trust_report_row("Full name", signer->subject);
    }
    trust_report_row("Fingerprint", signer->fingerprint);
    trust_report_row("Trusted via", attestation->anchor);
}

static void print_time(Arena *arena, const char *label, const Attestation *attestation)
{
    const char *authority = attestation->time_authority;
    const char *when = time_describe(arena, attestation->time);
    trust_report_row(label,
                     authority != NULL
                         ? arena_format(arena, "%s, proved by a time-stamp of %s", when, authority)
                         : arena_format(arena, "%s; this time is the signer's own claim", when));
    if (attestation->expiry <= time(NULL)) {
        trust_report_row("Certificate",
                         arena_format(arena, "expired on %s, but was valid at the %s time",
                                      time_describe(arena, attestation->expiry),
                                      authority != NULL ? "proved" : "claimed"));
    }
    if (attestation->other_purpose != NULL) {
        trust_report_row("Caution",
                         arena_format(arena,
                                      "the certificate is only for %s, not for signing documents",
                                      attestation->other_purpose));
    }
}

static void print_later(Arena *arena, const Inspection *inspection, size_t index)
{
    const Attestation *later = &inspection->pdf.later[index];
    if (later->is_time_stamp) {
        trust_report_row("Time-stamp",
                         arena_format(arena, "the PDF existed on %s, as proved by %s",
                                      time_describe(arena, later->time), later->signer.name));
        return;
    }
    const bool is_approval = !inspection_is_signer(inspection, &later->signer);
    putchar('\n');
    trust_report_row(is_approval ? "Approved by" : "Signed again", later->signer.name);
    if (later->role != NULL) {
        trust_report_row("Role", later->role);
    }
    if (!inspection->covers_all[index]) {
        trust_report_row("Covers", "the PDF only, not the other files of the folder");
    }
    print_certificate(arena, later);
    print_time(arena, is_approval ? "Approved on" : "Signed on", later);
}

void trust_report_signatures(Arena *arena, const Inspection *inspection)
{
    trust_report_row("Signed by", inspection->attestation.signer.name);
    print_certificate(arena, &inspection->attestation);
    print_time(arena, "Signed on", &inspection->attestation);
    for (size_t i = 0; i < inspection->pdf.later_count; i++) {
        print_later(arena, inspection, i);
    }
    if (inspection->pdf.later_count > 0) {
        putchar('\n');
    }
}
