#include "tests/support/signing_fixture.h"

#include <string.h>

#include <cairo-pdf.h>

#include "generator/signing/authority.h"
#include "generator/support/buffer.h"
#include "tests/support/testing.h"

static cairo_status_t collect(void *buffer, const unsigned char *data, unsigned length)
{
    buffer_append(buffer, (Bytes){(const char *)data, length});
    return CAIRO_STATUS_SUCCESS;
}

static void draw_page(cairo_t *context, const char *tag, const char *attributes)
{
    cairo_tag_begin(context, tag, attributes);
    cairo_rectangle(context, 10, 10, 50, 20);
    cairo_fill(context);
    cairo_tag_end(context, tag);
    cairo_show_page(context);
}

static Bytes small_pdf(Arena *arena)
{
    GString *buffer = g_string_new(NULL);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(collect, buffer, 200, 200);
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, "a) >> \\ (startxref");
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "2026-03-12T00:00:00Z");
    cairo_t *context = cairo_create(surface);
    cairo_tag_begin(context, "Document", "");
    draw_page(context, CAIRO_TAG_LINK, "dest='tests'");
    draw_page(context, CAIRO_TAG_DEST, "name='tests'");
    cairo_tag_end(context, "Document");
    cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, "Tests", "dest='tests'", 0);
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    return buffer_finish(arena, buffer);
}

int signing_up(void **state)
{
    Arena *arena = arena_new();
    SigningFixture *fixture = ARENA_NEW(arena, SigningFixture, 1);
    *fixture = (SigningFixture){
        .arena = arena,
        .diagnostics = {.arena = arena},
        .verifier = {sk_X509_new_null(), arena, &fixture->diagnostics},
        .pdf = small_pdf(arena),
    };
    *state = fixture;

    const time_t day = (time_t)24 * 60 * 60;
    NewIdentity made;
    const bool is_ready = authority_issue(&made, arena, "Test laboratory",
                                          (Validity){time(NULL) - day, time(NULL) + day}) &&
                          g_setenv("QUALIFY_KEY", made.signer_key.data, TRUE) &&
                          g_setenv("QUALIFY_CERT", made.signer_certificate.data, TRUE) &&
                          identity_load(&fixture->identity, NULL, NULL, &fixture->diagnostics) &&
                          certificates_parse(fixture->verifier.trusted, made.authority_certificate);
    return is_ready ? 0 : -1;
}

int signing_down(void **state)
{
    SigningFixture *fixture = *state;
    identity_free(fixture->identity);
    certificates_free(fixture->verifier.trusted);
    arena_free(fixture->arena);
    return 0;
}

void assert_refusal(SigningFixture *fixture, const char *words)
{
    const Diagnostics seen = fixture->diagnostics;
    fixture->diagnostics = (Diagnostics){.arena = fixture->arena};
    const char *message = seen.count > 0 ? seen.items[0].message : "no error";
    if (strstr(message, words) == NULL) {
        fail_msg("'%s' does not hold '%s'", message, words);
    }
}

Bytes bytes_edited(Arena *arena, Bytes bytes, size_t offset, size_t removed, Bytes inserted)
{
    GString *copy = g_string_new_len(bytes.data, (gssize)offset);
    buffer_append(copy, inserted);
    buffer_append(copy, bytes_after(bytes, offset + removed));
    return buffer_finish(arena, copy);
}
