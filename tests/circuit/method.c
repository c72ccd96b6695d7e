/* The circuit method: reference towns, closed forms, and its rules. */
#include "harness.h"
#include "table/table.h"

#define CIRCUIT "method=circuit soil_resistivity_ohm_m=300"

static const char *const TOWNS[] = {"town-resonant", "town-resistor", "town-double-faults",
                                    "town-200"};

START_TEST(a_town_matches_the_separate_solver)
{
    buffer folder = {0};
    gesi_putf(&folder, "tests/reference/%s", TOWNS[_i]);
    ges_network *network = example_network(TOWNS[_i]);
    ges_table *expected = table_at(folder.bytes, "expected-circuit-method.csv");
    ges_result *result = assess(network, CIRCUIT);
    assert_matches(result, expected, 0.002);
    assert_contains(ges_result_get_summary(result), "extension of the published procedure");
    assert_contains(text_at(result, "T0-9", "basis"), "circuit_method");
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "Where the current of those worst cases goes");
    assert_contains(page, "Second condition, within every limit");
    ges_text_free(page);
    ges_result_free(result);
    ges_table_free(expected);
    ges_network_free(network);
    free(folder.bytes);
}
END_TEST

/* Two electrodes of 10 Ω in 100 Ω·m have a radius of 1.592 m. Tied, they give (10 + R_ij) / 2. */
static const struct {
    const char *x;
    double ohm;
} APART[] = {{"25", 5.318}, {"2", 8.429}, {"0", 10}};

START_TEST(two_tied_electrodes_interfere_as_hemispheres)
{
    ges_network *network =
        network_of("id,kind,r_earth_ohm,x,y,voltage_kv,fault_current_a\n"
                   "HV,hv_mv,1,,,20,100\nA,,10,0,0,,\nB,,10,1,0,,\n",
                   "from,to,length_m,kind,type,section_mm2\nHV,A,500,overhead,,\n"
                   "A,B,6,lv_neutral,,2000\n");
    set_place(network, "B", "x", APART[_i].x);
    ges_result *coupled = simulate(network, NULL, "soil_coupling=on");
    ges_result *plain = simulate(network, NULL, "");
    assert_near(number_at(coupled, "A", "z_earth_ohm"), APART[_i].ohm, 2e-4);
    assert_near(number_at(plain, "A", "z_earth_ohm"), 5, 2e-4);
    ck_assert(warns_of(coupled, "coordinates are missing at: HV"));
    ges_result_free(coupled);
    ges_result_free(plain);
    ges_network_free(network);
}
END_TEST

static double fault_current_at(const ges_result *result, const char *id)
{
    const ges_table *table = ges_result_get_table(result, 0);
    double amperes = NOT_GIVEN;
    for (size_t row = 1; row < ges_table_count_rows(table); row++)
        if (!strcmp(ges_table_get_text(table, row, 0), id) &&
            !strcmp(ges_table_get_text(table, row, 1), "fault"))
            ges_table_get_number(table, row, gesi_table_find_column(table, "current_a"), &amperes);
    return amperes;
}

START_TEST(two_faults_beside_the_station_draw_a_two_phase_short_circuit)
{
    ges_network *network = feeder_network(3, 10, 0.5);
    set_place(network, "HV", "fault_current_a", "2");
    ges_result *result = simulate(network, "S01", "second_fault=S02");
    double x_ohm = 0.13 * 22 * 22 / 63;
    assert_near(fault_current_at(result, "S01"), 1.1 * 22000 / (2 * x_ohm), 1e-3);
    assert_near(fault_current_at(result, "S02"), 1.1 * 22000 / (2 * x_ohm), 1e-3);
    assert_contains(ges_result_get_summary(result), "The second fault at S02");
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

static ges_network *bonded_feeder(void)
{
    ges_network *network = feeder_network(14, 10, 250);
    set_cable(network, "C01", "sheath_isolated_at", NULL);
    return network;
}

/* Puts the places on a straight line, in the order of their rows. */
static void set_in_line(ges_network *network, double first_span, double span)
{
    ges_substation *place = ges_network_get_first_substation(network);
    for (int i = 0; place; place = ges_substation_get_next(place), i++) {
        assert_ok(ges_substation_set_number(place, "x", i ? first_span + (i - 1) * span : 0, NULL));
        assert_ok(ges_substation_set_number(place, "y", 0, NULL));
    }
}

START_TEST(an_hv_fault_that_is_unknown_is_never_passed_over)
{
    ges_network *network = bonded_feeder();
    set_cable(network, "C08", "sheath_isolated_at", "to");
    ges_result *circuit = assess(network, CIRCUIT), *formula = assess(network, "");
    ck_assert_str_eq(text_at(circuit, "S07", "reasons"), "hv_fault_unknown");
    ck_assert_str_eq(text_at(circuit, "S07", "route"), "");
    ck_assert(isnan(number_at(circuit, "S07", "r_earth_max_ohm")));
    ck_assert(!strstr(text_at(circuit, "S08", "reasons"), "hv_fault_unknown"));
    ck_assert_str_eq(ges_table_get_text(table_named(circuit, "obstacles"), 1, 0), "HV");
    assert_contains(ges_result_get_summary(circuit), "Double earth faults were left out");
    ck_assert_str_eq(text_at(formula, "S07", "basis"), "hv_fault_left_out");
    ck_assert_str_eq(text_at(formula, "S07", "route"), "");
    assert_contains(ges_result_get_summary(formula), "An HV fault was left out");
    assert_contains(ges_result_get_summary(formula), "--method circuit");
    assert_contains(ges_result_get_summary(formula), "give the HV fault of HV: hv_earth_current_a");
    ges_result_free(circuit);
    ges_result_free(formula);
    ges_network_free(network);
}
END_TEST

/* A short stub takes the station's EPR as it is, and U_Tp is 225 V for 0.5 s. */
static const char *const ROUTES[][3] = {{"220", "", "ges"},
                                        {"230", "hv_fault_too_high", "within_twice_limit"},
                                        {"460", "hv_fault_too_high", "measures_m"},
                                        {"920", "hv_fault_too_high", "touch_voltage"}};

START_TEST(the_epr_of_a_station_sets_the_route_beside_it)
{
    ges_network *network = bonded_feeder();
    set_cable(network, "C01", "length_m", "12");
    set_in_line(network, 12, 250);
    set_place(network, "HV", "hv_epr_v", ROUTES[_i][0]);
    set_place(network, "HV", "hv_fault_duration_s", "0.5");
    ges_result *result = assess(network, CIRCUIT), *formula = assess(network, "");
    ges_result *one = simulate(network, "HV", "");
    ges_result *uncoupled = assess(network, CIRCUIT " soil_coupling=no");
    assert_near(number_at(result, "S01", "hv_fault_epr_v"), strtod(ROUTES[_i][0], NULL), 0.01);
    assert_near(number_at(formula, "S01", "hv_fault_epr_v"), strtod(ROUTES[_i][0], NULL), 0.01);
    assert_contains(ges_result_get_summary(one), ROUTES[_i][0]);
    ck_assert_str_eq(text_at(result, "S01", "reasons"), ROUTES[_i][1]);
    ck_assert_str_eq(text_at(result, "S01", "route"), ROUTES[_i][2]);
    ck_assert_str_eq(text_at(result, "S01", "circuit_fault_kind"), "hv");
    ck_assert_str_eq(text_at(result, "S01", "circuit_fault_at"), "HV");
    /* An EPR that is too low can only show that it is too high for every simpler route. */
    ck_assert_str_eq(text_at(uncoupled, "S01", "route"), _i == 3 ? "touch_voltage" : "");
    char *page = written(formula, GES_FORMAT_HTML);
    assert_contains(page, "the deciding fault is an HV fault at HV");
    ges_text_free(page);
    ges_result_free(result);
    ges_result_free(formula);
    ges_result_free(uncoupled);
    ges_result_free(one);
    ges_network_free(network);
}
END_TEST

/* Behind an overhead line the whole declared current takes the one electrode: R_EM = U_Tp / I_F.
 * The reactance of the line adds a little to a capacitive current. */
static const struct {
    const char *r_earth_ohm, *touch_v, *verdict, *reasons;
    double r_earth_max_ohm;
} LONE[] = {{"2", "220", "not_member", "weak_interconnection", 2.2},
            {"2", "490", "not_member", "weak_interconnection", 4.9},
            {"3", "220", "not_member", "mv_fault_too_high", 2.2},
            {"2", "520", "not_member", "area_too_small", 5.2}};

START_TEST(a_lone_electrode_meets_the_two_conditions_by_ohms_law)
{
    ges_network *network = feeder_network(2, 10, 250);
    add_place(network, "far", "mv_lv", LONE[_i].r_earth_ohm);
    add_link(network, "line", "S02", "far", 900, "overhead");
    set_place(network, "far", "touch_voltage_v", LONE[_i].touch_v);
    ges_result *result = assess(network, CIRCUIT);
    ck_assert_str_eq(text_at(result, "far", "verdict"), LONE[_i].verdict);
    ck_assert_str_eq(text_at(result, "far", "reasons"), LONE[_i].reasons);
    assert_near(number_at(result, "far", "r_earth_max_ohm"), LONE[_i].r_earth_max_ohm, 0.02);
    ck_assert(isnan(number_at(result, "far", "remedy_r_earth_ohm")));
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_substation_without_r_earth_is_in_design_if_r_limit_would_do)
{
    ges_network *network = feeder_network(14, 10, 250);
    set_place(network, "S14", "r_earth_ohm", NULL);
    ges_result *easy = assess(network, CIRCUIT);
    set_place(network, "S14", "touch_voltage_v", "25");
    ges_result *hard = assess(network, CIRCUIT);
    ck_assert_str_eq(text_at(easy, "S14", "verdict"), "design");
    ck_assert_double_eq(number_at(easy, "S14", "r_earth_max_ohm"), 1000);
    ck_assert_str_eq(text_at(hard, "S14", "reasons"), "weak_interconnection");
    ck_assert_double_lt(number_at(hard, "S14", "r_earth_max_ohm"), 5);
    ges_result_free(easy);
    ges_result_free(hard);
    ges_network_free(network);
}
END_TEST

START_TEST(coordinates_that_do_not_fit_the_cables_do_not_couple)
{
    ges_network *network = feeder_network(12, 10, 250);
    ges_result *plain = assess(network, CIRCUIT " soil_coupling=no");
    set_in_line(network, 0.25, 0.25);
    ges_result *result = assess(network, CIRCUIT);
    assert_near(number_at(result, "S05", "mv_fault_epr_v"),
                number_at(plain, "S05", "mv_fault_epr_v"), 1e-12);
    assert_contains(text_at(result, "S05", "basis"), "soil_coupling_left_out");
    assert_contains(text_at(plain, "S05", "basis"), "soil_coupling_left_out");
    assert_contains(ges_result_get_summary(result), "Soil coupling was left out");
    ck_assert(warns_of(result, "do not fit the cable lengths"));
    ges_result_free(result);
    ges_result_free(plain);
    ges_network_free(network);
}
END_TEST

static const struct {
    const char *settings, *fault, *column, *words;
} REFUSED[] = {
    {"method=circuit check=no", NULL, "check", "with the circuit method"},
    {"method=circuit transfer=no", NULL, "transfer", "with the circuit method"},
    {"second_fault=S01", "S01", "second_fault", "another substation"},
    {"second_fault=HV", "S01", NULL, "a station or a joint"},
    {"", "HV", NULL, "neither hv_earth_current_a nor hv_epr_v"},
};

START_TEST(options_that_contradict_each_other_are_refused)
{
    ges_network *network = bonded_feeder();
    ges_options *options = options_of(REFUSED[_i].settings);
    ges_result *result = NULL;
    ges_error *error = NULL;
    if (REFUSED[_i].fault)
        ges_network_simulate_fault(network, REFUSED[_i].fault, options, &result, &error);
    else
        ges_network_assess(network, options, &result, &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, NULL, 0, REFUSED[_i].column, REFUSED[_i].words);
    ges_options_free(options);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_town_matches_the_separate_solver, 0, COUNT_OF(TOWNS));
    tcase_add_loop_test(tests, two_tied_electrodes_interfere_as_hemispheres, 0, COUNT_OF(APART));
    tcase_add_test(tests, two_faults_beside_the_station_draw_a_two_phase_short_circuit);
    tcase_add_test(tests, an_hv_fault_that_is_unknown_is_never_passed_over);
    tcase_add_loop_test(tests, the_epr_of_a_station_sets_the_route_beside_it, 0, COUNT_OF(ROUTES));
    tcase_add_loop_test(tests, a_lone_electrode_meets_the_two_conditions_by_ohms_law, 0,
                        COUNT_OF(LONE));
    tcase_add_test(tests, a_substation_without_r_earth_is_in_design_if_r_limit_would_do);
    tcase_add_test(tests, coordinates_that_do_not_fit_the_cables_do_not_couple);
    tcase_add_loop_test(tests, options_that_contradict_each_other_are_refused, 0,
                        COUNT_OF(REFUSED));
}
