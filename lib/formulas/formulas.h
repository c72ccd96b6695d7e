/* What the formulas share with each other and with the rest of the library. */
#ifndef GESI_FORMULAS_FORMULAS_H
#define GESI_FORMULAS_FORMULAS_H

#include "support/defaults.h"
#include "support/number.h"

#include <ges/formulas.h>

/* Up to this section c takes its higher, more cautious value. */
#define SMALL_SECTION_MM2 95.0

/* Indexed by ges_interconnection. */
extern const char *const gesi_interconnection_words[];

static inline bool positive(double value)
{
    return isfinite(value) && value > 0;
}

/* Stores a result that must be above zero: overflow and underflow are no answer. */
static inline ges_status deliver(double value, double *out)
{
    if (!out)
        return GES_ERROR_NULL;
    if (!positive(value))
        return GES_ERROR_NO_SOLUTION;
    *out = value;
    return GES_OK;
}

/* Names the first of a formula's leading arguments that is not above zero, else GES_OK. */
static inline ges_status all_positive(const double *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!positive(arguments[i]))
            return (ges_status)(GES_ERROR_ARGUMENT_1 + i);
    return GES_OK;
}

#define ALL_POSITIVE(...)                                                                          \
    all_positive((const double[]){__VA_ARGS__},                                                    \
                 sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

/* The longest fault, up to the table's 10 s, for which U_Tp reaches a voltage; else NOT_GIVEN. */
double gesi_longest_fault_s(double touch_voltage_v, int32_t edition);

/* Carson's earth return, per metre: z(d) = resistance + j · reactance · ln(depth / d). */
typedef struct {
    double resistance_ohm_m, reactance_ohm_m, depth_m;
} earth_return;

earth_return gesi_earth_return(double resistivity_ohm_m, double frequency_hz);

#endif
