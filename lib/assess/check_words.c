/* Writes what the circuit found, what it left out, and how it compares with the field readings. */
#include "assess/words.h"

/* Keeps the worst few, worst first. */
static void keep_if_among_worst(const finding *worst[SAMPLE_SIZE], size_t count, const finding *row)
{
    size_t at = count < SAMPLE_SIZE ? count : SAMPLE_SIZE;
    for (; at > 0 && worst[at - 1]->circuit_limit_pct < row->circuit_limit_pct; at--)
        if (at < SAMPLE_SIZE)
            worst[at] = worst[at - 1];
    if (at < SAMPLE_SIZE)
        worst[at] = row;
}

bool gesi_put_disputed(buffer *out, const assessment *job)
{
    const finding *worst[SAMPLE_SIZE] = {0};
    size_t count = 0;
    for (uint32_t p = 0; p < job->net->place_count; p++)
        if (is_disputed(&job->findings[p]))
            keep_if_among_worst(worst, count++, &job->findings[p]);
    if (count == 0)
        return false;
    gesi_putf(out,
              DISPUTED ": %zu member%s. Keep measuring touch voltages there. The formula admits "
                       "them, but the circuit model puts the earth potential rise (EPR) above the "
                       "permissible touch voltage at: ",
              count, plural(count));
    for (size_t i = 0; i < count && i < SAMPLE_SIZE; i++)
        gesi_putf(out, "%s%s (%s V against %s V)", i ? ", " : "", SHOWN(worst[i]->id),
                  DIGITS(worst[i]->circuit_limit_pct / 100 * worst[i]->circuit_limit_v, 4),
                  DIGITS(worst[i]->circuit_limit_v, 4));
    if (count > SAMPLE_SIZE)
        gesi_putf(out, " and %zu more", count - SAMPLE_SIZE);
    gesi_put_char(out, '.');
    return true;
}

static void put_outcomes(buffer *out, const assessment *job)
{
    size_t within = 0, optimistic = 0, above = 0, unchecked = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t check = job->findings[job->rows[i]].check;
        within += check == GES_CHECK_WITHIN_LIMIT || check == GES_CHECK_FORMULA_OPTIMISTIC;
        optimistic += check == GES_CHECK_FORMULA_OPTIMISTIC;
        above += check == GES_CHECK_EXCEEDS_LIMIT;
        unchecked += check == GES_CHECK_NOT_CHECKED;
    }
    gesi_put(out, job->by_circuit ? "Circuit model:" : "Circuit check:");
    if (within + above)
        gesi_putf(out,
                  " The earth potential rise (EPR) is within the permissible touch voltage at %zu "
                  "substation%s, and above it at %zu.",
                  within, plural(within), above);
    if (unchecked)
        gesi_putf(out, " %zu substation%s not checked.", unchecked,
                  unchecked == 1 ? " was" : "s were");
    gesi_put_char(out, '\n');
    if (unchecked)
        gesi_put_notes(out, &job->unchecked, "  ");
    if (optimistic)
        gesi_putf(out,
                  "  At %zu of those within the limit, the formula gives a lower EPR than the "
                  "circuit model does.\n",
                  optimistic);
}

static void put_faults(buffer *out, const assessment *job)
{
    size_t checked = 0, without_hv = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        checked += row->check != GES_CHECK_NOT_CHECKED;
        without_hv += (row->basis & BASIS_HV_FAULT_LEFT_OUT) != 0;
    }
    if (checked == 0)
        return;
    gesi_put_sample_between(out, "  Besides the MV faults, it includes the HV fault at ",
                            &job->with_hv_fault, ".\n");
    if (job->with_hv_fault.count && !job->by_circuit && job->settings[OPTION_SOIL_COUPLING] == 0)
        gesi_put(out, "  It leaves out soil coupling, by which each electrode raises the soil "
                      "around the others. So the EPR of an HV fault may be several times higher. "
                      "Set the option soil_coupling to include it.\n");
    gesi_put_sample_between(out,
                            "  It includes double earth faults in the network that is supplied by ",
                            &job->with_double_faults, ".\n");
    if (without_hv) {
        gesi_putf(out,
                  "  An HV fault was left out, although bonded links carry it to %zu substation%s. "
                  "Their EPR may be much higher. ",
                  without_hv, plural(without_hv));
        gesi_put_sample_between(out, "No HV fault was solved at ", &job->without_hv_fault, ".\n");
    }
    if (job->by_circuit)
        gesi_put_sample_between(
            out,
            "  Double earth faults were left out, although an isolated or resonant "
            "neutral makes them likely. To include them, give double_fault_duration_s at ",
            &job->without_double_faults, ".\n");
}

static void put_routes(buffer *out, const assessment *job)
{
    static const char *const MEANINGS[ROUTES + 1] = {
        "continuity checks are enough, as for any confirmed member (ges)",
        "the EPR is within twice the permissible touch voltage, which the standard accepts "
        "(within_twice_limit)",
        "the EPR is within four times the permissible touch voltage, which the standard accepts "
        "with its protective measures M (measures_m)",
        "the touch voltages must be computed or measured (touch_voltage)",
        "more data are needed, or a doubt must be cleared first (no route)"};
    size_t counts[ROUTES + 1] = {0};
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t own = job->findings[job->rows[i]].route;
        counts[own == NONE ? ROUTES : own]++;
    }
    if (counts[ROUTES] + counts[ROUTE_GES] == job->row_count)
        return;
    gesi_put(out, "EN 50522 has several ways to show that a substation is safe. The column route "
                  "names the simplest for each:\n");
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i])
            gesi_putf(out, "  At %zu substation%s, %s.\n", counts[i], plural(counts[i]),
                      MEANINGS[i]);
}

void gesi_put_check_summary(buffer *out, const assessment *job)
{
    put_outcomes(out, job);
    put_faults(out, job);
    put_routes(out, job);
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
    gesi_put_sample_between(
        out, "  Where a reading is above the model, the EPR is scaled up by that ratio: ", &above,
        ".\n");
}
