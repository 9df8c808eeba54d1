#include "generator/signing/pdf_signature.h"

#include <string.h>

#include "generator/signing/der.h"
#include "generator/support/buffer.h"
#include "renderers/pdf/objects/edit.h"
#include "renderers/pdf/objects/writing.h"

#define OPENING "<< /Type /Sig /Filter /Adobe.PPKLite /SubFilter /ETSI.CAdES.detached\n"
#define DATE_FORMAT "(D:%Y%m%d%H%M%SZ)"
#define RANGE_FORMAT "[0 %-12zu %-12zu %-12zu]"

enum {
    ANNOTATION_PRINTED = 4,
    ANNOTATION_LOCKED = 128,
    FORM_HAS_SIGNATURES = 1,
    FORM_APPEND_ONLY = 2,
};

static const char *format_date(Arena *arena, time_t time)
{
    struct tm fields;
    char text[32];
    return arena_copy(arena, text,
                      strftime(text, sizeof text, DATE_FORMAT, gmtime_r(&time, &fields)));
}

static bool parse_date(time_t *time, Arena *arena, PdfValue date)
{
    struct tm fields = {0};
    if (date.kind != PDF_STRING || strptime(arena_copy(arena, date.text.data, date.text.length),
                                            DATE_FORMAT, &fields) == NULL) {
        return false;
    }
    *time = timegm(&fields);
    return true;
}

static size_t add_signature(PdfFile *file, Arena *arena, PdfSignaturePlan plan)
{
    const size_t unknown = 0;
    return pdf_add(file,
                   OPENING "/Name %s\n/M %s\n/ByteRange " RANGE_FORMAT "\n/Contents <%0*d>\n>>",
                   pdf_text_string(file, plan.signer), format_date(arena, plan.time), unknown,
                   unknown, unknown, (int)(2 * plan.room), 0);
}

static void add_field(PdfFile *file, size_t page, size_t signature)
{
    const size_t field =
        pdf_add(file,
                "<< /Type /Annot /Subtype /Widget /FT /Sig /T (Signature) /V %zu 0 R "
                "/Rect [0 0 0 0] /F %d /P %zu 0 R >>",
                signature, ANNOTATION_PRINTED | ANNOTATION_LOCKED, page);
    const Bytes links = pdf_inside(pdf_follow(file, pdf_object(file, page).value, "/Annots"));
    pdf_set(file, page, "/Annots", "[%.*s %zu 0 R ]", (int)links.length, links.data, field);
    pdf_set(file, file->catalog, "/AcroForm", "<< /Fields [%zu 0 R] /SigFlags %d >>", field,
            FORM_HAS_SIGNATURES | FORM_APPEND_ONLY);
    pdf_set(file, file->catalog, "/Version", "/1.7");
    pdf_set(file, file->catalog, "/Extensions",
            "<< /ESIC << /BaseVersion /1.7 /ExtensionLevel 2 >> >>");
}

static size_t offset_in(Bytes file, const char *place)
{
    return (size_t)(place - file.data);
}

static SignedContent content_around(Bytes file, PdfValue gap, time_t time)
{
    const size_t start = offset_in(file, gap.text.data);
    return (SignedContent){
        .head = {file.data, start},
        .tail = bytes_after(file, start + gap.text.length),
        .holds_time = true,
        .time = time,
    };
}

/* The dictionary that starts at the first OPENING in `rest`, which moves past that opening. */
static PdfValue next_dictionary(Bytes *rest)
{
    const char *opening = bytes_find(*rest, OPENING);
    if (opening == NULL) {
        return (PdfValue){0};
    }
    Bytes text = bytes_after(*rest, offset_in(*rest, opening));
    *rest = bytes_after(text, strlen(OPENING));

    const char *next_opening = bytes_find(*rest, OPENING);
    text.length = next_opening == NULL ? text.length : offset_in(text, next_opening);
    return pdf_next(&text);
}

bool pdf_signature_prepare(SignedContent *content, Arena *arena, Bytes pdf, PdfSignaturePlan plan)
{
    g_autoptr(PdfFile) base = pdf_open(pdf);
    if (base == NULL || pdf_first_page(base) == 0 ||
        pdf_catalog_entry(base, "/AcroForm").kind != PDF_NONE) {
        return false;
    }
    add_field(base, pdf_first_page(base), add_signature(base, arena, plan));
    GString *output = pdf_write_update(base);

    /* The byte range is known only now. It has a fixed width, so nothing moves. */
    char *data = arena_copy(arena, output->str, output->len);
    const Bytes file = {data, output->len};
    g_string_free(output, TRUE);
    Bytes added = bytes_after(file, pdf.length);
    const PdfValue dictionary = next_dictionary(&added);
    *content = content_around(file, pdf_entry(dictionary, "/Contents"), plan.time);

    const Bytes range = pdf_entry(dictionary, "/ByteRange").text;
    memcpy(data + offset_in(file, range.data),
           arena_format(arena, RANGE_FORMAT, content->head.length,
                        offset_in(file, content->tail.data), content->tail.length),
           range.length);
    return true;
}

Bytes pdf_signature_insert(Arena *arena, const SignedContent *prepared, Bytes cms)
{
    const size_t closing_offset = offset_in(prepared->head, prepared->tail.data) - 1;
    GString *file = g_string_sized_new(closing_offset + 1 + prepared->tail.length);
    buffer_append(file, prepared->head);
    g_string_append_c(file, '<');
    buffer_append_hex(file, cms);
    while (file->len < closing_offset) {
        g_string_append_c(file, '0');
    }
    g_string_append_c(file, '>');
    buffer_append(file, prepared->tail);
    return buffer_finish(arena, file);
}

/* The gap is all that the signature cannot cover, so it may be spelled in one way only. */
static bool read_gap(Bytes *cms, Arena *arena, PdfValue gap)
{
    Bytes padded;
    if (!bytes_start_with(gap.text, "<") || !bytes_from_hex(&padded, arena, pdf_inside(gap))) {
        return false;
    }
    *cms = (Bytes){padded.data, der_value_length(padded)};
    for (size_t i = cms->length; i < padded.length; i++) {
        if (padded.data[i] != 0) {
            return false;
        }
    }
    return true;
}

static bool next_is_number(Bytes *rest, size_t number)
{
    const PdfValue value = pdf_next(rest);
    return value.kind == PDF_INTEGER && value.number == number;
}

static SignatureSearch read_dictionary(Signature *signature, Arena *arena, Bytes pdf,
                                       PdfValue dictionary)
{
    const PdfValue gap = pdf_entry(dictionary, "/Contents");
    time_t time = 0;
    if (gap.kind != PDF_STRING || !read_gap(&signature->cms, arena, gap) ||
        !parse_date(&time, arena, pdf_entry(dictionary, "/M"))) {
        return SIGNATURE_DAMAGED;
    }
    signature->content = content_around(pdf, gap, time);

    const SignedContent *content = &signature->content;
    Bytes range = pdf_inside(pdf_entry(dictionary, "/ByteRange"));
    if (!next_is_number(&range, 0) || !next_is_number(&range, content->head.length) ||
        !next_is_number(&range, offset_in(pdf, content->tail.data))) {
        return SIGNATURE_DAMAGED;
    }
    const PdfValue tail_length = pdf_next(&range);
    if (tail_length.kind != PDF_INTEGER || tail_length.number > content->tail.length) {
        return SIGNATURE_DAMAGED;
    }
    return tail_length.number == content->tail.length ? SIGNATURE_FOUND : SIGNATURE_FOLLOWED;
}

SignatureSearch pdf_signature_find(Signature *signature, Arena *arena, Bytes pdf)
{
    /* An attached dossier may show its signature too, but its byte range does not fit this file. */
    SignatureSearch search = SIGNATURE_ABSENT;
    Bytes rest = pdf;
    while (search != SIGNATURE_FOUND && search != SIGNATURE_FOLLOWED &&
           bytes_find(rest, OPENING) != NULL) {
        search = read_dictionary(signature, arena, pdf, next_dictionary(&rest));
    }
    return search;
}
