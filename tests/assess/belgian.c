/* Cu150 has sheaths of 0.73 Ω/km, or 24.46 mm² of copper, which allows spans of 764.4 m. */
#include "harness.h"

static void assert_opinion(const ges_network *network, const char *id, const char *own,
                           const char *whole)
{
    ges_result *result = assess(network, "check=no");
    ck_assert_str_eq(text_at(result, id, "belgian"), own);
    ck_assert_str_eq(ges_table_get_text(ges_result_get_table(result, 2), 1, 1), whole);
    ges_result_free(result);
}

START_TEST(twenty_substations_within_the_span_limit_meet_it)
{
    ges_network *network = feeder_network(20, 10, 764);
    assert_opinion(network, "S01", "met", "met");
    add_place(network, "J", "joint", NULL);
    add_place(network, "far", "mv_lv", "10");
    add_link(network, "a", "S20", "J", 400, "mv_cable");
    add_link(network, "b", "J", "far", 365, "mv_cable");
    assert_opinion(network, "far", "not_met", "partly_met");
    set_cable(network, "b", "length_m", "364");
    assert_opinion(network, "far", "met", "met");
    set_cable(network, "C03", "length_m", "765");
    assert_opinion(network, "S10", "not_met", "not_met");
    set_cable(network, "C03", "type", NULL);
    assert_opinion(network, "S10", "not_checked", "not_checked");
    ges_network_free(network);
}
END_TEST

START_TEST(a_kilometre_of_bare_conductor_meets_it_if_the_rest_is_short)
{
    ges_network *network = feeder_network(5, 10, 500);
    set_cable(network, "C02", "bare_conductor_mm2", "35");
    assert_opinion(network, "S05", "not_met", "not_met");
    set_cable(network, "C03", "bare_conductor_mm2", "35");
    assert_opinion(network, "S05", "met", "met");
    set_cable(network, "C05", "length_m", "1030");
    assert_opinion(network, "S05", "not_met", "not_met");
    add_place(network, "J", "joint", NULL); /* a splice does not shorten a part */
    set_cable(network, "C05", "to", "J");
    set_cable(network, "C05", "length_m", "515");
    add_link(network, "rest", "J", "S05", 515, "mv_cable");
    assert_opinion(network, "S05", "not_met", "not_met");
    ges_network_free(network);
}
END_TEST

START_TEST(the_section_is_weighted_by_length)
{
    ges_network *network = feeder_network(3, 10, 100);
    double section;
    set_cable(network, "C03", "type", "Pb95");
    set_cable(network, "C03", "length_m", "300");
    ges_result *result = assess(network, "");
    assert_ok(ges_table_get_number(ges_result_get_table(result, 2), 1, 3, &section));
    assert_near(section, (1 / 0.73 + 3 / 1.8) / 4 * 1000 / 56, 1e-12);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, twenty_substations_within_the_span_limit_meet_it);
    tcase_add_test(tests, a_kilometre_of_bare_conductor_meets_it_if_the_rest_is_short);
    tcase_add_test(tests, the_section_is_weighted_by_length);
}
