#include "harness.h"

#define PLACES "id,r_earth_ohm\nA1,5\nB1,5\n"

static ges_error *refusal(const char *substations, const char *cables)
{
    ges_table *places = table_of("s.csv", substations), *links = table_of("c.csv", cables);
    ges_network *network = NULL;
    ges_error *error;
    ck_assert_int_ne(ges_network_load(places, links, NULL, NULL, &network, &error), GES_OK);
    ck_assert_ptr_null(network);
    ges_table_free(places);
    ges_table_free(links);
    return error;
}

static const struct {
    const char *substations, *cables;
    ges_status status;
    size_t row;
    const char *column, *words;
} BAD[] = {
    {PLACES " A1 ,6\n", NULL, GES_ERROR_DUPLICATE_ID, 4, "id", "\"A1\", which row 2"},
    {PLACES ",6\n", NULL, GES_ERROR_MISSING_VALUE, 4, "id", "empty"},
    {PLACES "C,0\n", NULL, GES_ERROR_OUT_OF_RANGE, 4, "r_earth_ohm",
     "found 0, expected a positive"},
    {PLACES "C,-2\n", NULL, GES_ERROR_OUT_OF_RANGE, 4, "r_earth_ohm", "found -2"},
    {PLACES "C,nan\n", NULL, GES_ERROR_BAD_VALUE, 4, "r_earth_ohm", "\"nan\", expected a finite"},
    {PLACES "C,inf\n", NULL, GES_ERROR_BAD_VALUE, 4, "r_earth_ohm", "\"inf\""},
    {PLACES "C,1e999\n", NULL, GES_ERROR_OUT_OF_RANGE, 4, "r_earth_ohm", "found inf"},
    {PLACES "\nC,5,5\n", NULL, GES_ERROR_SYNTAX, 5, NULL, "3 fields, but the header has 2"},
    {"id,kind\nA,pole\n", NULL, GES_ERROR_BAD_VALUE, 2, "kind", "mv_lv, hv_mv or joint"},
    {"label,r_earth_ohm\nA,5\n", NULL, GES_ERROR_MISSING_COLUMN, 1, "id", "\"label\""},
    {"id,x,x\nA,1,2\n", NULL, GES_ERROR_DUPLICATE_COLUMN, 1, "x", "keep one"},
    {"id,r_earth_ohm\n", NULL, GES_ERROR_EMPTY, 2, NULL, "empty"},
    {PLACES, "from,to,length_m\nA1,B2,9\n", GES_ERROR_UNKNOWN_ID, 2, "to", "did you mean \"B1\""},
    {PLACES, "from,to,length_m\nA1,A1,9\n", GES_ERROR_SAME_ENDS, 2, "to", "itself"},
    {PLACES, "from,to,length_m\nA1,B1,\n", GES_ERROR_MISSING_VALUE, 2, "length_m", "required"},
    {PLACES, "from,to,lenght_m\nA1,B1,9\n", GES_ERROR_MISSING_COLUMN, 1, "length_m",
     "did you mean length_m"},
    {PLACES, "id,from,to,length_m\nc,A1,B1,9\nc,A1,B1,9\n", GES_ERROR_DUPLICATE_ID, 3, "id",
     "row 2"},
    {PLACES, "from,to,length_m,type\nA1,B1,9,Cu15\n", GES_ERROR_UNKNOWN_ID, 2, "type", "Cu150"},
};

START_TEST(bad_input_names_file_row_column_and_cause)
{
    assert_problem(refusal(BAD[_i].substations, BAD[_i].cables), BAD[_i].status,
                   BAD[_i].cables ? "c.csv" : "s.csv", BAD[_i].row, BAD[_i].column, BAD[_i].words);
}
END_TEST

START_TEST(the_first_twenty_problems_come_in_one_run)
{
    buffer cables = {0};
    gesi_put(&cables, "from,to,length_m\n");
    for (int i = 0; i < 50; i++)
        gesi_put(&cables, "A1,C,-1\n");
    ges_error *error = refusal(PLACES "C,0\n", cables.bytes);
    ck_assert_uint_eq(ges_error_count_problems(error), 20);
    ck_assert_str_eq(ges_error_get_table(error, 0), "s.csv");
    ck_assert_uint_eq(ges_error_get_row(error, 19), 20);
    ck_assert_ptr_null(ges_error_get_message(error, 20));
    ges_error_free(error);
    free(cables.bytes);
}
END_TEST

START_TEST(unknown_columns_and_short_rows_each_get_one_warning)
{
    ges_network *network = network_of("id,owner,r_erth_ohm\nA,x,5\nB\nC\n", NULL);
    assert_contains(ges_network_get_warning(network, 0),
                    "\"owner\", \"r_erth_ohm\" (did you mean r_earth_ohm?)");
    assert_contains(ges_network_get_warning(network, 1), "row 3");
    ck_assert_ptr_null(ges_network_get_warning(network, 2));
    ges_network_free(network);
}
END_TEST

START_TEST(cells_of_a_sheet_load_like_text)
{
    ges_table *table = table_of("sheet", "id,r_earth_ohm\n007,5\n");
    ges_network *network;
    ges_error *error;
    assert_ok(ges_table_set_number(table, 2, 0, 7.0));
    assert_ok(ges_network_load(table, NULL, NULL, NULL, &network, NULL));
    ck_assert(ges_network_find_substation(network, "7") &&
              ges_network_find_substation(network, "007"));
    ges_network_free(network);
    assert_ok(ges_table_set_error(table, 2, 1, "#DIV/0!"));
    ges_network_load(table, NULL, NULL, NULL, &network, &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, "sheet", 3, "r_earth_ohm", "#DIV/0!");
    assert_ok(ges_table_set_number(table, 2, 0, 1e17));
    ges_network_load(table, NULL, NULL, NULL, &network, &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, "sheet", 3, "id", "lost digits");
    ges_table_free(table);
}
END_TEST

/* c = 0.34 or 0.3 shows which section won. */
START_TEST(a_cell_beats_the_users_type_which_beats_the_built_in_one)
{
    static const struct {
        const char *type, *section;
        double c;
    } CASES[] = {{"Cu50", "", 0.34},
                 {"cu 240", "", 0.34},
                 {"Cu240", "240", 0.3},
                 {"mine", "", 0.3},
                 {"Cu150", "", 0.3},
                 {"NA2XS2Y 1x185 RM/25 12/20 kV", "", 0.3},
                 {"NA2XS2Y 1x95 RM/25 12/20 kV", "", 0.34}};
    ges_table *types =
        table_of("types", "type,section_mm2,cores\nmine,120,\nCu240,70,\nCu150,,3\n");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        buffer places = {0}, links = {0};
        gesi_put(&places,
                 "id,kind,r_earth_ohm,fault_current_a,touch_voltage_v\n0,hv_mv,1,100,220\n");
        gesi_put(&links, "from,to,length_m,type,section_mm2\n");
        for (int n = 1; n < 12; n++) {
            gesi_putf(&places, "%d,,1,,\n", n);
            gesi_putf(&links, "%d,%d,100,%s,%s\n", n - 1, n, CASES[i].type, CASES[i].section);
        }
        ges_table *one = table_of("s", places.bytes), *other = table_of("c", links.bytes);
        ges_network *network;
        assert_ok(ges_network_load(one, other, types, NULL, &network, NULL));
        ges_result *result = assess(network, "");
        assert_near(number_at(result, "7", "k_i"), 2 * pow(100, CASES[i].c), 1e-12);
        ges_result_free(result);
        ges_network_free(network);
        ges_table_free(one);
        ges_table_free(other);
        free(places.bytes);
        free(links.bytes);
    }
    ges_table_free(types);
}
END_TEST

START_TEST(tables_are_told_apart_by_their_columns)
{
    static const struct {
        const char *csv;
        ges_role role;
    } CASES[] = {{"id\nA\n", GES_ROLE_SUBSTATIONS},
                 {"id,kind,type,x\n", GES_ROLE_SUBSTATIONS},
                 {"id,from,to\n", GES_ROLE_CABLES},
                 {"id,a,b,length_m\n", GES_ROLE_CABLES},
                 {"type,section_mm2\n", GES_ROLE_CABLE_TYPES},
                 {"id,r_loop_ohm\n", GES_ROLE_SURVEY},
                 {"a,b\n", (ges_role)0}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        ges_table *table = table_of("t", CASES[i].csv);
        for (ges_role role = GES_ROLE_SUBSTATIONS; role <= GES_ROLE_SURVEY; role++) {
            const ges_table *chosen = NULL, *candidate = table;
            ges_table_choose(&candidate, 1, role, NULL, &chosen, NULL);
            ck_assert_msg((chosen == table) == (role == CASES[i].role), "%s", CASES[i].csv);
        }
        ges_table_free(table);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bad_input_names_file_row_column_and_cause, 0, COUNT_OF(BAD));
    tcase_add_test(tests, the_first_twenty_problems_come_in_one_run);
    tcase_add_test(tests, unknown_columns_and_short_rows_each_get_one_warning);
    tcase_add_test(tests, cells_of_a_sheet_load_like_text);
    tcase_add_test(tests, a_cell_beats_the_users_type_which_beats_the_built_in_one);
    tcase_add_test(tests, tables_are_told_apart_by_their_columns);
}
