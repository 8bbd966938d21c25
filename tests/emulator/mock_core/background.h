// What runs beside the sketch, for core.cpp: one task or one timer's interrupt, and an SPI.

#include <ucontext.h>

static const uint64_t NEVER = UINT64_MAX;
static ucontext_t sketchContext, taskContext;
static uint64_t taskWakesNs = NEVER;
static bool isInTask;

// Lets the task do all that it would by then.
static void runTaskUntil(uint64_t untilNs) {
  while (!isInTask && taskWakesNs <= untilNs && taskWakesNs <= endNs) {
    if (ns < taskWakesNs) ns = taskWakesNs;
    isInTask = true;
    swapcontext(&sketchContext, &taskContext);
    isInTask = false;
  }
}

static void sleepUntil(uint64_t wakesNs) {
  if (!isInTask) return pass(wakesNs - ns);
  taskWakesNs = wakesNs;
  swapcontext(&taskContext, &sketchContext);
}

static void startTask(void (*task)()) {
  static char stack[1 << 16];
  if (taskWakesNs != NEVER) fail("a second task, at millisecond", int(ns / 1000000));
  getcontext(&taskContext);
  taskContext.uc_stack = {stack, 0, sizeof stack};
  makecontext(&taskContext, task, 0);
  taskWakesNs = ns;
}

void mockStallTasks(uint32_t ms) { yieldedNs = ns += 1000000ULL * ms; }

// The bytes start now, and are one event. Returns when they end.
static uint64_t reportSpi(int data, int clock, uint64_t bitNs, const uint8_t *bytes, int count) {
  const uint64_t lastNs = ns + 8 * bitNs * count;
  printf("[\"spi\", %d, %d, %llu, %llu, \"", data, clock, (unsigned long long)lastNs, (unsigned long long)bitNs);
  while (count--) printf("%02x", *bytes++);
  printf("\"]\n");
  return lastNs;
}
