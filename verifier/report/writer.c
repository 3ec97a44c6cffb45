/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "verifier/report/writer.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum { LEAST_WIDTH = 60 };

bool writer_is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

Writer writer_for_stream(CbcArena *arena, FILE *stream)
{
    Writer writer = {.stream = stream, .arena = arena, .width = WRITER_WIDTH};
    if (!writer_is_terminal(stream))
        return writer;
    const char *no_colour = g_getenv("NO_COLOR");
    writer.colour = !no_colour || !*no_colour;
    struct winsize size;
    if (ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col)
        writer.width = CLAMP(size.ws_col, LEAST_WIDTH, WRITER_WIDTH);
    return writer;
}
