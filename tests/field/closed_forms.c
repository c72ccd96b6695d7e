/* The field solver against closed forms, and against laws that hold for any geometry. */
#include "field.h"
#include "support/complex.h"

#define ROD PARTS "E,rod,0,0,0,16,,,,3,,,\n"
#define SQUARE PARTS "E,grid,0,0,0.5,10,8,8,,,,,\n"

/* Dwight (1936) spreads the current evenly, which gives up to 1 % too much. */
static void assert_just_below(double actual, double dwight)
{
    ck_assert_double_gt(actual, 0.985 * dwight);
    ck_assert_double_lt(actual, 1.002 * dwight);
}

START_TEST(a_rod_a_wire_and_a_ring_match_dwight)
{
    const double half = 15, s = 1.6, ring = 12; /* s is twice the depth */
    assert_just_below(resistance(ROD, UNIFORM), 100 / (2 * PI * 3) * (log(4 * 3 / 0.008) - 1));
    assert_just_below(resistance(PARTS "E,wire,0,0,0.8,10,18,24,,,,,\n", UNIFORM),
                      100 / (4 * PI * half) *
                          (log(4 * half / 0.005) + log(4 * half / s) - 2 + s / (2 * half) -
                           s * s / (16 * half * half)));
    assert_near(resistance(PARTS "E,ring,0,0,0.8,10,,,,,12,,\n", UNIFORM),
                100 / (2 * PI * PI * ring) * (log(8 * ring / 0.01) + log(4 * ring / s)), 0.005);
    /* A wire that lies half in the surface is half of a wire in endless soil. */
    assert_just_below(resistance(PARTS "E,wire,0,0,0,10,30,0,,,,,\n", UNIFORM),
                      100 / (PI * 30) * (log(2 * 30 / 0.005) - 1));
}
END_TEST

static const struct {
    const char *soil;
    double far_ohm_m;
} FAR_SOILS[] = {{UNIFORM, 100}, {LAYERS "100,2\n500,\n", 500}, {LAYERS "10000,2\n10,\n", 10}};

START_TEST(far_away_any_electrode_is_a_point)
{
    ges_result *result =
        solve_field((field_input){SQUARE, FAR_SOILS[_i].soil, "x_m,y_m\n3004,4004\n"});
    assert_near(cell_of(result, "surface", 1, 2), FAR_SOILS[_i].far_ohm_m / (2 * PI * 5000), 0.002);
    ges_result_free(result);
}
END_TEST

/* Conductors above, in, across and below a boundary at 1 m, and one on the surface. */
#define MIXED                                                                                      \
    PARTS "E,grid,0,0,0,10,4,4,,,,,\nE,wire,0,0,1,10,-6,0,,,,,\nE,wire,4,4,0.2,10,9,6,3,,,,\n"     \
          "E,rod,4,0,0,16,,,,4,,,\nE,ring,2,2,2,10,,,,,3,,\n"

START_TEST(equal_layers_are_uniform_soil)
{
    double uniform = resistance(MIXED, UNIFORM);
    assert_near(resistance(MIXED, LAYERS "100,1\n100,\n"), uniform, 0.002);
    assert_near(resistance(MIXED, LAYERS "100,1\n100.01,\n"), uniform, 0.002);
    assert_near(resistance(MIXED, LAYERS "100,5000\n1,\n"), uniform, 0.002);
}
END_TEST

/* Rayleigh's law: a higher resistivity anywhere raises the resistance, but at most in proportion.
 */
START_TEST(the_resistance_rises_with_the_lower_layer)
{
    static const double BOTTOMS[] = {0.1, 1, 10, 100, 1e3, 1e4, 1e5};
    double before = 0;
    for (size_t k = 0; k < COUNT_OF(BOTTOMS); k++) {
        char layers[80];
        (void)snprintf(layers, sizeof layers, LAYERS "100,1\n%g,\n", BOTTOMS[k]);
        double ohm = resistance(MIXED, layers);
        ck_assert_double_gt(ohm, before);
        ck_assert(k == 0 || ohm < 10.02 * before);
        before = ohm;
    }
}
END_TEST

/* Tagg's series of images for a rod in the top layer, and a rod whose top layer insulates. */
START_TEST(a_rod_in_two_layers_matches_its_images)
{
    double k = 999.0 / 1001, sum = 0, uniform = resistance(ROD, UNIFORM);
    for (int n = 1; n < 20000; n++)
        sum += pow(k, n) / 2 * log((n * 20 / 3.0 + 1) / (n * 20 / 3.0 - 1));
    assert_near(resistance(ROD, LAYERS "100,20\n100000,\n"), uniform + 100 / (2 * PI * 3) * sum,
                0.003);
    assert_near(resistance(PARTS "E,rod,0,0,0,16,,,,5,,,\n", LAYERS "100000,2\n100,\n"), uniform,
                0.005);
}
END_TEST

static const char *const SAME_METAL[][2] = {
    {SQUARE, SQUARE "E,wire,0,0,0.5,10,8,0,,,,,\nE,wire,2,8,0.5,10,5,8,,,,,\n"},
    {PARTS "E,grid,0,0,0.5,10,8,8,,,,2,2\n",
     SQUARE "E,wire,4,0,0.5,10,4,8,,,,,\nE,wire,8,4,0.5,10,0,4,,,,,\n"},
    {ROD, PARTS "E,rod,0,0,0,16,,,,2,,,\nE,wire,0,0,3,16,0,0,1,,,,\n"},
    {SQUARE, PARTS "E,grid,500008,5000008,0.5,10,500000,5000000,,,,,\n"},
};

START_TEST(how_the_metal_is_described_does_not_matter)
{
    assert_near(resistance(SAME_METAL[_i][1], LAYERS "300,1.5\n40,\n"),
                resistance(SAME_METAL[_i][0], LAYERS "300,1.5\n40,\n"), 0.003);
}
END_TEST

static double draw(uint64_t *state, double low, double high)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(*state >> 40) / (1 << 24);
}

/* A metal object so small and so near the surface that it reads the surface potential checks
 * reciprocity by another path than the symmetric matrix. */
START_TEST(seeded_pairs_are_reciprocal_and_within_the_bounds)
{
    uint64_t state = (uint64_t)_i + 1;
    char parts[400], layers[80];
    double side = draw(&state, 3, 12), x = side + draw(&state, 0.5, 15), low, high;
    double to_x = x + draw(&state, 1, 30), to_y = draw(&state, -20, 20), to = draw(&state, 0, 4);
    double thickness = draw(&state, 0.3, 5), bottom = 100 * pow(10, draw(&state, -2, 2));
    (void)snprintf(parts, sizeof parts,
                   PARTS "E,grid,0,0,0.6,10,%.2f,4,,,,,\nB,wire,%.2f,0,1,40,%.2f,%.2f,%.2f,,,,\n"
                         "P,rod,-6,-6,0,2,,,,0.03,,,\n",
                   side, x, to_x, to_y, to);
    (void)snprintf(layers, sizeof layers, LAYERS "100,%.2f\n%.2f,\n", thickness, bottom);
    ges_result *forth = solve_field((field_input){parts, layers, "x_m,y_m\n-6.02,-6\n"});
    ges_result *back = solve_field((field_input){parts, layers, "x_m,y_m\n0,0\n", "energised=P"});
    assert_near(number_at(back, "E", "epr_v"), cell_of(forth, "surface", 1, 2), 0.02);
    assert_ok(ges_buried_bounds(cell_of(forth, "mutual", 1, 5),
                                number_at(forth, "E", "r_earth_ohm"), &low, &high));
    ck_assert_double_gt(number_at(forth, "B", "r_earth_ohm"), low);
    ck_assert_double_lt(number_at(forth, "B", "r_earth_ohm"), high);
    ges_result_free(forth);
    ges_result_free(back);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_rod_a_wire_and_a_ring_match_dwight);
    tcase_add_loop_test(tests, far_away_any_electrode_is_a_point, 0, COUNT_OF(FAR_SOILS));
    tcase_add_test(tests, equal_layers_are_uniform_soil);
    tcase_add_test(tests, the_resistance_rises_with_the_lower_layer);
    tcase_add_test(tests, a_rod_in_two_layers_matches_its_images);
    tcase_add_loop_test(tests, how_the_metal_is_described_does_not_matter, 0, COUNT_OF(SAME_METAL));
    tcase_add_loop_test(tests, seeded_pairs_are_reciprocal_and_within_the_bounds, 0, 12);
}
