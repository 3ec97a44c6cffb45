/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/support/resources.h"

#include <criterion/criterion.h>
#include <glib.h>
#include <string.h>
#include <sys/resource.h>

bool test_is_sanitized(void)
{
#if defined(__SANITIZE_ADDRESS__)
    return true;
#elif defined(__has_feature)
    return __has_feature(address_sanitizer);
#else
    return false;
#endif
}

void test_cap_resources(unsigned seconds, unsigned mebibytes)
{
    cr_assert_eq(setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds}), 0);
    if (test_is_sanitized())
        return;
    g_autofree char *status = NULL;
    cr_assert(g_file_get_contents("/proc/self/status", &status, NULL, NULL));
    const char *line = strstr(status, "VmData:");
    cr_assert(line);
    rlim_t in_use = g_ascii_strtoull(line + strlen("VmData:"), NULL, 10) << 10;
    rlim_t most = in_use + ((rlim_t)mebibytes << 20);
    cr_assert_eq(setrlimit(RLIMIT_DATA, &(struct rlimit){most, most}), 0);
}
