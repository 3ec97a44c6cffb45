/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The exit statuses, which scripts rely on. */
#pragma once

typedef enum { EXIT_PASS, EXIT_FAIL, EXIT_UNUSABLE, EXIT_INCONCLUSIVE } ExitStatus;
