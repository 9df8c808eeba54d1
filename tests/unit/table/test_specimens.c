/* From rows to specimens, under each kind of protocol. */
#include "tests/unit/table/examples.h"

#define STEPS "specimen,load,cycles,outcome\n"
#define CLIMB "A 13*300 14*300 15*120 F"

static Protocol locati(ProtocolType type)
{
    Protocol protocol = protocol_of(type);
    protocol.step = 1;
    protocol.step_cycles = 300;
    protocol.runout = type == PROTOCOL_STAIRCASE_LOCATI ? 1000 : NAN;
    return protocol;
}

static void test_a_first_level_is_not_unfolded_past_a_profile(void **state)
{
    static const Example examples[] = {
        {"start,load,cycles,outcome\n13,14,120,F\n", "1 13*500 14*120 F"},
        {"start,load,cycles,outcome\n6,15,120,F\n", "2:1 are not known"},
    };
    static const Step profile[] = {{.load = 13, .cycles = 500}, {.load = 14, .cycles = NAN}};
    Protocol protocol = locati(PROTOCOL_STEP_STRESS);
    protocol.steps = profile;
    protocol.step_count = COUNT_OF(profile);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_locati_tables(void **state)
{
    static const Example examples[] = {
        {STEPS "A,13,300,S\nA,14,300,S\nA,15,120,F\n", CLIMB},
        {STEPS "A,13,300,\n,14,300,\n,15,120,F\n", CLIMB},
        {STEPS "A,13,300,S\nA,14,600,S\nA,15,720,F\n", CLIMB},
        {STEPS "A,13,,S\nA,14,,S\nA,15,120,F\n", CLIMB " +cycles-taken-as-planned"},
        {"specimen,load,cycles\nA,13,300\nA,14,300\nA,15,120\n", CLIMB " +all-taken-as-failures"},
        {"specimen,start,load,cycles\nA,13,15,120\n", CLIMB},
        {"Specimen,First level,Failure level,Cumulative cycles\nA,13,15,720\n", CLIMB},
        {STEPS "A,13,300,S\nB,13,50,F\nA,14,300,S\nA,15,120,F\n", CLIMB ", B 13*50 F"},
        {STEPS "A,13,300,S\nA,14,300,S\n", "A 13*300 14*300 R"},
        {STEPS "A,13,300,S\nA,14,20,running\n", "A excluded +still-running-left-out"},
        {STEPS "A,13,300,S\nA,14,-1,excluded\nB,13,5,F\n", "A excluded, B 13*5 F"},
        {STEPS "A,13,300,S\nA,13,300,S\nA,14,5,F\n", "A 13*300 13*300 14*5 F +row-repeated"},
        {STEPS "A,13,300,S\nA,140,300,S\nA,15,5,F\n", "A 13*300 140*300 15*5 F +odd-load"},
        {STEPS "A,13,200,F\nA,14,100,S\n", "3:0 after its failure on line 2"},
        {STEPS "A,13,200,F\n,14,100,F\n", "3:0 names no specimen"},
        {STEPS "A,13,0,F\n", "2:3 not above zero"},
        {STEPS "A,-13,10,F\n", "2:2 not above zero"},
        {STEPS "A,,10,F\n", "2:2 no load"},
        {STEPS "A,13,100,S\nA,14,150,F\n", "3:3 results.cycles"},
        {STEPS "A,13,300,S\nA,14,600,S\nA,15,900,S\nA,16,20,F\n", "3:3 results.cycles"},
        {"load,cycles,outcome\n13,300,S\n14,20,F\n", "1:0 specimen column"},
        {"specimen,load,cycles\nA,13,300\nA,14,300\n", "3:0 ran in full"},
        {"start,load,cycles\n13,15.5,120\n", "2:2 not reached"},
        {"start,load,cycles\n13,12,120\n", "2:2 not reached"},
        {"start,load,cycles\n13,15,720\n", "2:3 results.cycles"},
        {"start,load,cycles\n1,20000,120\n", "2:2 10,000 steps"},
    };
    const Protocol protocol = locati(PROTOCOL_LOCATI);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_a_staircase_locati_starts_with_a_full_stair(void **state)
{
    static const Example examples[] = {
        {"start,load,cycles\n13,15,120\n14,14,800\n", "1 13*1000 14*300 15*120 F, 2 14*800 F"},
        {STEPS "A,13,1000,S\nA,14,1120,F\n", "A 13*1000 14*120 F"},
        {"specimen,load,cycles\nA,13,1000\nA,14,120\nB,13,1000\n",
         "A 13*1000 14*120 F, B 13*1000 R"},
    };
    const Protocol protocol = locati(PROTOCOL_STAIRCASE_LOCATI);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_stated_counting(void **state)
{
    static const Example cumulative[] = {
        {STEPS "A,13,100,S\nA,14,150,F\n", "A 13*100 14*50 F"},
        {STEPS "A,13,100,S\nA,14,90,F\n", "3:3 do not rise"},
        {STEPS "A,13,100,S\nA,14,150,F\nB,13,250,S\nB,14,290,F\n", "4:3 from zero"},
    };
    static const Example per_step[] = {{STEPS "A,13,100,S\nA,14,150,F\n", "A 13*100 14*150 F"}};
    const Protocol protocol = protocol_of(PROTOCOL_STEP_STRESS);
    ResultsRequest request = {.protocol = &protocol, .layout.counting = COUNTING_CUMULATIVE};
    check_examples(*state, cumulative, COUNT_OF(cumulative), request);
    request.layout.counting = COUNTING_PER_STEP;
    check_examples(*state, per_step, COUNT_OF(per_step), request);
}

static void test_totals_along_a_profile(void **state)
{
    static const Step profile[] = {{.load = 13, .cycles = 100}, {.load = 11, .cycles = NAN}};
    static const Example examples[] = {
        {"cycles,outcome\n60,F\n100,F\n450,S\n", "1 13*60 F, 2 13*100 F, 3 13*100 11*350 R"},
        {"cycles_from,cycles\n150,200\n", "1 13*100 11*100 F from 50 +all-taken-as-failures"},
        {"cycles_from,cycles\n50,200\n", "2:1 before the specimen's last step"},
        {STEPS "A,13,100,S\nA,11,450,F\n", "3:3 results.cycles"},
    };
    Protocol protocol = protocol_of(PROTOCOL_STEP_STRESS);
    protocol.steps = profile;
    protocol.step_count = COUNT_OF(profile);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_staircases(void **state)
{
    static const Example examples[] = {
        {"load,outcome\n13,O\n14,X\n", "1 13 R, 2 14 F"},
        {"load,cycles,outcome\n13,,O\n14,,X\n", "1 13 R, 2 14 F"},
        {"load,cycles\n13,1000000\n14,999\n", "1 13*1000000 R, 2 14*999 F"},
        {"load,cycles\n13,run-out\n14,999\n",
         "1 13*1000000 R, 2 14*999 F +cycles-taken-as-planned"},
        {"load,cycles\n13,5e6\n", "1 13*5000000 R +past-runout-limit"},
        {"load,cycles\n13,>1e7\n14,5e6\n", "1 13*10000000 R, 2 14*5000000 F"},
        {"load,Zyk.,outcome\n14,999,X\n", "1 14 F +column-not-read"},
        {"group,specimen,load,outcome\na,1,13,X\nb,1,14,X\n", "1 13 F, 1 14 F"},
        {"load,outcome,excluded\n13,X,no\n14,X,yes\n", "1 13 F, 2 excluded"},
        {"load,cycles,outcome\n13,500,X\n14,,X\n", "3:2 no cycles"},
        {"load,cycels,outcome\n14,999,X\n", "1:2 results.columns.cycles"},
        {"specimen,load\n1,13\n2,14\n", "1:0 results.columns.outcome"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_STAIRCASE);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_life_tables(void **state)
{
    static const Example examples[] = {
        {"Hours\n1,5\n20\n", "1 *1.5 F, 2 *20 F +all-taken-as-failures"},
        {"Nb cycles\n903 000\n>1 090 000\n", "1 *903000 F, 2 *1090000 R"},
        {"Life, h\n1,5\n>20,5\n", "1 *1.5 F, 2 *20.5 R"},
        {"cycles,outcome,Number of units\n10,F,\n20,running,30\n",
         "1 *10 F, 2 *20 R x30 +still-running-censored"},
        {"cycles_from,cycles,outcome\n0,10,F\n10,20,F\n20,20,F\n30,,S\n,<5,\n",
         "1 *10 F from 0, 2 *20 F from 10, 3 *20 F, 4 *30 R, 5 *5 F from 0"},
        {"temperature,load,cycles,outcome\n80,10,5,F\n60,12,9,F\n", "1 10/80*5 F, 2 12/60*9 F"},
        {"temperature,load,cycles,outcome\n80,10,5,F\n60,10,9,F\n", "1 80*5 F, 2 60*9 F"},
        {"temperature,load,cycles,outcome\n80,12,5,F\n80,12,9,F\n", "1 12*5 F, 2 12*9 F"},
        {"T [K],cycles,outcome\n353.15,5,F\n333.15,9,F\n",
         "1 80*5 F, 2 60*9 F +temperatures-converted"},
        {"humidity,cycles,outcome\n85,5,F\n", "1:1 results.columns.load"},
        {"cycles,outcome\n20,F\n250000,F\n300000,F\n",
         "1 *20 F, 2 *250000 F, 3 *300000 F +odd-life"},
        {"temperature,cycles,outcome\n-300,5,F\n", "2:1 absolute zero"},
        {"temperature,cycles,outcome\n80,5,F\n,9,F\n", "3:0 no temperature"},
        {"cycles_from,cycles,outcome\n30,20,F\n", "2:1 later than"},
        {"cycles,outcome,count\n10,F,2.5\n", "2:3 whole number"},
        {"cycles,outcome,count\n10,F,-1\n", "2:3 whole number"},
        {"cycles,outcome\n9.9e37,F\n", "2:1 cannot be a measured value"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_ACCELERATED_LIFE);
    Model model = {
        .stresses = {{"load", LAW_POWER, 10}, {"temperature", LAW_ARRHENIUS, NAN}},
        .stress_count = 2,
    };
    check_examples(
        *state, examples, COUNT_OF(examples),
        (ResultsRequest){.protocol = &protocol, .model = &model, .stresses_are_default = true});
}

static void test_stated_stresses_keep_the_order_of_the_model(void **state)
{
    static const Example examples[] = {
        {"load,Humidity [%],cycles,outcome\n7,0,5,F\n", "1 0/7*5 F"},
        {"load,cycles,outcome\n7,5,F\n", "1:0 results.columns.humidity"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_ACCELERATED_LIFE);
    Model model = {.stresses = {{"humidity", LAW_LINEAR, 50}, {"load", LAW_POWER, 5}},
                   .stress_count = 2};
    check_examples(*state, examples, COUNT_OF(examples),
                   (ResultsRequest){.protocol = &protocol, .model = &model});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_first_level_is_not_unfolded_past_a_profile),
        cmocka_unit_test(test_locati_tables),
        cmocka_unit_test(test_a_staircase_locati_starts_with_a_full_stair),
        cmocka_unit_test(test_stated_counting),
        cmocka_unit_test(test_totals_along_a_profile),
        cmocka_unit_test(test_staircases),
        cmocka_unit_test(test_life_tables),
        cmocka_unit_test(test_stated_stresses_keep_the_order_of_the_model),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
