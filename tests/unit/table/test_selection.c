/* Saying where the data are: ranges, first rows, chosen rows, and headers of several rows. */
#include "tests/unit/table/examples.h"

#define PAIR "1 13*250000 F, 2 12*2000000 R"
#define PAIR_ROWS "13;250000;F\n12;2e6;S\n"

static void check_selected(Arena *arena, const Example *examples, size_t count, Selection selection)
{
    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    check_examples(arena, examples, count,
                   (ResultsRequest){.protocol = &protocol, .layout.table.selection = selection});
}

static void check_in_ranges(Arena *arena, Example example, const char *first, const char *second)
{
    CellRange ranges[2];
    assert_true(cell_range_parse(&ranges[0], first));
    assert_true(second == NULL || cell_range_parse(&ranges[1], second));
    check_selected(arena, &example, 1,
                   (Selection){.ranges = ranges, .range_count = second != NULL ? 2 : 1});
}

static void test_series_side_by_side(void **state)
{
#define SIDES "Steel;;;;Iron\nLoad;N;Result;;Load;N;Result\n20;9;F;;13;250000;F\n;;;;12;2e6;S\n"
    check_selected(*state, &(Example){SIDES, "2:7 results.range"}, 1, (Selection){0});
    check_in_ranges(*state, (Example){SIDES, PAIR}, "E2:G4", NULL);
    check_in_ranges(*state, (Example){SIDES, PAIR}, "E3:G", NULL);
    check_in_ranges(*state, (Example){SIDES, PAIR}, "E:G", NULL);
    check_in_ranges(*state, (Example){SIDES, "1 20*9 F"}, "A1:C4", NULL);
    check_in_ranges(*state, (Example){SIDES, PAIR ", 3 20*9 F"}, "E:G", "A:C");
    check_in_ranges(*state, (Example){SIDES, "2:6 not headed as"}, "A:C", "F:G");
    check_in_ranges(*state, (Example){SIDES, "9:0 holds no cells"}, "A9:C20", NULL);
    check_in_ranges(*state, (Example){"x;Load;cycles\n1;13;five\n", "2:3 not a number"}, "B:C",
                    NULL);
    check_in_ranges(
        *state,
        (Example){"No;Load;N;Result;No;Load;N;Result\n1;12;9;S;1;13;5;F\n", "1 12*9 R, 1 13*5 F"},
        "A:D", "E:H");

#define TAGGED "Load A;N A;;Load B;N B\n13;250000;;12;>2e6\n"
    check_selected(*state,
                   &(Example){TAGGED, "1 13*250000 F +series-not-read +all-taken-as-failures"}, 1,
                   (Selection){0});
    check_in_ranges(*state, (Example){TAGGED, PAIR}, "A:B", "D:E");
    check_in_ranges(*state, (Example){"Load;N;;Load;N\n13;5;;12;9;x\n", "1:6 not headed as"}, "A:B",
                    "D:F");
}

static void test_a_second_block_below(void **state)
{
#define BLOCKS                                                                                     \
    "Load;kcycles;Result\n20;9;F\n21;8;F\n\nSecond series\nLoad;Cycles;Result\n" PAIR_ROWS
    check_in_ranges(*state, (Example){BLOCKS, "1 20*9000 F, 2 21*8000 F"}, "A1:C3", NULL);
    check_in_ranges(*state, (Example){BLOCKS, PAIR}, "A6:C8", NULL);
    check_in_ranges(*state, (Example){BLOCKS, PAIR}, "7:8", NULL);
    check_in_ranges(*state, (Example){BLOCKS, "6:2 same columns and units"}, "1:3", "6:8");
    check_selected(*state, &(Example){BLOCKS, PAIR}, 1, (Selection){.first_row = 7});
    check_selected(*state, &(Example){BLOCKS, PAIR}, 1, (Selection){.first_row = 6});
    check_selected(*state, &(Example){BLOCKS, "0:0 ends on line 8"}, 1,
                   (Selection){.first_row = 70});
}

static void test_headers_of_several_rows(void **state)
{
    static const Example stated[] = {
        {"Test;Number of;Result\nload;cycles;\n[kN];2000000;\n" PAIR_ROWS, PAIR},
        {"Load;Cycles;Result\n;x1000;\n99;1;F\n13;250;F\n12;2000;S\n", PAIR},
        {"Load;N;Result\n;;\n[kN];10^6;\n13;0,25;F\n12;2;S\n", PAIR},
        {"Load;N;Result\n;;\n[kN];1E+07;\n13;250000;F\n12;1e7;S\n",
         "1 13*250000 F, 2 12*10000000 R"},
        {"Load;N;Result\n;;\n[kN];10^7;\n" PAIR_ROWS, "1:2 results.cycles_scale"},
        {"Load;N\n;;\n[kN];1E+07\n13;250.000\n12;>2.000.000\n", "1:2 results.cycles_scale"},
        {"Load;N;Result\n;;\n[kN];1000;\n" PAIR_ROWS, PAIR " +header-not-understood"},
        {"Stress;;N;Result\nmean;amplitude;;\n[MPa];[MPa];;\n5;13;250000;F\n5;12;2e6;S\n", PAIR},
        {"Twin rig;;\nLoad;N;Result\n[kN];;\n" PAIR_ROWS, PAIR},
        {"Mean;Cycles to;\nload;failure;Result\n[kN];;\n" PAIR_ROWS,
         PAIR " +header-not-understood"},
    };
    check_selected(*state, stated, COUNT_OF(stated), (Selection){.first_row = 4});

    static const Example found[] = {
        {"Stress;Cycles to;\namplitude;failure;Result\n" PAIR_ROWS, PAIR},
        {"Load;N;Result\nFa;N;\nkN;;\n" PAIR_ROWS, PAIR},
        {"Load;Nb cycles;Result\nFa;Cycles;\n" PAIR_ROWS, PAIR},
        {"Last;Lastspiele;Befund\nLoad;Cycles;Result\nkN;cycles;\n" PAIR_ROWS, PAIR},
        {"Load;Nf;;Note\nFa;N;Result\nkN;;\n" PAIR_ROWS, PAIR},
        {"Test;Axial load\nLoad;N;Result\n" PAIR_ROWS, PAIR},
        {"Load;N;Result\nrange;;\nkN;;\n" PAIR_ROWS, PAIR " +header-names-other-measure"},
        {"Double;;\nAmplitude;N;Result\n" PAIR_ROWS, PAIR " +header-names-other-measure"},
        {";Half;\nLoad;N;Result\n" PAIR_ROWS, PAIR " +header-not-understood"},
        {"Load;N;Result\n[kN];2000000;\n" PAIR_ROWS, "2:1 results.first_row"},
    };
    check_selected(*state, found, COUNT_OF(found), (Selection){0});
}

static void test_a_comment_is_no_header(void **state)
{
    static const Example examples[] = {
        {"# specimen;load;cycles;outcome\nSa;N;?\n" PAIR_ROWS, PAIR},
        {"# cycles;load;outcome\nSa;N;?\n" PAIR_ROWS, PAIR},
        {"Sa;N;?\n# cycles;load;outcome\n" PAIR_ROWS, PAIR},
        {"# Simulated\n# load;cycles;outcome\n" PAIR_ROWS, PAIR},
        {"Rig;Left\n# F;N;Result\n" PAIR_ROWS, PAIR},
        {"Carga;Vida;Fin\n# F;N;Result\n" PAIR_ROWS, "1:0 one of \"Carga\""},
        {"# Stress and cycles of series B\n" PAIR_ROWS, "2:0 one of column 1, column 2"},
        {"# Fatigue test;load in kN;rig 2 of the north hall\n" PAIR_ROWS, "2:0 one of column 1"},
        {"# Material: steel;Load: axial;Result: below\n" PAIR_ROWS, "2:0 one of column 1"},
        {"# rig;oil;date\n" PAIR_ROWS, "2:0 one of column 1"},
        {"# stress cycles\n300 1000\n200 5000\n", "2:0 one of column 1"},
        {"# load;cycles;outcome\nEnsayo 4\nCarga;Vida;Fin\n" PAIR_ROWS, "3:0 one of \"Carga\""},
        {"# load, cycles\nLoad;N;Result\n13,0;250000;F\n12,0;2e6;S\n", PAIR},
        {"Report\n#;Load;N;Result\n1;13;250000;F\n2;12;2e6;S\n", PAIR},
    };
    check_selected(*state, examples, COUNT_OF(examples), (Selection){0});

    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    const ColumnMapping remedy[] = {{.name = "load", .header = "column 1"},
                                    {.name = "cycles", .header = "2"}};
    check_examples(
        *state, &(Example){"# Stress and cycles of series B\n" PAIR_ROWS, PAIR}, 1,
        (ResultsRequest){.protocol = &protocol, .layout = {.columns = remedy, .column_count = 2}});
}

static void test_rows_by_a_value(void **state)
{
    static const Example examples[] = {
        {"R;Load;N;Result\n-1;13;250000;F\n1;9;9;F\n0,1;9;9;F\n-1,0;12;2e6;S\n", PAIR},
        {"R;Load;N;Result\n0;9;9;F\n;9;8;F\n-1;13;250000;F\n;12;2e6;S\n", PAIR},
        {"R;Load;N;Result\n-1;13;250000;F\n;9;8;F\n-1;12;2e6;S\n", PAIR},
        {"R;Load;N;Result\n0;9;9;F\n;9;8;F\n-1;13;250000;F\n;12;2e6;S\n0;9;9;F\n;9;8;F\n", PAIR},
        {"R;Load;N;Result\n1;9;9;F\n0,1;9;9;F\n", "0:0 column holds: \"1\", \"0,1\""},
        {"Ratio;Load;N\n-1;9;9\n", "0:0 no column \"R\""},
    };
    const RowFilter filter = {{.text = "R"}, {(const char *[]){"-1"}, 1}};
    check_selected(*state, examples, COUNT_OF(examples),
                   (Selection){.filters = &filter, .filter_count = 1});
}

static void test_ignored_columns(void **state)
{
    static const Example examples[] = {
        {"Start;Load;N;Result\n-0,7;13;250000;F\n-0,6;12;2e6;S\n", PAIR},
        {"Start;Load;N;Result;Start\n1;13;250000;F;2\n1;12;2e6;S;x\n7\n", PAIR},
        {"Load;N;Result\n" PAIR_ROWS, "0:0 no column \"Start\""},
    };
    check_selected(*state, examples, COUNT_OF(examples),
                   (Selection){.ignored = &(ColumnName){.text = "Start"}, .ignored_count = 1});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_series_side_by_side),
        cmocka_unit_test(test_a_second_block_below),
        cmocka_unit_test(test_headers_of_several_rows),
        cmocka_unit_test(test_a_comment_is_no_header),
        cmocka_unit_test(test_rows_by_a_value),
        cmocka_unit_test(test_ignored_columns),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
