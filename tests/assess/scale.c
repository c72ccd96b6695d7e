/* Shapes that would overflow a recursion or stall a quadratic search. */
#include "harness.h"

#define PLACES                                                                                     \
    "id,kind,r_earth_ohm,voltage_kv,fault_current_a,touch_voltage_v\n0,hv_mv,1,22,100,220\n"
#define LINKS "from,to,length_m,type,sheath_isolated_at\n0,1,250,Cu150,from\n"

static ges_result *assess_text(buffer *places, buffer *links)
{
    ges_network *network = network_of(places->bytes, links->bytes);
    free(places->bytes);
    free(links->bytes);
    ges_result *result = assess(network, "");
    ges_network_free(network);
    return result;
}

/* Only the first and last twelve places are sure to be substations with a known R_E. */
static ges_result *assess_chain(int count, const char *middle)
{
    buffer places = {0}, links = {0};
    gesi_put(&places, PLACES);
    gesi_put(&links, LINKS);
    for (int i = 1; i <= count; i++) {
        gesi_putf(&places, "%d,%s,,,\n", i, i <= 12 || i > count - 12 ? "mv_lv,10" : middle);
        if (i > 1)
            gesi_putf(&links, "%d,%d,250,Cu150,\n", i - 1, i);
    }
    return assess_text(&places, &links);
}

START_TEST(a_chain_of_500000_is_one_area)
{
    ges_result *result = assess_chain(500000, "mv_lv,10");
    assert_contains(ges_result_get_summary(result), "1 Global Earthing System: 500000 of 500000");
    ck_assert(number_at(result, "500000", "position") == 500000);
    ck_assert(warns_of(result, "Only own faults were solved"));
    assert_near(number_at(result, "250000", "k_i"), pow(10, 0.8) * 2 * pow(250, 0.3), 1e-12);
    ges_result_free(result);
}
END_TEST

START_TEST(a_chain_of_joints_is_one_span)
{
    ges_result *result = assess_chain(200000, "joint,");
    ck_assert(number_at(result, "199989", "position") == 13);
    ck_assert(number_at(result, "12", "corrected_length_m") == 250);
    ges_result_free(result);
}
END_TEST

START_TEST(the_search_gives_up_after_a_thousand_substations_in_design)
{
    ges_result *result = assess_chain(5000, "mv_lv,");
    ck_assert_str_eq(text_at(result, "500", "verdict"), "design");
    ck_assert_str_eq(text_at(result, "2500", "reasons"), "too_few_neighbours");
    ges_result_free(result);
}
END_TEST

START_TEST(a_hub_with_10000_cables_is_one_area)
{
    buffer places = {0}, links = {0};
    gesi_putf(&places, PLACES "1,%s,,,\n", _i ? "joint," : "mv_lv,10");
    gesi_put(&links, LINKS);
    for (int i = 2; i < 10002; i++) {
        gesi_putf(&places, "%d,mv_lv,10,,,\nJ%d,joint,,,,\n", i, i);
        gesi_putf(&links, "1,J%d,10,Cu150,\nJ%d,%d,90,Cu150,\n", i, i, i);
    }
    ges_result *result = assess_text(&places, &links);
    assert_contains(ges_result_get_summary(result), _i ? "10000 of 10000" : "10001 of 10001");
    assert_near(number_at(result, "777", "corrected_length_m"), _i ? 200 : 100, 1e-12);
    ges_result_free(result);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_chain_of_500000_is_one_area);
    tcase_add_test(tests, a_chain_of_joints_is_one_span);
    tcase_add_test(tests, the_search_gives_up_after_a_thousand_substations_in_design);
    tcase_add_loop_test(tests, a_hub_with_10000_cables_is_one_area, 0, 2);
}
