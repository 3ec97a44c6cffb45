/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/base/time.h"

#include <inttypes.h>
#include <string.h>
#include <time.h>

const char *cbc_time_text(CbcArena *arena, CbcTime instant)
{
    CbcTime fraction = (instant % CBC_SECOND + CBC_SECOND) % CBC_SECOND;
    time_t seconds = (time_t)((instant - fraction) / CBC_SECOND);
    struct tm parts;
    char whole[40];
    if (!gmtime_r(&seconds, &parts) || !strftime(whole, sizeof whole, "%Y-%m-%dT%H:%M:%S", &parts))
        return "an impossible time";
    if (fraction < 1000)
        return cbc_arena_printf(arena, "%sZ", whole);
    return cbc_arena_printf(arena, "%s.%03dZ", whole, (int)(fraction / 1000));
}

const char *cbc_duration_text(CbcArena *arena, CbcTime duration)
{
    /* Integers only: Wireshark sets a locale, which would change the decimal point of %f. */
    int64_t milliseconds = (ABS(duration) + 500) / 1000;
    char digits[40];
    int end = g_snprintf(digits, sizeof digits, "%" PRId64 ".%03d", milliseconds / 1000,
                         (int)(milliseconds % 1000));
    while (digits[end - 1] == '0')
        end--;
    if (digits[end - 1] == '.')
        end--;
    return cbc_arena_printf(arena, "%s%.*s s", duration < 0 ? "-" : "", end, digits);
}
