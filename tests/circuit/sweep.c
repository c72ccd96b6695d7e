/* The sweep as a call: awkward networks, refusals, threads and cancelling. */
#include "harness.h"

START_TEST(the_worst_epr_is_the_highest_of_all_single_faults)
{
    ges_network *network = town_network(300, 3);
    ges_result *sweep = simulate(network, NULL, "");
    double highest[300] = {0};
    const char *ids[300];
    int transferred = 0;
    for (size_t i = 0; i < 300; i++)
        assert_ok(ges_result_get_text(sweep, i, "id", &ids[i]));
    for (size_t f = 0; f < 300; f++) {
        ges_result *fault = simulate(network, ids[f], "");
        for (size_t i = 0; i < 300; i++)
            highest[i] = fmax(highest[i], number_at(fault, ids[i], "epr_v"));
        ges_result_free(fault);
    }
    for (size_t i = 0; i < 300; i++) {
        assert_near(number_at(sweep, ids[i], "worst_epr_v"), highest[i], 1e-8);
        transferred += strcmp(text_at(sweep, ids[i], "worst_fault_at"), ids[i]) != 0;
    }
    ck_assert_int_gt(transferred, 0);
    ges_result_free(sweep);
    ges_network_free(network);
}
END_TEST

START_TEST(any_number_of_threads_gives_the_same_bits)
{
    ges_network *network = town_network(2000, 1);
    ges_result *one = simulate(network, NULL, ""), *many = simulate(network, NULL, "threads=7");
    assert_same_rows(one, many, 0);
    ges_result_free(many);
    many = simulate(network, NULL, "transfer=no");
    ck_assert(number_at(many, "T0-9", "epr_v") == number_at(one, "T0-9", "epr_v"));
    ck_assert(isnan(number_at(many, "T0-9", "worst_epr_v")));
    ges_result_free(one);
    ges_result_free(many);
    ges_network_free(network);
}
END_TEST

typedef struct {
    double last, stop_at;
    int calls;
} listener;

static int32_t listen(double fraction, void *user_data)
{
    listener *heard = user_data;
    ck_assert(fraction >= heard->last && fraction <= 1 && heard->last < heard->stop_at);
    heard->last = fraction;
    heard->calls++;
    return fraction >= heard->stop_at;
}

START_TEST(progress_rises_to_one_and_can_cancel)
{
    ges_network *network = town_network(1000, 1);
    ges_options *options = options_of("");
    ges_result *result = NULL;
    listener heard = {.stop_at = 0.3};
    assert_ok(ges_options_set_progress(options, listen, &heard));
    ck_assert_int_eq(ges_network_assess(network, options, &result, NULL), GES_ERROR_CANCELLED);
    ck_assert(!result && heard.last < 0.4);
    heard = (listener){.stop_at = 2};
    assert_ok(ges_network_simulate(network, options, &result, NULL));
    ck_assert(heard.last == 1 && heard.calls > 10);
    ges_result_free(result);
    ges_options_free(options);
    ges_network_free(network);
}
END_TEST

START_TEST(no_electrode_gives_a_warning_and_no_figures)
{
    ges_network *network = feeder_network(12, 10, 250);
    ges_result *result = NULL;
    ges_error *error;
    add_place(network, "far", "mv_lv", NULL);
    add_link(network, "line", "S12", "far", 900, "overhead");
    ges_network_simulate_fault(network, "far", NULL, &result, &error);
    assert_problem(error, GES_ERROR_MISSING_VALUE, NULL, 0, "r_earth_ohm", "no other electrode");
    result = simulate(network, NULL, "");
    ck_assert(isnan(number_at(result, "far", "epr_v")) &&
              isnan(number_at(result, "far", "worst_epr_v")));
    ck_assert(warns_of(result, "no electrode, so the circuit gives no figures, at: far."));
    ges_result_free(result);
    result = simulate(network, "S12", "");
    ck_assert(isnan(number_at(result, "far", "epr_v")));
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_dead_island_needs_no_data_and_changes_nothing)
{
    ges_network *network = feeder_network(12, 10, 250);
    ges_result *before = simulate(network, NULL, "");
    add_place(network, "A", "mv_lv", "5");
    add_place(network, "B", "mv_lv", NULL);
    assert_ok(ges_network_add_cable(network, NULL, "A", "B", 100, NULL, NULL));
    ges_result *after = simulate(network, NULL, "");
    assert_same_rows(before, after, 0);
    ck_assert(isnan(number_at(after, "A", "epr_v")) && warns_of(after, "dead network of: A, B."));
    ges_result_free(before);
    ges_result_free(after);
    ges_network_free(network);
}
END_TEST

START_TEST(a_fault_needs_a_supplied_substation_with_cables_and_data)
{
    ges_network *network = example_network("line-16"), *sheet = example_network("turin-feeder");
    ges_result *result = NULL;
    ges_error *error;
    ges_network_simulate(sheet, NULL, &result, &error);
    assert_problem(error, GES_ERROR_EMPTY, NULL, 0, NULL, "no cables");
    ges_network_simulate_fault(network, "s07", NULL, &result, &error);
    assert_problem(error, GES_ERROR_UNKNOWN_ID, NULL, 0, NULL, "did you mean \"S07\"");
    ges_network_simulate_fault(network, "HV", NULL, &result, &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, NULL, 0, NULL, "a station");
    set_cable(network, "C05", "r_sheath_ohm_km", NULL);
    ges_network_simulate(network, NULL, &result, &error);
    assert_problem(error, GES_ERROR_MISSING_VALUE, "cables.csv", 6, "r_sheath_ohm_km", "C05");
    ges_network_simulate_fault(network, "S07", NULL, &result, &error);
    assert_problem(error, GES_ERROR_MISSING_VALUE, "cables.csv", 6, "r_sheath_ohm_km", "C05");
    ck_assert_ptr_null(result);
    ges_network_free(network);
    ges_network_free(sheet);
}
END_TEST

START_TEST(a_circuit_that_rounding_would_spoil_is_refused)
{
    ges_network *network = feeder_network(12, 10, 0.001);
    ges_result *result;
    ges_error *error;
    set_place(network, "HV", "extra_capacitance_uf", "0");
    set_place(network, "HV", "fault_current_a", "0.001");
    ges_network_simulate(network, NULL, &result, &error);
    assert_problem(error, GES_ERROR_NO_SOLUTION, NULL, 0, NULL, "cannot be solved accurately");
    result = assess(network, "");
    ck_assert_str_eq(text_at(result, "S01", "check"), "not_checked");
    assert_contains(ges_result_get_summary(result), "cannot be solved accurately");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_worst_epr_is_the_highest_of_all_single_faults);
    tcase_add_test(tests, any_number_of_threads_gives_the_same_bits);
    tcase_add_test(tests, progress_rises_to_one_and_can_cancel);
    tcase_add_test(tests, no_electrode_gives_a_warning_and_no_figures);
    tcase_add_test(tests, a_dead_island_needs_no_data_and_changes_nothing);
    tcase_add_test(tests, a_fault_needs_a_supplied_substation_with_cables_and_data);
    tcase_add_test(tests, a_circuit_that_rounding_would_spoil_is_refused);
}
