/* Section V of Pons et al. (2015): the direction and rough size of each effect. */
#include "harness.h"

static ges_network *paper_feeder(int substations, double span_m, const char *type)
{
    ges_network *network = feeder_network(substations, 10, span_m);
    set_place(network, "HV", "extra_capacitance_uf", "5.5");
    set_place(network, "HV", "extra_earth_conductance_s", "6.4");
    for (ges_cable *cable = ges_network_get_first_cable(network); cable;
         cable = ges_cable_get_next(cable))
        assert_ok(ges_cable_set_text(cable, "type", type, NULL));
    return network;
}

/* Frees the network. */
static double figure(ges_network *network, const char *id, const char *column)
{
    ges_result *result = simulate(network, NULL, "");
    double value = number_at(result, id, column);
    ges_result_free(result);
    ges_network_free(network);
    return value;
}

static double plain_r(const char *id, double span_m, const char *type)
{
    return figure(paper_feeder(16, span_m, type), id, "r_pct");
}

START_TEST(sheath_resistance_matters_and_the_phase_section_hardly_does)
{
    double cable_b = plain_r("S07", 250, "Cu150");
    ck_assert(cable_b > 2 && cable_b < 10); /* "some percent" */
    assert_near(plain_r("S07", 250, "Cu240"), cable_b, 0.05);
    ck_assert_double_gt(plain_r("S07", 250, "Cu50"), 1.05 * cable_b);
    ck_assert_double_gt(plain_r("S07", 250, "Pb95"), 1.15 * cable_b);
}
END_TEST

START_TEST(the_first_substation_of_an_isolated_feeder_is_the_worst)
{
    double first = plain_r("S01", 250, "Cu150");
    for (int i = 2; i <= 16; i++) {
        char id[16];
        (void)snprintf(id, sizeof id, "S%02d", i);
        ck_assert_double_lt(plain_r(id, 250, "Cu150"), first);
    }
    assert_near(first / plain_r("S16", 250, "Cu150"), 1.5, 0.1); /* the origin of F_L = 1.5 */
}
END_TEST

START_TEST(bonding_the_station_lowers_r)
{
    ges_network *network = paper_feeder(16, 250, "Cu150");
    set_cable(network, "C01", "sheath_isolated_at", NULL);
    ck_assert_double_lt(figure(network, "S07", "r_pct"), 0.5 * plain_r("S07", 250, "Cu150"));
}
END_TEST

START_TEST(lv_neutrals_lower_r)
{
    /* The feeder winds through a square of four by four, and neutrals join adjacent rows. */
    ges_network *network = paper_feeder(16, 250, "Cu150");
    for (int i = 0; i < 12; i++) {
        char from[16], to[16];
        (void)snprintf(from, sizeof from, "S%02d", i + 1);
        (void)snprintf(to, sizeof to, "S%02d", i / 4 * 4 + 8 - i % 4);
        add_link(network, from, from, to, 250, "lv_neutral");
    }
    ck_assert_double_lt(figure(network, "S01", "r_pct"), 0.75 * plain_r("S01", 250, "Cu150"));
}
END_TEST

START_TEST(a_bare_conductor_brings_r_under_one_percent_mid_feeder)
{
    for (int span_m = 250; span_m <= 500; span_m += 250) {
        ges_network *network = paper_feeder(16, span_m, "Cu150");
        for (ges_cable *cable = ges_network_get_first_cable(network); cable;
             cable = ges_cable_get_next(cable))
            assert_ok(ges_cable_set_number(cable, "bare_conductor_mm2", 95, NULL));
        ck_assert_double_lt(figure(network, "S08", "r_pct"), 1);
    }
}
END_TEST

START_TEST(more_than_ten_substations_add_little)
{
    double ten = figure(paper_feeder(10, 500, "Cu150"), "S01", "r_pct");
    ck_assert_double_gt(figure(paper_feeder(2, 500, "Cu150"), "S01", "r_pct"), 3 * ten);
    assert_near(plain_r("S01", 500, "Cu150"), ten, 0.1);
}
END_TEST

START_TEST(a_higher_r_earth_lowers_r_and_raises_the_epr)
{
    double last_r = INFINITY, last_v = 0;
    for (int ohms = 1; ohms <= 1000; ohms *= 10) {
        ges_network *network = paper_feeder(16, 250, "Cu150"), *copy;
        set_place(network, "S01", "r_earth_ohm", NUMBER(ohms));
        assert_ok(ges_network_copy(network, &copy));
        double r = figure(network, "S01", "r_pct"), volts = figure(copy, "S01", "epr_v");
        ck_assert(r < last_r / 4 && volts > last_v && (ohms == 1 || volts < 2.5 * last_v));
        last_r = r;
        last_v = volts;
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sheath_resistance_matters_and_the_phase_section_hardly_does);
    tcase_add_test(tests, the_first_substation_of_an_isolated_feeder_is_the_worst);
    tcase_add_test(tests, bonding_the_station_lowers_r);
    tcase_add_test(tests, lv_neutrals_lower_r);
    tcase_add_test(tests, a_bare_conductor_brings_r_under_one_percent_mid_feeder);
    tcase_add_test(tests, more_than_ten_substations_add_little);
    tcase_add_test(tests, a_higher_r_earth_lowers_r_and_raises_the_epr);
}
