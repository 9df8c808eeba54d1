#include <openssl/cms.h>
#include <openssl/ec.h>

#include "generator/signing/cms.h"
#include "generator/signing/der.h"
#include "generator/signing/pdf_attachments.h"
#include "generator/signing/sign.h"
#include "generator/support/buffer.h"
#include "tests/support/signing_fixture.h"
#include "tests/support/testing.h"

#define TEXT BYTES_OF("<!doctype html>\n<p>Qualified</p>")

typedef bool Sign(Bytes *, Arena *, Bytes, const Identity *, Diagnostics *);
typedef bool Verify(Attestation *, const Verifier *, Bytes, const char *);

static bool verify_text(Attestation *attestation, const Verifier *verifier, Bytes cms,
                        const char *name)
{
    return verify_manifest(attestation, verifier, TEXT, cms, name);
}

static Bytes signed_by(SigningFixture *fixture, Sign *sign, Bytes content)
{
    Bytes result;
    assert_true(sign(&result, fixture->arena, content, fixture->identity, &fixture->diagnostics));
    return result;
}

static bool passes(const SigningFixture *fixture, Verify *verify, Bytes file)
{
    Attestation attestation;
    return verify(&attestation, &fixture->verifier, file, "file");
}

/* Each byte in turn is changed, taken out, or put behind a space. Bit 5 is a letter's case. */
static void assert_every_byte_counts(const SigningFixture *fixture, Verify *verify, Bytes file)
{
    Attestation attestation;
    assert_true(verify(&attestation, &fixture->verifier, file, "file"));
    assert_string_equal(attestation.signer.name, "Test laboratory");
    assert_string_equal(attestation.anchor, "Test laboratory CA");

    Arena *arena = arena_new();
    for (size_t offset = 0; offset < file.length; offset++) {
        const char flipped[] = {(char)(file.data[offset] ^ 0x01), (char)(file.data[offset] ^ 0x20)};
        const Bytes edits[] = {
            bytes_edited(arena, file, offset, 1, (Bytes){&flipped[0], 1}),
            bytes_edited(arena, file, offset, 1, (Bytes){&flipped[1], 1}),
            bytes_edited(arena, file, offset, 1, BYTES_OF("")),
            bytes_edited(arena, file, offset + 1, 0, BYTES_OF(" ")),
        };
        Diagnostics diagnostics = {.arena = arena};
        const Verifier verifier = {fixture->verifier.trusted, arena, &diagnostics};
        for (size_t i = 0; i < COUNT_OF(edits); i++) {
            if (verify(&attestation, &verifier, edits[i], "file")) {
                fail_msg("edit %zu at byte %zu of %zu passed", i, offset, file.length);
            }
        }
        arena_reset(arena);
    }
    arena_free(arena);
}

static void every_byte_of_a_pdf_counts(void **state)
{
    SigningFixture *fixture = *state;
    assert_every_byte_counts(fixture, verify_pdf, signed_by(fixture, sign_pdf, fixture->pdf));
}

static void every_byte_of_a_page_counts(void **state)
{
    assert_every_byte_counts(*state, verify_html, signed_by(*state, sign_html, TEXT));
}

static void every_byte_of_a_detached_signature_counts(void **state)
{
    assert_every_byte_counts(*state, verify_text, signed_by(*state, sign_manifest, TEXT));
}

static void a_later_update_of_a_pdf_is_refused(void **state)
{
    SigningFixture *fixture = *state;
    DossierFile file = {"results.json", BYTES_OF("{}")};
    Bytes updated;
    assert_true(pdf_attach(&updated, fixture->arena, signed_by(fixture, sign_pdf, fixture->pdf),
                           pdf_pack_attachments(fixture->arena, (DossierFiles){&file, 1}),
                           &fixture->diagnostics));
    assert_false(passes(fixture, verify_pdf, updated));
    assert_refusal(fixture, "added after signing");
}

static void drafts_are_refused(void **state)
{
    SigningFixture *fixture = *state;
    assert_false(passes(fixture, verify_pdf, fixture->pdf));
    assert_refusal(fixture, "unsigned draft");
    assert_false(passes(fixture, verify_html, TEXT));
    assert_refusal(fixture, "unsigned draft");
}

static void a_page_may_quote_a_signature(void **state)
{
    const Bytes inner = signed_by(*state, sign_html, TEXT);
    assert_true(passes(*state, verify_html, signed_by(*state, sign_html, inner)));
}

static void a_time_outside_the_certificate_s_life_is_refused(void **state)
{
    SigningFixture *fixture = *state;
    const time_t week = (time_t)7 * 24 * 60 * 60;
    const time_t claims[] = {time(NULL) - week, time(NULL) + week};
    for (size_t i = 0; i < COUNT_OF(claims); i++) {
        const SignedContent content = {.head = TEXT, .time = claims[i]};
        Bytes cms;
        assert_true(
            cms_sign(&cms, fixture->arena, &content, fixture->identity, &fixture->diagnostics));
        assert_false(passes(fixture, verify_text, cms));
        assert_refusal(fixture, "not valid at the claimed signing time");
    }
}

static void no_signature_outgrows_its_room(void **state)
{
    SigningFixture *fixture = *state;
    const size_t room = cms_size_bound(fixture->arena, fixture->identity);
    for (int i = 0; i < 200; i++) {
        const Bytes cms = signed_by(fixture, sign_manifest, TEXT);
        assert_true(cms.length <= room);
        assert_true(passes(fixture, verify_text, cms));
    }
}

static void mirror_ecdsa_value(CMS_ContentInfo *cms, const SigningFixture *fixture)
{
    ASN1_OCTET_STRING *value =
        CMS_SignerInfo_get0_signature(sk_CMS_SignerInfo_value(CMS_get0_SignerInfos(cms), 0));
    const unsigned char *cursor = ASN1_STRING_get0_data(value);
    ECDSA_SIG *pair = d2i_ECDSA_SIG(NULL, &cursor, ASN1_STRING_length(value));
    BIGNUM *s = NULL;
    assert_true(EVP_PKEY_get_bn_param(fixture->identity->key, "order", &s));
    assert_true(BN_sub(s, s, ECDSA_SIG_get0_s(pair)));
    assert_true(ECDSA_SIG_set0(pair, BN_dup(ECDSA_SIG_get0_r(pair)), s));
    unsigned char *encoding = NULL;
    const int length = i2d_ECDSA_SIG(pair, &encoding);
    ASN1_STRING_set0(value, encoding, length);
    ECDSA_SIG_free(pair);
}

static void enclose_the_authority(CMS_ContentInfo *cms, const SigningFixture *fixture)
{
    assert_true(CMS_add1_cert(cms, sk_X509_value(fixture->verifier.trusted, 0)));
}

static void add_an_unsigned_attribute(CMS_ContentInfo *cms, const SigningFixture *fixture)
{
    (void)fixture;
    assert_true(CMS_unsigned_add1_attr_by_NID(sk_CMS_SignerInfo_value(CMS_get0_SignerInfos(cms), 0),
                                              NID_description, V_ASN1_UTF8STRING, "note", 4));
}

static void changes_that_openssl_forgives_are_refused(void **state)
{
    SigningFixture *fixture = *state;
    void (*const changes[])(CMS_ContentInfo *, const SigningFixture *) = {
        mirror_ecdsa_value, enclose_the_authority, add_an_unsigned_attribute};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const Bytes original = signed_by(fixture, sign_manifest, TEXT);
        const unsigned char *cursor = (const unsigned char *)original.data;
        CMS_ContentInfo *cms = d2i_CMS_ContentInfo(NULL, &cursor, (long)original.length);
        changes[i](cms, fixture);
        g_autoptr(BIO) text = BIO_new_mem_buf(TEXT.data, (int)TEXT.length);
        assert_true(
            CMS_verify(cms, NULL, NULL, text, NULL, CMS_BINARY | CMS_NO_SIGNER_CERT_VERIFY));

        unsigned char *encoding = NULL;
        const int length = i2d_CMS_ContentInfo(cms, &encoding);
        CMS_ContentInfo_free(cms);
        assert_false(passes(fixture, verify_text, der_adopt(fixture->arena, encoding, length)));
        assert_refusal(fixture, "the signature was changed");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_of_a_pdf_counts),
        cmocka_unit_test(every_byte_of_a_page_counts),
        cmocka_unit_test(every_byte_of_a_detached_signature_counts),
        cmocka_unit_test(a_later_update_of_a_pdf_is_refused),
        cmocka_unit_test(drafts_are_refused),
        cmocka_unit_test(a_page_may_quote_a_signature),
        cmocka_unit_test(a_time_outside_the_certificate_s_life_is_refused),
        cmocka_unit_test(no_signature_outgrows_its_room),
        cmocka_unit_test(changes_that_openssl_forgives_are_refused),
    };
    return cmocka_run_group_tests(tests, signing_up, signing_down);
}
