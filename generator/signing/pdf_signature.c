#include "generator/signing/pdf_signature.h"

#include <string.h>

#include "generator/signing/der.h"
#include "generator/signing/signer.h"
#include "generator/support/buffer.h"
#include "renderers/pdf/objects/edit.h"
#include "renderers/pdf/objects/strings.h"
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

/* As "D:20310517113000+02'00'", or with "Z" or nothing for UTC. */
static bool parse_date(time_t *time, const char *text)
{
    struct tm fields = {0};
    const char *zone = strptime(text, "D:%Y%m%d%H%M%S", &fields);
    if (zone == NULL) {
        return false;
    }
    *time = timegm(&fields);
    struct tm offset = {0};
    if ((*zone == '+' || *zone == '-') && strptime(zone + 1, "%H'%M", &offset) != NULL) {
        *time -= (time_t)(*zone == '+' ? 60 : -60) * (60 * offset.tm_hour + offset.tm_min);
    }
    return true;
}

static size_t add_signature(PdfFile *file, Arena *arena, PdfSignaturePlan plan)
{
    const size_t unknown = 0;
    const char *reason = plan.role != NULL
                             ? arena_format(arena, "/Reason %s\n", pdf_text_string(file, plan.role))
                             : "";
    return pdf_add(file,
                   OPENING "/Name %s\n%s/M %s\n/ByteRange " RANGE_FORMAT "\n/Contents <%0*d>\n>>",
                   pdf_text_string(file, plan.signer), reason, format_date(arena, plan.time),
                   unknown, unknown, unknown, (int)(2 * plan.room), 0);
}

/* A copy of `list`, which may be PDF_NONE, with a reference at its end. */
static const char *with_member(PdfFile *file, PdfValue list, size_t member)
{
    const Bytes members = pdf_inside(list);
    return pool_format(file->pool, "[%.*s\n%zu 0 R]", (int)members.length, members.data, member);
}

static void add_field(PdfFile *file, size_t page, size_t signature)
{
    const PdfValue form = pdf_catalog_entry(file, "/AcroForm");
    /* Fields of one name would share their value. */
    const char *name =
        form.kind == PDF_NONE ? "Signature" : pool_format(file->pool, "Approval %zu", signature);
    const size_t field = pdf_add(file,
                                 "<< /Type /Annot /Subtype /Widget /FT /Sig /T (%s) /V %zu 0 R "
                                 "/Rect [0 0 0 0] /F %d /P %zu 0 R >>",
                                 name, signature, ANNOTATION_PRINTED | ANNOTATION_LOCKED, page);
    pdf_set(file, page, "/Annots", "%s",
            with_member(file, pdf_follow(file, pdf_object(file, page).value, "/Annots"), field));

    const char *fields = with_member(file, pdf_follow(file, form, "/Fields"), field);
    if (form.kind != PDF_NONE) {
        pdf_set(file, file->catalog, "/AcroForm", "%s",
                pdf_with_entry(file, form, "/Fields", fields));
        return;
    }
    pdf_set(file, file->catalog, "/AcroForm", "<< /Fields %s /SigFlags %d >>", fields,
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
    if (base == NULL || pdf_first_page(base) == 0) {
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

/* The gap is all that the signature cannot cover, so ours may be spelled in one way only. */
static bool read_own_gap(Bytes *cms, Arena *arena, PdfValue gap)
{
    Bytes padded;
    if (!bytes_from_hex(&padded, arena, pdf_inside(gap))) {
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

/* It keeps its padding, as a CMS need not state its length. */
static bool read_foreign_gap(Bytes *cms, Arena *arena, PdfValue gap)
{
    const Bytes digits = pdf_inside(gap);
    char *upper = arena_copy(arena, digits.data, digits.length);
    for (size_t i = 0; i < digits.length; i++) {
        upper[i] = g_ascii_toupper(upper[i]);
    }
    return bytes_from_hex(cms, arena, (Bytes){upper, digits.length});
}

static bool read_kind(SignatureKind *kind, PdfValue dictionary)
{
    const PdfValue format = pdf_entry(dictionary, "/SubFilter");
    if (pdf_is(format, "/ETSI.RFC3161")) {
        *kind = SIGNATURE_TIME_STAMP;
        return true;
    }
    *kind = bytes_start_with(dictionary.text, OPENING) ? SIGNATURE_OWN : SIGNATURE_FOREIGN;
    return pdf_is(format, "/ETSI.CAdES.detached") || pdf_is(format, "/adbe.pkcs7.detached");
}

static void read_time_and_role(Signature *signature, Arena *arena, PdfValue dictionary)
{
    Pool *pool = pool_new();
    SignedContent *content = &signature->content;
    content->holds_time =
        parse_date(&content->time, pdf_string_text(pool, pdf_entry(dictionary, "/M")));
    const char *reason = pdf_string_text(pool, pdf_entry(dictionary, "/Reason"));
    signature->role = *reason != '\0' ? signer_text_line(arena, reason, strlen(reason)) : NULL;
    pool_free(pool);
}

/* The byte range must be all of the file up to some point, less the gap. */
static bool read_range(Signature *signature, Bytes pdf, PdfValue gap, PdfValue listed)
{
    size_t range[4] = {0};
    Bytes rest = pdf_inside(listed);
    for (size_t i = 0; i < COUNT_OF(range); i++) {
        if (!pdf_next_integer(&range[i], &rest)) {
            return false;
        }
    }
    signature->length = range[2] + range[3];
    if (range[0] != 0 || signature->length > pdf.length || range[1] + gap.text.length != range[2] ||
        pdf.data + range[1] != gap.text.data || pdf_next(&rest).kind != PDF_NONE) {
        return false;
    }
    signature->content = content_around((Bytes){pdf.data, signature->length}, gap, 0);
    return true;
}

SignatureSearch pdf_signature_read(Signature *signature, Arena *arena, Bytes pdf,
                                   PdfValue dictionary)
{
    *signature = (Signature){0};
    const PdfValue gap = pdf_entry(dictionary, "/Contents");
    if (gap.kind != PDF_STRING || !bytes_start_with(gap.text, "<") ||
        !pdf_is_unambiguous(dictionary) || !read_kind(&signature->kind, dictionary) ||
        !read_range(signature, pdf, gap, pdf_entry(dictionary, "/ByteRange")) ||
        !(signature->kind == SIGNATURE_OWN ? read_own_gap : read_foreign_gap)(&signature->cms,
                                                                              arena, gap)) {
        return SIGNATURE_DAMAGED;
    }
    read_time_and_role(signature, arena, dictionary);
    return signature->length == pdf.length ? SIGNATURE_FOUND : SIGNATURE_FOLLOWED;
}

SignatureSearch pdf_signature_find(Signature *signature, Arena *arena, Bytes pdf)
{
    /* An attached dossier may show its signature too, but its byte range does not fit this file. */
    SignatureSearch search = SIGNATURE_ABSENT;
    Bytes rest = pdf;
    while (search != SIGNATURE_FOUND && search != SIGNATURE_FOLLOWED &&
           bytes_find(rest, OPENING) != NULL) {
        search = pdf_signature_read(signature, arena, pdf, next_dictionary(&rest));
    }
    return search;
}
