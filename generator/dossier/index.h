/* The page that lists every dossier of an output folder, with its component and verdict. */
#pragma once

#include "generator/dossier/tree.h"

#define INDEX_NAME "index.html"

typedef enum {
    INDEX_WRITTEN,
    INDEX_NOT_WRITTEN, /* it was not asked for, or a page of the user's own is in its place */
    INDEX_FAILED,
} IndexOutcome;

/* `failed` names the dossiers that could not be built just now. Unless `is_wanted`, only a page
 * that is already there is written, so that it never shows a verdict that no longer holds. */
IndexOutcome index_write(const char *folder, Texts failed, bool is_wanted,
                         Diagnostics *diagnostics);
