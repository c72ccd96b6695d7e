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
    set_place(network, "HV", "fault_current_a", "400");
    result = assess(network, "");
    assert_near(number_at(result, "S01", "circuit_epr_v"), 84.5156 * 400 / 83.3059, 1e-5);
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
    {"C05", "r_phase_ohm_km", NULL, "r_phase_ohm_km is not given at C05."},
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
    tcase_add_test(tests, each_fault_is_held_against_its_own_touch_voltage);
    tcase_add_test(tests, a_resonant_network_gets_its_evidence_from_the_check);
    tcase_add_test(tests, a_coil_without_a_current_or_an_impedance_is_missing_data);
    tcase_add_test(tests, disputed_members_that_are_not_named_are_counted);
    tcase_add_loop_test(tests, missing_data_are_named_and_do_not_stop_the_assessment, 0,
                        COUNT_OF(GAPS));
}
