/* Buried metal. Equation numbers are those of Cafaro et al., "Ground Resistance of Buried
 * Metallic Parts in Urban Areas". */
#include "formulas/formulas.h"

/* Eq. (7) */
ges_status ges_buried_ratio(double r_series_ohm, double r_substation_ohm, double *k)
{
    ges_status status = ALL_POSITIVE(r_series_ohm, r_substation_ohm);
    return status ? status : deliver(r_series_ohm / r_substation_ohm, k);
}

/* Eqs. (5) and (6) */
ges_status ges_buried_apparent_resistance(double r_series_ohm, double r_substation_ohm,
                                          double *r_apparent_ohm)
{
    ges_status status = ALL_POSITIVE(r_series_ohm, r_substation_ohm);
    if (status)
        return status;
    if (!r_apparent_ohm)
        return GES_ERROR_NULL;
    *r_apparent_ohm = r_series_ohm - r_substation_ohm;
    return GES_OK;
}

/* Eq. (11), with K · R_ES written as R_S. */
ges_status ges_buried_bounds(double r_series_ohm, double r_substation_ohm, double *r_min_ohm,
                             double *r_max_ohm)
{
    ges_status status = ALL_POSITIVE(r_series_ohm, r_substation_ohm);
    if (status)
        return status;
    status = r_min_ohm ? deliver(r_series_ohm + r_substation_ohm, r_max_ohm) : GES_ERROR_NULL;
    if (status == GES_OK)
        *r_min_ohm = fabs(r_series_ohm - r_substation_ohm);
    return status;
}

/* Eqs. (2) and (5) */
ges_status ges_buried_coupling(double r_series_ohm, double r_substation_ohm, double r_buried_ohm,
                               double *r_mutual_ohm, double *alpha, double *beta)
{
    double low, high;
    ges_status status = ges_buried_bounds(r_series_ohm, r_substation_ohm, &low, &high);
    if (status)
        return status;
    double rounding = 1e-14 * high;
    if (!positive(r_buried_ohm) || r_buried_ohm < low - rounding || r_buried_ohm > high + rounding)
        return GES_ERROR_ARGUMENT_3;
    if (!r_mutual_ohm || !alpha || !beta)
        return GES_ERROR_NULL;
    double mutual = (r_substation_ohm - r_series_ohm + r_buried_ohm) / 2;
    *r_mutual_ohm = fmax(0, fmin(mutual, fmin(r_substation_ohm, r_buried_ohm)));
    *alpha = *r_mutual_ohm / r_substation_ohm;
    *beta = *r_mutual_ohm / r_buried_ohm;
    return GES_OK;
}
