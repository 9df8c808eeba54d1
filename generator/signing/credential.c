#include "generator/signing/credential.h"

#include <errno.h>
#include <string.h>

#include <openssl/pem.h>
#include <openssl/pkcs12.h>
#include <openssl/provider.h>

#include "generator/signing/hardware.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PKCS12, PKCS12_free)

enum {
    LARGEST_FILE = 1024 * 1024,
    SHORTEST_BASE64_KEY = 64,
};

#define PEM_OPENING "-----BEGIN "

/* Some secret stores keep one line only, with each line break written as \n. */
static void take_pem_text(GString *content, const char *text)
{
    g_string_assign(content, text);
    g_string_replace(content, "\\r", "", 0);
    g_string_replace(content, "\\n", "\n", 0);
}

static bool take_base64(GString *content, const char *text)
{
    const char *alphabet = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/=\r\n ";
    const size_t length = strlen(text);
    const bool encodes_der_or_pem = text[0] == 'M' || g_str_has_prefix(text, "LS0t");
    if (length < SHORTEST_BASE64_KEY || strspn(text, alphabet) != length || !encodes_der_or_pem) {
        return false;
    }
    gsize decoded_length = 0;
    g_base64_decode_inplace(g_string_assign(content, text)->str, &decoded_length);
    g_string_truncate(content, decoded_length);
    return true;
}

/* Not file_read, which quotes the path and leaves copies in memory. Gives an errno value. */
static int take_file(GString *content, const char *path)
{
    FILE *stream = file_open(path);
    if (stream == NULL) {
        return errno;
    }
    setvbuf(stream, NULL, _IONBF, 0);
    g_string_set_size(content, LARGEST_FILE);
    g_string_truncate(content, fread(content->str, 1, LARGEST_FILE, stream));
    int error = ferror(stream) ? errno : 0;
    if (content->len == LARGEST_FILE) {
        error = EFBIG;
    }
    fclose(stream);
    return error;
}

static bool read_variable(Credential *credential, const char *variable, Diagnostics *diagnostics)
{
    const char *value = g_getenv(variable);
    if (value == NULL || value[0] == '\0') {
        return true;
    }
    credential->label = variable;
    if (strstr(value, PEM_OPENING) != NULL) {
        take_pem_text(credential->content, value);
        return true;
    }
    const int error = take_file(credential->content, value);
    if (error == 0 || take_base64(credential->content, value)) {
        return true;
    }
    /* The value may be a mangled secret, so it is not quoted. */
    return FAIL(diagnostics, (Location){0},
                "%s is neither PEM text nor the path of a file that can be read (%s); set it "
                "to one of the two",
                variable, strerror(error));
}

bool credential_read(Credential *credential, const char *path, const char *variable,
                     Diagnostics *diagnostics)
{
    *credential = (Credential){.content = g_string_new(NULL)};
    const char *given = path != NULL ? path : g_getenv(variable);
    if (given != NULL && g_str_has_prefix(given, HARDWARE_SCHEME)) {
        credential->label = "the PKCS#11 token"; /* the URI may hold the PIN */
        credential->is_in_hardware = true;
        g_string_assign(credential->content, given);
        return true;
    }
    if (path == NULL) {
        return read_variable(credential, variable, diagnostics);
    }

    credential->label = arena_format(diagnostics->arena, "'%s'", path);
    const int error = take_file(credential->content, path);
    if (error == 0) {
        return true;
    }
    if (strstr(path, PEM_OPENING) != NULL || take_base64(credential->content, path)) {
        diagnostics_error(
            diagnostics, (Location){0},
            "--key and --cert take a path, not the text of a file; put the text in %s", variable);
    } else {
        diagnostics_error(diagnostics, (Location){0}, "cannot read '%s' (%s); check the path", path,
                          strerror(error));
    }
    return false;
}

void credential_clear(Credential *credential)
{
    if (credential->content != NULL) {
        OPENSSL_cleanse(credential->content->str, credential->content->len);
        g_string_free(credential->content, TRUE);
    }
    *credential = (Credential){0};
}

static const char *password(void)
{
    const char *value = g_getenv(PASSWORD_VARIABLE);
    return value != NULL ? value : "";
}

/* Takes the place of OpenSSL's prompt, which would hang a CI job. */
static int give_password(char *buffer, int size, int is_writing, void *was_asked)
{
    (void)is_writing;
    *(bool *)was_asked = true;
    const size_t length = g_strlcpy(buffer, password(), (size_t)size);
    return length < (size_t)size ? (int)length : -1;
}

static EVP_PKEY *open_pkcs12(PKCS12 *bundle, Certificates *certificates)
{
    /* Windows and older OpenSSL encrypt with RC2, which only this provider knows. */
    OSSL_PROVIDER *legacy = OSSL_PROVIDER_try_load(NULL, "legacy", 1);
    /* OpenSSL would take a missing MAC for a wrong password. */
    if (!PKCS12_mac_present(bundle)) {
        PKCS12_set_mac(bundle, password(), -1, NULL, 0, 1, NULL);
    }
    EVP_PKEY *key = NULL;
    g_autoptr(X509) own = NULL;
    g_autoptr(Certificates) others = NULL;
    const bool is_open = PKCS12_parse(bundle, password(), &key, &own, &others) == 1;
    if (legacy != NULL) {
        OSSL_PROVIDER_unload(legacy);
    }

    if (is_open && own != NULL) {
        X509_add_cert(certificates, own, X509_ADD_FLAG_UP_REF);
    }
    if (is_open && others != NULL) {
        X509_add_certs(certificates, others, X509_ADD_FLAG_UP_REF);
    }
    return key;
}

static EVP_PKEY *parse_der_key(bool *is_locked, Bytes bytes)
{
    g_autoptr(BIO) der = BIO_new_mem_buf(bytes.data, (int)bytes.length);
    EVP_PKEY *decrypted = d2i_PKCS8PrivateKey_bio(der, NULL, give_password, is_locked);
    const unsigned char *cursor = (const unsigned char *)bytes.data;
    return decrypted != NULL ? decrypted : d2i_AutoPrivateKey(NULL, &cursor, (long)bytes.length);
}

static EVP_PKEY *parse_key(bool *is_locked, Bytes bytes, Certificates *certificates)
{
    const unsigned char *cursor = (const unsigned char *)bytes.data;
    g_autoptr(PKCS12) bundle = d2i_PKCS12(NULL, &cursor, (long)bytes.length);
    if (bundle != NULL) {
        const bool has_mac = PKCS12_mac_present(bundle);
        EVP_PKEY *key = open_pkcs12(bundle, certificates);
        *is_locked = key == NULL && (!has_mac || PKCS12_verify_mac(bundle, password(), -1) != 1);
        return key;
    }

    certificates_parse(certificates, bytes);
    g_autoptr(BIO) text = pem_open(bytes);
    EVP_PKEY *key = PEM_read_bio_PrivateKey(text, NULL, give_password, is_locked);
    return key != NULL ? key : parse_der_key(is_locked, bytes);
}

static Bytes content_of(const Credential *credential)
{
    return (Bytes){credential->content->str, credential->content->len};
}

bool credential_certificates(Certificates *certificates, const Credential *credential,
                             Diagnostics *diagnostics)
{
    if (credential->is_in_hardware ? hardware_certificate(certificates, credential->content->str)
                                   : certificates_parse(certificates, content_of(credential))) {
        return true;
    }
    return FAIL(diagnostics, (Location){0},
                "%s holds no certificate that can be read; give one as PEM, DER or .p7b (a "
                "PKCS#12 file goes with --key alone)",
                credential->label);
}

EVP_PKEY *credential_key(const Credential *credential, Certificates *certificates,
                         Diagnostics *diagnostics)
{
    if (credential->is_in_hardware) {
        return hardware_key(credential->content->str, password(), certificates, diagnostics);
    }
    bool is_locked = false;
    EVP_PKEY *key = parse_key(&is_locked, content_of(credential), certificates);
    if (key != NULL) {
        return key;
    }

    if (!is_locked) {
        diagnostics_error(diagnostics, (Location){0},
                          "%s holds no private key that can be read; give a PEM key with its line "
                          "breaks or a PKCS#12 file, or make a key with 'qualify keygen'",
                          credential->label);
    } else if (password()[0] == '\0') {
        diagnostics_error(diagnostics, (Location){0},
                          "the key in %s needs a password; put it in " PASSWORD_VARIABLE,
                          credential->label);
    } else {
        diagnostics_error(diagnostics, (Location){0},
                          "wrong password for the key in %s; correct " PASSWORD_VARIABLE,
                          credential->label);
    }
    return NULL;
}
