/* The EPR along each feeder, as small charts. */
#include "report/report.h"

#include "report/canvas.h"
#include "support/sort.h"

#include <string.h>

enum { WIDTH = 520, LEFT = 44, RIGHT = 8, TOP = 10, PLOT_HEIGHT = 130, MOST_TICKS = 34 };

/* The EPR of each kind of fault in the circuit, and then that of the formula. */
enum { FORMULA_SERIES = FAULT_KINDS, SERIES };

/* Each series has a mark of its own, so that a print without colour can be read. */
static const struct {
    const char *style, *mark, *name, *limit_name;
} LOOKS[SERIES] = {
    {"circuit", "m-2.5-2.5h5v5h-5z", "circuit, worst MV fault", "MV limit"},
    {"hv", "m0-3.5l3.2 5.8h-6.4z", "circuit, worst HV fault", "HV limit"},
    {"double", "m0-3.5l3.5 3.5l-3.5 3.5l-3.5-3.5z", "circuit, worst double fault",
     "double-fault limit"},
    {"formula", "h0", "formula"},
};

typedef struct {
    const drawing *sheet;
    const sort_entry *rows; /* each item is a finding */
    size_t count;
    double top_v;
} chart;

static const finding *row_at(const chart *plot, size_t i)
{
    return plot->rows[i].item;
}

static uint32_t place_at(const chart *plot, size_t i)
{
    return (uint32_t)(row_at(plot, i) - plot->sheet->job->findings);
}

static double x_of(const chart *plot, double index)
{
    return round(10 * (LEFT + (WIDTH - LEFT - RIGHT) * (index + 0.5) / (double)plot->count)) / 10;
}

static double y_of(const chart *plot, double volts)
{
    return round(10 * (TOP + PLOT_HEIGHT * (1 - volts / plot->top_v))) / 10;
}

/* Whether a point goes on from the one before it, rather than starting a branch. */
static bool follows(const chart *plot, size_t i)
{
    const drawing *sheet = plot->sheet;
    uint32_t p = place_at(plot, i);
    do {
        uint32_t parent = sheet->places[p].parent;
        if (parent == NONE || sheet->places[parent].first_child != p)
            return false;
        p = parent;
    } while (sheet->job->net->places[p].kind == PLACE_JOINT);
    return i > 0 && p == place_at(plot, i - 1);
}

static double volts_of(const assessment *job, const finding *row, int series)
{
    const fault_details *details = details_of(job, (uint32_t)(row - job->findings));
    if (series == FORMULA_SERIES)
        return job->by_circuit ? NOT_GIVEN : row->epr_v;
    return details              ? details->highest_v[series]
           : series == FAULT_MV ? row->circuit_epr_v
                                : NOT_GIVEN;
}

static double volts_at(const chart *plot, size_t i, int series)
{
    return volts_of(plot->sheet->job, row_at(plot, i), series);
}

static double limit_at(const chart *plot, size_t i, int kind)
{
    if (kind == FAULT_MV)
        return row_at(plot, i)->touch_voltage_v;
    return given(volts_at(plot, i, kind))
               ? details_of(plot->sheet->job, place_at(plot, i))->limit_v[kind]
               : NOT_GIVEN;
}

static bool has_series(const chart *plot, int series)
{
    for (size_t i = 0; i < plot->count; i++)
        if (given(volts_at(plot, i, series)))
            return true;
    return false;
}

static void put_series(buffer *out, const chart *plot, int series)
{
    for (int marks = 0; marks < 2 && has_series(plot, series); marks++) {
        gesi_putf(out, "<path class=\"%s%s\" d=\"", LOOKS[series].style, marks ? " marks" : "");
        for (size_t i = 0; i < plot->count; i++) {
            double volts = volts_at(plot, i, series);
            bool joined = !marks && follows(plot, i) && given(volts_at(plot, i - 1, series));
            if (given(volts))
                gesi_putf(out, "%c%s %s%s", joined ? 'L' : 'M', NUMBER(x_of(plot, (double)i)),
                          NUMBER(y_of(plot, volts)), marks ? LOOKS[series].mark : "");
        }
        gesi_put(out, "\"/>");
    }
}

/* Where there are several limits, each has its name at its right end. */
static void put_limit(buffer *out, const chart *plot, int kind, bool named)
{
    double last_v = NOT_GIVEN;
    gesi_putf(out, "<path class=%s%s%s d=\"", named ? "\"limit " : "limit",
              named ? LOOKS[kind].style : "", named ? "\"" : "");
    for (size_t i = 0; i < plot->count; i++) {
        double volts = limit_at(plot, i, kind);
        if (!given(volts))
            continue;
        if (i == 0 || volts != limit_at(plot, i - 1, kind))
            gesi_putf(out, "M%s %s", NUMBER(x_of(plot, (double)i - 0.5)),
                      NUMBER(y_of(plot, volts)));
        if (i + 1 == plot->count || volts != limit_at(plot, i + 1, kind))
            gesi_putf(out, "H%s", NUMBER(x_of(plot, (double)i + 0.5)));
        last_v = volts;
    }
    gesi_put(out, "\"/>");
    if (named && given(last_v))
        gesi_putf(out, "<text class=\"y named\" x=%d y=%s>%s</text>",
                  WIDTH - RIGHT -
                      (kind == FAULT_HV       ? 50
                       : kind == FAULT_DOUBLE ? 100
                                              : 0),
                  NUMBER(y_of(plot, last_v) - 3), LOOKS[kind].limit_name);
}

static void put_axes(buffer *out, chart *plot)
{
    double highest = 0;
    for (size_t i = 0; i < plot->count; i++) {
        for (int series = 0; series < SERIES; series++)
            highest = fmax(highest, volts_at(plot, i, series));
        for (int kind = 0; kind < FAULT_KINDS; kind++)
            highest = fmax(highest, limit_at(plot, i, kind));
    }
    double step = gesi_round_step(highest, 5);
    int steps = (int)(highest / step) + 1;
    plot->top_v = step * steps;
    for (int i = 0; i <= steps; i++) {
        double y = y_of(plot, i * step);
        gesi_putf(out, "<path class=grid d=\"M%d %sH%d\"/><text class=y x=%d y=%s>%s%s</text>",
                  LEFT, NUMBER(y), WIDTH - RIGHT, LEFT - 4, NUMBER(y + 3), NUMBER(i * step),
                  i == steps ? " V" : "");
    }
    for (size_t i = 0; i < plot->count; i += (plot->count + MOST_TICKS - 1) / MOST_TICKS) {
        gesi_putf(out, "<text class=x transform=\"translate(%s %d)rotate(-50)\">",
                  NUMBER(x_of(plot, (double)i) + 3), TOP + PLOT_HEIGHT + 9);
        gesi_put_shortened(out, row_at(plot, i)->id);
        gesi_put(out, "</text>");
    }
}

static void put_chart(buffer *out, chart *plot)
{
    const graph *net = plot->sheet->job->net;
    const graph_place *first = &net->places[place_at(plot, 0)];
    size_t disputed = 0, longest = 0;
    for (size_t i = 0; i < plot->count; i++) {
        size_t length = strlen(row_at(plot, i)->id);
        disputed += is_disputed(row_at(plot, i));
        longest = length > longest ? length : longest;
    }
    gesi_put(out, "<figure class=chart><figcaption>");
    if (first->station != NONE)
        gesi_put_tagged(out, "", net->places[first->station].id, " → ");
    gesi_put_tagged(out, "", first->id, "");
    gesi_putf(out, " <span>%zu substation%s</span>", plot->count, plural(plot->count));
    if (disputed)
        gesi_putf(out, " <b class=bad>%zu disputed</b>", disputed);
    gesi_putf(out, "</figcaption><svg role=img viewBox=\"0 0 %d %zu\">", WIDTH,
              TOP + PLOT_HEIGHT + 16 +
                  5 * (longest < MOST_LABEL_BYTES ? longest : MOST_LABEL_BYTES));
    put_axes(out, plot);
    bool several = has_series(plot, FAULT_HV) || has_series(plot, FAULT_DOUBLE);
    for (int kind = 0; kind < (several ? FAULT_KINDS : 1); kind++)
        put_limit(out, plot, kind, several);
    for (int series = SERIES; series-- > 0;)
        put_series(out, plot, series);
    gesi_put(out, "</svg></figure>\n");
}

/* The supplied substations, by feeder and then in the order of the drawing. */
static size_t list_rows(const drawing *sheet, sort_entry *rows)
{
    const graph *net = sheet->job->net;
    size_t count = 0;
    uint64_t line = 0;
    for (uint32_t i = 0; i < sheet->count; i++) {
        uint32_t p = sheet->order[i];
        line += sheet->places[p].parent == NONE;
        if (net->places[p].kind == PLACE_MV_LV &&
            (is_worksheet(net) || net->places[p].station != NONE))
            rows[count++] = (sort_entry){is_worksheet(net) ? line : net->places[p].feeder,
                                         &sheet->job->findings[p]};
    }
    return count;
}

static void put_legend(buffer *out, const chart *all)
{
    gesi_put(out, "<div class=legend>");
    for (int k = 0; k < SERIES; k++) {
        int series = (FORMULA_SERIES + k) % SERIES;
        if (has_series(all, series))
            gesi_putf(out,
                      "%s<path class=%s d=\"M-16 0H16\"/><path class=\"%s marks\" d=\"M0 0%s\"/>"
                      "</svg>%s</span>",
                      LEGEND_ITEM, LOOKS[series].style, LOOKS[series].style, LOOKS[series].mark,
                      LOOKS[series].name);
    }
    gesi_putf(out,
              "%s<path class=limit d=\"M-16 0H16\"/></svg>permissible touch voltage</span></div>\n",
              LEGEND_ITEM);
}

void gesi_put_feeder_charts(buffer *out, const drawing *sheet)
{
    sort_entry *rows = gesi_array(sheet->count, sizeof *rows);
    size_t count = rows ? list_rows(sheet, rows) : 0;
    out->failed |= !rows || !gesi_sort(rows, count, NULL);
    gesi_put(out, "<section id=feeders><h2>Earth potential rise along each feeder</h2>\n");
    put_legend(out, &(chart){.sheet = sheet, .rows = rows, .count = count});
    gesi_put(out,
             "<p class=note>Substations are shown in their order from the station. A gap in a line "
             "starts a branch.</p>\n<div class=charts>\n");
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && rows[end].key == rows[first].key)
            end++;
        put_chart(out, &(chart){.sheet = sheet, .rows = rows + first, .count = end - first});
    }
    gesi_put(out,
             count ? "</div></section>\n" : "</div><p>No substation is supplied.</p></section>\n");
    free(rows);
}
