/* GitHub and GitLab make links of plain text: of https://host, www.host, name@host and @name. */
#pragma once

/* It shows as nothing, and a reader that makes no links may drop it. */
#define WORD_JOINER "\u2060"

/* What to write in Markdown before the letter at `at`, in the text from `start`, so that they make
 * none there. It is mostly "". */
const char *autolink_guard(const char *start, const char *at);
