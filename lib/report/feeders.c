/* The EPR along each feeder, as small charts. */
#include "report/report.h"

#include "support/sort.h"

#include <string.h>

enum { WIDTH = 520, LEFT = 44, RIGHT = 8, TOP = 10, PLOT_HEIGHT = 130, MOST_TICKS = 34 };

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

static double volts_of(const finding *row, bool circuit)
{
    return circuit ? row->circuit_epr_v : row->epr_v;
}

/* Dots for the formula, open squares for the circuit. */
static void put_series(buffer *out, const chart *plot, bool circuit)
{
    for (int marks = 0; marks < 2; marks++) {
        gesi_putf(out, "<path class=\"%s%s\" d=\"", circuit ? "circuit" : "formula",
                  marks ? " marks" : "");
        for (size_t i = 0; i < plot->count; i++) {
            double volts = volts_of(row_at(plot, i), circuit);
            bool joined =
                !marks && follows(plot, i) && given(volts_of(row_at(plot, i - 1), circuit));
            if (given(volts))
                gesi_putf(out, "%c%s %s%s", joined ? 'L' : 'M', NUMBER(x_of(plot, (double)i)),
                          NUMBER(y_of(plot, volts)),
                          !marks    ? ""
                          : circuit ? "m-2.5-2.5h5v5h-5z"
                                    : "h0");
        }
        gesi_put(out, "\"/>");
    }
}

static void put_limit(buffer *out, const chart *plot)
{
    gesi_put(out, "<path class=limit d=\"");
    for (size_t i = 0; i < plot->count; i++) {
        double volts = row_at(plot, i)->touch_voltage_v;
        if (i == 0 || volts != row_at(plot, i - 1)->touch_voltage_v)
            gesi_putf(out, "M%s %s", NUMBER(x_of(plot, (double)i - 0.5)),
                      NUMBER(y_of(plot, volts)));
        if (i + 1 == plot->count || volts != row_at(plot, i + 1)->touch_voltage_v)
            gesi_putf(out, "H%s", NUMBER(x_of(plot, (double)i + 0.5)));
    }
    gesi_put(out, "\"/>");
}

static void put_axes(buffer *out, chart *plot)
{
    double highest = 0;
    for (size_t i = 0; i < plot->count; i++)
        highest = fmax(fmax(highest, row_at(plot, i)->touch_voltage_v),
                       fmax(row_at(plot, i)->epr_v, row_at(plot, i)->circuit_epr_v));
    double decade = pow(10, floor(log10(highest / 5))), leading = highest / 5 / decade;
    double step = decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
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
    put_limit(out, plot);
    put_series(out, plot, false);
    put_series(out, plot, true);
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

void gesi_put_feeder_charts(buffer *out, const drawing *sheet)
{
    sort_entry *rows = gesi_array(sheet->count, sizeof *rows);
    size_t count = rows ? list_rows(sheet, rows) : 0;
    out->failed |= !rows || !gesi_sort(rows, count, NULL);
    gesi_put(
        out,
        "<section id=feeders><h2>Earth potential rise along each feeder</h2>\n<div class=legend>"
        "<span><svg viewBox=\"-16 -14 32 28\"><path class=formula d=\"M-16 0H16\"/><path "
        "class=\"formula marks\" d=\"M0 0h0\"/></svg>formula</span>"
        "<span><svg viewBox=\"-16 -14 32 28\"><path class=circuit d=\"M-16 0H16\"/><path "
        "class=\"circuit marks\" d=\"M-3-3h6v6h-6z\"/></svg>circuit, worst fault</span>"
        "<span><svg viewBox=\"-16 -14 32 28\"><path class=limit d=\"M-16 0H16\"/></svg>permissible "
        "touch voltage</span></div>\n"
        "<p class=note>Substations stand in their order from the station. A gap in a line starts a "
        "branch.</p>\n<div class=charts>\n");
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && rows[end].key == rows[first].key)
            end++;
        put_chart(out, &(chart){.sheet = sheet, .rows = rows + first, .count = end - first});
    }
    gesi_put(out,
             count ? "</div></section>\n" : "</div><p>No substation is supplied.</p></section>\n");
    free(rows);
}
