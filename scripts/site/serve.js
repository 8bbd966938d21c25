// Serves a built site on loopback: serve.js FOLDER PORT

import { context } from "esbuild";

const [servedir, port] = process.argv.slice(2);
const server = await context({ logLevel: "silent" });
try {
  await server.serve({ servedir, host: "127.0.0.1", port: Number(port) });
  console.error(`==> The page is on http://127.0.0.1:${port} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}; choose another port with --port`);
  process.exitCode = 1;
  await server.dispose();
}
