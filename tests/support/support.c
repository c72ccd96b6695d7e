/* The C library is the reference for numbers and sorting. */
#include "harness.h"

#include "support/idmap.h"
#include "support/sha256.h"
#include "support/sort.h"
#include "support/words.h"

START_TEST(numbers_are_written_as_printf_rounds_them)
{
    uint64_t seed = 4;
    for (int i = 0; i < 100000; i++) {
        double value =
            random_between(&seed, -10, 10) * pow(10, (double)(random_next(&seed) % 600) - 300);
        char expected[64];
        (void)snprintf(expected, sizeof expected, "%.9e", value);
        double read = strtod(DIGITS(value, 10), NULL);
        if (fabs(read - value) > fabs(strtod(expected, NULL) - value) + 1e-14 * fabs(value))
            ck_abort_msg("%s for %s", DIGITS(value, 10), expected);
    }
    static const struct {
        double value;
        const char *text;
    } CASES[] = {{0, "0"},          {250, "250"},
                 {0.1, "0.1"},      {-1.5, "-1.5"},
                 {9.9999999, "10"}, {1234567.8, "1234568"},
                 {1e-6, "1e-6"},    {9.9999999e20, "1e+21"},
                 {INFINITY, "inf"}, {NAN, "nan"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        ck_assert_msg(strcmp(NUMBER(CASES[i].value), CASES[i].text) == 0, "%s", CASES[i].text);
}
END_TEST

START_TEST(numbers_are_read_as_strtod_reads_them)
{
    uint64_t seed = 5;
    double value;
    for (int i = 0; i < 100000; i++) {
        char text[64];
        double drawn =
            random_between(&seed, -10, 10) * pow(10, (double)(random_next(&seed) % 60) - 30);
        int length = snprintf(text, sizeof text, "%.*g", 1 + i % 17, drawn);
        if (!gesi_number_parse(text, (size_t)length, &value) || value != strtod(text, NULL))
            ck_abort_msg("%s", text);
    }
    ck_assert(gesi_number_parse("100000000000000000000000.5", 26, &value) && value == 1e23);
    static const char *const BAD[] = {"",     "-",   ".",   "1e",  "1e+", "1.2.3",
                                      "0x10", "nan", "inf", "1 2", "e5",  "1e5x"};
    for (size_t i = 0; i < COUNT_OF(BAD); i++)
        ck_assert_msg(!gesi_number_parse(BAD[i], strlen(BAD[i]), &value), "%s", BAD[i]);
}
END_TEST

START_TEST(malformed_utf8_is_found)
{
    static const char *const BAD[] = {
        "a\x80", "a\xC0\x80", "a\xED\xA0\x80", "a\xF4\x90\x80\x80", "a\xE2\x82", "a\xFF", "a\xC3("};
    for (size_t i = 0; i < COUNT_OF(BAD); i++)
        ck_assert_uint_eq(gesi_utf8_valid(BAD[i], strlen(BAD[i])), 1);
    ck_assert_uint_eq(gesi_utf8_valid("Ω€\xF0\x9F\x98\x80", 9), 9);
}
END_TEST

START_TEST(shown_text_has_no_controls_and_keeps_both_ends)
{
    char text[1000];
    ck_assert(strcmp(SHOWN("a\x1b[2J\xC2\x9B"), "a\\x1b[2J\\x9b") == 0);
    memset(text, 'x', sizeof text);
    memcpy(text + 990, "the end", 8);
    ck_assert(strstr(SHOWN(text), "x…x") && strstr(SHOWN(text), "the end"));
    memset(text, '\a', 990);
    ck_assert(strlen(SHOWN(text)) < SHOWN_SIZE);
}
END_TEST

START_TEST(id_map_agrees_with_a_plain_array)
{
    enum { IDS = 500 };
    static char ids[IDS][16];
    bool held[IDS] = {0};
    idmap map = {0};
    uint64_t seed = 6;
    for (int i = 0; i < IDS; i++)
        (void)snprintf(ids[i], sizeof ids[i], "%d", i);
    for (int round = 0; round < 50000; round++) {
        size_t i = random_next(&seed) % IDS;
        if (gesi_idmap_find(&map, gesi_trim(ids[i])) != (held[i] ? ids[i] : NULL))
            ck_abort_msg("round %d", round);
        if (held[i])
            gesi_idmap_remove(&map, ids[i]);
        else if (gesi_idmap_reserve(&map, map.count + 1))
            gesi_idmap_insert(&map, ids[i], ids[i]);
        held[i] = !held[i];
    }
    free(map.slots);
}
END_TEST

START_TEST(sort_is_ordered_and_stable)
{
    static char items[1000];
    sort_entry entries[1000];
    uint64_t seed = 7;
    for (size_t i = 0; i < 1000; i++)
        entries[i] =
            (sort_entry){gesi_number_key((double)(random_next(&seed) % 50) - 25), &items[i]};
    ck_assert(gesi_sort(entries, 1000, NULL));
    ck_assert(entries[0].key == gesi_number_key(-25) && entries[999].key == gesi_number_key(24));
    for (size_t i = 1; i < 1000; i++)
        ck_assert(entries[i - 1].key < entries[i].key ||
                  (entries[i - 1].key == entries[i].key && entries[i - 1].item < entries[i].item));
}
END_TEST

START_TEST(sha256_gives_the_digests_of_fips_180)
{
    static const char *const CASES[][2] = {
        {"abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"},
        {"abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq",
         "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        sha256 hash;
        char hex[65];
        gesi_sha256_start(&hash);
        gesi_sha256_add(&hash, CASES[i][0], strlen(CASES[i][0]));
        gesi_sha256_finish(&hash, hex);
        ck_assert_str_eq(hex, CASES[i][1]);
    }
}
END_TEST

START_TEST(only_a_near_word_is_suggested)
{
    suggestion nearest = {.text = gesi_trim("lenght_m")};
    gesi_suggest(&nearest, "from");
    ck_assert_ptr_null(nearest.best);
    gesi_suggest(&nearest, "length_m");
    gesi_suggest(&nearest, "lengths_mm");
    ck_assert_str_eq(nearest.best, "length_m");
}
END_TEST

START_TEST(the_median_is_the_middle_of_the_sorted_values)
{
    uint64_t seed = 1;
    ck_assert(isnan(gesi_median(NULL, 0)));
    for (size_t count = 1; count <= 200; count++) {
        double values[200];
        size_t repeats = 1 + count % 3;
        for (size_t i = 0; i < count; i++) {
            size_t other = random_next(&seed) % (i + 1);
            values[i] = other < i ? values[other] : 0;
            values[other] = floor((double)i / (double)repeats);
        }
        double lower = floor(floor((double)(count - 1) / 2) / (double)repeats),
               upper = floor(floor((double)count / 2) / (double)repeats);
        ck_assert_double_eq(gesi_median(values, count), (lower + upper) / 2);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_median_is_the_middle_of_the_sorted_values);
    tcase_add_test(tests, numbers_are_written_as_printf_rounds_them);
    tcase_add_test(tests, numbers_are_read_as_strtod_reads_them);
    tcase_add_test(tests, malformed_utf8_is_found);
    tcase_add_test(tests, shown_text_has_no_controls_and_keeps_both_ends);
    tcase_add_test(tests, id_map_agrees_with_a_plain_array);
    tcase_add_test(tests, sort_is_ordered_and_stable);
    tcase_add_test(tests, sha256_gives_the_digests_of_fips_180);
    tcase_add_test(tests, only_a_near_word_is_suggested);
}
