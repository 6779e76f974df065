// The build bundles this file, so that the package has no dependencies and needs no bundler.

export { inflateSync as inflate } from "fflate";
