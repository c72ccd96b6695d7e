#include "table/header.h"

#include "support/memory.h"
#include "support/words.h"

static slice title(const ges_table *table, size_t row, size_t column)
{
    return gesi_trim(ges_table_get_text(table, row, column));
}

static int match(const schema *layout, slice text)
{
    for (size_t i = 0; i < layout->field_count; i++)
        if (gesi_same_word(text, layout->fields[i].name))
            return (int)i;
    return -1;
}

header gesi_header_find(const ges_table *table, const schema *layout, const ges_options *options)
{
    (void)options;
    header head = {0};
    for (size_t i = 0; i < MAX_FIELDS; i++)
        head.column[i] = NO_COLUMN;
    for (size_t column = 0; column < table->column_count; column++) {
        int index = match(layout, title(table, head.row, column));
        if (index >= 0 && head.column[index] == NO_COLUMN) {
            head.column[index] = column;
            head.matches++;
        }
    }
    return head;
}

static void put_unknown(buffer *list, slice text, const header *head, const schema *layout)
{
    suggestion nearest = {.text = text};
    for (size_t i = 0; i < layout->field_count; i++)
        if (head->column[i] == NO_COLUMN)
            gesi_suggest(&nearest, layout->fields[i].name);
    gesi_putf(list, "%s\"%s\"", list->length ? ", " : "", SHOWN_SLICE(text));
    if (nearest.best)
        gesi_putf(list, " (did you mean %s?)", nearest.best);
}

bool gesi_header_check(const header *head, const ges_table *table, const schema *layout,
                       const ges_options *options, notes *warnings, problems *found)
{
    (void)options;
    size_t before = found->count;
    location at = {.table = table->name, .row = head->row + 1};
    buffer unknown = {0};
    for (size_t column = 0; column < table->column_count; column++) {
        slice text = title(table, head->row, column);
        int index = match(layout, text);
        if (index < 0 && text.length)
            put_unknown(&unknown, text, head, layout);
        if (index < 0 || head->column[index] == column)
            continue;
        at.column = layout->fields[index].name;
        gesi_fail(found, GES_ERROR_DUPLICATE_COLUMN, at, "both \"%s\" and \"%s\" give it; keep one",
                  SHOWN_SLICE(title(table, head->row, head->column[index])), SHOWN_SLICE(text));
    }
    if (unknown.failed)
        no_memory(found);
    else if (unknown.length)
        gesi_note(warnings, "%s: ignored the unknown columns %s.",
                  SHOWN(gesi_base_name(table->name)), unknown.bytes);
    for (size_t i = 0; i < layout->field_count; i++) {
        at.column = layout->fields[i].name;
        if (layout->fields[i].required && head->column[i] == NO_COLUMN)
            gesi_fail(found, GES_ERROR_MISSING_COLUMN, at, "this required column is missing%s%s",
                      unknown.length ? "; the header has the unknown " : "",
                      unknown.length ? unknown.bytes : "");
    }
    free(unknown.bytes);
    return found->count == before && !enough_problems(found);
}
