/* Options that mean the same in several commands. */
#pragma once

#include "generator/cli/command.h"
#include "generator/signing/identity.h"

extern const Option key_option;
extern const Option certificate_option;
extern const Option timestamp_option;
extern const Option force_option;
extern const Option results_option;
extern const Option confine_option;
extern const Option json_option;
extern const Option jobs_option;

/* From --key and --cert or their variables, and --timestamp; NULL for a draft. The caller frees it.
 */
bool invocation_identity(Identity **identity, const Invocation *invocation);

/* Runs a command that writes its document only under `output`, with that identity if it does. */
ExitStatus invocation_run_signed(const Invocation *invocation, const Option *output,
                                 ExitStatus (*run)(const Invocation *invocation,
                                                   const Identity *identity));

/* Starts --confine, if it is given. The operands and --results may be links too, so it holds for
 * them. */
bool invocation_confine(const Invocation *invocation);

/* --jobs, or else the number of processors that this process may use. */
size_t invocation_jobs(const Invocation *invocation);
