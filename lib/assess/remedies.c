/* The single changes that would pass the formula's two conditions, and the ring of a design. */
#include "assess/assess.h"

/* The factor that takes the first four digits of a value before the decimal point. */
static double scale_of(double value)
{
    return pow(10, 3 - floor(log10(value)));
}

double gesi_rounded_down(double value)
{
    return floor(value * scale_of(value) * (1 - 1e-9)) / scale_of(value);
}

static double rounded_up(double value)
{
    return ceil(value * scale_of(value) * (1 + 1e-9)) / scale_of(value);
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
        gesi_rounded_down(row->fault_current_a * row->touch_voltage_v / needed_v);
    row->remedy_fault_duration_s = gesi_rounded_down(gesi_longest_fault_s(needed_v, job->edition));
    if (!(row->reasons & GES_REASON_WEAK_INTERCONNECTION))
        row->remedy_r_earth_ohm = gesi_rounded_down(row->r_earth_max_ohm);
    for (ges_interconnection level = GES_INTERCONNECTION_LV_NEUTRAL;
         level <= GES_INTERCONNECTION_BARE_CONDUCTOR; level++)
        if (passes_with(row, level, job->r_limit_ohm))
            row->remedy_interconnection |= 1U << level;
}

void gesi_find_remedies(assessment *job)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        const graph_place *place = &job->net->places[job->rows[i]];
        finding *row = &job->findings[job->rows[i]];
        double diameter_m;
        row->remedy_fault_current_a = row->remedy_fault_duration_s = row->remedy_r_earth_ohm =
            row->remedy_ring_diameter_m = row->remedy_hv_fault_duration_s =
                row->remedy_double_fault_duration_s = NOT_GIVEN;
        if (!job->by_circuit &&
            row->reasons & (GES_REASON_WEAK_INTERCONNECTION | GES_REASON_EARTH_TOO_HIGH))
            find_remedies(row, job);
        if (row->verdict == GES_VERDICT_DESIGN &&
            !(job->by_circuit && row->r_earth_max_ohm == HIGHEST_R_EARTH_MAX_OHM) &&
            ges_ring_diameter(ring_soil_ohm_m(place), row->r_earth_max_ohm,
                              ring_conductor_mm(place) / 1000, &diameter_m) == GES_OK)
            row->remedy_ring_diameter_m = rounded_up(diameter_m);
    }
}
