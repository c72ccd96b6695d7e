/* Cases that can be worked out on paper. */
#include "harness.h"

#include <complex.h>

static const double OMEGA = 100 * PI;

static double swept(const ges_network *network, const char *id, const char *column,
                    const char *settings)
{
    ges_result *result = simulate(network, NULL, settings);
    double value = number_at(result, id, column);
    ges_result_free(result);
    return value;
}

/* Of a copper wire with earth return at 50 Hz and 100 Ω·m, per metre. */
static double complex wire_ohm_m(double section_mm2)
{
    return 1 / (56 * section_mm2) + PI * PI * 5e-6 +
           I * 2e-7 * OMEGA * log(931.78 / (0.7788e-3 * sqrt(section_mm2 / PI)));
}

START_TEST(an_endless_ladder_has_its_iterative_impedance)
{
    ges_network *network = feeder_network(1, 10, 1);
    add_place(network, "0", "mv_lv", "10");
    add_link(network, "start", "S01", "0", 250, "lv_neutral");
    for (int i = 1; i <= 200; i++) {
        add_place(network, NUMBER(i), "mv_lv", "10");
        add_link(network, NUMBER(i), NUMBER(i - 1), NUMBER(i), 250, "lv_neutral");
    }
    double complex z = 250 * wire_ohm_m(50), onward = z / 2 + csqrt(z * z / 4 + z * 10);
    assert_near(swept(network, "200", "z_earth_ohm", ""), cabs(1 / (0.1 + 1 / onward)), 1e-6);
    assert_near(swept(network, "100", "z_earth_ohm", ""), cabs(1 / (0.1 + 2 / onward)), 1e-6);
    ges_network_free(network);
}
END_TEST

START_TEST(a_long_bare_conductor_has_its_wave_impedance)
{
    ges_network *network = feeder_network(1, 1e9, 1);
    set_place(network, "HV", "extra_capacitance_uf", "0");
    add_place(network, "end", "joint", NULL);
    add_link(network, "wire", "S01", "end", 10000, "bare_conductor");
    double g = PI / (100 * log(2e4 / (2e-3 * sqrt(50 / PI))));
    assert_near(swept(network, "S01", "z_earth_ohm", ""), cabs(csqrt(wire_ohm_m(50) / g)), 1e-6);
    ges_network_free(network);
}
END_TEST

START_TEST(sheaths_carry_the_share_of_iec_60909)
{
    ges_network *network = feeder_network(1, 1e-5, 5000);
    set_place(network, "HV", "r_earth_ohm", "1e-5");
    set_place(network, "HV", "neutral", "solid");
    set_cable(network, "C01", "sheath_isolated_at", NULL);
    set_cable(network, "C01", "c_uf_km", "1e-6"); /* the standard's formula has no charging */
    set_cable(network, "C01", "r_sheath_ohm_km", "0.727");
    set_cable(network, "C01", "sheath_diameter_mm", "35.65");
    set_cable(network, "C01", "cores", _i ? "3" : "1");
    set_cable(network, "C01", "spacing_mm", _i ? NULL : "41.9");
    ck_assert_double_eq_tol(swept(network, "S01", "r_pct", ""), _i ? 70.32 : 34.15, 0.005);
    ges_network_free(network);
}
END_TEST

START_TEST(an_isolated_network_draws_its_charging_current)
{
    ges_network *network = feeder_network(4, 10, 250);
    double amperes = 3 * OMEGA * 0.348e-6 * 22000 / sqrt(3);
    set_place(network, "HV", "extra_capacitance_uf", "0");
    assert_near(swept(network, "S02", "fault_current_a", ""), amperes, 1e-3);
    assert_near(swept(network, "S02", "fault_current_a", "frequency_hz=60"), 1.2 * amperes, 1e-3);
    assert_near(swept(network, "S02", "fault_current_a", "fault_resistance_ohm=3000"),
                22000 / sqrt(3) / hypot(3000, 22000 / sqrt(3) / amperes), 1e-3);
    set_cable(network, "C04", "open_at", "to"); /* still charged from S03 */
    assert_near(swept(network, "S02", "fault_current_a", ""), amperes, 1e-3);
    set_cable(network, "C04", "open_at", "from");
    assert_near(swept(network, "S02", "fault_current_a", ""), 0.75 * amperes, 1e-3);
    ges_network_free(network);
}
END_TEST

START_TEST(a_station_without_details_draws_its_declared_current)
{
    /* The reactance in series with the capacitance adds about one percent. */
    ges_network *network = feeder_network(8, 1, 250);
    assert_near(swept(network, "S04", "fault_current_a", ""), 100, 0.02);
    add_place(network, "HV2", "hv_mv", "1");
    add_link(network, "parallel", "HV2", "S08", 250, "mv_cable");
    assert_near(swept(network, "S04", "fault_current_a", ""), 100, 0.02);
    set_cable(network, "parallel", "open_at", "from");
    set_place(network, "HV", "neutral", "resonant");
    assert_near(swept(network, "S04", "fault_current_a", ""), 100, 0.02);
    set_place(network, "HV", "neutral", "resistor");
    set_place(network, "HV", "neutral_resistance_ohm", "100");
    assert_near(swept(network, "S04", "fault_current_a", ""), 127, 0.02);
    ges_network_free(network);
}
END_TEST

static double complex phasor(const ges_result *result, size_t row, const char *size,
                             const char *angle)
{
    double amperes = 0, degrees = 0;
    ges_result_get_number(result, row, size, &amperes);
    ges_result_get_number(result, row, angle, &degrees);
    return amperes * cexp(I * degrees * PI / 180);
}

/* Each place has an earth node and a phase node. Neither may gain or lose current. */
START_TEST(currents_add_up_at_every_node)
{
    ges_network *network = example_network(_i ? "town-200" : "line-16-bare");
    if (_i) {
        set_cable(network, "C3", "kind", "overhead");
        set_cable(network, "C20", "kind", "bare_conductor");
        set_place(network, "T0-HV0-0", "neutral", "solid");
    }
    ges_result *result = simulate(network, _i ? "T0-7" : "S07", "");
    size_t rows = ges_result_count_rows(result), from, to;
    double complex(*leaving)[2] = gesi_array(rows, sizeof *leaving);
    double fault_a = 0;
    for (size_t row = 0; row < rows; row++) {
        const char *element, *id;
        double complex amperes = phasor(result, row, "current_a", "current_deg");
        assert_ok(ges_result_get_text(result, row, "element", &element));
        bool is_link = ges_result_get_text(result, row, "from", &id) == GES_OK,
             phases = strcmp(element, "phases") == 0;
        if (!is_link)
            assert_ok(ges_result_get_text(result, row, "id", &id));
        assert_ok(ges_result_find_row(result, id, &from));
        if (strcmp(element, "fault") == 0 || strcmp(element, "station_neutral") == 0) {
            leaving[from][1] += amperes;
            leaving[from][0] -= amperes;
            fault_a = element[0] == 'f' ? cabs(amperes) : fault_a;
        } else {
            leaving[from][phases] += amperes;
        }
        if (is_link) {
            assert_ok(ges_result_get_text(result, row, "to", &id));
            assert_ok(ges_result_find_row(result, id, &to));
            leaving[to][phases] -= phasor(result, row, "current_to_a", "current_to_deg");
        }
    }
    assert_near(fault_a, swept(network, _i ? "T0-7" : "S07", "fault_current_a", ""), 1e-9);
    for (size_t row = 0; row < rows; row++)
        ck_assert_double_lt(cabs(leaving[row][0]) + cabs(leaving[row][1]), 1e-8 * fault_a);
    free(leaving);
    ges_result_free(result);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_endless_ladder_has_its_iterative_impedance);
    tcase_add_test(tests, a_long_bare_conductor_has_its_wave_impedance);
    tcase_add_loop_test(tests, sheaths_carry_the_share_of_iec_60909, 0, 2);
    tcase_add_test(tests, an_isolated_network_draws_its_charging_current);
    tcase_add_test(tests, a_station_without_details_draws_its_declared_current);
    tcase_add_loop_test(tests, currents_add_up_at_every_node, 0, 2);
}
