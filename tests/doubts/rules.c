/* Each rule, on a clean feeder with one slip, and the same feeder with something that is meant. */
#include "harness.h"

/* Applies "id.column=value ...". An id that starts with C or N is a cable, which
 * "N1:A:B:length:kind" adds; "id:kind" adds a place. "*" stands for every substation. */
static void edit(ges_network *network, const char *edits)
{
    char word[128], id[32], a[32], b[32], length[32], kind[32];
    for (int used = 0; sscanf(edits, " %127s%n", word, &used) == 1; edits += used) {
        if (sscanf(word, "%31[^:]:%31[^:]:%31[^:]:%31[^:]:%31s", id, a, b, length, kind) == 5) {
            add_link(network, id, a, b, strtod(length, NULL), kind);
            continue;
        }
        if (sscanf(word, "%31[^:]:%31s", id, kind) == 2) {
            add_place(network, id, kind, NULL);
            continue;
        }
        b[0] = '\0';
        ck_assert_int_gt(sscanf(word, "%31[^.].%31[^=]=%31s", id, a, b), 1);
        for (int i = 1; id[0] == '*' && i <= 16; i++) {
            (void)snprintf(kind, sizeof kind, "S%02d", i);
            set_place(network, kind, a, strcmp(b, "along") == 0 ? NUMBER(250 * i) : b);
        }
        if (id[0] != '*')
            (strchr("CN", id[0]) ? set_cable : set_place)(network, id, a, b);
    }
}

#define MAP "*.x=along *.y=0 "
#define SECOND "HV2:hv_mv HV2.r_earth_ohm=1 C17:HV2:S16:250:mv_cable C17.sheath_isolated_at=from "
#define POLE "J:joint C17:S16:J:100:mv_cable "

static const struct {
    const char *edits, *settings, *code, *column;
} SLIPS[] = {
    {"", "fault_current_a=2000", "option_not_used", "fault_current_a"},
    {"", "fault_duration_s=5", "option_not_used", "fault_duration_s"},
    {"", "touch_voltage_v=80", "option_not_used", "touch_voltage_v"},
    {"", "frequency_hz=5", "implausible_value", "frequency_hz"},
    {"S03.r_earth_ohm= S03.ring_diameter_m=200 S03.ring_conductor_diameter_mm=10 "
     "S03.soil_resistivity_ohm_m=10",
     "", "implausible_value", "ring_diameter_m"},
    {"C05.length_m=0.25", "", "length_looks_like_km", "length_m"},
    {POLE "C17.length_m=1.2", "", "length_looks_like_km", "length_m"},
    {MAP POLE "J.x=5000 J.y=0 C17.length_m=1", "", "length_looks_like_km", "length_m"},
    {MAP "S09.x=2250000", "", "coordinates_disagree", "length_m"},
    {MAP "C05.length_m=25000", "", "coordinates_disagree", "length_m"},
    {"S01.longitude=7.6 S01.latitude=45 S02.longitude=45 S02.latitude=7.6", "",
     "coordinates_disagree", "length_m"},
    {"S05.voltage_kv=22", "", "column_of_other_kind", "voltage_kv"},
    {"*.voltage_kv=22 S05.voltage_kv=132", "", "column_of_other_kind", "voltage_kv"},
    {"*.transformer_mva=0.4 S05.transformer_mva=40", "", "column_of_other_kind", "transformer_mva"},
    {"*.extra_capacitance_uf=1", "", "column_of_other_kind", "extra_capacitance_uf"},
    {"S05.neutral=solid", "", "column_of_other_kind", "neutral"},
    {POLE "J.fault_current_a=900", "", "column_of_other_kind", "fault_current_a"},
    {"HV.position=3", "", "column_of_other_kind", "position"},
    {"C05.r_neutral_ohm_km=0.4", "", "column_of_other_kind", "r_neutral_ohm_km"},
    {"C01.kind=overhead", "", "column_of_other_kind", "r_sheath_ohm_km"},
    {"N1:S02:S09:300:lv_neutral N1.open_at=to", "", "column_of_other_kind", "open_at"},
    {"HV.neutral=isolated HV.neutral_reactance_ohm=150", "", "values_disagree", "neutral"},
    {"HV.neutral=solid HV.neutral_resistance_ohm=12", "", "values_disagree", "neutral"},
    {"HV.fault_duration_s=5", "", "values_disagree", "touch_voltage_v"},
    {"S05.r_earth_ohm=0.9 S05.r_total_ohm=10", "", "values_disagree", "r_total_ohm"},
    {"S05.ring_diameter_m=5 S05.ring_conductor_diameter_mm=10 S05.soil_resistivity_ohm_m=2000", "",
     "values_disagree", "r_earth_ohm"},
    {"C05.section_mm2=16", "", "values_disagree", "r_phase_ohm_km"},
    {"C05.r_sheath_ohm_km=0.243", "", "values_disagree", "r_sheath_ohm_km"},
    {"C05.sheath_diameter_mm=55", "", "values_disagree", "cores"},
    {SECOND "HV2.fault_current_a=130", "", "system_disagrees", "fault_current_a"},
    {SECOND "HV2.touch_voltage_v=150", "", "system_disagrees", "touch_voltage_v"},
    {SECOND "HV2.voltage_kv=15", "", "system_disagrees", "voltage_kv"},
    {"HV.fault_current_a=2000", "", "system_disagrees", "neutral"},
    {"S05.fault_current_a=30", "", "system_disagrees", "fault_current_a"},
    {"S05.fault_current_a=300", "", "system_disagrees", "fault_current_a"},
    {"S05.r_earth_ohm=1", "", "r_earth_too_low", "r_earth_ohm"},
    {"HV.r_earth_ohm=0.2 S05.r_earth_ohm=0.4", "", "r_earth_too_low", "r_earth_ohm"},
    {"*.r_earth_ohm=0.7", "", "r_earth_too_low", "r_earth_ohm"},
    {"*.soil_resistivity_ohm_m=100 S05.soil_resistivity_ohm_m=3000 C05.bare_conductor_mm2=35", "",
     "soil_disagrees", "soil_resistivity_ohm_m"},
    {"*.soil_resistivity_ohm_m=3000 C05.bare_conductor_mm2=35", "soil_resistivity_ohm_m=100",
     "soil_disagrees", "soil_resistivity_ohm_m"},
    {"S01.soil_resistivity_ohm_m=3000 S05.r_earth_ohm= S05.ring_diameter_m=20 "
     "S05.ring_conductor_diameter_mm=10",
     "", "soil_disagrees", "soil_resistivity_ohm_m"},
    {"C17:S05:S04:250:mv_cable C17.id=", "", "twin_cables", "id"},
    {"C17:S05:S04:250:mv_cable C18:S06:S05:250:mv_cable C19:S07:S06:250:mv_cable", "",
     "twin_cables", "id"},
    {"s05:joint", "", "twin_substations", "id"},
    {MAP "S06.x=1250", "", "twin_substations", "r_earth_ohm"},
    {"S02.position=9", "", "declared_value_disagrees", "position"},
    {"S02.r_earth_mean_ohm=5", "", "declared_value_disagrees", "r_earth_mean_ohm"},
    {"S02.corrected_length_m=100", "", "declared_value_disagrees", "corrected_length_m"},
    {"C02.type=Cu50 S02.section_mm2=150", "", "declared_value_disagrees", "section_mm2"},
    {"S02.interconnection=lv_neutral", "", "declared_value_disagrees", "interconnection"},
    {"HV.fault_current_a=2.5", "", "current_disagrees", "fault_current_a"},
    {"HV.extra_capacitance_uf=0", "", "current_disagrees", "fault_current_a"},
    {"S08.r_total_ohm=2", "", "reading_above_model", "r_total_ohm"},
    {"HV.r_total_ohm=1.05 C01.sheath_isolated_at= *.r_earth_ohm=1", "", "reading_above_model",
     "r_total_ohm"},
};

START_TEST(a_slip_raises_its_doubt_and_confirms_nobody)
{
    ges_network *network = feeder_network(16, 10, 250);
    edit(network, SLIPS[_i].edits);
    ges_result *result = assess(network, SLIPS[_i].settings);
    ck_assert_msg(has_doubt(result, SLIPS[_i].code, SLIPS[_i].column), "%s",
                  ges_result_get_summary(result));
    ck_assert_str_eq(text_at(result, "S12", "confirmed"), "no");
    ck_assert(warns_of(result, "Doubt in "));
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

static const struct {
    const char *edits, *settings;
} MEANT[] = {
    {"", ""},
    {"", "fault_current_a=100 touch_voltage_v=220"},
    {"HV.fault_current_a= HV.touch_voltage_v=", "fault_current_a=90 fault_duration_s=0.5"},
    {"S05.r_earth_ohm=", "assumed_r_earth_ohm=8"},
    {"*.voltage_kv=22 *.transformer_mva=0.63 *.short_circuit_voltage_pct=4 *.neutral=isolated", ""},
    {"*.voltage_kv=0.4 *.extra_capacitance_uf=0", ""},
    {MAP POLE "J.x=4001 J.y=0 C17.length_m=1", ""},
    {POLE "C17.length_m=0.1 C17.open_at=both", ""},
    {"S01.x=1 S01.y=0 S02.x=2 S02.y=0 S03.x=2.5 S03.y=0", ""},
    {"*.x=0 *.y=0", ""},
    {"C17:S04:S05:250:mv_cable", ""},
    {"C17:S04:S05:400:mv_cable C17.id= C05.id=", ""},
    {"N1:S04:S05:250:lv_neutral N1.id=", ""},
    {SECOND, ""},
    {"S02.position=2 S09.r_earth_mean_ohm=12 S16.position=1", ""},
    {"S08.r_total_ohm=0.2 S05.r_earth_ohm=2", ""},
    {"S01.fault_duration_s=0.2 HV.fault_duration_s=0.5", ""},
    {"*.soil_resistivity_ohm_m=100 S05.soil_resistivity_ohm_m=3000", ""},
};

START_TEST(what_is_meant_raises_no_doubt)
{
    ges_network *network = feeder_network(16, 10, 250);
    edit(network, MEANT[_i].edits);
    ges_result *result = assess(network, MEANT[_i].settings);
    ck_assert_msg(count_doubts(result) == 0, "%s", ges_result_get_summary(result));
    ck_assert_str_eq(text_at(result, "S08", "confirmed"), "yes");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_whole_table_of_twins_is_doubted_unless_they_are_numbered_as_parallel)
{
    static const char *const FORMS[] = {"C%02d-%d", "C%02d.%d"};
    ges_network *network = feeder_network(16, 10, 250);
    for (int i = 2; i <= 16; i++) {
        for (int copy = 2; copy <= 3; copy++) {
            char id[16], from[16], to[16];
            (void)snprintf(id, sizeof id, FORMS[_i], i, copy);
            (void)snprintf(from, sizeof from, "S%02d", i - 1);
            (void)snprintf(to, sizeof to, "S%02d", i);
            add_link(network, id, from, to, 250, "mv_cable");
        }
    }
    ges_result *result = assess(network, "");
    ck_assert_uint_eq(count_doubts(result), !_i);
    ck_assert(_i || warns_of(result, "15 of 16 links"));
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_doubt_bears_on_its_own_connected_network_alone)
{
    ges_network *network = feeder_network(16, 10, 250);
    edit(network, "HV2:hv_mv X:mv_lv X.r_earth_ohm=0.01 C17:HV2:X:250:mv_cable");
    ges_result *result = assess(network, "");
    ck_assert(count_doubts(result) > 0);
    ck_assert_str_eq(text_at(result, "S01", "confirmed"), "yes");
    ges_result_free(result);
    edit(network, "C18:X:S16:900:overhead C18.open_at=both");
    result = assess(network, "");
    ck_assert_str_eq(text_at(result, "S01", "confirmed"), "no");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(an_unused_option_that_cannot_make_a_member_is_listed_and_bears_on_nobody)
{
    ges_network *network = feeder_network(16, 10, 250);
    ges_result *result = assess(network, "fault_current_a=50 assumed_r_earth_ohm=5");
    char *page = written(result, GES_FORMAT_HTML);
    ck_assert_uint_eq(count_doubts(result), 2);
    ck_assert_str_eq(text_at(result, "S01", "confirmed"), "yes");
    assert_contains(page, "<code>fault_current_a</code> = 50 (not used)");
    ges_text_free(page);
    ges_result_free(result);
    result = simulate(network, NULL, "touch_voltage_v=80");
    ck_assert_uint_eq(count_doubts(result), 0);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(the_summary_names_eight_kinds_and_the_report_lists_every_doubt)
{
    ges_network *network = example_network("thin-screens");
    edit(network, "*.extra_capacitance_uf=900 *.extra_earth_conductance_s=90 *.leak_ratio=1 "
                  "*.ring_diameter_m=900 *.ring_conductor_diameter_mm=1 *.transformer_mva=63 "
                  "*.voltage_kv=110 S16.id=<b>");
    ges_result *result = assess(network, "");
    const char *summary = ges_result_get_summary(result);
    char *page = written(result, GES_FORMAT_HTML);
    size_t listed = 0;
    ck_assert(strncmp(summary, "DISPUTED", 8) == 0);
    ck_assert_msg(strncmp(strchr(summary, '\n'), "\nDOUBTS: 144. ", 14) == 0, "%s",
                  summary); /* 9 in 16 rows */
    assert_contains(summary, "15 more rows have this doubt.");
    assert_contains(summary, "in the table doubts: 16.");
    for (const char *at = page; (at = strstr(at + 1, "<tr><td>substations.csv<td"));)
        listed++;
    ck_assert_uint_eq(listed, 144);
    assert_contains(page, "<td>&#60;b&#62;<td>leak_ratio<td>implausible_value");
    ges_text_free(page);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(strict_makes_any_doubt_an_error_of_every_job)
{
    ges_network *network = example_network("line-16");
    ges_options *options = options_of("strict=yes");
    ges_result *result = NULL;
    ges_error *error;
    assert_ok(ges_network_assess(network, options, &result, NULL));
    ges_result_free(result);
    result = NULL;
    set_place(network, "S08", "r_total_ohm", "3");
    ges_network_assess(network, options, &result, &error);
    assert_problem(error, GES_ERROR_DOUBT, "substations.csv", 10, "r_total_ohm", "reading_above");
    ges_network_simulate(network, options, &result, &error);
    assert_problem(error, GES_ERROR_DOUBT, "substations.csv", 10, "r_total_ohm", "reading_above");
    set_cable(network, "C05", "length_m", "0.25");
    ges_network_simulate_fault(network, "S01", options, &result, &error);
    assert_problem(error, GES_ERROR_DOUBT, "cables.csv", 6, "length_m", "kilometres");
    ck_assert_ptr_null(result);
    ges_options_free(options);
    ges_network_free(network);
}
END_TEST

START_TEST(a_requirement_that_the_input_is_silent_on_is_assumed_not_met)
{
    static const char *const ROWS[] = {"all cable<td class=", "is isolated<td class=",
                                       "HV earthing system<td class=", "ten others<td class="};
    static const char *const EDITS[] = {"C05.kind= C05.type=", "HV.neutral=", "",
                                        "S05.r_earth_ohm="};
    ges_network *network = feeder_network(16, 10, 250);
    edit(network, "HV.neutral=isolated");
    edit(network, EDITS[_i]);
    if (_i == 2)
        assert_ok(ges_network_add_assumption(network, GES_REASON_BONDED_TO_HV, "No other bonds."));
    ges_result *result = assess(network, _i == 3 ? "assumed_r_earth_ohm=5" : "");
    char *page = written(result, GES_FORMAT_HTML);
    for (int row = 0; row < 4; row++) {
        const char *status = strstr(page, ROWS[row]) + strlen(ROWS[row]);
        const char *expected = row == _i ? "unsure>? Assumed" : "good>✓ Met";
        ck_assert(strncmp(status, expected, strlen(expected)) == 0);
    }
    ges_text_free(page);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_slip_raises_its_doubt_and_confirms_nobody, 0, COUNT_OF(SLIPS));
    tcase_add_loop_test(tests, what_is_meant_raises_no_doubt, 0, COUNT_OF(MEANT));
    tcase_add_loop_test(
        tests, a_whole_table_of_twins_is_doubted_unless_they_are_numbered_as_parallel, 0, 2);
    tcase_add_test(tests, a_doubt_bears_on_its_own_connected_network_alone);
    tcase_add_test(tests, an_unused_option_that_cannot_make_a_member_is_listed_and_bears_on_nobody);
    tcase_add_test(tests, the_summary_names_eight_kinds_and_the_report_lists_every_doubt);
    tcase_add_test(tests, strict_makes_any_doubt_an_error_of_every_job);
    tcase_add_loop_test(tests, a_requirement_that_the_input_is_silent_on_is_assumed_not_met, 0, 4);
}
