// Compression for share links. The browser's own streams add nothing to the download.

/** @param {string} text */
export async function deflate(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * Stops, and returns nothing, as soon as the text is longer than `limit` bytes.
 * @param {Uint8Array<ArrayBuffer>} bytes @param {number} limit
 */
export async function inflate(bytes, limit) {
  // Small pieces, because each is expanded whole before it can be counted.
  let offset = 0;
  const pieces = new ReadableStream({
    pull: (source) => (offset < bytes.length ? source.enqueue(bytes.subarray(offset, (offset += 4096))) : source.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let length = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((length += next.value.length) > limit) return reader.cancel();
  }
  return new Blob(chunks).text();
}
