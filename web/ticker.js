// A timer that background tabs do not slow down. Each message replaces the last one's delay.

let timer = 0;

onmessage = ({ data: delayMs }) => {
  clearTimeout(timer);
  timer = setTimeout(() => postMessage(null), delayMs);
};
