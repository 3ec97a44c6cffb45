/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/host.h"

#include <epan/funnel.h>

enum { POLL_MILLISECONDS = 50 };

static struct {
    guint timer; /* 0 if nothing is pending */
    const capture_file *file;
    HostRefresh refresh;
} pending;

/* NULL in a program without a window. */
static const funnel_ops_t *window(void)
{
    const funnel_ops_t *operations = funnel_get_funnel_ops();
    return operations && operations->apply_filter ? operations : NULL;
}

HostPhase host_phase(const capture_file *file)
{
    if (!file || !file->provider.frames)
        return HOST_ONE_PASS;
    if (!window() || file->redissecting)
        return HOST_LOADING;
    if (file->state == FILE_READ_DONE)
        return HOST_DONE;
    return file->read_lock ? HOST_LOADING : HOST_LIVE;
}

static gboolean refresh_when_idle(void *unused G_GNUC_UNUSED)
{
    if (pending.file->read_lock)
        return G_SOURCE_CONTINUE;
    pending.timer = 0;
    const funnel_ops_t *operations = window();
    if (pending.refresh == HOST_DISSECT_AGAIN) {
        operations->redissect_packets(operations->ops_id);
    } else {
        g_autofree char *filter = g_strdup(pending.file->dfilter ? pending.file->dfilter : "");
        operations->set_filter(operations->ops_id, filter);
        operations->apply_filter(operations->ops_id);
    }
    return G_SOURCE_REMOVE;
}

void host_refresh(const capture_file *file, HostRefresh refresh)
{
    if (!file || !window())
        return;
    pending.file = file;
    pending.refresh = pending.timer ? MAX(pending.refresh, refresh) : refresh;
    if (!pending.timer)
        pending.timer = g_timeout_add(POLL_MILLISECONDS, refresh_when_idle, NULL);
}

void host_cancel_refresh(void)
{
    g_clear_handle_id(&pending.timer, g_source_remove);
}
