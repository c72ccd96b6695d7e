/* The part of Check's interface that the suites use, for the cross builds for Windows and ARM64.
 * So those need no build of Check. A failure ends the program, because Windows cannot fork. */
#ifndef GESI_COMMON_CROSS_CHECK_H
#define GESI_COMMON_CROSS_CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    void (*set_up)(void), (*tear_down)(void);
    int count;
} TCase;

/* clang-format off */
#define START_TEST(name) static void name(int _i __attribute__((unused)))
#define END_TEST

#define ck_abort_msg(...) (printf("%s:%d: ", __FILE__, __LINE__), printf(__VA_ARGS__), exit(1))
#define ck_assert_msg(holds, ...) ((holds) ? (void)0 : ck_abort_msg(__VA_ARGS__))
#define ck_assert(holds) ck_assert_msg(holds, "%s", #holds)
#define CK_COMPARE(type, a, op, b) ck_assert_msg((type)(a) op (type)(b), "%s", #a " " #op " " #b)
#define ck_assert_int_eq(a, b) CK_COMPARE(long long, a, ==, b)
#define ck_assert_int_ne(a, b) CK_COMPARE(long long, a, !=, b)
#define ck_assert_int_le(a, b) CK_COMPARE(long long, a, <=, b)
#define ck_assert_int_gt(a, b) CK_COMPARE(long long, a, >, b)
#define ck_assert_uint_eq(a, b) CK_COMPARE(unsigned long long, a, ==, b)
#define ck_assert_uint_gt(a, b) CK_COMPARE(unsigned long long, a, >, b)
#define ck_assert_double_eq(a, b) CK_COMPARE(double, a, ==, b)
#define ck_assert_double_lt(a, b) CK_COMPARE(double, a, <, b)
#define ck_assert_double_gt(a, b) CK_COMPARE(double, a, >, b)
#define ck_assert_double_eq_tol(a, b, tolerance) ck_assert(fabs((double)(a) - (b)) < (tolerance))
#define ck_assert_ptr_eq(a, b) CK_COMPARE(const void *, a, ==, b)
#define ck_assert_ptr_null(a) ck_assert_ptr_eq(a, NULL)
#define ck_assert_str_eq(a, b) ck_assert(strcmp(a, b) == 0)
#define ck_assert_str_ne(a, b) ck_assert(strcmp(a, b) != 0)
#define ck_assert_pstr_eq(a, b) ck_assert(ck_same_text(a, b))
#define tcase_add_test(tests, test) tcase_add_loop_test(tests, test, 0, 1)
/* clang-format on */

static inline int ck_same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static inline void tcase_add_checked_fixture(TCase *tests, void (*set_up)(void),
                                             void (*tear_down)(void))
{
    *tests = (TCase){set_up, tear_down, tests->count};
}

/* Runs the test at once. */
static inline void tcase_add_loop_test(TCase *tests, void (*test)(int), int start, int end)
{
    for (int i = start; i < end; i++, tests->count++) {
        if (tests->set_up)
            tests->set_up();
        test(i);
        if (tests->tear_down)
            tests->tear_down();
    }
}

#endif
