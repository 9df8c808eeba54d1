#include "renderers/pdf/archive.h"

#include <string.h>

#include <cairo.h>
#include <lcms2.h>

#include "renderers/pdf/objects/edit.h"

#define XMP_OPENING                                                                                \
    "<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n"                               \
    "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">\n"                                                     \
    "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">\n"                        \
    "<rdf:Description rdf:about=\"\" xmlns:dc=\"http://purl.org/dc/elements/1.1/\"\n"              \
    " xmlns:xmp=\"http://ns.adobe.com/xap/1.0/\" xmlns:pdf=\"http://ns.adobe.com/pdf/1.3/\"\n"     \
    " xmlns:pdfaid=\"http://www.aiim.org/pdfa/ns/id/\">\n"                                         \
    "<pdfaid:part>3</pdfaid:part>\n<pdfaid:conformance>B</pdfaid:conformance>\n"
#define XMP_CLOSING "</rdf:Description>\n</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end=\"w\"?>"

/* How XMP wraps a value. */
typedef struct {
    const char *opening;
    const char *closing;
} Wrapping;

static const Wrapping bare = {"", ""};
static const Wrapping in_list = {"<rdf:Seq><rdf:li>", "</rdf:li></rdf:Seq>"};
static const Wrapping in_any_language = {"<rdf:Alt><rdf:li xml:lang=\"x-default\">",
                                         "</rdf:li></rdf:Alt>"};

/* A fact that both the information dictionary and the XMP state. */
typedef struct {
    const char *key;
    const char *property;
    Wrapping wrapping;
    const char *text;
} Fact;

/* XML can hold no control character. */
static const char *fit_for_xml(Pool *pool, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *fit = g_string_new("");
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        const bool is_allowed = !g_unichar_iscntrl(letter) && letter != 0xFFFE && letter != 0xFFFF;
        g_string_append_unichar(fit, is_allowed ? letter : ' ');
    }
    return pool_keep(pool, fit);
}

static void state_fact(PdfFile *file, size_t information, GString *xmp, Fact fact)
{
    const char *text = fit_for_xml(file->pool, fact.text);
    if (*text == '\0') {
        return;
    }
    pdf_set(file, information, fact.key, "%s", pdf_text_string(file, text));
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append_printf(xmp, "<%s>%s%s%s</%s>\n", fact.property, fact.wrapping.opening, escaped,
                           fact.wrapping.closing, fact.property);
}

static void state_date(PdfFile *file, size_t information, GString *xmp, int64_t seconds)
{
    g_autoptr(GDateTime) given = g_date_time_new_from_unix_utc(seconds);
    g_autoptr(GDateTime) date =
        given != NULL ? g_date_time_ref(given) : g_date_time_new_from_unix_utc(0);
    g_autofree char *digits = g_date_time_format(date, "%m%d%H%M%S");
    g_autofree char *spelled = g_date_time_format(date, "%m-%dT%H:%M:%S");
    const int year = g_date_time_get_year(date);
    pdf_replace(file, information, "<< /CreationDate (D:%04d%sZ) >>", year, digits);
    g_string_append_printf(xmp, "<xmp:CreateDate>%04d-%sZ</xmp:CreateDate>\n", year, spelled);
}

static void add_metadata(PdfFile *file, size_t information, const DocumentSettings *settings)
{
    const Fact facts[] = {
        {"/Title", "dc:title", in_any_language, settings->title},
        {"/Author", "dc:creator", in_list, settings->author},
        {"/Subject", "dc:description", in_any_language, settings->subject},
        {"/Creator", "xmp:CreatorTool", bare, settings->creator},
        {"/Producer", "pdf:Producer", bare,
         pool_format(file->pool, "cairo %s", cairo_version_string())},
    };
    g_autoptr(GString) xmp = g_string_new(XMP_OPENING);
    state_date(file, information, xmp, settings->date);
    for (size_t i = 0; i < G_N_ELEMENTS(facts); i++) {
        state_fact(file, information, xmp, facts[i]);
    }
    g_string_append(xmp, XMP_CLOSING);

    pdf_set(
        file, file->catalog, "/Metadata", "%zu 0 R",
        pdf_add_plain_stream(file, "/Type /Metadata /Subtype /XML", (Bytes){xmp->str, xmp->len}));
    pdf_set(file, file->catalog, "/Lang", "%s", pdf_text_string(file, settings->language));
    pdf_set(file, file->catalog, "/ViewerPreferences", "<< /DisplayDocTitle true >>");
}

/* Empty on failure. */
static Bytes srgb_profile(Pool *pool)
{
    /* In place of the time at which it is made, so that the same input gives the same bytes. */
    static const guint8 first_of_january_2000[sizeof(cmsDateTimeNumber)] = {0x07, 0xD0, 0, 1, 0, 1};

    cmsHPROFILE profile = cmsCreate_sRGBProfile();
    cmsUInt32Number length = 0;
    bool is_saved = profile != NULL && cmsSaveProfileToMem(profile, NULL, &length);
    char *data = POOL_NEW(pool, char, MAX(length, sizeof(cmsICCHeader)));
    is_saved = is_saved && cmsSaveProfileToMem(profile, data, &length);
    cmsCloseProfile(profile);
    memcpy(data + offsetof(cmsICCHeader, date), first_of_january_2000,
           sizeof first_of_january_2000);
    return (Bytes){data, is_saved ? length : 0};
}

static void complete_images_and_fonts(PdfFile *file)
{
    for (size_t number = 1; number < file->objects->len; number++) {
        const PdfValue subtype = pdf_entry(pdf_object(file, number).value, "/Subtype");
        if (pdf_is(subtype, "/Image")) {
            pdf_set(file, number, "/Interpolate", "false");
        } else if (pdf_is(subtype, "/CIDFontType2")) {
            pdf_set(file, number, "/CIDToGIDMap", "/Identity"); /* the default, said aloud */
        }
    }
}

bool archive_complete(PdfFile *file, const DocumentSettings *settings)
{
    const PdfValue information = pdf_entry(file->trailer, "/Info");
    const Bytes profile = srgb_profile(file->pool);
    if (pdf_resolve(file, information).kind != PDF_DICTIONARY || profile.length == 0) {
        return false;
    }
    complete_images_and_fonts(file);
    add_metadata(file, information.number, settings);
    pdf_set(file, file->catalog, "/OutputIntents",
            "[<< /Type /OutputIntent /S /GTS_PDFA1 /OutputConditionIdentifier (sRGB IEC61966-2.1) "
            "/Info (sRGB IEC61966-2.1) /DestOutputProfile %zu 0 R >>]",
            pdf_add_stream(file, "/N 3", profile));
    return true;
}
