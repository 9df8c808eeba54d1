/* What `build` and `diff` print. */
#pragma once

#include "generator/cli/command.h"
#include "generator/dossier/publication.h"
#include "generator/input/sources.h"

/* The kind's terminal template, then the files to open in `folder`, unless that is NULL. */
bool publication_report(Arena *arena, const PublicationKind *kind, Templates *templates,
                        const json_t *data, const char *folder);

/* Names each enclosed file that lies outside the campaign's folder or repository. */
void publication_report_outside(Arena *arena, const Sources *sources);

/* Writes the publication into `folder`, unless that is NULL; then prints its data under --json, or
 * else reports it. */
bool publication_present(const Invocation *invocation, const Publication *publication,
                         const char *folder);
