/* What the report and the map hold. The browser tests look at how they behave. */
#include "harness.h"

static char *report(const ges_network *network, const char *settings, ges_format format)
{
    ges_result *result = assess(network, settings);
    ges_options *options = options_of(settings);
    char *text;
    assert_ok(ges_result_write(result, format, options, &text, NULL, NULL));
    ck_assert(!strstr(text, "nan") && !strstr(text, "inf"));
    ges_options_free(options);
    ges_result_free(result);
    return text;
}

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

START_TEST(the_same_input_gives_the_same_bytes_and_a_change_shows_in_the_checksum)
{
    ges_network *network = example_network("town-200");
    char *first = report(network, "", GES_FORMAT_HTML),
         *second = report(network, "threads=3", GES_FORMAT_HTML);
    ck_assert(strcmp(first, second) == 0);
    ges_text_free(second);
    set_cable(network, "C7", "c_uf_km", "0.3000001");
    second = report(network, "", GES_FORMAT_HTML);
    ck_assert(strncmp(strstr(first, "id=checksum"), strstr(second, "id=checksum"), 76) != 0);
    ges_text_free(first);
    ges_text_free(second);
    ges_network_free(network);
}
END_TEST

START_TEST(unmet_requirements_departures_and_every_way_to_r_earth_are_shown)
{
    ges_network *network = feeder_network(30, 10, 250);
    add_place(network, "pole", "joint", NULL);
    add_place(network, "lone", "mv_lv", NULL);
    add_place(network, "dead", "mv_lv", "3");
    add_link(network, "span", "S21", "pole", 900, "overhead");
    add_link(network, "drop", "pole", "lone", 90, "mv_cable");
    set_cable(network, "drop", "sheath_isolated_at", "to");
    set_place(network, "S02", "r_earth_ohm", NULL);
    set_place(network, "S02", "r_total_ohm", "0.3");
    set_place(network, "S03", "r_earth_ohm", NULL);
    set_place(network, "S03", "ring_diameter_m", "11.3");
    set_place(network, "S03", "ring_conductor_diameter_mm", "10");
    set_place(network, "S04", "fault_duration_s", "1");
    set_place(network, "S09", "r_earth_ohm", NULL);
    char *page = report(network, "mixed_feeders=yes", GES_FORMAT_HTML);
    static const char *const PARTS[] = {"Not met, but waived<td>span (S21 – pole)",
                                        "Not met at 2 substations<td>lone, dead",
                                        "<code>mixed_feeders</code> = yes</li>",
                                        "Departure from the published method",
                                        "0.3 / 0.03 = 10 Ω (bonded reading)",
                                        "ln(2π · 11.3 / 0.01)",
                                        "115 V for 1 s",
                                        "A ring of at least",
                                        "A schematic of the feeders",
                                        "overhead line</span>"};
    for (size_t i = 0; i < COUNT_OF(PARTS); i++)
        ck_assert_msg(strstr(page, PARTS[i]), "%s", PARTS[i]);
    ges_text_free(page);
    ges_network_free(network);
}
END_TEST

START_TEST(past_its_size_a_report_says_how_to_narrow_it)
{
    for (int sheet = 0; sheet < 2; sheet++) {
        ges_network *network = example_network(sheet ? "turin-feeder" : "town-200");
        char *page = report(network, "report_size=20", GES_FORMAT_HTML);
        ck_assert(strstr(page, "--around ID") && count_of(page, "<template>") == 0);
        ges_text_free(page);
        page =
            report(network,
                   sheet ? "report_size=20 report_around=30" : "report_size=20 report_around=T0-70",
                   GES_FORMAT_HTML);
        ck_assert(strstr(page, "Extract.") && count_of(page, "<template>") == 20 &&
                  count_of(page, "data-row=") == 20);
        ck_assert(strstr(page, sheet ? "false>13<" : "false>T0-71<") &&
                  !strstr(page, sheet ? "false>12<" : "false>T0-199<"));
        ges_text_free(page);
        ges_network_free(network);
    }
}
END_TEST

START_TEST(a_format_that_a_result_cannot_give_is_refused)
{
    ges_network *network = example_network("town-200");
    ges_result *result = assess(network, "check=no"), *sweep = simulate(network, NULL, "");
    ges_options *options = options_of("report_around=T0-999");
    char *text = NULL;
    ges_error *error;
    ges_result_write(result, GES_FORMAT_GEOJSON, NULL, &text, NULL, &error);
    assert_problem(error, GES_ERROR_MISSING_COLUMN, "substations.csv", 0, "longitude", "WGS 84");
    ges_result_write(result, GES_FORMAT_HTML, options, &text, NULL, &error);
    assert_problem(error, GES_ERROR_UNKNOWN_ID, NULL, 0, "report_around", "T0-999");
    ges_result_write(sweep, GES_FORMAT_HTML, NULL, &text, NULL, &error);
    assert_problem(error, GES_ERROR_UNSUPPORTED, NULL, 0, NULL, "no such format");
    ck_assert_ptr_null(text);
    ges_options_free(options);
    ges_result_free(result);
    ges_result_free(sweep);
    ges_network_free(network);
}
END_TEST

START_TEST(degrees_give_a_map_even_where_a_station_has_none)
{
    ges_network *network = example_network("line-16-bonded");
    int count = 0;
    for (ges_substation *place = ges_network_find_substation(network, "S01"); place;
         place = ges_substation_get_next(place)) {
        assert_ok(ges_substation_set_number(place, "longitude", 7, NULL));
        assert_ok(ges_substation_set_number(place, "latitude", 45, NULL));
    }
    char *text = report(network, "", GES_FORMAT_HTML);
    assert_contains(text, "A schematic"); /* all in one spot */
    ges_text_free(text);
    for (ges_substation *place = ges_network_find_substation(network, "S01"); place;
         place = ges_substation_get_next(place))
        assert_ok(ges_substation_set_number(place, "longitude", 7 + count++ / 100.0, NULL));
    text = report(network, "", GES_FORMAT_HTML);
    ck_assert(strstr(text, "Drawn from the coordinates") &&
              strstr(text, "<use href=#hv x=50 y=50>"));
    ges_text_free(text);
    set_cable(network, "C05", "open_at", "from");
    set_cable(network, "C06", "open_at", "both");
    text = report(network, "", GES_FORMAT_GEOJSON);
    ck_assert(count_of(text, "\"geometry\": null") == 2 &&
              count_of(text, "\"obstacle\": \"bonded_to_hv\"") == 1);
    ck_assert(strstr(text, "[[7, 45], [7.01, 45]]") &&
              strstr(text, "\"to\": \"S05\", \"open_at\": \"from\""));
    ges_text_free(text);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_same_input_gives_the_same_bytes_and_a_change_shows_in_the_checksum);
    tcase_add_test(tests, unmet_requirements_departures_and_every_way_to_r_earth_are_shown);
    tcase_add_test(tests, past_its_size_a_report_says_how_to_narrow_it);
    tcase_add_test(tests, a_format_that_a_result_cannot_give_is_refused);
    tcase_add_test(tests, degrees_give_a_map_even_where_a_station_has_none);
}
