/* Readings with all bonds in place, beside the model. They are the only check of the model against
 * the field that a user has. */
#include "assess/assess.h"

bool gesi_compare_readings(assessment *job, const double *z_earth_ohm)
{
    const graph *net = job->net;
    size_t count = 0;
    for (uint32_t p = 0; p < net->place_count; p++)
        count += given(place_value(&net->places[p], PLACE_R_TOTAL));
    job->readings = gesi_array(count, sizeof *job->readings);
    for (uint32_t i = 0; job->readings && count > 0 && i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        double reading_ohm = place_value(&net->places[p], PLACE_R_TOTAL);
        if (given(reading_ohm + z_earth_ohm[p]))
            job->readings[job->reading_count++] = (reading){
                net->places[p].id, reading_ohm, z_earth_ohm[p], reading_ohm / z_earth_ohm[p]};
    }
    return job->readings != NULL;
}

void gesi_put_readings_summary(buffer *out, const assessment *job)
{
    const reading *lowest = job->readings, *highest = job->readings;
    sample above = {0};
    if (job->reading_count == 0)
        return;
    for (const reading *each = job->readings; each < job->readings + job->reading_count; each++) {
        lowest = each->ratio < lowest->ratio ? each : lowest;
        highest = each->ratio > highest->ratio ? each : highest;
        if (each->ratio > 1)
            gesi_sample_add(&above, each->id);
    }
    gesi_put(out, "Field readings with all bonds in place: ");
    if (job->reading_count > 1)
        gesi_putf(out,
                  "the %u readings are %s to %s times the impedance that the model gives. The "
                  "highest ratio is at ",
                  (unsigned)job->reading_count, DIGITS(lowest->ratio, 2),
                  DIGITS(highest->ratio, 2));
    else
        gesi_putf(out, "the one reading is %s times the impedance that the model gives. It is at ",
                  DIGITS(highest->ratio, 2));
    gesi_putf(out, "%s, with %s Ω measured and %s Ω in the model.\n", SHOWN(highest->id),
              NUMBER(highest->r_total_ohm), DIGITS(highest->z_earth_ohm, 2));
    if (above.count) {
        gesi_put(out, "  Where a reading is above the model, the EPR is scaled up by that ratio: ");
        gesi_put_sample(out, &above);
        gesi_put(out, ".\n");
    }
}
