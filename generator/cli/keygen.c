#include <errno.h>
#include <string.h>

#include <glib.h>

#include "generator/cli/command.h"
#include "generator/cli/terminal.h"
#include "generator/signing/authority.h"
#include "generator/signing/certificates.h"
#include "generator/support/new_files.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

enum {
    SECONDS_A_DAY = 24 * 60 * 60,
    VALID_DAYS = 3653, /* ten years */
    PRIVATE_MODE = 0600,
    PUBLIC_MODE = 0644,
};

static const Option name_option = {
    .name = "name",
    .kind = VALUE_TEXT,
    .value_name = "NAME",
    .help = "who signs, as readers will see it",
    .required = true,
};

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .kind = VALUE_FOLDER,
    .help = "the folder for the three files",
    .required = true,
};

/* Without its outer spaces; NULL if it cannot stand in a certificate. */
static const char *read_name(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *name =
        g_strstrip(arena_format(arena, "%s", invocation_value(invocation, &name_option)));
    if (name[0] == '\0' || strcmp(name, text_printable(arena, name)) != 0) {
        invocation_error(invocation,
                         "--name is empty, or not one line of UTF-8 text; give the name of the "
                         "person or laboratory that signs");
        return NULL;
    }
    if (g_utf8_strlen(name, -1) > LONGEST_SIGNER_NAME) {
        invocation_error(invocation,
                         "--name is longer than the %d characters that a certificate allows; "
                         "shorten it",
                         LONGEST_SIGNER_NAME);
        return NULL;
    }
    return name;
}

static bool write_files(const char *folder, const NewFile *files, size_t count,
                        Diagnostics *diagnostics)
{
    const WriteFailure failure = new_files_write(folder, files, count);
    if (failure.error == EEXIST) {
        diagnostics_error(diagnostics, (Location){0},
                          "'%s' exists, and keygen never overwrites; use the identity that is "
                          "there, or choose another folder with -o",
                          failure.path);
    } else if (failure.error != 0) {
        diagnostics_error(diagnostics, (Location){0},
                          "cannot write '%s' (%s); choose another folder with -o", failure.path,
                          strerror(failure.error));
    }
    return failure.error == 0;
}

static void print_summary(Arena *arena, const NewIdentity *identity, const NewFile *files,
                          time_t end)
{
    printf("Made a signing identity for %s, valid until %s.\n\n",
           terminal_toned(arena, TONE_STRONG, identity->signer.name), time_describe(arena, end));
    printf("  %s      give it to your readers, for 'qualify verify --trust'\n",
           text_printable(arena, files[0].path));
    printf("  %s  for 'qualify build --cert'\n", text_printable(arena, files[1].path));
    printf("  %s  for 'qualify build --key'; keep it secret, and out of git\n\n",
           text_printable(arena, files[2].path));
    printf("Readers can confirm their copy of ca.crt by its SHA-256 fingerprint:\n  %s\n",
           identity->authority.fingerprint);
}

static ExitStatus run_keygen(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *name = read_name(invocation);
    if (name == NULL) {
        return STATUS_ERROR;
    }

    /* It starts a day early, for the machine whose clock is behind this one's. */
    const time_t now = time(NULL);
    const Validity validity = {now - SECONDS_A_DAY, now + (time_t)VALID_DAYS * SECONDS_A_DAY};
    NewIdentity identity;
    if (!authority_issue(&identity, arena, name, validity)) {
        return REFUSE(invocation,
                      "OpenSSL cannot make a P-256 certificate; check its configuration");
    }

    const char *folder = invocation_value(invocation, &output_option);
    const NewFile files[] = {
        {path_join(arena, folder, "ca.crt"), identity.authority_certificate, PUBLIC_MODE},
        {path_join(arena, folder, "signer.crt"), identity.signer_certificate, PUBLIC_MODE},
        {path_join(arena, folder, "signer.key"), identity.signer_key, PRIVATE_MODE},
    };
    if (!write_files(folder, files, COUNT_OF(files), invocation->diagnostics)) {
        return STATUS_ERROR;
    }
    print_summary(arena, &identity, files, validity.end);
    return STATUS_DONE;
}

const Command keygen_command = {
    .name = "keygen",
    .summary = "Make a signing identity",
    .description =
        "Writes a P-256 key (signer.key), its certificate (signer.crt) and the certificate of the "
        "authority that issued it (ca.crt), valid for ten years. No file is ever overwritten. If "
        "your organisation issues certificates, sign with one of those instead.",
    .options = (const Option *const[]){&name_option, &output_option, NULL},
    .examples = (const char *const[]){"qualify keygen --name 'Fatigue laboratory' -o keys", NULL},
    .run = run_keygen,
};
