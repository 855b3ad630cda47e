/* A stand-in for bcryptprimitives.dll, for wine. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI
ProcessPrng(PBYTE data, SIZE_T size)
{
    return RtlGenRandom(data, (ULONG) size);
}
