/* The kinds of tag, told apart by how they start. */
#include <string.h>

#include "generator/report/language/scanner.h"

static void take_assignments(Tag *tag, Scanner *scanner)
{
    const char *name = NULL;
    while ((name = scanner_take_assigned_name(scanner)) != NULL) {
        ARENA_APPEND(scanner->arena, tag->assignments, tag->assignment_count,
                     (Assignment){name, scanner_take_expression(scanner)});
    }
}

/* A name such as tables/specimens, which may end in a computed piece: estimators/[@key]. It has no
 * dot, so that it cannot climb out of the template folder. */
static void take_part_name(Tag *tag, Scanner *scanner, const char *folder)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                  "0123456789-_/";
    const size_t length = scanner_peek(scanner) == '/' ? 0 : strspn(scanner->next, letters);
    if (length == 0) {
        scanner_fail_expecting(scanner, "a name made of letters, digits, - and /");
        return;
    }
    tag->name = arena_format(scanner->arena, "%s%.*s", folder, (int)length, scanner->next);
    scanner->next += length;

    if (*scanner->next == '.') {
        scanner_fail(scanner, "this name holds a dot; name a part without its .md");
    } else if (scanner_take(scanner, "[")) {
        tag->expression = scanner_take_expression(scanner);
        if (!scanner_take(scanner, "]")) {
            scanner_fail_expecting(scanner, "]");
        }
    }
}

static void take_part(Tag *tag, Scanner *scanner, const char *folder)
{
    tag->kind = TAG_PART;
    take_part_name(tag, scanner, folder);
    tag->is_optional = scanner_take(scanner, "?");
    take_assignments(tag, scanner);
}

static void take_block(Tag *tag, Scanner *scanner)
{
    tag->name = scanner_take_name(scanner);
    if (tag->name != NULL && strcmp(tag->name, "if") == 0) {
        tag->kind = TAG_IF;
    } else if (tag->name != NULL && strcmp(tag->name, "each") == 0) {
        tag->kind = TAG_EACH;
    } else if (tag->name != NULL && strcmp(tag->name, "with") == 0) {
        tag->kind = TAG_WITH;
    } else {
        scanner_fail(scanner, "this is no kind of block; start it with #if, #each or #with");
        return;
    }

    tag->expression = scanner_take_expression(scanner);
    if (tag->kind != TAG_IF && scanner_take_word(scanner, "as")) {
        tag->alias = scanner_take_name(scanner);
        if (tag->alias == NULL) {
            scanner_fail_expecting(scanner, "a name after \"as\"");
        }
    }
}

/* These words start a tag only before a name, so that a value may be called `table` too. */
static bool take_keyword(Scanner *scanner, const char *word)
{
    Scanner ahead = *scanner;
    if (!scanner_take_word(&ahead, word) || *ahead.next != ' ' ||
        strchr("|", scanner_peek(&ahead)) != NULL) {
        return false;
    }
    *scanner = ahead;
    return true;
}

void scanner_take_tag(Tag *tag, Scanner *scanner)
{
    if (scanner_take(scanner, "#")) {
        take_block(tag, scanner);
    } else if (scanner_take(scanner, "/")) {
        tag->kind = TAG_END;
        tag->name = scanner_take_name(scanner);
        if (tag->name == NULL) {
            scanner_fail_expecting(scanner, "if, each or with");
        }
    } else if (scanner_take_word(scanner, "else")) {
        tag->kind = TAG_ELSE;
        if (scanner_take_word(scanner, "if")) {
            tag->expression = scanner_take_expression(scanner);
        }
    } else if (scanner_take(scanner, ">")) {
        take_part(tag, scanner, "");
    } else if (take_keyword(scanner, "table")) {
        take_part(tag, scanner, "tables/");
    } else if (take_keyword(scanner, "chart")) {
        tag->kind = TAG_CHART;
        tag->name = scanner_take_name(scanner);
        if (tag->name == NULL) {
            scanner_fail_expecting(scanner, "the name of a chart");
        } else if (scanner_peek(scanner) != '\0') {
            tag->expression = scanner_take_operand(scanner);
        }
    } else if (take_keyword(scanner, "phrase")) {
        tag->kind = TAG_PHRASE;
        tag->expression = scanner_take_operand(scanner);
        take_assignments(tag, scanner);
    } else {
        tag->kind = TAG_VALUE;
        tag->expression = scanner_take_expression(scanner);
    }

    if (scanner_peek(scanner) != '\0') {
        scanner_fail_expecting(scanner, "}}");
    }
}
