// What scripts/build runs, once the tools are there.

import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { assemble, readSources } from "./assemble.js";
import { replaceSite } from "./files.js";
import { captureFirstScreen } from "./first-screen.js";
import { buildPage, buildWorker } from "./programs.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

try {
  const { values } = parseArgs({ options: { out: { type: "string" }, quick: { type: "boolean" } } });
  const folder = resolve(values.out ?? join(ROOT, "dist"));
  const sources = readSources(ROOT);
  process.chdir(ROOT);
  await replaceSite(folder, async (site, scratch) => {
    const options = { isQuick: values.quick === true, scratch };
    // Both end before a failure is told, so that nothing writes to a folder that is being removed.
    const outcomes = await Promise.allSettled([buildPage(join(site, "app"), options), buildWorker(site, options)]);
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    await assemble(sources, site, options.isQuick ? undefined : captureFirstScreen);
  });
  console.error(`==> Built ${folder}`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
