/* Expected values come from the papers, the standards' tables and closed forms. */
#include "harness.h"

START_TEST(coefficients_change_at_95_mm2_and_after_position_5)
{
    double x, y;
    assert_ok(ges_section_coefficient(95, &x));
    assert_ok(ges_section_coefficient(95.01, &y));
    ck_assert(x == 0.34 && y == 0.3);
    assert_ok(ges_position_coefficient(5, &x));
    assert_ok(ges_position_coefficient(6, &y));
    ck_assert(x == 0.8 && y == 1.5);
    static const double TABLE_III[][2] = {{1, 1}, {0.25, 0}, {0.25, 0}, {0.5, 0}};
    for (int level = 0; level < 4; level++) {
        assert_ok(ges_interconnection_coefficients((ges_interconnection)level, &x, &y));
        ck_assert(x == TABLE_III[level][0] && y == TABLE_III[level][1]);
    }
}
END_TEST

START_TEST(first_turin_substation_has_k_i_70_and_r_em_1_64)
{
    double length, k_i, r_max, r_pct;
    assert_ok(ges_corrected_length(276, 200, &length));
    ck_assert(length == 238);
    assert_ok(ges_interconnection_factor(5, length, 185, 1, GES_INTERCONNECTION_NONE, &k_i));
    ck_assert_double_eq_tol(k_i, 70.2, 0.05);
    assert_ok(ges_max_earth_resistance(k_i, 284, 220, &r_max));
    ck_assert_double_eq_tol(r_max, 1.64, 0.005);
    assert_ok(ges_reduction_factor(200, 1, &r_pct));
    ck_assert(r_pct == 200); /* not capped at 100 */
}
END_TEST

START_TEST(epr_equals_the_touch_voltage_at_r_em)
{
    uint64_t seed = 1;
    for (int i = 0; i < 10000; i++) {
        double k_i = random_between(&seed, 1, 500), amperes = random_between(&seed, 10, 2000);
        double volts = random_between(&seed, 80, 725), r_max, r_pct, epr;
        assert_ok(ges_max_earth_resistance(k_i, amperes, volts, &r_max));
        assert_ok(ges_reduction_factor(k_i, r_max, &r_pct));
        assert_ok(ges_earth_potential_rise(r_max, r_pct, amperes, &epr));
        assert_near(epr, volts, 1e-12);
    }
}
END_TEST

START_TEST(electrodes_follow_annex_j)
{
    double ohms;
    assert_ok(ges_ring_resistance(100, 11.3, 0.01, &ohms));
    ck_assert_double_eq_tol(ohms, 7.95, 0.005);
    assert_ok(ges_rod_resistance(100, 3, 0.019, &ohms));
    ck_assert_double_eq_tol(ohms, 34.2, 0.05);
    assert_ok(ges_horizontal_resistance(PI, 10, 20 * exp(-7), &ohms));
    assert_near(ohms, 0.7, 1e-12);
    assert_ok(ges_mesh_resistance(100, 25, &ohms));
    ck_assert(ohms == 2);
    assert_ok(ges_unbonded_resistance(0.15, 0.03, &ohms));
    assert_near(ohms, 5, 1e-12);
}
END_TEST

START_TEST(ring_diameter_is_the_smallest_that_meets_the_target)
{
    uint64_t seed = 2;
    double diameter, ohms;
    for (int i = 0; i < 1000; i++) {
        double rho = random_between(&seed, 10, 3000), target = random_between(&seed, 0.1, 100);
        assert_ok(ges_ring_diameter(rho, target, 0.01, &diameter));
        assert_ok(ges_ring_resistance(rho, diameter, 0.01, &ohms));
        ck_assert(ohms <= target && ohms > target * (1 - 1e-12));
    }
    assert_ok(ges_ring_diameter(100, 1e9, 0.01, &diameter));
    assert_ok(ges_ring_resistance(100, diameter, 0.01, &ohms));
}
END_TEST

START_TEST(touch_voltage_follows_both_editions)
{
    static const double CASES[][3] = {
        {0.01, 716, 725}, {0.05, 716, 725}, {0.1, 654, 655}, {0.2, 537, 525}, {0.5, 220, 225},
        {1, 117, 115},    {2, 96, 95},      {5, 86, 85},     {10, 85, 85},    {10.001, 80, 80}};
    double volts;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_ok(ges_touch_voltage(CASES[i][0], 2010, &volts));
        ck_assert_double_eq(volts, CASES[i][1]);
        assert_ok(ges_touch_voltage(CASES[i][0], 2022, &volts));
        ck_assert_double_eq(volts, CASES[i][2]);
    }
    assert_ok(ges_touch_voltage(0.25, 2010, &volts));
    ck_assert_double_eq_tol(volts, 432, 0.5);
    assert_ok(ges_touch_voltage(0.69, 2010, &volts));
    ck_assert_double_eq_tol(volts, 164, 0.5);
}
END_TEST

START_TEST(lv_bonding_limit_follows_table_i)
{
    static const struct {
        ges_lv_system system;
        double seconds, f, volts;
    } CASES[] = {{GES_LV_TT, 5, 2, 1200},
                 {GES_LV_IT, 5.1, 2, 250},
                 {GES_LV_TN, 0.5, 2, 440},
                 {GES_LV_TN, 0.5, 1, 220},
                 {GES_LV_IT_DISTRIBUTED, 0.1, 2, 1200},
                 {GES_LV_IT_DISTRIBUTED, 1, 2, 234},
                 {GES_LV_TN, 20, 5, 250}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        double volts;
        assert_ok(
            ges_lv_bonding_limit(CASES[i].system, CASES[i].seconds, CASES[i].f, 2010, &volts));
        ck_assert_double_eq(volts, CASES[i].volts);
    }
}
END_TEST

START_TEST(buried_rod_of_the_paper_lies_between_66_2_and_76_6)
{
    double k, apparent, low, high;
    assert_ok(ges_buried_ratio(71.4, 5.2, &k));
    ck_assert_double_eq_tol(k, 13.7, 0.05);
    assert_ok(ges_buried_bounds(71.4, 5.2, &low, &high));
    assert_near(low, 66.2, 1e-12);
    assert_near(high, 76.6, 1e-12);
    assert_ok(ges_buried_apparent_resistance(2, 5.2, &apparent));
    assert_near(apparent, -3.2, 1e-12);
}
END_TEST

START_TEST(bounds_hold_the_true_resistance_for_any_physical_coupling)
{
    uint64_t seed = 3;
    for (int i = 0; i < 10000; i++) {
        double r_es = exp(random_between(&seed, -3, 4)), r_bc = exp(random_between(&seed, -3, 6));
        double r_c = random_between(&seed, 0, 1) * fmin(r_es, r_bc), r_s = r_es + r_bc - 2 * r_c;
        double low, high, mutual, alpha, beta;
        assert_ok(ges_buried_bounds(r_s, r_es, &low, &high));
        ck_assert(low <= r_bc && r_bc <= high);
        assert_ok(ges_buried_coupling(r_s, r_es, r_bc, &mutual, &alpha, &beta));
        ck_assert(fabs(mutual - r_c) + fabs(alpha - r_c / r_es) + fabs(beta - r_c / r_bc) < 1e-9);
    }
}
END_TEST

START_TEST(sheath_factors_and_belgian_span_match_their_sources)
{
    double x;
    assert_ok(ges_sheath_reduction_factor(0.727, 0.017825, 0, 100, 50, &x));
    ck_assert_double_eq_tol(x, 0.7032, 5e-5);
    assert_ok(ges_sheath_reduction_factor(0.727, 0.017825, 0.0419, 100, 50, &x));
    ck_assert_double_eq_tol(x, 0.3415, 5e-5);
    assert_ok(ges_belgian_span_limit(24, &x));
    ck_assert(x == 750);
}
END_TEST

START_TEST(a_bad_argument_is_named_and_leaves_the_output_alone)
{
    const double bad = (const double[]){0, -1, NAN, INFINITY}[_i];
    const ges_interconnection none = GES_INTERCONNECTION_NONE;
    double x = 42;
    const ges_status by_position[][18] = {
        {ges_section_coefficient(bad, &x), ges_position_coefficient(0, &x),
         ges_interconnection_coefficients((ges_interconnection)4, &x, &x),
         ges_corrected_length(bad, 1, &x), ges_interconnection_factor(bad, 1, 1, 1, none, &x),
         ges_reduction_factor(bad, 1, &x), ges_earth_potential_rise(bad, 1, 1, &x),
         ges_max_earth_resistance(bad, 1, 1, &x), ges_ring_resistance(bad, 2, 1, &x),
         ges_ring_diameter(bad, 2, 1, &x), ges_mesh_resistance(bad, 2, &x),
         ges_unbonded_resistance(bad, 1, &x), ges_touch_voltage(bad, 2010, &x),
         ges_lv_bonding_limit((ges_lv_system)4, 1, 2, 2010, &x), ges_buried_ratio(bad, 1, &x),
         ges_sheath_reduction_factor(bad, 1, 0, 1, 1, &x), ges_belgian_span_limit(bad, &x)},
        {ges_corrected_length(1, bad, &x), ges_interconnection_factor(1, bad, 1, 1, none, &x),
         ges_horizontal_resistance(1, bad, 1, &x), ges_unbonded_resistance(1, 1.01, &x),
         ges_touch_voltage(1, 2011, &x), ges_lv_bonding_limit(GES_LV_TN, bad, 2, 2010, &x),
         ges_buried_apparent_resistance(1, bad, &x), ges_buried_bounds(1, bad, &x, &x),
         ges_buried_coupling(1, bad, 1, &x, &x, &x)},
        {ges_interconnection_factor(1, 1, bad, 1, none, &x), ges_rod_resistance(1, 1, 1, &x),
         ges_ring_resistance(1, 1, 2, &x), ges_lv_bonding_limit(GES_LV_TN, 1, 5.1, 2010, &x),
         ges_lv_bonding_limit(GES_LV_TN, 1, bad, 2010, &x),
         ges_buried_coupling(71.4, 5.2, 77, &x, &x, &x),
         ges_buried_coupling(71.4, 5.2, 66, &x, &x, &x),
         ges_sheath_reduction_factor(1, 1, 1.9, 1, 1, &x), ges_max_earth_resistance(1, 1, bad, &x)},
        {ges_interconnection_factor(1, 1, 1, 0, none, &x),
         ges_lv_bonding_limit(GES_LV_TN, 1, 2, 0, &x),
         ges_sheath_reduction_factor(1, 1, 0, bad, 1, &x)},
        {ges_interconnection_factor(1, 1, 1, 1, (ges_interconnection)-1, &x),
         ges_sheath_reduction_factor(1, 1, 0, 1, bad, &x)},
    };
    static const int CALLS[] = {17, 9, 9, 3, 2};
    for (int position = 0; position < 5; position++)
        for (int i = 0; i < CALLS[position]; i++)
            ck_assert_msg((int)by_position[position][i] == GES_ERROR_ARGUMENT_1 + position,
                          "argument %d, call %d", position + 1, i);
    ck_assert(x == 42);
}
END_TEST

START_TEST(a_formula_by_name_takes_arrays_defaults_and_keywords)
{
    double readings[] = {0.15, 0.3, -1}, results[] = {0, 0, 42}, level;
    const double *arguments[] = {readings, NULL, NULL};
    ges_error *error;
    assert_ok(ges_formula_apply("unbonded_resistance", arguments, 2, 2, results, NULL));
    ck_assert(fabs(results[0] - 5) + fabs(results[1] - 10) < 1e-12);
    ges_formula_apply("unbonded_resistance", arguments, 1, 3, results, &error);
    assert_problem(error, GES_ERROR_ARGUMENT_1, NULL, 3, "r_total_ohm", "found -1");
    ck_assert(results[2] == 42);
    ges_formula_apply("reduction_factor", arguments, 1, 1, results, &error);
    assert_problem(error, GES_ERROR_MISSING_VALUE, NULL, 0, "r_earth_ohm", "required");
    ges_formula_apply("position_coefficient", arguments, 1, 1, results, &error);
    assert_problem(error, GES_ERROR_ARGUMENT_1, NULL, 0, "position", "whole number");
    ck_assert_int_eq(ges_formula_apply("reduction_factor", arguments, 3, 1, results, NULL),
                     GES_ERROR_UNKNOWN_NAME);
    assert_ok(ges_formula_parse("k_i1", 0, "LV neutral", &level, NULL));
    ck_assert(level == GES_INTERCONNECTION_LV_NEUTRAL);
    ges_formula_parse("reduction_factor", 1, "five", &level, &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, NULL, 0, "r_earth_ohm", "expected a number");
    ck_assert_int_eq(ges_formula_parse("k_i1", SIZE_MAX, "none", &level, NULL),
                     GES_ERROR_UNKNOWN_NAME);
}
END_TEST

START_TEST(overflow_is_no_result)
{
    double x = 42;
    ck_assert_int_eq(ges_max_earth_resistance(1e-100, 1, 220, &x), GES_ERROR_NO_SOLUTION);
    ck_assert_int_eq(ges_max_earth_resistance(1e100, 1, 220, &x), GES_ERROR_NO_SOLUTION);
    ck_assert_int_eq(ges_ring_diameter(1e300, 1e-300, 1, &x), GES_ERROR_NO_SOLUTION);
    ck_assert_int_eq(ges_buried_bounds(1.7e308, 1.7e308, &x, &x), GES_ERROR_NO_SOLUTION);
    ck_assert(x == 42);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, coefficients_change_at_95_mm2_and_after_position_5);
    tcase_add_test(tests, first_turin_substation_has_k_i_70_and_r_em_1_64);
    tcase_add_test(tests, epr_equals_the_touch_voltage_at_r_em);
    tcase_add_test(tests, electrodes_follow_annex_j);
    tcase_add_test(tests, ring_diameter_is_the_smallest_that_meets_the_target);
    tcase_add_test(tests, touch_voltage_follows_both_editions);
    tcase_add_test(tests, lv_bonding_limit_follows_table_i);
    tcase_add_test(tests, buried_rod_of_the_paper_lies_between_66_2_and_76_6);
    tcase_add_test(tests, bounds_hold_the_true_resistance_for_any_physical_coupling);
    tcase_add_test(tests, sheath_factors_and_belgian_span_match_their_sources);
    tcase_add_loop_test(tests, a_bad_argument_is_named_and_leaves_the_output_alone, 0, 4);
    tcase_add_test(tests, a_formula_by_name_takes_arrays_defaults_and_keywords);
    tcase_add_test(tests, overflow_is_no_result);
}
