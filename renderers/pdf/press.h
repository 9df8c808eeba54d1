/* A second thread for one PDF, which takes longer than all the other files together. It loads the
 * fonts while the caller prepares the document, and then makes the PDF while the caller makes the
 * rest. It changes no output. The process must not fork while it has one. */
#pragma once

#include "renderers/document.h"

typedef struct Press Press;

/* NULL if there can be no thread. The functions below accept that, and do the work themselves. */
Press *press_start(void);

/* The document must be parsed. Until press_finish, only its other outputs may be asked for. */
void press_begin(Press *press, Document *document);

/* As document_pdf, but the bytes last only as long as the press does, too. */
Bytes press_finish(Press *press, Document *document);

void press_free(Press *press);
