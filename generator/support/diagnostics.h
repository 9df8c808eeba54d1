/* Errors and warnings about users' files, gathered so that one run reports them all. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "estimators/core/arena.h"

/* Lines and columns count from 1. Zero, or a NULL file, leaves that part out of the message. */
typedef struct {
    const char *file;
    size_t line;
    size_t column;
} Location;

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
} Severity;

typedef struct {
    Severity severity;
    Location location;
    const char *message;
} Diagnostic;

typedef struct {
    Arena *arena;
    Diagnostic *items; /* only the first hundred are kept */
    size_t count;
    size_t error_count;
    size_t dropped_count;
} Diagnostics;

/* A message reads "what is wrong; what to do". The location's file name is copied. */
void diagnostics_add(Diagnostics *diagnostics, Severity severity, Location location,
                     const char *format, ...) __attribute__((format(printf, 4, 5)));
#define diagnostics_error(diagnostics, ...)                                                        \
    diagnostics_add(diagnostics, SEVERITY_ERROR, __VA_ARGS__)
#define diagnostics_warning(diagnostics, ...)                                                      \
    diagnostics_add(diagnostics, SEVERITY_WARNING, __VA_ARGS__)

/* Reports an error and is false, for a function to return. */
#define FAIL(diagnostics, ...) (diagnostics_error(diagnostics, __VA_ARGS__), false)

/* As file:line:column: error: message, and under GitHub Actions as an annotation too. */
void diagnostics_print(const Diagnostics *diagnostics, FILE *stream);
