/* Writes the warnings of an assessment, from the flags that flags.c has set. */
#include "assess/words.h"

static size_t count_with_basis(const assessment *job, basis_flag flag)
{
    size_t count = 0;
    for (uint32_t i = 0; i < job->row_count; i++)
        count += (job->findings[job->rows[i]].basis & flag) != 0;
    return count;
}

static sample rows_with_warning(const assessment *job, warning_flag flag)
{
    sample some = {0};
    for (uint32_t i = 0; i < job->row_count; i++)
        if (job->findings[job->rows[i]].warnings & flag)
            gesi_sample_add(&some, job->findings[job->rows[i]].id);
    return some;
}

static void state_why_unchecked(assessment *job)
{
    if (is_worksheet(job->net))
        gesi_note(&job->unchecked,
                  "The input is a worksheet, which has no cables to build the circuit from.");
    else if (job->settings[OPTION_CHECK] == 0)
        gesi_note(&job->unchecked, "The check is switched off.");
    else if (job->settings[OPTION_TRANSFER] == TRANSFER_NO)
        gesi_note(&job->unchecked,
                  "Only own faults were solved, since the option transfer is off.");
}

static void state_method(assessment *job)
{
    notes *said = &job->departures;
    size_t uncoupled = count_with_basis(job, BASIS_COUPLING_LEFT_OUT);
    if (job->by_circuit)
        gesi_note(said, "These verdicts are by the circuit method, which is an extension of the "
                        "published procedure by libges. It takes every voltage from the circuit "
                        "model, in place of the formula.");
    if (job->by_circuit && job->settings[OPTION_SOIL_COUPLING] == 0)
        gesi_note(said, "Soil coupling was left out, which understates the EPR, since the option "
                        "soil_coupling is off.");
    else if (uncoupled)
        gesi_note(
            said,
            "Soil coupling was left out, wholly or in part, at %zu substation%s, so the EPR "
            "there is too low. Give coordinates that fit the cable lengths, also for the station.",
            uncoupled, plural(uncoupled));
    if (job->mixed_feeders)
        gesi_note(said, "Departure from the published method: the option mixed_feeders admits "
                        "feeders with overhead lines.");
    if (job->r_limit_ohm != PUBLISHED_R_LIMIT_OHM)
        gesi_note(said,
                  "Departure from the published method: R_Lim is %s Ω in place of %s Ω. A member "
                  "must be safe with an electrode of that resistance.",
                  NUMBER(job->r_limit_ohm), NUMBER(PUBLISHED_R_LIMIT_OHM));
}

static void state_assumptions(assessment *job)
{
    notes *said = &job->departures;
    sample replaced = {0};
    size_t assumed = 0, assumed_sheaths = count_with_basis(job, BASIS_ASSUMED_R_SHEATH);
    double assumed_ohm = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        if (row->basis & BASIS_DECLARED && !is_worksheet(job->net))
            gesi_sample_add(&replaced, row->id);
        if (row->r_earth_source == EARTH_ASSUMED) {
            assumed_ohm = row->r_earth_ohm;
            assumed++;
        }
    }
    if (is_worksheet(job->net) && !job->by_circuit)
        gesi_note(said,
                  "The bonds between the rows of this worksheet are declared, not verified. So "
                  "is the kind of network that the formula needs.");
    gesi_note_sample(said, "Declared values replace those derived from the cables at", &replaced);
    if (assumed)
        gesi_note(said, "R_E is assumed, not measured, at %zu substation%s: %s Ω.", assumed,
                  plural(assumed), NUMBER(assumed_ohm));
    if (assumed_sheaths)
        gesi_note(said,
                  "The circuit figures of %zu substation%s rest on an assumed sheath resistance of "
                  "%s Ω/km.",
                  assumed_sheaths, plural(assumed_sheaths),
                  NUMBER(job->settings[OPTION_ASSUMED_R_SHEATH]));
}

static void warn_of_fitted_range(const assessment *job, notes *warnings)
{
    sample outside = rows_with_warning(job, WARN_OUTSIDE_FITTED_RANGE);
    if (outside.count == 0)
        return;
    buffer sentence = {0};
    gesi_put(&sentence, "The formula is outside its fitted range at: ");
    gesi_put_sample(&sentence, &outside);
    gesi_putf(&sentence,
              ". It was fitted to spans of %s to %s m, reduction factors up to %s %%, neighbours "
              "with at least %s Ω on average, and sheaths up to %s Ω/km.",
              NUMBER(SHORTEST_FITTED_M), NUMBER(LONGEST_FITTED_M), NUMBER(HIGHEST_FITTED_R_PCT),
              NUMBER(LOWEST_FITTED_MEAN_OHM), NUMBER(HIGHEST_FITTED_SHEATH_OHM_KM));
    gesi_note_buffer(warnings, &sentence);
}

void gesi_add_warnings(assessment *job, notes *warnings)
{
    /* A user who reads only the table sees no summary, so disputes and doubts also come first here.
     */
    buffer disputed = {0};
    notes first = {0};
    if (gesi_put_disputed(&disputed, job))
        gesi_note_buffer(&first, &disputed);
    gesi_warn_of_doubts(warnings, &job->raised);
    gesi_notes_prepend(warnings, &first);

    sample tiny = rows_with_warning(job, WARN_LENGTHS_IN_KM);
    sample no_section = rows_with_warning(job, WARN_SECTION_ASSUMED);
    gesi_note_sample(warnings,
                     "The lengths look like kilometres typed as metres, a mistake that makes false "
                     "members. Check them before you use this result, at",
                     &tiny);
    warn_of_fitted_range(job, warnings);
    gesi_note_sample(warnings,
                     "A cable has no section_mm2, so the formula takes a small section, which is "
                     "cautious, at",
                     &no_section);
    state_why_unchecked(job);
    for (size_t i = 0; i < job->unchecked.count; i++)
        gesi_note(warnings, "%s", job->unchecked.items[i]);
    state_method(job);
    state_assumptions(job);
    gesi_notes_append(warnings, &job->departures);
}
