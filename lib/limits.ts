/** The sizes past which polysmt refuses input, each set well above what real files need. */
export const limits = Object.freeze({
  /** Bytes in one configuration file. */
  configurationFileBytes: 4 * 1024 * 1024,
  /** Characters in one configuration file and all that it includes, with each key counted in full. */
  configurationCharacters: 16 * 1024 * 1024,
  /** How deep `#include` lines, or the objects of a JSON configuration, may nest. */
  includeDepth: 64,
  /** Different files that one configuration file may include, directly or not. */
  includedFiles: 1000,
});
