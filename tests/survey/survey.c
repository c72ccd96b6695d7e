#include "harness.h"

#define HEADER "id,kind,setting,r_loop_ohm,r_lead_ohm,r_substation_ohm,status\n"

static const char SURVEY[] = HEADER "paper,rod,,71.6,0.2,5.2,\n"
                                    "edge,pipe,town,1.15,0.15,0.5,\n"
                                    "bonded,pipe,town,0.4,0.1,0.5,\n"
                                    "fifty,Pipe,field,50,0,1,measured\n"
                                    "alone,pipe,field,9,,,\n"
                                    "plastic,pipe,field,,,1,high_resistance\n"
                                    "noisy,pipe,town,3,0,1,discarded\n";

static ges_result *survey_of(const char *csv, ges_error **error)
{
    ges_table *table = table_of("survey", csv);
    ges_result *result = NULL;
    ges_table_survey(table, NULL, &result, error);
    ges_table_free(table);
    return result;
}

START_TEST(objects_are_classed_and_bounded)
{
    ges_result *result = survey_of(SURVEY, NULL);
    ges_table *expected = table_of(
        "expected", "id,class,k,r_apparent_ohm,r_min_ohm,r_max_ohm,r_mid_ohm,interference\n"
                    "paper,high_resistance,13.731,66.2,66.2,76.6,71.4,\n"
                    "edge,separate,2,0.5,0.5,1.5,1,\n"
                    "bonded,likely_bonded,0.6,-0.2,0.2,0.8,0.5,strong\n"
                    "fifty,separate,50,49,49,51,50,\n"
                    "alone,separate,,,,,,\n"
                    "plastic,high_resistance,,,,,,\n"
                    "noisy,discarded,3,2,2,4,3,\n");
    size_t areas;
    assert_matches(result, expected, 1e-4);
    ck_assert(warns_of(result, "r_lead_ohm is not given, at: alone."));
    ck_assert_int_eq(ges_result_count_areas(result, &areas), GES_ERROR_UNSUPPORTED);
    ges_table_free(expected);
    ges_result_free(result);
}
END_TEST

START_TEST(a_loop_just_above_50_ohm_is_high_resistance)
{
    ges_result *result = survey_of(HEADER "above,,,50.01,0,1,\n", NULL);
    ck_assert_str_eq(text_at(result, "above", "class"), "high_resistance");
    ges_result_free(result);
}
END_TEST

START_TEST(statistics_go_by_kind_and_by_setting)
{
    ges_result *result = survey_of(SURVEY, NULL);
    char *text;
    assert_ok(
        ges_table_write(ges_result_get_table(result, 1), GES_FORMAT_CSV, NULL, &text, NULL, NULL));
    assert_contains(text, "\nall,,r_apparent_ohm,7,4,-0.2,28.875,66.2\n");
    assert_contains(text, "\nkind,pipe,r_mid_ohm,6,3,0.5,17.16666667,50\n");
    assert_contains(text, "\nsetting,town,k,3,2,0.6,1.3,2\n");
    assert_contains(
        ges_result_get_summary(result),
        "1 likely bonded to the substation, 3 separate, 2 of high resistance, 1 discarded");
    ges_text_free(text);
    text = written(result, GES_FORMAT_HTML);
    assert_contains(text, "<figcaption>setting town <span>2 objects");
    ges_text_free(text);
    ges_result_free(result);
}
END_TEST

START_TEST(an_id_and_a_status_are_enough)
{
    ges_result *result = survey_of("id,status\nA,discarded\n", NULL);
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "No object has bounds");
    ges_text_free(page);
    ges_result_free(result);
}
END_TEST

START_TEST(a_bad_survey_is_refused_with_its_place)
{
    static const struct {
        const char *csv;
        ges_status status;
        size_t row;
        const char *column, *words;
    } CASES[] = {
        {HEADER "A,,,,,1,\n", GES_ERROR_MISSING_VALUE, 2, "r_loop_ohm", "a reading, or the status"},
        {HEADER "A,,,1,1,1,\n", GES_ERROR_OUT_OF_RANGE, 2, "r_lead_ohm", "less than"},
        {HEADER "A,,,-1,,1,\n", GES_ERROR_OUT_OF_RANGE, 2, "r_loop_ohm", "positive"},
        {HEADER "A,,,1,,,\nA,,,2,,,\n", GES_ERROR_DUPLICATE_ID, 3, "id", "row 2"},
        {HEADER, GES_ERROR_EMPTY, 2, NULL, "empty"},
        {"id,kind\nA,pipe\n", GES_ERROR_MISSING_COLUMN, 1, "r_loop_ohm", "missing"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        ges_error *error;
        ck_assert_ptr_null(survey_of(CASES[i].csv, &error));
        assert_problem(error, CASES[i].status, "survey", CASES[i].row, CASES[i].column,
                       CASES[i].words);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, objects_are_classed_and_bounded);
    tcase_add_test(tests, a_loop_just_above_50_ohm_is_high_resistance);
    tcase_add_test(tests, statistics_go_by_kind_and_by_setting);
    tcase_add_test(tests, an_id_and_a_status_are_enough);
    tcase_add_test(tests, a_bad_survey_is_refused_with_its_place);
}
