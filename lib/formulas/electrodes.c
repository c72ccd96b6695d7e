/* Resistance to earth: EN 50522, Annex J.2. */
#include "formulas/formulas.h"

static ges_status check_electrode(double resistivity_ohm_m, double size_m, double conductor_m)
{
    ges_status status = ALL_POSITIVE(resistivity_ohm_m, size_m, conductor_m);
    return status == GES_OK && conductor_m >= size_m ? GES_ERROR_ARGUMENT_3 : status;
}

static double ring(double rho, double diameter, double d)
{
    return rho / (PI * PI * diameter) * log(2 * PI * diameter / d);
}

ges_status ges_ring_resistance(double resistivity_ohm_m, double ring_diameter_m,
                               double conductor_diameter_m, double *r_earth_ohm)
{
    ges_status status = check_electrode(resistivity_ohm_m, ring_diameter_m, conductor_diameter_m);
    return status ? status
                  : deliver(ring(resistivity_ohm_m, ring_diameter_m, conductor_diameter_m),
                            r_earth_ohm);
}

ges_status ges_ring_diameter(double resistivity_ohm_m, double r_earth_ohm,
                             double conductor_diameter_m, double *ring_diameter_m)
{
    ges_status status = ALL_POSITIVE(resistivity_ohm_m, r_earth_ohm, conductor_diameter_m);
    if (status)
        return status;
    /* The resistance falls all the way from D = d. `large` always meets the target. */
    double small = conductor_diameter_m, large = 2 * small;
    while (!(ring(resistivity_ohm_m, large, conductor_diameter_m) <= r_earth_ohm)) {
        small = large;
        large *= 2;
        if (!isfinite(PI * PI * large))
            return GES_ERROR_NO_SOLUTION;
    }
    for (int bit = 0; bit < 50; bit++) {
        double middle = small + (large - small) / 2;
        if (ring(resistivity_ohm_m, middle, conductor_diameter_m) <= r_earth_ohm)
            large = middle;
        else
            small = middle;
    }
    return deliver(large, ring_diameter_m);
}

ges_status ges_horizontal_resistance(double resistivity_ohm_m, double length_m,
                                     double conductor_diameter_m, double *r_earth_ohm)
{
    ges_status status = check_electrode(resistivity_ohm_m, length_m, conductor_diameter_m);
    if (status)
        return status;
    return deliver(resistivity_ohm_m / (PI * length_m) * log(2 * length_m / conductor_diameter_m),
                   r_earth_ohm);
}

ges_status ges_rod_resistance(double resistivity_ohm_m, double length_m,
                              double conductor_diameter_m, double *r_earth_ohm)
{
    ges_status status = check_electrode(resistivity_ohm_m, length_m, conductor_diameter_m);
    if (status)
        return status;
    return deliver(resistivity_ohm_m / (2 * PI * length_m) *
                       log(4 * length_m / conductor_diameter_m),
                   r_earth_ohm);
}

ges_status ges_mesh_resistance(double resistivity_ohm_m, double mesh_diameter_m,
                               double *r_earth_ohm)
{
    ges_status status = ALL_POSITIVE(resistivity_ohm_m, mesh_diameter_m);
    return status ? status : deliver(resistivity_ohm_m / (2 * mesh_diameter_m), r_earth_ohm);
}

/* Eq. (6) of the procedure paper. */
ges_status ges_unbonded_resistance(double r_total_ohm, double leak_ratio, double *r_earth_ohm)
{
    ges_status status = ALL_POSITIVE(r_total_ohm, leak_ratio);
    if (status)
        return status;
    return leak_ratio > 1 ? GES_ERROR_ARGUMENT_2 : deliver(r_total_ohm / leak_ratio, r_earth_ohm);
}
