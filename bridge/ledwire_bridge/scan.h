// The P10 scan, for whichever board this is.
#pragma once

#include "edition.h"
#include "hub12_includes.h"

#include "hub12.h"
#include "hub12_timer.h"

#include "hub12_esp32.h"
#include "hub12_esp8266.h"
#include "hub12_pico.h"
#include "hub12_r4.h"
