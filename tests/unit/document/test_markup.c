/* What the markup becomes, as seen in the tree and in the HTML. */
#include "tests/unit/document/documents.h"

typedef struct {
    const char *markdown;
    const char *html;
} Example;

typedef struct {
    const char *markdown;
    size_t line;
    const char *message;
} Mistake;

static void check_examples(const Example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Document *document = test_document();
        parsed(document, examples[i].markdown);
        assert_holds(document_html(document).data, examples[i].html);
        document_free(document);
    }
}

static void check_mistake(Mistake mistake)
{
    Document *document = test_document();
    assert_false(document_parse(document, mistake.markdown));
    size_t count = 0;
    const DocumentProblem *first = document_problems(&count, document);
    assert_true(count > 0 && first->is_error);
    assert_holds(first->message, mistake.message);
    assert_int_equal(first->line, mistake.line);
    document_free(document);
}

static void scripts_need_a_pair_with_no_space_between(void **state)
{
    (void)state;
    static const Example examples[] = {
        {"F~n~ 10^-6^", "<p>F<sub>n</sub> 10<sup>-6</sup></p>"},
        {"S^k~i~^", "S<sup>k<sub>i</sub></sup>"},
        {"x~*i*~", "x<sub><em>i</em></sub>"},
        {"```formula\n(frac(a; b))^1/*k*^\n```", "<sup>1/<em>k</em></sup>"},
        {"~5 to ~6, 2^ and ^3", "<p>~5 to ~6, 2^ and ^3</p>"},
        {"a\\~b\\~ c\\^d\\^ ~~", "<p>a~b~ c^d^ ~~</p>"},
        {"`a\\~b~c~ <i>`", "<code>a\\~b~c~ &lt;i&gt;</code>"},
        {"<https://example.org/~a/~b>", ">https://example.org/~a/~b</a>"},
    };
    check_examples(examples, G_N_ELEMENTS(examples));
}

static void html_prints_as_text_and_comments_vanish(void **state)
{
    (void)state;
    static const Example examples[] = {
        {"<script>\n*a*\n</script>", "<p>&lt;script&gt; <em>a</em> &lt;/script&gt;</p>"},
        {"a <img src=\"x\"> b", "<p>a &lt;img src=&quot;x&quot;&gt; b</p>"},
        {"a<!-- note -->b", "<p>ab</p>"},
        {"<!-- one\n::: note\n-->\nafter", "<main>\n<p>after</p>"},
        {"<!-- note --> rest", "<p>rest</p>"},
        {"```\n::: note\n<b>\n```", "<pre><code>::: note\n&lt;b&gt;</code></pre>"},
    };
    check_examples(examples, G_N_ELEMENTS(examples));
}

static void only_safe_addresses_become_links(void **state)
{
    (void)state;
    static const Example examples[] = {
        {"[a](https://example.org/it's?b=1&c)", "href=\"https://example.org/it%27s?b=1&amp;c\""},
        {"[a](mailto:lab@example.org)", "<a href=\"mailto:lab@example.org\">a</a>"},
        {"[a](<./arm #2/dossier.html>)", "href=\"./arm%20%232/dossier.html\""},
        {"[a](javascript:alert(1))", "<p>a</p>"},
        {"[a](data:text/html,b) [b](file:///c) [c](//example.org)", "<p>a b c</p>"},
        {"[Met](status:good)", "<span class=\"status good\">Met</span>"},
        {"[](status:bad) missed", "<p><span class=\"status bad\"></span> missed</p>"},
    };
    check_examples(examples, G_N_ELEMENTS(examples));
}

static void sections_and_tables_are_numbered_and_can_be_cited(void **state)
{
    const char *markdown =
        "# T\n::: page\n## Cover\n:::\n::: contents\n## A\n### B\n## C\n"
        "### D {#d}\n#### E {#e}\n\n|x|\n|-|\n\n: Loads. {#loads}\n\n|y|\n|-|\n\n"
        "[](#d), [](#e) and [](#loads)";
    parsed(*state, markdown);
    const char *html = document_html(*state).data;
    assert_holds(html, ">Cover</h2>");
    assert_holds(html, "<h3 id=\"d\"><span class=\"label\">2.1</span> D</h3>");
    assert_holds(html, "<strong>Table 1.</strong> Loads.</p>");
    assert_holds(html, "<a href=\"#d\">2.1</a>, <a href=\"#e\">E</a> and "
                       "<a href=\"#loads\">Table\u00A01</a>");
    assert_int_equal(((Document *)*state)->sections->len, 4);
}

static void empty_blocks_leave_no_trace(void **state)
{
    assert_null(parsed(*state, "::: note\n:::\n::: columns\n::: column\n:::\n:::\n"
                               "```formula\n```\n\n| | |\n|-|-|\n"));
}

static void a_key_needs_a_value_beside_it(void **state)
{
    (void)state;
    static const Example examples[] = {
        {"| | |\n|-|-|\n|k|v|", "<tr><th scope=\"row\">k</th><td>v</td></tr>"},
        {"| |\n|-|\n|v|", "<table>\n<tbody>\n<tr><td>v</td></tr>"},
    };
    check_examples(examples, G_N_ELEMENTS(examples));
}

static void a_chapter_has_ids_of_its_own_and_lowers_its_headings(void **state)
{
    const char *chapter = "::: chapter\n## Case\n## Tests {#t}\nSee [](#t), [](#end).\n:::\n";
    parsed(*state, document_format(*state, "%s%s## End {#end}\n[](#t)", chapter, chapter));
    const char *html = document_html(*state).data;
    assert_holds(html, "<h3 id=\"t\"><span class=\"label\">1.1</span> Tests");
    assert_holds(html, "See <a href=\"#t\">1.1</a>, <a href=\"#end\">3</a>");
    assert_true(g_regex_match_simple("id=\"(t\\.\\d+)\".*See <a href=\"#\\1\">2\\.1<", html,
                                     G_REGEX_DOTALL, 0));
    assert_holds(html, "<p><a href=\"#t\">1.1</a></p>");
}

static void numbers_of_very_different_sizes_line_up_on_their_ends(void **state)
{
    const DocumentTable *table = &parsed(*state, "|a|\n|-:|\n|1,317|\n|0.0038|\n")->table;
    assert_int_equal(table_cell_at(table, 2, 0)->units_end, strlen("0.0038"));
}

static void numbers_line_up_on_their_units(void **state)
{
    const DocumentTable *table = &parsed(*state, "|a|b|c|\n|-:|-:|-|\n"
                                                 "|12.5|1.5 kN|1.5|\n"
                                                 "|−3.25|2 %|2|\n"
                                                 "|1 000 000|—|3|\n"
                                                 "|1,234.5|||\n"
                                                 "|≥ 0.125|||\n"
                                                 "|238,216|||\n")
                                      ->table;
    const char *wholes[] = {"", "12", "−3", "1 000 000", "1,234", "≥ 0", "238,216"};
    for (size_t row = 0; row < G_N_ELEMENTS(wholes); row++) {
        assert_int_equal(table_cell_at(table, row, 0)->units_end, strlen(wholes[row]));
    }

    assert_int_equal(table_cell_at(table, 1, 1)->units_end, strlen("1.5 kN"));
    assert_int_equal(table_cell_at(table, 3, 1)->units_end, 0);
    assert_int_equal(table_cell_at(table, 1, 2)->units_end, 0);
}

static void a_formula_splits_at_its_first_relation_and_before_operators(void **state)
{
    Document *document = *state;
    const Formula *formula =
        &parsed(document, "```formula\nP(a < b) = frac(1; sqrt(2)) + 3 × 10^-6^ # why\n```")
             ->formula;
    const FormulaLine *line = &formula->lines[0];
    assert_string_equal(text_plain(document, line->left->text), "P(a");
    assert_string_equal(text_plain(document, line->right->text), "=");
    assert_string_equal(text_plain(document, line->remark), "why");

    const Term *fraction = line->right->next;
    assert_int_equal(fraction->kind, TERM_FRACTION);
    assert_int_equal(fraction->denominator->kind, TERM_ROOT);
    assert_false(fraction->may_break);
    assert_true(fraction->next->may_break);
    assert_string_equal(text_plain(document, fraction->next->text), "+ 3 × 10-6");
    assert_null(fraction->next->next);
}

static void mistakes_name_their_line(void **state)
{
    (void)state;
    static const Mistake mistakes[] = {
        {"a\n::: notes\nb\n:::", 2, "unknown block 'notes'"},
        {"a\r\n\r\n::: note\r\nb", 3, "'::: note' is never closed"},
        {"a\n:::", 2, "closes no block"},
        {"::: verdict\na\n:::", 1, "no status"},
        {"::: facts\na\n:::", 1, "one table"},
        {"::: columns\na\n:::", 2, "'::: column'"},
        {"::: note\n::: page\na\n:::\n:::", 2, "inside another block"},
        {"a\nb [c](status:fine)", 2, "unknown mark"},
        {"a\n\n[](#nowhere)", 3, "nothing has the id 'nowhere'"},
        {"## a {#x}\n## b {#x}", 2, "used twice"},
        {"\n![a](https://example.org/a.png)", 2, "not a local file"},
        {"![a](data:image/png;base64,AAAA)", 1, "not a local file"},
        {"![a](chart:none)", 1, "no chart 'none'"},
        {"![a](none.png)", 1, "no image 'none.png'"},
        {"a ![b](c.png)", 1, "within text"},
        {"```formula\na\nb = frac(1, 2)\n```", 3, "no denominator"},
        {"```formula\nsqrt(1\n```", 2, "never closed"},
        {"a\n\n<!-- b\n\nc", 3, "comment is never closed"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        check_mistake(mistakes[i]);
    }
}

static void oversized_input_is_refused(void **state)
{
    Document *scratch = *state;
    const char *roots = document_format(scratch, "```formula\n%s1%s\n```",
                                        repeated(scratch, "sqrt(", 99), repeated(scratch, ")", 99));
    const char *stars = repeated(scratch, "*", 999);
    check_mistake((Mistake){repeated(scratch, "|a", 2000), 1, "over 40 columns"});
    check_mistake((Mistake){repeated(scratch, "> ", 9999), 1, "nested over"});
    check_mistake((Mistake){repeated(scratch, "::: note\n", 999), 18, "nested over"});
    check_mistake((Mistake){document_format(scratch, "%sa%s", stars, stars), 1, "nested over"});
    check_mistake((Mistake){roots, 2, "nested over"});
    check_mistake((Mistake){repeated(scratch, "word ", 20000), 1, "bytes long"});
    check_mistake((Mistake){repeated(scratch, "\n", 60000), 50001, "lines"});
    check_mistake((Mistake){repeated(scratch, "0123456789", 500000), 0, "4 MB"});
}

static void only_whole_png_images_are_taken(void **state)
{
    Document *document = *state;
    Bytes png = blank_png(document, 40, 30);
    assert_holds(document_add_image(document, "a", (Bytes){"GIF89a", 6}), "not a PNG");
    assert_holds(document_set_logo(document, (Bytes){png.data, png.length / 2}), "damaged");
    assert_holds(document_set_logo(document, blank_png(document, 6000, 5000)), "million pixels");

    assert_null(document_add_image(document, "../a.png", png));
    assert_null(document_add_image(document, "copy.png", png));
    parsed(document, "![A \"crack\"](../a.png)\nSeen from below.\n\n![Again](copy.png)");
    const char *html = document_html(document).data;
    assert_holds(html,
                 "alt=\"A &quot;crack&quot;\" width=\"40\" height=\"30\" src=\"data:image/png");
    assert_holds(html, "<strong>Figure 1.</strong> Seen from below.");
    assert_holds(html, "<strong>Figure 2.</strong> Again");

    size_t count = 0;
    const DocumentFile *files = document_markdown_files(&count, document);
    assert_int_equal(count, 1);
    assert_true(g_regex_match_simple("^images/[0-9a-f]{12}\\.png$", files->path, 0, 0));
    assert_memory_equal(files->content.data, png.data, png.length);
    assert_holds(document_markdown(document).data, files->path);
}

static void settings_cannot_leave_their_place_in_the_html(void **state)
{
    (void)state;
    Document *document = document_new(&(DocumentSettings){
        .title = "</title>",
        .language = "\">",
        .notice = "\"}</style>",
        .style_sheet = "</style><script>",
    });
    parsed(document, "a");
    const char *html = document_html(document).data;
    assert_holds(html, "<title>&lt;/title&gt;</title>");
    assert_holds(html, "lang=\"&quot;&gt;\"");
    assert_ptr_equal(strstr(html, "</style>"), g_strrstr(html, "</style>"));
    assert_true(g_str_has_suffix(html, "</html>\n"));
    document_free(document);
}

static void the_manual_s_examples_parse(void **state)
{
    char *manual = NULL;
    assert_true(g_file_get_contents("docs/markup.md", &manual, NULL, NULL));
    char **parts = g_regex_split_simple("^(`{3,})markdown\n(.*?)^\\1$", manual,
                                        G_REGEX_MULTILINE | G_REGEX_DOTALL, 0);
    assert_true(g_strv_length(parts) > 3);
    for (size_t i = 2; i < g_strv_length(parts); i += 3) {
        Document *document = test_document();
        document_add_image(document, "photo.png", blank_png(*state, 4, 3));
        assert_non_null(parsed(document, parts[i]));
        document_free(document);
    }
    g_strfreev(parts);
    g_free(manual);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_need_a_pair_with_no_space_between),
        cmocka_unit_test(html_prints_as_text_and_comments_vanish),
        cmocka_unit_test(only_safe_addresses_become_links),
        document_test(sections_and_tables_are_numbered_and_can_be_cited),
        document_test(empty_blocks_leave_no_trace),
        cmocka_unit_test(a_key_needs_a_value_beside_it),
        document_test(a_chapter_has_ids_of_its_own_and_lowers_its_headings),
        document_test(numbers_line_up_on_their_units),
        document_test(numbers_of_very_different_sizes_line_up_on_their_ends),
        document_test(a_formula_splits_at_its_first_relation_and_before_operators),
        cmocka_unit_test(mistakes_name_their_line),
        document_test(oversized_input_is_refused),
        document_test(only_whole_png_images_are_taken),
        cmocka_unit_test(settings_cannot_leave_their_place_in_the_html),
        document_test(the_manual_s_examples_parse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
