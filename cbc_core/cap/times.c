/* SPDX-License-Identifier: GPL-2.0-or-later */
/* CAP 1.2 3.3.2: YYYY-MM-DDThh:mm:ss and a numeric offset. */
#include "cbc_core/cap/reader.h"

#include <string.h>

static bool take(const char **at, const char *any_of)
{
    bool found = **at && strchr(any_of, **at);
    *at += found;
    return found;
}

static bool take_number(const char **at, int digits, int most, int *value)
{
    for (*value = 0; digits && g_ascii_isdigit(**at); digits--)
        *value = *value * 10 + (*(*at)++ - '0');
    return digits == 0 && *value <= most;
}

static bool take_date(const char **at, CbcTime *midnight)
{
    enum { DAYS_TO_1970 = 719163 };
    int year = 0, month = 0, day = 0;
    if (!(take_number(at, 4, 9999, &year) && take(at, "-") && take_number(at, 2, 12, &month) &&
          take(at, "-") && take_number(at, 2, 31, &day) &&
          g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year)))
        return false;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)day, (GDateMonth)month, (GDateYear)year);
    *midnight = ((CbcTime)g_date_get_julian(&date) - DAYS_TO_1970) * 86400 * CBC_SECOND;
    return true;
}

static bool take_clock(const char **at, CbcTime *since_midnight)
{
    int hour = 0, minute = 0, second = 0;
    if (!(take_number(at, 2, 24, &hour) && take(at, ":") && take_number(at, 2, 59, &minute)) ||
        (take(at, ":") && !take_number(at, 2, 60, &second)))
        return false;
    *since_midnight = ((hour * 60 + minute) * 60 + second) * CBC_SECOND;
    if (take(at, "."))
        for (CbcTime unit = CBC_SECOND / 10; g_ascii_isdigit(**at); unit /= 10)
            *since_midnight += (*(*at)++ - '0') * unit;
    return *since_midnight <= 86400 * CBC_SECOND;
}

static bool take_zone(const char **at, CbcTime *offset)
{
    int sign = **at == '-' ? -1 : 1, hours = 0, minutes = 0;
    if (!take(at, "Zz") && !(take(at, "+-") && take_number(at, 2, 14, &hours) &&
                             (!(take(at, ":") || **at) || take_number(at, 2, 59, &minutes))))
        return false;
    *offset = CBC_SECOND * sign * (hours * 60 + minutes) * 60;
    return true;
}

CbcCapTimeForm cbc_cap_parse_time(const char *text, CbcTime *instant)
{
    const char *at = text;
    CbcTime midnight = 0, clock = 0, offset = 0;
    if (!(take_date(&at, &midnight) && take(&at, "Tt ") && take_clock(&at, &clock)))
        return CBC_CAP_TIME_INVALID;
    if (!*at)
        return CBC_CAP_TIME_NO_ZONE;
    take(&at, " ");
    if (!take_zone(&at, &offset) || *at)
        return CBC_CAP_TIME_INVALID;
    *instant = midnight + clock - offset;
    bool right = at - text == 25 && text[10] == 'T' && strchr("+-", text[19]);
    return right ? CBC_CAP_TIME_RIGHT : CBC_CAP_TIME_SLIPPED;
}

CbcTime cbc_cap_read_time(CbcCapReader *reader, const CbcXmlElement *element, CbcTime absent)
{
    const char *text = cbc_cap_text(reader->scratch, element);
    CbcTime instant = absent;
    switch (text ? cbc_cap_parse_time(text, &instant) : CBC_CAP_TIME_RIGHT) {
    case CBC_CAP_TIME_RIGHT:
        break;
    case CBC_CAP_TIME_SLIPPED:
        if (!reader->version_1_0)
            cbc_cap_slip(reader, element->line,
                         "times in whole seconds with a numeric offset, as "
                         "2026-03-02T10:00:00-00:00",
                         "<%s> %.60s", element->name, text);
        break;
    case CBC_CAP_TIME_NO_ZONE:
        cbc_cap_refuse(reader, element->line,
                       "<%s> \"%.60s\" has no time zone; add its offset, such as +01:00",
                       element->name, text);
        break;
    case CBC_CAP_TIME_INVALID:
        cbc_cap_refuse(reader, element->line,
                       "<%s> \"%.60s\" is not a time like 2026-03-02T11:00:00+01:00", element->name,
                       text);
        break;
    }
    return instant;
}
