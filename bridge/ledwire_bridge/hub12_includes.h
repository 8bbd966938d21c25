// What each board's own scan of a P10 takes from its core. It comes before hub12.h, and a sketch has only its board's part.
#pragma once

#if defined(ESP_PLATFORM)
#include <driver/gpio.h>
#include <driver/spi_master.h>
#include <esp_heap_caps.h>
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>
#define LEDWIRE_SCANS_ON_ESP32
#define LEDWIRE_SCANS_BY_ITSELF
#endif

#if defined(ESP8266)
#include <core_esp8266_waveform.h>
#define LEDWIRE_SCANS_ON_ESP8266
#define LEDWIRE_SCANS_BY_ITSELF
#endif

#if defined(ARDUINO_UNOR4_MINIMA) || defined(ARDUINO_UNOR4_WIFI)
#include <FspTimer.h>
#include <SPI.h>
#define LEDWIRE_SCANS_ON_R4
#define LEDWIRE_SCANS_BY_ITSELF
#endif

#if defined(ARDUINO_ARCH_RP2040) && !defined(ARDUINO_ARCH_MBED)
#include <PIOProgram.h>
#include <hardware/spi.h>
#include <pico/time.h>
#define LEDWIRE_SCANS_ON_PICO
#define LEDWIRE_SCANS_BY_ITSELF
#endif
