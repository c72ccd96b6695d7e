#include "support/remarks.h"

#include "support/memory.h"

void gesi_vremark(remarks *list, uint32_t code, location at, const char *format, va_list arguments)
{
    const char *texts[] = {at.table ? gesi_base_name(at.table) : NULL, at.column, at.id};
    size_t offsets[COUNT_OF(texts)];
    buffer all = {0};
    gesi_vputf(&all, format, arguments);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        gesi_put_char(&all, '\0');
        offsets[i] = all.length;
        gesi_put(&all, texts[i] ? texts[i] : "");
    }
    remark *items =
        all.failed ? NULL
                   : gesi_reserve(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        list->failed = true;
        free(all.bytes);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        texts[i] = texts[i] ? all.bytes + offsets[i] : NULL;
    list->items = items;
    items[list->count++] =
        (remark){code, (uint32_t)at.row, all.bytes, texts[0], texts[1], texts[2]};
}

void gesi_remark(remarks *list, uint32_t code, location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gesi_vremark(list, code, at, format, arguments);
    va_end(arguments);
}

void gesi_remarks_append(remarks *list, const remarks *more)
{
    for (size_t i = 0; i < more->count; i++)
        gesi_remark(list, more->items[i].code, location_of(&more->items[i]), "%s",
                    more->items[i].message);
}

void gesi_remarks_free(remarks *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].message);
    free(list->items);
    *list = (remarks){0};
}
