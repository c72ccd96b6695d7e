#include "harness.h"

static void assert_written(const ges_table *table, ges_format format, const char *expected)
{
    char *text;
    size_t size;
    assert_ok(ges_table_write(table, format, NULL, &text, &size, NULL));
    ck_assert_str_eq(text, expected);
    ck_assert_uint_eq(size, strlen(expected));
    ges_text_free(text);
}

START_TEST(quoted_fields_hold_separators_quotes_and_line_ends)
{
    ges_table *table =
        table_of("t", "a,b,c\r\n\"1,2\",\"say \"\"hi\"\"\",\"x\r\ny\"\r\n,\"\",5\" pipe");
    ck_assert_uint_eq(ges_table_count_rows(table), 3);
    ck_assert_uint_eq(ges_table_count_columns(table), 3);
    ck_assert_str_eq(ges_table_get_text(table, 1, 0), "1,2");
    ck_assert_str_eq(ges_table_get_text(table, 1, 1), "say \"hi\"");
    ck_assert_str_eq(ges_table_get_text(table, 1, 2), "x\r\ny");
    ck_assert_int_eq(ges_table_get_cell(table, 2, 1), GES_CELL_EMPTY);
    assert_ok(ges_table_set_text(table, 3, 0, "more"));
    ck_assert_str_eq(ges_table_get_text(table, 2, 2), "5\" pipe");
    ges_table_free(table);
}
END_TEST

START_TEST(malformed_csv_is_refused_with_its_place)
{
    static const struct {
        const char *csv;
        ges_status status;
        size_t row;
        const char *column, *words;
    } CASES[] = {
        {"", GES_ERROR_EMPTY, 1, NULL, "empty"},
        {"\n\n,,\n", GES_ERROR_EMPTY, 1, NULL, "empty"},
        {"a,b\n1,\"2\n3,4\n", GES_ERROR_SYNTAX, 2, "b", "never closed"},
        {"a,b\n1,2\n\"3\"x,4\n", GES_ERROR_SYNTAX, 3, "a", "closing quotation mark"},
    };
    ges_table *table = NULL;
    ges_error *error;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        ges_table_read_csv("t.csv", CASES[i].csv, strlen(CASES[i].csv), &table, &error);
        assert_problem(error, CASES[i].status, "t.csv", CASES[i].row, CASES[i].column,
                       CASES[i].words);
    }
    ck_assert_ptr_null(table);
}
END_TEST

START_TEST(cells_keep_their_kind)
{
    ges_table *table;
    double value = 0;
    assert_ok(ges_table_new("bad\xFFname", &table));
    ck_assert_str_eq(ges_table_get_name(table), "bad?name");
    assert_ok(ges_table_set_number(table, 4, 2, -NAN));
    assert_ok(ges_table_set_number(table, 0, 0, 0));
    assert_ok(ges_table_set_number(table, 0, 1, -INFINITY));
    assert_ok(ges_table_set_error(table, 1, 0, "#REF!"));
    for (size_t row = 2; row < 100; row++)
        assert_ok(ges_table_set_text(table, row, 0, ges_table_get_text(table, row - 1, 0)));
    ck_assert_int_eq(ges_table_get_cell(table, 4, 2), GES_CELL_NUMBER);
    ck_assert_int_eq(ges_table_get_cell(table, 0, 0), GES_CELL_NUMBER);
    ck_assert_int_eq(ges_table_get_cell(table, 0, 1), GES_CELL_NUMBER);
    ck_assert_int_eq(ges_table_get_cell(table, 1, 0), GES_CELL_ERROR);
    ck_assert_str_eq(ges_table_get_text(table, 99, 0), "#REF!");
    ck_assert_int_eq(ges_table_get_number(table, 2, 0, &value), GES_ERROR_BAD_VALUE);
    ck_assert_int_eq(ges_table_get_number(table, 900, 900, &value), GES_NOT_GIVEN);
    assert_ok(ges_table_set_text(table, 0, 0, NULL));
    ck_assert_int_eq(ges_table_get_cell(table, 0, 0), GES_CELL_EMPTY);
    ck_assert_int_eq(ges_table_set_text(table, 200, 0, "\xFF"), GES_ERROR_ENCODING);
    ck_assert_int_eq(ges_table_set_number(table, SIZE_MAX, 0, 1), GES_ERROR_LIMIT);
    ck_assert_int_eq(ges_table_set_number(table, 0, SIZE_MAX, 1), GES_ERROR_LIMIT);
    ck_assert_uint_eq(ges_table_count_rows(table), 100);
    ges_table_free(table);
}
END_TEST

START_TEST(text_stays_text_in_every_format)
{
    ges_table *table = table_of("t", "id,n\n=1+1\n\"a,\"\"b\"\"\"\n\"-\x1b\\\n\"\n");
    assert_ok(ges_table_set_number(table, 1, 1, -1.0 / 3));
    assert_written(table, GES_FORMAT_CSV,
                   "id,n\n'=1+1,-0.3333333333\n\"a,\"\"b\"\"\",\n\"'-\x1b\\\n\",\n");
    assert_written(
        table, GES_FORMAT_JSON,
        "[\n{\"id\": \"=1+1\", \"n\": -0.3333333333},\n{\"id\": \"a,\\\"b\\\"\", \"n\": null},\n"
        "{\"id\": \"-\\u001b\\\\\\u000a\", \"n\": null}\n]\n");
    assert_written(table, GES_FORMAT_TEXT,
                   "id                n\n=1+1        -0.3333\na,\"b\"\n-\\x1b\\\\x0a\n");
    ges_table_free(table);
}
END_TEST

START_TEST(columns_go_in_and_out_whole)
{
    ges_table *table = table_of("t", "a,b\n");
    double numbers[] = {1.5, NAN, 3};
    char *texts;
    size_t size;
    assert_ok(ges_table_set_numbers(table, 1, 0, numbers, 3));
    assert_ok(ges_table_set_numbers(table, 1, 1, numbers, 1));
    assert_ok(ges_table_set_texts(table, 1, 1, "\0x\0", 4));
    assert_ok(ges_table_set_texts(table, 3, 1, ges_table_get_text(table, 0, 0), 2));
    ck_assert_int_eq(ges_table_set_texts(table, 1, 1, "y\0\xFF", 4), GES_ERROR_ENCODING);
    ck_assert_int_eq(ges_table_set_texts(table, 1, 1, "y", 1), GES_ERROR_SYNTAX);
    ck_assert_int_eq(ges_table_set_numbers(table, 5000099, 0, numbers, 3), GES_ERROR_LIMIT);
    assert_ok(ges_table_get_numbers(table, 1, 0, -1, numbers, 3));
    ck_assert(numbers[0] == 1.5 && numbers[1] == -1 && ges_table_count_rows(table) == 4);
    ck_assert_int_eq(ges_table_get_numbers(table, 1, 1, -1, numbers, 3), GES_ERROR_BAD_VALUE);
    assert_ok(ges_table_get_texts(table, 1, 1, &texts, &size));
    ck_assert(size == 8 && memcmp(texts, "1.5\0x\0a", 8) == 0);
    ges_text_free(texts);
    ges_table_free(table);
}
END_TEST

START_TEST(a_bad_option_is_refused_by_name)
{
    ges_options *options = options_of("mixed_feeders=true");
    ges_error *error;
    ges_options_set_number(options, "fault_curent_a", 1, &error);
    assert_problem(error, GES_ERROR_UNKNOWN_NAME, NULL, 0, NULL,
                   "did you mean \"fault_current_a\"");
    ges_options_set_number(options, "edition", 2011, &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, NULL, 0, "edition", "expected 2010 or 2022");
    ges_options_set_text(options, "r_limit_ohm", "0", &error);
    assert_problem(error, GES_ERROR_OUT_OF_RANGE, NULL, 0, "r_limit_ohm", "positive");
    ges_options_set_text(options, "mixed_feeders", "maybe", &error);
    assert_problem(error, GES_ERROR_BAD_VALUE, NULL, 0, "mixed_feeders", "no or yes");
    assert_ok(ges_options_set_number(options, "mixed_feeders", 0, &error));
    ges_options_free(options);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, quoted_fields_hold_separators_quotes_and_line_ends);
    tcase_add_test(tests, malformed_csv_is_refused_with_its_place);
    tcase_add_test(tests, cells_keep_their_kind);
    tcase_add_test(tests, text_stays_text_in_every_format);
    tcase_add_test(tests, columns_go_in_and_out_whole);
    tcase_add_test(tests, a_bad_option_is_refused_by_name);
}
