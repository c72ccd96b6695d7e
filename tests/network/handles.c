#include "harness.h"

static const char *text_of(const ges_cable *cable, const char *column)
{
    const char *text = "";
    ck_assert_int_le(ges_cable_get_text(cable, column, &text), GES_NOT_GIVEN);
    return text;
}

START_TEST(values_read_back_as_they_were_set)
{
    ges_network *network = feeder_network(2, 7.5, 250);
    ges_substation *place = ges_network_find_substation(network, " S01 ");
    ges_cable *cable = ges_network_find_cable(network, "C01");
    double value = 0;
    const char *text;
    assert_ok(ges_substation_get_number(place, "r_earth_ohm", &value));
    ck_assert(value == 7.5);
    assert_ok(ges_substation_get_text(place, "kind", &text));
    ck_assert_str_eq(text, "mv_lv");
    assert_ok(ges_substation_get_text(place, "id", &text));
    ck_assert_str_eq(text, "S01");
    ck_assert_int_eq(ges_substation_get_number(place, "x", &value), GES_NOT_GIVEN);
    ck_assert_int_eq(ges_substation_get_number(place, "kind", &value), GES_ERROR_BAD_VALUE);
    ck_assert_int_eq(ges_substation_get_text(place, "x", &text), GES_ERROR_BAD_VALUE);
    ck_assert_int_eq(ges_substation_get_number(place, "z", &value), GES_ERROR_UNKNOWN_NAME);
    ck_assert_int_eq(ges_substation_get_text(place, "z", &text), GES_ERROR_UNKNOWN_NAME);
    ck_assert_int_eq(ges_cable_get_text(cable, "z", &text), GES_ERROR_UNKNOWN_NAME);
    assert_ok(ges_cable_set_number(cable, "cores", 3, NULL));
    assert_ok(ges_cable_get_number(cable, "cores", &value));
    ck_assert(value == 3);
    ck_assert_str_eq(text_of(cable, "from"), "HV");
    ck_assert_str_eq(text_of(cable, "type"), "Cu150");
    ck_assert_str_eq(text_of(cable, "open_at"), "");
    set_place(network, "S01", "r_earth_ohm", NULL);
    ck_assert_int_eq(ges_substation_get_number(place, "r_earth_ohm", &value), GES_NOT_GIVEN);
    ges_network_free(network);
}
END_TEST

START_TEST(handles_survive_growth_renaming_and_other_removals)
{
    ges_network *network = feeder_network(3, 5, 250);
    ges_substation *place = ges_network_find_substation(network, "S02");
    ges_cable *cable = ges_network_find_cable(network, "C02");
    for (int i = 0; i < 5000; i++)
        assert_ok(ges_network_add_substation(network, NUMBER(i), NULL, NULL));
    for (int i = 0; i < 4999; i++)
        assert_ok(ges_substation_remove(ges_network_find_substation(network, NUMBER(i)), NULL));
    assert_ok(ges_substation_set_text(place, "id", "Piazza Università", NULL));
    ck_assert_ptr_null(ges_network_find_substation(network, "S02"));
    ck_assert_str_eq(text_of(cable, "to"), "Piazza Università");
    static const char *const ORDER[] = {"HV", "S01", "Piazza Università", "S03", "4999"};
    size_t count = 0;
    for (place = ges_network_get_first_substation(network); place;
         place = ges_substation_get_next(place)) {
        const char *id;
        assert_ok(ges_substation_get_text(place, "id", &id));
        ck_assert_str_eq(id, ORDER[count++ % 5]);
    }
    ck_assert(count == 5 && ges_network_count_substations(network) == 5);
    ges_network_free(network);
}
END_TEST

START_TEST(a_substation_knows_its_cables_through_moves_and_removals)
{
    ges_network *network = feeder_network(3, 5, 250);
    ges_substation *middle = ges_network_find_substation(network, "S02");
    ges_cable *second = ges_cable_get_next(ges_network_get_first_cable(network));
    set_cable(network, "C03", "from", "S01");
    ck_assert_ptr_eq(ges_substation_get_cable(middle, 0), second);
    ck_assert_ptr_null(ges_substation_get_cable(middle, 1));
    set_cable(network, "C02", "id", NULL);
    ck_assert_str_eq(text_of(second, "id"), "");
    assert_ok(ges_cable_remove(second, NULL));
    assert_ok(ges_substation_remove(middle, NULL));
    assert_ok(ges_cable_remove(ges_network_find_cable(network, "C01"), NULL));
    ck_assert_str_eq(
        text_of(ges_substation_get_cable(ges_network_find_substation(network, "S01"), 0), "id"),
        "C03");
    ck_assert_uint_eq(ges_network_count_cables(network), 1);
    ges_network_free(network);
}
END_TEST

START_TEST(a_failed_call_changes_nothing)
{
    ges_network *network = feeder_network(3, 5, 250);
    ges_substation *place = ges_network_find_substation(network, "S02");
    ges_cable *cable = ges_network_find_cable(network, "C02"), *type;
    assert_ok(ges_network_add_cable_type(network, "Cu150", &type, NULL));
    char *before[] = {exported(network, GES_ROLE_SUBSTATIONS), exported(network, GES_ROLE_CABLES),
                      exported(network, GES_ROLE_CABLE_TYPES)};
    const ges_status outcomes[][2] = {
        {ges_network_add_substation(network, "S01", &place, NULL), GES_ERROR_DUPLICATE_ID},
        {ges_network_add_substation(network, " ", &place, NULL), GES_ERROR_MISSING_VALUE},
        {ges_network_add_substation(network, "\xFF", &place, NULL), GES_ERROR_ENCODING},
        {ges_network_add_cable(network, "C01", "S01", "S03", 1, &cable, NULL),
         GES_ERROR_DUPLICATE_ID},
        {ges_network_add_cable(network, "new", "S01", "S09", 1, &cable, NULL),
         GES_ERROR_UNKNOWN_ID},
        {ges_network_add_cable(network, "new", "S01", "S01", 1, &cable, NULL), GES_ERROR_SAME_ENDS},
        {ges_network_add_cable(network, "new", "S01", "S03", 0, &cable, NULL),
         GES_ERROR_OUT_OF_RANGE},
        {ges_network_add_cable_type(network, "Cu150", &type, NULL), GES_ERROR_DUPLICATE_ID},
        {ges_network_add_cable_type(network, "", &type, NULL), GES_ERROR_MISSING_VALUE},
        {ges_substation_set_text(place, "id", "S01", NULL), GES_ERROR_DUPLICATE_ID},
        {ges_substation_set_text(place, "id", "", NULL), GES_ERROR_MISSING_VALUE},
        {ges_substation_set_text(place, "kind", "pole", NULL), GES_ERROR_BAD_VALUE},
        {ges_substation_set_text(place, "nothing", "1", NULL), GES_ERROR_UNKNOWN_NAME},
        {ges_substation_set_number(place, "r_earth_ohm", NAN, NULL), GES_ERROR_OUT_OF_RANGE},
        {ges_substation_set_number(place, "position", 1.5, NULL), GES_ERROR_OUT_OF_RANGE},
        {ges_substation_set_number(place, "id", 1, NULL), GES_ERROR_BAD_VALUE},
        {ges_substation_set_number(place, "nothing", 1, NULL), GES_ERROR_UNKNOWN_NAME},
        {ges_substation_remove(place, NULL), GES_ERROR_IN_USE},
        {ges_cable_set_text(cable, "to", "S01", NULL), GES_ERROR_SAME_ENDS},
        {ges_cable_set_text(cable, "to", "S77", NULL), GES_ERROR_UNKNOWN_ID},
        {ges_cable_set_text(cable, "length_m", NULL, NULL), GES_ERROR_MISSING_VALUE},
        {ges_cable_set_text(cable, "type", "Cu151", NULL), GES_ERROR_UNKNOWN_ID},
        {ges_cable_set_text(cable, "nothing", "1", NULL), GES_ERROR_UNKNOWN_NAME},
        {ges_cable_set_number(cable, "cores", 2, NULL), GES_ERROR_BAD_VALUE},
        {ges_cable_set_number(cable, "to", 2, NULL), GES_ERROR_BAD_VALUE},
        {ges_cable_set_number(type, "length_m", 2, NULL), GES_ERROR_UNKNOWN_NAME},
        {ges_cable_set_text(type, "type", "other", NULL), GES_ERROR_UNSUPPORTED},
        {ges_cable_remove(type, NULL), GES_ERROR_IN_USE},
    };
    for (size_t i = 0; i < COUNT_OF(outcomes); i++)
        ck_assert_msg(outcomes[i][0] == outcomes[i][1], "call %zu gave %d", i, outcomes[i][0]);
    for (int i = 0; i < 3; i++) {
        char *after = exported(network, (ges_role)(GES_ROLE_SUBSTATIONS + i));
        ck_assert_str_eq(after, before[i]);
        ges_text_free(after);
        ges_text_free(before[i]);
    }
    ck_assert_ptr_eq(place, ges_network_find_substation(network, "S02"));
    ges_network_free(network);
}
END_TEST

START_TEST(copies_and_results_outlive_the_original)
{
    ges_network *network = example_network("town-200"), *copy;
    ges_cable *type;
    assert_ok(ges_network_add_cable_type(network, "mine", &type, NULL));
    assert_ok(ges_cable_set_number(type, "bare_conductor_mm2", 35, NULL));
    set_cable(network, "C4", "type", "mine");
    ges_result *original = assess(network, "");
    assert_ok(ges_network_copy(network, &copy));
    set_place(network, "T0-1", "r_earth_ohm", "900");
    ges_network_free(network);
    ges_result *copied = assess(copy, "");
    assert_same_rows(original, copied, 0);
    ck_assert_str_eq(text_at(copied, "T0-4", "interconnection"), "bare_conductor");
    ges_result_free(original);
    ges_result_free(copied);
    ges_network_free(copy);
}
END_TEST

START_TEST(an_unused_type_can_be_walked_and_removed)
{
    ges_network *network = feeder_network(2, 5, 250);
    ges_cable *first, *second;
    assert_ok(ges_network_add_cable_type(network, "a", &first, NULL));
    assert_ok(ges_network_add_cable_type(network, "b", &second, NULL));
    ck_assert_ptr_eq(ges_cable_get_next(ges_network_get_first_cable_type(network)), second);
    assert_ok(ges_cable_remove(first, NULL));
    ck_assert_ptr_null(ges_network_find_cable_type(network, "a"));
    ck_assert_str_eq(text_of(ges_network_find_cable_type(network, "b"), "type"), "b");
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, values_read_back_as_they_were_set);
    tcase_add_test(tests, handles_survive_growth_renaming_and_other_removals);
    tcase_add_test(tests, a_substation_knows_its_cables_through_moves_and_removals);
    tcase_add_test(tests, a_failed_call_changes_nothing);
    tcase_add_test(tests, copies_and_results_outlive_the_original);
    tcase_add_test(tests, an_unused_type_can_be_walked_and_removed);
}
