/* Finding the sheets of an .xlsx workbook. */
#include "workbook.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RELATIONS = 2000 };

static const char WORKBOOK[] = "xl/workbook.xml";

typedef struct {
    char *id, *type, *path;
} relation;

typedef struct {
    workbook book;
    list relations;
    list *tables;
} finder;

static bool add_relation(void *context, const char *element, const char **attributes)
{
    finder *found = context;
    const char *target = attribute(attributes, "Target");
    if (strcmp(element, "Relationship") != 0)
        return true;
    if (found->relations.count == MAX_RELATIONS)
        return complain("%s: it passes the limit of %d sheets", found->book.file.name,
                        MAX_RELATIONS);
    relation *added = append(&found->relations, sizeof *added);
    return added && (added->id = concatenate(attribute(attributes, "Id"), "", "")) &&
           (added->type = concatenate(attribute(attributes, "Type"), "", "")) &&
           (added->path = concatenate(*target == '/' ? "" : "xl/", target + (*target == '/'), ""));
}

static bool add_sheet(void *context, const char *element, const char **attributes)
{
    finder *found = context;
    const relation *all = found->relations.items, *part = NULL;
    if (strcmp(element, "sheet") != 0)
        return true;
    for (size_t i = 0; !part && i < found->relations.count; i++)
        if (strcmp(all[i].id, attribute(attributes, "id")) == 0)
            part = &all[i];
    if (!part || found->tables->count > MAX_RELATIONS)
        return complain("%s: the sheet \"%s\" is damaged", found->book.file.name,
                        attribute(attributes, "name"));
    if (!has_ending(part->type, "/worksheet"))
        return true;
    char *start = concatenate(found->book.file.name, "[", attribute(attributes, "name"));
    char *name = start ? concatenate(start, "]", "") : NULL;
    ges_table **slot = name ? append(found->tables, sizeof(ges_table *)) : NULL;
    bool done = slot && (ges_table_new(name, slot) == GES_OK || complain("out of memory")) &&
                read_sheet(&found->book, part->path, *slot);
    free(start);
    free(name);
    return done;
}

static bool read_parts(finder *found)
{
    static const xml_handlers RELATIONS = {add_relation}, SHEETS = {add_sheet};
    package *file = &found->book.file;
    if (!has_part(file, WORKBOOK))
        return refuse_other_workbook(file->name);
    if (!parse_part(file, "xl/_rels/workbook.xml.rels", &RELATIONS, found))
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
    return parse_part(file, WORKBOOK, &SHEETS, found);
}

bool read_workbook(const char *name, const char *bytes, size_t size, list *tables)
{
    finder found = {.tables = tables};
    if (!open_package(&found.book.file, name, bytes, size))
        return false;
    bool done = read_parts(&found);
    zip_discard(found.book.file.archive);
    for (size_t i = 0; i < found.relations.count; i++) {
        relation *part = (relation *)found.relations.items + i;
        free(part->id);
        free(part->type);
        free(part->path);
    }
    for (size_t i = 0; i < found.book.strings.count; i++)
        free(((char **)found.book.strings.items)[i]);
    free(found.relations.items);
    free(found.book.strings.items);
    free(found.book.styles.items);
    return done;
}
