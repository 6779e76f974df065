/**
 * The bytes of one of the page's own files.
 * @param {string} path
 */
export async function download(path) {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new Error(`${path} could not be fetched`);
  return response.arrayBuffer();
}
