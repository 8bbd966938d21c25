// The ESP32's task, SPI and held pins, for core.cpp.

#include "driver/gpio.h"
#include "driver/spi_master.h"
#include "freertos/task.h"

// Espressif gives 24 to 26 us for a transaction of one byte.
static const uint64_t TRANSACTION_NS = 25000;
static bool hasSpi;
static spi_bus_config_t spiWires;

int xTaskCreate(void (*task)(void *), const char *, uint32_t, void *, unsigned, void **) {
  static void (*entry)(void *);
  entry = task;
  startTask([] { entry(nullptr); });
  return 1;
}

void vTaskDelay(uint32_t ticks) { sleepUntil(ns + 1000000ULL * ticks); }
void vTaskDelete(void *) { sleepUntil(NEVER); }

int gpio_hold_en(gpio_num_t pin) { return heldPin = pin, 0; }

int gpio_hold_dis(gpio_num_t pin) {
  heldPin = -1;
  change(uint8_t(pin), levels, levels[pin]);
  return 0;
}

int spi_bus_initialize(spi_host_device_t, const spi_bus_config_t *wires, int) {
  if (hasSpi) return 1;
  spiWires = *wires;
  hasSpi = true;
  return 0;
}

int spi_bus_free(spi_host_device_t) { return hasSpi = false; }

// A chip select takes its polarity only with its first transaction.
int spi_bus_add_device(spi_host_device_t, const spi_device_interface_config_t *own, spi_device_handle_t *device) {
  *device = new spi_device_interface_config_t(*own);
  if (own->spics_io_num >= 0) change(uint8_t(own->spics_io_num), levels, HIGH);
  return 0;
}

// Its pin is left with a pull-up.
int spi_bus_remove_device(spi_device_handle_t device) {
  if (device->spics_io_num >= 0) change(uint8_t(device->spics_io_num), modes, INPUT_PULLUP);
  delete device;
  return 0;
}

int spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction) {
  const int select = device->spics_io_num, count = int(transaction->length / 8);
  if (count < 1 || count > spiWires.max_transfer_sz) fail("an SPI transaction of bytes:", count);
  if (uintptr_t(transaction->tx_buffer) % 4) fail("an SPI buffer that is not aligned, of bytes:", count);
  const bool active = device->flags & SPI_DEVICE_POSITIVE_CS, isSeen = select >= 0 && select != heldPin;
  const uint64_t bitNs = 1000000000 / device->clock_speed_hz, lastNs = ns + bitNs * transaction->length;
  if (isSeen) printf("[\"pin\", %d, %d, %llu]\n", select, active, (unsigned long long)ns);
  reportSpi(spiWires.mosi_io_num, spiWires.sclk_io_num, bitNs, static_cast<const uint8_t *>(transaction->tx_buffer), count);
  if (isSeen) printf("[\"pin\", %d, %d, %llu]\n", select, !active, (unsigned long long)lastNs);
  if (select >= 0) levels[select] = !active;
  sleepUntil(lastNs + TRANSACTION_NS);
  return 0;
}
