#include "generator/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <glib.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

enum {
    CHUNK_BYTES = 64 * 1024,
    WRITER_WAIT_MILLISECONDS = 2000,
};

/* fopen would wait for ever on a named pipe that nothing writes to. */
FILE *file_open(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return NULL;
    }
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    poll(&wanted, 1, WRITER_WAIT_MILLISECONDS);
    FILE *stream = fcntl(descriptor, F_SETFL, 0) == 0 ? fdopen(descriptor, "rb") : NULL;
    if (stream == NULL) {
        close(descriptor);
    }
    return stream;
}

/* Reads on past the size that stat gave, as a pipe has none. Gives an errno value. */
static int read_stream(GString *content, FILE *stream, size_t limit)
{
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && (size_t)status.st_size > limit) {
        return EFBIG;
    }
    while (!feof(stream)) {
        char chunk[CHUNK_BYTES];
        const size_t length = fread(chunk, 1, sizeof chunk, stream);
        if (ferror(stream)) {
            return errno;
        }
        if (content->len + length > limit) {
            return EFBIG;
        }
        g_string_append_len(content, chunk, (gssize)length);
    }
    return 0;
}

bool file_read(Bytes *content, Arena *arena, const char *path, size_t limit, Location named_at,
               Diagnostics *diagnostics)
{
    GString *buffer = g_string_new(NULL);
    FILE *stream = file_open(path);
    const int error = stream == NULL ? errno : read_stream(buffer, stream, limit);
    if (stream != NULL) {
        fclose(stream);
    }

    if (error == 0) {
        *content = (Bytes){arena_copy(arena, buffer->str, buffer->len), buffer->len};
    } else if (error == EFBIG) {
        diagnostics_error(diagnostics, named_at,
                          "'%s' is larger than the limit of %zu MB; use a smaller file", path,
                          limit / MEGABYTE);
    } else {
        diagnostics_error(diagnostics, named_at, "cannot read '%s' (%s); check the path", path,
                          strerror(error));
    }
    g_string_free(buffer, TRUE);
    return error == 0;
}

const char *sha256_text(Arena *arena, const unsigned char *digest)
{
    char *text = ARENA_NEW(arena, char, 2 * SHA256_DIGEST_LENGTH + 1);
    for (size_t i = 0; i < SHA256_DIGEST_LENGTH; i++) {
        g_snprintf(text + 2 * i, sizeof "ff", "%02x", digest[i]);
    }
    return text;
}

const char *bytes_sha256(Arena *arena, Bytes bytes)
{
    unsigned char digest[SHA256_DIGEST_LENGTH];
    if (SHA256((const unsigned char *)bytes.data, bytes.length, digest) == NULL) {
        fputs("qualify: error: OpenSSL offers no SHA-256; check its configuration\n", stderr);
        _Exit(2);
    }
    return sha256_text(arena, digest);
}

const char *stream_sha256(Arena *arena, FILE *stream)
{
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    bool is_read = context != NULL && EVP_DigestInit(context, EVP_sha256()) == 1;
    while (is_read && !feof(stream)) {
        char chunk[CHUNK_BYTES];
        const size_t length = fread(chunk, 1, sizeof chunk, stream);
        is_read = !ferror(stream) && EVP_DigestUpdate(context, chunk, length) == 1;
    }
    unsigned char digest[SHA256_DIGEST_LENGTH];
    is_read = is_read && EVP_DigestFinal(context, digest, NULL) == 1;
    EVP_MD_CTX_free(context);
    return is_read ? sha256_text(arena, digest) : NULL;
}
