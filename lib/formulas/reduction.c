/* The reduction factor of Colella, Pons and Tommasini, and R_EM of Colella and Pons. Equation
 * numbers are those of "An Analytical Procedure to Identify a Global Earthing System". */
#include "formulas/formulas.h"

#include "support/memory.h"

const char *const gesi_interconnection_words[] = {"none", "mv_cables", "lv_neutral",
                                                  "bare_conductor", NULL};

/* Table II */
ges_status ges_section_coefficient(double section_mm2, double *c)
{
    if (!positive(section_mm2))
        return GES_ERROR_ARGUMENT_1;
    return deliver(section_mm2 <= SMALL_SECTION_MM2 ? 0.34 : 0.3, c);
}

/* Table IV */
ges_status ges_position_coefficient(int32_t position, double *f_l)
{
    if (position < 1)
        return GES_ERROR_ARGUMENT_1;
    return deliver(position <= 5 ? 0.8 : 1.5, f_l);
}

/* Table III */
ges_status ges_interconnection_coefficients(ges_interconnection interconnection, double *k_i1,
                                            double *k_i2)
{
    static const double COEFFICIENTS[][2] = {
        [GES_INTERCONNECTION_NONE] = {1, 1},
        [GES_INTERCONNECTION_MV_CABLES] = {0.25, 0},
        [GES_INTERCONNECTION_LV_NEUTRAL] = {0.25, 0},
        [GES_INTERCONNECTION_BARE_CONDUCTOR] = {0.5, 0},
    };
    if ((size_t)interconnection >= COUNT_OF(COEFFICIENTS))
        return GES_ERROR_ARGUMENT_1;
    if (!k_i1 || !k_i2)
        return GES_ERROR_NULL;
    *k_i1 = COEFFICIENTS[interconnection][0];
    *k_i2 = COEFFICIENTS[interconnection][1];
    return GES_OK;
}

/* Eq. (5) */
ges_status ges_corrected_length(double mean_span_m, double longest_span_m,
                                double *corrected_length_m)
{
    ges_status status = ALL_POSITIVE(mean_span_m, longest_span_m);
    return status ? status : deliver((mean_span_m + longest_span_m) / 2, corrected_length_m);
}

/* Eq. (4) */
ges_status ges_interconnection_factor(double r_earth_mean_ohm, double corrected_length_m,
                                      double section_mm2, int32_t position,
                                      ges_interconnection interconnection, double *k_i)
{
    double c, f_l, k_i1, k_i2;
    ges_status status = ALL_POSITIVE(r_earth_mean_ohm, corrected_length_m);
    if (status)
        return status;
    if (ges_section_coefficient(section_mm2, &c))
        return GES_ERROR_ARGUMENT_3;
    if (ges_position_coefficient(position, &f_l))
        return GES_ERROR_ARGUMENT_4;
    if (ges_interconnection_coefficients(interconnection, &k_i1, &k_i2))
        return GES_ERROR_ARGUMENT_5;
    return deliver(
        pow(r_earth_mean_ohm, 0.8) * 3 / (f_l * k_i1) * pow(corrected_length_m, k_i2 * c), k_i);
}

ges_status ges_reduction_factor(double k_i, double r_earth_ohm, double *r_pct)
{
    ges_status status = ALL_POSITIVE(k_i, r_earth_ohm);
    return status ? status : deliver(k_i * pow(r_earth_ohm, -0.8), r_pct);
}

/* Eq. (2). The 2017 paper's eq. (7) leaves out R_E by mistake. */
ges_status ges_earth_potential_rise(double r_earth_ohm, double r_pct, double fault_current_a,
                                    double *epr_v)
{
    ges_status status = ALL_POSITIVE(r_earth_ohm, r_pct, fault_current_a);
    return status ? status : deliver(r_earth_ohm * (r_pct / 100) * fault_current_a, epr_v);
}

/* Eq. (3) */
ges_status ges_max_earth_resistance(double k_i, double fault_current_a, double touch_voltage_v,
                                    double *r_earth_max_ohm)
{
    ges_status status = ALL_POSITIVE(k_i, fault_current_a, touch_voltage_v);
    if (status)
        return status;
    double x = 100 * touch_voltage_v / (k_i * fault_current_a);
    return deliver(x * x * x * x * x, r_earth_max_ohm);
}
