/* A document and all that goes with it, as the files of one folder: a dossier, or a comparison. */
#pragma once

#include "generator/report/report.h"
#include "generator/signing/dossier_file.h"
#include "generator/signing/identity.h"
#include "renderers/pdf/press.h"

#define INPUTS_FOLDER "inputs"
#define SUMMARY_NAME "summary.md"

typedef struct {
    const char *noun;          /* for messages */
    const char *stem;          /* of the PDF, HTML and Markdown files */
    const char *data_name;     /* of the JSON document from which all else comes */
    const char *root_template; /* NULL: the stem */
    const char *summary_template;
    const char *terminal_template;
} PublicationKind;

extern const PublicationKind dossier_kind;
extern const PublicationKind comparison_kind;

/* Those two, or their forms for a component if the data has cases. */
const PublicationKind *dossier_kind_for(const json_t *results);
const PublicationKind *comparison_kind_for(const json_t *comparison);

typedef struct {
    const PublicationKind *kind;
    const json_t *data;
    Bytes data_text; /* its file, if that holds more than `data` */
    Templates *templates;
    const Identity *identity; /* NULL for a draft */
    DossierFiles inputs;      /* attached to the PDF too; their paths start with INPUTS_FOLDER */
    DossierFiles extras;
    Press *press; /* NULL unless a processor is spare */
} Publication;

/* Renders and signs it, then puts it in `folder` whole or not at all. See Replacement for `force`.
 */
bool publication_write(const char *folder, const Publication *publication, bool force,
                       Diagnostics *diagnostics);

/* A new reference to the JSON document in a folder; NULL unless qualify wrote one of that kind. */
json_t *publication_read_data(Arena *arena, const char *folder, const PublicationKind *kind);
