// Runs on Linux before the .NET runtime starts, and so before any C#. What it has to tell goes into the environment, in the form
// that RuntimeShield takes out again. That way it also reaches the managed program, if the command is handed over.
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#define MIB (1ULL << 20)

// Sets a variable for Envprobe alone.
static void shield(const char *name, const char *value)
{
    char outer_name[64];
    char *outer_value = NULL;
    const char *users = getenv(name);
    snprintf(outer_name, sizeof outer_name, "ENVPROBE_OUTER_%s", name);
    if (users != NULL && asprintf(&outer_value, "=%s", users) < 0)
        return;
    if (setenv(outer_name, users != NULL ? outer_value : "", 0) == 0)
        setenv(name, value, 1);
}

// The runtime changes these, and StartingState gives them back. The C library's own calls would hide two of the signals.
static void note_starting_state(void)
{
    unsigned long long ignored = 0, blocked = 0;
    struct rlimit open_files;
    char note[64];
    for (int signal = 1; signal <= 64; signal++) {
        // The kernel's record begins with the handler.
        void (*action[8])(int);
        if (syscall(SYS_rt_sigaction, signal, NULL, action, sizeof blocked) == 0 && action[0] == SIG_IGN)
            ignored |= 1ULL << (signal - 1);
    }
    if (syscall(SYS_rt_sigprocmask, SIG_BLOCK, NULL, &blocked, sizeof blocked) != 0 || getrlimit(RLIMIT_NOFILE, &open_files) != 0)
        return;
    snprintf(note, sizeof note, "%llu %llu %llu", ignored, blocked, (unsigned long long)open_files.rlim_cur);
    shield("ENVPROBE_STARTED_WITH", note);
}

// Under `ulimit -v`, what is only reserved counts too: 2 GiB for the collector, and for each thread a stack and an arena.
static void fit_into_address_space(void)
{
    struct rlimit space;
    pthread_attr_t threads;
    char range[32];
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur >= 8192 * MIB)
        return;
    snprintf(range, sizeof range, "%llx", space.rlim_cur / 4 / (16 * MIB) * (16 * MIB));
    shield("DOTNET_GCRegionRange", range);
    shield("MALLOC_ARENA_MAX", "1");
    // A thread's stack is as large as `ulimit -s` otherwise.
    shield("DOTNET_Thread_DefaultStackSize", "400000");
    if (pthread_attr_init(&threads) == 0 && pthread_attr_setstacksize(&threads, 4 * MIB) == 0)
        pthread_setattr_default_np(&threads);
}

// The runtime would read the table of mounts twice, to find a container's limits. Its heap and threads have fixed sizes here.
void __wrap__Z16InitializeCGroupv(void) {}
void __wrap__Z19InitializeCpuCGroupv(void) {}

__attribute__((constructor)) static void before_runtime(void)
{
    note_starting_state();
    fit_into_address_space();
}
