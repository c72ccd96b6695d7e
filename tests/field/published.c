/* The field solver against published figures and a separate solver; see doc/validation.md. */
#include "field.h"

static ges_result *solve_example(const char *name, bool has_points, const char *settings)
{
    char folder[64];
    (void)snprintf(folder, sizeof folder, "examples/electrodes/%s", name);
    ges_table *parts = table_at(folder, "electrodes.csv"), *layers = table_at(folder, "soil.csv");
    ges_table *points = has_points ? table_at(folder, "points.csv") : NULL;
    ges_options *options = options_of(settings);
    ges_result *result = NULL;
    assert_ok(ges_table_solve_electrodes(parts, layers, NULL, points, options, &result, NULL));
    ges_table_free(parts);
    ges_table_free(layers);
    ges_table_free(points);
    ges_options_free(options);
    return result;
}

START_TEST(the_example_of_the_buried_metal_paper)
{
    ges_result *result = solve_example("buried-rod", false, "");
    assert_near(number_at(result, "ES", "r_earth_ohm"), 5.2, 0.01);
    assert_near(number_at(result, "BC", "r_earth_ohm"), 72.1, 0.01);
    assert_near(cell_of(result, "mutual", 1, 5), 71.4, 0.01);
    ck_assert_double_lt(number_at(result, "ES", "error_pct"), 0.5);
    ges_result_free(result);
}
END_TEST

/* IEEE Std 80-2013, Annex H: the least and the most that three programs give. */
static const struct {
    const char *name;
    double ohm[2], touch_at_7_v[2], touch_v[2], step_v[2];
} GRIDS[] = {{"ieee80-grid-1", {1.00, 1.01}, {194.9, 200.9}, {202.7, 209.0}, {87.2, 89.3}},
             {"ieee80-grid-3", {0.970, 0.972}, {261.0, 268.5}, {262.5, 269.7}, {101.9, 117.0}}};

static void assert_between(double value, const double *range, double allowance)
{
    ck_assert_double_gt(value, range[0] * (1 - allowance));
    ck_assert_double_lt(value, range[1] * (1 + allowance));
}

START_TEST(the_grids_of_ieee_80)
{
    ges_result *result = solve_example(GRIDS[_i].name, true, "current_a=744.8 reach_m=0");
    ges_result *threaded =
        solve_example(GRIDS[_i].name, true, "current_a=744.8 reach_m=0 threads=3");
    double step_v = cell_of(result, "surface", 2, 2) - cell_of(result, "surface", 3, 2);
    assert_between(number_at(result, "grid", "r_earth_ohm"), GRIDS[_i].ohm, 0.01);
    assert_between(number_at(result, "grid", "epr_v") - cell_of(result, "surface", 1, 2),
                   GRIDS[_i].touch_at_7_v, 0.02);
    assert_between(number_at(result, "grid", "touch_v"), GRIDS[_i].touch_v, 0.02);
    assert_between(step_v, GRIDS[_i].step_v, 0.05);
    ck_assert_double_gt(number_at(result, "grid", "step_v"), step_v * (1 - 1e-6));
    assert_same_rows(result, threaded, 0);
    ges_result_free(result);
    ges_result_free(threaded);
}
END_TEST

static const struct {
    const char *name;
    double kiosk_ohm, pipe_ohm, mutual_ohm, surface_v[5];
} KIOSKS[] = {{"kiosk-on-rock", 10.69, 7.284, 5.490, {10.21, 10.09, 8.920, 6.165, 6.141}},
              {"kiosk-on-clay", 4.84, 11.02, 0.4687, {2.872, 3.191, 1.902, 0.5547, 0.7087}}};

START_TEST(the_kiosks_match_a_separate_solver)
{
    ges_result *result = solve_example(KIOSKS[_i].name, true, "");
    assert_near(number_at(result, "kiosk", "r_earth_ohm"), KIOSKS[_i].kiosk_ohm, 0.01);
    assert_near(number_at(result, "pipe", "r_earth_ohm"), KIOSKS[_i].pipe_ohm, 0.01);
    assert_near(cell_of(result, "mutual", 1, 2), KIOSKS[_i].mutual_ohm, 0.01);
    for (size_t k = 0; k < 5; k++)
        assert_near(cell_of(result, "surface", k + 1, 2), KIOSKS[_i].surface_v[k], 0.01);
    ges_result_free(result);
}
END_TEST

#define ROD PARTS "E,rod,0,0,0,16,,,,3,,,\n"
#define WENNER "spacing_m,apparent_resistivity_ohm_m\n"

static const struct {
    const char *readings;
    double top_ohm_m, bottom_ohm_m, thickness_m;
} SOUNDINGS[] = {
    {WENNER "2,123.33\n4,189.99\n6,258.93\n8,320.27\n10,374.13\n", 100, 1000, 2.5},
    {WENNER "1,693.74\n2,251.62\n3,84.56\n4,37.64\n5,25.32\n", 1000, 20, 1},
    /* The first again, as R = ρ / 2πa. */
    {"spacing_m,resistance_ohm\n2,9.8143\n4,7.5595\n6,6.8683\n8,6.3716\n10,5.9545\n", 100, 1000,
     2.5},
};

START_TEST(two_layers_are_fitted_to_a_sounding)
{
    ges_result *result = solve_field((field_input){ROD, .sounding = SOUNDINGS[_i].readings});
    assert_near(cell_of(result, "soil", 1, 0), SOUNDINGS[_i].top_ohm_m, 0.01);
    assert_near(cell_of(result, "soil", 1, 1), SOUNDINGS[_i].thickness_m, 0.01);
    assert_near(cell_of(result, "soil", 2, 0), SOUNDINGS[_i].bottom_ohm_m, 0.01);
    ck_assert_double_lt(cell_of(result, "soil", 1, 2), 0.1);
    ck_assert(!warns_of(result, "do not explain"));
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "Sounding");
    ges_text_free(page);
    ges_result_free(result);
}
END_TEST

static const char *const WEAK_SOUNDINGS[][2] = {
    {WENNER "1,100\n2,220\n4,400\n8,380\n16,150\n32,60\n", "do not explain"},
    {WENNER "2,123.33\n4,189.99\n6,258.93\n", "any three readings"},
    {WENNER "10,100\n20,200\n40,400\n80,800\n", "ended at a bound"},
};

START_TEST(a_weak_sounding_gets_a_warning)
{
    ges_result *result = solve_field((field_input){ROD, .sounding = WEAK_SOUNDINGS[_i][0]});
    ck_assert(warns_of(result, WEAK_SOUNDINGS[_i][1]));
    ges_result_free(result);
}
END_TEST

START_TEST(equal_readings_are_uniform_soil)
{
    ges_result *result =
        solve_field((field_input){ROD, .sounding = WENNER "1,100\n2,100\n4,100\n8,100\n"});
    assert_near(number_at(result, "E", "r_earth_ohm"), resistance(ROD, UNIFORM), 1e-4);
    ges_result_free(result);
}
END_TEST

static const char *const REPORTS[][2] = {
    {"current_a=60 fault_duration_s=0.5", "225 V"},
    {"current_a=600 touch_voltage_v=80 energised=pipe", "TOO HIGH"},
    {"reach_m=0", "worst step"}};

START_TEST(the_report_has_plans_with_the_worst_points)
{
    ges_result *result = solve_example("kiosk-on-rock", false, REPORTS[_i][0]);
    char *page = written(result, GES_FORMAT_HTML);
    assert_contains(page, "Surface potential");
    assert_contains(page, "worst touch");
    assert_contains(page, REPORTS[_i][1]);
    ges_text_free(page);
    ges_result_free(result);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_example_of_the_buried_metal_paper);
    tcase_add_loop_test(tests, the_grids_of_ieee_80, 0, COUNT_OF(GRIDS));
    tcase_add_loop_test(tests, the_kiosks_match_a_separate_solver, 0, COUNT_OF(KIOSKS));
    tcase_add_loop_test(tests, two_layers_are_fitted_to_a_sounding, 0, COUNT_OF(SOUNDINGS));
    tcase_add_loop_test(tests, a_weak_sounding_gets_a_warning, 0, COUNT_OF(WEAK_SOUNDINGS));
    tcase_add_test(tests, equal_readings_are_uniform_soil);
    tcase_add_loop_test(tests, the_report_has_plans_with_the_worst_points, 0, COUNT_OF(REPORTS));
}
