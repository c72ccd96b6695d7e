#include "table/encoding.h"

#include "support/memory.h"

#include <string.h>

static bool starts_with(slice file, const char *mark, size_t length)
{
    return file.length >= length && memcmp(file.at, mark, length) == 0;
}

/* At the line where the text that is decoded so far ends. */
static bool refuse(ges_table *table, slice decoded, const char *cause, problems *found)
{
    size_t row = 1;
    for (size_t i = 0; i < decoded.length; i++)
        row += decoded.at[i] == '\r' ||
               (decoded.at[i] == '\n' && (i == 0 || decoded.at[i - 1] != '\r'));
    return gesi_fail(found, GES_ERROR_ENCODING, (location){.table = table->name, .row = row}, "%s",
                     cause);
}

static void put_character(buffer *out, uint32_t character)
{
    char bytes[4];
    gesi_put_bytes(out, bytes, gesi_utf8_put(character, bytes));
}

static bool from_utf16(ges_table *table, slice file, bool big_endian, problems *found)
{
    const unsigned char *bytes = (const unsigned char *)file.at;
    uint32_t high = 0;
    size_t at = 0;
    for (; at + 1 < file.length; at += 2) {
        uint32_t unit = (uint32_t)bytes[at + !big_endian] << 8 | bytes[at + big_endian];
        bool is_high = unit >> 10 == 0x36, is_low = unit >> 10 == 0x37;
        if (unit == 0 || is_low != (high != 0))
            break;
        if (!is_high)
            put_character(&table->text,
                          is_low ? 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)) : unit);
        high = is_high ? unit : 0;
    }
    return (at == file.length && !high) ||
           refuse(table, (slice){table->text.bytes, table->text.length},
                  "the text is not valid UTF-16, or is cut off; save it as CSV UTF-8", found);
}

static bool has_utf8_sequence(slice file)
{
    for (const char *at = file.at, *end = at + file.length; at < end;) {
        const char *start = at;
        gesi_utf8_next(&at, end);
        if (at - start > 1)
            return true;
    }
    return false;
}

static bool from_windows_1252(ges_table *table, slice file, problems *found)
{
    /* Bytes 0x80 to 0x9F; the rest equal their code points. */
    static const uint16_t UPPER[32] = {
        0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};
    /* Western words never have this many accented letters in a row; other scripts always do. */
    enum { LONGEST_RUN = 3 };
    for (size_t at = 0, run = 0; at < file.length; at++) {
        unsigned char byte = (unsigned char)file.at[at];
        uint32_t character = byte >= 0x80 && byte < 0xA0 ? UPPER[byte - 0x80] : byte;
        run = byte >= 0x80 && byte != 0xA0 ? run + 1 : 0;
        if (character == 0 || run > LONGEST_RUN)
            return refuse(table, (slice){file.at, at},
                          "the text is neither UTF-8 nor Windows-1252; name its encoding, or save "
                          "it as CSV UTF-8",
                          found);
        put_character(&table->text, character);
    }
    gesi_note(
        &table->warnings,
        "%s is not UTF-8 and was read as Windows-1252. If its names look wrong, give its encoding.",
        SHOWN(gesi_base_name(table->name)));
    return true;
}

static bool from_bytes(ges_table *table, slice file, problems *found)
{
    size_t mark = starts_with(file, "\xEF\xBB\xBF", 3) ? 3 : 0;
    file = (slice){file.at + mark, file.length - mark};
    slice valid = {file.at, gesi_utf8_valid(file.at, file.length)};
    const char *nul = memchr(file.at, 0, file.length);
    if (valid.length == file.length) {
        gesi_put_bytes(&table->text, file.at, file.length);
        return true;
    }
    if (nul)
        return refuse(table, (slice){file.at, (size_t)(nul - file.at)},
                      "found a NUL byte, so this is not a text file; save it as CSV UTF-8", found);
    if (mark || has_utf8_sequence(file))
        return refuse(table, valid,
                      "found a byte that is not UTF-8 among text that is; name the file's "
                      "encoding, or save it as CSV UTF-8",
                      found);
    return from_windows_1252(table, file, found);
}

bool gesi_decode(ges_table *table, const char *bytes, size_t size, problems *found)
{
    slice file = {bytes, size},
          after_mark = {bytes + (size < 2 ? 0 : 2), size - (size < 2 ? 0 : 2)};
    bool done;
    if (starts_with(file, "PK\3\4", 4) || starts_with(file, "\xD0\xCF\x11\xE0", 4))
        done = refuse(
            table, (slice){"", 0},
            "this is a workbook, not CSV; save it as .xlsx under that ending, or as CSV UTF-8",
            found);
    else if (starts_with(file, "\xFF\xFE", 2) || starts_with(file, "\xFE\xFF", 2))
        done = from_utf16(table, after_mark, bytes[0] == '\xFE', found);
    else if (size >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] &&
             !bytes[1] == !bytes[3])
        done = from_utf16(table, file, !bytes[0], found); /* every other byte is zero */
    else
        done = from_bytes(table, file, found);
    return done &&
           ((gesi_buffer_reserve(&table->text, 0) && !table->warnings.failed) || no_memory(found));
}
