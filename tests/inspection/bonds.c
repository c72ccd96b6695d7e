/* The inspection of bonds: reference results, closed forms, and clamp readings. */
#include "harness.h"
#include "support/complex.h"

static ges_result *inspect(const ges_network *network, const char *settings)
{
    ges_options *options = options_of(settings);
    ges_result *result = NULL;
    ges_error *error = NULL;
    ck_assert_msg(ges_network_inspect(network, options, &result, &error) == GES_OK, "%s",
                  ges_error_get_message(error, 0));
    ges_options_free(options);
    return result;
}

static const char *const REFERENCES[][2] = {{"line-16", "tests/reference/line-16"},
                                            {"town-resistor", "tests/reference/town-resistor"}};

START_TEST(a_network_matches_the_separate_solver)
{
    ges_network *network = example_network(REFERENCES[_i][0]);
    ges_table *expected = table_at(REFERENCES[_i][1], "expected-inspection.csv");
    ges_result *result = inspect(network, "soil_resistivity_ohm_m=300");
    ges_result *threaded = inspect(network, "soil_resistivity_ohm_m=300 threads=3");
    assert_matches(result, expected, 1e-4);
    assert_same_rows(result, threaded, 0);
    const ges_table *ranked = table_named(result, "ranked");
    double previous = INFINITY, percent;
    for (size_t row = 1; ges_table_get_number(ranked, row, 6, &percent) == GES_OK; row++) {
        ck_assert(percent <= previous);
        previous = percent;
    }
    char *page = written(result, GES_FORMAT_HTML), *text = written(result, GES_FORMAT_TEXT);
    assert_contains(page, "<g class=rank>");
    assert_contains(text, "bonds are critical");
    /* The page rounds up, so that a loss above the limit never shows as 100 %. */
    for (size_t row = 1; ges_table_get_number(ranked, row, 6, &percent) == GES_OK; row++) {
        char cells[128];
        (void)snprintf(cells, sizeof cells, "<td class=n>%.0f<td>%s<", ceil(percent),
                       text_at(result, ges_table_get_text(ranked, row, 0), "loss_worst_at"));
        assert_contains(page, cells);
    }
    ges_text_free(page);
    ges_text_free(text);
    ges_result_free(result);
    ges_result_free(threaded);
    ges_table_free(expected);
    ges_network_free(network);
}
END_TEST

/* Substations N0, N1, ... of one R_E, joined by LV neutrals L0, L1, ... of 200 m and 50 mm². */
static ges_network *neutral_ladder(int count, const char *r_earth_ohm, bool closed)
{
    ges_network *network = feeder_network(1, 10, 100);
    char name[16], next[16], link[16];
    for (int k = 0; k < count; k++) {
        (void)snprintf(name, sizeof name, "N%d", k);
        add_place(network, name, "mv_lv", r_earth_ohm);
    }
    for (int k = 0; k < count - !closed; k++) {
        (void)snprintf(name, sizeof name, "N%d", k);
        (void)snprintf(next, sizeof next, "N%d", (k + 1) % count);
        (void)snprintf(link, sizeof link, "L%d", k);
        add_link(network, link, name, next, 200, "lv_neutral");
        set_cable(network, link, "section_mm2", "50");
    }
    return network;
}

/* Of such a span, with Carson's earth return in 100 Ω·m at 50 Hz. */
static cx span_ohm(void)
{
    double gmr_m = 0.7788 * sqrt(50 / PI) / 1000, omega = 100 * PI;
    return (cx){200 * (1.0 / (56 * 50) + omega * PI * 1e-7 / 2),
                200 * omega * 2e-7 * log(658.87 * sqrt(2) / gmr_m)};
}

START_TEST(a_ring_with_little_leakage_reads_the_sum_of_its_spans)
{
    ges_network *network = neutral_ladder(9, "900000", true);
    ges_result *result = inspect(network, "soil_resistivity_ohm_m=100");
    assert_near(number_at(result, "L4", "loop_ohm"), 9 * cx_abs(span_ohm()), 1e-5);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

/* Each half is an endless ladder that starts with an electrode, so the loop is √(z² + 4·z·R). */
START_TEST(the_middle_of_a_long_ladder_reads_its_closed_form)
{
    ges_network *network = neutral_ladder(200, "5", false);
    ges_result *result = inspect(network, "soil_resistivity_ohm_m=100");
    cx z = span_ohm();
    assert_near(number_at(result, "L100", "loop_ohm"),
                sqrt(cx_abs(cx_mul(z, cx_add(z, (cx){4 * 5, 0})))), 1e-6);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

/* A station and two substations without electrodes, so that the whole fault returns in the sheath.
 */
static ges_network *spur(const char *columns, const char *cells, const char *seconds)
{
    buffer cables = {0};
    gesi_putf(&cables, "id,from,to,length_m,%s\nC1,HV,A,20,%s\nC2,A,B,20,%s\n", columns, cells,
              cells);
    ges_network *network =
        network_of("id,kind,r_earth_ohm,voltage_kv,neutral,neutral_resistance_ohm,"
                   "fault_current_a\nHV,hv_mv,1,20,resistor,12,1000\nA,,,,,,\nB,,,,,,\n",
                   cables.bytes);
    set_place(network, "HV", seconds ? "fault_duration_s" : "touch_voltage_v",
              seconds ? seconds : "200");
    free(cables.bytes);
    return network;
}

/* The one-second ratings are those of NKT's data sheet for AXAL-TT PRO. */
static const struct {
    const char *type;
    double rating_a;
} RATED[] = {{"AXAL-TT PRO 3x50", 3200}, {"AXAL-TT PRO 3x150", 5000}, {"AXAL-TT PRO 3x240", 7000}};

START_TEST(the_rule_rates_a_screen_at_two_thirds_of_its_data_sheet_or_more_but_never_above)
{
    ges_network *network = spur("type", RATED[_i].type, "1");
    ges_result *result = inspect(network, "");
    double rating_a = 100 * 1000 / number_at(result, "C1", "thermal_pct");
    assert_near(number_at(result, "C1", "highest_current_a"), 1000, 1e-3);
    ck_assert(rating_a > 2.0 / 3 * RATED[_i].rating_a && rating_a < 0.8 * RATED[_i].rating_a);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

static const struct {
    const char *columns, *cells, *seconds;
    double thermal_pct;
    const char *words;
} HEATED[] = {
    {"r_sheath_ohm_km,sheath_rating_ka,cores", "1,2,3", "0.25", 25, "25 % of its rating"},
    {"r_sheath_ohm_km,sheath_rating_ka", "1,2", "0.25", 25.0 / 3, "8.33 %"},
    {"r_sheath_ohm_km,sheath_rating_ka,cores", "1,2,3", "9", 150, "does not hold past 5 s"},
    /* 226 · 16 · √ln(484.5 / 314.5) = 2377 A */
    {"sheath_section_mm2,sheath_metal,cores", "16,copper,3", "1", 1e5 / 2377, "42.1 %"},
    {"sheath_section_mm2,sheath_metal", "100,lead", "1", NOT_GIVEN,
     "heating of 2 cables is unknown"},
    {"r_sheath_ohm_km,sheath_rating_ka", "1,2", NULL, NOT_GIVEN, "heating of 2 cables is unknown"},
};

START_TEST(the_heating_is_the_current_times_the_root_of_its_time_over_the_rating)
{
    ges_network *network = spur(HEATED[_i].columns, HEATED[_i].cells, HEATED[_i].seconds);
    ges_result *result = inspect(network, "");
    assert_near(given_or(number_at(result, "C1", "thermal_pct"), -1),
                given_or(HEATED[_i].thermal_pct, -1), 1e-3);
    assert_contains(ges_result_get_summary(result), HEATED[_i].words);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_substation_that_is_left_without_an_electrode_is_at_risk_and_has_no_figure)
{
    ges_network *network = spur("type", "Cu150", "0.2");
    set_cable(network, "C1", "clamp_reading_ohm", "1500");
    ges_result *result = inspect(network, ""), *assessed = assess(network, "");
    ck_assert_double_eq(number_at(result, "C1", "substations_at_risk"), 2);
    ck_assert_double_eq(number_at(result, "C1", "rank"), 1);
    ck_assert(isnan(number_at(result, "C1", "loss_limit_pct")));
    ck_assert_str_eq(text_at(result, "C2", "loss_worst_at"), "B");
    ck_assert_str_eq(text_at(result, "C2", "warnings"), "no_loop only_way_to_an_electrode");
    ck_assert(warns_of(result, "no loop to compare") && warns_of(assessed, "no loop to compare"));
    assert_contains(ges_result_get_summary(result), "An HV fault was left out");
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "<td class=n>no electrode");
    ges_text_free(page);
    ges_result_free(result);
    ges_result_free(assessed);
    ges_network_free(network);
}
END_TEST

START_TEST(a_double_fault_sends_its_current_through_the_sheath_between_its_places)
{
    ges_network *network = spur("type", "Cu240", "0.2");
    set_place(network, "HV", "double_fault_duration_s", "0.1");
    set_place(network, "HV", "neutral_resistance_ohm", "1000");
    set_place(network, "HV", "fault_current_a", "12");
    ges_result *result = inspect(network, "");
    /* 1.1·U/2X, less about 1 % for the 40 m of cable. */
    assert_near(number_at(result, "C2", "highest_current_a"), 1.1 * 20000 / (2 * 0.13 * 400 / 63),
                0.015);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

static ges_status load_readings(ges_network *network, const char *csv, ges_error **error)
{
    ges_table *table = table_of("bonds.csv", csv);
    ges_status status =
        ges_network_load_table(network, GES_ROLE_CLAMP_READINGS, table, NULL, error);
    ges_table_free(table);
    return status;
}

/* In the reference, C03 of line-16 should read 6.25 Ω and C04 4.65 Ω. */
START_TEST(a_suspect_bond_counts_as_lost_and_raises_a_doubt)
{
    const char *settings =
        _i ? "soil_resistivity_ohm_m=300 method=circuit" : "soil_resistivity_ohm_m=300";
    ges_network *network = example_network("line-16"), *cut = example_network("line-16");
    assert_ok(load_readings(network, "id,loop_ohm,clamp_reading_ohm\nC03,x,12.4\nC04,,9.4\nC05,,\n",
                            NULL));
    set_cable(cut, "C04", "sheath_isolated_at", "to");
    ges_result *result = inspect(network, settings);
    ges_result *doubted = assess(network, settings), *lost = assess(cut, settings);
    ck_assert_str_eq(text_at(result, "C03", "reading"), "as_expected");
    ck_assert_str_eq(text_at(result, "C04", "reading"), "suspect");
    ck_assert_str_eq(text_at(result, "C05", "reading"), "");
    ck_assert_double_eq(number_at(result, "C04", "rank"), 1);
    ck_assert(strncmp(ges_result_get_summary(result), "SUSPECT", 7) == 0);
    ck_assert(count_doubts(doubted) == 1 &&
              has_doubt(doubted, "suspect_bond", "clamp_reading_ohm"));
    const char *const ids[] = {"S01", "S04", "S16"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        ck_assert_double_eq(number_at(doubted, ids[i], "circuit_epr_v"),
                            number_at(lost, ids[i], "circuit_epr_v"));
        ck_assert_double_eq(number_at(doubted, ids[i], "position"),
                            number_at(lost, ids[i], "position"));
        ck_assert_str_eq(text_at(doubted, ids[i], "confirmed"), "no");
    }
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "9.4 ✗");
    ges_text_free(page);
    ges_result *results[] = {result, doubted, lost};
    for (size_t i = 0; i < COUNT_OF(results); i++)
        ges_result_free(results[i]);
    ges_network_free(network);
    ges_network_free(cut);
}
END_TEST

static const struct {
    const char *csv;
    ges_status status;
    const char *column, *words;
} BAD_READINGS[] = {
    {"id,clamp_reading_ohm\nA-B,3\nC9,4\n", GES_ERROR_UNKNOWN_ID, "id", "\"C9\""},
    {"id,clamp_reading_ohm\nA-B,3\nA-B,4\n", GES_ERROR_DUPLICATE_ID, "id", "earlier row"},
    {"id,clamp_reading_ohm\nA-B,3\nB-C-1,4\n", GES_ERROR_AMBIGUOUS, "id", "give each an id"},
    {"id,clamp_reading_ohm\nA-B,3\n'-5,good\n", GES_ERROR_BAD_VALUE, "clamp_reading_ohm", "good"},
};

START_TEST(a_bad_table_of_readings_changes_nothing)
{
    ges_network *network = network_of(
        "id\nA\nB\nC-1\n", "id,from,to,length_m\n,A,B,9\n,B,C-1,9\n,B,C-1,8\n-5,A,C-1,9\n");
    ges_error *error = NULL;
    double ohm;
    load_readings(network, BAD_READINGS[_i].csv, &error);
    assert_problem(error, BAD_READINGS[_i].status, "bonds.csv", 3, BAD_READINGS[_i].column,
                   BAD_READINGS[_i].words);
    ck_assert_int_eq(
        ges_cable_get_number(ges_network_get_first_cable(network), "clamp_reading_ohm", &ohm),
        GES_NOT_GIVEN);
    assert_ok(load_readings(network, "id,clamp_reading_ohm\nA-B,OL\n'-5,>1500\n", NULL));
    assert_ok(
        ges_cable_get_number(ges_network_find_cable(network, "-5"), "clamp_reading_ohm", &ohm));
    ck_assert_double_gt(ohm, 1e6);
    assert_ok(load_readings(network, "id,clamp_reading_ohm\nA-B,2\n", NULL));
    assert_contains(ges_network_get_warning(network, 0), "replaces 1 clamp reading");
    ges_network_free(network);
}
END_TEST

START_TEST(missing_data_leave_their_network_out_or_are_an_error_if_nothing_is_left)
{
    ges_network *network = neutral_ladder(3, "5", false);
    ges_result *result = NULL;
    ges_error *error = NULL;
    set_cable(network, "L0", "section_mm2", NULL);
    ges_result *partly = inspect(network, "");
    ck_assert(isnan(number_at(partly, "L1", "substations_at_risk")));
    assert_contains(ges_result_get_summary(partly), "gave no figures for L0, L1");
    add_link(network, "tie", "S01", "N0", 100, "lv_neutral");
    ges_network_inspect(network, NULL, &result, &error);
    assert_problem(error, GES_ERROR_MISSING_VALUE, NULL, 0, "section_mm2", "needs this value");
    ges_result_free(partly);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_network_matches_the_separate_solver, 0, COUNT_OF(REFERENCES));
    tcase_add_test(tests, a_ring_with_little_leakage_reads_the_sum_of_its_spans);
    tcase_add_test(tests, the_middle_of_a_long_ladder_reads_its_closed_form);
    tcase_add_loop_test(
        tests, the_rule_rates_a_screen_at_two_thirds_of_its_data_sheet_or_more_but_never_above, 0,
        COUNT_OF(RATED));
    tcase_add_loop_test(tests,
                        the_heating_is_the_current_times_the_root_of_its_time_over_the_rating, 0,
                        COUNT_OF(HEATED));
    tcase_add_test(tests,
                   a_substation_that_is_left_without_an_electrode_is_at_risk_and_has_no_figure);
    tcase_add_test(tests, a_double_fault_sends_its_current_through_the_sheath_between_its_places);
    tcase_add_loop_test(tests, a_suspect_bond_counts_as_lost_and_raises_a_doubt, 0, 2);
    tcase_add_loop_test(tests, a_bad_table_of_readings_changes_nothing, 0, COUNT_OF(BAD_READINGS));
    tcase_add_test(tests, missing_data_leave_their_network_out_or_are_an_error_if_nothing_is_left);
}
