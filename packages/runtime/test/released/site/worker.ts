// Puts a dump of the browser's storage back, without Rowlens, and answers with the database that Rowlens finds there.
import { OpenHelper } from 'rowlens/core';
import { indexedDb } from 'rowlens/indexeddb';
import { opfs } from 'rowlens/opfs';
import { sqlJs } from 'rowlens/sql.js';

const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

const RESTORE = {
  async opfs(files) {
    for (const [path, base64] of Object.entries(files)) {
      const names = path.split('/');
      let folder = await navigator.storage.getDirectory();
      for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create: true });
      const writer = await (await folder.getFileHandle(names.at(-1), { create: true })).createWritable();
      await writer.write(bytesOf(base64));
      await writer.close();
    }
    return opfs({ name: 'released' });
  },

  async indexeddb({ name, version, store, records }) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      const created = request.result.createObjectStore(store);
      for (const [key, value] of Object.entries(records)) created.put(value.base64 ? bytesOf(value.base64) : value, key);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
    return sqlJs({ store: indexedDb({ name: 'released' }) });
  },
};

onmessage = async ({ data: { storage, dump } }) => {
  try {
    const db = await new OpenHelper({ driver: await RESTORE[storage](dump), entities: [] }).open();
    postMessage({ bytes: [...db.export()] });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
