/* Every step from a substation's neighbours to its verdict by the formula. */
#include "report/working.h"

static void put_neighbours(buffer *out, const graph *net, const neighbourhood *around)
{
    if (around->count < NEIGHBOURS) {
        gesi_put(out, is_worksheet(net)
                          ? ""
                          : "<p>Spans lead to fewer than ten substations with a known " R_E
                            ".</p>");
        return;
    }
    gesi_put(
        out,
        "<table><tr><th>Neighbour<th class=n>Distance, m<th class=n>Last span, m<th class=n>" R_E
        ", Ω");
    for (const neighbour *next = around->nearest; next < around->nearest + NEIGHBOURS; next++) {
        gesi_put_tagged(out, "<tr><td>", net->places[next->place].id, "");
        gesi_put_number_cell(out, next->distance_m, 7);
        gesi_put_number_cell(out, next->span_m, 7);
        gesi_put_number_cell(out, net->places[next->place].r_earth_ohm, 6);
    }
    gesi_put(out, "<tr class=sum><td>Mean<td>");
    gesi_put_number_cell(out, around->mean_span_m, 7);
    gesi_put_number_cell(out, around->r_earth_mean_ohm, 6);
    gesi_put(out, "</table>");
}

void gesi_put_earth_step(buffer *out, const graph_place *place)
{
    double ring_m = place_value(place, PLACE_RING_DIAMETER);
    if (!given(place->r_earth_ohm)) {
        gesi_put(out, "<li>" R_E " is unknown.");
        return;
    }
    gesi_put(out, "<li>" R_E " = ");
    if (place->r_earth_source == EARTH_BONDED_READING)
        gesi_putf(out, "%s / %s = ", NUMBER(place_value(place, PLACE_R_TOTAL)),
                  NUMBER(given_or(place_value(place, PLACE_LEAK_RATIO), DEFAULT_LEAK_RATIO)));
    if (place->r_earth_source == EARTH_RING)
        gesi_putf(out, "%s / (π² · %s) · ln(2π · %s / %s) = ",
                  NUMBER(given_or(place_value(place, PLACE_SOIL), DEFAULT_ELECTRODE_SOIL_OHM_M)),
                  NUMBER(ring_m), NUMBER(ring_m),
                  NUMBER(place_value(place, PLACE_RING_CONDUCTOR) / 1000));
    gesi_putf(out, "%s Ω (", NUMBER(place->r_earth_ohm));
    gesi_put_words(out, gesi_earth_source_words[place->r_earth_source]);
    gesi_put(out, ")");
}

static const char *declared(const graph_place *place, place_field column)
{
    return given(place_value(place, column)) ? " (declared)" : "";
}

static void put_inputs(buffer *out, const graph_place *place, const finding *row,
                       const neighbourhood *around)
{
    gesi_put_earth_step(out, place);
    if (given(row->fault_current_a + row->touch_voltage_v))
        gesi_putf(out, "<li>" I_F " = %s A, " U_TP " = %s V", NUMBER(row->fault_current_a),
                  NUMBER(row->touch_voltage_v));
    if (given(row->fault_current_a + place->fault_duration_s))
        gesi_putf(out, " for %s s", NUMBER(place->fault_duration_s));
    if (given(row->r_earth_mean_ohm))
        gesi_putf(out, "<li>" R_MEAN " = %s Ω%s", NUMBER(row->r_earth_mean_ohm),
                  declared(place, PLACE_R_EARTH_MEAN));
    if (*declared(place, PLACE_CORRECTED_LENGTH))
        gesi_putf(out, "<li>L = %s m (declared)", NUMBER(row->corrected_length_m));
    else if (around->count == NEIGHBOURS)
        gesi_putf(out, "<li>L = (mean span + longest own span) / 2 = (%s + %s) / 2 = %s m",
                  NUMBER(around->mean_span_m), NUMBER(around->longest_span_m),
                  NUMBER(row->corrected_length_m));
}

static void put_formula(buffer *out, const graph_place *place, const finding *row)
{
    double c, f_l, k_i1, k_i2;
    if (!given(row->k_i) || ges_section_coefficient(row->section_mm2, &c) ||
        ges_position_coefficient((int32_t)row->position, &f_l) ||
        ges_interconnection_coefficients((ges_interconnection)row->interconnection, &k_i1, &k_i2))
        return;
    gesi_putf(out,
              "<li>Section %s mm²%s: c = %s. Position %u%s: F<sub>L</sub> = %s<li>Interconnection ",
              NUMBER(row->section_mm2),
              row->warnings & WARN_SECTION_ASSUMED ? " (assumed)" : declared(place, PLACE_SECTION),
              NUMBER(c), (unsigned)row->position, declared(place, PLACE_POSITION), NUMBER(f_l));
    gesi_put_words(out, gesi_interconnection_words[row->interconnection]);
    gesi_putf(out, "%s: k<sub>i1</sub> = %s, k<sub>i2</sub> = %s",
              declared(place, PLACE_INTERCONNECTION), NUMBER(k_i1), NUMBER(k_i2));
    gesi_putf(out, "<li>" K_I " = %s<sup>0.8</sup> · 3 / (%s · %s) · %s<sup>%s · %s</sup> = %s",
              NUMBER(row->r_earth_mean_ohm), NUMBER(f_l), NUMBER(k_i1),
              NUMBER(row->corrected_length_m), NUMBER(k_i2), NUMBER(c), NUMBER(row->k_i));
    if (given(row->r_earth_max_ohm))
        gesi_putf(out, "<li>" R_MAX " = (100 · %s / (%s · %s))<sup>5</sup> = %s Ω",
                  NUMBER(row->touch_voltage_v), NUMBER(row->k_i), NUMBER(row->fault_current_a),
                  NUMBER(row->r_earth_max_ohm));
    if (given(row->epr_v))
        gesi_putf(out, "<li>r = %s · %s<sup>−0.8</sup> = %s %%<li>EPR = %s · %s / 100 · %s = %s V",
                  NUMBER(row->k_i), NUMBER(row->r_earth_ohm), NUMBER(row->r_pct),
                  NUMBER(row->r_earth_ohm), NUMBER(row->r_pct), NUMBER(row->fault_current_a),
                  NUMBER(row->epr_v));
}

void gesi_put_formula_working(buffer *out, const assessment *job, uint32_t p,
                              const neighbourhood *around)
{
    const finding *row = &job->findings[p];
    uint32_t failed =
        gesi_failed_conditions(row->r_earth_ohm, row->r_earth_max_ohm, job->r_limit_ohm);
    put_neighbours(out, job->net, around);
    gesi_put(out, "<ol>");
    put_inputs(out, &job->net->places[p], row, around);
    put_formula(out, &job->net->places[p], row);
    if (given(row->r_earth_max_ohm))
        gesi_putf(out, "<li>" R_MAX " ≥ %s Ω: %s", NUMBER(job->r_limit_ohm),
                  gesi_no_yes[!(failed & GES_REASON_WEAK_INTERCONNECTION)]);
    if (given(row->r_earth_max_ohm + row->r_earth_ohm))
        gesi_putf(out, ". " R_E " ≤ " R_MAX ": %s",
                  gesi_no_yes[!(failed & GES_REASON_EARTH_TOO_HIGH)]);
    if (details_of(job, p)) {
        gesi_put_deciding_step(out, job, p);
    } else if (row->check != GES_CHECK_NOT_CHECKED) {
        gesi_put_tagged(out, "<li>Circuit: a fault at ", row->circuit_fault_at, " raises it to ");
        gesi_putf(out, "%s %% of that fault's %s V", DIGITS(row->circuit_limit_pct, 4),
                  NUMBER(row->circuit_limit_v));
    }
}
