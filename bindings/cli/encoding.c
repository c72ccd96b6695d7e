/* Code pages other than those that libges tells apart itself. */
#include "cli.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

static bool open_converter(const char *encoding, iconv_t *converter)
{
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1 ||
           complain("--encoding: \"%s\" is not known; try a name such as cp1250, or see 'iconv -l'",
                    encoding);
}

bool is_known_encoding(const char *encoding)
{
    iconv_t converter;
    return open_converter(encoding, &converter) && iconv_close(converter) == 0;
}

static bool has_byte_order_mark(const char *bytes, size_t size)
{
    return (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0) ||
           (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0));
}

bool convert_to_utf8(const char *path, const char *encoding, char **bytes, size_t *size)
{
    iconv_t converter;
    if (has_byte_order_mark(*bytes, *size))
        return true;
    if (!open_converter(encoding, &converter))
        return false;
    size_t left = *size, room = 4 * *size + 4, row = 1;
    char *converted = malloc(room), *in = *bytes, *out = converted;
    bool done = converted && iconv(converter, &in, &left, &out, &room) != (size_t)-1;
    iconv_close(converter);
    if (!done) {
        for (const char *at = converted; at < out; at++)
            row += *at == '\n';
        free(converted);
        return out ? complain("%s, row %zu: the text is not in the encoding %s", path, row,
                              encoding)
                   : complain("out of memory");
    }
    free(*bytes);
    *bytes = converted;
    *size = (size_t)(out - converted);
    return true;
}
