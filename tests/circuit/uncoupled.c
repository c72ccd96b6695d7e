/* What is confirmed where coordinates are missing, so that soil coupling is left out. */
#include "harness.h"

#define CIRCUIT "method=circuit soil_resistivity_ohm_m=300"

/* Takes the coordinates from every `step`-th place, and starts after the station. */
static void lose_coordinates(ges_network *network, int step)
{
    ges_substation *place = ges_substation_get_next(ges_network_get_first_substation(network));
    for (int i = 0; place; place = ges_substation_get_next(place), i++) {
        if (i % step == 0) {
            assert_ok(ges_substation_set_text(place, "x", NULL, NULL));
            assert_ok(ges_substation_set_text(place, "y", NULL, NULL));
        }
    }
}

static size_t count_confirmed(const ges_result *result)
{
    size_t count = 0;
    int32_t confirmed;
    for (size_t row = 0; ges_result_get_confirmed(result, row, &confirmed) == GES_OK; row++)
        count += confirmed != 0;
    return count;
}

static const struct {
    const char *town, *settings;
    int step; /* 0 keeps all coordinates */
} WITH_HV_FAULT[] = {{"town-resonant", CIRCUIT, 1},
                     {"town-resonant", CIRCUIT, 10},
                     {"town-resistor", CIRCUIT, 3},
                     {"town-resistor", CIRCUIT " soil_coupling=no", 0}};

/* The separate solver shows that each of these inputs makes members that are above their limit. */
START_TEST(an_hv_fault_without_full_coupling_confirms_no_member)
{
    char folder[64];
    (void)snprintf(folder, sizeof folder, "tests/reference/%s", WITH_HV_FAULT[_i].town);
    ges_table *expected = table_at(folder, "expected-circuit-method.csv");
    ges_network *network = example_network(WITH_HV_FAULT[_i].town);
    if (WITH_HV_FAULT[_i].step)
        lose_coordinates(network, WITH_HV_FAULT[_i].step);
    ges_result *result = assess(network, WITH_HV_FAULT[_i].settings);
    size_t false_members = 0, reasons;
    assert_ok(ges_table_find_column(expected, "reasons", &reasons));
    for (size_t row = 1; row < ges_table_count_rows(expected); row++) {
        const char *id = ges_table_get_text(expected, row, 0);
        const char *why = ges_table_get_text(expected, row, reasons);
        false_members += why && strstr(why, "hv_fault_too_high") &&
                         strcmp(text_at(result, id, "verdict"), "member") == 0;
        assert_contains(text_at(result, id, "basis"), "soil_coupling_left_out");
        ck_assert_str_ne(text_at(result, id, "route"), "ges");
    }
    ck_assert_uint_gt(false_members, 0);
    ck_assert_uint_eq(count_confirmed(result), 0);
    assert_contains(ges_result_get_summary(result), "To confirm a member, the circuit model needs");
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "It is not confirmed, because its HV fault lacks soil coupling");
    ges_text_free(page);
    ges_result_free(result);
    ges_network_free(network);
    ges_table_free(expected);
}
END_TEST

START_TEST(a_joint_needs_coordinates_only_if_it_leaks)
{
    ges_network *network = example_network("town-resonant");
    ges_result *before = assess(network, CIRCUIT);
    add_place(network, "J", "joint", NULL);
    add_link(network, "stub", "T0-9", "J", 20, _i ? "bare_conductor" : "lv_neutral");
    ges_result *after = assess(network, CIRCUIT);
    ck_assert_uint_gt(count_confirmed(before), 0);
    ck_assert_uint_eq(count_confirmed(after), _i ? 0 : count_confirmed(before));
    ck_assert(warns_of(after, "coordinates are missing at: J") == (_i != 0));
    ges_result_free(before);
    ges_result_free(after);
    ges_network_free(network);
}
END_TEST

START_TEST(mv_faults_alone_confirm_members_without_coordinates)
{
    ges_network *network = feeder_network(14, 10, 250);
    ges_result *result = assess(network, CIRCUIT);
    assert_contains(text_at(result, "S05", "basis"), "soil_coupling_left_out");
    ck_assert_uint_eq(count_confirmed(result), 14);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_hv_fault_without_full_coupling_confirms_no_member, 0,
                        COUNT_OF(WITH_HV_FAULT));
    tcase_add_loop_test(tests, a_joint_needs_coordinates_only_if_it_leaks, 0, 2);
    tcase_add_test(tests, mv_faults_alone_confirm_members_without_coordinates);
}
