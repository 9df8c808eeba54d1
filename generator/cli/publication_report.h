/* What `build` and `diff` print. */
#pragma once

#include "generator/dossier/publication.h"
#include "generator/input/sources.h"

/* The kind's terminal template, then the files to open in `folder`, unless that is NULL. */
bool publication_report(Arena *arena, const PublicationKind *kind, Templates *templates,
                        const json_t *data, const char *folder);

/* Names each enclosed file that lies outside the campaign's folder or repository. */
void publication_report_outside(Arena *arena, const Sources *sources);
