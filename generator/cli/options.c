#include "generator/cli/options.h"

#include <sched.h>

#include "generator/signing/time_authority.h"
#include "generator/support/confinement.h"

const Option key_option = {
    .name = "key",
    .kind = VALUE_FILE,
    .help = "sign with this private key, a file or a pkcs11: URI (or set QUALIFY_KEY); its "
            "password or PIN, if "
            "any, is in QUALIFY_KEY_PASSWORD",
};

const Option certificate_option = {
    .name = "cert",
    .kind = VALUE_FILE,
    .help = "the signer's certificate (or set QUALIFY_CERT)",
};

const Option timestamp_option = {
    .name = "timestamp",
    .kind = VALUE_TEXT,
    .value_name = "URL",
    .help = "have this RFC 3161 authority prove the time of each signature",
};

const Option force_option = {
    .name = "force",
    .help = "also replace output that was edited or approved, or is of another signer or component",
};

const Option results_option = {
    .name = "results",
    .kind = VALUE_FILE,
    .help = "read this table in place of the campaign's own results",
};

const Option confine_option = {
    .name = "confine",
    .kind = VALUE_FOLDER,
    .help = "refuse any campaign, or file that one names, that is outside this folder",
};

const Option json_option = {
    .name = "json",
    .help = "print JSON in place of text",
};

const Option jobs_option = {
    .name = "jobs",
    .letter = 'j',
    .kind = VALUE_COUNT,
    .help = "use N processors (default: all); no result depends on it",
};

bool invocation_identity(Identity **identity, const Invocation *invocation)
{
    Diagnostics *diagnostics = invocation->diagnostics;
    const char *url = invocation_value(invocation, &timestamp_option);
    *identity = NULL;
    if ((url != NULL && !time_authority_check(url, diagnostics)) ||
        !identity_load(identity, invocation_value(invocation, &key_option),
                       invocation_value(invocation, &certificate_option), diagnostics)) {
        return false;
    }
    if (*identity != NULL) {
        (*identity)->time_authority = url;
    } else if (url != NULL) {
        return FAIL(diagnostics, (Location){0},
                    "a draft has no signature to time-stamp; add --key and --cert");
    }
    return true;
}

bool invocation_confine(const Invocation *invocation)
{
    const char *folder = invocation_value(invocation, &confine_option);
    const char *results = invocation_value(invocation, &results_option);
    Diagnostics *diagnostics = invocation->diagnostics;
    if (folder == NULL) {
        return true;
    }
    bool are_allowed = confinement_start(folder, diagnostics) &&
                       (results == NULL || confinement_allows(results, (Location){0}, diagnostics));
    for (size_t i = 0; i < invocation->operand_count && are_allowed; i++) {
        are_allowed = confinement_allows(invocation->operands[i], (Location){0}, diagnostics);
    }
    return are_allowed;
}

size_t invocation_jobs(const Invocation *invocation)
{
    cpu_set_t usable;
    const bool is_known = sched_getaffinity(0, sizeof usable, &usable) == 0;
    return invocation_count(invocation, &jobs_option, is_known ? (size_t)CPU_COUNT(&usable) : 1);
}

ExitStatus invocation_run_signed(const Invocation *invocation, const Option *output,
                                 ExitStatus (*run)(const Invocation *invocation,
                                                   const Identity *identity))
{
    const bool writes = invocation_has(invocation, output);
    if (!writes && (invocation_has(invocation, &key_option) ||
                    invocation_has(invocation, &timestamp_option))) {
        return REFUSE(invocation, "there is no document for --key to sign; add -o DIR");
    }
    Identity *identity = NULL;
    if (writes && !invocation_identity(&identity, invocation)) {
        return STATUS_ERROR;
    }
    const ExitStatus status = run(invocation, identity);
    identity_free(identity);
    return status;
}
