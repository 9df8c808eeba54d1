#include "generator/cli/publication_report.h"

#include "generator/cli/options.h"
#include "generator/cli/terminal_markdown.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

bool publication_report(Arena *arena, const PublicationKind *kind, Templates *templates,
                        const json_t *data, const char *folder)
{
    Bytes markdown;
    if (!report_markdown(&markdown, templates, kind->terminal_template, data)) {
        return false;
    }
    terminal_markdown_print(arena, markdown);
    if (folder != NULL) {
        const char *stem = text_printable(arena, path_join(arena, folder, kind->stem));
        printf("\n  %s\n", text_printable(arena, report_phrase(templates, "summary.files", data)));
        printf("    %s.pdf\n    %s.html\n", stem, stem);
    }
    return true;
}

void publication_report_outside(Arena *arena, const Sources *sources)
{
    const char *heading = "\n  Enclosed from outside the campaign's folder or repository "
                          "(--confine refuses them):\n";
    for (size_t i = 0; i < sources_count(sources); i++) {
        const char *place = sources_at(sources, i)->outside;
        if (place != NULL) {
            printf("%s    %s\n", heading, text_printable(arena, place));
            heading = "";
        }
    }
}

bool publication_present(const Invocation *invocation, const Publication *publication,
                         const char *folder)
{
    if (folder != NULL &&
        !publication_write(folder, publication, invocation_has(invocation, &force_option),
                           invocation->diagnostics)) {
        return false;
    }
    if (invocation_has(invocation, &json_option)) {
        fputs(json_to_bytes(invocation->arena, publication->data).data, stdout);
        return true;
    }
    return publication_report(invocation->arena, publication->kind, publication->templates,
                              publication->data, folder);
}
