#include "report/html.h"

#include "support/memory.h"
#include "support/number.h"

#include <string.h>

/* STYLE and SCRIPT: the lines of report.css and report.js. */
#include "report_assets.h"

void gesi_put_html_slice(buffer *out, slice text)
{
    const char *at = text.at, *end = at + text.length, *plain = at;
    while (at < end) {
        const char *start = at;
        uint32_t c = gesi_utf8_next(&at, end);
        if (!gesi_is_control(c) && (c > '>' || !strchr("&<>\"'", (int)c)))
            continue;
        gesi_put_bytes(out, plain, (size_t)(start - plain));
        gesi_putf(out, "&#%u;", gesi_is_control(c) ? 0xFFFDU : (unsigned)c);
        plain = at;
    }
    gesi_put_bytes(out, plain, (size_t)(end - plain));
}

void gesi_put_html(buffer *out, const char *text)
{
    gesi_put_html_slice(out, (slice){text, strlen(text)});
}

void gesi_put_shortened(buffer *out, const char *text)
{
    size_t length = strlen(text);
    bool cut = length > MOST_LABEL_BYTES;
    for (length = cut ? MOST_LABEL_BYTES - 1 : length; (text[length] & 0xC0) == 0x80;)
        length--;
    gesi_put_html_slice(out, (slice){text, length});
    gesi_put(out, cut ? "…" : "");
}

void gesi_put_tagged(buffer *out, const char *before, const char *text, const char *after)
{
    gesi_put(out, before);
    gesi_put_html(out, text);
    gesi_put(out, after);
}

void gesi_put_number_cell(buffer *out, double value, int digits)
{
    gesi_put(out, "<td class=n>");
    if (given(value))
        gesi_put_number(out, value, digits);
}

static void put_lines(buffer *out, const char *const *lines, size_t count)
{
    for (size_t i = 0; i < count; i++)
        gesi_putf(out, "%s\n", lines[i]);
}

void gesi_open_page(buffer *out, const char *title, const char *source)
{
    gesi_putf(out,
              "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
              "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
              "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
              "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
              "<title>%s</title>\n<style>\n",
              title);
    put_lines(out, STYLE, COUNT_OF(STYLE));
    gesi_putf(out, "</style>\n</head>\n<body>\n<header><h1>%s</h1><p>", title);
    if (source)
        gesi_put_tagged(out, "", gesi_base_name(source), " · ");
    gesi_putf(out, "libges %s</p></header>\n", ges_version());
}

void gesi_close_page(buffer *out)
{
    gesi_put(out, "<footer>This report supports a certification; it does not grant "
                  "one.</footer>\n<script>\n");
    put_lines(out, SCRIPT, COUNT_OF(SCRIPT));
    gesi_put(out, "</script>\n</body>\n</html>\n");
}

static void put_summary(buffer *out, const char *line)
{
    for (bool listing = false; *line || listing;) {
        size_t length = strcspn(line, "\n"), indent = strspn(line, " ");
        if (listing != (indent > 0))
            gesi_put(out, listing ? "</ul>\n" : "<ul>\n");
        listing = indent > 0;
        if (length == 0)
            return;
        const char *const alarms[] = {DISPUTED, DOUBTS, SUSPECT, TOO_HIGH};
        bool alarm = false;
        for (size_t k = 0; k < sizeof alarms / sizeof alarms[0]; k++)
            alarm |= strncmp(line, alarms[k], strlen(alarms[k])) == 0;
        gesi_put(out, listing ? "<li>" : alarm ? "<p class=alarm>" : "<p>");
        gesi_put_html_slice(out, (slice){line + indent, length - indent});
        gesi_put(out, listing ? "</li>\n" : "</p>\n");
        line += length + (line[length] != '\0');
    }
}

void gesi_put_finding(buffer *out, const ges_result *result)
{
    gesi_put(out, "<section id=finding><h2>Finding</h2>\n");
    put_summary(out, result->summary.bytes);
    for (size_t i = 0; i < result->warnings.count; i++)
        if (!strstr(result->summary.bytes, result->warnings.items[i]))
            gesi_put_tagged(out, "<p class=warning><b>Warning.</b> ", result->warnings.items[i],
                            "</p>\n");
    gesi_put(out, "</section>\n");
}

void gesi_put_html_table(buffer *out, const ges_table *table, size_t most_rows)
{
    gesi_put(out, "<div class=wide><table class=sortable><thead><tr>");
    for (size_t column = 0; column < table->column_count; column++) {
        bool numeric = false;
        for (size_t row = 1; row < table->row_count && !numeric; row++)
            numeric = ges_table_get_cell(table, row, column) == GES_CELL_NUMBER;
        gesi_put_tagged(out, numeric ? "<th class=n><button>" : "<th><button>",
                        ges_table_get_text(table, 0, column), "</button>");
    }
    gesi_put(out, "</thead><tbody>\n");
    for (size_t row = 1; row < table->row_count && row <= most_rows; row++) {
        gesi_put(out, "<tr>");
        for (size_t column = 0; column < table->column_count; column++) {
            const char *text = ges_table_get_text(table, row, column);
            double number = NOT_GIVEN;
            ges_table_get_number(table, row, column, &number);
            if (text)
                gesi_put_tagged(out, "<td>", text, "");
            else
                gesi_put_number_cell(out, number, 4);
        }
        gesi_put_char(out, '\n');
    }
    gesi_put(out, "</tbody></table></div>\n");
    if (table->row_count - 1 > most_rows)
        gesi_putf(out,
                  "<p class=warning>These are the first %zu of %zu rows. The table <code>%s</code> "
                  "as CSV has them all.</p>\n",
                  most_rows, table->row_count - 1, table->name);
}

double gesi_round_step(double range, double most_steps)
{
    double decade = pow(10, floor(log10(range / most_steps))),
           leading = range / most_steps / decade;
    return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}
