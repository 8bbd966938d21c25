// The P10 scan on an ESP32, from a task of its own. OE is the SPI's chip select, so it is the hardware
// that darkens the panel at the end of each phase: also while the flash is written, when no task runs.
#pragma once

#include "hub12.h"

#if defined(LEDWIRE_SCANS_ON_ESP32)
namespace ledwire {
namespace hub12 {

// Where there are two, it is the one that Arduino's SPI leaves alone.
#if defined(CONFIG_IDF_TARGET_ESP32S3)
const spi_host_device_t SCAN_HOST = SPI3_HOST;
#else
const spi_host_device_t SCAN_HOST = SPI2_HOST;
#endif

// The SPI also keeps the time. For each phase it sends this: filling, which falls out of the chain's far
// end, and last the next phase. The first bytes go with OE on, and the rest without.
static uint8_t *phaseBytes;
static uint16_t phaseLength;
static spi_device_handle_t litDevice, darkDevice;
static volatile bool isToStop;

static void sendBetween(spi_device_handle_t device, uint16_t from, uint16_t to) {
  spi_transaction_t transaction = {};
  transaction.length = 8u * (to - from);
  transaction.tx_buffer = phaseBytes + from;
  // After a failure it must still wait, as nothing else could run.
  if (from < to && spi_device_transmit(device, &transaction) != ESP_OK) vTaskDelay(1);
}

static void scanForEver(void *) {
  const uint16_t count = phaseSize();
  for (uint16_t lit = 0; !isToStop;) {
    memcpy(phaseBytes + phaseLength - count, takePhase(), count);
    sendBetween(litDevice, 0, lit);
    sendBetween(darkDevice, lit, phaseLength);
    latchPhase();
    // In whole words, or the driver would copy them.
    lit = uint16_t((phaseLength / 4u * brightnessPercent + 99) / 100 * 4);
  }
  runsByItself = false;
  vTaskDelete(nullptr);
}

static bool addDevice(uint32_t hz, int select, spi_device_handle_t *device) {
  spi_device_interface_config_t own = {};
  own.clock_speed_hz = int(hz);
  own.spics_io_num = select;
  own.flags = select < 0 || config.flags & ENABLE_LOW ? 0 : SPI_DEVICE_POSITIVE_CS;
  own.queue_size = 1;
  return spi_bus_add_device(SCAN_HOST, &own, device) == ESP_OK;
}

static void holdEnable(bool isHeld) {
  if (config.pins[ENABLE] != NO_PIN) (isHeld ? gpio_hold_en : gpio_hold_dis)(gpio_num_t(config.pins[ENABLE]));
}

// With OE held at its level.
static void giveUpSpi() {
  if (litDevice) spi_bus_remove_device(litDevice);
  if (darkDevice) spi_bus_remove_device(darkDevice);
  litDevice = darkDevice = nullptr;
  spi_bus_free(SCAN_HOST);
  heap_caps_free(phaseBytes);
  claimPins();
}

static void prepareScan() {}

// With several lines of data, or if the SPI is taken, `poll` scans.
static void startScan() {
  if (lineCount() > 1) return;
  const uint32_t hz = spiHz(), inTime = hz / 8000 * phaseMicros() / 1000;
  phaseLength = uint16_t(((inTime > phaseSize() ? inTime : phaseSize()) + 4) / 4 * 4);
  spi_bus_config_t wires = {};
  wires.mosi_io_num = config.pins[DATA];
  wires.sclk_io_num = config.pins[CLOCK];
  wires.miso_io_num = wires.quadwp_io_num = wires.quadhd_io_num = -1;
  wires.max_transfer_sz = phaseLength;
  if (spi_bus_initialize(SCAN_HOST, &wires, SPI_DMA_CH_AUTO) != ESP_OK) return;

  // A chip select idles high until its first transaction, which would light the usual panel.
  holdEnable(true);
  phaseBytes = static_cast<uint8_t *>(heap_caps_calloc(phaseLength, 1, MALLOC_CAP_DMA));
  const bool isReady = phaseBytes && addDevice(hz, int8_t(config.pins[ENABLE]), &litDevice) && addDevice(hz, -1, &darkDevice);
  if (isReady) sendBetween(litDevice, 0, 4);
  isToStop = false;
  runsByItself = true;
  if (!isReady || xTaskCreate(scanForEver, "ledwire", 3072, nullptr, configMAX_PRIORITIES - 1, nullptr) != pdPASS) {
    runsByItself = false;
    giveUpSpi();
  }
  holdEnable(false);
}

static void stopScan() {
  if (!runsByItself) return;
  isToStop = true;
  while (runsByItself) vTaskDelay(1);
  holdEnable(true);
  giveUpSpi();
  holdEnable(false);
}

}  // namespace hub12
}  // namespace ledwire
#endif
