/* Tables whose plainest reading is the wrong one. Each is read as it was meant, or refused. */
#include "generator/input/results/vocabulary.h"
#include "tests/unit/table/examples.h"

#define CLIMB "A 13*300 14*300 15*120 F"
#define PAIR "1 13*250000 F, 2 12*2000000 R"

static void test_steps_stay_with_their_specimen(void **state)
{
    static const Example examples[] = {
        {"specimen,load,cycles,outcome\nA,13,300,S\nidem,14,300,S\n-,15,120,F\n", CLIMB},
        {"specimen,load,cycles,outcome\nA,13,300,S\n\"\"\"\",14,300,S\n〃,15,120,F\n", CLIMB},
        {"specimen,load,cycles,outcome\nA,13,,\nA,14,,\nA,15,120,F\nA,16,,\n",
         CLIMB " +row-without-result +cycles-taken-as-planned"},
        {"specimen,load,cycles,outcome\nA,13,,\n,14,,\n,15,120,F\n",
         CLIMB " +cycles-taken-as-planned"},
        {"S/N,load,cycles,outcome\nA,13,300,S\nA,14,300,S\nA,15,120,F\n", CLIMB},
        {"Test no.,load,cycles,outcome\nA,13,300,S\nA,14,300,S\nA,15,120,F\n", CLIMB},
        {"Probe;Laststufe;F;N;Befund\nA;1;13;300;io\nA;2;14;300;io\nA;3;15;120;nio\n", CLIMB},
        {"Pièce;Effort;Cycles cumulés;Nb "
         "cycles;État\nA;13;300;300;O\nA;14;600;300;O\nA;15;720;120;X\n",
         CLIMB},
        {"Pièce;Palier de départ;Palier de rupture;Cycles au dernier palier\nA;13;15;120\n", CLIMB},
        {"specimen,Level,Actuator,cycles\nA,1,13,300\nA,2,14,120\n", "1:0 results.columns.load"},
        {"specimen,load,cycles,outcome\nA,13,,S\nA,14,,S\nA,15,720,F\n",
         "4:3 the specimen's total"},
        {"specimen,load,cycles,outcome\nA,13,300,S\nB,,,\n,15,120,F\n",
         "4:0 belong to \"B\" on line 3"},
        {"specimen,load,cycles,outcome\nA1,13,300,S\nA1,14,300,S\na 1,15,120,F\n",
         "4:1 next step of specimen \"A1\""},
        {"No,load,cycles,outcome\n1,13,300,S\n2,14,120,F\n", "3:1 next step of specimen \"1\""},
        {"No,Arm,load,cycles,outcome\n1,A,13,300,S\n2,A,14,120,F\n3,B,13,5,F\n",
         "1:2 results.columns.specimen"},
        {"specimen,From,load,cycles\nA,13,15,120\nB,14,15,20\n", "1:2 results.columns.start"},
    };
    Protocol protocol = protocol_of(PROTOCOL_LOCATI);
    protocol.step = 1;
    protocol.step_cycles = 300;
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_ticks_in_a_pass_fail_table(void **state)
{
    static const Example examples[] = {
        {"Load;Failed\n11;\n12;1\n", "1 11 R, 2 12 F"},
        {"Load;Failed\n10;\n11;\n12;yes\n", "1 10 R, 2 11 R, 3 12 F"},
        {"Last;Bruch;Durchläufer\n12;1;\n11;;1\n12;;\n", "1 12 F, 2 11 R +row-without-result"},
        {"Load;Failed\n12;x\n11;\n", "3:2 results.runout"},
        {"Load;Tested;Failed\n12;3;1\n11;2;0\n", "1:2 its own row"},
        {"Effort;Nombre;État\n12;250000;X\n", "1:2 results.columns.cycles"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_STAIRCASE);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_what_stands_around_the_numbers(void **state)
{
    static const Example examples[] = {
        {";x1000;\nLoad;Cycles;Result\n13;250;F\n12;2000;S\n", PAIR},
        {"Last;Lastspiele;Befund\nFa;N;\n[kN];[x1000];\n13;250;F\n12;2000;S\n", PAIR},
        {"Last;Lastspiele;Befund\nLoad;Cycles;Result\n13;250000;F\n12;2000000;S\n", PAIR},
        {"Last;Fmax;N;Befund\n+/-13;20;2,5.10^5;Anriss\n+/-12;19;2.10^6;kein Anriss\n", PAIR},
        {"Run-out at 2 million cycles\nLoad;N;Result;Country\n13;250000;F;FR\n12;2e6;P;DE\n", PAIR},
        {"Cycles in thousands\nLoad;Cycles;Result\n13;250;F\n", "1:0 results.cycles_scale"},
        {"Load;Cycles;Result\n13;250;F\n* cycles x 1000\n", "3:0 results.cycles_scale"},
        {"Load;Reversals;Result\n13;250;F\n", "1:2 results.cycles_scale"},
        {"Load;Cycles\n13;100\n12;400\n\n12,5;250\n", "5:0 the sum or the mean"},
        {"load,cycles,note\n19.5,256,800\n", "2:3 a comma has split"},
        {"Last;N;Befund\n1.250;256800;Bruch\n", "2:1 results.decimal"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_statistics_never_count_as_a_specimen(void **state)
{
#define TWO_ROWS "Specimen;Load;Cycles\nA;13;100\nB;12;400\n"
#define TWO_READ "A 13*100 F, B 12*400 F"
#define ALL_FAILED " +all-taken-as-failures"
    static const Example examples[] = {
        {TWO_ROWS "Mean value;12,5;250\nStd. dev.;0,7;212\n", TWO_READ ALL_FAILED},
        {TWO_ROWS "Moyenne (kN);12,5;250\nCoeff. de variation;0,06;0,85\n", TWO_READ ALL_FAILED},
        {TWO_ROWS "x\u0304;12,5;250\nσ;0,7;212\nCV %;6;85\n", TWO_READ ALL_FAILED},
        {TWO_ROWS "Max load;13\nTotal cycles;;500\n", TWO_READ ALL_FAILED},
        {TWO_ROWS "Mean;12,5;250\ns;0,7;212\n", "5:0 statistics of the others"},
        {TWO_ROWS "n;2;2\nMean;12,5;250\n", "4:0 statistics of the others"},
        {TWO_ROWS "Mean of batch 1;12,5;250\nC;13;90\n", "4:0 statistics of the others"},
        {"Load;Cycles\n13;100\n12;400\n12,5;250;average\n", "4:0 statistics of the others"},
        {TWO_ROWS "s;13;90\n", TWO_READ ", s 13*90 F" ALL_FAILED},
        {TWO_ROWS "STD-2;13;90\n", TWO_READ ", STD-2 13*90 F" ALL_FAILED},
        {TWO_ROWS "Max (left);13;90\n", TWO_READ ", Max (left) 13*90 F" ALL_FAILED},
        {"Specimen;Load;Cycles\nMean A;13;100\nMean B;12;400\n",
         "Mean A 13*100 F, Mean B 12*400 F" ALL_FAILED},
    };
    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

/* It says no more than a short one, such as that the cycles are cumulative or the load a peak. */
static void test_a_long_header_is_not_cut_short(void **state)
{
    for (size_t length = 250; length < 260; length++) {
        const char *name = arena_format(*state, "cycles %0*dжжжж", (int)length, 0);
        const HeaderMeaning meaning = vocabulary_header(name);
        assert_int_equal(meaning.role, ROLE_NONE);
        assert_false(meaning.is_cumulative || meaning.is_total);
        assert_int_equal(meaning.measure, MEASURE_COUNT);
        assert_true(vocabulary_header(arena_format(*state, "%s cumulative", name)).is_cumulative);
    }
}

static void test_counts_and_temperatures(void **state)
{
    static const Example examples[] = {
        {"T°;Hours;Status;No. of samples\n80;5;F;3\n", "1 80*5 F x3"},
        {"T°C;Heures;État;Nb de pièces\n80;5;F;3\n", "1 80*5 F x3"},
        {"Temp F;Hours;Status;Specimen count\n176;5;F;3\n", "1 80*5 F x3 +temperatures-converted"},
        {"Pièces;Température étuve;Heures;État\n7;80;5;F\n8;80;6;F\n", "7 80*5 F, 8 80*6 F"},
        {"Parts;Temp;Hours;Status\n3;80;5;F\n2;80;6;S\n", "1:1 results.columns.count"},
        {"Oven;Hours;Status\n80;5;F\n", "1:1 results.columns.temperature"},
        {"Temp;Hours;Status;Rig\n80;5;F;2\n", "1 80*5 F +column-not-read"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_ACCELERATED_LIFE);
    Model model = {.stresses = {{"temperature", LAW_ARRHENIUS, 25}}, .stress_count = 1};
    check_examples(
        *state, examples, COUNT_OF(examples),
        (ResultsRequest){.protocol = &protocol, .model = &model, .stresses_are_default = true});
}

static void test_a_letter_given_its_opposite_meaning_unsettles_the_others(void **state)
{
    static const Example examples[] = {
        {"load,cycles,outcome\n13,5,S\n12,9,F\n", "3:3 results.runout"},
        {"load,cycles,outcome\n13,5,S\n12,9,run-out\n", "1 13*5 F, 2 12*9 R"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    const ResultsLayout layout = {.failure_words = {(const char *[]){"S"}, 1}};
    check_examples(*state, examples, COUNT_OF(examples),
                   (ResultsRequest){.protocol = &protocol, .layout = layout});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_steps_stay_with_their_specimen),
        cmocka_unit_test(test_ticks_in_a_pass_fail_table),
        cmocka_unit_test(test_what_stands_around_the_numbers),
        cmocka_unit_test(test_statistics_never_count_as_a_specimen),
        cmocka_unit_test(test_a_long_header_is_not_cut_short),
        cmocka_unit_test(test_counts_and_temperatures),
        cmocka_unit_test(test_a_letter_given_its_opposite_meaning_unsettles_the_others),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
