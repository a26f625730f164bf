#pragma once

// The build puts this before every source for Microsoft's compiler, which lacks these three of GCC's and clang's.
// The first two only tune speed.
#define __attribute__(attributes)
#define __builtin_prefetch(...) static_cast<void>(0)
#define __builtin_bswap32(bits) ((bits) << 24U | ((bits)&0xFF00U) << 8U | ((bits) >> 8U & 0xFF00U) | (bits) >> 24U)
