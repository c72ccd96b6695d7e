#include "harness.h"

#include "sparse/peaks.h"

static void connect(stamps *draft, uint32_t a, uint32_t b, uint64_t *seed)
{
    cx y = {random_between(seed, 0.5, 5), random_between(seed, -5, 1)};
    gesi_stamp(draft, a, a, y);
    gesi_stamp(draft, b, b, y);
    gesi_stamp(draft, a, b, cx_scale(y, -1));
}

/* A lossy grid with some edges missing, `chords` random edges, and maybe a hub. */
static sparse make_grid(uint32_t side, uint32_t chords, bool hub, uint64_t seed)
{
    stamps draft = {0};
    sparse matrix;
    uint32_t size = side * side;
    for (uint32_t i = 0; i < size; i++)
        gesi_stamp(&draft, gesi_stamps_add_unknown(&draft), i,
                   (cx){random_between(&seed, 0.1, 2), 0});
    for (uint32_t i = 1; i < size; i++) {
        if (i % side && random_next(&seed) % 10)
            connect(&draft, i - 1, i, &seed);
        if (i >= side && random_next(&seed) % 2)
            connect(&draft, i - side, i, &seed);
        if (hub)
            connect(&draft, 0, i, &seed);
    }
    for (uint32_t i = 0; i < chords; i++) {
        uint32_t a = (uint32_t)(random_next(&seed) % size);
        connect(&draft, a, (a + 1 + (uint32_t)(random_next(&seed) % (size - 1))) % size, &seed);
    }
    ck_assert(gesi_sparse_build(&matrix, &draft));
    return matrix;
}

/* The response to a unit current; its residual in the matrix itself proves it. */
static void respond(const sparse *matrix, const factors *ldl, uint32_t into, uint32_t out_of, cx *x)
{
    cx *b = gesi_array(matrix->size, sizeof *b);
    b[into].re = 1;
    if (out_of != NONE)
        b[out_of].re = -1;
    ck_assert(gesi_solve(ldl, b, x));
    ck_assert_double_lt(gesi_residual(matrix, x, b), 1e-11);
    x[0].re += 1;
    ck_assert_double_gt(gesi_residual(matrix, x, b), 0.05);
    x[0].re -= 1;
    free(b);
}

START_TEST(solves_and_the_selected_inverse_agree_with_the_matrix)
{
    sparse matrix = make_grid(_i ? 18 : 1, 40 * (uint32_t)_i, _i % 2, (uint64_t)_i);
    factors ldl;
    selected_inverse inverse;
    cx *x = gesi_array(matrix.size, sizeof *x);
    assert_ok(gesi_factorise(&ldl, &matrix, NULL));
    assert_ok(gesi_invert(&inverse, &ldl, NULL));
    for (uint32_t i = 0; i < matrix.size; i++) {
        respond(&matrix, &ldl, i, NONE, x);
        double error = cx_abs(cx_sub(gesi_inverse_at(&inverse, i, i), x[i]));
        for (uint32_t e = matrix.first[i]; e < matrix.first[i + 1]; e++)
            error +=
                cx_abs(cx_sub(gesi_inverse_at(&inverse, i, matrix.column[e]), x[matrix.column[e]]));
        ck_assert_double_lt(error, 1e-11);
    }
    free(x);
    gesi_inverse_free(&inverse);
    gesi_factors_free(&ldl);
    gesi_sparse_free(&matrix);
}
END_TEST

START_TEST(a_tree_factorises_without_fill)
{
    stamps draft = {0};
    sparse matrix;
    factors ldl;
    uint64_t seed = 1;
    gesi_stamp(&draft, gesi_stamps_add_unknown(&draft), 0, (cx){1, 0});
    for (uint32_t i = 1; i < 5000; i++)
        connect(&draft, gesi_stamps_add_unknown(&draft), (uint32_t)(random_next(&seed) % i), &seed);
    ck_assert(gesi_sparse_build(&matrix, &draft));
    assert_ok(gesi_factorise(&ldl, &matrix, NULL));
    ck_assert_uint_eq(ldl.first[5000], 4999);
    gesi_factors_free(&ldl);
    gesi_sparse_free(&matrix);
}
END_TEST

START_TEST(a_mesh_too_dense_to_factorise_is_refused)
{
    sparse matrix = make_grid(200, 120000, false, 1);
    factors ldl;
    ck_assert_int_eq(gesi_factorise(&ldl, &matrix, NULL), GES_ERROR_LIMIT);
    gesi_factors_free(&ldl);
    gesi_sparse_free(&matrix);
}
END_TEST

enum { SIDE = 40, SIZE = SIDE * SIDE, SOURCES = 601 };

/* With peaks that start at zero no subtree is skipped; from a fair start most are. */
START_TEST(peaks_are_those_of_a_plain_solve_per_source)
{
    static source sources[SOURCES];
    static uint32_t watched[SIZE];
    static peak expected[SIZE], found[3][SIZE];
    static cx x[SIZE];
    const peak start = {{1e-4 * _i, 1e-3 * _i}, {NONE, NONE}};
    sparse matrix = make_grid(SIDE, 0, false, 9);
    factors ldl;
    uint64_t seed = 2;
    assert_ok(gesi_factorise(&ldl, &matrix, NULL));
    for (uint32_t i = 0; i < SIZE; i++) {
        watched[i] = i;
        expected[i] = found[0][i] = found[1][i] = found[2][i] = start;
    }
    for (uint32_t s = 0; s < SOURCES; s++) {
        uint32_t into = (uint32_t)(random_next(&seed) % (SIZE - 1));
        sources[s] = (source){
            into, into + 1, s, {random_between(&seed, 1, 100), random_between(&seed, 1, 100)}};
        respond(&matrix, &ldl, into, into + 1, x);
        for (uint32_t i = 0; i < SIZE * SCALES; i++) {
            double value = sources[s].weight[i % SCALES] * pow(cx_abs(x[i / SCALES]), 2);
            expected[i / SCALES].value[i % SCALES] =
                fmax(expected[i / SCALES].value[i % SCALES], value);
        }
    }
    for (size_t run = 0; run < 3; run++) {
        peak_job job = {&ldl,
                        sources,
                        SOURCES,
                        watched,
                        found[run],
                        SIZE,
                        .threads = run == 1 ? 5 : 1,
                        .portable = run == 2};
        assert_ok(gesi_find_peaks(&job));
    }
    for (uint32_t i = 0; i < SIZE; i++) {
        for (int scale = 0; scale < SCALES; scale++) {
            double value = found[0][i].value[scale];
            ck_assert(fabs(value - expected[i].value[scale]) <= 1e-9 * value + 1e-25);
            for (size_t run = 1; run < 3; run++)
                ck_assert(found[run][i].value[scale] == value &&
                          found[run][i].tag[scale] == found[0][i].tag[scale]);
        }
    }
    gesi_factors_free(&ldl);
    gesi_sparse_free(&matrix);
}
END_TEST

static void join_smoothly(stamps *draft, uint32_t a, uint32_t b)
{
    gesi_stamp(draft, a, a, (cx){1, -1});
    gesi_stamp(draft, b, b, (cx){1, -1});
    gesi_stamp(draft, a, b, (cx){-1, 1});
}

/* Chains that leak very little, hung on one hub or between two. The last unknown stands apart. The
 * responses are so even that the bound for skipping a chain is nearly exact. */
static sparse make_chains(bool two_hubs)
{
    stamps draft = {0};
    sparse matrix;
    for (uint32_t i = 0; i < SIZE; i++)
        gesi_stamp(&draft, gesi_stamps_add_unknown(&draft), i, (cx){2e-5, 0});
    for (uint32_t i = 0; i < SIZE - SIDE; i++) {
        join_smoothly(&draft, i, i % SIDE ? i - 1 : SIZE - 2);
        if (two_hubs && i % SIDE == SIDE - 1)
            join_smoothly(&draft, i, SIZE - 3);
    }
    ck_assert(gesi_sparse_build(&matrix, &draft));
    return matrix;
}

START_TEST(no_subtree_is_skipped_where_a_source_just_raises_a_peak)
{
    enum { WATCHED = SIDE - 1 };
    static source sources[SOURCES];
    static cx x[SIZE];
    uint32_t watched[WATCHED];
    double expected[WATCHED] = {0};
    peak found[WATCHED];
    sparse matrix = make_chains(_i);
    factors ldl;
    assert_ok(gesi_factorise(&ldl, &matrix, NULL));
    for (uint32_t s = 0; s < SOURCES; s++) {
        sources[s] = (source){s % 7, SIZE - 1, s, {1 + s, 1 + s}};
        respond(&matrix, &ldl, sources[s].into, sources[s].out_of, x);
        for (uint32_t i = 0; i < WATCHED; i++)
            expected[i] = fmax(expected[i], (1 + s) * pow(cx_abs(x[i * SIDE + SIDE / 2]), 2));
    }
    for (uint32_t i = 0; i < WATCHED; i++) {
        watched[i] = i * SIDE + SIDE / 2;
        found[i] = (peak){{0.99 * expected[i], 0.99 * expected[i]}, {NONE, NONE}};
    }
    assert_ok(gesi_find_peaks(&(peak_job){&ldl, sources, SOURCES, watched, found, WATCHED, 1}));
    for (uint32_t i = 0; i < WATCHED; i++)
        assert_near(found[i].value[0], expected[i], 1e-6);
    gesi_factors_free(&ldl);
    gesi_sparse_free(&matrix);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, solves_and_the_selected_inverse_agree_with_the_matrix, 0, 6);
    tcase_add_loop_test(tests, no_subtree_is_skipped_where_a_source_just_raises_a_peak, 0, 2);
    tcase_add_test(tests, a_tree_factorises_without_fill);
    tcase_add_test(tests, a_mesh_too_dense_to_factorise_is_refused);
    tcase_add_loop_test(tests, peaks_are_those_of_a_plain_solve_per_source, 0, 2);
}
