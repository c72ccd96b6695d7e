/* The voltage limits of EN 50522. */
#include "formulas/formulas.h"

enum { POINTS = 8 };

static const double DURATION_S[POINTS] = {0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10};
static const double TOUCH_2010_V[POINTS] = {716, 654, 537, 220, 117, 96, 86, 85}; /* Table B.3 */
static const double TOUCH_2022_V[POINTS] = {725, 655, 525, 225, 115, 95, 85, 85}; /* Table B.4 */
static const double LASTING_TOUCH_V = 80;

static const double *touch_table(int32_t edition)
{
    return edition == 2010 ? TOUCH_2010_V : edition == 2022 ? TOUCH_2022_V : NULL;
}

/* Between points i - 1 and i. Of the usual interpolations, log-log gives the lowest limit. */
static double log_log(const double *xs, const double *ys, int i, double x)
{
    return ys[i] * pow(ys[i - 1] / ys[i], log(x / xs[i]) / log(xs[i - 1] / xs[i]));
}

ges_status ges_touch_voltage(double fault_duration_s, int32_t edition, double *touch_voltage_v)
{
    const double *volts = touch_table(edition);
    if (!positive(fault_duration_s))
        return GES_ERROR_ARGUMENT_1;
    if (!volts)
        return GES_ERROR_ARGUMENT_2;
    for (int i = 0; i < POINTS; i++)
        if (fault_duration_s <= DURATION_S[i])
            return deliver(i ? log_log(DURATION_S, volts, i, fault_duration_s) : volts[0],
                           touch_voltage_v);
    return deliver(LASTING_TOUCH_V, touch_voltage_v);
}

double gesi_longest_fault_s(double touch_voltage_v, int32_t edition)
{
    const double *volts = touch_table(edition);
    for (int i = 0; volts && i < POINTS; i++)
        if (touch_voltage_v > volts[i])
            return i ? log_log(volts, DURATION_S, i, touch_voltage_v) : NOT_GIVEN;
    return DURATION_S[POINTS - 1];
}

/* Table I of the procedure paper. */
ges_status ges_lv_bonding_limit(ges_lv_system system, double fault_duration_s, double f,
                                int32_t edition, double *epr_v)
{
    double touch_v;
    if ((unsigned)system > GES_LV_IT_DISTRIBUTED)
        return GES_ERROR_ARGUMENT_1;
    if (!positive(fault_duration_s))
        return GES_ERROR_ARGUMENT_2;
    if (!(f >= 1 && f <= 5))
        return GES_ERROR_ARGUMENT_3;
    if (ges_touch_voltage(fault_duration_s, edition, &touch_v))
        return GES_ERROR_ARGUMENT_4;
    double stress_v = fault_duration_s <= 5 ? 1200 : 250;
    bool transferred = system == GES_LV_TN || system == GES_LV_IT_DISTRIBUTED;
    return deliver(transferred ? fmin(stress_v, f * touch_v) : stress_v, epr_v);
}
