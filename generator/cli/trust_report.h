/* What `verify` and `approve` share: whom to trust, and the rows that say who signed. */
#pragma once

#include "generator/cli/command.h"
#include "generator/cli/terminal.h"
#include "generator/dossier/inspection.h"

extern const Option trust_option;

/* From every --trust; NULL after an error. The caller frees the list. */
Certificates *invocation_trusted(const Invocation *invocation);

/* The answer, as "VERIFIED", and the dossier's path. */
void trust_report_heading(const Invocation *invocation, Tone tone, const char *answer);
void trust_report_row(const char *label, const char *text);

/* The signer, and then each approval and time-stamp. */
void trust_report_signatures(Arena *arena, const Inspection *inspection);
