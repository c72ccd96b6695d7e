/* Dense factors and the panel kernels, against plain sums. */
#include "dense/cholesky.h"
#include "dense/lu.h"
#include "harness.h"

static const size_t SIZES[] = {1, 15, 16, 17, 83, 170};

static cx random_cx(uint64_t *state)
{
    return (cx){random_between(state, -1, 1), random_between(state, -1, 1)};
}

/* Entry (i, j). The diagonal is zero, so that nothing works without pivoting. */
static cx test_entry(size_t i, size_t j, size_t size)
{
    uint64_t state = 1000 * i + j;
    return i == j && size > 1 ? (cx){0, 0} : random_cx(&state);
}

static lanes *solve_with(size_t size, unsigned bits, const lanes *b)
{
    dense_lu lu;
    lanes *x = gesi_panel_new(size);
    ck_assert(gesi_lu_new(&lu, size, gesi_panel_kernels(bits)) && x);
    for (size_t begin = 0; begin < size; begin += LANES) {
        for (size_t i = 0; i < size; i++)
            for (size_t lane = 0; lane < LANES; lane++)
                set_lane(&x[i], lane, test_entry(i, begin + lane, size));
        ck_assert(gesi_lu_add_columns(&lu, x));
    }
    gesi_lu_solve(&lu, b, x);
    gesi_lu_free(&lu);
    return x;
}

START_TEST(a_solve_gives_back_the_vectors_that_made_its_right_hand_side)
{
    size_t size = SIZES[_i];
    uint64_t state = 7;
    lanes *wanted = gesi_panel_new(size), *b = gesi_panel_new(size);
    for (size_t k = 0; k < size * LANES; k++)
        set_lane(wanted, k, random_cx(&state));
    for (size_t k = 0; k < size * LANES; k++)
        for (size_t j = 0; j < size; j++)
            set_lane(b, k,
                     cx_add(lane_at(b, k), cx_mul(test_entry(k / LANES, j, size),
                                                  lane_at(&wanted[j], k % LANES))));
    lanes *narrow = solve_with(size, 128, b);
    for (size_t k = 0; k < size * LANES; k++)
        ck_assert_double_lt(cx_abs(cx_sub(lane_at(narrow, k), lane_at(wanted, k))), 1e-10);
    for (unsigned bits = 256; bits <= WIDEST_VECTORS; bits *= 2) {
        lanes *wide = solve_with(size, bits, b);
        for (size_t k = 0; k < size * LANES; k++)
            ck_assert(cx_abs(cx_sub(lane_at(narrow, k), lane_at(wide, k))) == 0);
        gesi_panel_free(wide);
    }
    gesi_panel_free(narrow);
    gesi_panel_free(wanted);
    gesi_panel_free(b);
}
END_TEST

START_TEST(a_singular_matrix_is_refused)
{
    dense_lu lu;
    lanes *columns = gesi_panel_new(2);
    columns[0].re[0] = columns[0].re[1] = columns[1].re[0] = columns[1].re[1] = 1;
    ck_assert(gesi_lu_new(&lu, 2, gesi_panel_kernels(0)));
    ck_assert(!gesi_lu_add_columns(&lu, columns));
    gesi_lu_free(&lu);
    gesi_panel_free(columns);
}
END_TEST

/* With the rows x = (1 + j, 2, 3j) in every lane. */
START_TEST(every_width_gives_the_products_that_are_worked_by_hand)
{
    const panel_kernels *kernels = gesi_panel_kernels(128U << _i);
    const double real[] = {1, 2, 3, 0, 1, 0, -1, 0, 2};
    const cx values[] = {{1, 1}, {2, 0}, {0, 3}}, scales[] = {{1, 0}, {2, 0}, {0, 1}};
    sparse_rows upper = {3, (uint32_t[]){0, 1, 2, 2}, (uint32_t[]){2, 2}, (cx[]){{0, 1}, {5, 0}}};
    lanes *x = gesi_panel_new(3), *out = gesi_panel_new(3);
    double squares[LANES];
    for (size_t k = 0; k < 3 * (size_t)LANES; k++)
        set_lane(x, k, values[k / LANES]);
    kernels->multiply_real(real, 3, x, out);
    ck_assert(out[0].re[15] == 5 && out[0].im[15] == 10 && out[2].re[0] == -1 && out[2].im[0] == 5);
    kernels->add_product(&upper, (bool[]){true, false, true}, x, out);
    ck_assert(out[0].re[9] == 2 && out[0].im[9] == 10 && out[1].re[9] == 2 && out[1].im[9] == 0);
    /* |2·(1 + j) + 2·3j|² = 68 */
    ck_assert(kernels->square_sums((cx){2, 0}, x, x + 1, x + 2, 1, 68, squares));
    ck_assert(!kernels->square_sums((cx){2, 0}, x, x + 1, x + 2, 1, 68.1, squares));
    ck_assert_double_eq(squares[11], 68);
    kernels->substitute_back(&upper, scales, x);
    ck_assert(x[2].re[3] == -3 && x[1].re[3] == -11 && x[0].re[3] == 1 && x[0].im[3] == -2);
    gesi_panel_free(x);
    gesi_panel_free(out);
}
END_TEST

/* The matrix min(i, j) + 1 has a factor of ones. Its last column here repeats the one before. */
START_TEST(cholesky_solves_at_every_width_and_leaves_out_a_repeated_unknown)
{
    enum { SIZE = 301 };
    cholesky matrix;
    double b[SIZE] = {0};
    ck_assert(gesi_cholesky_new(&matrix, SIZE, gesi_panel_kernels(128U << _i)));
    for (size_t i = 0; i < SIZE; i++) {
        for (size_t j = 0; j <= i; j++)
            *entry_at(&matrix, i, j) = fmin((double)j + 1, SIZE - 1);
        for (size_t j = 0; j < SIZE - 1; j++)
            b[i] += (fmin((double)i, (double)j) + 1) * (double)(j % 7);
    }
    ck_assert(gesi_cholesky_factorise(&matrix, 1e-10, (size_t)_i + 1, &(progress){0}));
    gesi_cholesky_solve(&matrix, b);
    for (size_t j = 0; j < SIZE; j++)
        ck_assert_double_eq_tol(b[j], j < SIZE - 1 ? (double)(j % 7) : 0, 1e-9);
    gesi_cholesky_free(&matrix);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, cholesky_solves_at_every_width_and_leaves_out_a_repeated_unknown, 0,
                        3);
    tcase_add_loop_test(tests, a_solve_gives_back_the_vectors_that_made_its_right_hand_side, 0,
                        COUNT_OF(SIZES));
    tcase_add_test(tests, a_singular_matrix_is_refused);
    tcase_add_loop_test(tests, every_width_gives_the_products_that_are_worked_by_hand, 0, 3);
}
