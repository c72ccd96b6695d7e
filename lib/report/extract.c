/* Which part of a large network a report shows in detail. */
#include "report/report.h"

static void reach(drawing *sheet, uint32_t place, uint32_t *count)
{
    if (sheet->places[place].size++ == 0)
        sheet->order[(*count)++] = place;
}

/* Breadth first along all links, or in a worksheet along its rows. */
static void show_around(drawing *sheet, uint32_t centre, uint32_t most)
{
    const assessment *job = sheet->job;
    const graph *net = sheet->net;
    uint32_t count = 0, start = 0;
    reach(sheet, centre, &count);
    while (is_worksheet(net) && start < job->row_count && job->rows[start] != centre)
        start++;
    for (uint32_t step = 1; is_worksheet(net) && step <= job->row_count; step++) {
        if (step <= start)
            reach(sheet, job->rows[start - step], &count);
        if (start + step < job->row_count)
            reach(sheet, job->rows[start + step], &count);
    }
    for (uint32_t next = 0; next < count && most > 0; next++) {
        uint32_t p = sheet->order[next];
        sheet->places[p].shown = true;
        most -= net->places[p].kind == PLACE_MV_LV;
        for (uint32_t i = net->first[p]; i < net->first[p + 1]; i++)
            reach(sheet, other_end(&net->links[net->incident[i]], p), &count);
    }
}

static bool mark_places(buffer *out, drawing *sheet, uint32_t centre, uint32_t most)
{
    const graph *net = sheet->net;
    unsigned substations = 0;
    for (uint32_t p = 0; p < net->place_count; p++)
        substations += net->places[p].kind == PLACE_MV_LV;
    if (centre != NONE) {
        show_around(sheet, centre, most);
        gesi_putf(out,
                  "<p class=warning><b>Extract.</b> %s at most %u of the %u substations: those "
                  "nearest to ",
                  sheet->job ? "The drawing, the charts and the table show" : "The drawing shows",
                  (unsigned)most, substations);
        gesi_put_tagged(out, "", net->places[centre].id,
                        ". All else is for the whole network.</p>\n");
        return true;
    }
    if (substations > most) {
        gesi_putf(out,
                  "<p class=warning><b>Too large to show in detail.</b> This network has %u "
                  "substations, and a report shows up to %u. To get the details for one part, name "
                  "a station or "
                  "substation at its centre: <code>--around ID</code>, with <code>--report-size "
                  "N</code> for the number of "
                  "substations (the options <code>report_around</code> and "
                  "<code>report_size</code>). CSV and "
                  "GeoJSON always hold every row.</p>\n",
                  substations, (unsigned)most);
        return false;
    }
    for (uint32_t p = 0; p < net->place_count; p++)
        sheet->places[p].shown = true;
    return true;
}

bool gesi_choose_extract(buffer *out, drawing *sheet, const ges_options *options, problems *found)
{
    const char *around = options ? options->report_around : NULL;
    uint32_t centre = around ? gesi_graph_require(sheet->net, gesi_trim(around),
                                                  (location){.column = "report_around"}, found)
                             : NONE;
    sheet->places = gesi_array(sheet->net->place_count, sizeof *sheet->places);
    sheet->order = gesi_array(sheet->net->place_count, sizeof *sheet->order);
    out->failed |= !sheet->places || !sheet->order;
    if (!sheet->places || !sheet->order || found->status ||
        !mark_places(out, sheet, centre, (uint32_t)gesi_option(options, OPTION_REPORT_SIZE)))
        return false;
    out->failed |= !gesi_lay_out(sheet);
    return !out->failed;
}

void gesi_drawing_free(drawing *sheet)
{
    free(sheet->places);
    free(sheet->order);
}
