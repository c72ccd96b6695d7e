/* What must not change a result, on seeded towns. */
#include "harness.h"

static void copy_value(const ges_table *table, size_t row, size_t column, bool turned,
                       ges_substation *place, ges_cable *cable)
{
    const char *name = ges_table_get_text(table, 0, column),
               *text = ges_table_get_text(table, row, column);
    if (text && turned && (strcmp(text, "from") == 0 || strcmp(text, "to") == 0))
        text = text[0] == 'f' ? "to" : "from";
    assert_ok(place ? ges_substation_set_text(place, name, text, NULL)
                    : ges_cable_set_text(cable, name, text, NULL));
}

static size_t *order_rows(const ges_table *table, uint64_t *seed)
{
    size_t count = ges_table_count_rows(table) - 1, *rows = gesi_array(count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        size_t other = seed ? random_next(seed) % (i + 1) : i;
        rows[i] = rows[other];
        rows[other] = i + 1;
    }
    return rows;
}

/* Through the handles alone. With a seed, in random order and with cables turned at random. */
static ges_network *rebuild(const town_files *files, uint64_t *seed)
{
    ges_table *places = table_of("s", files->substations.bytes),
              *links = table_of("c", files->cables.bytes);
    size_t *place_rows = order_rows(places, seed), *link_rows = order_rows(links, seed);
    ges_network *network;
    assert_ok(ges_network_new(&network));
    for (size_t i = 0; i + 1 < ges_table_count_rows(places); i++) {
        ges_substation *place;
        assert_ok(ges_network_add_substation(network, ges_table_get_text(places, place_rows[i], 0),
                                             &place, NULL));
        for (size_t column = 1; column < ges_table_count_columns(places); column++)
            copy_value(places, place_rows[i], column, false, place, NULL);
    }
    for (size_t i = 0; i + 1 < ges_table_count_rows(links); i++) {
        size_t row = link_rows[i];
        bool turned = seed && random_next(seed) % 2;
        ges_cable *cable;
        assert_ok(ges_network_add_cable(
            network, ges_table_get_text(links, row, 0), ges_table_get_text(links, row, 1 + turned),
            ges_table_get_text(links, row, 2 - turned), 1, &cable, NULL));
        for (size_t column = 3; column < ges_table_count_columns(links); column++)
            copy_value(links, row, column, turned, NULL, cable);
    }
    free(place_rows);
    free(link_rows);
    ges_table_free(places);
    ges_table_free(links);
    return network;
}

static void assert_same_assessment(ges_network *one, ges_network *other, const char *settings,
                                   double relative)
{
    ges_result *a = assess(one, settings), *b = assess(other, settings);
    ck_assert_uint_eq(ges_result_count_rows(a), ges_result_count_rows(b));
    assert_same_rows(a, b, relative);
    ges_result_free(a);
    ges_result_free(b);
    ges_network_free(one);
    ges_network_free(other);
}

START_TEST(handles_and_tables_give_the_same_answer)
{
    town_files files = make_towns(2, 150, (uint64_t)_i);
    assert_same_assessment(network_of(files.substations.bytes, files.cables.bytes),
                           rebuild(&files, NULL), "", 0);
    town_files_free(&files);
}
END_TEST

START_TEST(shuffling_rows_and_turning_cables_changes_no_bit)
{
    uint64_t seed = (uint64_t)_i;
    town_files files = make_towns(2, 250, seed);
    gesi_put(&files.cables, "P1,T0-3,T0-4,200,mv_cable,Cu50,,,,\nP2,T0-4,T0-3,200,mv_cable,Cu240,,,"
                            ",\nP3,T0-3,T0-4,200,mv_cable,Cu50,,,to,\n");
    assert_same_assessment(rebuild(&files, NULL), rebuild(&files, &seed), "", 0);
    town_files_free(&files);
}
END_TEST

START_TEST(an_exported_network_loads_as_the_same)
{
    ges_network *network = town_network(200, (uint64_t)_i);
    char *places = exported(network, GES_ROLE_SUBSTATIONS),
         *links = exported(network, GES_ROLE_CABLES);
    assert_same_assessment(network, network_of(places, links), "", 0);
    ges_text_free(places);
    ges_text_free(links);
}
END_TEST

static void put_joint_into(ges_network *network, ges_cable *cable, const char *joint, double share)
{
    static const char *const TEXTS[] = {"kind", "type", "open_at"}, *const NUMBERS[] = {
                                                                        "section_mm2",
                                                                        "bare_conductor_mm2"};
    const char *text;
    double length, number;
    ges_cable *rest;
    assert_ok(ges_cable_get_number(cable, "length_m", &length));
    assert_ok(ges_cable_get_text(cable, "to", &text));
    add_place(network, joint, "joint", NULL);
    assert_ok(ges_network_add_cable(network, NULL, joint, text, length * (1 - share), &rest, NULL));
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++)
        if (ges_cable_get_text(cable, TEXTS[i], &text) == GES_OK)
            assert_ok(ges_cable_set_text(rest, TEXTS[i], text, NULL));
    for (size_t i = 0; i < COUNT_OF(NUMBERS); i++)
        if (ges_cable_get_number(cable, NUMBERS[i], &number) == GES_OK)
            assert_ok(ges_cable_set_number(rest, NUMBERS[i], number, NULL));
    assert_ok(ges_cable_set_text(cable, "open_at", NULL, NULL));
    assert_ok(ges_cable_set_text(cable, "to", joint, NULL));
    assert_ok(ges_cable_set_number(cable, "length_m", length * share, NULL));
}

START_TEST(a_joint_put_into_a_cable_changes_nothing)
{
    uint64_t seed = (uint64_t)_i;
    ges_network *plain = town_network(300, seed), *jointed;
    /* Equal lengths make every distance a tie, which sums of odd pieces must not break. */
    for (ges_cable *cable = ges_network_get_first_cable(plain); cable && _i % 2;
         cable = ges_cable_get_next(cable))
        assert_ok(ges_cable_set_number(cable, "length_m", 250, NULL));
    assert_ok(ges_network_copy(plain, &jointed));
    int count = 0;
    for (ges_cable *cable = ges_network_get_first_cable(jointed); cable;
         cable = ges_cable_get_next(cable))
        if (random_next(&seed) % 3 == 0)
            put_joint_into(jointed, cable, NUMBER(count++), random_between(&seed, 0.2, 0.8));
    ck_assert_int_gt(count, 50);
    /* In the circuit, capacitance is then lumped at more points, and the leakage of a bare
     * conductor depends a little on the length of each piece. */
    ges_result *whole = simulate(plain, NULL, "transfer=no"),
               *cut = simulate(jointed, NULL, "transfer=no");
    assert_same_rows(whole, cut, 0.05);
    ges_result_free(whole);
    ges_result_free(cut);
    assert_same_assessment(plain, jointed, "check=no", 1e-9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, handles_and_tables_give_the_same_answer, 0, 3);
    tcase_add_loop_test(tests, shuffling_rows_and_turning_cables_changes_no_bit, 0, 5);
    tcase_add_loop_test(tests, an_exported_network_loads_as_the_same, 0, 2);
    tcase_add_loop_test(tests, a_joint_put_into_a_cable_changes_nothing, 0, 6);
}
