#pragma once

#include <stddef.h>

#include "gpio.h"

typedef struct spi_inst spi_inst_t;
#define spi0 ((spi_inst_t *)0x4003C000)
#define spi1 ((spi_inst_t *)0x40040000)

uint spi_init(spi_inst_t *spi, uint hz);
void spi_deinit(spi_inst_t *spi);
int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t count);
