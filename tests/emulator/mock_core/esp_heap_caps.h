#pragma once

#include <stdlib.h>

#define MALLOC_CAP_DMA (1 << 3)
inline void *heap_caps_calloc(size_t count, size_t size, uint32_t) { return calloc(count, size); }
inline void heap_caps_free(void *block) { free(block); }
