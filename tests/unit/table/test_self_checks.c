/* A table's reading checked against the table itself, and the ways to write a censored life. */
#include "estimators/compare/group_effect.h"
#include "tests/unit/table/examples.h"

static void check_lives(Arena *arena, const Example *examples, size_t count, ResultsLayout layout)
{
    const Protocol protocol = protocol_of(PROTOCOL_LIFE_TEST);
    Model model = {0};
    check_examples(arena, examples, count,
                   (ResultsRequest){.protocol = &protocol, .model = &model, .layout = layout});
}

static void test_words_that_leave_no_other_outcome(void **state)
{
    static const Example examples[] = {
        {"N;Etat\n12;D\n20;S\n", "1:2 both mean a run-out"},
        {"N;Result\n12;X\n20;B\n", "1:2 both mean a failure"},
        {"N;Etat\n12;D\n20;D\n", "1:2 Durchläufer or défaillant"},
        {"N;Befund\n20;D\n20;D\n", "1 *20 R, 2 *20 R"},
        {"N;Befund\n12;B\n20;D\n21;DL\n", "1 *12 F, 2 *20 R, 3 *21 R"},
        {"N;Result\n12;F\n20;Failed\n21;failure\n", "1 *12 F, 2 *20 F, 3 *21 F"},
    };
    check_lives(*state, examples, COUNT_OF(examples), (ResultsLayout){0});
    check_lives(*state, &(Example){examples[0].table, "1 *12 F, 2 *20 R"}, 1,
                (ResultsLayout){.failure_words = {(const char *[]){"D"}, 1}});
}

static void test_censoring(void **state)
{
#define THREE_KINDS "1 *10 F from 0 x2, 2 *20 F from 10, 3 *20 R x5"
    static const Example examples[] = {
        {"Hours,Event\n4,Left\n6,Right\n5,Exact\n", "1 *4 F from 0, 2 *6 R, 3 *5 F"},
        {"Hours,Type\n4,Left censored\n6,Right\n", "1 *4 F from 0, 2 *6 R"},
        {"From,To,Censoring,Count\n,10,Left,2\n10,20,Interval,1\n20,,Right,5\n", THREE_KINDS},
        {"Lower,Upper,Count\n,10,2\n10,20,1\n20,,5\n", THREE_KINDS " +taken-as-failed-before"},
        {"Start,End,Frequency\n*,10,2\n10,20,1\n15,20,0\n20,*,5\n",
         THREE_KINDS " +row-without-result"},
        {"Lower (h),Upper (h),Qty\nNA,10,2\n10,20,1\n20,Inf,5\n",
         THREE_KINDS " +taken-as-failed-before"},
        {"Lower,Upper\n,10\n10,20\n,20\n", "4:0 nothing says whether"},
        {"Count,Upper,Lower\n2,10,0\n1,20,10\n5,,20\n", THREE_KINDS},
        {"Start,End,Type,Qty\n*,10,Left,2\n10,20,Interval,1\n20,*,Right,5\n", THREE_KINDS},
        {"Time left,Time right,Count\n.,10,2\n10,20,1\n20,.,5\n", THREE_KINDS},
        {"Lower,Upper\n5,5\n10,20\n", "1 *5 F, 2 *20 F from 10 +all-taken-as-failures"},
        {"Nombre de cycles à rupture,Upper,Etat\n5,2,F\n", "1 *5 F +column-not-read"},
        {"Hours,Status\n10,S\n20,S\n99,F\n99,F\n",
         "1 *10 R, 2 *20 R, 3 *99 F, 4 *99 F +outcomes-look-swapped"},
        {"Start,End\n5,10\n10,20\n", "1:0 results.columns.cycles"},
        {"Hours,Event\n4,Interval\n", "2:2 results.columns.cycles_from"},
        {"Hours,Side,Result\n4,Left,F\n6,Right,F\n", "1 *4 F, 2 *6 F"},
        {"Hours,Result\n4,Left\n6,Right\n9,Run-out\n", "2:2 is not known"},
        {"Hours,Failure\n4,Left\n6,Right\n", "2:2 is not known"},
        {"Hours,Status\n0,S\n6,F\n", "1 *6 F +row-without-result"},
        {"Hours,Status\n0,F\n6,S\n", "2:1 not above zero"},
    };
    check_lives(*state, examples, COUNT_OF(examples), (ResultsLayout){0});
    check_lives(*state, &(Example){"Hours,Status\n4,found\n6,S\n", "1 *4 F from 0, 2 *6 R"}, 1,
                (ResultsLayout){.failed_before_words = {(const char *[]){"found"}, 1}});
}

static void test_the_words_of_a_header(void **state)
{
    static const Example examples[] = {
        {"Double amplitude [kN];N\n13;5\n", "1:1 gives the range"},
        {"Load p-p;N\n13;5\n", "1:1 gives the range"},
        {"Force peak to peak;N\n13;5\n", "1:1 gives the range"},
        {"Effort [kN crête à crête];N\n13;5\n", "1:1 gives the range"},
        {"Last;N\nSchwingbreite;[-]\n13;5\n", "1:1 gives the range"},
        {"Load [kN rms];N;Result\n13;5;F\n", "1 13*5 F +header-not-understood"},
        {"Load;Cycles (1 = 1000);Result\n13;5;F\n", "1 13*5 F +header-not-understood"},
        {"Load (R = -1);N;Result\n13;5;F\n", "1 13*5 F"},
        {"Stress half range;N;Result\n13;5;F\n", "1 13*5 F"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_CONSTANT_AMPLITUDE);
    ResultsRequest request = {.protocol = &protocol, .measure_is_stated = true};
    check_examples(*state, examples, COUNT_OF(examples), request);

    static const Example mapped[] = {
        {"Twofold load;N;Result\n13;5;F\n", "1 13*5 F +header-not-understood"},
        {"Max amplitude at failure;N;Result\n13;5;F\n", "1:1 gives the maximum"},
        {"Axial force at failure;N;Result\n13;5;F\n", "1 13*5 F"},
    };
    request.layout = (ResultsLayout){.columns = &(ColumnMapping){.name = "load", .header = "1"},
                                     .column_count = 1};
    check_examples(*state, mapped, COUNT_OF(mapped), request);
}

static void test_temperatures_and_their_unit(void **state)
{
    static const Example examples[] = {
        {"Fahrenheit,N,Result\n212,5,F\n", "1 100*5 F +temperatures-converted"},
        {"Kelvin temperature,N,Result\n373.15,5,F\n", "1 100*5 F +temperatures-converted"},
        {"Temp [Rankine],N,Result\n100,5,F\n", "1 100*5 F +header-not-understood"},
        {"Temp,N,Result\n212,5,F\n", "1 212*5 F +condition-far-from-tests"},
        {"Temp,N,Result\n150,5,F\n", "1 150*5 F"},
        {"Temp,N,Result\n20,5,F\n", "1 20*5 F +condition-far-from-tests"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_ACCELERATED_LIFE);
    Model model = {.stresses = {{"temperature", LAW_ARRHENIUS, 70}}, .stress_count = 1};
    check_examples(*state, examples, COUNT_OF(examples),
                   (ResultsRequest){.protocol = &protocol, .model = &model});
}

static void test_names_that_differ_in_case_or_form_are_one(void **state)
{
    static const Example examples[] = {
        {"Part;Load;N;Result\nBras é;13;9;S\nBRAS E\u0301;14;5;F\n",
         "Bras é 13*9 14*5 F +names-joined"},
        {"Part;Load;N;Result\ne;13;9;F\né;14;5;F\n", "e 13*9 F, é 14*5 F"},
    };
    const Protocol protocol = protocol_of(PROTOCOL_STEP_STRESS);
    check_examples(*state, examples, COUNT_OF(examples), (ResultsRequest){.protocol = &protocol});
}

static void test_series_that_differ(void **state)
{
#define SIX "1 *10 F, 2 *11 F, 3 *12 F, 4 *50 F, 5 *51 F, 6 *55 F"
    static const Example examples[] = {
        {"N;Result;Oil\n10;F;a\n11;F;a\n12;F;a\n50;F;b\n51;F;b\n55;F;b\n", SIX " +column-varies"},
        {"N;Result;Oil\n10;F;a\n11;F\n12;F\n50;F;b\n51;F\n55;F\n", SIX " +column-varies"},
        {"N;Result;Oil\n10;F\n11;F\n12;F\n50;F;b\n51;F;B\n55;F;b\n", SIX " +column-varies"},
        {"N;Result;Note\n10;F;air\n11;F;air\n12;F;air\n50;F;oil\n51;F;oil\n55;F;oil\n",
         SIX " +column-varies"},
        {"N;Result;Site\n10;F;weld\n11;F;weld\n12;F;weld\n99;S\n99;S\n99;S\n",
         "1 *10 F, 2 *11 F, 3 *12 F, 4 *99 R, 5 *99 R, 6 *99 R"},
        {"N;Result;Oil\n10;F;a\n11;F;b\n12;F;a\n50;F;b\n51;F;a\n55;F;b\n", SIX},
        {"N;Result;Temp\n10;F;80\n11;F;80\n12;F;80\n50;F;20\n51;F;20\n55;F;20\n",
         SIX " +column-varies"},
        {"N;Result;Lot\n10;F;a\n11;F;a\n12;F;a\n50;F;b\n51;F;b\n55;F;b\n", SIX},
        {"N;Result\n10;F\n11;F\n12;F\nShot peened\n50;F\n51;F\n55;F\n", SIX " +blocks-differ"},
    };
    check_lives(*state, examples, COUNT_OF(examples), (ResultsLayout){0});
}

/* By hand: Sxx = 4 and Sxy = 2, and Syy is 8 in all and 2 within the groups. The remainders are 7
 * and 1, so F = 6 / (1 / 3) = 18 on 1 and 3 degrees, whose tail is from SciPy. */
static void test_the_analysis_of_covariance(void **state)
{
    (void)state;
    static const GroupedCase cases[] = {
        {0, {0}, 1, 0}, {0, {1}, 1, 0}, {0, {2}, 1, 0},
        {1, {0}, 1, 1}, {2, {1}, 1, 1}, {3, {2}, 1, 1},
    };
    assert_true(fabs(group_effect_p_value(cases, COUNT_OF(cases), true) - 0.023981) < 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_words_that_leave_no_other_outcome),
        cmocka_unit_test(test_censoring),
        cmocka_unit_test(test_the_words_of_a_header),
        cmocka_unit_test(test_temperatures_and_their_unit),
        cmocka_unit_test(test_names_that_differ_in_case_or_form_are_one),
        cmocka_unit_test(test_series_that_differ),
        cmocka_unit_test(test_the_analysis_of_covariance),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
