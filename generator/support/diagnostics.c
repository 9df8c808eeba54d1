#include "generator/support/diagnostics.h"

#include <stdarg.h>
#include <string.h>

#include <glib.h>

#include "generator/support/text.h"

enum {
    MOST_KEPT = 100,
};

static const char *const severity_names[] = {
    [SEVERITY_ERROR] = "error",
    [SEVERITY_WARNING] = "warning",
};

void diagnostics_add(Diagnostics *diagnostics, Severity severity, Location location,
                     const char *format, ...)
{
    const bool is_first_error = severity == SEVERITY_ERROR && diagnostics->error_count++ == 0;
    if (diagnostics->count >= MOST_KEPT && !is_first_error) {
        diagnostics->dropped_count++;
        return;
    }

    Arena *arena = diagnostics->arena;
    if (location.file != NULL) {
        location.file = text_printable(arena, location.file);
    }
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ARENA_APPEND(arena, diagnostics->items, diagnostics->count,
                 (Diagnostic){severity, location, text_printable(arena, message)});
    g_free(message);
}

static void print_plain(const Diagnostic *diagnostic, FILE *stream)
{
    const Location *location = &diagnostic->location;
    fputs(location->file != NULL ? location->file : "qualify", stream);
    if (location->line > 0) {
        fprintf(stream, ":%zu", location->line);
    }
    if (location->line > 0 && location->column > 0) {
        fprintf(stream, ":%zu", location->column);
    }
    fprintf(stream, ": %s: %s\n", severity_names[diagnostic->severity], diagnostic->message);
}

static void print_percent_encoded(const char *text, const char *reserved, FILE *stream)
{
    for (const char *letter = text; *letter != '\0'; letter++) {
        if (strchr(reserved, *letter) != NULL) {
            fprintf(stream, "%%%02X", (unsigned)*letter);
        } else {
            fputc(*letter, stream);
        }
    }
}

static void print_annotation(const Diagnostic *diagnostic, FILE *stream)
{
    const Location *location = &diagnostic->location;
    fprintf(stream, "::%s", severity_names[diagnostic->severity]);
    if (location->file != NULL) {
        fputs(" file=", stream);
        print_percent_encoded(location->file, "%:,", stream);
        if (location->line > 0) {
            fprintf(stream, ",line=%zu,col=%zu", location->line, MAX(location->column, 1));
        }
    }
    fputs("::", stream);
    print_percent_encoded(diagnostic->message, "%", stream);
    fputc('\n', stream);
}

void diagnostics_print(const Diagnostics *diagnostics, FILE *stream)
{
    const bool annotate = g_strcmp0(g_getenv("GITHUB_ACTIONS"), "true") == 0;
    for (size_t i = 0; i < diagnostics->count; i++) {
        print_plain(&diagnostics->items[i], stream);
        if (annotate) {
            print_annotation(&diagnostics->items[i], stream);
        }
    }
    if (diagnostics->dropped_count > 0) {
        fprintf(stream, "qualify: %zu more messages are not shown\n", diagnostics->dropped_count);
    }
}
