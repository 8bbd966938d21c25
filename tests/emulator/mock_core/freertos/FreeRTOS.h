#pragma once

#include <stdint.h>

#define configMAX_PRIORITIES 25
#define pdPASS 1
