/* Each remedy is applied, and the network assessed again. */
#include "harness.h"

/* `change` is a column with its value, or a kind of link to add. */
static bool passes_after(const ges_network *network, const char *id, const char *change,
                         double value, const char *settings)
{
    ges_network *copy;
    assert_ok(ges_network_copy(network, &copy));
    if (isnan(value)) {
        add_place(copy, "new", "mv_lv", "10");
        add_link(copy, "new", id, "new", 100, change);
    } else {
        set_place(copy, id, change, DIGITS(value, 10));
    }
    ges_result *result = assess(copy, settings);
    const char *reasons = text_at(result, id, "reasons");
    bool passes = strcmp(reasons, "") == 0 || strcmp(reasons, "area_too_small") == 0;
    ges_result_free(result);
    ges_network_free(copy);
    return passes;
}

START_TEST(each_remedy_passes_and_a_little_more_does_not)
{
    static const char *const FIGURES[][2] = {{"remedy_fault_current_a", "fault_current_a"},
                                             {"remedy_fault_duration_s", "fault_duration_s"},
                                             {"remedy_r_earth_ohm", "r_earth_ohm"}};
    static const char *const BONDS[] = {"lv_neutral", "bare_conductor"};
    const char *settings = _i ? "check=no edition=2010 r_limit_ohm=8" : "check=no";
    ges_network *network = example_network("town-200");
    set_place(network, "T0-HV1-0", "fault_current_a", _i ? "1100" : "400");
    ges_result *result = assess(network, settings);
    int offered[5] = {0}, failing = 0;
    for (size_t row = 0; row < ges_result_count_rows(result); row += 2) {
        const char *id;
        uint32_t reasons;
        assert_ok(ges_result_get_text(result, row, "id", &id));
        assert_ok(ges_result_get_reasons(result, row, &reasons));
        bool fails = reasons & (GES_REASON_WEAK_INTERCONNECTION | GES_REASON_EARTH_TOO_HIGH);
        ck_assert(fails == (*text_at(result, id, "remedy") != '\0'));
        failing += fails;
        for (size_t i = 0; fails && i < 3; i++) {
            double value = number_at(result, id, FIGURES[i][0]);
            offered[i] += given(value);
            ck_assert(!given(value) || passes_after(network, id, FIGURES[i][1], value, settings));
            ck_assert(
                !passes_after(network, id, FIGURES[i][1], given_or(1.002 * value, 0.01), settings));
        }
        for (size_t i = 0; fails && i < 2; i++) {
            bool said = strstr(text_at(result, id, "remedy_interconnection"), BONDS[i]);
            offered[3 + i] += said;
            ck_assert(said == passes_after(network, id, BONDS[i], NAN, settings));
        }
    }
    ck_assert(offered[0] == failing && offered[1] > 0 && offered[2] > 0 && offered[3] > 0 &&
              offered[3] < failing && offered[4] > 0);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(the_ring_of_a_design_makes_a_member)
{
    ges_network *network = feeder_network(16, 10, 250);
    set_place(network, "S03", "r_earth_ohm", NULL);
    ges_result *result = assess(network, "");
    assert_contains(text_at(result, "S03", "remedy"),
                    "10 mm (assumed) in soil of 500 Ω·m (assumed)");
    ges_result_free(result);
    set_place(network, "S03", "soil_resistivity_ohm_m", "120");
    set_place(network, "S03", "ring_conductor_diameter_mm", "8");
    result = assess(network, "");
    double diameter = number_at(result, "S03", "remedy_ring_diameter_m");
    assert_contains(text_at(result, "S03", "remedy"), "8 mm in soil of 120 Ω·m.");
    ck_assert(passes_after(network, "S03", "ring_diameter_m", diameter, ""));
    ck_assert(!passes_after(network, "S03", "ring_diameter_m", 0.998 * diameter, ""));
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_remedy_passes_and_a_little_more_does_not, 0, 2);
    tcase_add_test(tests, the_ring_of_a_design_makes_a_member);
}
