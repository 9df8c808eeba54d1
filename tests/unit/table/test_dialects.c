/* However a table is saved, it gives the same specimens or a refusal. */
#include "tests/unit/table/examples.h"

#define HEADER "load,cycles,outcome\n"
#define ROWS "13.5,250000,failure\n12.5,1090000,runout\n"
#define BOTH "1 13.5*250000 F, 2 12.5*1090000 R"

static void check(Arena *arena, const Example *examples, size_t count, ResultsRequest request)
{
    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    request.protocol = &protocol;
    check_examples(arena, examples, count, request);
}

static void test_separators_and_line_ends(void **state)
{
    static const Example examples[] = {
        {HEADER ROWS, BOTH},
        {"\xEF\xBB\xBFload;cycles;outcome\r\n13,5;250 000;F\r\n12,5;1 090 000;S\r\n\x1A", BOTH},
        {"load\tcycles\toutcome\r13,5\t2,5E+05\tF\r12,5\t1,09E+06\tS", BOTH},
        {"sep=:\nload:cycles:outcome\n13.5:250000:F\n12.5:1090000:S\n", BOTH},
        {"| load | cycles | outcome |\n|---|--:|---|\n| 13.5 | 250000 | F |\n| 12.5 | 1090000 | S "
         "|",
         BOTH},
        {"load cycles outcome\n13.5 250000 F\n 12.5   1090000 S \n", BOTH},
        {"Load [kN]  Nb cycles  Result\n13,5   250 000    rompue\n12,5   1 090 000  non rompue\n",
         BOTH},
        {"\"load\", \"cycles\" ,\"outcome\"\n\"13,5\",\"250000\",\"F\"\n=\"12.5\",1090000,S\n",
         BOTH},
        {"Load, kN;Cycles;Result;;\n13,5;250000;F;;\n;;;;\n12,5;1090000;S;;\n", BOTH},
        {"load\xA0;cycles;\xE9tat\n13,5;250\xA0"
         "000;cass\xE9"
         "e\n12,5;1090000;Durchl\xE4ufer",
         BOTH},
        {"load,cycles,outcome,note\n13.5,250000,F,\"a, \"\"b\"\"\nc\"\n12.5,1090000,S,5\" bolt; "
         "M8\n",
         BOTH},
        {"load,cycles,outcome,note\n13.5,250000,F,\"\n12.5,1090000,S,\"\n", BOTH},
        {"load,cycles,outcome,note\n13.5,250000,F,\"weld\n12.5,1090000,S,5\"\n",
         "1 13.5*250000 F +row-within-quotes"},
        {"load,cycles,outcome,note\n13.5,250000,F,\"at\nholes 1,2,3,4\"\n12.5,1090000,S\n", BOTH},
        {"note,load,cycles,outcome\n\"holes\n1,2\",13.5,250000,F\n,12.5,1090000,S\n", BOTH},
        {"load¹⁾,cycles [-]²,outcome\n13.5ᵃ,250000²⁾,F¹\n12.5,1.09×10⁶,S\n", BOTH},
        {HEADER "13.5,10⁶¹⁾,F\n", "2:2 not a number"},
        {"load,cycles,outcome,note\n13.5,250000,F,\"a\nb\"\n12.5,x1,S\n", "4:2 not a number"},
        {HEADER "13,5,250000,F\n", "2:0 4 cells"},
        {"load cycles outcome\n13.5 250 000 F\n", "2:0 4 cells"},
        {"Stress,Hours\n13.5,250\n", "1 13.5*250 F +all-taken-as-failures"},
        {"", "0:0 empty"},
        {HEADER, ""},
        {"Probe;Last;Lastspielzahl", ""},
    };
    check(*state, examples, COUNT_OF(examples), (ResultsRequest){0});
}

static void test_rows_that_are_not_data(void **state)
{
    static const Example examples[] = {
        {"Fatigue test, rig 2\nSpecimen,Control arm\nLoad ratio,0.1\nCycles,1e7\n\n" HEADER ROWS,
         BOTH},
        {"Prüfbericht;;\nFrequenz;30;Hz\n;;\nLast;Lastspielzahl;Ergebnis\nkN;-;\n13,5;250000;"
         "nio\n12,5;1090000;i.O.",
         BOTH},
        {"# rig 2\n" HEADER "[kN],[-],\n// first day\n" ROWS "\nMean,13,670000\nEnd of report\n",
         BOTH},
        {"# load,cycles,outcome\n" ROWS, BOTH},
        {HEADER "13.5,250000,F\n" HEADER "12.5,1090000,S\nSigned:,Test engineer\n", BOTH},
        {",,\n,load,cycles,outcome\n,13.5,250000,F\n,12.5,1090000,S\n", BOTH},
        {HEADER ROWS "#14,1000,F\n", BOTH " +row-commented-out"},
        {HEADER ROWS "14,,\n", BOTH " +row-without-result"},
        {"#,load,cycles,outcome\n#1,13.5,250000,F\n", "#1 13.5*250000 F"},
        {"specimen,load,cycles,outcome\nA,13,1000,F\n", "A 13*1000 F"},
        {"specimen,load,cycles,outcome\n# 1,13,1000,F\n", " +row-commented-out"},
        {HEADER "13,NaN,S\n", "2:2 not a number"},
        {"14,1000,F\n" HEADER ROWS, "1:0 above the header"},
        {HEADER ROWS ",,failure\n", "4:2 no cycles"},
        {HEADER "#REF!,250000,F\n", "2:1 not a number"},
        {ROWS, "1:0 results.columns.load"},
    };
    check(*state, examples, COUNT_OF(examples), (ResultsRequest){0});
}

static void test_thousands_are_never_guessed(void **state)
{
    static const Example examples[] = {
        {"load;cycles;outcome\n380;1,090;F\n", "2:2 results.decimal"},
        {"load\tcycles\toutcome\n380\t300.000\tF\n", "2:2 results.decimal"},
        {"load\tcycles\toutcome\n1,090\t300000\tF\n", "2:1 results.decimal"},
        {HEADER "380,\"1,090\",F\n", "2:2 results.decimal"},
        {"load;cycles;outcome\n13.5;300.000;F\n", "2:2 results.decimal"},
        {"load;cycles;outcome\n13,5;250.000;F\n12,5;1090000;S\n", BOTH},
        {"load;cycles\n380;250.000\n300;>11.000.000\n", "1 380*250000 F, 2 300*11000000 R"},
        {HEADER "13.5,\"250,000\",F\n12.5,\"1,090,000\",S\n", BOTH},
        {"load\tcycles\toutcome\n13.500\t250000\tF\n12.500\t1090000\tS\n", BOTH},
        {"load;cycles;outcome\n13,500;250000;F\n12,500;1090000;S\n", BOTH},
        {"load;cycles;outcome\n13.5;250000;F\n12,5;1090000;S\n", BOTH},
        {"specimen;load;cycles;outcome\n1.1;13,500;250000;F\n", "1.1 13.5*250000 F"},
        {"load;cycles;outcome\n13.5;1;F\n12,5;2;F\n1,090;3;F\n", "4:1 results.decimal"},
    };
    check(*state, examples, COUNT_OF(examples), (ResultsRequest){0});

    static const Example stated[] = {
        {"load;cycles;outcome\n380;1,090;F\n", "1 380*1090 F"},
        {"load;cycles;outcome\n13,5;1000;F\n", "2:1 stated decimal mark"},
    };
    check(*state, stated, COUNT_OF(stated),
          (ResultsRequest){.layout.table.decimal = DECIMAL_POINT});
}

static void test_headers_units_and_scales(void **state)
{
    static const Example examples[] = {
        {"Effort (kN),Nb cycles,Résultat\n" ROWS, BOTH},
        {"LAST IN KN,Lastspielzahl N,Befund\n" ROWS, BOTH},
        {"load_kN,cycles_to_failure,status\n" ROWS, BOTH},
        {"Force amplitude Fa / kN,Number of cycles [-],?\n" ROWS, BOTH},
        {"F [kN],N,Comment\n" ROWS, BOTH},
        {"Load,Cycles [N],Result\n" ROWS, BOTH},
        {"Load,No. of cycles,Result\n" ROWS, BOTH},
        {"Charge,Nombre de cycles à rupture,État\n" ROWS, BOTH},
        {"N°,Effort,N° de cycles,Etat\nA,13,500,X\n", "A 13*500 F"},
        {"N° pièce,Effort,N,Etat\nA,13,500,X\n", "A 13*500 F"},
        {"load,Thousands of Cycles,outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"LOAD,THOUSANDS_OF_CYCLES,OUTCOME\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"kN load,Millions of cycles to failure,outcome\n13.5,0.0342,F\n", "1 13.5*34200 F"},
        {"load,10^3 cycles to failure,outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,Hours to failure,outcome\n" ROWS, "1:2 units.life"},
        {"Load min,cycles,outcome\n" ROWS, "1:0 results.columns.load"},
        {"load,kcycles,outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,Cycles x1000,outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,Cycles (in thousands),outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,Nb cycles (milliers),outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,Life kcycles,outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,N [10³],outcome\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {"load,Cycles (x 10^6),outcome\n13.5,0.0342,F\n", "1 13.5*34200 F"},
        {"load,Mio. Lastspiele,outcome\n13.5,0.0342,F\n", "1 13.5*34200 F"},
        {"load,life,outcome\nkN,1000 cycles,\n13.5,34.2,F\n", "1 13.5*34200 F"},
        {HEADER "13.5 kN,250k,F\n±12.5kN,1.09 Mio,S\n", BOTH},
        {"Stress [MPa],Force [kN],cycles,outcome\n400,13,500,F\n", "1 13*500 F"},
        {"Mean load,Load amplitude,Max load,cycles,outcome\n5,13,18,500,F\n", "1 13*500 F"},
        {"Load range,cycles,outcome\n" ROWS, BOTH " +header-names-other-measure"},
        {"Load [N],cycles,outcome\n" ROWS, "1:1 units.load"},
        {"load_daN,cycles,outcome\n" ROWS, "1:1 units.load"},
        {"Load [tonnes],cycles,outcome\n" ROWS, "1:1 units.load"},
        {HEADER "N,,\n" ROWS, "1:1 units.load"},
        {HEADER "13500 N,500,F\n", "2:1 not in kN"},
        {"load,Life [h],outcome\n" ROWS, "1:2 units.life"},
        {"load,Cycles x 10^-3,outcome\n" ROWS, "1:2 results.cycles_scale"},
        {"load,log cycles,outcome\n" ROWS, "1:0 results.columns.cycles"},
        {"Load ratio,cycles,outcome\n" ROWS, "1:0 results.columns.load"},
        {"Force,Stress,cycles\n13,400,500\n", "1:2 results.columns.load"},
        {"load,load,cycles\n13,14,500\n", "1:2 results.columns.load"},
        {"load,cycles,outcome,cuont\n13,500,F,3\n", "1:4 results.columns.count"},
    };
    check(*state, examples, COUNT_OF(examples),
          (ResultsRequest){.load_unit = "kN", .life_unit = "cycles"});
}

static void test_outcome_words(void **state)
{
#define WORDS(header, failure, runout)                                                             \
    "load;cycles;" header "\n13,5;250000;" failure "\n12,5;1090000;" runout "\n"
    static const Example examples[] = {
        {WORDS("Censoring Indicator", "Failed", "Censored"), BOTH},
        {WORDS("", "X", "O"), BOTH},
        {WORDS("anything", "BRUCH", "kein Bruch"), BOTH},
        {WORDS("Rupture", "O", "N"), BOTH},
        {WORDS("Rupture", "X", "O"), BOTH},
        {WORDS("Rupture", "X", ""), BOTH},
        {WORDS("Durchläufer", "", "x"), BOTH},
        {WORDS("Durchläufer", "nein", "ja"), BOTH},
        {WORDS("Failed?", "T", "F"), BOTH},
        {WORDS("failure", "1", "0"), BOTH},
        {WORDS("Failed (1/0)", "1.0", "0.0"), BOTH},
        {WORDS("Failure (yes/no)", "yes", "no"), BOTH},
        {WORDS("runout", "0", "1"), BOTH},
        {WORDS("No failure", "0", "1"), BOTH},
        {WORDS("censored", "FALSE", "TRUE"), BOTH},
        {WORDS("Status (0 = failed)", "0", "1"), BOTH},
        {WORDS("Failure (0=yes)", "0", "1"), BOTH},
        {WORDS("Etat", "R", "NR"), BOTH},
        {WORDS("Result", "F", "R"), BOTH},
        {WORDS("Bemerkung", "Riss an der Naht", "Durchläufer"), BOTH},
        {WORDS("Failure;Run-out", "x;", ";x"), BOTH},
        {WORDS("Failure;Run-out", "x;x", ";x"), "1:4 results.columns.outcome"},
        {WORDS("Comment", "run-out (stopped early)", "run-out"), "2:3 its note"},
        {WORDS("outcome", "", "runout"), "2:3 nothing says"},
        {WORDS("censor", "1", "0"), "2:3 results.failure"},
        {WORDS("censored", "0", "1"), "2:3 results.failure"},
        {WORDS("outcome", "1", "0"), "2:3 results.failure"},
        {WORDS("delta", "1", "0"), "2:3 results.failure"},
        {WORDS("outcome", "yes", "no"), "2:3 results.failure"},
        {WORDS("Rupture", "O", "O"), "2:3 results.failure"},
        {WORDS("Etat", "R", "R"), "2:3 results.failure"},
        {WORDS("anything", "failure", "runuot"), "3:3 results.runout"},
        {WORDS("outcome", "failure", ""), "3:3 nothing says"},
        {HEADER "13,>500,failure\n", "2:2 contradicts"},
        {"load,cycles\n13,500\n12,900\n", "1 13*500 F, 2 12*900 F +all-taken-as-failures"},
        {"load,cycles\n13,500\n12,1e7\n11,1e7\n", "3:0 protocol.runout"},
    };
    check(*state, examples, COUNT_OF(examples), (ResultsRequest){0});
}

static void test_a_stated_layout_wins(void **state)
{
    static const ColumnMapping columns[] = {
        {.name = "load", .header = "Kanal A"},
        {.name = "cycles", .header = "3"},
    };
    static const char *failure[] = {"0"};
    static const Example examples[] = {
        {"Kanal A [kN];load;Z;Code\n13,5;1;250;0\n12,5;1;1090;1\n",
         BOTH " +header-not-understood +header-not-understood"},
        {"Kanal A;load;Z;Code\n13,5;1;250;0\n12,5;1;1090;-1\n", "3:4 results.runout"},
        {"Kanal B;load;Z;Code\n13,5;1;250;0\n", "0:0 no column \"Kanal A\""},
    };
    const ResultsLayout layout = {
        .columns = columns,
        .column_count = COUNT_OF(columns),
        .failure_words = {failure, 1},
        .cycles_scale = 1000,
    };
    check(*state, examples, COUNT_OF(examples), (ResultsRequest){.layout = layout});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_separators_and_line_ends),
        cmocka_unit_test(test_rows_that_are_not_data),
        cmocka_unit_test(test_thousands_are_never_guessed),
        cmocka_unit_test(test_headers_units_and_scales),
        cmocka_unit_test(test_outcome_words),
        cmocka_unit_test(test_a_stated_layout_wins),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
