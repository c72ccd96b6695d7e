/* The circuit check inside an assessment. */
#include "harness.h"

START_TEST(thin_screens_are_disputed_at_the_top_of_the_summary)
{
    ges_network *network = example_network("thin-screens");
    ges_result *result = assess(network, "");
    ges_check check;
    ck_assert_str_eq(text_at(result, "S18", "verdict"), "member");
    ck_assert_double_eq_tol(number_at(result, "S18", "epr_v"), 183, 0.5);
    ck_assert_double_eq_tol(number_at(result, "S18", "circuit_epr_v"), 374, 0.5);
    assert_ok(ges_result_get_check(result, 17, &check));
    ck_assert_int_eq(check, GES_CHECK_EXCEEDS_LIMIT);
    ck_assert_str_eq(text_at(result, "S14", "check"), "exceeds_limit");      /* 221.0 V */
    ck_assert_str_eq(text_at(result, "S08", "check"), "formula_optimistic"); /* 219.2 V */
    ck_assert(strncmp(ges_result_get_summary(result), "DISPUTED: 7 members", 19) == 0);
    assert_contains(ges_result_get_warning(result, 0), "at: S18 (374.2 V against 220 V), S17");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(voltages_scale_up_to_the_declared_current_but_never_down)
{
    ges_network *network = example_network("line-16"); /* 84.5156 V at 83.3059 A */
    set_place(network, "HV", "fault_current_a", "40");
    ges_result *result = assess(network, "");
    assert_near(number_at(result, "S01", "circuit_epr_v"), 84.5156, 1e-5);
    ck_assert_str_eq(text_at(result, "S01", "check"), "within_limit");
    ges_result_free(result);
    /* A fault resistance lowers the current, and leaves the volts per ampere as they are. */
    result = assess(network, "fault_resistance_ohm=1000");
    assert_near(number_at(result, "S01", "circuit_epr_v"), 84.5156 * 40 / 83.3059, 1e-5);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(the_epr_from_a_fault_elsewhere_is_scaled_up_too)
{
    ges_network *network = example_network("town-200");
    ges_table *expected = table_at("tests/reference/town-200", "expected-circuit.csv");
    ges_result *result = assess(network, "fault_resistance_ohm=1000");
    int transferred = 0;
    for (size_t row = 1; row < ges_table_count_rows(expected); row++) {
        const char *id = ges_table_get_text(expected, row, 0);
        const char *fault = ges_table_get_text(expected, row, 6);
        size_t at;
        assert_ok(ges_result_find_row(result, fault, &at));
        double per_ampere = strtod(ges_table_get_text(expected, row, 5), NULL) /
                            strtod(ges_table_get_text(expected, at + 1, 1), NULL);
        assert_near(number_at(result, id, "circuit_epr_v"),
                    per_ampere * number_at(result, fault, "fault_current_a"), 3e-3);
        transferred += strcmp(id, fault) != 0;
    }
    ck_assert_int_gt(transferred, 3);
    ges_result_free(result);
    ges_table_free(expected);
    ges_network_free(network);
}
END_TEST

START_TEST(capacitance_that_the_declared_current_lacks_is_added_at_the_station)
{
    ges_network *network = example_network("thin-screens"); /* 374.181 V with the cell empty */
    set_place(network, "HV", "extra_capacitance_uf", _i ? "15" : "0");
    ges_result *result = assess(network, "");
    assert_near(number_at(result, "S18", "circuit_epr_v"), 374.181, 1e-5);
    ges_result_free(result);
    set_place(network, "HV", "fault_current_a", "30");
    set_place(network, "S03", "fault_current_a", "284");
    result = assess(network, "");
    assert_near(number_at(result, "S18", "circuit_epr_v"), 374.181, 1e-5);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_resistor_that_draws_far_too_little_is_made_up_at_the_station)
{
    ges_network *network = feeder_network(16, 10, 250);
    set_place(network, "HV", "neutral", "resistor");
    set_place(network, "HV", "fault_current_a", "300");
    set_place(network, "HV", "neutral_resistance_ohm", "42.4"); /* 12.7 kV / 300 A */
    ges_result *meant = assess(network, "");
    set_place(network, "HV", "neutral_resistance_ohm", "42400");
    ges_result *slipped = assess(network, "");
    assert_near(number_at(slipped, "S08", "circuit_epr_v"),
                number_at(meant, "S08", "circuit_epr_v"), 0.01);
    ges_result_free(meant);
    ges_result_free(slipped);
    ges_network_free(network);
}
END_TEST

START_TEST(a_bonded_reading_scales_the_epr_up_and_never_down)
{
    static const double RATIOS[] = {0.5, 1.5, 3};
    ges_network *network = example_network("line-16"); /* S01: 84.5156 V and 1.22616 ohm */
    set_place(network, "S01", "r_total_ohm", NUMBER(RATIOS[_i] * 1.22616));
    ges_result *result = assess(network, "");
    double ratio;
    assert_near(number_at(result, "S01", "circuit_epr_v"), 84.5156 * fmax(1, RATIOS[_i]), 1e-4);
    assert_near(number_at(result, "S02", "circuit_epr_v"), 75.7743, 1e-5);
    ck_assert_str_eq(text_at(result, "S01", "check"), _i == 2 ? "exceeds_limit" : "within_limit");
    ck_assert_str_eq(text_at(result, "S16", "confirmed"), _i == 2 ? "no" : "yes");
    assert_ok(ges_table_get_number(table_named(result, "readings"), 1, 3, &ratio));
    assert_near(ratio, RATIOS[_i], 1e-4);
    assert_contains(ges_result_get_summary(result), "1.2 Ω in the model");
    ges_result_free(result);
    set_place(network, "S16", "r_total_ohm", "0.245"); /* a fifth of 1.225 ohm */
    result = assess(network, "");
    assert_contains(ges_result_get_summary(result), "the 2 readings are 0.2 to ");
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "<tr><td>S16<td class=n>0.245<td class=n>1.2");
    ges_text_free(page);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(only_a_checked_member_within_the_limit_is_confirmed)
{
    static const char *const CASES[][2] = {{"S01", "no"}, {"S08", "yes"}, {"S18", "no"}};
    ges_network *network = example_network("thin-screens");
    ges_result *result = assess(network, _i ? "check=no" : "");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        size_t row;
        int32_t confirmed;
        assert_ok(ges_result_find_row(result, CASES[i][0], &row));
        assert_ok(ges_result_get_confirmed(result, row, &confirmed));
        ck_assert_str_eq(text_at(result, CASES[i][0], "confirmed"), _i ? "no" : CASES[i][1]);
        ck_assert_int_eq(confirmed, !_i && i == 1);
    }
    assert_contains(ges_result_get_summary(result),
                    _i ? "None of them is confirmed" : "Only 6 of them are confirmed");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(stations_in_parallel_at_different_voltages_are_not_solved)
{
    ges_network *network = feeder_network(16, 10, 250);
    add_place(network, "HV2", "hv_mv", "1");
    add_link(network, "C17", "HV2", "S16", 250, "mv_cable");
    set_place(network, "HV2", "voltage_kv", _i ? "19.7" : "20");
    ges_result *result = assess(network, "");
    ck_assert_str_eq(text_at(result, "S01", "check"), _i ? "not_checked" : "within_limit");
    ck_assert(warns_of(result, "over 10 % below that of a station in parallel at HV2") == _i);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(each_fault_is_held_against_its_own_touch_voltage)
{
    ges_network *network = example_network("line-16");
    set_place(network, "S02", "touch_voltage_v", "50");
    set_cable(network, "C16", "open_at", "to");
    ges_result *result = assess(network, "");
    ck_assert_str_eq(text_at(result, "S01", "check"), "exceeds_limit");
    ck_assert_str_eq(text_at(result, "S01", "circuit_fault_at"), "S02");
    ck_assert_str_eq(text_at(result, "S16", "check"), "within_limit"); /* dead, but bonded */
    ges_result_free(result);
    result = assess(network, "transfer=no");
    ck_assert_str_eq(text_at(result, "S01", "check"), "not_checked");
    ck_assert_str_eq(text_at(result, "S02", "check"), "exceeds_limit");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_resonant_network_gets_its_evidence_from_the_check)
{
    ges_network *network = example_network("line-16-resonant");
    ges_result *result = assess(network, "");
    ck_assert_str_eq(text_at(result, "S01", "verdict"), "not_applicable");
    ck_assert_str_eq(text_at(result, "S01", "check"), "within_limit");
    ges_result_free(result);
    result = assess(network, "check=no");
    ck_assert_str_eq(text_at(result, "S01", "check"), "not_checked");
    assert_contains(ges_result_get_summary(result), "switched off");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_coil_without_a_current_or_an_impedance_is_missing_data)
{
    ges_network *network = feeder_network(3, 5, 250);
    ges_result *result = NULL;
    set_place(network, "HV", "neutral", "resonant");
    set_place(network, "HV", "fault_current_a", NULL);
    ck_assert_int_eq(ges_network_simulate(network, NULL, &result, NULL), GES_ERROR_MISSING_VALUE);
    ges_network_free(network);
}
END_TEST

START_TEST(disputed_members_that_are_not_named_are_counted)
{
    ges_network *network = example_network("thin-screens");
    set_place(network, "HV", "extra_capacitance_uf", "500");
    ges_result *result = assess(network, "");
    assert_contains(ges_result_get_warning(result, 0), " more");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

static const struct {
    const char *id, *column, *value, *words;
} GAPS[] = {
    {"C05", "r_sheath_ohm_km", NULL, "r_sheath_ohm_km is not given at C05."},
    {"C05", "sheath_diameter_mm", "2.6", "sheath_diameter_mm is smaller"},
    {"C05", "spacing_mm", "20", "spacing_mm does not fit"},
    {"HV", "voltage_kv", NULL, "voltage_kv is not given at HV."},
    {"HV", "neutral", "resistor", "neutral_resistance_ohm is not given at HV."},
    {"HV", "r_earth_ohm", NULL, "r_earth_ohm is not given at HV."},
};

START_TEST(missing_data_are_named_and_do_not_stop_the_assessment)
{
    ges_network *network = example_network("thin-screens");
    (GAPS[_i].id[0] == 'C' ? set_cable : set_place)(network, GAPS[_i].id, GAPS[_i].column,
                                                    GAPS[_i].value);
    add_place(network, "HV2", "hv_mv", "1");
    add_place(network, "apart", "mv_lv", "1");
    add_link(network, "own", "HV2", "apart", 100, "mv_cable");
    ges_result *result = assess(network, "");
    ck_assert_str_eq(text_at(result, "S18", "check"), "not_checked");
    ck_assert(isnan(number_at(result, "S18", "circuit_epr_v")) &&
              number_at(result, "S18", "k_i") > 0);
    ck_assert_str_eq(text_at(result, "apart", "check"), "within_limit");
    assert_contains(ges_result_get_summary(result), GAPS[_i].words);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, thin_screens_are_disputed_at_the_top_of_the_summary);
    tcase_add_test(tests, voltages_scale_up_to_the_declared_current_but_never_down);
    tcase_add_test(tests, the_epr_from_a_fault_elsewhere_is_scaled_up_too);
    tcase_add_loop_test(tests, capacitance_that_the_declared_current_lacks_is_added_at_the_station,
                        0, 2);
    tcase_add_test(tests, a_resistor_that_draws_far_too_little_is_made_up_at_the_station);
    tcase_add_loop_test(tests, a_bonded_reading_scales_the_epr_up_and_never_down, 0, 3);
    tcase_add_loop_test(tests, only_a_checked_member_within_the_limit_is_confirmed, 0, 2);
    tcase_add_loop_test(tests, stations_in_parallel_at_different_voltages_are_not_solved, 0, 2);
    tcase_add_test(tests, each_fault_is_held_against_its_own_touch_voltage);
    tcase_add_test(tests, a_resonant_network_gets_its_evidence_from_the_check);
    tcase_add_test(tests, a_coil_without_a_current_or_an_impedance_is_missing_data);
    tcase_add_test(tests, disputed_members_that_are_not_named_are_counted);
    tcase_add_loop_test(tests, missing_data_are_named_and_do_not_stop_the_assessment, 0,
                        COUNT_OF(GAPS));
}
