import { inflate } from "./inflate.js";
import { provide } from "./sources.js";

/**
 * Provides bytes that the build wrote into a JavaScript file. They are unpacked when first needed.
 * They are deflated beforehand because gzip does much worse on the Base64 of plain bytes.
 * @param {string} name
 * @param {string} base64
 */
export function embed(name, base64) {
  provide(name, () => {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return inflate(bytes);
  });
}
