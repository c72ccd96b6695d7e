/* Finding the sheets of an .xlsx workbook. */
#include "workbook.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SHEETS = 2000 };

typedef struct {
    workbook book;
    list relations; /* of the workbook's main part */
    list *tables;
} finder;

static bool add_sheet(void *context, const char *element, const char **attributes)
{
    finder *found = context;
    const relation *all = found->relations.items, *part = NULL;
    if (strcmp(element, "sheet") != 0)
        return true;
    for (size_t i = 0; !part && i < found->relations.count; i++)
        if (strcmp(all[i].id, attribute(attributes, "id")) == 0)
            part = &all[i];
    if (!part || found->tables->count > MAX_SHEETS)
        return complain("%s: the sheet \"%s\" is damaged", found->book.file.name,
                        attribute(attributes, "name"));
    if (!has_ending(part->type, "/worksheet"))
        return true;
    char *start = concatenate(found->book.file.name, "[", attribute(attributes, "name"));
    char *name = start ? concatenate(start, "]", "") : NULL;
    ges_table **slot = name ? append(found->tables, sizeof(ges_table *)) : NULL;
    bool done = slot && (ges_table_new(name, slot) == GES_OK || complain("out of memory")) &&
                read_sheet(&found->book, part->path, slot);
    free(start);
    free(name);
    return done;
}

static bool read_parts(finder *found, const char *main_part)
{
    static const xml_handlers SHEETS = {add_sheet};
    package *file = &found->book.file;
    if (!read_relations(file, main_part, &found->relations))
        return false;
    for (size_t i = 0; i < found->relations.count; i++) {
        const relation *part = (const relation *)found->relations.items + i;
        if (has_ending(part->type, "/sharedStrings") && has_part(file, part->path) &&
            !read_shared_strings(&found->book, part->path))
            return false;
        if (has_ending(part->type, "/styles") && has_part(file, part->path) &&
            !read_styles(&found->book, part->path))
            return false;
    }
    return parse_part(file, main_part, &SHEETS, found);
}

/* The archive's own relations name the main part. Some programs write none. */
static const char *find_main_part(const package *file, const list *relations)
{
    for (size_t i = 0; i < relations->count; i++) {
        const relation *part = (const relation *)relations->items + i;
        if (has_ending(part->type, "/officeDocument") && has_part(file, part->path))
            return has_ending(part->path, ".bin") ? NULL : part->path;
    }
    return has_part(file, "xl/workbook.xml") ? "xl/workbook.xml" : NULL;
}

bool read_workbook(const char *name, const char *bytes, size_t size, list *tables)
{
    finder found = {.tables = tables};
    list root = {0};
    size_t count_before = tables->count;
    if (!open_package(&found.book.file, name, bytes, size))
        return false;
    bool done = read_relations(&found.book.file, "", &root);
    const char *main_part = find_main_part(&found.book.file, &root);
    done = done && (!main_part || read_parts(&found, main_part)) &&
           (tables->count > count_before || refuse_other_archive(name, bytes, size));
    close_package(&found.book.file);
    free_relations(&root);
    free_relations(&found.relations);
    free_texts(&found.book.strings);
    free(found.book.styles.items);
    return done;
}
