/* Doubts that only the tables show: what was not read, and what was read by a guess. */
#include "harness.h"

#define PLACES "id,kind,r_earth_ohm,voltage_kv,fault_current_a,touch_voltage_v"
#define TWO_PLACES PLACES "\nHV,hv_mv,1,20,50,220\n7,mv_lv,5,,,\n"
#define ONE_CABLE "from,to,length_m,type\nHV,7,300,Cu150\n"

static ges_result *assess_tables(const char *places, const char *links, const char *types,
                                 const char *unread_name, const char *unread)
{
    ges_table *tables[] = {table_of("substations", places), table_of("cables", links),
                           table_of("types", types), table_of(unread_name, unread)};
    ges_network *network, *copy;
    assert_ok(ges_network_load(tables[0], tables[1], tables[2], NULL, &network, NULL));
    if (unread)
        assert_ok(ges_network_add_unread_table(network, tables[3], NULL, NULL));
    assert_ok(ges_network_copy(network, &copy));
    ges_network_free(network);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        ges_table_free(tables[i]);
    ges_result *result = assess(copy, "");
    ges_network_free(copy);
    return result;
}

static const struct {
    const char *text;
    bool doubted;
} UNREAD[] = {
    {"Overhead lines\nFrom,To,Lunghezza\n7,P,900\n", true},
    {"id,r_total_ohm\n7,3\n", true},
    {"type,r_sheath_ohm_km\nCu150,6\n", true},
    {"from,to,length_m\n", false},
    {"id,r_earth_ohm\nelsewhere,3\n", false},
    {"id,verdict,r_earth_ohm\n7,member,5\n", false},
    {"id,reason,from,to,row\nC1,bonded_to_hv,HV,7,2\n", false},
    {"id,owner\n7,town\n", false},
};

START_TEST(an_unread_table_is_doubted_if_it_looks_like_more_of_the_network)
{
    ges_result *result =
        assess_tables(TWO_PLACES, ONE_CABLE, NULL, "folder/book.xlsx[more]", UNREAD[_i].text);
    ck_assert_uint_eq(count_doubts(result), UNREAD[_i].doubted);
    ck_assert(warns_of(result, UNREAD[_i].doubted ? "The table \"book.xlsx[more]\" has the columns"
                                                  : "ignored the sheet book.xlsx[more]"));
    ges_result_free(result);
}
END_TEST

static const struct {
    const char *places, *links, *column;
} COLUMNS[] = {
    {TWO_PLACES, "from,to,length_m,type,sheath_isolation\nHV,7,300,Cu150,yes\n",
     "sheath_isolated_at"},
    {TWO_PLACES, "from,to,length_m,type,opn_at\nHV,7,300,Cu150,x\n", "open_at"},
    {TWO_PLACES, "from,to,length_m,type,Art\nHV,7,300,Cu150,Overhead\n", "kind"},
    {PLACES ",Sternpunkt\nHV,hv_mv,1,20,50,220,resonant\n7,mv_lv,5,,,,\n", ONE_CABLE, "neutral"},
    {TWO_PLACES, "from,to,length_m,type,sheath_isolation\nHV,7,300,Cu150,\n", NULL},
    {TWO_PLACES, "from,to,length_m,type,notes,opened\nHV,7,300,Cu150,old,1987\n", NULL},
};

START_TEST(an_unknown_column_is_doubted_if_it_looks_like_a_missing_one)
{
    ges_result *result = assess_tables(COLUMNS[_i].places, COLUMNS[_i].links, NULL, NULL, NULL);
    ck_assert_uint_eq(count_doubts(result), COLUMNS[_i].column != NULL);
    ck_assert(!COLUMNS[_i].column || has_doubt(result, "column_not_used", COLUMNS[_i].column));
    ges_result_free(result);
}
END_TEST

START_TEST(a_number_with_two_readings_is_doubted_if_the_input_has_both_marks)
{
    static const char *const CABLES[] = {"from;to;length_m;type\nHV;7;300,5;Cu150\n",
                                         "from;to;length_m;type\nHV;7;300.5;Cu150\n"};
    ges_result *result =
        assess_tables("id;kind;r_earth_ohm;voltage_kv;fault_current_a;touch_voltage_v\n"
                      "HV;hv_mv;0.5;20;50;220\n7;mv_lv;1.250;;;\n",
                      CABLES[_i], NULL, NULL, NULL);
    assert_near(number_at(result, "7", "r_earth_ohm"), 1.25, 1e-12);
    ck_assert(has_doubt(result, "ambiguous_number", "r_earth_ohm") == !_i);
    ges_result_free(result);
}
END_TEST

START_TEST(the_users_type_counts_under_every_name_of_a_built_in_one)
{
    static const char *const TYPES[] = {
        "type,r_sheath_ohm_km\nNA2XS2Y 185/25,20\n",
        "type,r_sheath_ohm_km\nna2xs2y 1x185/25 12/20kV,20\nCu50,1\n",
        "type,r_sheath_ohm_km,c_uf_km\nNA2XS2Y 185/25,20,\nNA2XS2Y 1x185 RM/25 12/20 kV,,0.3\n",
        "type,r_sheath_ohm_km\nNA2XS2Y 185/25,20\nNA2XS2Y 1x185 RM/25 12/20 kV,0.7\n"};
    ges_result *result =
        assess_tables(TWO_PLACES, "from,to,length_m,type\nHV,7,300,NA2XS2Y 1x185 RM/25 12/20 kV\n",
                      TYPES[_i], NULL, NULL);
    ck_assert(warns_of(result, "The value 20 is outside the usual range"));
    ck_assert(has_doubt(result, "values_disagree", "r_sheath_ohm_km") == (_i == 3));
    ck_assert(!has_doubt(result, "table_not_used", NULL));
    ges_result_free(result);
}
END_TEST

START_TEST(a_table_of_types_that_no_cable_uses_is_doubted)
{
    ges_result *result =
        assess_tables(TWO_PLACES, ONE_CABLE, "type,r_sheath_ohm_km\nCopper 150,6\n", NULL, NULL);
    ck_assert(has_doubt(result, "table_not_used", NULL));
    ges_result_free(result);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_unread_table_is_doubted_if_it_looks_like_more_of_the_network, 0,
                        COUNT_OF(UNREAD));
    tcase_add_loop_test(tests, an_unknown_column_is_doubted_if_it_looks_like_a_missing_one, 0,
                        COUNT_OF(COLUMNS));
    tcase_add_loop_test(tests, a_number_with_two_readings_is_doubted_if_the_input_has_both_marks, 0,
                        2);
    tcase_add_loop_test(tests, the_users_type_counts_under_every_name_of_a_built_in_one, 0, 4);
    tcase_add_test(tests, a_table_of_types_that_no_cable_uses_is_doubted);
}
