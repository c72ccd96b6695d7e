/* The procedure paper's Table V, and the results of a separate implementation. */
#include "harness.h"

START_TEST(turin_matches_table_v_within_rounding)
{
    ges_network *network = example_network("turin-feeder");
    ges_result *result = assess(network, "");
    ges_table *paper = table_at("tests/reference/turin-feeder", "published.csv");
    ck_assert_uint_eq(ges_table_count_rows(paper), 32);
    for (size_t row = 1; row < 32; row++) {
        const char *id = ges_table_get_text(paper, row, 0);
        double r_max = strtod(ges_table_get_text(paper, row, 2), NULL);
        /* R_EM goes with L^-1.5, and the paper rounds both to whole numbers. */
        double from_length = r_max * 1.5 * 0.5 / number_at(result, id, "corrected_length_m");
        ck_assert_double_eq_tol(number_at(result, id, "k_i"),
                                strtod(ges_table_get_text(paper, row, 1), NULL), 0.5);
        ck_assert_double_eq_tol(number_at(result, id, "r_earth_max_ohm"), r_max, 0.5 + from_length);
        ck_assert_str_eq(text_at(result, id, "verdict"), ges_table_get_text(paper, row, 3));
    }
    ges_table_free(paper);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(first_five_substations_are_left_out)
{
    ges_network *network = example_network("turin-feeder");
    ges_result *result = assess(network, "");
    size_t area, areas;
    ges_verdict verdict;
    uint32_t reasons;
    assert_ok(ges_result_count_areas(result, &areas));
    ck_assert(areas == 1 && ges_result_count_rows(result) == 31);
    for (size_t row = 0; row < 31; row++) {
        assert_ok(ges_result_get_area(result, row, &area));
        assert_ok(ges_result_get_verdict(result, row, &verdict));
        assert_ok(ges_result_get_reasons(result, row, &reasons));
        ck_assert_uint_eq(area, row >= 5);
        ck_assert_int_eq(verdict, row < 5 ? GES_VERDICT_NOT_MEMBER : GES_VERDICT_MEMBER);
        ck_assert_uint_eq(
            reasons, row < 5 ? GES_REASON_WEAK_INTERCONNECTION | GES_REASON_EARTH_TOO_HIGH : 0);
    }
    ck_assert_int_eq(ges_result_get_area(result, 31, &area), GES_ERROR_OUT_OF_RANGE);
    ck_assert_int_eq(ges_result_find_row(result, "1", &area), GES_ERROR_UNKNOWN_ID);
    ck_assert_int_eq(ges_result_find_row(result, "z", &area), GES_ERROR_UNKNOWN_ID);
    assert_contains(ges_result_get_summary(result), "26 of 31");
    assert_contains(ges_result_get_summary(result), "declared, not verified");
    ck_assert_str_eq(text_at(result, "7", "basis"), "declared");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

static const char *const NETWORKS[] = {"line-16",          "line-16-bare", "line-16-bonded",
                                       "line-16-resonant", "thin-screens", "town-200"};

START_TEST(procedure_and_circuit_match_the_reference)
{
    char folder[64];
    (void)snprintf(folder, sizeof folder, "tests/reference/%s", NETWORKS[_i]);
    ges_network *network = example_network(NETWORKS[_i]);
    ges_result *result = assess(network, "");
    ges_table *expected = table_at(folder, "expected-procedure.csv");
    ck_assert_uint_eq(ges_result_count_rows(result) + 1, ges_table_count_rows(expected));
    assert_matches(result, expected, 1e-5);
    ges_table_free(expected);
    ges_result_free(result);

    result = simulate(network, NULL, "");
    expected = table_at(folder, "expected-circuit.csv");
    assert_matches(result, expected, 1e-4);
    ges_table_free(expected);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, turin_matches_table_v_within_rounding);
    tcase_add_test(tests, first_five_substations_are_left_out);
    tcase_add_loop_test(tests, procedure_and_circuit_match_the_reference, 0, COUNT_OF(NETWORKS));
}
