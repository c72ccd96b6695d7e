/* The single changes that would pass the two conditions, and the ring that a design needs. */
#include "assess/assess.h"

/* Four digits, on the safe side, so that a figure still passes when it is typed back in. */
static double safely_rounded(double value, double (*direction)(double))
{
    double scale = pow(10, 3 - floor(log10(value)));
    return direction(value * scale * (direction(0.5) > 0 ? 1 + 1e-9 : 1 - 1e-9)) / scale;
}

static bool passes_with(const finding *row, ges_interconnection level, double r_limit_ohm)
{
    double k_i, r_max_ohm;
    /* A lower level than the present one would not count. */
    return row->interconnection < level &&
           ges_interconnection_factor(row->r_earth_mean_ohm, row->corrected_length_m,
                                      row->section_mm2, (int32_t)row->position, level,
                                      &k_i) == GES_OK &&
           ges_max_earth_resistance(k_i, row->fault_current_a, row->touch_voltage_v, &r_max_ohm) ==
               GES_OK &&
           gesi_failed_conditions(row->r_earth_ohm, r_max_ohm, r_limit_ohm) == 0;
}

static void find_remedies(finding *row, const assessment *job)
{
    /* Both conditions hold once R_EM reaches this; the EPR there is the U_Tp that it takes. */
    double needed_ohm = fmax(job->r_limit_ohm, row->r_earth_ohm), r_pct, needed_v;
    if (ges_reduction_factor(row->k_i, needed_ohm, &r_pct) ||
        ges_earth_potential_rise(needed_ohm, r_pct, row->fault_current_a, &needed_v))
        return;
    row->remedy_fault_current_a =
        safely_rounded(row->fault_current_a * row->touch_voltage_v / needed_v, floor);
    row->remedy_fault_duration_s =
        safely_rounded(gesi_longest_fault_s(needed_v, job->edition), floor);
    if (!(row->reasons & GES_REASON_WEAK_INTERCONNECTION))
        row->remedy_r_earth_ohm = safely_rounded(row->r_earth_max_ohm, floor);
    for (ges_interconnection level = GES_INTERCONNECTION_LV_NEUTRAL;
         level <= GES_INTERCONNECTION_BARE_CONDUCTOR; level++)
        if (passes_with(row, level, job->r_limit_ohm))
            row->remedy_interconnection |= 1U << level;
}

static double soil_of(const graph_place *place)
{
    return given_or(place_value(place, PLACE_SOIL), DEFAULT_ELECTRODE_SOIL_OHM_M);
}

static double conductor_of(const graph_place *place)
{
    return given_or(place_value(place, PLACE_RING_CONDUCTOR), DEFAULT_RING_CONDUCTOR_MM);
}

void gesi_find_remedies(assessment *job)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        const graph_place *place = &job->net->places[job->rows[i]];
        finding *row = &job->findings[job->rows[i]];
        double diameter_m;
        row->remedy_fault_current_a = row->remedy_fault_duration_s = row->remedy_r_earth_ohm =
            row->remedy_ring_diameter_m = NOT_GIVEN;
        if (row->reasons & (GES_REASON_WEAK_INTERCONNECTION | GES_REASON_EARTH_TOO_HIGH))
            find_remedies(row, job);
        if (row->verdict == GES_VERDICT_DESIGN &&
            ges_ring_diameter(soil_of(place), row->r_earth_max_ohm, conductor_of(place) / 1000,
                              &diameter_m) == GES_OK)
            row->remedy_ring_diameter_m = safely_rounded(diameter_m, ceil);
    }
}

static void put_figure(buffer *out, const char *before, double value, const char *after)
{
    if (!given(value))
        return;
    gesi_put(out, before);
    gesi_put_number(out, value, 4);
    gesi_put(out, after);
}

void gesi_put_remedy(buffer *out, const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    const graph_place *place = &job->net->places[p];
    if (given(row->remedy_ring_diameter_m)) {
        put_figure(out, "A ring of at least ", row->remedy_ring_diameter_m, " m meets R_EM");
        put_figure(out, ", with a conductor of ", conductor_of(place),
                   given(place_value(place, PLACE_RING_CONDUCTOR)) ? " mm" : " mm (assumed)");
        put_figure(out, " in soil of ", soil_of(place),
                   given(place_value(place, PLACE_SOIL)) ? " Ω·m." : " Ω·m (assumed).");
        return;
    }
    put_figure(out, "It passes with a fault current up to ", row->remedy_fault_current_a, " A");
    put_figure(out, ", or clearing within ", row->remedy_fault_duration_s, " s");
    put_figure(out, ", or R_E up to ", row->remedy_r_earth_ohm, " Ω");
    if (row->remedy_interconnection >> GES_INTERCONNECTION_LV_NEUTRAL & 1)
        gesi_put(out, ", or an LV neutral tie");
    if (row->remedy_interconnection >> GES_INTERCONNECTION_BARE_CONDUCTOR & 1)
        gesi_put(out, ", or a bare conductor");
    gesi_put_char(out, '.');
}
