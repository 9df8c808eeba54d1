#include "generator/signing/signer.h"

#include <string.h>

#include <openssl/sha.h>

#include "generator/signing/certificates.h"
#include "generator/support/buffer.h"

const char *signer_text_line(Arena *arena, const char *bytes, size_t length)
{
    char *valid = g_utf8_make_valid(length > 0 ? bytes : "", (gssize)length);
    GString *line = g_string_new(NULL);
    for (const char *next = valid; *next != '\0'; next = g_utf8_next_char(next)) {
        const gunichar letter = g_utf8_get_char(next);
        const bool is_visible = g_unichar_isprint(letter) && !g_unichar_isspace(letter);
        g_string_append_unichar(line, is_visible ? letter : ' ');
    }
    g_free(valid);
    return buffer_finish(arena, line).data;
}

static const char *whole_name(Arena *arena, const X509_NAME *name)
{
    g_autoptr(BIO) text = BIO_new(BIO_s_mem());
    X509_NAME_print_ex(text, name, 0, XN_FLAG_SEP_CPLUS_SPC | ASN1_STRFLGS_UTF8_CONVERT);
    char *data = NULL;
    const long length = BIO_get_mem_data(text, &data);
    return signer_text_line(arena, data, (size_t)MAX(length, 0));
}

/* The last common name is the most specific: directories put "CN=Users" before the user's. */
static const char *short_name(Arena *arena, const X509_NAME *name)
{
    for (int i = X509_NAME_entry_count(name) - 1; i >= 0; i--) {
        const X509_NAME_ENTRY *entry = X509_NAME_get_entry(name, i);
        if (OBJ_obj2nid(X509_NAME_ENTRY_get_object(entry)) != NID_commonName) {
            continue;
        }
        unsigned char *text = NULL;
        const int length = ASN1_STRING_to_UTF8(&text, X509_NAME_ENTRY_get_data(entry));
        const char *line = signer_text_line(arena, (const char *)text, (size_t)MAX(length, 0));
        OPENSSL_free(text);
        return line;
    }
    return whole_name(arena, name);
}

static const char *fingerprint(Arena *arena, const X509 *certificate)
{
    const Bytes encoding = certificate_encode(arena, certificate);
    unsigned char digest[SHA256_DIGEST_LENGTH];
    SHA256((const unsigned char *)encoding.data, encoding.length, digest);

    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < sizeof digest; i++) {
        g_string_append_printf(text, "%s%02X", i == 0 ? "" : ":", (unsigned)digest[i]);
    }
    return buffer_finish(arena, text).data;
}

static const char *key_hash(Arena *arena, const X509 *certificate)
{
    unsigned char digest[SHA256_DIGEST_LENGTH] = {0};
    X509_pubkey_digest(certificate, EVP_sha256(), digest, NULL);
    return sha256_text(arena, digest);
}

bool signer_is_same(const Signer *first, const Signer *second)
{
    return strcmp(first->subject, second->subject) == 0 || strcmp(first->key, second->key) == 0;
}

Signer signer_describe(Arena *arena, const X509 *certificate)
{
    return (Signer){
        .name = short_name(arena, X509_get_subject_name(certificate)),
        .subject = whole_name(arena, X509_get_subject_name(certificate)),
        .issuer = short_name(arena, X509_get_issuer_name(certificate)),
        .fingerprint = fingerprint(arena, certificate),
        .key = key_hash(arena, certificate),
    };
}
