#include "generator/signing/certificates.h"

#include <string.h>

#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include "generator/signing/der.h"

void certificates_free(Certificates *certificates)
{
    sk_X509_pop_free(certificates, X509_free);
}

BIO *pem_open(Bytes bytes)
{
    BIO *text = BIO_new(BIO_s_secmem());
    char previous = '\n';
    for (size_t i = 0; i < bytes.length; i++) {
        const char letter = bytes.data[i];
        /* PEM is ASCII, so the rest is a byte-order mark or the upper half of a UTF-16 unit. */
        const bool is_foreign = letter == '\0' || (unsigned char)letter > 0x7F;
        const bool is_indent =
            (letter == ' ' || letter == '\t') && strchr("\r\n", previous) != NULL;
        if (is_foreign || is_indent) {
            continue;
        }
        if (letter != '\n' || previous != '\r') {
            BIO_write(text, letter == '\r' ? "\n" : &letter, 1);
        }
        previous = letter;
    }
    return text;
}

static void add_taken(Certificates *certificates, X509 *certificate)
{
    if (certificate != NULL) {
        sk_X509_push(certificates, certificate);
    }
}

static void add_decoded(Certificates *certificates, const unsigned char *der, long length)
{
    const unsigned char *cursor = der;
    add_taken(certificates, d2i_X509(NULL, &cursor, length));
    PKCS7 *list = d2i_PKCS7(NULL, &der, length);
    if (list != NULL && PKCS7_type_is_signed(list) && list->d.sign != NULL) {
        X509_add_certs(certificates, list->d.sign->cert, X509_ADD_FLAG_UP_REF);
    }
    PKCS7_free(list);
}

/* A block is known by its content, as Windows labels a PKCS#7 chain "CERTIFICATE". */
static bool add_next_block(Certificates *certificates, BIO *text)
{
    char *label = NULL;
    char *header = NULL;
    unsigned char *der = NULL;
    long length = 0;
    if (PEM_read_bio(text, &label, &header, &der, &length) != 1) {
        return false;
    }
    const unsigned char *cursor = der;
    if (strcmp(label, PEM_STRING_X509_TRUSTED) == 0) { /* it may say what it is not trusted for */
        add_taken(certificates, d2i_X509_AUX(NULL, &cursor, length));
    } else {
        add_decoded(certificates, der, length);
    }
    OPENSSL_free(label);
    OPENSSL_free(header);
    OPENSSL_clear_free(der, (size_t)length); /* it may be a key */
    return true;
}

bool certificates_parse(Certificates *certificates, Bytes bytes)
{
    const int count_before = sk_X509_num(certificates);
    add_decoded(certificates, (const unsigned char *)bytes.data, (long)bytes.length);

    bool may_be_pem = sk_X509_num(certificates) == count_before;
    g_autoptr(BIO) text = pem_open(bytes);
    while (may_be_pem) {
        may_be_pem = add_next_block(certificates, text);
    }
    return sk_X509_num(certificates) > count_before;
}

bool certificates_hold(const Certificates *certificates, const X509 *certificate)
{
    for (int i = 0; i < sk_X509_num(certificates); i++) {
        if (X509_cmp(certificate, sk_X509_value(certificates, i)) == 0) {
            return true;
        }
    }
    return false;
}

static X509 *next_issuer(X509 *subject, const Certificates *chain, const Certificates *pool)
{
    for (int i = 0; i < sk_X509_num(pool); i++) {
        X509 *candidate = sk_X509_value(pool, i);
        if (X509_check_issued(candidate, subject) == X509_V_OK &&
            !certificates_hold(chain, candidate)) {
            return candidate;
        }
    }
    return NULL;
}

Certificates *certificates_chain(X509 *signer, const Certificates *pool)
{
    Certificates *chain = sk_X509_new_null();
    X509 *link = signer;
    while (link != NULL && sk_X509_num(chain) < LONGEST_CHAIN &&
           X509_add_cert(chain, link, X509_ADD_FLAG_UP_REF) == 1) {
        link = X509_self_signed(link, 0) == 1 ? NULL : next_issuer(link, chain, pool);
    }
    return chain;
}

Bytes certificate_encode(Arena *arena, const X509 *certificate)
{
    unsigned char *encoding = NULL;
    const int length = i2d_X509(certificate, &encoding);
    return der_adopt(arena, encoding, length);
}

bool certificate_may_sign(X509 *certificate)
{
    return (X509_get_key_usage(certificate) & (KU_DIGITAL_SIGNATURE | KU_NON_REPUDIATION)) != 0;
}

const char *certificate_other_purpose(X509 *certificate)
{
    EXTENDED_KEY_USAGE *usages = X509_get_ext_d2i(certificate, NID_ext_key_usage, NULL, NULL);
    bool has_more = false;
    for (int i = 0; i < sk_ASN1_OBJECT_num(usages); i++) {
        const int usage = OBJ_obj2nid(sk_ASN1_OBJECT_value(usages, i));
        has_more |= usage != NID_server_auth && usage != NID_client_auth && usage != NID_ms_sgc &&
                    usage != NID_ns_sgc && usage != NID_time_stamp;
    }
    const uint32_t known =
        usages != NULL && !has_more ? X509_get_extended_key_usage(certificate) : 0;
    EXTENDED_KEY_USAGE_free(usages);
    if ((known & XKU_SSL_SERVER) != 0) {
        return "TLS servers";
    }
    return (known & XKU_TIMESTAMP) != 0 ? "time-stamps" : NULL;
}

bool time_from_asn1(time_t *time, const ASN1_TIME *asn1)
{
    struct tm fields;
    if (asn1 == NULL || ASN1_TIME_to_tm(asn1, &fields) != 1) {
        return false;
    }
    *time = timegm(&fields);
    return true;
}

const char *time_describe(Arena *arena, time_t time)
{
    struct tm fields;
    char text[40];
    const size_t length = strftime(text, sizeof text, "%F %T UTC", gmtime_r(&time, &fields));
    return arena_copy(arena, text, length);
}
