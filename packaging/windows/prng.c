/* For tests only. Wine 8 lacks bcryptprimitives.dll, which Rust's standard library takes this function from. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) {
    return RtlGenRandom(bytes, (ULONG)count);
}
