#include "generator/signing/time_authority.h"

#include <signal.h>
#include <string.h>

#include <openssl/err.h>
#include <openssl/http.h>
#include <openssl/rand.h>
#include <openssl/ssl.h>

#include "generator/signing/der.h"
#include "generator/signing/time_stamp.h"
#include "generator/signing/trust.h"

#define WAIT_VARIABLE "QUALIFY_TIMESTAMP_WAIT"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SSL_CTX, SSL_CTX_free)

enum {
    USUAL_WAIT = 15, /* seconds */
    LONGEST_WAIT = 3600,
    GRANTED_WITH_CHANGES = 1, /* the last status that comes with a token */
};

typedef struct {
    int uses_tls;
    char *user;
    char *host;
    char *port;
    char *path;
    int wait;
} Server;

static void server_clear(Server *server)
{
    OPENSSL_free(server->user);
    OPENSSL_free(server->host);
    OPENSSL_free(server->port);
    OPENSSL_free(server->path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Server, server_clear)

static bool server_find(Server *server, const char *url, Diagnostics *diagnostics)
{
    if (strstr(url, "://") == NULL ||
        OSSL_HTTP_parse_url(url, &server->uses_tls, &server->user, &server->host, &server->port,
                            NULL, &server->path, NULL, NULL) != 1 ||
        server->host[0] == '\0' || server->user[0] != '\0') {
        /* It is not quoted, as it may hold a password. */
        return FAIL(
            diagnostics, (Location){0},
            "--timestamp takes an address that starts with http:// or https://, and has no user "
            "name; ask your time-stamping authority for its RFC 3161 address");
    }
    const char *wait = g_getenv(WAIT_VARIABLE);
    guint64 seconds = USUAL_WAIT;
    if (wait != NULL && *wait != '\0' &&
        !g_ascii_string_to_unsigned(wait, 10, 1, LONGEST_WAIT, &seconds, NULL)) {
        return FAIL(diagnostics, (Location){0},
                    WAIT_VARIABLE " cannot be '%s'; give whole seconds from 1 to %d", wait,
                    LONGEST_WAIT);
    }
    server->wait = (int)seconds;
    return true;
}

bool time_authority_check(const char *url, Diagnostics *diagnostics)
{
    g_auto(Server) server = {0};
    return server_find(&server, url, diagnostics);
}

/* OpenSSL's client calls this once it has connected, and again before it disconnects. */
static BIO *add_tls(BIO *connection, void *found, int is_connecting, int uses_tls)
{
    const Server *server = found;
    if (!is_connecting || !uses_tls) {
        return connection;
    }
    if (OSSL_HTTP_adapt_proxy(NULL, NULL, server->host, 1) != NULL &&
        OSSL_HTTP_proxy_connect(connection, server->host, server->port, NULL, NULL, server->wait,
                                NULL, NULL) != 1) {
        return NULL;
    }
    g_autoptr(SSL_CTX) context = SSL_CTX_new(TLS_client_method());
    g_autoptr(BIO) layer = context != NULL && SSL_CTX_set_default_verify_paths(context) == 1
                               ? BIO_new_ssl(context, 1)
                               : NULL;
    SSL *session = NULL;
    if (layer == NULL || BIO_get_ssl(layer, &session) != 1 ||
        SSL_set1_host(session, server->host) != 1) {
        return NULL;
    }
    SSL_set_tlsext_host_name(session, server->host);
    SSL_set_verify(session, SSL_VERIFY_PEER, NULL);
    return BIO_push(g_steal_pointer(&layer), connection);
}

/* The first error is the cause, and the later ones what came of it. */
static const char *network_fault(Arena *arena)
{
    const char *detail = "";
    const unsigned long error = ERR_peek_error_data(&detail, NULL);
    const char *reason =
        ERR_SYSTEM_ERROR(error) ? strerror(ERR_GET_REASON(error)) : ERR_reason_error_string(error);
    return arena_format(arena, "%s%s%s", reason != NULL ? reason : "no answer",
                        *detail != '\0' ? ": " : "", detail);
}

/* These give NULL, or what went wrong. */
static const char *exchange(Bytes *reply, Arena *arena, Server *server, Bytes request)
{
    g_autoptr(BIO) sent = BIO_new_mem_buf(request.data, (int)request.length);
    ERR_clear_error();
    const sighandler_t earlier = signal(SIGPIPE, SIG_IGN); /* the server may hang up */
    g_autoptr(BIO) received = OSSL_HTTP_transfer(
        NULL, server->host, server->port, server->path, server->uses_tls, NULL, NULL, NULL, NULL,
        add_tls, server, 0, NULL, "application/timestamp-query", sent, NULL, 1, LONGEST_TIME_STAMP,
        server->wait, 0);
    signal(SIGPIPE, earlier);
    if (received == NULL) {
        return network_fault(arena);
    }
    char *data = NULL;
    const size_t length = (size_t)BIO_get_mem_data(received, &data);
    *reply = (Bytes){arena_copy(arena, data, length), length};
    return NULL;
}

static const char *take_token(Bytes *token, Bytes reply)
{
    const Bytes parts = der_content(reply);
    const Bytes status = der_content(der_content(parts));
    if (status.length != 1 || (unsigned char)status.data[0] > GRANTED_WITH_CHANGES) {
        return "it refused the request";
    }
    *token = bytes_after(parts, der_value_length(parts));
    return NULL;
}

static const char *check_token(time_t *time, Arena *arena, Bytes token,
                               const SignedContent *stamped, uint64_t nonce)
{
    TimeStamp stamp;
    const bool answers = time_stamp_open(&stamp, arena, token, stamped) && stamp.nonce == nonce;
    g_autoptr(Certificates) enclosed = stamp.chain;
    if (!answers) {
        return "its answer is no sound time-stamp of this signature";
    }
    *time = stamp.time;
    g_autoptr(Certificates) own = certificates_chain(sk_X509_value(enclosed, 0), NULL);
    return trust_judge_alone(arena, own, stamp.time).reason;
}

static Bytes request_for(Arena *arena, const SignedContent *stamped, uint64_t nonce)
{
    const guint64 big_endian = GUINT64_TO_BE(nonce);
    const Bytes hash =
        DER(arena, DER_SEQUENCE, der_object(arena, NID_sha256), DER(arena, DER_NULL, BYTES_OF("")));
    const Bytes digest =
        DER(arena, DER_OCTET_STRING, signed_content_digest(arena, stamped, EVP_sha256()));
    const Bytes parts[] = {
        DER(arena, DER_INTEGER, BYTES_OF("\x01")), /* the version */
        DER(arena, DER_SEQUENCE, hash, digest),
        DER(arena, DER_INTEGER, (Bytes){(const char *)&big_endian, sizeof big_endian}),
        DER(arena, DER_BOOLEAN, BYTES_OF("\xFF")), /* the token is to enclose its certificate */
    };
    return der_join(arena, DER_SEQUENCE, parts, COUNT_OF(parts));
}

static const char *ask(Bytes *token, time_t *time, Arena *arena, Server *server, Bytes value)
{
    uint64_t nonce = 0;
    if (RAND_bytes((unsigned char *)&nonce, sizeof nonce) != 1) {
        return "this machine gives no random numbers";
    }
    nonce = nonce >> 2 | UINT64_C(1) << 62; /* positive, and eight bytes long in DER */

    const SignedContent stamped = {.head = value};
    Bytes reply = BYTES_OF("");
    const char *fault = exchange(&reply, arena, server, request_for(arena, &stamped, nonce));
    fault = fault != NULL ? fault : take_token(token, reply);
    return fault != NULL ? fault : check_token(time, arena, *token, &stamped, nonce);
}

bool time_authority_stamp(Bytes *token, time_t *time, const char *url, Bytes value,
                          Diagnostics *diagnostics)
{
    g_auto(Server) server = {0};
    if (!server_find(&server, url, diagnostics)) {
        return false;
    }
    const char *fault = ask(token, time, diagnostics->arena, &server, value);
    if (fault != NULL) {
        diagnostics_error(diagnostics, (Location){0},
                          "no time-stamp came from '%s' (%s), so nothing was written; check the "
                          "address, or try again later",
                          url, fault);
    }
    return fault == NULL;
}
