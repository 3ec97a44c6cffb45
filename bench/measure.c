/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Runs a command, and writes its elapsed and CPU microseconds and its peak memory in KiB to a
 * file. time(1) counts in hundredths of a second, which is too coarse here. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_RUN = 126, KILLED = 128 };

static long long microseconds(struct timeval time)
{
    return time.tv_sec * 1000000LL + time.tv_usec;
}

static long long now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return microseconds((struct timeval){time.tv_sec, time.tv_nsec / 1000});
}

static int give_up(const char *name)
{
    perror(name);
    return CANNOT_RUN;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: bench-measure FIGURES_FILE COMMAND [ARGUMENT...]\n", stderr);
        return CANNOT_RUN;
    }
    long long start = now();
    pid_t child = fork();
    if (child == 0) {
        execvp(argv[2], argv + 2);
        _exit(give_up(argv[2]));
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        return give_up(argv[2]);
    long long elapsed = now() - start;

    FILE *figures = fopen(argv[1], "w");
    if (!figures)
        return give_up(argv[1]);
    fprintf(figures, "%lld %lld %ld\n", elapsed,
            microseconds(usage.ru_utime) + microseconds(usage.ru_stime), usage.ru_maxrss);
    if (fclose(figures) != 0)
        return give_up(argv[1]);
    return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status);
}
