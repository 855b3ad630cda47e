/* What only C can do, because it depends on macros and on the system's headers. */
#define USE_TCL_STUBS 1
#if defined(_WIN32)
#   include <windows.h>
#elif defined(__linux__)
#   include <sys/sysinfo.h>
#else
#   include <unistd.h>
#endif
#include <stdint.h>
#include <tcl.h>

int
tipx_init_stubs(Tcl_Interp *interp)
{
    return Tcl_InitStubs(interp, TCL_VERSION, 0) != NULL;
}

uint64_t
tipx_total_memory(void)
{
#if defined(_WIN32)
    MEMORYSTATUSEX status = {.dwLength = sizeof status};

    return GlobalMemoryStatusEx(&status) ? status.ullTotalPageFile : 0;
#elif defined(__linux__)
    struct sysinfo info;

    return sysinfo(&info) == 0 ? ((uint64_t) info.totalram + info.totalswap) * info.mem_unit : 0;
#elif defined(_SC_PHYS_PAGES)
    long pages = sysconf(_SC_PHYS_PAGES);

    return pages > 0 ? (uint64_t) pages * sysconf(_SC_PAGESIZE) : 0;
#else
    return 0;
#endif
}
