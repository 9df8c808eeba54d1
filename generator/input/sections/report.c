#include "generator/input/sections/sections.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"
#include "generator/support/languages.h"

static const char *const paper_names[] = {[PAPER_SIZE_A4] = "a4", [PAPER_SIZE_LETTER] = "letter"};
static const char *const detail_names[] = {
    [DETAIL_SUMMARY] = "summary", [DETAIL_STANDARD] = "standard", [DETAIL_FULL] = "full"};

static const Key rows[] = {
    {"title", "The dossier's title", KEY_AT(report.title)},
    {"number", "Its document number", KEY_AT(report.number)},
    {"revision", "Its revision", KEY_AT(report.revision)},
    {"date", "Its date, as 2026-03-12", KEY_AT(report.date), .is_read_apart = true,
     .otherwise = "`SOURCE_DATE_EPOCH`, else the day of the build"},
    {"organisation", "Who issues it", KEY_AT(report.organisation)},
    {"logo", "A PNG or JPEG file", .type = KEY_TEXT},
    {"authors", "Who wrote it: one name or a list", .forms = FORM_ONE | FORM_LIST},
    {"approvers", "Who approves it: one name or a list", .forms = FORM_ONE | FORM_LIST},
    {"language", "A built-in language, such as `fr`, or one that `report.template` adds",
     KEY_AT(report.language), .is_read_apart = true, .usual = FIRST_LANGUAGE},
    {"paper", "Size of the PDF's pages", KEY_AT(report.paper), KEY_WORDS(paper_names),
     .usual = "a4"},
    {"detail", "How much the dossier shows", KEY_AT(report.detail), KEY_WORDS(detail_names),
     .usual = "standard"},
    {"template", "A [template](templates.md), or a folder of parts, that replaces the built-in one",
     .type = KEY_TEXT},
    {"sections", "Markdown files to add", .forms = FORM_ONE | FORM_LIST},
};
const KeyMap report_keys = {"report", "report", KEY_ROWS(rows)};

/* "FR", "fr-CA" and "French" become fr. Any other language may be one that the templates add. */
static void read_language(ReportSettings *settings, Field field)
{
    settings->language = FIRST_LANGUAGE;
    settings->language_at = field.location;
    const char *text = NULL;
    if (!field_text(&text, field)) {
        return;
    }
    if (text[strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_ç")] != '\0') {
        field_error(field, "is not the code of a language; write one such as %s",
                    languages_listed(field.arena));
        return;
    }
    const char *folded = words_fold(field.arena, text);
    const char *first_word = arena_copy(field.arena, folded, strcspn(folded, " "));
    const char *known = language_named(field.arena, first_word);
    settings->language =
        known != NULL ? known : g_strdelimit(words_fold(field.arena, text), " ", '-');
}

static void read_sections(ReportSettings *settings, Field sections)
{
    const Texts paths = reader_texts(sections, false);
    FileReference *references = ARENA_NEW(sections.arena, FileReference, paths.count);
    for (size_t i = 0; i < paths.count; i++) {
        references[i] = (FileReference){paths.items[i], field_at(sections, i).location};
    }
    settings->sections = references;
    settings->section_count = paths.count;
}

void section_read_report(CampaignReader *reader, Field report)
{
    reader_read_keys(reader, report, &report_keys);

    ReportSettings *read = &reader->campaign->report;
    field_date(&read->date, field_child(report, "date"));
    read->authors = reader_texts(field_child(report, "authors"), false);
    read->approvers = reader_texts(field_child(report, "approvers"), false);
    read->states_detail = field_is_given(field_child(report, "detail"));
    read_language(read, field_child(report, "language"));
    reader_file_reference(&read->logo, field_child(report, "logo"));
    reader_file_reference(&read->template, field_child(report, "template"));
    read_sections(read, field_child(report, "sections"));
}
