#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>

#include <gsl/gsl_errno.h>

#include "generator/cli/arguments.h"
#include "generator/cli/help.h"
#include "generator/cli/options.h"
#include "generator/support/files.h"

static ExitStatus dispatch(char *const *words, size_t count, Diagnostics *diagnostics)
{
    if (count == 0) {
        help_print_overview(stderr);
        return STATUS_ERROR;
    }
    if (!arguments_are_quotable(words, count, diagnostics)) {
        return STATUS_ERROR;
    }
    if (strcmp(words[0], "--version") == 0 || strcmp(words[0], "version") == 0) {
        puts("qualify " QUALIFY_VERSION);
        return STATUS_DONE;
    }

    const char *name = strcmp(words[0], "-h") == 0 ? "help" : words[0];
    Invocation invocation = {
        .command = arguments_find_command(name, diagnostics),
        .arena = diagnostics->arena,
        .diagnostics = diagnostics,
    };
    if (invocation.command == NULL) {
        return STATUS_ERROR;
    }
    const ArgumentsState state = arguments_parse(&invocation, words + 1, count - 1);
    if (state == ARGUMENTS_ASK_FOR_HELP) {
        help_print_command(invocation.command, invocation.arena);
        return STATUS_DONE;
    }
    return state == ARGUMENTS_READY && invocation_confine(&invocation)
               ? invocation.command->run(&invocation)
               : STATUS_ERROR;
}

/* Each fit frees a few megabytes that the next one needs again. Given back to the system every
 * time, they cost a quarter of an analysis in page faults. */
static void keep_freed_memory(void)
{
    mallopt(M_MMAP_THRESHOLD, (int)(4 * MEGABYTE));
    mallopt(M_TRIM_THRESHOLD, (int)(16 * MEGABYTE));
}

int main(int argc, char **argv)
{
    keep_freed_memory();
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* a write past a file size limit then fails like any other */

    Diagnostics diagnostics = {.arena = arena_new()};
    ExitStatus status = dispatch(argv + 1, argc > 0 ? (size_t)argc - 1 : 0, &diagnostics);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        diagnostics_error(&diagnostics, (Location){0},
                          "cannot write to standard output (%s); check where it leads",
                          strerror(errno));
        status = STATUS_ERROR;
    }
    diagnostics_print(&diagnostics, stderr);
    arena_free(diagnostics.arena);
    return (int)status;
}
