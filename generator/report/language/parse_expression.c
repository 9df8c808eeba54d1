/* From loosest to tightest: or, and, not, comparisons, formats, + and -, * and /, operands. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/report/language/formats.h"
#include "generator/report/language/scanner.h"

enum {
    MAX_TERMS = 200, /* bounds the depth of the tree, and so of the recursion over it */
};

typedef struct {
    const char *sign;
    ExpressionKind kind;
} Operator;

typedef const Expression *ExpressionReader(Scanner *scanner);

static const Expression *make(Scanner *scanner, Expression expression)
{
    if (++scanner->term_count > MAX_TERMS) {
        scanner_fail(scanner, "this tag has more than 200 terms; split it");
    }
    Expression *made = ARENA_NEW(scanner->arena, Expression, 1);
    *made = expression;
    return made;
}

static const Expression *make_text(Scanner *scanner, const char *text)
{
    return make(scanner, (Expression){.kind = EXPRESSION_TEXT, .text = text});
}

static const Expression *take_quoted(Scanner *scanner)
{
    const char *start = scanner->next + 1;
    const char *end = strchr(start, *scanner->next);
    if (end == NULL) {
        scanner_fail(scanner, "a quotation mark in this tag is not closed; close it");
        return make_text(scanner, "");
    }
    scanner->next = end + 1;
    return make_text(scanner, arena_copy(scanner->arena, start, (size_t)(end - start)));
}

static bool starts_number(const char *text)
{
    return g_ascii_isdigit(text[0]) || (text[0] == '-' && g_ascii_isdigit(text[1]));
}

static const Expression *take_number(Scanner *scanner)
{
    char *end = NULL;
    const double number = g_ascii_strtod(scanner->next, &end);
    scanner->next = end;
    if (!isfinite(number)) {
        scanner_fail(scanner, "a number in this tag is too large; stay below 1e308");
    }
    return make(scanner, (Expression){.kind = EXPRESSION_NUMBER, .number = number});
}

static const Expression *take_bracketed(Scanner *scanner, const char *closing)
{
    if (++scanner->depth > MAX_NESTING) {
        scanner_fail(scanner, "brackets nest more than 32 deep in this tag; simplify it");
    }
    const Expression *inner = scanner_take_expression(scanner);
    scanner->depth--;
    if (!scanner_take(scanner, closing)) {
        scanner_fail_expecting(scanner, closing);
    }
    return inner;
}

static const Expression *take_key(Scanner *scanner)
{
    if (*scanner->next++ == '[') {
        return take_bracketed(scanner, "]");
    }
    const char *name = scanner_take_name(scanner);
    if (name == NULL) {
        scanner_fail_expecting(scanner, "a name after the dot");
    }
    return make_text(scanner, name != NULL ? name : "");
}

static const Expression *take_path(Scanner *scanner)
{
    const char *name = scanner_take(scanner, ".") ? "." : scanner_take_name(scanner);
    if (name == NULL) {
        scanner_fail_expecting(scanner, "a name, a number or \"text\"");
    }
    const Expression *path = make(scanner, (Expression){.kind = EXPRESSION_NAME, .text = name});
    while (*scanner->next == '.' || *scanner->next == '[') {
        const Expression *key = take_key(scanner);
        path = make(scanner, (Expression){.kind = EXPRESSION_MEMBER, .left = path, .right = key});
    }
    if (*scanner->next == '?') {
        scanner->next++;
        path = make(scanner, (Expression){.kind = EXPRESSION_OPTIONAL, .left = path});
    }
    return path;
}

const Expression *scanner_take_operand(Scanner *scanner)
{
    const char first = scanner_peek(scanner);
    if (first == '"' || first == '\'') {
        return take_quoted(scanner);
    }
    if (starts_number(scanner->next)) {
        return take_number(scanner);
    }
    if (scanner_take(scanner, "(")) {
        return take_bracketed(scanner, ")");
    }
    if (scanner_take_word(scanner, "null")) {
        return make(scanner, (Expression){.kind = EXPRESSION_NULL});
    }
    const bool is_true = scanner_take_word(scanner, "true");
    if (is_true || scanner_take_word(scanner, "false")) {
        return make(scanner, (Expression){.kind = EXPRESSION_BOOLEAN, .number = is_true});
    }
    return take_path(scanner);
}

static const Operator *take_operator(Scanner *scanner, const Operator *operators)
{
    for (const Operator *row = operators; row->sign != NULL; row++) {
        const bool is_word = g_ascii_isalpha(row->sign[0]);
        if (is_word ? scanner_take_word(scanner, row->sign) : scanner_take(scanner, row->sign)) {
            return row;
        }
    }
    return NULL;
}

static const Expression *take_chain(Scanner *scanner, const Operator *operators,
                                    ExpressionReader *take_side)
{
    const Expression *left = take_side(scanner);
    const Operator *found = NULL;
    while ((found = take_operator(scanner, operators)) != NULL) {
        const Expression *right = take_side(scanner);
        left = make(scanner, (Expression){.kind = found->kind, .left = left, .right = right});
    }
    return left;
}

static const Expression *take_product(Scanner *scanner)
{
    static const Operator operators[] = {{"*", EXPRESSION_MULTIPLY}, {"/", EXPRESSION_DIVIDE}, {0}};
    return take_chain(scanner, operators, scanner_take_operand);
}

static const Expression *take_sum(Scanner *scanner)
{
    static const Operator operators[] = {{"+", EXPRESSION_ADD}, {"-", EXPRESSION_SUBTRACT}, {0}};
    return take_chain(scanner, operators, take_product);
}

static bool argument_follows(Scanner *scanner)
{
    const char next = scanner_peek(scanner);
    Scanner ahead = *scanner;
    return next != '\0' && strchr("|)]=!<>", next) == NULL && !scanner_take_word(&ahead, "and") &&
           !scanner_take_word(&ahead, "or") && !scanner_take_word(&ahead, "as") &&
           scanner_take_assigned_name(&ahead) == NULL;
}

static const Expression *take_format(Scanner *scanner, const Expression *input)
{
    Arena *arena = scanner->arena;
    const char *name = scanner_take_name(scanner);
    if (name == NULL) {
        scanner_fail_expecting(scanner, "a format, such as digits 3");
        return input;
    }
    const Format *format = format_find(name);
    if (format == NULL) {
        scanner_fail(scanner, format_describe_unknown(arena, name));
        return input;
    }

    const Expression **arguments = NULL;
    size_t count = 0;
    while (argument_follows(scanner)) {
        ARENA_APPEND(arena, arguments, count, scanner_take_operand(scanner));
    }
    if (count < format->fewest_arguments || count > format->most_arguments) {
        scanner_fail(scanner, arena_format(arena, "the format \"%s\" is misused; write it as in %s",
                                           name, format->example));
    }
    return make(scanner, (Expression){.kind = EXPRESSION_FORMAT,
                                      .left = input,
                                      .format = format,
                                      .arguments = arguments,
                                      .argument_count = count});
}

static const Expression *take_formatted(Scanner *scanner)
{
    const Expression *value = take_sum(scanner);
    while (scanner_take(scanner, "|")) {
        value = take_format(scanner, value);
    }
    return value;
}

static const Expression *take_comparison(Scanner *scanner)
{
    static const Operator operators[] = {
        {"==", EXPRESSION_EQUAL},
        {"!=", EXPRESSION_UNEQUAL},
        {"<=", EXPRESSION_AT_MOST},
        {">=", EXPRESSION_AT_LEAST},
        {"<", EXPRESSION_LESS},
        {">", EXPRESSION_GREATER},
        {0},
    };
    return take_chain(scanner, operators, take_formatted);
}

static const Expression *take_negation(Scanner *scanner)
{
    if (scanner_take_word(scanner, "not")) {
        const Expression *negated = take_comparison(scanner);
        return make(scanner, (Expression){.kind = EXPRESSION_NOT, .left = negated});
    }
    return take_comparison(scanner);
}

static const Expression *take_conjunction(Scanner *scanner)
{
    static const Operator operators[] = {{"and", EXPRESSION_AND}, {0}};
    return take_chain(scanner, operators, take_negation);
}

const Expression *scanner_take_expression(Scanner *scanner)
{
    static const Operator operators[] = {{"or", EXPRESSION_OR}, {0}};
    return take_chain(scanner, operators, take_conjunction);
}
