// One task besides the sketch's. It runs whenever it is ready, as one of the highest priority does.
#pragma once

int xTaskCreate(void (*task)(void *), const char *name, uint32_t stackBytes, void *argument, unsigned priority, void **handle);
void vTaskDelay(uint32_t ticks);
void vTaskDelete(void *task);
