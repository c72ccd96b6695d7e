/* A property: one slip in a clean town confirms nobody whom the clean town's circuit puts over the
 * limit. The towns have poor sheaths, so that many members of the formula are just over it. */
#include "harness.h"

#include "table/table.h"

enum { SUBSTATIONS = 40, TOWNS = 6 };

typedef struct {
    ges_table *tables[2];
    bool over[SUBSTATIONS];
    const char *ids[SUBSTATIONS];
    ges_result *clean;
    const char *settings;
    int tried, accepted;
} town;

static void write_out_types(ges_network *network, uint64_t *seed, bool with_ids)
{
    for (ges_cable *cable = ges_network_get_first_cable(network); cable;
         cable = ges_cable_get_next(cable)) {
        const char *type;
        if (!with_ids)
            assert_ok(ges_cable_set_text(cable, "id", NULL, NULL));
        if (ges_cable_get_text(cable, "type", &type) != GES_OK)
            continue;
        const struct {
            const char *column;
            double value;
        } cells[] = {{"section_mm2", 150},       {"r_phase_ohm_km", 0.2},
                     {"sheath_diameter_mm", 27}, {"r_sheath_ohm_km", random_between(seed, 7, 13)},
                     {"c_uf_km", 0.25},          {"spacing_mm", 40}};
        assert_ok(ges_cable_set_text(cable, "type", NULL, NULL));
        for (size_t i = 0; i < COUNT_OF(cells); i++)
            assert_ok(ges_cable_set_number(cable, cells[i].column, cells[i].value, NULL));
    }
}

static town make_town(uint64_t seed)
{
    static const char *const STATION[][2] = {
        {"neutral", "isolated"},        {"fault_current_a", "240"},
        {"touch_voltage_v", NULL},      {"fault_duration_s", "0.5"},
        {"transformer_mva", "40"},      {"short_circuit_voltage_pct", "12"},
        {"extra_capacitance_uf", "16"}, {"extra_earth_conductance_s", "2"}};
    static const char *const ELECTRODES[][3] = {{"T0-3", "r_earth_ohm", NULL},
                                                {"T0-3", "ring_diameter_m", "12"},
                                                {"T0-3", "ring_conductor_diameter_mm", "10"},
                                                {"T0-3", "soil_resistivity_ohm_m", "150"},
                                                {"T0-9", "r_earth_ohm", NULL},
                                                {"T0-9", "r_total_ohm", "0.3"},
                                                {"T0-9", "leak_ratio", "0.04"}};
    ges_network *network = town_network(SUBSTATIONS, seed);
    town made = {.settings = ""};
    int disputed = 0, confirmed = 0;
    write_out_types(network, &seed, seed % 2);
    for (size_t i = 0; i < COUNT_OF(STATION); i++)
        set_place(network, "T0-HV0", STATION[i][0], STATION[i][1]);
    for (size_t i = 0; i < COUNT_OF(ELECTRODES); i++)
        set_place(network, ELECTRODES[i][0], ELECTRODES[i][1], ELECTRODES[i][2]);
    made.clean = assess(network, made.settings);
    for (size_t row = 0; row < SUBSTATIONS; row++) {
        assert_ok(ges_result_get_text(made.clean, row, "id", &made.ids[row]));
        made.over[row] = number_at(made.clean, made.ids[row], "circuit_limit_pct") > 100;
        disputed += made.over[row] && number_at(made.clean, made.ids[row], "area") > 0;
        confirmed += strcmp(text_at(made.clean, made.ids[row], "confirmed"), "yes") == 0;
    }
    ck_assert_msg(disputed > 0 && confirmed > 0, "%s", ges_result_get_summary(made.clean));
    assert_ok(ges_network_export(network, GES_ROLE_SUBSTATIONS, &made.tables[0]));
    assert_ok(ges_network_export(network, GES_ROLE_CABLES, &made.tables[1]));
    ges_network_free(network);
    return made;
}

/* A refusal is a safe outcome too. */
static void try_slip(town *made, int table, size_t row, size_t column)
{
    ges_network *network = NULL;
    ges_options *options = options_of(made->settings);
    ges_result *result = NULL;
    made->tried++;
    if (ges_network_load(made->tables[0], made->tables[1], NULL, NULL, &network, NULL) == GES_OK)
        made->accepted += ges_network_assess(network, options, &result, NULL) == GES_OK;
    for (size_t i = 0; result && i < SUBSTATIONS; i++) {
        size_t at;
        int32_t confirmed;
        if (made->over[i] && ges_result_find_row(result, made->ids[i], &at) == GES_OK &&
            ges_result_get_confirmed(result, at, &confirmed) == GES_OK && confirmed)
            ck_abort_msg("%s is confirmed after a slip in row %zu, column %s", made->ids[i],
                         row + 1, ges_table_get_text(made->tables[table], 0, column));
    }
    ges_result_free(result);
    ges_options_free(options);
    ges_network_free(network);
}

static void copy_cell(ges_table *table, size_t to_row, size_t column, const ges_table *from,
                      size_t from_row, size_t from_column)
{
    char text[64] = "";
    double number;
    if (ges_table_get_text(from, from_row, from_column))
        (void)snprintf(text, sizeof text, "%s", ges_table_get_text(from, from_row, from_column));
    if (ges_table_get_number(from, from_row, from_column, &number) == GES_OK)
        assert_ok(ges_table_set_number(table, to_row, column, number));
    else
        assert_ok(ges_table_set_text(table, to_row, column, text));
}

static void free_town(town *made)
{
    ck_assert_int_gt(made->accepted, 20);
    ges_table_free(made->tables[0]);
    ges_table_free(made->tables[1]);
    ges_result_free(made->clean);
}

START_TEST(a_factor_of_a_thousand_in_any_cell)
{
    town made = make_town((uint64_t)_i);
    for (int k = 0; k < 2; k++) {
        ges_table *table = made.tables[k];
        for (size_t i = 0; i < table->row_count * table->column_count; i++) {
            size_t row = i / table->column_count, column = i % table->column_count;
            double value;
            if (ges_table_get_number(table, row, column, &value) != GES_OK)
                continue;
            for (int up = 0; up < 2; up++) {
                assert_ok(ges_table_set_number(table, row, column, up ? value * 1e3 : value / 1e3));
                try_slip(&made, k, row, column);
            }
            assert_ok(ges_table_set_number(table, row, column, value));
        }
    }
    free_town(&made);
}
END_TEST

START_TEST(any_row_pasted_once_more)
{
    town made = make_town(2 * (uint64_t)_i); /* its cables have no ids, which would refuse it */
    for (int k = 0; k < 2; k++) {
        ges_table *table = made.tables[k];
        size_t last = table->row_count;
        for (size_t row = 1; row < last; row++) {
            for (size_t column = 0; column < table->column_count; column++)
                copy_cell(table, last, column, table, row, column);
            try_slip(&made, k, row, 0);
        }
        for (size_t column = 0; column < table->column_count; column++)
            assert_ok(ges_table_set_text(table, last, column, NULL));
    }
    free_town(&made);
}
END_TEST

START_TEST(any_value_of_the_station_in_any_substations_row)
{
    town made = make_town((uint64_t)_i);
    ges_table *table = made.tables[0], *kept = table_of("kept", "a\n");
    for (size_t row = 2; row < table->row_count; row++) {
        for (size_t column = 1; column < table->column_count; column++) {
            if (ges_table_get_cell(table, 1, column) == GES_CELL_EMPTY)
                continue;
            copy_cell(kept, 0, 0, table, row, column);
            copy_cell(table, row, column, table, 1, column);
            try_slip(&made, 0, row, column);
            copy_cell(table, row, column, kept, 0, 0);
        }
    }
    ges_table_free(kept);
    free_town(&made);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_factor_of_a_thousand_in_any_cell, 0, TOWNS);
    tcase_add_loop_test(tests, any_row_pasted_once_more, 0, TOWNS);
    tcase_add_loop_test(tests, any_value_of_the_station_in_any_substations_row, 0, TOWNS);
}
