#include "generator/signing/pdf_metadata.h"

#include <string.h>

#include <expat.h>

#include "renderers/pdf/objects/flate.h"
#include "renderers/pdf/objects/strings.h"

#define DUBLIN_CORE "http://purl.org/dc/elements/1.1/ " /* expat puts a space before the name */

enum {
    LONGEST_METADATA = 1024 * 1024,
};

/* Gathers all that the XML says of one property. */
typedef struct {
    const char *property;
    int depth; /* within it */
    GString *text;
} Gathering;

/* Without blanks, as the XML may be indented. */
static void append_letters(GString *letters, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (!g_ascii_isspace(text[i])) {
            g_string_append_c(letters, text[i]);
        }
    }
}

static void enter(void *state, const char *name, const char **attributes)
{
    Gathering *gathering = state;
    gathering->depth += gathering->depth > 0 || strcmp(name, gathering->property) == 0;
    for (; *attributes != NULL; attributes += 2) {
        if (strcmp(attributes[0], gathering->property) == 0) {
            append_letters(gathering->text, attributes[1], strlen(attributes[1]));
        }
    }
}

static void leave(void *state, const char *name)
{
    (void)name;
    Gathering *gathering = state;
    gathering->depth -= gathering->depth > 0;
}

static void take_text(void *state, const char *text, int length)
{
    const Gathering *gathering = state;
    if (gathering->depth > 0) {
        append_letters(gathering->text, text, (size_t)length);
    }
}

static bool property_agrees(const PdfFile *file, const GString *xml, const char *property,
                            const char *key)
{
    g_autoptr(GString) stated = g_string_new("");
    Gathering gathering = {property, 0, stated};
    XML_Parser parser = XML_ParserCreateNS(NULL, ' ');
    XML_SetUserData(parser, &gathering);
    XML_SetElementHandler(parser, enter, leave);
    XML_SetCharacterDataHandler(parser, take_text);
    const bool is_read = XML_Parse(parser, xml->str, (int)xml->len, XML_TRUE) == XML_STATUS_OK;
    XML_ParserFree(parser);

    const char *text =
        pdf_string_text(file->pool, pdf_follow(file, pdf_entry(file->trailer, "/Info"), key));
    g_autoptr(GString) expected = g_string_new("");
    append_letters(expected, text, strlen(text));
    return is_read && (stated->len == 0 || g_string_equal(stated, expected));
}

bool pdf_metadata_agree(const PdfFile *file)
{
    const PdfValue entry = pdf_entry(pdf_object(file, file->catalog).value, "/Metadata");
    const PdfObject metadata = pdf_object(file, pdf_referent(entry));
    g_autoptr(GString) xml = flate_unpack(metadata.value, metadata.stream, LONGEST_METADATA);
    return entry.kind == PDF_NONE ||
           (xml != NULL && property_agrees(file, xml, DUBLIN_CORE "title", "/Title") &&
            property_agrees(file, xml, DUBLIN_CORE "creator", "/Author") &&
            property_agrees(file, xml, DUBLIN_CORE "description", "/Subject"));
}
