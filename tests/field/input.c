/* The field solver's input: what it refuses, what it warns of, and designs in a network. */
#include "field.h"

#define ROD PARTS "E,rod,0,0,0,16,,,,3,,,\n"
#define WENNER "spacing_m,apparent_resistivity_ohm_m,resistance_ohm\n"

static const struct {
    field_input in;
    ges_status status;
    const char *words;
} REFUSED[] = {
    {{PARTS "E,rod,0,0,-1,16,,,,3,,,\n", UNIFORM}, GES_ERROR_OUT_OF_RANGE, "above the ground"},
    {{PARTS "E,wire,0,0,1,16,5,0,-1,,,,\n", UNIFORM}, GES_ERROR_OUT_OF_RANGE, "to_depth_m"},
    {{PARTS "E,wire,2,2,1,16,2,2,,,,,\n", UNIFORM}, GES_ERROR_OUT_OF_RANGE, "no more than the"},
    {{PARTS "E,grid,0,0,1,16,0,5,,,,,\n", UNIFORM}, GES_ERROR_OUT_OF_RANGE, "no more than the"},
    {{PARTS "E,ring,0,0,1,16,,,,,,,\n", UNIFORM}, GES_ERROR_MISSING_VALUE, "a ring needs it"},
    {{PARTS "E,rod,0,0,0,16,,,,3,4,,\n", UNIFORM}, GES_ERROR_BAD_VALUE, "has no such value"},
    {{PARTS "E,wire,0,0,1,16,0,200000,,,,,\n", UNIFORM}, GES_ERROR_LIMIT, "100 km"},
    {{PARTS "E,grid,0,0,1,10,900,900,,,,90,90\n", UNIFORM}, GES_ERROR_LIMIT, "6,000 pieces"},
    {{ROD "F,wire,-5,0,1,10,5,0,,,,,\n", UNIFORM}, GES_ERROR_BAD_VALUE, "touches the electrode"},
    {{ROD, LAYERS "100,1\n200,2\n50,\n"}, GES_ERROR_LIMIT, "third layer"},
    {{ROD, LAYERS "100,1\n"}, GES_ERROR_BAD_VALUE, "last layer"},
    {{ROD, LAYERS "100,\n200,\n"}, GES_ERROR_MISSING_VALUE, "top layer"},
    {{ROD, LAYERS "10,1\n20000,\n"}, GES_ERROR_LIMIT, "1 to 1,000"},
    {{ROD}, GES_ERROR_MISSING_VALUE, "no default soil"},
    {{ROD, UNIFORM, NULL, "energised=F"}, GES_ERROR_UNKNOWN_ID, "has no \"F\""},
    {{ROD, UNIFORM, "x_m,y_m\n1,\n"}, GES_ERROR_MISSING_VALUE, "y_m"},
    {{ROD, .sounding = WENNER "1,100,\n2,90,\n"}, GES_ERROR_MISSING_VALUE, "three different"},
    {{ROD, .sounding = WENNER "1,,\n2,90,\n3,80,\n"}, GES_ERROR_MISSING_VALUE, "neither is"},
    {{ROD, .sounding = WENNER "1,100,3\n2,90,\n3,80,\n"}, GES_ERROR_BAD_VALUE, "2π times"},
};

START_TEST(bad_input_is_refused_with_its_cause)
{
    ges_result *result = NULL;
    ges_error *error = NULL;
    ck_assert_int_eq(try_field(REFUSED[_i].in, &result, &error), REFUSED[_i].status);
    ck_assert_ptr_null(result);
    assert_contains(ges_error_get_message(error, 0), REFUSED[_i].words);
    ges_error_free(error);
}
END_TEST

static const struct {
    field_input in;
    const char *words;
} WARNED[] = {
    {{ROD, UNIFORM, NULL, "soil_resistivity_ohm_m=50"}, "the table of the soil is not"},
    {{ROD, UNIFORM, .sounding = WENNER "1,100,\n"}, "the sounding is not"},
    {{PARTS "E,wire,0,0,1,100,3000,0,,,,,\n", UNIFORM}, "impedance of the conductors"},
    {{PARTS "E,rod,0,0,0,400,,,,1,,,\n", UNIFORM}, "thin conductors"},
};

START_TEST(a_weak_model_or_an_unused_table_gets_a_warning)
{
    ges_result *result = solve_field(WARNED[_i].in);
    ck_assert(warns_of(result, WARNED[_i].words));
    ges_result_free(result);
}
END_TEST

static int32_t stop_after(double fraction, void *calls_left)
{
    (void)fraction;
    return --*(int *)calls_left < 0;
}

START_TEST(every_stage_can_be_cancelled)
{
    ges_table *parts = table_of("electrodes", ROD);
    ges_options *options = options_of("soil_resistivity_ohm_m=100");
    ges_result *result = NULL;
    int allowed = 0, left = 0;
    assert_ok(ges_options_set_progress(options, stop_after, &left));
    for (ges_status status = GES_ERROR_CANCELLED; status; left = allowed += 1 + allowed / 4) {
        ck_assert_int_eq(status, GES_ERROR_CANCELLED);
        status = ges_table_solve_electrodes(parts, NULL, NULL, NULL, options, &result, NULL);
    }
    ck_assert_int_gt(allowed, 2);
    ges_result_free(result);
    ges_options_free(options);
    ges_table_free(parts);
}
END_TEST

static void load(ges_network *network, ges_role role, const char *csv)
{
    ges_table *table = table_of("table", csv);
    assert_ok(ges_network_load_table(network, role, table, NULL, NULL));
    ges_table_free(table);
}

#define KIOSK PARTS "E,grid,0,0,0.8,8,4,3,,,,,\nE,rod,0,0,0.8,16,,,,3,,,\n"
#define CLAY LAYERS "800,1.5\n40,\n"

/* S02 stands in the soil of the table, S03 in its own, and S04 has a measured R_E. */
static ges_network *network_of_kiosks(void)
{
    ges_network *network = feeder_network(12, 5, 200);
    set_place(network, "S02", "r_earth_ohm", NULL);
    set_place(network, "S03", "r_earth_ohm", NULL);
    set_place(network, "S03", "soil_resistivity_ohm_m", "50");
    set_place(network, "S02", "electrode", "E");
    set_place(network, "S03", "electrode", "E");
    set_place(network, "S04", "electrode", "E");
    return network;
}

START_TEST(a_design_gives_a_substation_its_resistance_and_touch_voltage)
{
    ges_network *network = network_of_kiosks();
    load(network, GES_ROLE_ELECTRODES, KIOSK);
    load(network, GES_ROLE_SOIL, CLAY);
    ges_result *alone = solve_field((field_input){KIOSK, CLAY}), *result = assess(network, "");
    double ohm = number_at(alone, "E", "r_earth_ohm");
    double amperes = number_at(result, "S02", "circuit_epr_v") / ohm;
    assert_near(number_at(result, "S02", "r_earth_ohm"), ohm, 1e-9);
    assert_near(number_at(result, "S03", "r_earth_ohm"), resistance(KIOSK, UNIFORM) / 2, 1e-6);
    ck_assert_double_eq(number_at(result, "S04", "r_earth_ohm"), 5);
    ck_assert_str_eq(text_at(result, "S02", "r_earth_source"), "geometry");
    assert_near(number_at(result, "S02", "touch_v"), amperes * number_at(alone, "E", "touch_v"),
                1e-6);
    assert_near(number_at(result, "S02", "step_v"), amperes * number_at(alone, "E", "step_v"),
                1e-6);
    ck_assert_double_gt(number_at(result, "S04", "touch_v"), 0);
    ck_assert(isnan(number_at(result, "S05", "touch_v")));
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "geometry");
    ges_text_free(page);
    ges_result_free(alone);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

START_TEST(a_design_needs_its_table_and_a_soil)
{
    ges_network *network = network_of_kiosks();
    ges_result *result = assess(network, "");
    ges_error *error = NULL;
    ck_assert(warns_of(result, "no table of electrodes"));
    ges_result_free(result);
    load(network, GES_ROLE_ELECTRODES, KIOSK);
    ck_assert_int_eq(ges_network_assess(network, NULL, &result, &error), GES_ERROR_MISSING_VALUE);
    assert_contains(ges_error_get_message(error, 0), "needs a soil");
    ges_error_free(error);
    result = assess(network, "soil_resistivity_ohm_m=100");
    assert_near(number_at(result, "S02", "r_earth_ohm"), resistance(KIOSK, UNIFORM), 1e-6);
    ges_result_free(result);
    load(network, GES_ROLE_SOUNDING, WENNER "1,100,\n2,100,\n4,100,\n8,100,\n");
    result = assess(network, "");
    assert_near(number_at(result, "S02", "r_earth_ohm"), resistance(KIOSK, UNIFORM), 1e-4);
    ges_result_free(result);
    set_place(network, "S02", "electrode", "F");
    ck_assert_int_eq(ges_network_assess(network, NULL, &result, NULL), GES_ERROR_UNKNOWN_ID);
    ges_network_free(network);
}
END_TEST

START_TEST(a_doubt_about_a_design_names_its_column)
{
    ges_network *network = network_of_kiosks();
    load(network, GES_ROLE_ELECTRODES, KIOSK);
    set_place(network, "S03", "soil_resistivity_ohm_m", "1");
    ges_result *result = assess(network, "soil_resistivity_ohm_m=100");
    ck_assert(has_doubt(result, "r_earth_too_low", "electrode"));
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bad_input_is_refused_with_its_cause, 0, COUNT_OF(REFUSED));
    tcase_add_loop_test(tests, a_weak_model_or_an_unused_table_gets_a_warning, 0, COUNT_OF(WARNED));
    tcase_add_test(tests, every_stage_can_be_cancelled);
    tcase_add_test(tests, a_design_gives_a_substation_its_resistance_and_touch_voltage);
    tcase_add_test(tests, a_design_needs_its_table_and_a_soil);
    tcase_add_test(tests, a_doubt_about_a_design_names_its_column);
}
