// The core's speed, through the release build of the command line.

import { JOBS, noiseDocument, percentile } from "../browser/support/jobs.js";
import { ledwire } from "../emulator/tools.js";

function medianMs(args, input) {
  const once = () => {
    const start = performance.now();
    ledwire(args, input);
    return performance.now() - start;
  };
  return percentile(Array.from({ length: 7 }, once), 50).toFixed(0);
}

for (const job of JOBS) {
  const document = noiseDocument(job);
  const exports = ["c", "arduino"].map((format) => `${format} ${medianMs(["export", "-", "--format", format], document)} ms`);
  const decode = medianMs(["decode", "-"], ledwire(["export", "-", "--format", "hex"], document));
  console.log(`${job.name}: export ${exports.join(", ")}; decode ${decode} ms`);
}
