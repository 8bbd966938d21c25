// As much of ESP-IDF's SPI master as ledwire uses.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define ESP_OK 0
#define SPI_DEVICE_POSITIVE_CS (1 << 3)

#if defined(CONFIG_IDF_TARGET_ESP32C3)
enum spi_host_device_t { SPI2_HOST = 1 };
#else
enum spi_host_device_t { SPI2_HOST = 1, SPI3_HOST };
#endif
enum { SPI_DMA_CH_AUTO = 3 };

struct spi_bus_config_t {
  int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num, max_transfer_sz;
};

struct spi_device_interface_config_t {
  int clock_speed_hz, spics_io_num;
  uint32_t flags;
  int queue_size;
};

struct spi_transaction_t {
  size_t length;
  const void *tx_buffer;
};

typedef spi_device_interface_config_t *spi_device_handle_t;

int spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *wires, int dma);
int spi_bus_free(spi_host_device_t host);
int spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *own, spi_device_handle_t *device);
int spi_bus_remove_device(spi_device_handle_t device);
int spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
