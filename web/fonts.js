// The font files that the user has loaded, in IndexedDB. docs/formats.md describes the records.

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @template T @param {IDBTransactionMode} mode @param {(files: IDBObjectStore) => IDBRequest<T>} ask */
async function withFiles(mode, ask) {
  const opening = indexedDB.open("ledwire-fonts", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  const database = await settled(opening);
  try {
    return await settled(ask(database.transaction("files", mode).objectStore("files")));
  } finally {
    database.close();
  }
}

/** @param {string} id @param {Uint8Array} bytes */
export const keepFont = (id, bytes) => withFiles("readwrite", (files) => files.put(bytes, id));

/** @param {string} id @returns {Promise<Uint8Array | undefined>} */
export const keptFont = (id) => withFiles("readonly", (files) => files.get(id));
