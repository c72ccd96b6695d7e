/* The report's last section: all that the verdicts rest on. */
#include "report/report.h"

#include "assess/spans.h"
#include "circuit/circuit.h"

static void put_list(buffer *out, const notes *list)
{
    out->failed |= list->failed;
    for (size_t i = 0; i < list->count; i++)
        gesi_put_tagged(out, "<li>", list->items[i], "</li>\n");
}

static void put_settings(buffer *out, const assessment *job)
{
    gesi_put(out, "<h3>Settings</h3>\n<ul class=columns>\n");
    for (option which = 0; which < RESULT_OPTIONS; which++) {
        const field *spec = &gesi_option_schema.fields[which];
        double value = job->settings[which];
        const char *note = value == gesi_option(NULL, which) ? " (default)" : "";
        if (job->net->unused_options >> which & 1)
            note = " (not used)";
        if (which == OPTION_SOIL && job->net->soil_from != SOIL_OF_THE_OPTION) {
            value = job->net->soil_ohm_m;
            note = job->net->soil_from == SOIL_ASSUMED ? " (default)" : " (median of the rows)";
        }
        if (which == OPTION_SOIL_COUPLING && value == job->by_circuit)
            note = " (default)";
        if (given(value))
            gesi_putf(out, "<li><code>%s</code> = %s%s</li>\n", spec->name,
                      spec->keywords ? spec->keywords[(int)value] : NUMBER(value), note);
    }
    gesi_put(out, "</ul>\n");
}

static void put_defaults(buffer *out, const assessment *job)
{
    notes defaults = {0};
    gesi_note(&defaults, "A place is an MV/LV substation and a link is an MV cable, with closed "
                         "phases and a bonded sheath. A station's neutral is isolated.");
    gesi_note(&defaults,
              "A reading with all bonds in place is divided by k = %s. A ring lies in soil of %s "
              "Ω·m, and one in design has a conductor of %s mm.",
              NUMBER(DEFAULT_LEAK_RATIO), NUMBER(DEFAULT_ELECTRODE_SOIL_OHM_M),
              NUMBER(DEFAULT_RING_CONDUCTOR_MM));
    if (!is_worksheet(job->net))
        gesi_note_circuit_defaults(&defaults);
    gesi_put(out, "<h3>Defaults, wherever the input is silent</h3>\n<ul>\n");
    put_list(out, &defaults);
    gesi_put(out, "</ul>\n");
    gesi_notes_free(&defaults);
}

static void put_choices(buffer *out)
{
    gesi_putf(
        out,
        "<h3>Choices where the published method is silent</h3>\n<ul>\n"
        "<li>In a ring or between stations, the path with the fewest substations gives the "
        "position. The count starts again after a link that is not bonded.</li>\n"
        "<li>Neighbours are the nearest by length of bonded MV cable; ties go to the lower "
        "id, then the longer last span. The search passes at most %d substations of unknown "
        "R<sub>E</sub>.</li>\n"
        "<li>L<sub>m</sub> is the mean of the spans by which the neighbours were reached. "
        "The smallest section among a substation's own spans gives c.</li>\n"
        "<li>A link is an interconnection only if it leads to another substation, and there or "
        "further on to an electrode. A bare conductor counts before an LV neutral, and that before "
        "a third cable.</li>\n"
        "<li>One earthed star point counts for its whole system. An area is at least "
        "%d members, bonded through joints and other members only.</li>\n"
        "<li>U<sub>Tp</sub> is interpolated log-log in the table of EN 50522, as secondary "
        "sources give it.</li>\n</ul>\n",
        MAX_UNKNOWN_PASSED, SMALLEST_AREA);
}

static void put_circuit_choices(buffer *out)
{
    gesi_putf(
        out,
        "<h3>The circuit method</h3>\n<ul>\n"
        "<li>An MV fault is solved at each substation, and scaled up to the declared current, "
        "never "
        "down. An HV fault sends its earth current from remote earth into the station's earth. A "
        "double fault is solved at every pair of substations of one system, in both phase orders, "
        "with %s times the nominal voltage.</li>\n"
        "<li>First condition: no fault takes the EPR above the U<sub>Tp</sub> of that fault. "
        "Second "
        "condition: that still holds with the substation's own electrode at R<sub>Lim</sub>.</li>\n"
        "<li>An area is at least %d members, bonded through joints, stations and other members "
        "only.</li>\n"
        "<li>For soil coupling each place is a hemisphere in uniform soil, and a bare conductor "
        "leaks at its two ends. In a large network, far electrodes are taken in clusters; the "
        "manual gives the error of that.</li>\n"
        "<li>Each remedy is for one substation with all else unchanged. Insulating the sheaths "
        "raises the EPR of MV faults elsewhere, so assess the network again with that "
        "change.</li>\n"
        "<li>U<sub>Tp</sub>, and the routes at two and at four times U<sub>Tp</sub>, follow EN "
        "50522 as secondary sources give it.</li>\n</ul>\n",
        NUMBER(DOUBLE_FAULT_FACTOR), SMALLEST_AREA);
}

static void put_sources(buffer *out, const assessment *job)
{
    gesi_putf(out,
              "<p>The verdicts %s P. Colella and E. Pons, <i>An Analytical Procedure to Identify a "
              "Global Earthing System</i>. The %s solves the circuit model of E. Pons et al., IEEE "
              "Trans. Ind. Appl. 51(6), 2015. %s, and it was not checked against field "
              "measurements.</p>\n",
              job->by_circuit ? "are by an extension of" : "follow",
              job->by_circuit ? "extension" : "check",
              job->settings[OPTION_SOIL_COUPLING] != 0
                  ? "libges adds the mutual resistances between electrodes to that model"
                  : "That model has no mutual resistance between electrodes, which understates the "
                    "EPR where they lie close");
}

void gesi_put_basis(buffer *out, const assessment *job)
{
    gesi_put(out, "<section id=basis><h2>Basis</h2>\n");
    put_sources(out, job);
    gesi_put(out, "<h3>Departures and assumptions in this assessment</h3>\n<ul>\n");
    put_list(out, &job->departures);
    put_list(out, &job->circuit_assumptions);
    if (job->departures.count == 0)
        gesi_put(out, "<li>There is no departure from the published method.</li>\n");
    gesi_put(out, "</ul>\n");
    put_settings(out, job);
    put_defaults(out, job);
    (job->by_circuit ? put_circuit_choices : put_choices)(out);
    gesi_put_record(out, job->net);
    gesi_put(out, "</section>\n");
}
