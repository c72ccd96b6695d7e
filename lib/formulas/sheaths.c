/* Cable sheaths as return conductors. */
#include "formulas/formulas.h"

earth_return gesi_earth_return(double resistivity_ohm_m, double frequency_hz)
{
    double omega_mu0 = 2 * PI * frequency_hz * 4e-7 * PI;
    return (earth_return){.resistance_ohm_m = omega_mu0 / 8,
                          .reactance_ohm_m = omega_mu0 / (2 * PI),
                          .depth_m = 658.87 * sqrt(resistivity_ohm_m / frequency_hz)};
}

/* IEC 60909-3 */
ges_status ges_sheath_reduction_factor(double r_sheath_ohm_km, double sheath_radius_m,
                                       double spacing_m, double resistivity_ohm_m,
                                       double frequency_hz, double *factor)
{
    ges_status status = ALL_POSITIVE(r_sheath_ohm_km, sheath_radius_m);
    if (status)
        return status;
    if (!isfinite(spacing_m) || (spacing_m != 0 && spacing_m < 2 * sheath_radius_m))
        return GES_ERROR_ARGUMENT_3;
    if (!positive(resistivity_ohm_m))
        return GES_ERROR_ARGUMENT_4;
    if (!positive(frequency_hz))
        return GES_ERROR_ARGUMENT_5;
    earth_return earth = gesi_earth_return(resistivity_ohm_m, frequency_hz);
    double n = spacing_m > 0 ? 3 : 1;
    double g = spacing_m > 0 ? cbrt(sheath_radius_m * spacing_m * spacing_m) : sheath_radius_m;
    double r = r_sheath_ohm_km / 1000;
    return deliver(r / hypot(r + n * earth.resistance_ohm_m,
                             n * earth.reactance_ohm_m * log(earth.depth_m / g)),
                   factor);
}

/* Desmedt, Hoeffelman and Halkin, as eq. (4) of Pons et al. (2015) reports it. */
ges_status ges_belgian_span_limit(double section_mm2, double *span_m)
{
    return positive(section_mm2) ? deliver(500 * section_mm2 / 16, span_m) : GES_ERROR_ARGUMENT_1;
}
