#pragma once
#include <dlfcn.h>

#define SYMBOL(name) __asm__(name)

// The definition that this library hides.
template <class Function> Function next(const char* name) {
    return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

// False in a wrapper script's shell, which must be left to start the real program.
inline bool insideHyprland() {
    return dlsym(RTLD_NEXT, "_ZN10Aquamarine16CHeadlessBackend5drmFDEv");
}
