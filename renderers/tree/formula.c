#include "renderers/tree/formula.h"

#include <string.h>

#include "renderers/tree/inlines.h"
#include "renderers/tree/source.h"
#include "renderers/tree/tree.h"

#define RELATIONS "=≈≤≥<>" SOURCE_LESS_THAN
#define SUMS "+−-±"
#define PRODUCTS "×·"
#define FRACTION "frac("
#define ROOT "sqrt("

enum {
    DEEPEST_NESTING = 8,
    LONGEST_LINE = 20000,
};

typedef struct {
    const char *start;
    const char *end;
} SourceRange;

typedef struct {
    Document *document;
    size_t line;
    int depth;
} FormulaReader;

static bool range_starts_with(SourceRange range, const char *prefix)
{
    size_t length = strlen(prefix);
    return (size_t)(range.end - range.start) >= length && memcmp(range.start, prefix, length) == 0;
}

static bool range_starts_with_one_of(SourceRange range, const char *characters)
{
    return range.start < range.end && starts_with_one_of(range.start, characters);
}

static SourceRange range_trim(SourceRange range)
{
    while (range.start < range.end && *range.start == ' ') {
        range.start++;
    }
    while (range.start < range.end && range.end[-1] == ' ') {
        range.end--;
    }
    return range;
}

/* Past the first character, or the whole script or italic word that it opens. */
static const char *after_unit(SourceRange range)
{
    char first = *range.start;
    const char *next = g_utf8_next_char(range.start);
    if (first != '^' && first != '~' && first != '*') {
        return next;
    }

    const char *closing = memchr(next, first, (size_t)(range.end - next));
    return closing != NULL ? closing + 1 : next;
}

/* The first of these characters outside all brackets, or the range's end. */
static const char *find_outside_brackets(SourceRange range, const char *characters)
{
    for (int depth = 0; range.start < range.end; range.start = after_unit(range)) {
        if (depth == 0 && range_starts_with_one_of(range, characters)) {
            break;
        }
        if (*range.start == '(' || *range.start == '[') {
            depth++;
        } else if (depth > 0 && (*range.start == ')' || *range.start == ']')) {
            depth--;
        }
    }
    return range.start;
}

/* What the bracket at the range's start encloses; up to the range's end if it is never closed. */
static SourceRange enclosed(SourceRange range)
{
    range.start++;
    return (SourceRange){range.start, find_outside_brackets(range, ")]")};
}

static bool starts_tall_brackets(SourceRange range)
{
    if (!range_starts_with_one_of(range, "([")) {
        return false;
    }

    SourceRange inside = enclosed(range);
    size_t length = (size_t)(inside.end - inside.start);
    return inside.end < range.end && memmem(inside.start, length, FRACTION, strlen(FRACTION));
}

static bool starts_structure(SourceRange range)
{
    return range_starts_with(range, FRACTION) || range_starts_with(range, ROOT) ||
           starts_tall_brackets(range);
}

/* A number in powers of ten stays on one line. */
static bool starts_operation(SourceRange range)
{
    return range_starts_with_one_of(range, RELATIONS SUMS PRODUCTS) &&
           !range_starts_with(range, "× 10^") &&
           range_starts_with((SourceRange){g_utf8_next_char(range.start), range.end}, " ");
}

static Text read_text(const FormulaReader *reader, SourceRange range)
{
    range = range_trim(range);
    return inlines_read_formula(reader->document, range.start, (size_t)(range.end - range.start));
}

static Term *read_terms(FormulaReader reader, SourceRange range);

static void read_fraction(Term *term, const FormulaReader *reader, SourceRange inside)
{
    const char *bar = find_outside_brackets(inside, ";");
    if (bar == inside.end) {
        document_error(reader->document, reader->line,
                       "a fraction has no denominator; write frac(a; b)");
        return;
    }
    term->inner = read_terms(*reader, (SourceRange){inside.start, bar});
    term->denominator = read_terms(*reader, (SourceRange){bar + 1, inside.end});
}

/* Each of these two returns where the next term starts. */
static const char *read_structure(Term *term, const FormulaReader *reader, SourceRange range)
{
    SourceRange inside = enclosed((SourceRange){strpbrk(range.start, "(["), range.end});
    if (inside.end == range.end) {
        document_error(reader->document, reader->line, "'%.5s' is never closed; add its ')'",
                       range.start);
        return range.end;
    }
    SourceRange rest = {inside.end + 1, range.end};
    if (range_starts_with(range, FRACTION)) {
        term->kind = TERM_FRACTION;
        read_fraction(term, reader, inside);
        return rest.start;
    }
    term->kind = range_starts_with(range, ROOT) ? TERM_ROOT : TERM_BRACKETS;
    term->square = *range.start == '[';
    term->inner = read_terms(*reader, inside);
    if (term->kind == TERM_ROOT || !range_starts_with(rest, "^")) {
        return rest.start;
    }

    term->text = read_text(reader, (SourceRange){rest.start, after_unit(rest)});
    return after_unit(rest);
}

static const char *read_plain(Term *term, const FormulaReader *reader, SourceRange range)
{
    SourceRange rest = {after_unit(range), range.end};
    while (rest.start < rest.end && !starts_structure(rest) &&
           !(rest.start[-1] == ' ' && starts_operation(rest))) {
        rest.start = after_unit(rest);
    }

    term->text = read_text(reader, (SourceRange){range.start, rest.start});
    return rest.start;
}

static Term *read_terms(FormulaReader reader, SourceRange range)
{
    if (++reader.depth > DEEPEST_NESTING) {
        document_error(reader.document, reader.line, "a formula is nested over %d deep; split it",
                       DEEPEST_NESTING);
        return NULL;
    }
    Term *first = NULL;
    Term **tail = &first;
    for (range = range_trim(range); range.start < range.end; range = range_trim(range)) {
        Term *term = document_allocate(reader.document, 1, sizeof *term);
        term->spaced = first != NULL && range.start[-1] == ' ';
        term->may_break =
            term->spaced && starts_operation(range) && !range_starts_with_one_of(range, PRODUCTS);
        range.start = starts_structure(range) ? read_structure(term, &reader, range)
                                              : read_plain(term, &reader, range);
        *tail = term;
        tail = &term->next;
    }
    return first;
}

static FormulaLine read_line(FormulaReader reader, const char *source)
{
    FormulaLine line = {0};
    SourceRange range = {source, source + strlen(source)};
    if (range.end - range.start > LONGEST_LINE) {
        document_error(reader.document, reader.line,
                       "a formula's line is over %d bytes long; split it", LONGEST_LINE);
        return line;
    }
    const char *remark = strstr(source, " # ");
    if (remark != NULL) {
        line.remark = read_text(&reader, (SourceRange){remark + strlen(" # "), range.end});
        range.end = remark;
    }
    const char *relation = find_outside_brackets(range, RELATIONS);
    if (relation < range.end) {
        line.left = read_terms(reader, (SourceRange){range.start, relation});
        range.start = relation;
    }
    line.right = read_terms(reader, range);
    return line;
}

Formula formula_read(Document *document, const char *source, size_t line)
{
    char **lines = g_strsplit(source, "\n", -1);
    Formula formula = {document_allocate(document, g_strv_length(lines), sizeof(FormulaLine)), 0};
    for (size_t i = 0; lines[i] != NULL; i++) {
        if (*g_strchomp(lines[i]) != '\0') {
            formula.lines[formula.count++] =
                read_line((FormulaReader){document, line + i, 0}, lines[i]);
        }
    }
    g_strfreev(lines);
    return formula;
}
